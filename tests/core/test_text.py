import re
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aicpm._core.canonical import CanonicalText, canonicalize
from tests.support.pages import PROVIDER, mark, page
from tests.support.reports import states_of
from tests.support.text_cases import TEXT_CASES

AWKWARD = (
    "ab e\n\t\r\x1c\x85\xa0\xad\u0301\u0323\u0307\u0344\u0f73\u0f71\u1112\u1161\u11ab\u09c7\u09be"
    "\u2000\u200b\u200d\u2060\u212b\ufe0f\ufeff\U000e0100😀é"
)
texts = st.text(st.sampled_from(AWKWARD), max_size=30) | st.text(max_size=30)


def by_the_book(text):
    text = re.sub("[\xad\u200b\u2060]|\ufeff[\ufe00-\ufe0f\U000e0100-\U000e01ef]*", "", text)
    spaces = "[\t-\r \x85\xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]+"
    return re.sub(spaces, " ", unicodedata.normalize("NFC", text)).strip(" ")


@given(texts)
def test_canonical_text_follows_the_three_rules(text):
    assert canonicalize(text) == by_the_book(text)


@given(texts)
def test_canonicalization_is_idempotent(text):
    assert canonicalize(canonicalize(text)) == canonicalize(text)


@given(texts)
def test_each_word_maps_to_its_source_and_back(text):
    canonical = CanonicalText(text)
    for word in re.finditer("[^ ]+", canonical.text):
        start, end = canonical.to_source(word.span())
        assert by_the_book(text[start:end]) == word[0]
        assert canonical.from_source((start, end)) == word.span()


@pytest.mark.parametrize(("markup", "text"), TEXT_CASES.values(), ids=TEXT_CASES)
def test_markup_is_read_as(markup, text):
    assert states_of(page(mark(markup, tag="section"), PROVIDER.chunk(text))) == ["verified"]


def test_an_accent_after_the_marker_is_an_edit():
    body = f"<p>{mark('cafe', tag='span')}\u0301</p>"
    assert states_of(page(body, PROVIDER.chunk("cafe"))) == ["edited:hash_mismatch"]
