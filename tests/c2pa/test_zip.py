"""Content Credentials in DOCX, EPUB and other ZIP files."""

import hashlib
from io import BytesIO
from itertools import pairwise
from zipfile import ZIP_STORED, ZipFile

import pytest

import aicpm
from tests.support.credentials import (
    TRUSTED,
    outcome,
    peer_state,
    sidecar_with,
    signed_by_peer,
    signed_jpeg,
    tampered,
)
from tests.support.documents import parts_of, word, zipped
from tests.support.pages import RIVER
from tests.support.paths import third_party
from tests.support.pki import anchors
from tests.support.reports import codes, verify

BOOK = {"mimetype": "application/epub+zip", "OEBPS/": "", "OEBPS/é b%20.xhtml": f"<p>{RIVER}"}
CHANGED = tampered("assertion.collectionHash.mismatch")


class Stream(BytesIO):
    """A writer that cannot go back puts a descriptor after each part."""

    def seek(self, *_):
        raise OSError


def streamed(parts):
    with ZipFile(out := Stream(), "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def check(data, **options):
    return verify(data, trust=anchors(), **options)


@pytest.mark.parametrize(
    ("kind", "make"),
    [
        ("docx", lambda: word(compression=ZIP_STORED)),
        ("epub", lambda: zipped(BOOK, ZIP_STORED)),
        ("epub", lambda: streamed(BOOK)),
        ("zip", lambda: zipped({"a.txt": RIVER}, ZIP_STORED)),
    ],
)
def test_the_peers_signature_holds_until_anything_changes(kind, make):
    data = signed_by_peer(make(), kind)
    assert (outcome(check(data)), peer_state(data, kind)) == (TRUSTED, "Trusted")
    with ZipFile(added := BytesIO(data), "a") as archive:
        archive.writestr("more.txt", "More")
    for changed in data.replace(b"not safe", b"now safe"), added.getvalue(), data + b"more":
        assert outcome(check(changed)) == CHANGED
    assert outcome(check(zipped(parts_of(data)))) == CHANGED
    assert check(make() + data)["c2pa"]["validation_state"] == "Invalid"


def test_the_specifications_list_of_parts():
    data = zipped(BOOK, ZIP_STORED)
    archive = ZipFile(BytesIO(data))
    starts = [member.header_offset for member in archive.infolist()] + [archive.start_dir]
    first, _, last = (hashlib.sha256(data[a:b]).digest() for a, b in pairwise(starts))
    whole = {"uri": "mimetype", "hash": first}, {"uri": "OEBPS/%C3%A9%20b%2520.xhtml", "hash": last}

    def listing(*uris, directory=hashlib.sha256(data[archive.start_dir :]).digest()):  # noqa: B008
        fields = {"uris": uris, "alg": "sha256", "zip_central_directory_hash": directory}
        return check(data, manifest=sidecar_with({"c2pa.hash.collection.data": fields}))

    assert outcome(listing(*whole)) == TRUSTED
    assert listing(whole[0])["c2pa"]["verdict"] == "partly"
    for report, failure in [
        (listing(*whole, {"uri": "gone", "hash": first}), "incorrectFileCount"),
        (listing({"uri": "../mimetype", "hash": first}), "invalidURI"),
        (listing(), "malformed"),
        (listing({"uri": "mimetype"}), "malformed"),
        (listing(*whole, directory=None), "malformed"),
    ]:
        assert outcome(report) == tampered(f"assertion.collectionHash.{failure}")


def test_a_pictures_credentials_are_not_its_documents():
    report = check(zipped(BOOK | {"cover.jpg": signed_jpeg()}, ZIP_STORED))
    assert (report["status"], codes(report)) == ("no_provenance", ["text_not_read"])
    with pytest.raises(aicpm.InputError, match="not a kind of file"):
        aicpm.verify(zipped({"a.txt": RIVER}))


@pytest.mark.parametrize("name", ["signed.docx", "restart-markers.jpg", "esp256.jpg"])
def test_files_that_others_signed(name):
    report = verify(third_party(f"documents/{name}").read_bytes())
    assert (report["c2pa"]["validation_state"], report["c2pa"]["unchanged"]) == ("Valid", True)
