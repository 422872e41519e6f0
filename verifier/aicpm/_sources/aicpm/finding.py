"""Turns verified chunks into the report's `aicpm` section and its sentences."""

from collections import Counter
from collections.abc import Sequence
from typing import get_args

from aicpm._core import b64
from aicpm._core.assessment import Assessment
from aicpm._core.codes import ChunkState, ManifestState, Rejection
from aicpm._core.conditions import all_that_apply
from aicpm._core.document import Document
from aicpm._core.issues import Issue, status_of
from aicpm._core.report import Account, Finding, notices, some, with_cause
from aicpm._core.sections import AicpmSection, ChunkResult, KeyListing, Notice
from aicpm._core.signatures import fingerprint
from aicpm._core.status import VERIFIED
from aicpm._core.trust import KeyRing
from aicpm._messages import passage as say
from aicpm._messages import punctuation, series
from aicpm._sources.aicpm.assessment import assess, headline_share
from aicpm._sources.aicpm.key_sources import key_sources, sentences_on
from aicpm._sources.aicpm.manifest import Manifest, RejectedError
from aicpm._sources.aicpm.model import Chunk
from aicpm._sources.aicpm.parts import excerpts_among
from aicpm._sources.aicpm.shares import summarize

NAME = "aicpm"

_MOST_SENTENCES = 5
_BADGE = (
    Issue.TRANSLATED, Issue.EDITED, Issue.ADAPTED, Issue.INVALID, Issue.UNVERIFIABLE,
    Issue.NOT_LOADED, Issue.REVOKED_KEY, Issue.CLAIMS_REVOKED_KEY, Issue.EXPIRED_KEY,
    Issue.CLAIMS_EXPIRED_KEY, Issue.KEY_MISMATCH, Issue.CLAIMS_MISMATCHED_KEY, Issue.SELF_ASSERTED,
    Issue.CLAIMS_OWN_KEY, Issue.UNSIGNED_RECORD, Issue.LOOKALIKE, Issue.ALTERED, Issue.NOT_SHOWN,
    Issue.NOT_JUDGED, Issue.UNLISTED_MARKER, Issue.UNREAD_MANIFEST, Issue.EXCERPT,
    Issue.MANIFEST_MISSING, Issue.MANIFEST_REJECTED,
)  # fmt: skip
"""The order in which the badge lists them: the text, then its keys, and then the page."""


def without_manifest(document: Document) -> Finding:
    warnings = notices({"unread_manifest": _unread(document)})
    if document.markers or warnings:
        cause = warnings[0].message if warnings else say.ONLY_MARKERS
        return _unchecked(_section(document, "missing"), say.MISSING, cause, warnings)
    cause = "No manifest, marker or other source of provenance was found."
    account = Account(say.ABSENT, [], [say.NOT_NO_AI])
    return Finding(NAME, _section(document, "absent"), [], [], cause, account)


def rejected(rejection: RejectedError, document: Document) -> Finding:
    cause = say.rejection(rejection.reason, cause=str(rejection))
    section = _section(document, "rejected", rejection.reason)
    return _unchecked(section, say.REJECTED, cause, notices({rejection.reason: cause}))


def found(manifest: Manifest, document: Document, pinned: KeyRing) -> Finding:
    chunks, listings = manifest.chunks, key_sources(manifest.chunks, pinned)
    section = _section(document, "found", chunks=chunks, listings=listings)
    warnings = _warnings(manifest, document, pinned)
    (assessment,) = assess(section, warnings)
    sentences = [
        *_sentences(chunks, section, assessment),
        *sentences_on(listings)[:_MOST_SENTENCES],
    ]
    account = Account(series(sentences), *_what_is_proved(chunks, document))
    cause = _developer_explanation(chunks)
    return Finding(NAME, section, [assessment], _badge(assessment), cause, account, warnings)


def _unchecked(section: AicpmSection, sentence: str, cause: str, warnings: list[Notice]) -> Finding:
    (assessment,) = assess(section, warnings)
    account = Account(sentence, [], [say.NOT_COMPLETE, say.NOT_IMAGES])
    return Finding(NAME, section, [assessment], _badge(assessment), cause, account, warnings)


def _badge(assessment: Assessment) -> list[str | None]:
    issues = assessment.issues
    verified = Issue.INTACT.badge if status_of(issues) in VERIFIED else None
    return [assessment.short, verified, *(issue.badge for issue in _BADGE if issue in issues)]


def _tally(chunks: Sequence[Chunk]) -> dict[ChunkState, int]:
    states = Counter(chunk.state for chunk in chunks)
    return {state: states[state] for state in get_args(ChunkState) if states[state]}


def _sentences(chunks: Sequence[Chunk], section: AicpmSection, found: Assessment) -> list[str]:
    if not chunks:
        return [say.NO_CHUNKS]
    tally = series(
        (say.tally(state, count=n) for state, n in _tally(chunks).items()), punctuation.COMMA
    )
    trust = {chunk.key_trust for chunk in chunks}
    return all_that_apply(
        {
            say.TRANSLATED: Issue.TRANSLATED in found.issues,
            say.attributed(count=len(chunks), tally=tally): True,
            say.SMALL_SCOPE: headline_share(section.summary)[1],
            say.UNSIGNED_RECORDS: Issue.UNSIGNED_RECORD in found.issues,
            say.KEY["revoked"]: "revoked" in trust,
            say.KEY["expired"]: "expired" in trust,
            say.KEY["mismatch"]: "mismatch" in trust,
            say.KEY["self_asserted"]: "self_asserted" in trust,
        }
    )


def _developer_explanation(chunks: Sequence[Chunk]) -> str:
    parts: dict[str, Sequence[str]] = {
        "chunks": [f"{number} {state}" for state, number in _tally(chunks).items()] or ["none"],
        "reasons": sorted({chunk.reason for chunk in chunks if chunk.reason}),
        "key trust": sorted({chunk.key_trust for chunk in chunks if chunk.key_trust}),
    }
    listed = "; ".join(f"{name}: {', '.join(items)}" for name, items in parts.items() if items)
    return f"AICPM {listed}."


def _what_is_proved(chunks: Sequence[Chunk], document: Document) -> tuple[list[str], list[str]]:
    forms = {chunk.signed for chunk in chunks if chunk.signed}
    are_pinned = {chunk.key_trust == "pinned" for chunk in chunks if chunk.signed}
    proves: dict[str, object] = {
        say.PROVES_TEXT: forms,
        say.PROVES_METADATA: forms and "hash" not in forms,
        say.PROVES_ALL_PINNED: are_pinned == {True},
        say.PROVES_SOME_PINNED: are_pinned == {True, False},
    }
    does_not_prove: dict[str, object] = {
        say.NOT_OWNER: any(chunk.key_trust not in ("pinned", None) for chunk in chunks),
        say.NOT_METADATA: "hash" in forms,
        say.NOT_EDITED: any(c.reason and c.state == "edited" and not c.changes for c in chunks),
        say.NOT_RENDERED: document.text_source == "markup",
        say.NOT_CONTEXT: forms,
        say.NOT_COMPLETE: True,
        say.NOT_IMAGES: True,
    }
    return all_that_apply(proves), all_that_apply(does_not_prove)


def _warnings(manifest: Manifest, document: Document, pinned: KeyRing) -> list[Notice]:
    chunks, unknown = manifest.chunks, manifest.unknown_fields
    orphans = sorted({name for name, _, _ in document.markers} - {chunk.id for chunk in chunks})
    is_translated = document.translated and not all(chunk.signed for chunk in chunks)
    return notices(
        {
            "translated_page": is_translated and say.TRANSLATED,
            "no_document": document.text_source == "manifest" and say.NO_DOCUMENT,
            "lookalike_name": series(_lookalikes(chunks, pinned)[:_MOST_SENTENCES]),
            "excerpt": series(excerpts_among(chunks)[:_MOST_SENTENCES]),
            "unread_manifest": _unread(document),
            "orphan_marker": orphans and say.orphans(names=some(orphans)),
            "unknown_field": unknown and say.unknown_fields(names=some(unknown)),
        }
    )


def _unread(document: Document) -> str:
    return series([*document.unread_manifests, *(say.UNREAD_COPY for _ in document.unread_records)])


def _lookalikes(chunks: Sequence[Chunk], pinned: KeyRing) -> list[str]:
    unpinned = (c for c in chunks if c.key_trust in ("self_asserted", "mismatch"))
    names = dict.fromkeys(chunk.fields["provider_id"] for chunk in unpinned)
    doubles = ((name, pinned.imitated_by(name)) for name in names)
    return [say.lookalike(name=ascii(name[:80]), pinned=repr(own)) for name, own in doubles if own]


def _section(
    document: Document,
    manifest: ManifestState,
    reason: Rejection | None = None,
    chunks: Sequence[Chunk] = (),
    listings: Sequence[KeyListing] = (),
) -> AicpmSection:
    keys = {chunk.key for chunk in chunks}
    key_texts = {key: (b64.encode_url(key), fingerprint(key)) for key in keys if key}
    return AicpmSection(
        manifest=manifest,
        reason=reason,
        text_source=document.text_source,
        summary=summarize(chunks, document),
        key_sources=list(listings),
        chunks=[_chunk_entry(c, *key_texts.get(c.key or b"", (None, None))) for c in chunks],
    )


def _chunk_entry(chunk: Chunk, key: str | None, key_fingerprint: str | None) -> ChunkResult:
    fields = chunk.fields
    if chunk.claim is None:
        fields = {name: value for name, value in fields.items() if isinstance(value, str)}
    return ChunkResult(
        id=chunk.id,
        state=chunk.state,
        reason=chunk.reason,
        explanation=_explanation(chunk),
        provider_id=fields.get("provider_id"),
        model_id=fields.get("model_id"),
        timestamp=fields.get("timestamp"),
        key_id=fields.get("key_id"),
        key=key,
        key_fingerprint=key_fingerprint,
        key_trust=chunk.key_trust,
        signed=chunk.signed,
        typeset=chunk.is_typeset,
        ranges=[[start, end] for spans in chunk.occurrences for start, end in spans],
        warnings=chunk.warnings.copy(),
        changes=chunk.changes and chunk.changes.entries,
        kept_percent=chunk.changes and chunk.changes.kept_percent,
    )


def _explanation(chunk: Chunk) -> str:
    if not chunk.reason:
        sentence = say.TYPESET if chunk.is_typeset else say.EXACT
        return series((sentence, say.METADATA_UNSIGNED)) if chunk.signed == "hash" else sentence
    if chunk.changes:
        return say.changed(kept=chunk.changes.kept_percent)
    return with_cause(say.REASON[chunk.reason], chunk.detail)
