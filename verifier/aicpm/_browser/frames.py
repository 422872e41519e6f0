"""The one message format that crosses the border to JavaScript (`web/src/python/frames.ts`).

A frame is a line of JSON, then binary parts whose sizes that line lists. Pyodide copies bytes in
one step, but converts strings and objects piece by piece.
"""

import json
from collections.abc import Sequence
from itertools import accumulate, pairwise

from aicpm._core.strict_json import Json

to_json = json.JSONEncoder(separators=(",", ":"), check_circular=False).encode


def pack(header: Json, parts: Sequence[bytes] = ()) -> bytes:
    line = to_json({**header, "sizes": list(map(len, parts))})
    return b"".join((line.encode(), b"\n", *parts))


def unpack(frame: bytes) -> tuple[Json, list[bytes]]:
    line_end = frame.index(b"\n")
    header = json.loads(frame[:line_end])
    edges = accumulate(header["sizes"], initial=line_end + 1)
    return header, [frame[start:end] for start, end in pairwise(edges)]
