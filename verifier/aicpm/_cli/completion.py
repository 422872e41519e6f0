"""`aicpm completion SHELL`."""

from argparse import ArgumentParser, Namespace, _SubParsersAction
from functools import partial

from aicpm._cli.common import AddParser

_SHELLS = ("bash", "zsh", "fish", "tcsh", "powershell")
_PATH_WORDS = ("FILE", "FOLDER", "INPUT", "RECORDS", "STORE", "PEM", ".pem", ".json")


def register(add_parser: AddParser, root: ArgumentParser) -> None:
    parser = add_parser("completion", help="print a script that completes this command")
    parser.add_argument("shell", choices=_SHELLS)
    parser.set_defaults(run=partial(_run, root))


def _run(root: ArgumentParser, arguments: Namespace) -> int:
    import shtab

    _mark_paths(root, shtab.FILE)
    print(shtab.complete(root, arguments.shell))
    return 0


def _mark_paths(parser: ArgumentParser, completion: object) -> None:
    for action in parser._actions:
        if isinstance(action, _SubParsersAction):
            for command in action.choices.values():
                _mark_paths(command, completion)
        elif any(word in str(action.metavar) for word in _PATH_WORDS):
            vars(action)["complete"] = completion
