"""Targets for fragmented MP4: a segment, a whole file, and the signed trees."""

import cbor2

from tests.support.credentials import box, sidecar_with
from tests.support.streams import EXCLUSIONS, signed_file, signed_tracks, with_store

_START = box(b"ftyp", b"isom") + box(b"moov", b"")
_FRAGMENT = box(b"moof", box(b"traf", b"")) + box(b"mdat", b"a")


def stream_targets(verify):
    trees = []
    ((init, *segments),) = signed_tracks(
        [[_START, *[_FRAGMENT] * 5]], change=lambda tree: trees.append(tree) or tree
    )

    def signed_trees(data):
        """The signature is made to fit, so that mutations reach the rules behind it."""
        try:
            store = sidecar_with({"c2pa.hash.bmff.v3": cbor2.loads(data, max_depth=20)})
        except Exception:  # not a value that can be written again
            return
        verify(with_store(_START, store), segments=segments)

    return {
        "segment": (lambda data: verify(init, segments=[segments[1], data]), [init, *segments]),
        "fragmented": (lambda data: verify(data, "mp4"), [signed_file()]),
        "stream-trees": (signed_trees, [cbor2.dumps({"exclusions": EXCLUSIONS, "merkle": trees})]),
    }
