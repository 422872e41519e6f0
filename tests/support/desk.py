"""Pictures with a history, as a verification desk gets them."""

import json
from io import BytesIO

from PIL import Image

from tests.support import labels
from tests.support.credentials import (
    GENERATED,
    build,
    data_hash,
    pointer_to,
    sidecar_for,
    signed_by_peer,
    thumbnail,
)
from tests.support.pki import INTERMEDIATE, anchors, day, issue

STRANGER = issue("Stranger", issue("Other Root", ca=True))
LAPSED = issue("Lapsed", INTERMEDIATE, days=(-20, -10))
EXIF = {
    "tiff:Make": "NIKON CORPORATION",
    "tiff:Model": "NIKON Z 9",
    "exif:DateTimeOriginal": "2026-05-03T14:05:00+02:00",
    "dc:creator": ["Picture Desk"],
    "exif:GPSLatitude": "39,21.102N",
    "exif:GPSLongitude": "74,26.574W",
}
PLACE = "39.35170, -74.44290"


def plain(colour, kind="jpeg", size=(64, 48), **options):
    Image.new("RGB", size, colour).save(out := BytesIO(), kind, **options)
    return out.getvalue()


def actions(*names, made_by=None):
    first, *others = ({"action": name} for name in names)
    source = GENERATED.replace("trainedAlgorithmicMedia", made_by or "")
    return {
        "c2pa.actions.v2": {
            "actions": [first | ({"digitalSourceType": source} if made_by else {}), *others]
        }
    }


def taken(**options):
    """A camera's manifest, whose thumbnail is blue."""
    own = {"c2pa.metadata": EXIF, "c2pa.thumbnail.claim": thumbnail(plain("blue"))}
    made = actions("c2pa.created", made_by="digitalCapture")
    return build(made | own | data_hash(b""), stamp=[day(-1)], **options)


def edit_of(content, original, more=(), **options):
    """The sidecar of a crop, whose thumbnail is green."""
    link = original.as_ingredient(**{"dc:title": "raw.jpg"})
    opened = {"ingredients": [pointer_to("c2pa.ingredient.v3", link)]}
    steps = [{"action": "c2pa.opened", "parameters": opened}, {"action": "c2pa.cropped"}]
    assertions = {
        "c2pa.actions.v2": {"actions": steps},
        "c2pa.ingredient.v3": link,
        "c2pa.thumbnail.claim": thumbnail(plain("green")),
    }
    return sidecar_for(content, assertions | dict(more), original, **options)


def fill_desk(folder):
    """One of each kind. Returns the trust store, which lies beside the folder."""
    red, made = plain("red"), signed_by_peer(plain("orange"))
    camera = actions("c2pa.created", made_by="digitalCapture")
    files = {
        "ai.jpg": made,
        "changed.jpg": red,
        "changed.jpg.c2pa": sidecar_for(plain("pink"), camera),
        "crop.jpg": red,
        "crop.jpg.c2pa": edit_of(red, taken(), stamp=[day(0)]),
        "cut.jpg": plain("grey")[:300],
        "labelled.jpg": labels.with_xmp("jpeg", labels.xmp()),
        "old.jpg": red,
        "old.jpg.c2pa": sidecar_for(red, camera, party=LAPSED),
        "plain.png": plain("teal", "png"),
        "stranger.jpg": red,
        "stranger.jpg.c2pa": sidecar_for(red, party=STRANGER),
    }
    folder.mkdir()
    for name, data in files.items():
        (folder / name).write_bytes(data)
    (trust := folder.with_name("trust.json")).write_text(json.dumps(anchors()))
    return trust


ANSWER = [
    "3 of 8 say AI: 1 confirmed, 1 signed but not confirmed, 1 with no valid signature.",
    "1 was changed after signing, or has a signature that is forged or withdrawn.",
    "2 have other provenance, such as a camera’s or an editor’s signature.",
    "1 has no provenance, which says nothing about who or what made it.",
    "1 could not be checked.",
]
