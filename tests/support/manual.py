"""Follows a page of the manual as a reader would: in one shell, from top to bottom."""

import re

from tests.support.installed import attempt
from tests.support.paths import ROOT

_END_OF_BLOCK = "\x1e"
# This `head` reads to the end, so that a pipe fails only if its command does.
_SHELL = 'exec 2>&1; set -o pipefail; head() { sed -n "1,${1#-}p"; }'


def follow(page, *, before="", **options):
    """Runs each `sh` block. A `text` block is what the last one printed, where … is any word."""
    blocks = re.findall(r"^```(sh|text)\n(.*?)^```", (ROOT / page).read_text(), re.S | re.M)
    commands = [code for language, code in blocks if language == "sh"]
    assert commands, f"{page} has no commands"
    script = f"{_SHELL}\n{before}\n" + "".join(f"{c}printf '{_END_OF_BLOCK}'\n" for c in commands)
    result = attempt("bash", "-euc", script, **options)
    assert result.returncode == 0, result.stdout
    outputs, printed = iter(result.stdout.split(_END_OF_BLOCK)), ""
    for language, code in blocks:
        if language == "sh":
            printed = next(outputs)
        else:
            assert re.fullmatch(re.escape(code).replace("…", r"\S+"), printed), printed
    return result.stdout
