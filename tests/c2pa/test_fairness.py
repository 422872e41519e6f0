"""Only a hash that differs is called a change, and only a whole one is called unchanged."""

import pytest

from tests.support.answers import answer, origin
from tests.support.credentials import (
    GENERATED,
    app11,
    build,
    embedded,
    picture,
    sidecar_for,
    signed_jpeg,
    store,
)
from tests.support.credentials import data_hash as hash_of
from tests.support.paths import third_party
from tests.support.pki import anchors
from tests.support.reports import codes, verify

CAPTION = b"\xff\xfe\0\x09caption"


def test_a_hash_that_matches_but_leaves_out_too_much_is_no_alarm():
    """Truepic's cameras leave out the store and the metadata beside it as one range."""
    data = embedded(picture()[:2], picture()[2:], lambda manifests: CAPTION + app11(manifests))
    report = verify(data, trust=anchors())
    assert (report["c2pa"]["validation_state"], codes(report)) == (
        "Invalid",
        ["c2pa_content_excluded"],
    )
    assert answer(report)["tone"] == "caution"
    assert answer(report)["detail"] == "The signature covers only a part of the picture."
    assert answer(verify(data[:-3] + b"x" + data[-2:], trust=anchors()))["tone"] == "alert"


def test_a_new_caption_is_not_called_a_changed_picture():
    data = signed_jpeg()
    found = answer(verify(data[:-2] + CAPTION + data[-2:], trust=anchors()))
    assert found["tone"] == "alert"
    assert found["detail"] == "The file or its metadata was changed after it was signed."


@pytest.mark.parametrize("trust", [None, anchors()], ids=["no lists", "other lists"])
def test_a_video_that_is_partly_signed_is_not_called_unchanged(trust):
    report = verify(third_party("c2pa-media/cards_trusted.mp4").read_bytes(), trust=trust)
    assert "c2pa_content_excluded" in codes(report)
    assert answer(report)["detail"] == "The signature covers only a part of the video."
    assert "The content is unchanged" not in report["user_explanation"]


def test_a_generated_component_makes_only_a_part_unless_it_is_all_there_is():
    made = {"actions": [{"action": "c2pa.created", "digitalSourceType": GENERATED}]}
    inner = build({"c2pa.actions.v2": made, **hash_of(b"earlier")})
    component = {"c2pa.ingredient.v3": inner.as_ingredient(relationship="componentOf")}
    drawn = {"c2pa.actions.v2": {"actions": [{"action": "c2pa.created"}]}}
    wrapper = store(inner, build(component | hash_of(picture())))
    collage = sidecar_for(picture(), component | drawn, inner)
    assert origin(verify(picture(), manifest=wrapper))[0] == "generated"
    assert origin(verify(picture(), manifest=collage))[0] == "edited"
