"""All words for people come from the catalogue, and none of them decides anything."""

import json
import re
import sys

import pytest
import yaml

import aicpm
from aicpm import InputError, _messages
from tests.support import frozen, rewording
from tests.support.installed import run
from tests.support.made_up_reports import without_letters, words_given, words_shown
from tests.support.paths import CONFORMANCE, ROOT, third_party
from tools.messages import expected_files, python
from tools.messages.catalogue import read_groups

NAMES_OF_FORMATS = {"iscc", "utc"}


@pytest.fixture
def made_up(monkeypatch):
    monkeypatch.setattr(_messages, "language", without_letters())


def test_the_generated_code_is_up_to_date():
    for path, content in expected_files().items():
        assert path.read_text(encoding="utf-8") == content, "run python -m tools.messages"


def test_python_uses_each_of_its_messages():
    files = (ROOT / "verifier").rglob("*.py")
    sources = [path.read_text() for path in files if path.parent != python.FOLDER]
    for group, families in read_groups().items():
        if group in python.GROUPS:
            users = (s for s in sources if re.search(rf"_messages\b.*\b{group}\b", s))
            used = set(re.findall(r"\.(\w+)", " ".join(users).lower()))
            assert families.keys() <= used, group


@pytest.mark.parametrize("ids", [["a.b", "a.b"], ["a.b", "a.b.c"], ["a"], ["A.b"]], ids=str)
def test_a_catalogue_with_a_taken_or_malformed_id_is_refused(ids, tmp_path):
    entries = (f'msgctxt "{name}"\nmsgid "{n}."\nmsgstr ""\n\n' for n, name in enumerate(ids))
    (tmp_path / "x.pot").write_text("".join(entries))
    with pytest.raises(ValueError, match=r"x\.pot:\d+: "):
        read_groups(tmp_path / "x.pot")


@pytest.mark.parametrize("root", ["ours", pytest.param("shared", marks=pytest.mark.heavy)])
def test_no_word_bypasses_the_catalogue(root, made_up):
    if root == "shared":
        third_party("answers")
    strays = {}
    for name in (name for name in frozen.names() if name.startswith(root)):
        try:
            checks = frozen.checks_of(name)
        except InputError:
            continue
        for checked in checks:
            strays |= dict.fromkeys(words_shown(checked) - words_given(checked), name)
    assert strays.keys() <= NAMES_OF_FORMATS


def test_a_report_is_plain_english_in_every_language(made_up):
    report = aicpm.verify((CONFORMANCE / "edited.html").read_bytes())
    fields = [report.badge, report.proves, report.chunks[0].explanation, report.to_dict()]
    assert "¤" not in yaml.safe_dump(fields, allow_unicode=True)
    assert report.badge.startswith("AI: ")


def test_rewording_every_sentence_changes_no_status_or_colour():
    reworded = json.loads(run(sys.executable, "-m", "tests.support.rewording", "Same", cwd=ROOT))
    assert {badge for _, badge in reworded} == {"Same"}
    assert [decided for decided, _ in reworded] == [decided for decided, _ in rewording.decisions()]
