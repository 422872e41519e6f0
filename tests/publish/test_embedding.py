import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from jsonschema import validate

import aicpm
from aicpm._publish.paragraphs import paragraphs_of
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.paths import third_party
from tests.support.reports import codes, states, states_of, verify

SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="one.example", key_id="k")
OTHER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="two.example", key_id="k")
MANIFEST = re.compile(
    r'(?:<div hidden>)?<script type="application/aicpm\+json">(.*?)</script>(?:</div>)?'
)

MARKDOWN = """---
title: Not signed
---

# A *title*

First paragraph with `code`, a [link][ref] and
a second line &amp; an entity.

1. 1
2. Two

   Nested paragraph.

| Name | Yes |
|------|-----|
| Yes  | Yes |

> Quoted
> words.

```python
print("<b>")
```
Setext
------

[ref]: https://example.com/
"""


def sign(text, signer=SIGNER):
    return signer.sign(text, model_id="m")


def embedded(source, *texts, media_type="html"):
    """The document without its manifest and with short ids, after checking that it verifies."""
    records = [sign(text) for text in texts]
    result = aicpm.embed(source, records, media_type=media_type)
    assert result.unplaced == {}
    assert states_of(result.document, media_type=media_type) == ["verified"] * len(texts)
    assert aicpm.embed(result.document, records, media_type=media_type).document == result.document
    shown = MANIFEST.sub("", result.document.decode())
    for number, record in enumerate(records):
        shown = shown.replace(f'data-aicpm-chunk="{record.id}"', f"m{number}")
    return shown


@pytest.mark.parametrize(
    ("source", "texts", "expected"),
    [
        ("<P class=a >One <b>two</b></P>", ["One two"], "<P m0 class=a >One <b>two</b></P>"),
        ("<div><p>One<p>Two</div>", ["One Two"], "<div><p m0>One<p m0>Two</div>"),
        ("<p>A &amp; B &lt; C.</p>", ["& B <"], "<p>A <span m0>&amp; B &lt;</span> C.</p>"),
        (
            "<p>a <i>b c</i> d e</p>",
            ["c d"],
            "<p>a <i>b <span m0>c</span></i> <span m0>d</span> e</p>",
        ),
        ("<pre>\r\n😀 a\r\nb c</pre>", ["a b"], "<pre>\r\n😀 <span m0>a\r\nb</span> c</pre>"),
        (
            "<p hidden>One</p><!--One--><p>One</p>",
            ["One"],
            "<p hidden>One</p><!--One--><p m0>One</p>",
        ),
        ("<p>One</p><p>One</p>", ["One"], "<p m0>One</p><p m0>One</p>"),
        ("<p>One</p><p>One</p>", ["One", "One"], "<p m0>One</p><p m1>One</p>"),
        ("<p>One two</p>", ["One two", "two"], "<p m0>One <span m1>two</span></p>"),
        (
            '<p>So: hi <img class=emoji alt="🎉"></p>',
            ["hi 🎉"],
            '<p>So: <span m0>hi</span> <img m0 class=emoji alt="🎉"></p>',
        ),
        (
            "<h2>One <a href=#one>¶</a></h2>",
            ["One"],
            "<h2><span m0>One</span> <a href=#one>¶</a></h2>",
        ),
        ("<h2>One</h2>", ["One"], "<h2><span m0>One</span></h2>"),
        ("<div id=__docusaurus><h2>One</h2>", ["One"], "<div id=__docusaurus><h2 m0>One</h2>"),
        (
            "<div><pre><code>ls</code></pre></div>",
            ["ls"],
            "<div><pre><code m0>ls</code></pre></div>",
        ),
        ("<pre>ls</pre>", ["ls"], "<pre><span m0>ls</span></pre>"),
        (
            "<li>Run:<div><b>sh</b><pre><code>sh x</code><button>Copy</button></pre></div><li>Stop",
            ["Run: sh x Stop"],
            "<li><span m0>Run:</span><div><b>sh</b><pre><code m0>sh x</code><button>Copy</button>"
            "</pre></div><li m0>Stop",
        ),
        ("<p>It’s so</p>", ["It's so"], "<p m0>It’s so</p>"),
        ("<p>unsafe, not safe</p>", ["safe"], "<p>unsafe, not <span m0>safe</span></p>"),
        ("<svg><text>a b</text></svg><p>c", ["b", "c"], "<svg><text>a b</text></svg><p m1>c"),
    ],
)
def test_html_markers(source, texts, expected):
    assert embedded(source, *texts) == expected


@pytest.mark.parametrize(
    ("source", "text", "expected"),
    [
        ("- *One* two\n- Three\n", "One two", "- <span m0>*One* two</span>\n- Three\n"),
        (
            "Mine. **Its** words. Mine.\n",
            "Its words.",
            "Mine. <span m0>**Its** words.</span> Mine.\n",
        ),
        ("One\r\n\r\nTwo\r\n", "One Two", "<span m0>One</span>\r\n\r\n<span m0>Two</span>\r\n"),
        ("Mine. One\n\nTwo\n", "One Two", "Mine. <span m0>One</span>\n\n<span m0>Two</span>\n"),
        ("- Item\n\n      code\n", "code", "- Item\n\n      code\n"),
        ("# Title\n", "Title", "# Title\n"),
        ("- [x] Done\n", "[x] Done", "- [x] Done\n"),
        ("::: tip\nRest\n:::\n", "Rest", "::: tip\nRest\n:::\n"),
        ("Title: Rain\n", "Title: Rain", "Title: Rain\n"),
        ("See https://a.example\n", "See https://a.example", "See https://a.example\n"),
    ],
)
def test_markdown_markers(source, text, expected):
    assert embedded(source, text, media_type="md").rstrip() == expected.rstrip()


@pytest.mark.parametrize("newline", ["\n", "\r\n"])
@pytest.mark.parametrize("whole", [False, True])
def test_markdown_is_signed_as_it_renders_and_only_gains_spans(whole, newline):
    source = MARKDOWN.replace("\n", newline)
    texts = paragraphs_of(source, "text/markdown")
    assert texts == [
        "A title",
        "First paragraph with code, a link and a second line & an entity.",
        "1 Two Nested paragraph.",
        "Name Yes Yes Yes",
        "Quoted words.",
        'print("<b>")',
        "Setext",
    ]
    texts = [" ".join(texts)] if whole else texts
    shown = embedded(source, *texts, media_type="md")
    assert ("<span m1>First" in shown) != whole
    assert re.sub(r"</?span( m\d)?>", "", shown).rstrip() == source.rstrip()


WORDS = [f"w{number}" for number in range(12)]
GAPS = [
    " ",
    "\r\n",
    "&nbsp;",
    " <b>",
    "</b> ",
    "<p>",
    "</p>",
    "<br>",
    " <!--x-->",
    "<li>",
    "<table><td>",
]


@given(
    st.lists(st.sampled_from(GAPS), min_size=12, max_size=12), st.integers(0, 11), st.integers(1, 6)
)
def test_any_run_of_words_is_marked_and_no_other_byte_changes(gaps, start, length):
    source = html("".join(f"{word} {gap}" for word, gap in zip(WORDS, gaps, strict=True)))
    shown = embedded(source, " ".join(WORDS[start : start + length]) + "")
    assert " m0" in shown
    assert re.sub("<span m0>|</span>| m0", "", shown) == source


@pytest.mark.parametrize(
    ("codec", "declared"), [("utf-16", "utf-8"), ("utf-8-sig", "utf-8"), ("cp1252", "latin1")]
)
def test_the_encoding_is_kept(codec, declared):
    source = html("<p>Café fermé</p>").replace("utf-8", declared)
    result = aicpm.embed(source.encode(codec), [sign("Café fermé")]).document
    assert re.sub(' data-aicpm-chunk=".*?"', "", MANIFEST.sub("", result.decode(codec))) == source
    assert states_of(result) == ["verified"]


def test_a_second_provider_merges_in_and_an_edited_chunk_is_kept():
    first, second = sign(RIVER), sign(HALL, OTHER)
    once = aicpm.embed(html(f"<p>{RIVER}</p><p>{HALL}</p>"), [first]).document
    result = aicpm.embed(once.replace(b"two metres", b"ten metres"), [first, second])
    report = verify(result.document)
    assert (result.unplaced, states(report)) == ({}, ["edited:hash_mismatch", "verified"])
    assert (result.document.count(b"aicpm+json"), codes(report)) == (1, [])


def test_a_merged_manifest_is_written_in_the_schemas_spelling():
    schema = json.loads(third_party("schemas/aicpm-manifest.schema.json").read_text())
    nested = [
        {"provider_id": PROVIDER.id, "public_keys": [{"key_id": "key-1", "key": PROVIDER.public}]}
    ]
    source = page(
        f"{mark(RIVER, 'chunk-01')}<p>{HALL}</p>",
        PROVIDER.chunk(RIVER, "chunk-01"),
        providers=nested,
    )
    result = aicpm.embed(source, [sign(HALL)]).document
    assert states_of(result) == ["verified"] * 2
    validate(json.loads(MANIFEST.search(result.decode())[1]), schema)


@pytest.mark.parametrize(
    ("source", "media_type", "cause"),
    [
        ('<script type="application/aicpm+json">{</script><p>One', "html", "own manifest"),
        ("One\n\n```\nnever closed", "md", "left open"),
        ("One", "txt", "detached manifest"),
        (b"<meta charset=utf-8><p>One \xff", "html", "encoding"),
    ],
)
def test_a_document_that_cannot_take_a_manifest_is_refused(source, media_type, cause):
    with pytest.raises(aicpm.InputError, match=cause):
        aicpm.embed(source, [sign("One")], media_type=media_type)
