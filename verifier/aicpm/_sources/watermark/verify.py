"""The steps that hold a watermark against a signed manifest."""

from collections.abc import Iterator

from aicpm._core import limits
from aicpm._core.codes import WatermarkResult
from aicpm._core.errors import InputError
from aicpm._core.report import Finding, Report
from aicpm._core.sections import C2paStore
from aicpm._core.subject import Clue, Policy, Subject
from aicpm._core.tasks import Task, Wait
from aicpm._core.trust import TEXT_WATERMARK
from aicpm._sources.c2pa.soft_bindings import is_watermark
from aicpm._sources.originals import iscc
from aicpm._sources.originals.bindings import declared_in
from aicpm._sources.originals.candidates import nearest, sort_out
from aicpm._sources.originals.codes import codes_of, is_long_enough
from aicpm._sources.originals.search import Original, search
from aicpm._sources.watermark import simhash
from aicpm._sources.watermark.finding import Trace, assess, describe, to_finding
from aicpm._sources.watermark.passages import Mark, Reader

__all__ = ["assess", "describe", "verify"]


def verify(subject: Subject, policy: Policy, so_far: Report) -> Task[Finding | None]:
    # 1. Decode the marks, under the trust store's keys and with the caller's decoders.
    reader = Reader(subject, policy.trust.watermark_keys)
    reader.read()
    marks = [*reader.marks, *_by_own_decoders(subject, policy)]
    stores = [so_far.c2pa, *so_far.c2pa.others] if so_far.c2pa else []

    # 2. Compare each with the manifest that it lies under, or else 3. look for its manifest.
    traces = []
    for mark in marks[: limits.WATERMARKS.most]:
        if store := next((s for s in stores if s.signer and _covers(s, mark)), None):
            traces.append(_compare(mark, store))
        else:
            traces.append((yield from _trace(mark, subject, policy)))
    traces += _declared_only(stores, marks, policy)

    problems = [reader.problem] if reader.problem else []
    problems += [limits.WATERMARKS.message] if len(marks) > limits.WATERMARKS.most else []
    if problems and not traces:
        traces.append(Trace(TEXT_WATERMARK, "unread"))
    return to_finding(traces, problems) if traces else None


def _by_own_decoders(subject: Subject, policy: Policy) -> Iterator[Mark]:
    for algorithm, decoder in policy.recovery.watermark_decoders.items():
        value = None if subject.data is None else decoder(subject.data)
        if not isinstance(value, bytes | str | None):
            raise InputError(f"the decoder of {algorithm} must return bytes, text or None")
        if value:
            yield Mark(Clue(algorithm, value.encode() if isinstance(value, str) else value))


def _covers(store: C2paStore, mark: Mark) -> bool:
    span = mark.span
    return not (span and store.ranges) or any(a < span[1] and span[0] < b for a, b in store.ranges)


def _compare(mark: Mark, store: C2paStore) -> Trace:
    declared = {clue for clue in declared_in(store.soft_bindings) if clue.kind == mark.clue.kind}
    if mark.clue in declared:
        result: WatermarkResult = "match" if store.verdict == "trusted" else "unconfirmed_match"
    else:
        result = "conflict" if declared else "undeclared"
    return Trace(mark.clue.kind, result, mark)


def _trace(mark: Mark, subject: Subject, policy: Policy) -> Task[Trace]:
    """Whoever can read a mark can forge it, so the manifest must have signed such content too."""
    if mark.text is None:
        codes = (yield from codes_of(subject)).found
    else:
        is_bounded = len(mark.text) <= limits.FINGERPRINTED_TEXT.most
        codes = [iscc.text_code(mark.text)] if is_bounded else []
        yield Wait(0)
    found = yield from search([mark.clue, *codes], policy)
    named = [original for original in found.originals if mark.clue in original.declared]
    distances = ((original, _distance(mark, codes, original)) for original in named)
    fits = sort_out((original, bits) for original, bits in distances if bits is not None)
    if fits.trusted:
        result: WatermarkResult = "traced" if len(fits.trusted) == 1 else "several"
    else:
        result = "transplanted" if named and not fits.set_aside else "untraced"
    return Trace(mark.clue.kind, result, mark, fits, found)


def _distance(mark: Mark, codes: list[Clue], original: Original) -> int | None:
    signed = list(original.declared)
    # Both kinds of text fingerprint have the same size and threshold.
    others = [Clue("text", c.value) for c in signed if c.kind == simhash.ALGORITHM]
    bits = nearest(codes, signed)
    if bits is None and mark.text and codes and others:
        bits = nearest([Clue("text", simhash.simhash(mark.text))], others)
    # The threshold does not hold for a short text, which then has to agree in every bit.
    return bits if not bits or mark.text is None or is_long_enough(mark.text) else None


def _declared_only(stores: list[C2paStore], marks: list[Mark], policy: Policy) -> Iterator[Trace]:
    readable = policy.readable_watermarks
    missing = (
        binding.alg
        for store in stores
        for binding in store.soft_bindings
        if is_watermark(binding.alg)
        and not any(mark.clue.kind == binding.alg and _covers(store, mark) for mark in marks)
    )
    for algorithm in dict.fromkeys(missing):
        yield Trace(algorithm, "not_found" if algorithm in readable else "not_checked")
