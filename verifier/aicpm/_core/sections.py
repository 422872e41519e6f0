"""The types of a report's sections, from which `tools.types` writes the schema."""

from typing import Annotated, Any, Literal

from aicpm._core.codes import (
    AnchorReason,
    AnchorResult,
    AnchorStatus,
    AttestationVerdict,
    AttestedField,
    C2paCarrier,
    C2paState,
    C2paVerdict,
    CaptureFact,
    ChunkState,
    FingerprintResult,
    IdentityCode,
    IdentityKind,
    IdentityVerdict,
    LookupResult,
    ManifestState,
    Reason,
    Rejection,
    SegmentResult,
    SignerList,
    Standing,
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
Count = Annotated[int, ("minimum", 0)]
Percent = Annotated[float, ("minimum", 0), ("maximum", 100)]
Sentence = Annotated[str, ("minLength", 1)]
Range = Annotated[list[Count], ("minItems", 2), ("maxItems", 2)]
"""Start and end, in code points of the document's canonical text."""
Ranges = list[Range]

LATER = "A report that an earlier release saved may lack it."


class Notice(View):
    code: WarningCode
    message: str
    ranges: Ranges | None = None
    """The words that it is about, counted as a chunk's are."""


class Origin(View):
    """Whether AI made it, and on what evidence. All three are null where nothing says so."""

    ai: Ai | None
    """Edited where AI changed or made only a part."""
    evidence: Evidence | None
    tool: str | None
    """The product, as a reader knows it."""


class Change(View):
    range: Range
    removed: str
    added: str


class ChunkResult(View):
    id: str | None
    state: ChunkState
    reason: Reason | None
    explanation: Sentence
    provider_id: str | None
    model_id: str | None
    timestamp: str | None
    key_id: str | None
    key: str | None
    """The public key, in base64url."""
    key_fingerprint: str | None
    key_trust: KeyTrust | None
    """Null when there is no key to look up."""
    signed: Literal["metadata", "hash"] | None
    """What the signature covers. Null unless verified."""
    typeset: Annotated[bool, LATER]
    """Verified, with typesetting as the only difference."""
    ranges: Ranges
    """Start and end of each part, in code points of the document's canonical text."""
    warnings: list[Notice]
    changes: list[Change] | None = None
    """For an edited chunk whose signed original is given: the word diff."""
    kept_percent: Percent | None = None
    """With `changes`: how much of the original still stands."""


class Summary(View):
    verified_chunks: Count
    edited_chunks: Count
    invalid_chunks: Count
    unverifiable_chunks: Count
    scope: Literal["article", "main", "body"]
    total_chars: Count
    ai_percent: Percent
    page_percent: Annotated[Percent, LATER]
    """The AI share of the whole page, whatever the scope."""
    verified_percent: Percent
    edited_percent: Percent
    unattributed_percent: Percent
    providers: Count
    """Providers that have a verified chunk."""


class KeyListing(View):
    """A key that is pinned because its provider's list has it, or that the list lacks."""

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
    key_sources: Annotated[list[KeyListing], LATER]
    chunks: list[ChunkResult]


class SourceSection(View):
    """What each further source has."""

    explanation: str
    hosts: list[str]
    """Who a lookup would ask."""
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
    description: Annotated[str | None, LATER]


class C2paDisclosure(View):
    """A c2pa.ai-disclosure assertion."""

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
    ai_declared: Annotated[bool, LATER]
    digital_source_types: Annotated[list[str], LATER]
    recorded_failures: Annotated[list[str], LATER]
    """What its user saw, in it or below it."""


class C2paCapture(View):
    """What a step's signed metadata says of the taking, in the file's own words."""

    device: str | None
    time: str | None
    author: str | None
    place: str | None
    """Null unless places were asked for."""
    has_place: bool
    gathered: list[CaptureFact]
    """The facts that the signer only passed on, and does not vouch for."""


class C2paStep(View):
    """The content as it was last signed, or one of its ingredients."""

    depth: int
    title: str | None
    relationship: str | None
    link_confirmed: bool
    """Confirmed signers lead from the unchanged content to this step."""
    standing: Standing
    """`detached` is a confirmed signer's step without that link."""
    signer: str | None
    signer_list: SignerList | None
    tool: str | None
    time: str | None
    time_trusted: bool
    actions: list[C2paAction]
    ai_declared: bool
    capture: C2paCapture | None
    thumbnail: str | None
    """The SHA-256 of a signed thumbnail."""
    thumbnail_confirmed: bool


class SoftBinding(View):
    """A watermark or fingerprint that a manifest declares, with its values in hex."""

    alg: str
    values: list[str]


class C2paContents(View):
    """What a manifest says. None of it is a verdict."""

    manifest_id: Annotated[str | None, LATER]
    """The active manifest's label."""
    signer: C2paSigner | None
    signer_list: Annotated[SignerList | None, LATER]
    """The list that confirms the signer. `own` is an anchor that the user added."""
    legacy_anchor: Annotated[bool, LATER]
    """Only C2PA's legacy list has the signer's anchor."""
    generator: str | None
    time: str | None
    """From a timestamp whose signature holds."""
    time_trusted: bool
    revocation: Literal["good", "revoked", "unknown"]
    ai_declared: bool
    ai_disclosure: bool
    disclosures: Annotated[list[C2paDisclosure], LATER]
    digital_source_types: list[str]
    actions: list[C2paAction]
    soft_bindings: Annotated[list[SoftBinding], LATER]
    ingredients: list[C2paIngredient]


class C2paSegment(View):
    file: str | None
    """Null for a fragment of the input itself, and for a segment that was given as bytes."""
    track: Count | None
    number: Count | None
    """Its place in the track, from 1, as its own proof states it."""
    result: SegmentResult


class C2paStream(View):
    tracks: Count
    signed: Count
    """How many segments the signature covers, in all tracks."""
    missing: Count
    """How many of those were not given."""
    segments: list[C2paSegment]
    """Those that were given, in that order."""


class IdentityClaim(View):
    """One thing that an aggregator says it checked, such as an account."""

    type: str
    value: str | None
    provider: str | None
    verified_at: str


class C2paIdentity(View):
    """A CAWG identity assertion. Unless the verdict is `confirmed`, its names are only stated."""

    label: str
    kind: IdentityKind | None
    verdict: IdentityVerdict
    codes: list[IdentityCode]
    """CAWG's status codes, successes too."""
    name: str | None
    organization: str | None
    issuer: str | None
    """The certificate's issuer, or the aggregator's DID."""
    listed_in: SignerList | None
    roles: list[str]
    covers: list[str]
    """The labels of the assertions that it signs."""
    claims: list[IdentityClaim]
    host_to_ask: str | None
    """Where its issuer's keys are, if they were needed and not asked for."""


class C2paStore(SourceSection, C2paContents):
    status: Status
    verdict: C2paVerdict
    validation_state: C2paState | None
    """Null when the content could not be checked."""
    failures: list[str]
    """The active manifest's failure codes."""
    carrier: C2paCarrier
    lists_missing: Annotated[bool, LATER]
    """No anchor is trusted, and C2PA's lists might confirm the signer."""
    remote_manifest: Annotated[str | None, LATER]
    """The address that the content gives for it."""
    ranges: Ranges
    origin: Annotated[Origin, LATER]
    unchanged: Annotated[bool, LATER]
    """A signature holds over this content, whoever made it."""
    history: Annotated[list[C2paStep], LATER]
    identities: Annotated[list[C2paIdentity], LATER]
    unchecked: list[str]
    warnings: list[Notice]
    stream: Annotated[C2paStream | None, LATER] = None
    """Only for fragmented video or sound."""


class C2paSection(C2paStore):
    """The manifest store with the worst status. Any more are in `others`."""

    others: Annotated[list[C2paStore], LATER]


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
    """As found: unsigned, and possibly malformed."""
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
    """The signed fields if the signature is valid, and otherwise unsigned ones."""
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
    """A signing key under the anchor that has an end date."""

    name: str
    key_id: str | None
    not_after: str
    anchor_precedes: bool


class AnchorSection(SourceSection):
    """An OpenTimestamps proof. Its status replaces only `no_provenance`."""

    status: AnchorStatus | None
    result: AnchorResult
    reason: AnchorReason | None
    covers: Literal["file", "manifest"] | None
    time: str | None
    """The block's own time."""
    height: int | None
    block_hash: str | None
    trusted: str | None
    """Who gave the block's header."""
    calendars: list[str]
    keys: list[AnchoredKey]


class Candidate(View):
    """A signed original."""

    found_in: str
    """A file of the catalogue, or a host."""
    distance: int
    """In bits of 256, as measured here."""
    manifest_id: str | None
    verdict: C2paVerdict
    signer: C2paSigner | None
    generator: str | None
    time: str | None
    ai_declared: bool
    origin: Annotated[Origin, LATER]
    digital_source_types: list[str]


class SearchSection(SourceSection):
    status: Status | None
    result: str
    candidates: list[Candidate]
    set_aside: list[Candidate]
    """Those that fit, but are not trusted."""


class FingerprintSection(SearchSection):
    result: FingerprintResult
    codes: list[str]
    """The content's ISCC units."""


class MarkResult(View):
    alg: str
    result: WatermarkResult
    value: str | None
    """As decoded, in hex."""
    key_name: str | None
    ranges: Ranges


class WatermarkSection(SearchSection):
    """The result is that of the mark which fares worst."""

    result: WatermarkResult
    marks: list[MarkResult]


class ResizedSection(SourceSection):
    """The picture is a resized copy, and its original stands on the same site."""

    status: Status | None
    original: str
    """Its address or path."""
    distance: Count
    """In how many bits their fingerprints differ."""
    origin: Origin
    """What the original says, and on what evidence."""
    signer: C2paSigner | None


class LabelledPicture(View):
    address: str
    """As the page writes it. It may be empty."""
    alt: str


class LabelEntry(View):
    kind: LabelKind
    where: str
    """Such as XMP DigitalSourceType."""
    says: LabelSays
    value: str | None
    """The standard's own term. Never a prompt."""
    tool: str | None
    ranges: Ranges
    picture: LabelledPicture | None = None
    """The picture that a page says this of."""


class LabelsSection(SourceSection):
    """What the content says about its own making, with no signature."""

    status: Literal["partial_provenance"] | None
    """Null where another source gave one."""
    ai: Ai | None
    tool: str | None
    entries: list[LabelEntry]
    ranges: Ranges
    """The text that is labelled as AI and has no signature."""
