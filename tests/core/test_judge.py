"""The layout's judge on recorded measurements, with no browser."""

import copy

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aicpm._core.presentation import Presentation
from aicpm._core.presentation.order import _has_long_spaces
from aicpm._core.presentation.thresholds import MOST_SPACES
from aicpm._readers.dom import read_dom
from tests.support.layouts import CASES
from tests.support.measurements import recorded

RECORDED = recorded()
ORDINARY = RECORDED["with a padded word"]["reading"]
NOT = 1  # its run


def outcome(reading, has_drawn_syntax=False):
    document = read_dom(copy.deepcopy(reading))
    spans = [document.canonical.from_source((start, end)) for _, start, end in document.markers]
    notice = Presentation(document).judge([spans], has_drawn_syntax=has_drawn_syntax)
    return notice and notice.code


def changed(change):
    reading = copy.deepcopy(ORDINARY)
    change(reading["layout"])
    return outcome(reading)


def patches(count, **fields):
    patch = {"runs": [NOT], "clip": 0, "rect": [0, 0, 9, 9], "area": 81, "opacity": 1}
    patch |= {"colours": [[255, 255, 255, 1]], "place": "across"} | fields
    return lambda layout: layout["drawings"].extend([patch] * count)


def layer_of_the_word(layout):
    return layout["layers"][layout["looks"][layout["runs"][NOT][2]]["layer"]]


@pytest.mark.parametrize("name", RECORDED)
def test_a_recorded_page_has_its_outcome(name):
    case, warning = CASES[name]
    has_drawn_syntax = "~~" in case.text or "[" in case.text
    assert outcome(RECORDED[name]["reading"], has_drawn_syntax) == warning


@given(st.from_regex(r"next-year-[a-z]{1,9}", fullmatch=True), st.text(min_size=1))
def test_no_unknown_property_has_a_tick(name, value):
    assert (
        changed(lambda layout: layer_of_the_word(layout).update(unusual={name: value}))
        == "not_judged"
    )


@given(st.integers(-30, 3_000), st.integers(-30, 3_000))
def test_moving_everything_alike_changes_nothing(right, down):
    def move(layout):
        layout["clips"]["0"]["rect"] = [0, 0, 9_000, 9_000]
        layout["viewport"] = [0, 0, 4_000, 700]
        rects = [line for run in layout["runs"] for line in run[3]]
        for rect in rects + [
            layer["area"]["rect"] for layer in layout["layers"] if "area" in layer
        ]:
            rect[:] = [edge + (down if side % 2 else right) for side, edge in enumerate(rect)]

    assert changed(move) is None


@pytest.mark.parametrize("fields", [{"opacity": 0.05}, {"area": 1}], ids=["faint", "small"])
def test_things_that_do_no_harm_alone_add_up(fields):
    assert changed(patches(1, **fields)) is None
    assert changed(patches(3, **fields)) == "not_judged"


@pytest.mark.parametrize(
    ("grey", "expected"),
    [(34, None), (200, "not_judged"), (240, "altered_presentation")],
)
def test_contrast_has_a_neutral_band_between_the_tick_and_the_alarm(grey, expected):
    fill = [grey, grey, grey, 1]
    assert changed(lambda layout: layer_of_the_word(layout).update(fill=fill)) == expected


def test_a_passage_that_was_not_measured_has_no_tick():
    assert changed(lambda layout: layout["spans"].clear()) == "not_judged"


@given(st.integers(0, 70), st.sampled_from([149, 150, 151, 400]), st.text("a \v", max_size=400))
def test_a_sample_of_the_text_finds_just_the_long_spaces(before, length, rest):
    text = "a" * before + " " * length + rest
    assert _has_long_spaces(text) == (" " * MOST_SPACES in text)
