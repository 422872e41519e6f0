"""What a test may expect of a report. Each function gives its failure in words, or None."""

from collections.abc import Callable, Mapping, Sequence

from aicpm._core.errors import InputError
from aicpm._core.passages import is_shown_as_signed, sentences_on, state_and_reason
from aicpm._core.report import Report
from aicpm._core.sections import ChunkResult
from aicpm._core.trust import KeyTrust

_INCOMPLETE = ("orphan_marker", "unread_manifest")


def all_verified(report: Report, *, pinned: bool) -> str | None:
    accepted: list[KeyTrust] = ["pinned"] if pinned else ["pinned", "self_asserted"]
    problems = [
        _describe(chunk)
        for chunk in report.chunks
        if not is_shown_as_signed(chunk) or chunk.key_trust not in accepted
    ]
    problems += [warning.message for warning in report.warnings if warning.code in _INCOMPLETE]
    return _without_chunks(report) or _failure(report, "every chunk to be verified", problems)


def states_are(report: Report, *, expected: Mapping[str, str] | Sequence[str]) -> str | None:
    chunks = report.chunks
    if isinstance(expected, Mapping):
        by_id = {chunk.id: chunk for chunk in chunks}
        problems = [f"there is no chunk {name!r}" for name in expected if name not in by_id]
        pairs = [(by_id[name], state) for name, state in expected.items() if name in by_id]
    else:
        counts = f"there are {len(chunks)} chunks, not {len(expected)}"
        problems = [] if len(chunks) == len(expected) else [counts]
        pairs = list(zip(chunks, expected, strict=False))
    problems += [
        f"expected {state}, but {_describe(chunk)}"
        for chunk, state in pairs
        if state not in (chunk.state, f"{chunk.state}:{chunk.reason}")
    ]
    return _without_chunks(report) or _failure(report, "other states", problems)


def share_within(report: Report, *, share: str, at_least: float, at_most: float) -> str | None:
    percent = getattr(report.summary, f"{share}_percent", None)
    if percent is None:
        raise InputError(f"the share is ai, verified, edited or unattributed, not {share!r}")
    if at_least <= percent <= at_most:
        return None
    unverified = [_describe(chunk) for chunk in report.chunks if chunk.state != "verified"]
    wanted = f"the {share} share to be from {at_least}% to {at_most}%"
    return _failure(report, wanted, [f"it is {percent}%", *unverified])


BY_NAME: dict[str, Callable[..., str | None]] = {
    "verified": all_verified,
    "states": states_are,
    "share": share_within,
}


def _without_chunks(report: Report) -> str | None:
    """An expectation of every chunk must not hold because there are none."""
    problems = [] if report.chunks else [report.developer_explanation]
    return _failure(report, "a manifest with chunks", problems)


def _describe(chunk: ChunkResult) -> str:
    notes = " ".join(sentences_on(chunk))
    return f"chunk {chunk.id!r} is {state_and_reason(chunk)} (key: {chunk.key_trust}). {notes}"


def _failure(report: Report, wanted: str, problems: list[str]) -> str | None:
    listed = "".join(f"\n  - {problem}" for problem in problems)
    return f"Expected {wanted} [{report.badge}]:{listed}" if problems else None
