"""Reads a reply's body whole and within its limit, or not at all."""

import re
import zlib
from collections.abc import Iterable, Iterator

from aicpm._core.limits import Budget, Limit

_GZIP = 31
_CODINGS = ("gzip", "x-gzip", "br", "zstd", "deflate", "compress", "x-compress", "dcb", "dcz")


def read_body(blocks: Iterable[bytes], content_encoding: str, limit: Limit) -> bytes:
    """Inflated in bounded steps, since one small block can expand past any limit."""
    blocks = _within(blocks, limit)
    # Browsers pass over any other name, such as the `aws-chunked` that S3 keeps from an upload.
    match [name for name in re.findall(r"[\w-]+", content_encoding.lower()) if name in _CODINGS]:
        case []:
            return b"".join(blocks)
        case ["gzip" | "x-gzip"]:
            return b"".join(_within(_inflated(blocks, limit.most + 1), limit))
    raise ValueError(
        f"the reply uses the encoding {content_encoding[:20]!r}, which was not offered"
    )


def _within(blocks: Iterable[bytes], limit: Limit) -> Iterator[bytes]:
    budget = Budget(limit)
    for block in blocks:
        budget.spend(len(block))
        yield block


def _inflated(blocks: Iterable[bytes], most: int) -> Iterator[bytes]:
    """A gzip stream is a series of members, and may be padded with zeros."""
    member = None
    for block in blocks:
        while block := block if member else block.lstrip(b"\0"):
            member = member or zlib.decompressobj(_GZIP)
            yield member.decompress(block, most)
            block = member.unused_data
            member = None if member.eof else member
    if member:
        raise ValueError("the compressed reply is cut short")
