"""The types of a report's sections. `report.schema.json` says what each field means."""

from typing import Any, Literal

from aicpm._core.codes import (
    AnchorReason,
    AnchorResult,
    AnchorStatus,
    AttestationVerdict,
    AttestedField,
    C2paCarrier,
    C2paState,
    C2paVerdict,
    ChunkState,
    FingerprintResult,
    LookupResult,
    ManifestState,
    Reason,
    Rejection,
    TrstdResult,
    WarningCode,
    WatermarkResult,
)
from aicpm._core.status import Status
from aicpm._core.strict_json import Json
from aicpm._core.trust import KeyTrust
from aicpm._core.views import View

Ai = Literal["generated", "edited"]
Evidence = Literal["confirmed", "signed", "unsigned"]
"""From the strongest to the weakest."""
LabelKind = Literal["iptc", "aigc", "generator", "ai-disclosure", "schema.org"]
LabelSays = Literal["generated", "edited", "possibly_ai", "not_ai"]
Ranges = list[list[int]]
"""Start and end of each passage, in code points of the document's canonical text."""


class Caveat(View):
    code: WarningCode
    message: str
    ranges: Ranges | None


class Origin(View):
    ai: Ai | None
    evidence: Evidence | None
    tool: str | None


class Change(View):
    range: list[int]
    removed: str
    added: str


class ChunkResult(View):
    id: str | None
    state: ChunkState
    reason: Reason | None
    explanation: str
    provider_id: str | None
    model_id: str | None
    timestamp: str | None
    key_id: str | None
    key: str | None
    key_fingerprint: str | None
    key_trust: KeyTrust | None
    signed: Literal["metadata", "hash"] | None
    typeset: bool
    ranges: Ranges
    warnings: list[Caveat]
    changes: list[Change] | None = None
    kept_percent: float | None = None


class Summary(View):
    verified_chunks: int
    edited_chunks: int
    invalid_chunks: int
    unverifiable_chunks: int
    scope: Literal["article", "main", "body"]
    total_chars: int
    ai_percent: float
    page_percent: float
    verified_percent: float
    edited_percent: float
    unattributed_percent: float
    providers: int


class KeyListing(View):
    provider_id: str
    key: str
    listed: bool
    host: str
    is_own_domain: bool
    fetched_at: str


class AicpmSection(View):
    manifest: ManifestState
    reason: Rejection | None
    text_source: Literal["markup", "rendered", "manifest"]
    summary: Summary
    key_sources: list[KeyListing]
    chunks: list[ChunkResult]


class SourceSection(View):
    """What each further source has."""

    explanation: str
    hosts: list[str]
    proves: list[str]
    does_not_prove: list[str]


class C2paSigner(View):
    name: str | None
    organization: str | None
    issuer: str | None
    algorithm: str
    not_before: str
    not_after: str
    fingerprint: str


class C2paAction(View):
    action: str | None
    software_agent: str | None
    when: str | None
    digital_source_type: str | None
    description: str | None


class C2paDisclosure(View):
    model_type: str | None
    model_name: str | None
    model_identifier: str | None
    human_oversight: str | None


class C2paIngredient(View):
    title: str | None
    relationship: str | None
    depth: int
    has_manifest: bool
    signer: str | None
    failures: list[str]
    ai_declared: bool
    digital_source_types: list[str]
    recorded_failures: list[str]


class SoftBinding(View):
    alg: str
    values: list[str]


class C2paContents(View):
    """What a manifest says. None of it is a verdict."""

    manifest_id: str | None
    signer: C2paSigner | None
    legacy_anchor: bool
    generator: str | None
    time: str | None
    time_trusted: bool
    revocation: Literal["good", "revoked", "unknown"]
    ai_declared: bool
    ai_disclosure: bool
    disclosures: list[C2paDisclosure]
    digital_source_types: list[str]
    actions: list[C2paAction]
    soft_bindings: list[SoftBinding]
    ingredients: list[C2paIngredient]


class C2paStore(SourceSection, C2paContents):
    status: Status
    verdict: C2paVerdict
    validation_state: C2paState | None
    failures: list[str]
    carrier: C2paCarrier
    lists_missing: bool
    remote_manifest: str | None
    ranges: Ranges
    origin: Origin
    unchanged: bool
    unchecked: list[str]
    warnings: list[Caveat]


class C2paSection(C2paStore):
    others: list[C2paStore]


class AppStep(View):
    result: LookupResult
    host: str | None
    error: str | None


class AppDisagreement(View):
    field: str
    content: Any
    server: Any


class AppLookup(AppStep):
    record: Json | None
    disagreements: list[AppDisagreement]


class AppMatch(AppStep):
    content_hash: str
    generation_ids: list[str]


class AppSection(SourceSection):
    status: Status
    found_in: Literal["json", "file", "headers", "link", "user"]
    metadata: Json
    problems: list[str]
    content_hash: Literal["match", "mismatch", "absent", "no_content"]
    hash_spelling: str | None
    link: AppStep | None
    lookup: AppLookup | None
    match: AppMatch | None


class AttestationSection(SourceSection):
    status: Status
    verdict: AttestationVerdict
    attestation_id: str | None
    level: int | None
    level_name: Literal["hash", "payload", "raw", "signature", "public"] | None
    still_trusts: str | None
    signature: Literal["valid", "invalid", "unchecked"]
    server_signature_valid: bool | None
    statement: dict[str, str]
    mismatches: list[str]
    domain: str | None
    key: str | None
    key_fingerprint: str | None
    key_trust: KeyTrust | Literal["registered"] | None
    content: Literal["match", "mismatch", "not_given"]
    matched_field: AttestedField | None
    content_note: str | None
    sealed: bool
    error: str | None


class TrstdSection(SourceSection):
    result: TrstdResult
    error: str | None
    authority: str | None
    entity_id: str | None
    url: str | None
    context: str | None
    entity_status: Literal["verified", "lapsed", "revoked", "pending"] | None
    timestamp: str | None
    expires: str | None
    signals: list[Json]
    assessment: Json | None
    from_cache: bool
    escalate: bool


class AnchoredKey(View):
    name: str
    key_id: str | None
    not_after: str
    anchor_precedes: bool


class AnchorSection(SourceSection):
    status: AnchorStatus | None
    result: AnchorResult
    reason: AnchorReason | None
    covers: Literal["file", "manifest"] | None
    time: str | None
    height: int | None
    block_hash: str | None
    trusted: str | None
    calendars: list[str]
    keys: list[AnchoredKey]


class Candidate(View):
    found_in: str
    distance: int
    manifest_id: str | None
    verdict: C2paVerdict
    signer: C2paSigner | None
    generator: str | None
    time: str | None
    ai_declared: bool
    origin: Origin
    digital_source_types: list[str]


class SearchSection(SourceSection):
    status: Status | None
    candidates: list[Candidate]
    set_aside: list[Candidate]


class FingerprintSection(SearchSection):
    result: FingerprintResult
    codes: list[str]


class MarkResult(View):
    alg: str
    result: WatermarkResult
    value: str | None
    key_name: str | None
    ranges: Ranges


class WatermarkSection(SearchSection):
    result: WatermarkResult
    marks: list[MarkResult]


class LabelEntry(View):
    kind: LabelKind
    where: str
    says: LabelSays
    value: str | None
    tool: str | None
    ranges: Ranges


class LabelsSection(SourceSection):
    status: Literal["partial_provenance"] | None
    ai: Ai | None
    tool: str | None
    entries: list[LabelEntry]
    ranges: Ranges
