"""Writing signature links, into a whole answer and into a stream."""

import random
import re

import pytest

import aicpm
from aicpm._publish.linking import without_links
from tests.publish.test_streaming import BLOCKS, cut
from tests.support.command import refuse, report_of, succeed
from tests.support.links import ANSWER, MARKDOWN_LINK
from tests.support.paths import ANSWERS

KEY = aicpm.SigningKey.generate()
SIGNER = aicpm.Signer(KEY, provider_id="chat.example", key_id="3f9a1c0b7d2e")


def whole(source, **options):
    return SIGNER.sign_with_links(source, model_id="writer-large", **options).text


def streamed(source, pieces=None, **options):
    stream = SIGNER.stream_with_links(model_id="writer-large", **options)
    return "".join(stream.feed(piece).text for piece in pieces or source) + stream.finish().text


def outline(markdown):
    return MARKDOWN_LINK.sub("§", markdown)


def states(markdown):
    return [chunk.state for chunk in aicpm.verify(markdown, media_type="text/markdown").chunks]


both_ways = pytest.mark.parametrize("write", [whole, streamed])
SHAPES = [
    "One. §\n\nTwo *more*. §\n",
    "One. §\r\n\r\n- a\r\n- b §\r\n",
    "# Title §\nText §",
    "Title\n===\n\n§\n\nText §",
    "## Title ##\n\n§",
    "Steps: §\n1. one\n\n   more\n\n2. two\n   - nested §\n\nDone. §",
    "Levels: §\n| A | B |\n|-|-|\n| 1 | 2 |\n\n§\n\nDone. §",
    "A | B\n-|-\n1 | 2\n\n§",
    "```py\nx = 1\n\n# no heading\n```\n\n§\n\nDone. §",
    "1. Run: §\n   ```\n   ls\n   ```\n   §\n2. Then: §\n\n   ```\n   pwd\n   ```\n\n§\n\nDone. §",
    "> Run: §\n> ```\n> ls\n> ```\n> §\n> Wait. §",
    "    indented\n\n§",
    "> quoted\n>\n> twice §\n\n---\n\nAfter. §",
    "Hard  \nbreak §  \n\nNext §",
    "So: §\n\n$$\na\n- b\n\nc\n$$\n\nDone. §",
    "$$\nx = 1\n$$\n\n§",
    "Old.[^n] New.[^n] § §\n\n[^n]: A longer note. §",
    "See [the guide][g]. §\n\n[g]: https://a.example\n",
    "他说：“明天 API 会变。” §",
    "Text §\n\n```\nnever closed",
]


@both_ways
@pytest.mark.parametrize("shape", SHAPES)
def test_where_links_stand(write, shape):
    source = re.sub("(\n\n|\n[ >]*| )§", "", shape)
    linked = write(source)
    assert (outline(linked), without_links(linked)) == (shape, source)
    assert states(linked) == ["verified"] * shape.count("§")


@both_ways
def test_a_link_on_its_own_line_does_not_join_the_next_paragraph(write):
    assert outline(write("```\nx\n```\nText")) == "```\nx\n```\n\n§\n\nText §"


def test_front_matter_is_left_alone():
    assert outline(whole("---\ntitle: Flood\n---\nText")) == "---\ntitle: Flood\n---\nText §"


@both_ways
def test_a_link_is_short_and_holds_no_word_of_the_text(write):
    for address in MARKDOWN_LINK.findall(write(ANSWER)):
        assert re.fullmatch(r"https://chat\.example/\.well-known/aicpm/#aicpm1\.[\w-]+", address)
        assert len(address) < 400
    plain, wordy = (MARKDOWN_LINK.search(write(text))[1] for text in ("a" * 100, "word " * 100))
    assert len(plain) == len(wordy)


def test_the_passages_are_those_signed_without_links():
    linked = SIGNER.sign_with_links(ANSWER, model_id="m")
    expected = [record.text for record in SIGNER.sign_markdown(ANSWER, model_id="m")]
    assert [record.text for record in linked.records] == expected
    taken = aicpm.extract_records(linked.text, media_type="text/markdown").records
    assert [own.to_dict() for own in taken] == [own.to_dict() for own in linked.records]


@both_ways
@pytest.mark.parametrize("path", sorted(ANSWERS.glob("*.md")), ids=lambda path: path.stem)
def test_chatbots_answers_verify_whole(write, path):
    assert set(states(write(path.read_text()))) == {"verified"}


def test_a_typesetter_changes_nothing():
    linked = whole('It\'s "fine" -- for now... She said “wait”.')
    typeset = linked.replace('It\'s "fine" -- for now...', "I hear: It’s “fine” – for now…")
    (chunk,) = aicpm.verify(typeset, media_type="text/markdown").chunks
    assert (chunk.state, chunk.typeset) == ("verified", True)


def test_a_hint_that_would_overfill_a_link_is_left_out():
    linked = whole("“a” " * 400)
    assert (len(MARKDOWN_LINK.search(linked)[1]) < 400, states(linked)) == (True, ["verified"])


def test_a_stream_holds_back_only_line_breaks_and_markers():
    stream, sent = SIGNER.stream_with_links(model_id="m"), ""
    for reached, letter in enumerate(ANSWER, 1):
        sent += stream.feed(letter).text
        held = ANSWER[:reached].removeprefix(without_links(sent))
        assert re.fullmatch(r"\s*[-#`]{0,3} ?", held), held


def test_a_stream_that_breaks_off_signs_no_fragment():
    stream = SIGNER.stream_with_links(model_id="m")
    sent = stream.feed("One.\n\nDo not\n- ").text + stream.abort() + stream.finish().text
    assert outline(sent) == "One. §\n\nDo not\n- "
    with pytest.raises(aicpm.InputError, match="finished"):
        stream.feed("more")


def test_an_error_loses_no_text():
    stream = SIGNER.stream_with_links(model_id="m" * 300)
    sent = stream.feed("One.\n").text
    with pytest.raises(aicpm.InputError, match="model_id"):
        stream.feed("\nTwo.")
    assert sent + stream.abort() == "One.\n\nTwo."


@pytest.mark.parametrize("seed", range(8))
def test_however_an_answer_is_cut_no_character_is_lost(seed):
    chance = random.Random(seed)
    for _ in range(15):
        source = "".join(
            block + chance.choice(["\n", "\n\n"]) for block in chance.sample(BLOCKS, 5)
        )
        for linked in streamed(source, cut(source, chance)), whole(f"A.\n\n{source}"):
            assert without_links(linked).split()[-len(source.split()) :] == source.split()


ORDINARY = [block for block in BLOCKS if not re.search(r"[<\[$]|-->|\\|^```$", block)]


@pytest.mark.parametrize("seed", range(8))
def test_any_answer_in_ordinary_markdown_verifies(seed):
    chance = random.Random(seed)
    for _ in range(15):
        blocks = ["First.", *chance.sample(ORDINARY, 5)]
        source = "".join(block + chance.choice(["\n", "\n\n"]) for block in blocks)
        for linked in streamed(source, cut(source, chance)), whole(source):
            assert set(states(linked)) == {"verified"}, outline(linked)


def test_a_provider_needs_a_domain():
    signer = aicpm.Signer(KEY, provider_id="Acme Inc", key_id="k")
    with pytest.raises(aicpm.InputError, match="domain, and 'Acme Inc' is not one"):
        signer.sign_with_links("Text", model_id="m")


def test_the_command(tmp_path):
    answer, key, out = (tmp_path / name for name in ("answer.md", "key.pem", "out.md"))
    answer.write_text(ANSWER)
    succeed("keygen", "--provider", "chat.example", key)
    sign = ["sign", answer, "--key", key, "--model", "m", "--with-links"]
    records = succeed(*sign, out)
    assert without_links(out.read_text()) == ANSWER
    report = report_of(out, "--trust", tmp_path / "key.pub.json")
    assert report["badge"] == "AI: 100.0% • verified"
    assert succeed("records", out) == records
    assert without_links(succeed(*sign, "-")) == ANSWER
    assert "would be lost" in refuse(*sign, answer)
    assert "a file each" in refuse(*sign, out, "-o", out)
    assert "passage by passage" in refuse(*sign, out, "--whole")
