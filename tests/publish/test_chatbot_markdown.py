import json

import pytest

import aicpm
from tests.support.command import aicpm as run
from tests.support.paths import ANSWERS, RELEASED
from tests.support.reports import states_of

SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="one.example", key_id="k")
SIGN = "sign", "-", "--key", RELEASED / "writer.pem", "--provider", "writer.example", "--model", "m"

CASES = {
    "task list": ("- [x] Done\n- [ ] Not yet", ["[x] Done [ ] Not yet"]),
    "strike-through": ("It ~~was~~ <del>is</del> so.", ["It ~~was~~ ~~is~~ so."]),
    "nested list with a fence": (
        "1. Run:\n   ```sh\n   ls $a*b*c$ [^n]\n   ```\n   - Then *stop*",
        ["Run:", "ls $a*b*c$ [^n]", "Then stop"],
    ),
    "nested list": ("Do:\n\n- a\n  - b\n- c", ["Do:", "a b c"]),
    "list with no blank line before": (
        "Do:\n- a\n- b\n\nSo\n\n1. c\n2. d",
        ["Do:", "a", "b", "So", "c d"],
    ),
    "bold beside Chinese": ("**注意：**请先备份。", ["注意：", "请先备份。"]),
    "table": ("| A | B |\n|-|-|\n| $1 | **$2** |", ["A B $1 $2"]),
    "footnotes": (
        "**Old.**[^a][^b] It was[^a] lost[^b]. Gone\n\n[^a]: See *this*.\n[^b]: And that.",
        ["Old.", "It was[^a] lost", "Gone", "See this.", "And that."],
    ),
    "a footnote that is an address": ("Old.[^a]\n\n[^a]: https://a.example", ["Old."]),
    "not a footnote": (
        "Match [^a-z]. Or `[^n]`.\n\n[^n]: A note.",
        ["Match [^a-z]. Or [^n].", "A note."],
    ),
    "formulas that Markdown leaves": (
        "Let $x_1 * y_1$ and \\(a^2\\) be.\n\n$$\nx = \\frac{1}{2}\n$$\n\n\\[\ny = 1\n\\]",
        ["Let $x_1 * y_1$ and (a^2) be.", "$$ x = \\frac{1}{2} $$", "[ y = 1 ]"],
    ),
    "formulas that Markdown mangles": (
        "The product $2*3*4$, as said.\n\n$$\na\n- b \\\\\n$$\n\nSo \\(\\{x\\}\\) it is.",
        ["The product", "as said.", "So", "it is."],
    ),
}


@pytest.mark.parametrize("name", CASES)
def test_what_is_signed_and_that_its_source_verifies(name):
    source, expected = CASES[name]
    records = SIGNER.sign_markdown(source, model_id="m")
    assert [record.text for record in records] == expected
    signed = f"{source}\n\n{aicpm.manifest_block(records)}"
    assert set(states_of(signed, media_type="md")) == {"verified"}


@pytest.mark.parametrize("answer", sorted(ANSWERS.glob("*.md")), ids=lambda path: path.stem)
def test_piped_markdown_is_signed_as_the_library_signs_it(answer):
    result = run(*SIGN, input=answer.read_bytes())
    texts = [json.loads(line)["text"] for line in result.stdout.splitlines()]
    assert texts == [r.text for r in SIGNER.sign_markdown(answer.read_text(), model_id="m")]
    assert "read as text/markdown" in result.stderr


@pytest.mark.parametrize(
    "prose", ["2*3*4 is 24, and a_b_c is a name.", "It costs $5 - or <b> less."]
)
def test_piped_prose_stays_plain_text(prose):
    assert json.loads(run(*SIGN, input=prose).stdout)["text"] == prose


def test_the_parts_of_an_answer_are_numbered():
    ids = [record.id for record in SIGNER.sign_markdown("One\n\nTwo", model_id="m")]
    assert [name.split("-", 1) for name in ids] == [["1of2", ids[0][5:]], ["2of2", ids[0][5:]]]
    with pytest.raises(aicpm.InputError, match="no text"):
        SIGNER.sign_markdown("---", model_id="m")


def test_several_files_are_signed_as_an_answer_each_or_not_at_all(tmp_path):
    for name, text in ("a.md", "*One*\n\nTwo"), ("b.txt", "*Three*"), ("empty.md", "---"):
        (tmp_path / name).write_text(text)
    first, second, empty, out = (tmp_path / n for n in ("a.md", "b.txt", "empty.md", "r.jsonl"))
    result = run("sign", first, second, *SIGN[2:], "-o", out)
    assert f"Signed 1 chunk of {second}, read as text/plain." in result.stderr
    written = out.read_text()
    records = [aicpm.ChunkRecord(json.loads(line)) for line in written.splitlines()]
    assert [(r.id[:4], r.text) for r in records] == [
        ("1of2", "One"),
        ("2of2", "Two"),
        ("1of1", "*Three*"),
    ]

    result = run("sign", first, empty, *SIGN[2:], "-o", out)
    assert (result.returncode, result.stderr) == (2, f"aicpm: {empty}: there is no text to sign\n")
    assert out.read_text() == written


def test_a_formula_is_not_signed_mangled_because_code_elsewhere_quotes_it():
    records = SIGNER.sign_markdown("So $2*3*4$ it is.\n\n    2*3*4", model_id="m")
    assert [record.text for record in records] == ["So", "it is.", "2*3*4"]
