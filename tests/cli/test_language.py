"""The command answers in the reader's language, and its formats for programs stay English."""

import re
from html import unescape

import pytest

from aicpm import _messages
from aicpm._cli.language import language_of_locale
from aicpm._cli.main import main
from aicpm._cli.terminal import width_of
from tests.support.command import aicpm, on_a_terminal
from tests.support.paths import CONFORMANCE

EDITED, FORGED = CONFORMANCE / "edited.html", CONFORMANCE / "bad-signature.html"


@pytest.fixture
def verify(capsys):
    def output(*arguments):
        status = main(["verify", *map(str, arguments)])
        return status, *capsys.readouterr()

    return output


@pytest.mark.parametrize(
    ("variables", "tag"),
    [
        ({"LANG": "de_DE.UTF-8"}, "de"),
        ({"LANG": "de_DE.UTF-8", "LC_MESSAGES": "fr_FR"}, "fr"),
        ({"LC_MESSAGES": "fr_FR", "LC_ALL": "zh_CN.UTF-8"}, "zh-Hans"),
        ({"LANG": "ca_ES.UTF-8", "LANGUAGE": "ca:es:en"}, "es"),
        ({"LANG": "de_DE.UTF-8", "LANGUAGE": "en_GB"}, "en"),
        ({"LC_ALL": "C", "LANG": "de_DE.UTF-8", "LANGUAGE": "de"}, "en"),
        ({"LANG": "ja_JP.UTF-8"}, "en"),
    ],
    ids=str,
)
def test_the_locale_chooses(variables, tag, monkeypatch):
    for name in "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG":
        monkeypatch.setenv(name, variables.get(name, ""))
    assert language_of_locale() == tag


def test_the_flag_outranks_the_locale_for_one_command(verify, monkeypatch):
    monkeypatch.setenv("LANGUAGE", "fr")
    _, answer, failure = verify(EDITED, "--language", "de-CH", "--fail-on", "edited")
    assert "KI: 100,0\xa0% • bearbeitet" in answer
    assert failure == f"aicpm: {EDITED} besteht die Prüfung nicht. --fail-on edited trifft zu.\n"
    assert _messages.language is None
    assert "IA\xa0: 100,0\xa0% • modifié" in verify(EDITED)[1]


def test_an_unknown_language_is_refused_with_the_known_ones(verify, capsys):
    with pytest.raises(SystemExit, match="2"):
        verify(EDITED, "--language", "klingon")
    assert "'klingon'; choose from ar, de, en, es, fr, zh-Hans" in capsys.readouterr().err


@pytest.mark.parametrize("shape", ["json", "jsonl", "csv", "junit"])
def test_formats_for_programs_never_change(shape, verify):
    def written(language):
        arguments = (
            CONFORMANCE,
            "-j1",
            "--fail-on=edited",
            "--format",
            shape,
            "--language",
            language,
        )
        return re.sub(r"\d\d:\d\d:\d\dZ", "", str(verify(*arguments)))

    assert written("ar") == written("en")


def test_workers_word_their_entries_as_the_command_does(verify):
    arguments = "verify", EDITED, FORGED, "--language", "es"
    shared = aicpm(*arguments, "-j2")
    assert (shared.returncode, shared.stdout, "") == verify(*arguments[1:], "-j1")
    assert f"{FORGED}: Etiquetado como creado con IA • Firma no válida" in shared.stdout


def test_the_html_report_states_its_language_and_direction(verify):
    report = unescape(verify(EDITED, "--format", "html", "--language", "ar")[1])
    assert '<html class="ui" lang="ar" dir="rtl">' in report
    assert "ما لا يثبته هذا" in report


def test_wide_characters_stay_within_a_terminal():
    shown = on_a_terminal("verify", EDITED, "--language", "zh", COLUMNS="60", NO_COLOR="1")
    assert "已修改" in shown
    assert max(map(width_of, shown.splitlines())) <= 60
