"""What each kind of hard binding covers, and what it may leave out (15.12)."""

import hashlib

import pytest

from tests.support.credentials import (
    BMFF_UUID,
    TRUSTED,
    app11,
    box,
    c2pa_box,
    data_hash,
    embedded,
    outcome,
    picture,
    pointer_to,
    sidecar_with,
    signed_jpeg,
    tampered,
)
from tests.support.pki import anchors
from tests.support.reports import codes, verify

JPEG = picture()
COMMENT = b"\xff\xfe\0\6note"
PARTLY = "partial_provenance", "Trusted", []
MISMATCH = "assertion.dataHash.mismatch"


def check(data, **options):
    return verify(data, trust=anchors(), **options)


def sha256(data):
    return hashlib.sha256(data).digest()


def verdict(report):
    return report["c2pa"]["verdict"], *report["c2pa"]["failures"]


def test_further_exclusions_keep_the_state_but_unsigned_pixels_are_not_verified():
    report = check(embedded(JPEG[:2], COMMENT + JPEG[2:], app11, hashed=JPEG, more=[(2, 8)]))
    assert (outcome(report), codes(report)) == (TRUSTED, ["c2pa_metadata_excluded"])
    report = check(signed_jpeg(hashed=JPEG[:-20] + JPEG[-10:], more=[(len(JPEG) - 20, 10)]))
    assert (outcome(report), codes(report), report["proves"]) == (
        PARTLY,
        ["c2pa_content_excluded"],
        [],
    )


@pytest.mark.parametrize("hidden", [b"\xff\xdb\0\4\0\0", COMMENT], ids=["table", "metadata"])
def test_nothing_shares_the_stores_exclusion_and_that_is_not_called_a_change(hidden):
    report = check(embedded(JPEG[:2], JPEG[2:], lambda s: hidden + app11(s)))
    assert verdict(report) == ("invalid", MISMATCH)
    assert "the hash matches" in report["user_explanation"]


def test_a_store_that_is_moved_out_leaves_no_room_for_another_picture():
    signed = signed_jpeg()
    end = len(signed) - len(JPEG) + 2
    other = picture()[2:].ljust(end - 2, b"\0")
    report = check(signed[:2] + other + signed[end:], manifest=signed[14:end])
    assert verdict(report) == ("invalid", MISMATCH)


def entry(names, data, **fields):
    return {"names": names.split(), "hash": sha256(data), **fields}


REST = "APP0 DQT DQT SOF0 DHT DHT DHT DHT SOS EOI"
BOXES = [entry("SOI", JPEG[:2]), entry("C2PA", b""), entry(REST, JPEG[2:])]
UNKNOWN, WRONG, MALFORMED = (
    f"assertion.boxesHash.{c}" for c in ("unknownBox", "mismatch", "malformed")
)
PAST_ITS_BOX = entry(REST, JPEG[2:16] + JPEG[24:], exclusions=[{"start": 14, "length": 8}])


@pytest.mark.parametrize(
    ("boxes", "body", "expected"),
    [
        (BOXES, JPEG[2:], ("trusted",)),
        (BOXES, COMMENT + JPEG[2:], ("invalid", UNKNOWN)),
        (BOXES, JPEG[2:] + b"more", ("invalid", UNKNOWN)),
        ([*BOXES, entry("c2pa.after", JPEG)], JPEG[2:] + JPEG, ("trusted",)),
        ([*BOXES, entry(f"SOI {REST}", JPEG)], JPEG[2:] + JPEG, ("trusted",)),
        (BOXES, JPEG[2:-5] + b"\0\0\0" + JPEG[-2:], ("changed", WRONG)),
        ([*BOXES[:2], BOXES[2] | {"excluded": True}], JPEG[2:], ("invalid", WRONG)),
        ([*BOXES[:2], PAST_ITS_BOX], JPEG[2:], ("invalid", WRONG)),
        ([{"hash": b""}], JPEG[2:], ("invalid", MALFORMED)),
    ],
    ids=range(9),
)
def test_box_hashes(boxes, body, expected):
    manifests = sidecar_with({"c2pa.hash.boxes": {"boxes": boxes}})
    assert verdict(check(JPEG[:2] + app11(manifests) + body)) == expected


def test_riff_boxes_are_named_by_their_list_types():
    head, tags, sound = b"RIFF\0\0\0\0WAVE", b"LIST\4\0\0\0INFO", b"data\1\0\0\0x\0"
    boxes = [entry("WAVE", head), entry("INFO data", tags + sound)]
    manifests = sidecar_with({"c2pa.hash.boxes": {"boxes": boxes}})
    assert outcome(check(head + tags + sound, manifest=manifests)) == TRUSTED


MOVIE = b"a moving picture"


def with_a_movie(**second):
    def parts(length):
        still = len(JPEG) + length
        hashes = {
            "c2pa.hash.data.part": data_hash(JPEG, (2, length))["c2pa.hash.data"],
            "c2pa.hash.data.part__1": data_hash(MOVIE)["c2pa.hash.data"],
        }
        listed = [
            {"location": {"byteOffset": start, "length": size}, "hashAssertion": pointer_to(*pair)}
            for pair, (start, size) in zip(
                hashes.items(), ((0, still), (still, len(MOVIE))), strict=True
            )
        ]
        return hashes | {"c2pa.hash.multi-asset": {"parts": [listed[0], listed[1] | second]}}

    return embedded(JPEG[:2], JPEG[2:] + MOVIE, app11, further=parts)


def test_a_multi_asset_hash_lets_only_an_optional_part_go():
    whole, multi = with_a_movie(optional=True), "assertion.multiAssetHash"
    still = whole.removesuffix(MOVIE)
    assert (outcome(check(whole)), codes(check(whole))) == (TRUSTED, [])
    assert (outcome(check(still)), codes(check(still))) == (TRUSTED, ["c2pa_parts_removed"])
    for data, expected in {
        still[:-5] + b"\0\0\0" + still[-2:]: ("changed", f"{multi}.mismatch"),
        still + MOVIE.upper(): ("changed", f"{multi}.mismatch"),
        whole[:-1]: ("invalid", f"{multi}.mismatch"),
        whole + b"more": ("invalid", f"{multi}.malformed"),
        with_a_movie().removesuffix(MOVIE): ("invalid", f"{multi}.missingPart"),
        with_a_movie(location={}).removesuffix(MOVIE): ("invalid", f"{multi}.malformed"),
    }.items():
        assert verdict(check(data)) == expected


FTYP, MDAT = box(b"ftyp", b"isom"), box(b"mdat", b"pictures")
TAGS, TABLE = box(b"udta", b"\0\0\0\3tags"), box(b"stco", b"\0\0\0\0offsets")
MOOV = box(b"moov", TAGS + TABLE)
ALWAYS = [{"xpath": "/uuid", "data": [{"offset": 8, "value": BMFF_UUID}]}, {"xpath": "/ftyp"}]
AT_MOOV, AT_MDAT = (offset.to_bytes(8) for offset in (len(FTYP), len(FTYP + MOOV)))
WHOLE = AT_MOOV + MOOV + AT_MDAT + MDAT


def film(hashed, *further, version=".v3", **fields):
    binding = {"exclusions": [*ALWAYS, *further], "hash": sha256(hashed), **fields}
    return FTYP + MOOV + MDAT + c2pa_box(sidecar_with({f"c2pa.hash.bmff{version}": binding}))


@pytest.mark.parametrize(
    ("exclusion", "left_out", "warnings"),
    [
        ({"xpath": "/moov[1]/udta"}, TAGS, ["c2pa_metadata_excluded"]),
        ({"xpath": "/moov/udta[2]"}, b"", []),
        ({"xpath": "/moov/udta", "length": 1}, b"", []),
        ({"xpath": "/moov/udta", "version": 1}, b"", []),
        ({"xpath": "/moov/udta", "flags": b"\0\0\1"}, b"", []),
        (
            {"xpath": "/moov/udta", "flags": b"\0\0\1", "exact": False},
            TAGS,
            ["c2pa_metadata_excluded"],
        ),
        ({"xpath": "/moov/udta", "data": [{"offset": 12, "value": b"other"}]}, b"", []),
        (
            {"xpath": "/moov/stco", "subset": [{"offset": 12, "length": 0}]},
            b"offsets",
            ["c2pa_content_excluded"],
        ),
        ({"xpath": "/mdat"}, AT_MDAT + MDAT, ["c2pa_content_excluded"]),
    ],
    ids=range(9),
)
def test_bmff_exclusions(exclusion, left_out, warnings):
    report = check(film(WHOLE.replace(left_out, b""), exclusion))
    assert (report["c2pa"]["validation_state"], codes(report)) == ("Trusted", warnings)


def test_bmff_boxes_cannot_move_be_added_or_be_followed_by_stray_bytes():
    signed = film(WHOLE)
    for changed in signed.replace(FTYP, box(b"ftyp", b"isom1234")), signed + MDAT, signed + b"x":
        assert verdict(check(changed)) == ("changed", "assertion.bmffHash.mismatch")


def test_the_first_bmff_hash_fixes_no_offsets_and_so_signs_only_in_part():
    assert outcome(check(film(MOOV + MDAT, version=""))) == PARTLY
    assert verdict(check(film(MOOV, version="")))[0] == "changed"


def test_bmff_hashes_that_are_malformed():
    overlapping = [{"offset": 0, "length": 4}, {"offset": 2, "length": 4}]
    tree = {"count": 2, "hashes": [sha256(b"pict"), sha256(b"ures")]}
    assert outcome(check(film(WHOLE, merkle=[tree | {"variableBlockSizes": [4, 4]}]))) == TRUSTED
    for data in (
        film(WHOLE, exclusions=[]),
        film(WHOLE, {"xpath": "//mdat"}),
        film(WHOLE, {"xpath": "/mdat", "subset": overlapping}),
        film(WHOLE, merkle=[tree | {"variableBlockSizes": [4, 5]}]),
        film(WHOLE, merkle=[tree | {"variableBlockSizes": [4, 4], "fixedBlockSize": 4}]),
        film(
            WHOLE,
            merkle=[tree | {"hashes": [sha256(b"".join(tree["hashes"]))], "fixedBlockSize": 4}],
        ),
    ):
        assert outcome(check(data)) == tampered("assertion.bmffHash.malformed")
