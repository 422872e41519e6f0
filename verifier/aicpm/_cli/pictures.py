"""`aicpm embed --pictures`: what it prints."""

import sys
from argparse import Namespace

from aicpm._cli.terminal import Progress, Terminal
from aicpm._core import media_types


def label_pictures(arguments: Namespace, charset: str) -> int:
    from aicpm._publish.folders import pages_in
    from aicpm._publish.pictures.site import Settings, label_site

    site, progress = arguments.input, Progress()
    settings = Settings(site, arguments.originals, arguments.base_url, arguments.single_page)
    outcome = label_site(pages_in(site), media_types.HTML + charset, settings, progress.show_bar)
    progress.clear()

    out = Terminal(sys.stderr)
    for line in outcome.labels():
        out.line(line)
    for line in outcome.misses():
        out.line((line, "yellow"))
    out.line(outcome.summary())
    if outcome.unplaced and not arguments.originals:
        out.line("If the site does not publish its originals, name their folder with --originals.")
    if outcome.framework and not arguments.single_page:
        problem = f"This site uses {outcome.framework}, so a page may lose its labels."
        out.line((f"{problem} Run this again with --single-page.", "yellow"))
    for error in outcome.errors:
        out.line((f"aicpm: {error}", "red"))
    return 2 if outcome.errors else int(bool(outcome.unread))
