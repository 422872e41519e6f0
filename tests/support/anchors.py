"""Timestamp proofs, written by the reference library, and a calendar that serves them."""

import hashlib
from itertools import count

from opentimestamps.core.notary import BitcoinBlockHeaderAttestation, PendingAttestation
from opentimestamps.core.op import OpSHA256
from opentimestamps.core.serialize import BytesSerializationContext
from opentimestamps.core.timestamp import DetachedTimestampFile, Timestamp

from tests.support.server import Reply

# Bitcoin's block 358,391, and the two hashes from which its Merkle root is made.
HEIGHT, TIME = 358_391, "2015-05-28T15:41:18Z"
HEADER = bytes.fromhex(
    "02000000b96394585a281b7e5f438fd1c9ed492645a1fd61cb380204000000000000000000"
    "7ee445d23ad061af4a36b809501fab1ac4f2d7e7a739817dd0cbb7ec661b8a1e376755f58616186272def6"
)
ROOTED = bytes.fromhex(
    "0be23709859913babd4460bbddf8ed213e7c8773a4b1face30f8acfdf093b705"
    "3f10376d0aebb4647ff550b60d69ba5ad6b6809d51af6a6476e0312a9433a3bf"
)


def block_hash(header):
    return hashlib.sha256(hashlib.sha256(header).digest()).digest()[::-1].hex()


def headers_of(header, height=HEIGHT):
    return {"headers": {str(height): {"block_hash": block_hash(header), "header": header.hex()}}}


def written(value):
    value.serialize(context := BytesSerializationContext())
    return context.getbytes()


def stamp_of(message, *places):
    """One hash further, and there a block's height or a calendar's address for each place."""
    stamp = Timestamp(message)
    stamp.ops.add(OpSHA256()).attestations.update(
        PendingAttestation(p) if isinstance(p, str) else BitcoinBlockHeaderAttestation(p)
        for p in places
    )
    return stamp


def proof_of(content, *places):
    stamp = stamp_of(hashlib.sha256(content).digest(), *(places or [HEIGHT]))
    return written(DetachedTimestampFile(OpSHA256(), stamp))


def mined_for(content, when=1_780_000_000):
    """A header for `proof_of(content)` that meets its own, trivial target."""
    start = bytes(36) + bytes.fromhex(block_hash(content))[::-1] + when.to_bytes(4, "little")
    headers = (start + b"\xff\xff\x7f\x20" + nonce.to_bytes(4) for nonce in count())
    return next(header for header in headers if block_hash(header) < "7f")


def serve_esplora(server, header=HEADER, stated=None):
    server.add(stated or block_hash(header), f"/api/block-height/{HEIGHT}")
    server.add(header.hex(), f"/api/block/{stated or block_hash(header)}/header")
    return f"{server.url}/api/"


class Calendar:
    def __init__(self, server):
        self.url, self.height, self.reply = server.url, None, None
        server.add(lambda request: Reply(written(stamp_of(request.body, self.url))), "/digest")
        server.fallback = self._upgrade

    def _upgrade(self, request):
        if self.reply or not self.height:
            return self.reply or Reply("Pending confirmation in Bitcoin blockchain", 404)
        message = bytes.fromhex(request.path.removeprefix("/timestamp/"))
        return Reply(written(stamp_of(message, self.height)))


HEADERS, REAL_PROOF = headers_of(HEADER), proof_of(ROOTED)
