"""Typesetting has a direction, and leaves code and the edges of words alone."""

import json
from html import escape

import pytest

from tests.support.layouts import SAMPLES
from tests.support.pages import PROVIDER, mark, page
from tests.support.reports import codes, verify
from tests.support.typesetting import hinted

PAIRS = json.loads((SAMPLES / "typesetting.json").read_text())


def is_verified(signed, body):
    report = verify(page(body, hinted(signed)), trust=PROVIDER.trust())
    return report["status"] == "verified_manifest_intact"


@pytest.mark.parametrize("marked", [True, False], ids=["marked", "searched for"])
@pytest.mark.parametrize(
    ("pair", "expected"),
    [(pair, kind == "verified") for kind, pairs in PAIRS.items() for pair in pairs],
    ids=lambda value: value["shown"] if isinstance(value, dict) else "",
)
def test_the_pairs(pair, expected, marked):
    shown = escape(pair["shown"])
    shown = f"<code>{shown}</code>" if pair["in_code"] else shown
    assert is_verified(pair["signed"], mark(shown) if marked else f"<p>{shown}</p>") == expected


@pytest.mark.parametrize(
    ("signed", "shown", "expected"),
    [
        ("Say “yes” now.", "Say „yes“ now.", True),
        ("Say “yes” now.", "Say « yes » now.", True),
        ("Really?", "Really ?", True),
        ("使用Python语言", "使用 Python 语言", True),
        ("使用语言", "使用 语言", False),
        ("Pages 5–9", "Pages 5—9", False),
        ("The change—5 degrees", "The change-5 degrees", False),
        ("Choose (C).", "Choose (c).", False),
        ("It's `a--b`, that's all".replace("`", ""), "It’s <code>a--b</code>, that’s all", True),
        ("It's a--b, that's all", "It’s <kbd>a–b</kbd>, that’s all", False),
        ("~~It's~~ x--y", "<s>It’s</s> <samp>x--y</samp>", True),
        ("~~It's~~ x--y", "<s>It’s</s> <samp>x–y</samp>", False),
    ],
)
def test_each_difference_is_judged_where_it_stands(signed, shown, expected):
    assert is_verified(signed, mark(shown)) == expected


@pytest.mark.parametrize(
    ("around", "signed", "is_cut_out"),
    [
        ("{}5", "The dose is 4.", True),
        ("{},000", "Pay 15", True),
        ("−{}", "15 degrees.", True),
        ("0.{}", "5 ml is enough.", True),
        ("un{}", "safe to use.", True),
        ("non-{}", "toxic paint.", True),
        ("{}’t", "You can", True),
        ("{}<sup>1</sup>", "It closed in 2020.", False),
        ("“{}”", "15 degrees.", False),
        ("It is cold.{}", "15 people left.", False),
        ("他说{}。", "道路很危险", False),
    ],
)
def test_a_passage_inside_a_word_or_number_has_no_tick(around, signed, is_cut_out):
    report = verify(page(around.format(mark(signed, tag="span")), hinted(signed)))
    (chunk,) = report["aicpm"]["chunks"]
    assert (chunk["state"], codes(chunk)) == ("verified", ["not_judged"] * is_cut_out)
