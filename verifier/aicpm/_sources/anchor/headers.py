"""Bitcoin block headers, from the user or from a server that they name. Never from the content."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime, timedelta
from hashlib import sha256
from typing import Any, NamedTuple

from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.subject import BlockHeaders, Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task

_HEADER = re.compile(r"[0-9a-fA-F]{160}")
_HASH = re.compile(r"[0-9a-fA-F]{64}")
_HEIGHT = re.compile(r"[0-9]{1,9}")
_MOST_AHEAD = timedelta(hours=2)

# From each height on, every block took at least 2 ** (n + 2) hashes, up to height 953,567.
# No proof is older than the blocks of 2 ** 50.
_LEAST_WORK = {
    0: 50, 223_776: 52, 241_920: 54, 256_032: 56, 266_112: 58, 276_192: 60, 292_320: 62,
    310_464: 64, 385_056: 66, 439_488: 68, 485_856: 70, 526_176: 72, 697_536: 74, 828_576: 76,
}  # fmt: skip


class Header(NamedTuple):
    height: int
    stated_hash: str | None
    raw: bytes

    @property
    def merkle_root(self) -> bytes:
        return self.raw[36:68]

    @property
    def time(self) -> datetime:
        return datetime.fromtimestamp(int.from_bytes(self.raw[68:72], "little"), UTC)

    @property
    def block_hash(self) -> str:
        return sha256(sha256(self.raw).digest()).digest()[::-1].hex()

    def flaw(self, now: datetime) -> str | None:
        """A header states its own target, so meeting that shows nothing unless it is hard."""
        mantissa, exponent = int.from_bytes(self.raw[72:75], "little"), self.raw[75]
        target = mantissa << 8 * exponent >> 24
        least = max(bits for start, bits in _LEAST_WORK.items() if start <= self.height)
        if self.stated_hash not in (None, self.block_hash):
            return "it does not have the block's hash"
        if int(self.block_hash, 16) > target:
            return "it lacks the proof of work that it claims"
        if target.bit_length() > 256 - least:
            return "it took far less work than Bitcoin's blocks of that height"
        return "its time is in the future" if self.time > now + _MOST_AHEAD else None


def read_headers(fields: Mapping[str, Any]) -> BlockHeaders:
    entries = fields.get("headers")
    if not isinstance(entries, Mapping):
        raise InputError('block headers must be {"headers": {HEIGHT: {"block_hash", "header"}}}')
    headers = {}
    for height, entry in entries.items():
        where = f"the entry {str(height)[:20]!r} of the block headers"
        if not _HEIGHT.fullmatch(str(height)) or not isinstance(entry, Mapping):
            raise InputError(f"{where} is not an object under a height")
        header, block_hash = entry.get("header"), entry.get("block_hash")
        if not isinstance(header, str) or not _HEADER.fullmatch(header):
            raise InputError(f"{where} has no header of 80 bytes in hex")
        if block_hash is not None and not _HASH.fullmatch(str(block_hash)):
            raise InputError(f"{where} has a block_hash that is not 32 bytes in hex")
        headers[int(height)] = block_hash and str(block_hash).lower(), bytes.fromhex(header)
    return headers


def ask_esplora(server: str, height: int, policy: Policy) -> Task[Header | HttpFailure]:
    base = server.rstrip("/")
    block_hash = yield from _hex_at(f"{base}/block-height/{height}", _HASH, policy)
    if isinstance(block_hash, HttpFailure):
        return block_hash
    raw = yield from _hex_at(f"{base}/block/{block_hash}/header", _HEADER, policy)
    return raw if isinstance(raw, HttpFailure) else Header(height, block_hash, bytes.fromhex(raw))


def _hex_at(url: str, shape: re.Pattern[str], policy: Policy) -> Task[str | HttpFailure]:
    # The report names the server that was trusted, so no other may answer for it.
    reply = yield from fetch(HttpRequest(url, named_by_user=True, follow_redirects=False), policy)
    if isinstance(reply, HttpFailure):
        return reply
    text = reply.body.decode(errors="replace").strip().lower()
    return text if reply.status == 200 and shape.fullmatch(text) else HttpFailure(describe(reply))
