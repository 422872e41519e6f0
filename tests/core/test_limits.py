import json
import subprocess
import sys

import pytest

from aicpm._core import limits
from tests.support.hostile import CASES
from tests.support.pages import PROVIDER, RIVER, mark, page
from tests.support.paths import ROOT
from tests.support.reports import states_of
from tools.limits import expected_files


@pytest.mark.heavy
@pytest.mark.parametrize("name", CASES)
def test_hostile_input_ends_within_the_caps_and_names_its_limit(name):
    command = [sys.executable, "-m", "tests.support.hostile", name]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (0, "")
    assert CASES[name][2] in result.stdout


@pytest.mark.parametrize(
    "sloppy",
    [
        "<p><font size=2><b>unclosed formatting",
        "<li><a href=x>item<p>text",
        "<table><tr><td><font>a<td><div>b<tr><td>c</table>",
        "<svg><path d='M0 0'/><g><circle/></g></svg><br/>",
        "<div><span>unclosed</div></span></p>",
        "<script>'<div>'</script><!-- <div> --><img alt='<div>'>",
        "<select><option>a<option>b</select><dl><dt>a<dd>b</dl>",
    ],
)
def test_long_sloppy_pages_are_within_the_limits(sloppy):
    assert states_of(page(mark(RIVER) + sloppy * 3_000, PROVIDER.chunk(RIVER))) == ["verified"]


def test_browsers_have_the_same_limits():
    rules = json.loads((ROOT / "verifier/aicpm/_readers/html_rules.json").read_text())
    assert rules["mostManifestLinks"] == limits.MANIFEST_LINKS.most
    assert rules["mostLayoutSteps"] == limits.LAYOUT_WORK.most


def test_the_manual_and_typescript_have_the_same_limits():
    for path, content in expected_files().items():
        assert path.read_text() == content, "run python -m tools.limits"


def test_verifying_a_page_imports_no_other_source_or_format():
    script = "import sys; from aicpm._cli.main import main; main(sys.argv[1:]); print(*sys.modules)"
    command = [sys.executable, "-c", script, "verify", ROOT / "tests/data/conformance/edited.html"]
    loaded = subprocess.run(command, capture_output=True, text=True, check=True).stdout.split()
    unwanted = (
        "httpcore",
        "cryptography",
        "asn1crypto",
        "cbor2",
        "markdown_it",
        "pypdf",
        "playwright",
    )
    assert "selectolax" in loaded
    assert [
        name
        for name in loaded
        if name.startswith((*unwanted, "aicpm._publish", "aicpm._sources.c2pa"))
    ] == []
