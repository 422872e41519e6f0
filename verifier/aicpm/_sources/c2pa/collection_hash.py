"""The collection hash of a ZIP file: each of its parts, and the directory of them (A.6.2)."""

from collections.abc import Iterator
from typing import TYPE_CHECKING
from urllib.parse import unquote

from aicpm._core.errors import InputError
from aicpm._sources.c2pa.bindings import Binding, pieces_of
from aicpm._sources.c2pa.manifests import Map, maps_in
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError
from aicpm._sources.containers.segments import Role
from aicpm._sources.containers.zip import STORE_NAME

if TYPE_CHECKING:
    from aicpm._core.archives import Archive

_CODE = "assertion.collectionHash"
_CHECKSUM = 16, 20
"""Within an entry of the central directory."""
_HAS_DESCRIPTOR = 0b1000
_DESCRIPTORS = 16, 0, 12, 24
"""The lengths of what may follow a part's content. c2pa-rs hashes it, and others do not."""


def check_collection_hash(binding: Binding, data: bytes) -> set[Role]:
    from aicpm._core.archives import Archive

    try:
        archive = Archive(data)
    except InputError as error:
        raise ChangedError(f"{_CODE}.mismatch", f"the file is {error}") from None
    listed = {
        name if archive.find(name) else unquote(name): entry
        for name, entry in _listed_in(binding.assertion.fields)
    }
    _check_directory(binding, data, archive)

    left_out: set[Role] = set()
    for member in archive.members:
        name, (_, end) = member.filename.rstrip("/"), archive.span_of(member)
        if entry := listed.pop(name, None):
            lengths = _DESCRIPTORS if member.flag_bits & _HAS_DESCRIPTOR else (0,)
            spans = ((member.header_offset, end + length) for length in lengths)
            if all(binding.digest(pieces_of(data, s), entry) != entry["hash"] for s in spans):
                raise ChangedError(f"{_CODE}.mismatch", f"{name[:80]} has changed")
        elif member.file_size and name != STORE_NAME:
            left_out.add("content")
    if listed:
        raise FailureError(f"{_CODE}.incorrectFileCount", f"{min(listed)[:80]} is missing")
    return left_out


def _listed_in(fields: Map) -> Iterator[tuple[str, Map]]:
    """The specification has a list of entries, and c2pa-rs a map from their names."""
    uris = fields.get("uris")
    pairs = (
        list(uris.items()) if isinstance(uris, dict) else [(e.get("uri"), e) for e in maps_in(uris)]
    )
    for name, entry in pairs or [(None, {})]:
        is_sound = isinstance(entry, dict) and isinstance(entry.get("hash"), bytes)
        if not isinstance(name, str) or not is_sound:
            raise FailureError(f"{_CODE}.malformed")
        if {".", ".."} & set(name.split("/")):
            raise FailureError(f"{_CODE}.invalidURI")
        yield name.rstrip("/"), entry


def _check_directory(binding: Binding, data: bytes, archive: "Archive") -> None:
    """To the file's end, so that nothing can be added, but without the store's checksum."""
    signed = binding.assertion.fields.get("zip_central_directory_hash")
    if not isinstance(signed, bytes):
        raise FailureError(f"{_CODE}.malformed", "the ZIP's directory is not hashed")
    entries = [archive.entry_of(store)] if (store := archive.find(STORE_NAME)) else []
    checksums = [(entry + _CHECKSUM[0], entry + _CHECKSUM[1]) for entry in entries]
    if binding.digest(pieces_of(data, (archive.directory_start, len(data)), checksums)) != signed:
        raise ChangedError(f"{_CODE}.mismatch", "the list of its parts has changed")
