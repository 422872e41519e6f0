"""Each step of a file's history, and who vouches for it."""

import json
from hashlib import sha256

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aicpm import Report
from aicpm._pipeline import exhibits_of
from tests.support.command import aicpm, report_of
from tests.support.credentials import (
    CREATED,
    WholeBox,
    box,
    build,
    data_hash,
    pointer_to,
    sidecar_for,
    super_box,
    thumbnail,
)
from tests.support.desk import EXIF, PLACE, STRANGER, edit_of, plain, taken
from tests.support.paths import third_party
from tests.support.pki import SIGNER, anchors, day
from tests.support.reports import verify

CONTENT = b"Signed words."
UNSURE = " (not confirmed)"


def history(manifest, content=CONTENT):
    return verify(content, manifest=manifest, trust=anchors())["c2pa"]["history"]


def card(manifest, content=CONTENT):
    (exhibit,) = exhibits_of(Report(verify(content, manifest=manifest, trust=anchors())))
    return exhibit


def captured(tmp_path, assertions):
    (tmp_path / "a.txt").write_bytes(CONTENT)
    (tmp_path / "a.txt.c2pa").write_bytes(sidecar_for(CONTENT, assertions))
    return report_of(tmp_path / "a.txt", "--show-place")["c2pa"]["history"][0]["capture"]


def test_each_step_has_its_own_signer_tool_time_and_actions():
    edit, camera = card(edit_of(CONTENT, taken()))["history"]
    assert dict(edit["facts"])["Actions"] == "Opened, cropped"
    assert (camera["title"], camera["depth"]) == ("Edited from “raw.jpg”", 1)
    assert dict(camera["facts"]) == {
        "Signer": "Example",
        "Signer found in": "Your own trusted certificates",
        "Signed on": f"{day(-1).day} {day(-1):%B %Y, %H:%M} UTC",
        "Tool": "By hand",
        "Origin": "Captured with a camera or microphone",
        "Actions": "Created",
        "Device": "NIKON Z 9",
        "Taken on": "3 May 2026, 14:05 UTC+02:00",
        "Author": "Picture Desk",
        "Place": "Recorded, but hidden. The verifier page and --show-place can show it.",
    }


@pytest.mark.parametrize(
    ("editor", "camera", "content", "standings"),
    [
        (SIGNER, SIGNER, CONTENT, ["confirmed", "confirmed"]),
        (SIGNER, STRANGER, CONTENT, ["confirmed", "signed"]),
        (STRANGER, SIGNER, CONTENT, ["signed", "detached"]),
        (SIGNER, SIGNER, b"Other words.", ["detached", "detached"]),
    ],
    ids=["honest", "unknown camera", "a real photo named by a stranger", "moved to other content"],
)
def test_a_fact_is_confirmed_only_along_confirmed_signers(editor, camera, content, standings):
    shown = card(edit_of(CONTENT, taken(party=camera), party=editor), content)
    assert [step["standing"] for step in shown["history"]] == standings
    for step in shown["history"]:
        values = [value for name, value in step["facts"] if name != "Place"]
        doubts = {text.endswith(UNSURE) for text in (*values, step["thumbnail"][1])}
        assert doubts == {step["standing"] != "confirmed"}
    is_sure = standings[1] == "confirmed"
    assert dict(shown["facts"])["Origin"].endswith(UNSURE) != is_sure
    assert dict(shown["facts"])["Made with"].endswith(UNSURE) == (
        standings[0] != "confirmed" or not is_sure
    )
    assert dict(shown["summary"])["Device"] == "NIKON Z 9" + UNSURE * (not is_sure)


def test_what_a_trusted_signer_took_from_a_stranger_is_not_confirmed():
    unknown = taken(party=STRANGER)
    seen = {"activeManifest": {"failure": [{"code": "signingCredential.untrusted"}]}}
    link = {"c2pa.ingredient.v3": unknown.as_ingredient(validationResults=seen)}
    facts = dict(card(sidecar_for(CONTENT, link, unknown))["facts"])
    assert (facts["Result"], facts["Origin"].endswith(UNSURE)) == ("Trusted", True)


def test_an_ingredient_that_was_swapped_lends_the_file_nothing():
    used, other = build({"c2pa.actions.v2": CREATED} | data_hash(b""), label="a"), taken(label="a")
    link = {"c2pa.ingredient.v3": used.as_ingredient()}
    _, step = history(sidecar_for(CONTENT, link, other))
    assert (step["standing"], step["capture"], step["thumbnail"]) == ("invalid", None, None)


def test_a_placed_photos_camera_is_not_the_files():
    photo = taken()
    link = {"c2pa.ingredient.v3": photo.as_ingredient(relationship="componentOf")}
    shown = card(sidecar_for(CONTENT, link, photo))
    assert "Device" not in dict(shown["summary"])
    assert dict(shown["history"][1]["facts"])["Device"] == "NIKON Z 9"


def test_what_a_signer_only_gathered_is_not_confirmed():
    assertions = {"c2pa.metadata": EXIF}
    gathered = {"gathered_assertions": [pointer_to("c2pa.metadata", EXIF)]}
    manifest = sidecar_for(CONTENT, assertions, undeclared=assertions, claim=gathered)
    (step,) = card(manifest)["history"]
    assert (step["standing"], dict(step["facts"])["Author"]) == (
        "confirmed",
        f"Picture Desk{UNSURE}",
    )


@pytest.mark.parametrize("shape", ["summary", "json", "csv", "html"])
def test_the_place_is_in_no_output_unless_it_is_asked_for(tmp_path, shape):
    (tmp_path / "a.txt").write_bytes(CONTENT)
    (tmp_path / "a.txt.c2pa").write_bytes(edit_of(CONTENT, taken()))
    call = "verify", tmp_path / "a.txt", "--format", shape
    unasked, asked = aicpm(*call).stdout, aicpm(*call, "--show-place").stdout
    assert ("NIKON" in unasked, "39.35" in unasked, "39,21" in unasked) == (True, False, False)
    assert PLACE in asked


def as_json(name, value):
    return {name: WholeBox(super_box(b"json", name, box(b"json", json.dumps(value).encode())))}


@pytest.mark.parametrize(
    ("assertions", "expected"),
    [
        (
            {
                "stds.exif": {
                    "EXIF:Make": "Leica",
                    "EXIF:Model": "M11-P\0",
                    "exif:DateTimeOriginal": "2026:05:03 14:05:00",
                }
            },
            {"device": "Leica M11-P", "time": "2026-05-03T14:05:00"},
        ),
        (
            {
                "stds.exif": {
                    "exif:GPSLatitude": 33.5,
                    "exif:GPSLatitudeRef": "S",
                    "exif:GPSLongitude": "151,12,36E",
                }
            },
            {"place": "-33.50000, 151.21000"},
        ),
        (
            {
                "stds.iptc": {
                    "Iptc4xmpExt:LocationCreated": {"Iptc4xmpExt:City": "Oslo"},
                    "dc:creator": "Desk",
                }
            },
            {"place": "Oslo", "author": "Desk"},
        ),
        (
            as_json("cawg.metadata", {"dc:creator": {"@list": ["Desk", "Agency"]}}),
            {"author": "Desk, Agency"},
        ),
        (
            as_json("stds.schema-org.CreativeWork", {"author": [{"name": "Desk"}]}),
            {"author": "Desk"},
        ),
    ],
)
def test_capture_data_is_read_as_each_writer_spells_it(tmp_path, assertions, expected):
    capture = captured(tmp_path, assertions)
    assert {
        name: capture[name] for name in ("device", "time", "author", "place") if capture[name]
    } == expected


VALUES = st.recursive(
    st.none()
    | st.floats()
    | st.integers()
    | st.text(max_size=8)
    | st.sampled_from([*EXIF.values(), "0001-01-01T00:00+23:00"]),
    lambda inner: (
        st.lists(inner, max_size=2) | st.dictionaries(st.sampled_from(["name", "@list"]), inner)
    ),
    max_leaves=4,
)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(st.dictionaries(st.sampled_from([*EXIF, "Iptc4xmpExt:LocationCreated"]), VALUES))
def test_no_metadata_changes_the_verdict(fields):
    (step,) = card(sidecar_for(CONTENT, {"c2pa.metadata": fields}))["history"]
    assert step["standing"] == "confirmed"


def test_a_thumbnail_counts_only_if_a_signature_covers_it():
    picture = plain("blue")
    name, signed = "c2pa.thumbnail.ingredient", thumbnail(picture, "c2pa.thumbnail.ingredient")
    link = {"relationship": "inputTo", "thumbnail": pointer_to(name, signed)}
    _, step = history(sidecar_for(CONTENT, {name: signed, "c2pa.ingredient.v3": link}))
    assert (step["thumbnail"], step["thumbnail_confirmed"]) == (sha256(picture).hexdigest(), True)

    swapped = {name: thumbnail(plain("red"), name), "c2pa.ingredient.v3": link}
    _, step = history(sidecar_for(CONTENT, swapped, undeclared=[name]))
    assert step["thumbnail"] is None


def test_a_long_history_says_how_much_is_left_out():
    inputs = {f"c2pa.ingredient.v3__{n}": {"relationship": "inputTo"} for n in range(120)}
    steps = card(sidecar_for(CONTENT, inputs))["history"]
    assert (len(steps), steps[-1]["title"]) == (101, "And 21 more")


def test_a_real_file_has_each_versions_thumbnail():
    data = third_party("c2pa/public-testfiles/adobe-20220124-CACA.jpg").read_bytes()
    steps = verify(data)["c2pa"]["history"]
    assert [step["title"] for step in steps] == [None, "CA.jpg", "A.jpg"]
    assert len({step["thumbnail"] for step in steps} - {None}) == 3
