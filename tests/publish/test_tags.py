"""The publisher edits a tag wherever a browser sees one, and nowhere else."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import aicpm
from aicpm._publish.disclosure import Disclosure
from aicpm._publish.single_page import framework_of
from aicpm._publish.tags import tags_in
from aicpm._readers.html import MARKER, parse_html
from tests.support.pages import HALL, RIVER, html
from tests.support.reports import states_of

SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="one.example", key_id="k")
OLD, NEW = (SIGNER.sign_markdown(f"{RIVER}\n\n{HALL}", model_id="m") for _ in range(2))
MARKED = f'{MARKER}="{OLD[0].id}"'
LABEL = Disclosure("ai-assisted")

ATTRIBUTES = [
    'class="[&>a]:underline"',
    "title='a < b > \"c\"'",
    f"alt='<b {MARKED}>'",
    f"data-note=' {MARKED}'",
    'data-end="</span>"',
    'data-open="<!--"',
    "lang=en",
    "dir = 'ltr'",
    "translate",
]
DECOYS = [
    f"<!-- <p {MARKED}> </span> <h1> -->",
    "<!-->",
    "<!-- </head> --!>",
    f"<script>show('<p {MARKED}></span></body><!--')</SCRIPT >",
    "<style>/* </span><span> */</style>",
    f"<iframe><p {MARKED}></span></iframe>",
    "<?php </span ?>",
]
attributes = st.lists(st.sampled_from(ATTRIBUTES), max_size=2, unique=True).map(
    lambda chosen: "".join(f" {attribute}" for attribute in chosen)
)
decoys = st.lists(st.sampled_from(DECOYS), max_size=2).map("".join)
spellings = st.sampled_from([' {}="{}"', "\n{}='{}'", " {}={}", ' {} = "{}"'])
cases = st.sampled_from([str.lower, str.upper])


@st.composite
def bodies(draw):
    """One body without markers, and the same with those of `OLD`."""
    case = draw(cases)
    first, second = (draw(spellings).format(case(MARKER), record.id) for record in OLD)
    before, after, span = draw(attributes), draw(attributes), case("span")
    opening, middle = f"{draw(decoys)}<{case('p')}{before}", f"{after}>{RIVER}</p><p>So: "
    inside = HALL.replace("school", f"<span{draw(attributes)}>school</span>{draw(decoys)}")
    return (
        f"{opening}{middle}{inside}</p>",
        f"{opening}{first}{middle}<{span}{second}>{inside}</{span}></p>",
    )


def without_dates(result):
    return re.sub(r'"created_at": ?"[^"]*"', "", result.document.decode())


@given(bodies(), decoys, st.sampled_from(["", 'data-x="a>b" ']))
@settings(max_examples=60)
def test_signing_again_gives_the_page_that_signing_once_would(pair, head, extra):
    manifest = aicpm.manifest_block(OLD)
    head += f"<!-- {manifest} -->"
    own = manifest.replace("<script ", f"<SCRIPT {extra}")
    again = aicpm.embed(html(pair[1], head + own), NEW)
    assert again.replaced == [record.id for record in OLD]
    assert without_dates(again) == without_dates(aicpm.embed(html(pair[0], head), NEW))
    assert states_of(again.document) == ["verified"] * 2


@given(bodies())
@settings(max_examples=60)
def test_a_label_reaches_each_marked_element_and_can_be_added_again(pair):
    source = html(pair[1])
    labelled = LABEL.added_to(source, is_hydrated=False)
    tree = parse_html(labelled)
    stated = [element.attributes.get("ai-disclosure") for element in tree.css(f"[{MARKER}]")]
    assert stated == ["ai-assisted"] * 2
    assert len(tree.css(f".aicpm-disclosure + [{MARKER}]")) == 1
    assert labelled.count("ai-disclosure=") == 3
    assert LABEL.added_to(labelled, is_hydrated=False) == labelled


@given(st.lists(st.sampled_from([*DECOYS, *ATTRIBUTES, *"<>/='\" \n", "<b", "<B id", "<!--"])))
def test_the_tokenizer_finds_the_elements_that_the_parser_does(pieces):
    source = f"<body>{''.join(pieces)} '\"'\">--><b id=last>"
    found = [tag.get("id") for tag in tags_in(source) if tag.name == "b"]
    parsed = [element.attributes.get("id", False) for element in parse_html(source).css("b")]
    assert {own.value for own in found if own} - {""} == set(filter(None, parsed))


def test_a_marker_leaves_a_space_where_a_minifier_left_none():
    body = f'<p {MARKED}class="a">{RIVER}</p>'
    again = aicpm.embed(html(body, aicpm.manifest_block(OLD[:1])), NEW[:1])
    assert f'<p {MARKER}="{NEW[0].id}" class="a">'.encode() in again.document


@pytest.mark.parametrize(
    "code",
    ["Use `<script>` or `<!--`.", f"```\n<span {MARKED}>\n```", "If a <b's c.", "    <xmp>"],
    ids=["spans", "fence", "prose", "indented"],
)
def test_what_markdown_shows_as_text_is_no_tag(code):
    source = f"{code}\n\n{RIVER}\n\n{HALL}\n"
    once = aicpm.embed(source, OLD, media_type="md").document
    again = aicpm.embed(once, NEW, media_type="md")
    assert without_dates(again) == without_dates(aicpm.embed(source, NEW, media_type="md"))


def test_an_end_tag_in_a_code_span_does_not_end_a_marker():
    text = "Close it with `</span>` again."
    old, new = (SIGNER.sign_markdown(text, model_id="m") for _ in range(2))
    once = aicpm.embed(text, old, media_type="md").document
    again = aicpm.embed(once, new, media_type="md").document.decode()
    assert again.startswith(f'<span {MARKER}="{new[0].id}">{text}</span>\n')


def test_a_framework_is_seen_behind_an_angle_bracket_but_not_in_text():
    assert framework_of('<body class="[&>a]:underline" hx-boost="true">') == "htmx"
    assert framework_of("<p>Add hx-boost.</p><!-- <a hx-boost> -->") is None
