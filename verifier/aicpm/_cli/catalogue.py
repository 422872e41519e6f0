"""`aicpm catalogue`: brings the index of a folder of signed originals up to date."""

import sys
from argparse import Namespace

from aicpm._cli.common import AddParser
from aicpm._cli.terminal import Progress, Terminal
from aicpm._core.report import count


def register(add_parser: AddParser) -> None:
    parser = add_parser("catalogue", help="index signed originals ahead of `verify --catalogue`")
    parser.add_argument("folder", metavar="FOLDER", help="signed files or manifest stores")
    parser.set_defaults(run=_run)


def _run(arguments: Namespace) -> int:
    from aicpm._native.catalogue import FolderCatalogue

    progress = Progress()
    read = FolderCatalogue(arguments.folder).update(is_thorough=True, progress=progress.show)
    progress.clear()
    Terminal(sys.stderr).line(f"Indexed {count(read, 'new or changed file')}.")
    return 0
