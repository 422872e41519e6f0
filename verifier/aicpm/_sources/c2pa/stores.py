"""Reads one or more stores as one, with compressed manifests expanded (15.5.4)."""

from collections.abc import Sequence
from contextlib import suppress

from aicpm._core.tasks import Task
from aicpm._sources.c2pa.jumbf import SuperBox, parse_box
from aicpm._sources.c2pa.outcomes import FailureError
from aicpm._sources.c2pa.work import Work


def open_store(stores: Sequence[bytes], work: Work) -> Task[SuperBox]:
    parsed = [parse_box(data, work) for data in stores]
    if any(store.kind != b"c2pa" for store in parsed):
        raise FailureError("general.error", "the manifest store is not of the C2PA type")
    last = parsed[-1]
    whole = SuperBox(last.kind, last.label, last.payload)
    for box in (box for store in parsed for box in store.children):
        whole.add((yield from _expanded(box, work)) if box.kind == b"c2cm" else box)
    return whole


def _expanded(box: SuperBox, work: Work) -> Task[SuperBox]:
    """One that holds no manifest of its own name stays as it is, and fails if it is needed."""
    packed = box.content(b"brob")
    if packed is not None and (data := (yield from work.unpack(bytes(packed)))):
        with suppress(FailureError):
            inner = parse_box(data, work)
            if inner.kind in (b"c2ma", b"c2md", b"c2um") and inner.label == box.label:
                return inner
    return box
