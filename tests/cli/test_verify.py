import pytest

from tests.support.command import aicpm, on_a_terminal, refuse, report_of, succeed
from tests.support.pages import PROVIDER, RIVER, mark, page, signed_page
from tests.support.paths import CONFORMANCE, CONFORMANCE_TRUST
from tests.support.reports import verify

MIXED = CONFORMANCE / "mixed-shares.html"


@pytest.mark.parametrize(
    ("name", "plain", "strict"),
    [
        ("unmodified", 0, 0),
        ("edited", 0, 1),
        ("no-manifest", 0, 1),
        ("unknown-key", 0, 1),
        ("key-self-asserted", 0, 1),
        ("bad-signature", 1, 1),
        ("manifests-conflict", 1, 1),
        ("key-impostor", 1, 1),
        ("key-revoked", 1, 1),
        ("key-expired", 1, 1),
    ],
)
def test_exit_status(name, plain, strict):
    call = "verify", CONFORMANCE / f"{name}.html", "--trust", CONFORMANCE_TRUST
    assert (aicpm(*call).returncode, aicpm(*call, "--strict").returncode) == (plain, strict)


def test_json_is_the_librarys_report_from_a_file_or_a_pipe():
    assert (
        report_of(MIXED) == report_of("-", input=MIXED.read_bytes()) == verify(MIXED.read_bytes())
    )


def test_a_person_gets_the_badge_and_a_table():
    lines = succeed("verify", MIXED, "--trust", CONFORMANCE_TRUST).splitlines()
    assert (lines[0], lines[3]) == ("Made with AI: 81.9% of this article", "AI: 81.9% • edited")
    assert lines[7].split()[:6] == [
        "chunk-0001",
        "edited",
        "pinned.example",
        "pinned",
        "The",
        "text",
    ]


def test_colour_is_for_terminals_that_want_it():
    assert "\x1b[32mverified" in on_a_terminal("verify", MIXED)
    assert "\x1b" not in on_a_terminal("verify", MIXED, NO_COLOR="1")
    assert "\x1b" not in succeed("verify", MIXED)


@pytest.mark.parametrize("columns", [60, 100])
def test_the_table_fits_the_terminal(columns):
    output = on_a_terminal("verify", MIXED, NO_COLOR="1", COLUMNS=str(columns))
    assert max(map(len, output.splitlines())) <= columns


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_text_from_the_page_cannot_steer_the_terminal(flags):
    chunk = PROVIDER.chunk(RIVER, provider_id="\x1b[2J\r\x9b\u202e", **{"\x1b]0;": 1})
    output = succeed("verify", "-", *flags, input=page(mark(RIVER), chunk))
    assert "[2J" in output
    assert not set(output) & set("\x1b\r\x9b\u202e")


def test_an_ascii_terminal_gets_no_traceback():
    output = succeed("verify", "-", input=signed_page(), env={"PYTHONIOENCODING": "ascii"})
    assert output.startswith("Made with AI: 100.0%")


def test_unreadable_input_names_the_file_and_the_cause(tmp_path):
    assert "gone.html: No such file" in refuse("verify", tmp_path / "gone.html")
    (store := tmp_path / "trust.json").write_text("{")
    assert "trust.json: not valid JSON" in refuse("verify", MIXED, "--trust", store)
    assert "usage:" in refuse("verify")


def test_an_empty_input_is_named_as_that():
    assert "The input is empty." in succeed("verify", "-")
