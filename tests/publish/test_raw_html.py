"""Angle brackets in an answer: no word that a reader could see goes unsigned."""

import json

import pytest
from markdown_it import MarkdownIt

import aicpm
from tests.support.command import succeed
from tests.support.generators import SIGNER
from tests.support.reports import states, verify

WORDS = [
    "Return a List<String> from the method",
    "Set the user to <your-name> and save.",
    "<your-name>",
    "A Pair<A> or a Box<B> holds a Vec<u8>.",
    "Run SELECT * FROM <table> WHERE <condition>.",
    "Run cat <input> to read <source> or <link>.",
    "The <title> tag names the page, and the rest follows.",
    "<div> is a block element.",
    "Close it with </div> at the end.",
    "Add <script>start()</script> to the page.",
    "<script>start()</script>",
    "<think>Let me see.</think> Yes.",
    "Begin with <?php echo 1 ?> or <!DOCTYPE html>.",
    "<!DOCTYPE html> comes first.",
]
MARKUP = {
    "H<sub>2</sub>O, and <kbd>Ctrl</kbd>": ["H2O, and Ctrl"],
    "| A |\n|-|\n| one<br>two<BR/>three |": ["A one two three"],
    'See <a href="/x">a <B>List<T></B></a><img src="x.png">.': ["See a List<T>."],
    "Shown<!-- an aside -->.": ["Shown."],
    "<details>\n<summary>Use a Map<Key></summary>\n\nMore.\n\n</details>": [
        "Use a Map<Key>",
        "More.",
    ],
    "<ul><li>One<li>Two <name></ul>": ["One Two <name>"],
    '<div\n  class="note">Split</div>': ["Split"],
}


def texts(answer, **options):
    return [record.text for record in SIGNER.sign_markdown(answer, model_id="m", **options)]


@pytest.mark.parametrize("raw_html", ["drawn", "escaped"])
@pytest.mark.parametrize("answer", WORDS)
def test_what_only_looks_like_a_tag_is_signed_as_written(answer, raw_html):
    assert texts(answer, raw_html=raw_html) == [answer]


@pytest.mark.parametrize("answer", MARKUP)
def test_markup_is_drawn_by_default(answer):
    assert texts(answer) == MARKUP[answer]


def test_escaped_answers_verify_in_a_chat_that_escapes():
    answer = "\n\n".join([*WORDS, *MARKUP])
    records = SIGNER.sign_markdown(answer, model_id="m", raw_html="escaped")
    shown = MarkdownIt("commonmark", {"html": False}).enable("table").render(answer)
    report = verify(shown + aicpm.manifest_block(records))
    assert set(states(report)) == {"verified"}
    assert report["aicpm"]["summary"]["verified_percent"] == 100


def test_a_page_that_swallows_a_word_reads_as_edited():
    page = aicpm.embed(f"<p>{WORDS[0]}</p>", SIGNER.sign_markdown(WORDS[0], model_id="m"))
    assert states(verify(page.document, media_type="html")) == ["edited:hash_mismatch"]


def test_markdown_that_was_signed_without_the_word_still_verifies():
    record = SIGNER.sign("Return a List from the method", model_id="m")
    source = f"{WORDS[0]}\n\n{aicpm.manifest_block([record])}\n"
    assert states(verify(source, media_type="md")) == ["verified"]


def test_our_own_markers_and_manifest_are_not_words():
    signed = aicpm.embed(
        "Roads close.\n", [SIGNER.sign("Roads close.", model_id="m")], media_type="md"
    )
    assert texts(signed.document.decode()) == ["Roads close."]


def test_the_command_and_a_mistyped_choice(tmp_path):
    succeed("keygen", tmp_path / "key.pem", "--provider", "one.example")
    sign = "sign", "-", "--type=md", "--key", tmp_path / "key.pem", "--model=m"
    for flags, text in ([], "H2O"), (["--raw-html=escaped"], "H<sub>2</sub>O"):
        assert json.loads(succeed(*sign, *flags, input="H<sub>2</sub>O"))["text"] == text
    with pytest.raises(aicpm.InputError, match="'drawn' or 'escaped'"):
        SIGNER.stream(model_id="m", raw_html="escape")
