"""Fragmented MP4 from a real encoder, signed by hand: neither peer's Python package signs it."""

import hashlib
import random
from functools import cache
from io import BytesIO
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory

import av
import cbor2

from tests.support.credentials import BMFF_UUID, box, c2pa_box, sidecar_with

EXCLUSIONS = [
    {"xpath": "/uuid", "data": [{"offset": 8, "value": BMFF_UUID}]},
    {"xpath": "/ftyp"},
    {"xpath": "/mfra"},
]
_ROOM_FOR_A_STORE = 8_000


def boxes_of(data):
    start = 0
    while start < len(data):
        size = int.from_bytes(data[start : start + 4])
        yield start, data[start + 4 : start + 8], data[start : start + size]
        start += size


def flipped(data):
    """In the last pictures or sound."""
    at = data.rindex(b"mdat") + 6
    return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]


def _encode(file, seed, tracks):
    """Five seconds, with a key frame at each."""
    streams = [file.add_stream("mpeg4", 2, width=48, height=32) for _ in range(tracks)]
    noise = random.Random(seed)
    for stream in streams:
        stream.gop_size, stream.options = 2, {"sc_threshold": "1000000000"}
    for number in range(10):
        for stream in streams:
            frame = av.VideoFrame(48, 32, "yuv420p")
            frame.pts = number
            for plane in frame.planes:
                plane.update(noise.randbytes(plane.buffer_size))
            file.mux(stream.encode(frame))
    for stream in streams:
        file.mux(stream.encode())


@cache
def dash(tracks=1, seed=0):
    """For each track, its initialisation segment and then its segments."""
    with TemporaryDirectory() as folder:
        with av.open(f"{folder}/a.mpd", "w", "dash", options={"seg_duration": "1"}) as file:
            _encode(file, seed, tracks)
        return [
            [path.read_bytes() for kind in ("init", "chunk") for path in _files(folder, kind, n)]
            for n in range(tracks)
        ]


def _files(folder, kind, track):
    return sorted(Path(folder).glob(f"{kind}-stream{track}*"))


@cache
def fragmented(tracks=1):
    flags = {"movflags": "frag_keyframe+empty_moov+default_base_moof+skip_trailer"}
    with av.open(out := BytesIO(), "w", "mp4", options=flags) as file:
        _encode(file, 0, tracks)
    return out.getvalue()


def _hash(data, start=0, end=None, offsets=True):
    hasher = hashlib.sha256()
    for at, kind, whole in boxes_of(data):
        if start <= at < (end or len(data)) and kind not in (b"uuid", b"ftyp", b"mfra"):
            hasher.update(at.to_bytes(8) * offsets + whole)
    return hasher.digest()


def _rows(leaves, depth):
    rows = [leaves]
    while len(rows) <= depth and len(row := rows[-1]) > 1:
        pairs = (row[at : at + 2] for at in range(0, len(row), 2))
        rows.append([hashlib.sha256(b"".join(p)).digest() if p[1:] else p[0] for p in pairs])
    return rows


def proof_box(proof):
    return box(b"uuid", BMFF_UUID + bytes(4) + b"merkle\0" + cbor2.dumps(proof))


def _proof(rows, track, location):
    places = ((row, location >> depth ^ 1) for depth, row in enumerate(rows[:-1]))
    hashes = [row[at] for row, at in places if at < len(row)]
    proof = {"uniqueId": track, "localId": track, "location": location}
    return proof_box(proof | ({"hashes": hashes} if hashes else {}))


def _tree(rows, track, init_hash):
    ids = {"uniqueId": track, "localId": track, "alg": "sha256"}
    return ids | {"count": len(rows[0]), "initHash": init_hash, "hashes": rows[-1]}


def _with_proofs(data, proofs):
    proofs = iter(proofs)
    return b"".join(next(proofs) + b if k == b"moof" else b for _, k, b in boxes_of(data))


def with_store(data, store=b""):
    at = int.from_bytes(data[:4])
    return data[:at] + c2pa_box(store.ljust(_ROOM_FOR_A_STORE, b"\0")) + data[at:]


def _store(trees, more=(), **fields):
    binding = {"alg": "sha256", "exclusions": EXCLUSIONS, "merkle": trees, **fields}
    return sidecar_with({"c2pa.hash.bmff.v2": binding, **dict(more)})


def signed_tracks(tracks, depth=2, change=lambda tree: tree, offsets=True, **fields):
    """Takes and gives what `dash` does. `depth` is how far above the leaves the signed row is."""
    trees, signed = [], []
    for track, (init, *segments) in enumerate(tracks, 1):
        rows = _rows([bytes(32)] * len(segments), depth)
        for _ in "sizes", "hashes":
            proved = [_with_proofs(s, [_proof(rows, track, n)]) for n, s in enumerate(segments)]
            rows = _rows([_hash(s, offsets=offsets) for s in proved], depth)
        trees.append(change(_tree(rows, track, _hash(with_store(init)))))
        signed.append(proved)
    store = _store(trees, **fields)
    return [[with_store(t[0], store), *proved] for t, proved in zip(tracks, signed, strict=True)]


@cache
def signed_file(tracks=1):
    plain = fragmented(tracks)
    count = sum(kind == b"moof" for _, kind, _ in boxes_of(plain))
    rows = _rows([bytes(32)] * count, 2)
    for _ in "sizes", "hashes":
        proved = _with_proofs(plain, (_proof(rows, 1, n) for n in range(count)))
        laid_out = with_store(proved)
        edges = [at for at, kind, _ in boxes_of(laid_out) if kind == b"moof"]
        rows = _rows([_hash(laid_out, *span) for span in pairwise([*edges, None])], 2)
    return with_store(proved, _store([_tree(rows, 1, _hash(laid_out, 0, edges[0]))]))
