"""A misspelt code, issue or message fails a check, wherever it stands."""

import re
import sys

import pytest

from tests.support.installed import attempt
from tests.support.misspelling import misspelt_in
from tests.support.paths import ROOT

PACKAGE = ROOT / "verifier"
SLIPS = """
from aicpm._core.codes import ChunkState
from aicpm._core.issues import ALARM, Issue, _Row
from aicpm._core.sections import ChunkResult, Notice
from aicpm._messages import passage as say

CHECKED = ("verified", "in_a_constant")
STYLES = {"verified": "green", "as_a_key": "red"}

def slips(chunk: ChunkResult, states: set[ChunkState]) -> object:
    return (
        chunk.state in ("edited", "in_a_tuple"),
        chunk.state in CHECKED,
        STYLES.get(chunk.state),
        states - {"in_a_difference"},
        states.isdisjoint(["in_a_call"]),
        chunk.state == "in_a_comparison",
        "in_a_set" in states,
        Notice(code="as_an_argument", message=""),
        _Row(ALARM, "in_the_table"),
        chunk.as_a_field,
        Issue.AS_AN_ISSUE,
        say.AS_A_MESSAGE,
        say.REASON["as_a_variant"],
        say.share(as_a_placeholder=1.0),
    )
"""


@pytest.fixture(scope="module")
def misspelt():
    paths = (path for path in PACKAGE.rglob("*.py") if path.parent.name != "_messages")
    sources = {"slips": ("slips.py", SLIPS)}
    for path in paths:
        name = ".".join(path.relative_to(PACKAGE).with_suffix("").parts).removesuffix(".__init__")
        sources[name] = path, path.read_text()
    return misspelt_in(sources, PACKAGE, ROOT / ".mypy_cache/codes")


def test_no_code_in_the_package_is_misspelt(misspelt):
    assert [place for place in misspelt if place[0] != "slips"] == []


def test_each_kind_of_slip_is_caught(misspelt, tmp_path):
    (tmp_path / "slips.py").write_text(SLIPS)
    mypy = sys.executable, "-m", "mypy", "--strict", f"--cache-dir={ROOT}/.mypy_cache/slips"
    errors = attempt(*mypy, "slips.py", cwd=tmp_path, env={"MYPYPATH": str(PACKAGE)}).stdout
    caught = f"{errors} {misspelt}"
    slips = re.findall(r"\b(?:in|as)_(?:an?|the)_[a-z]+", SLIPS, re.IGNORECASE)
    assert len(slips) == 14
    assert [slip for slip in slips if slip not in caught] == []
