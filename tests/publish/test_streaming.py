"""Signing an answer while it is written."""

import random

import pytest

import aicpm
from aicpm._core import media_types
from aicpm._publish.paragraphs import paragraphs_of
from tests.support.paths import ANSWERS
from tests.support.reports import verify

SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="one.example", key_id="k")
BLOCKS = [
    "Plain words.",
    "Two\nlines *here*",
    "# Heading",
    "Title\n===",
    "---",
    "- a\n- b",
    "- [x] done",
    "1. one\n\n   more",
    "  indented a little",
    "    code",
    "```\nfenced [1]\n\n# still\n```",
    "```",
    "> quoted\n>\n> twice",
    "| A | B |\n|-|-|\n| 1 | 2 |",
    "See [1] and [the *guide*].",
    "[1]: https://a.example",
    "[the *guide*]: https://b.example 'Guide'",
    "Old.[^n] New.",
    "[^n]: A longer note.",
    "$$",
    "x_1 \\\\ y",
    "\\[",
    "\\]",
    "So $2*3*4$ it is.",
    "<div>raw</div>",
    "<div hidden>",
    "</div>",
    "<!-- aside",
    "-->",
    "Struck <del>out",
    "A List<String> of <b>bold",
    "<your-name>",
    "<p>Open",
    "</p> shut",
    "**注意：**请先备份。",
]


def stream(pieces, **options):
    answer = SIGNER.stream(model_id="m", **options)
    return [record for piece in pieces for record in answer.feed(piece)] + answer.finish()


def cut(source, chance):
    edges = sorted(chance.sample(range(len(source)), chance.randrange(len(source))))
    return [source[start:end] for start, end in zip([0, *edges], [*edges, None], strict=True)]


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("answer", sorted(ANSWERS.glob("*.md")), ids=lambda path: path.stem)
def test_a_real_answer_streams_as_it_is_signed_whole(answer, newline):
    source = answer.read_text().replace("\n", newline)
    whole = [record.text for record in SIGNER.sign_markdown(source, model_id="m")]
    for pieces in [source], source, cut(source, random.Random(1)):
        assert [record.text for record in stream(pieces)] == whole


@pytest.mark.parametrize(("seed", "raw_html"), [*enumerate(["drawn"] * 4 + ["escaped"] * 2)])
def test_any_cutting_of_any_blocks_gives_the_same_texts(seed, raw_html):
    chance = random.Random(seed)
    for _ in range(60):
        blocks = chance.choices(BLOCKS, k=6)
        source = "".join(block + chance.choice(["\n", "\n\n", "\n\n"]) for block in blocks)
        streamed = [record.text for record in stream(cut(source, chance), raw_html=raw_html)]
        assert streamed == paragraphs_of(source, media_types.MARKDOWN, raw_html=raw_html), source


def test_each_record_comes_as_soon_as_its_block_is_certain():
    answer = SIGNER.stream(model_id="m")
    for piece, texts in [
        ("# Floods", []),
        ("\n", ["Floods"]),
        ("It rains.\n", []),
        ("\n", ["It rains."]),
        ("- [x] Boots\n\n", []),
        ("- Coat\n\n", []),
        ("T", ["[x] Boots Coat"]),
        ("hen:\n\n```\nrun[0]\n\n", ["Then:"]),
        ("```\n", ["run[0]"]),
        ("See [1].\n\nSoon.\n\n", []),
        ("[1]: https://a.example\n\nEnd", ["See 1.", "Soon."]),
    ]:
        assert [record.text for record in answer.feed(piece)] == texts, piece
    assert [record.text for record in answer.finish()] == ["End"]


def test_a_streamed_answer_embeds_and_verifies_without_a_warning():
    records = stream(["Yes.\n\nThe river peaks", " on Tuesday.\n\nYes."])
    page = aicpm.embed("<p>Yes.</p><p>The river peaks on Tuesday.</p><p>Yes.</p>", records)
    report = verify(page.document)
    assert [chunk["state"] for chunk in report["aicpm"]["chunks"]] == ["verified"] * 3
    assert report["warnings"] == []


def test_a_block_that_is_held_for_long_is_still_signed():
    source = "See [1].\n\n" + f"{'word ' * 400}\n\n" * 40
    assert [len(record.text) for record in stream(source.splitlines(True))] == [8] + [1999] * 40


def test_misuse_is_named():
    answer = SIGNER.stream(model_id="m")
    with pytest.raises(TypeError, match="not NoneType"):
        answer.feed(None)
    assert answer.finish() == answer.finish() == []
    with pytest.raises(aicpm.InputError, match="finished"):
        answer.feed("More")
