"""Turns verified chunks into the report's `aicpm` section, status and sentences."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from aicpm._core import b64
from aicpm._core.codes import ChunkState, ManifestState, Reason, Rejection, WarningCode
from aicpm._core.conditions import all_that_apply
from aicpm._core.document import Document
from aicpm._core.report import Finding, Notice, count, notices, some
from aicpm._core.sections import AicpmSection, Caveat, ChunkResult, KeyListing, Summary
from aicpm._core.signatures import fingerprint
from aicpm._core.status import Status
from aicpm._core.trust import KeyRing, KeyTrust
from aicpm._core.verdict import headline_share
from aicpm._sources.aicpm import wording
from aicpm._sources.aicpm.key_sources import key_sources, sentences_on
from aicpm._sources.aicpm.manifest import Manifest, RejectedError
from aicpm._sources.aicpm.model import Chunk, SignedForm
from aicpm._sources.aicpm.parts import excerpts_among
from aicpm._sources.aicpm.shares import summarize

NAME = "aicpm"

_MOST_SENTENCES = 5


def without_manifest(document: Document) -> Finding:
    if document.markers or document.unread_manifests:
        cause = " ".join(document.unread_manifests) or wording.ONLY_MARKERS
        return _unchecked(document, "missing", None, wording.MISSING, cause)
    return Finding(
        NAME,
        _section(document, "absent"),
        "no_provenance",
        badge=(),
        user_explanation=wording.ABSENT,
        developer_explanation="No manifest, marker or other source of provenance was found.",
        does_not_prove=["That no AI was involved."],
    )


def rejected(rejection: RejectedError, document: Document) -> Finding:
    cause = f"{wording.REJECTIONS[rejection.reason]}: {rejection}."
    return _unchecked(document, "rejected", rejection.reason, wording.REJECTED, cause)


def found(manifest: Manifest, document: Document, pinned: KeyRing) -> Finding:
    listings = key_sources(manifest.chunks, pinned)
    section = _section(document, "found", chunks=manifest.chunks, listings=listings)
    facts = _Facts.of(manifest.chunks, section.summary, document, pinned)
    on_keys = sentences_on(listings)[:_MOST_SENTENCES]
    status = _status(facts)
    return Finding(
        NAME,
        section,
        status,
        _badge(facts, status),
        " ".join([_user_explanation(facts), *on_keys]),
        _developer_explanation(facts),
        _proves(facts),
        _does_not_prove(facts, document),
        _warnings(facts, manifest, document),
    )


@dataclass(frozen=True)
class _Facts:
    """What the status and the sentences follow from."""

    share: float
    is_share_of_page: bool
    states: dict[ChunkState, int]
    reasons: list[Reason]
    verified_trust: set[KeyTrust | None]
    any_trust: set[KeyTrust | None]
    signed_forms: set[SignedForm | None]
    orphans: list[str]
    unread: bool
    altered: bool
    not_shown: bool
    not_judged: bool
    translated: bool
    has_unexplained_edit: bool
    has_unsigned_record: bool
    excerpts: list[str]
    lookalikes: list[str]

    @classmethod
    def of(
        cls, chunks: Sequence[Chunk], summary: Summary, document: Document, pinned: KeyRing
    ) -> "_Facts":
        verified = [chunk for chunk in chunks if chunk.signed]
        warned = [chunk for chunk in chunks if chunk.warnings]
        states = Counter(chunk.state for chunk in chunks)
        markers = {chunk_id for chunk_id, _, _ in document.markers}
        return cls(
            *headline_share(summary),
            states={state: states[state] for state in wording.STATES if states[state]},
            reasons=sorted({chunk.reason for chunk in chunks if chunk.reason}),
            verified_trust={chunk.key_trust for chunk in verified},
            any_trust={chunk.key_trust for chunk in chunks},
            signed_forms={chunk.signed for chunk in verified},
            orphans=sorted(markers - {chunk.id for chunk in chunks}),
            unread=bool(document.unread_manifests),
            altered=any(chunk.has_warning("altered_presentation") for chunk in warned),
            not_shown=any(chunk.has_warning("not_shown") for chunk in warned),
            not_judged=any(chunk.has_warning("not_judged") for chunk in warned),
            translated=document.translated and len(verified) < len(chunks),
            has_unexplained_edit=states["edited"] > 0
            and any(chunk.state == "edited" and not chunk.changes for chunk in chunks),
            has_unsigned_record=any(chunk.has_warning("unsigned_record") for chunk in warned),
            excerpts=excerpts_among(chunks),
            lookalikes=_lookalikes(chunks, pinned),
        )


def _lookalikes(chunks: Sequence[Chunk], pinned: KeyRing) -> list[str]:
    unpinned = (c for c in chunks if c.key_trust in ("self_asserted", "mismatch"))
    names = dict.fromkeys(chunk.fields["provider_id"] for chunk in unpinned)
    imitations = ((name, pinned.imitated_by(name)) for name in names)
    return [
        wording.LOOKALIKE.format(ascii(name[:80]), repr(own)) for name, own in imitations if own
    ]


def _status(facts: _Facts) -> Status:
    if "invalid" in facts.states:
        return "manifest_tampered"
    if "revoked" in facts.verified_trust:
        return "revoked"
    if "expired" in facts.verified_trust:
        return "expired"
    if facts.verified_trust - {"pinned"}:
        return "trust_list_miss"
    is_in_doubt = any(
        (facts.orphans, facts.unread, facts.altered, facts.not_shown, facts.not_judged)
    )
    if facts.states.keys() == {"verified"} and not is_in_doubt:
        return "verified_manifest_intact"
    return "partial_provenance"


def _badge(facts: _Facts, status: Status) -> list[str]:
    problems = [label for state, label in wording.BADGE_STATES.items() if state in facts.states]
    if facts.translated:
        problems = ["translated page", *(p for p in problems if p == "invalid signature")]
    return [
        f"AI: {facts.share:.1f}%{' of page' if facts.is_share_of_page else ''}",
        *(["verified"] if status == "verified_manifest_intact" else problems),
        *(label for trust, label in wording.BADGE_KEYS.items() if trust in facts.any_trust),
        *all_that_apply(
            {
                "unsigned record": facts.has_unsigned_record,
                "look-alike name": facts.lookalikes,
                "altered presentation": facts.altered,
                "not shown": facts.not_shown,
                "layout not judged": facts.not_judged,
                "unlisted marker": facts.orphans,
                "manifest missing": facts.unread,
                "excerpt": facts.excerpts,
            }
        ),
    ]


def _user_explanation(facts: _Facts) -> str:
    if not facts.states:
        return wording.NO_CHUNKS
    passages = count(sum(facts.states.values()), "passage")
    tally = ", ".join(f"{n:,} {wording.STATES[state]}" for state, n in facts.states.items())
    return " ".join(
        [
            *([wording.TRANSLATED] if facts.translated else []),
            f"The manifest attributes {passages} to AI: {tally}.",
            *([wording.SMALL_SCOPE] if facts.is_share_of_page else []),
            *([wording.UNSIGNED_RECORDS] if facts.has_unsigned_record else []),
            *(text for trust, text in wording.KEY_CAVEATS.items() if trust in facts.any_trust),
        ]
    )


def _developer_explanation(facts: _Facts) -> str:
    parts: dict[str, Sequence[str]] = {
        "chunks": [f"{number} {state}" for state, number in facts.states.items()] or ["none"],
        "reasons": facts.reasons,
        "key trust": sorted(filter(None, facts.any_trust)),
    }
    listed = "; ".join(f"{name}: {', '.join(items)}" for name, items in parts.items() if items)
    return f"AICPM {listed}."


def _proves(facts: _Facts) -> list[str]:
    claims = {
        wording.PROVES_TEXT: bool(facts.signed_forms),
        wording.PROVES_METADATA: facts.signed_forms == {"metadata"},
        wording.PROVES_ALL_PINNED: facts.verified_trust == {"pinned"},
        wording.PROVES_SOME_PINNED: facts.verified_trust > {"pinned"},
    }
    return all_that_apply(claims)


def _does_not_prove(facts: _Facts, document: Document) -> list[str]:
    caveats = {
        wording.NOT_OWNER: bool(facts.any_trust - {"pinned", None}),
        wording.NOT_METADATA: "hash" in facts.signed_forms,
        wording.NOT_EDITED: facts.has_unexplained_edit,
        wording.NOT_RENDERED: document.text_source == "markup",
        wording.NOT_CONTEXT: bool(facts.signed_forms),
        wording.NOT_COMPLETE: True,
        wording.NOT_IMAGES: True,
    }
    return all_that_apply(caveats)


def _warnings(facts: _Facts, manifest: Manifest, document: Document) -> list[Notice]:
    return notices(
        {
            "translated_page": facts.translated and wording.TRANSLATED,
            "no_document": document.text_source == "manifest" and wording.NO_DOCUMENT,
            "lookalike_name": " ".join(facts.lookalikes[:_MOST_SENTENCES]),
            "excerpt": " ".join(facts.excerpts[:_MOST_SENTENCES]),
            "unread_manifest": " ".join(document.unread_manifests),
            "orphan_marker": facts.orphans
            and f"The manifest has no chunk for the markers {some(facts.orphans)}.",
            "unknown_field": manifest.unknown_fields
            and f"The manifest's unknown fields {some(manifest.unknown_fields)} were ignored.",
        }
    )


def _unchecked(
    document: Document,
    manifest: ManifestState,
    reason: Rejection | None,
    explanation: str,
    cause: str,
) -> Finding:
    code: WarningCode | None = reason or ("unread_manifest" if document.unread_manifests else None)
    return Finding(
        NAME,
        _section(document, manifest, reason),
        "partial_provenance",
        badge=["AI: unknown", f"manifest {manifest}"],
        user_explanation=explanation,
        developer_explanation=cause,
        does_not_prove=[wording.NOT_COMPLETE, wording.NOT_IMAGES],
        warnings=[Notice(code=code, message=cause)] if code else [],
    )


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
        warnings=list(map(Caveat.over, chunk.warnings)),
        changes=chunk.changes and chunk.changes.entries,
        kept_percent=chunk.changes and chunk.changes.kept_percent,
    )


def _explanation(chunk: Chunk) -> str:
    if chunk.signed:
        sentence = wording.TYPESET if chunk.is_typeset else wording.REASONS[None]
        return f"{sentence} {wording.METADATA_UNSIGNED}" if chunk.signed == "hash" else sentence
    if chunk.changes:
        return wording.CHANGED.format(chunk.changes.kept_percent)
    sentence = wording.REASONS[chunk.reason]
    return f"{sentence.removesuffix('.')}: {chunk.detail}." if chunk.detail else sentence
