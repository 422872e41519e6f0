"""A signature link: one chunk record, packed into an address's fragment. See `docs/links.md`."""

import re
from binascii import crc32
from typing import NamedTuple

from aicpm._core import b64, limits, plain_form
from aicpm._core.codes import LinkFault
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json

LABEL = "[AI]"
PATH = "/.well-known/aicpm/"
PREFIX = "aicpm1."

_CHECKSUM, _KEY, _HASH = slice(0, 4), slice(4, 36), slice(36, 68)
_SIGNATURE, _UUID, _FIELDS = slice(68, 132), slice(132, 148), slice(148, None)
_TEXTS = ("id", "provider_id", "model_id", "session_id", "timestamp", "key_id")
_SEPARATOR, _THE_UUID = "\0", "\1"
_HAS_SPELLING, _IS_NEAR, _HAS_BLOCKS = "snb"

_ANY_UUID = re.compile("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}")
_LATER_VERSION = re.compile(r"aicpm(?!1\.)[1-9][0-9]*\.")
_HOST = re.compile(r"\w[\w.-]*(?::[0-9]+)?")


class Place(NamedTuple):
    """What the writer says of where the passage stands. It is an unsigned hint."""

    is_near: bool = False
    """Something unsigned, such as a footnote's number, stands between it and its link."""
    has_blocks: bool = False
    """It is more than a paragraph or a heading: a list, a table or code."""


class Unpacked(NamedTuple):
    provider: Json
    chunk: Json
    place: Place


class UnreadableLinkError(InputError):
    def __init__(self, fault: LinkFault) -> None:
        super().__init__(fault)
        self.fault = fault


def address_of(record: Json, place: Place) -> str:
    """The link's address. Raises `InputError` for a record that a link cannot hold."""
    chunk = record["chunk"]
    check_host(chunk["provider_id"])
    if "signed_payload" in chunk:
        raise InputError("a link cannot hold a record that has a signed_payload")
    fragment = _pack(record, place, chunk.get("extensions", {}).get("spelling"))
    if len(fragment) > limits.LINK_LENGTH.most:
        fragment = _pack(record, place, None)
    limits.LINK_LENGTH.check(len(fragment))
    return f"https://{chunk['provider_id']}{PATH}#{fragment}"


def check_host(provider_id: str) -> None:
    if not _HOST.fullmatch(provider_id):
        raise InputError(f"a link leads to the provider's domain, and {provider_id!r} is not one")


def unpack(fragment: str) -> Unpacked:
    if _LATER_VERSION.match(fragment):
        raise UnreadableLinkError("unsupported_link")
    if len(fragment) > limits.LINK_LENGTH.most:
        raise UnreadableLinkError("oversized_link")
    data = b64.decode_url(fragment[len(PREFIX) :]) if fragment.startswith(PREFIX) else None
    if not data or data[_CHECKSUM] != _checksum(data[_CHECKSUM.stop :]):
        raise UnreadableLinkError("damaged_link")
    try:
        return _read(data)
    except ValueError:
        raise UnreadableLinkError("damaged_link") from None


def _pack(record: Json, place: Place, spelling: Json | None) -> str:
    chunk = record["chunk"]
    texts = [chunk[name] for name in _TEXTS]
    if any(_SEPARATOR in text or _THE_UUID in text for text in texts):
        raise InputError("a link cannot hold an id or a name that has control characters")
    flags = _HAS_SPELLING * bool(spelling) + _IS_NEAR * place.is_near
    fields = [*texts, str(int(chunk["text_len"])), flags + _HAS_BLOCKS * place.has_blocks]
    reached = 0
    for start, end, spelled in spelling["edits"] if spelling else ():
        fields += str(start - reached), str(end - start), spelled
        reached = end
    joined = _SEPARATOR.join(fields)
    uuid = found[0] if (found := _ANY_UUID.search(joined)) else _spelled(bytes(16))
    encoded = record["provider"]["public_key_b64u"], chunk["chunk_hash_b64u"], chunk["sig_b64u"]
    body = b"".join(b64.decode_url(part) or b"" for part in encoded)
    body += bytes.fromhex(uuid.replace("-", "")) + joined.replace(uuid, _THE_UUID).encode()
    return PREFIX + b64.encode_url(_checksum(body) + body)


def _read(data: bytes) -> Unpacked:
    fields = data[_FIELDS].decode().replace(_THE_UUID, _spelled(data[_UUID])).split(_SEPARATOR)
    length, flags, *edits = fields[len(_TEXTS) :]
    chunk: Json = dict(zip(_TEXTS, fields, strict=False))
    chunk["text_len"] = int(length)
    chunk["chunk_hash_b64u"] = b64.encode_url(data[_HASH])
    chunk["sig_b64u"] = b64.encode_url(data[_SIGNATURE])
    if _HAS_SPELLING in flags:
        chunk["extensions"] = {"spelling": {"plain": plain_form.VERSION, "edits": _edits(edits)}}
    provider = {
        "provider_id": chunk["provider_id"],
        "key_id": chunk["key_id"],
        "public_key_b64u": b64.encode_url(data[_KEY]),
    }
    return Unpacked(provider, chunk, Place(_IS_NEAR in flags, _HAS_BLOCKS in flags))


def _edits(fields: list[str]) -> list[list[int | str]]:
    edits: list[list[int | str]] = []
    end = 0
    for gap, length, spelled in zip(fields[::3], fields[1::3], fields[2::3], strict=True):
        start = end + int(gap)
        end = start + int(length)
        edits.append([start, end, spelled])
    return edits


def _spelled(uuid: bytes) -> str:
    digits = uuid.hex()
    return f"{digits[:8]}-{digits[8:12]}-{digits[12:16]}-{digits[16:20]}-{digits[20:]}"


def _checksum(body: bytes) -> bytes:
    """So that an accident reads as a damaged link, and not as a forged signature."""
    return crc32(body).to_bytes(4)
