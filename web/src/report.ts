// Generated from Python's types by `python -m tools.types`.

/** The result of a verification. `report.schema.json` describes each field. */
export interface Report {
  report_version: 1;
  status: Status;
  /** The fixed band of the status, never a score. */
  confidence: Confidence;
  /** The one-line result, such as "AI: 72.5% • edited". */
  badge: string;
  /** Whether AI made it and who says so, from whichever source knows. */
  origin: Origin;
  user_explanation: string;
  developer_explanation: string;
  proves: string[];
  does_not_prove: string[];
  warnings: Notice[];
  aicpm: AicpmSection;
  c2pa?: C2paSection;
  app?: AppSection;
  attestation?: AttestationSection;
  trstd?: TrstdSection;
  watermark?: WatermarkSection;
  fingerprint?: FingerprintSection;
  anchor?: AnchorSection;
  labels?: Labels;
  resized?: ResizedSection;
}

/** In order of precedence: a failure in one source outranks success in another. */
export type Status =
  | "error"
  | "manifest_tampered"
  | "revoked"
  | "expired"
  | "ingredient_chain_broken"
  | "ocsp_unavailable"
  | "trust_list_miss"
  | "partial_provenance"
  | "multiple_candidates"
  | "anchor_not_found"
  | "fingerprint_match_only"
  | "watermark_only"
  | "anchor_confirmed"
  | "verified_manifest_and_watermark_match"
  | "verified_manifest_intact"
  | "no_provenance";

export type Confidence = "high" | "medium" | "low" | "none";

/** Whether AI made it, and on what evidence. All three are null where nothing says so. */
export interface Origin {
  /** Edited where AI changed or made only a part. */
  ai: Ai | null;
  evidence: Evidence | null;
  /** The product, as a reader knows it. */
  tool: string | null;
}

export type Ai = "generated" | "edited";

/** From the strongest to the weakest. */
export type Evidence = "confirmed" | "signed" | "unsigned";

export interface Notice {
  code: WarningCode;
  message: string;
  /** The words that it is about, counted as a chunk's are. */
  ranges?: [number, number][];
}

export type WarningCode =
  | "altered_presentation"
  | "not_shown"
  | "not_judged"
  | "adapted"
  | "not_loaded"
  | "malformed_manifest"
  | "conflicting_manifests"
  | "unsupported_version"
  | "interrupted"
  | "unsigned_record"
  | "malformed_hint"
  | "wrong_original"
  | "changes_not_shown"
  | "excerpt"
  | "lookalike_name"
  | "no_document"
  | "orphan_marker"
  | "translated_page"
  | "unknown_field"
  | "unread_manifest"
  | "blocked_requests"
  | "cut_short"
  | "empty_input"
  | "feed"
  | "guessed_format"
  | "pictures_not_checked"
  | "provenance_lost"
  | "stream_segment"
  | "text_not_read"
  | "uncertain_encoding"
  | "unexpected_format"
  | "unread_format"
  | "unlabelled_picture"
  | "original_unread"
  | "c2pa_content_excluded"
  | "c2pa_ingredient_failure"
  | "c2pa_ingredient_unlisted"
  | "c2pa_metadata_excluded"
  | "c2pa_partly_shown"
  | "c2pa_parts_removed"
  | "c2pa_revocation_unknown"
  | "c2pa_segments_missing"
  | "c2pa_unchecked"
  | "anchor_weak_hash"
  | "anchored_after_key_end"
  | "signed_after_anchor"
  | "app_invalid_metadata"
  | "attestation_error"
  | "label_conflict"
  | "label_unread"
  | "search_incomplete"
  | "watermark_unread";

export interface AicpmSection {
  manifest: ManifestState;
  reason: Rejection | null;
  text_source: "markup" | "rendered" | "manifest";
  summary: Summary;
  key_sources: KeySource[];
  chunks: Chunk[];
}

export type ManifestState = "found" | "rejected" | "missing" | "absent";

export type Rejection = "malformed_manifest" | "conflicting_manifests" | "unsupported_version";

export interface Summary {
  verified_chunks: number;
  edited_chunks: number;
  invalid_chunks: number;
  unverifiable_chunks: number;
  scope: "article" | "main" | "body";
  total_chars: number;
  ai_percent: number;
  /** The AI share of the whole page, whatever the scope. */
  page_percent: number;
  verified_percent: number;
  edited_percent: number;
  unattributed_percent: number;
  /** Providers that have a verified chunk. */
  providers: number;
}

/** A key that is pinned because its provider's list has it, or that the list lacks. */
export interface KeySource {
  provider_id: string;
  key: string;
  listed: boolean;
  host: string;
  is_own_domain: boolean;
  fetched_at: string;
}

export interface Chunk {
  id: string | null;
  state: ChunkState;
  reason: Reason | null;
  explanation: string;
  provider_id: string | null;
  model_id: string | null;
  timestamp: string | null;
  key_id: string | null;
  /** The public key, in base64url. */
  key: string | null;
  key_fingerprint: string | null;
  /** Null when there is no key to look up. */
  key_trust: KeyTrust | null;
  /** What the signature covers. Null unless verified. */
  signed: "metadata" | "hash" | null;
  /** Verified, with typesetting as the only difference. */
  typeset: boolean;
  /** Start and end of each part, in code points of the document's canonical text. */
  ranges: [number, number][];
  warnings: Notice[];
  /** For an edited chunk whose signed original is given: the word diff. */
  changes?: Change[];
  /** With `changes`: how much of the original still stands. */
  kept_percent?: number;
}

export type ChunkState = "verified" | "edited" | "invalid" | "unverifiable";

/** Why a chunk is edited, invalid or unverifiable. */
export type Reason =
  | "typography_only"
  | "hash_mismatch"
  | "payload_mismatch"
  | "bad_signature"
  | "malformed_chunk"
  | "duplicate_id"
  | "unknown_provider"
  | "unknown_key"
  | "ambiguous_key"
  | "unsupported_algorithm"
  | "malformed_key"
  | "weak_key"
  | "not_rendered"
  | "search_budget"
  | "text_not_found"
  | "text_not_read"
  | "damaged_link"
  | "oversized_link"
  | "unsupported_link";

export type KeyTrust = "pinned" | "self_asserted" | "mismatch" | "revoked" | "expired";

export interface Change {
  range: [number, number];
  removed: string;
  added: string;
}

/** The manifest store with the worst status. Any more are in `others`. */
export interface C2paSection extends Section {
  /** The active manifest's label. */
  manifest_id?: string | null;
  signer?: C2paSigner | null;
  /** The list that confirms the signer. `own` is an anchor that the user added. */
  signer_list?: SignerList | null;
  /** Only C2PA's legacy list has the signer's anchor. */
  legacy_anchor?: boolean;
  generator?: string | null;
  /** From a timestamp whose signature holds. */
  time?: string | null;
  time_trusted?: boolean;
  revocation?: "good" | "revoked" | "unknown";
  ai_declared: boolean;
  ai_disclosure?: boolean;
  disclosures?: C2paDisclosure[];
  digital_source_types?: string[];
  actions?: C2paAction[];
  soft_bindings?: SoftBinding[];
  ingredients?: C2paIngredient[];
  status?: Status;
  verdict?: C2paVerdict;
  /** Null when the content could not be checked. */
  validation_state: C2paState | null;
  /** The active manifest's failure codes. */
  failures: string[];
  carrier?: C2paCarrier;
  /** No anchor is trusted, and C2PA's lists might confirm the signer. */
  lists_missing: boolean;
  /** The address that the content gives for it. */
  remote_manifest?: string | null;
  ranges?: [number, number][];
  origin?: Origin;
  /** A signature holds over this content, whoever made it. */
  unchanged?: boolean;
  history?: C2paStep[];
  identities?: C2paIdentity[];
  unchecked?: string[];
  warnings?: Notice[];
  /** Only for fragmented video or sound. */
  stream?: C2paStream | null;
  others?: C2paStore[];
}

export interface C2paSigner {
  name: string | null;
  organization: string | null;
  issuer: string | null;
  algorithm: string;
  not_before: string;
  not_after: string;
  fingerprint: string;
}

/** Where a signer's anchor comes from. Of several, the first counts. */
export type SignerList = "official" | "iptc" | "own" | "legacy";

/** A c2pa.ai-disclosure assertion. */
export interface C2paDisclosure {
  model_type: string | null;
  model_name: string | null;
  model_identifier: string | null;
  human_oversight: string | null;
}

export interface C2paAction {
  action: string | null;
  software_agent: string | null;
  when: string | null;
  digital_source_type: string | null;
  description: string | null;
}

/** A watermark or fingerprint that a manifest declares, with its values in hex. */
export interface SoftBinding {
  alg: string;
  values: string[];
}

export interface C2paIngredient {
  title: string | null;
  relationship: string | null;
  depth: number;
  has_manifest: boolean;
  signer: string | null;
  failures: string[];
  ai_declared: boolean;
  digital_source_types: string[];
  /** What its user saw, in it or below it. */
  recorded_failures: string[];
}

export type C2paVerdict =
  | "trusted"
  | "untrusted"
  | "changed"
  | "invalid"
  | "unfit"
  | "revoked"
  | "expired"
  | "ingredient"
  | "no_revocation"
  | "partly"
  | "no_lists"
  | "altered"
  | "not_shown"
  | "not_judged"
  | "unchecked"
  | "incomplete";

export type C2paState = "Trusted" | "Valid" | "Invalid";

export type C2paCarrier =
  "image" | "video" | "audio" | "pdf" | "text" | "html" | "structured_text" | "sidecar" | "other";

/** The content as it was last signed, or one of its ingredients. */
export interface C2paStep {
  depth: number;
  title: string | null;
  relationship: string | null;
  /** Confirmed signers lead from the unchanged content to this step. */
  link_confirmed: boolean;
  /** `detached` is a confirmed signer's step without that link. */
  standing: Standing;
  signer: string | null;
  signer_list: SignerList | null;
  tool: string | null;
  time: string | null;
  time_trusted: boolean;
  actions: C2paAction[];
  ai_declared: boolean;
  capture: C2paCapture | null;
  /** The SHA-256 of a signed thumbnail. */
  thumbnail: string | null;
  thumbnail_confirmed: boolean;
}

export type Standing = "confirmed" | "detached" | "signed" | "invalid" | "unchecked" | "unsigned";

/** What a step's signed metadata says of the taking, in the file's own words. */
export interface C2paCapture {
  device: string | null;
  time: string | null;
  author: string | null;
  /** Null unless places were asked for. */
  place: string | null;
  has_place: boolean;
  /** The facts that the signer only passed on, and does not vouch for. */
  gathered: CaptureFact[];
}

export type CaptureFact = "device" | "time" | "author" | "place";

/** A CAWG identity assertion. Unless the verdict is `confirmed`, its names are only stated. */
export interface C2paIdentity {
  label: string;
  kind: IdentityKind | null;
  verdict: IdentityVerdict;
  /** CAWG's status codes, successes too. */
  codes: IdentityCode[];
  name: string | null;
  organization: string | null;
  /** The certificate's issuer, or the aggregator's DID. */
  issuer: string | null;
  listed_in: SignerList | null;
  roles: string[];
  /** The labels of the assertions that it signs. */
  covers: string[];
  claims: IdentityClaim[];
  /** Where its issuer's keys are, if they were needed and not asked for. */
  host_to_ask: string | null;
}

export type IdentityKind = "x509" | "aggregation";

export type IdentityVerdict =
  "confirmed" | "unconfirmed" | "invalid" | "revoked" | "expired" | "unchecked";

export type IdentityCode =
  | "cawg.ica.credential_valid"
  | "cawg.ica.did_unavailable"
  | "cawg.ica.did_unsupported_method"
  | "cawg.ica.invalid_alg"
  | "cawg.ica.invalid_content_type"
  | "cawg.ica.invalid_cose_sign1"
  | "cawg.ica.invalid_did_document"
  | "cawg.ica.invalid_issuer"
  | "cawg.ica.invalid_verifiable_credential"
  | "cawg.ica.revocation.unsupported"
  | "cawg.ica.signature_mismatch"
  | "cawg.ica.signer_payload.mismatch"
  | "cawg.ica.time_stamp.invalid"
  | "cawg.ica.time_stamp.validated"
  | "cawg.ica.untrusted_issuer"
  | "cawg.ica.valid_from.invalid"
  | "cawg.ica.valid_from.missing"
  | "cawg.ica.valid_until.invalid"
  | "cawg.ica.verified_identities.invalid"
  | "cawg.ica.verified_identities.missing"
  | "cawg.identity.assertion.duplicate"
  | "cawg.identity.assertion.mismatch"
  | "cawg.identity.cbor.invalid"
  | "cawg.identity.credential_revoked"
  | "cawg.identity.hard_binding_incorrect"
  | "cawg.identity.hard_binding_missing"
  | "cawg.identity.network_traffic_blocked"
  | "cawg.identity.pad.invalid"
  | "cawg.identity.sig_type.unknown"
  | "cawg.identity.trusted"
  | "cawg.identity.well-formed"
  | "cawg.x509.algorithm.unsupported"
  | "cawg.x509.credential.trusted"
  | "cawg.x509.credential.untrusted"
  | "cawg.x509.ocsp.inaccessible"
  | "cawg.x509.ocsp.not_revoked"
  | "cawg.x509.signature.mismatch"
  | "cawg.x509.signature.outside_validity"
  | "cawg.x509.signature.validated";

/** One thing that an aggregator says it checked, such as an account. */
export interface IdentityClaim {
  type: string;
  value: string | null;
  provider: string | null;
  verified_at: string;
}

export interface C2paStream {
  tracks: number;
  /** How many segments the signature covers, in all tracks. */
  signed: number;
  /** How many of those were not given. */
  missing: number;
  /** Those that were given, in that order. */
  segments: C2paSegment[];
}

export interface C2paSegment {
  /** Null for a fragment of the input itself, and for a segment that was given as bytes. */
  file: string | null;
  track: number | null;
  /** Its place in the track, from 1, as its own proof states it. */
  number: number | null;
  result: SegmentResult;
}

export type SegmentResult = "verified" | "changed" | "out_of_order" | "other_track" | "unsigned";

export interface C2paStore extends Section {
  /** The active manifest's label. */
  manifest_id: string | null;
  signer: C2paSigner | null;
  /** The list that confirms the signer. `own` is an anchor that the user added. */
  signer_list: SignerList | null;
  /** Only C2PA's legacy list has the signer's anchor. */
  legacy_anchor: boolean;
  generator: string | null;
  /** From a timestamp whose signature holds. */
  time: string | null;
  time_trusted: boolean;
  revocation: "good" | "revoked" | "unknown";
  ai_declared: boolean;
  ai_disclosure: boolean;
  disclosures: C2paDisclosure[];
  digital_source_types: string[];
  actions: C2paAction[];
  soft_bindings: SoftBinding[];
  ingredients: C2paIngredient[];
  status: Status;
  verdict: C2paVerdict;
  /** Null when the content could not be checked. */
  validation_state: C2paState | null;
  /** The active manifest's failure codes. */
  failures: string[];
  carrier: C2paCarrier;
  /** No anchor is trusted, and C2PA's lists might confirm the signer. */
  lists_missing: boolean;
  /** The address that the content gives for it. */
  remote_manifest: string | null;
  ranges: [number, number][];
  origin: Origin;
  /** A signature holds over this content, whoever made it. */
  unchanged: boolean;
  history: C2paStep[];
  identities: C2paIdentity[];
  unchecked: string[];
  warnings: Notice[];
  /** Only for fragmented video or sound. */
  stream: C2paStream | null;
}

export interface AppSection extends Section {
  status?: Status;
  found_in?: "json" | "file" | "headers" | "link" | "user";
  /** As found: unsigned, and possibly malformed. */
  metadata?: Record<string, unknown>;
  problems?: string[];
  content_hash?: "match" | "mismatch" | "absent" | "no_content";
  hash_spelling?: string | null;
  link?: AppStep | null;
  lookup?: AppLookup | null;
  match?: AppMatch | null;
}

export interface AppStep {
  result: LookupResult;
  host: string | null;
  error: string | null;
}

export type LookupResult = "found" | "not_found" | "could_not_ask" | "not_asked";

export interface AppLookup {
  result: LookupResult;
  host: string | null;
  error: string | null;
  record: Record<string, unknown> | null;
  disagreements: AppDisagreement[];
}

export interface AppDisagreement {
  field: string;
  content: unknown;
  server: unknown;
}

export interface AppMatch {
  result: LookupResult;
  host: string | null;
  error: string | null;
  content_hash: string;
  generation_ids: string[];
}

export interface AttestationSection extends Section {
  status?: Status;
  verdict?: AttestationVerdict;
  attestation_id?: string | null;
  level?: number | null;
  level_name?: "hash" | "payload" | "raw" | "signature" | "public" | null;
  still_trusts?: string | null;
  signature?: "valid" | "invalid" | "unchecked";
  server_signature_valid?: boolean | null;
  /** The signed fields if the signature is valid, and otherwise unsigned ones. */
  statement?: Record<string, string>;
  mismatches?: string[];
  domain?: string | null;
  key?: string | null;
  key_fingerprint?: string | null;
  key_trust?: KeyTrust | "registered" | null;
  content?: "match" | "mismatch" | "not_given";
  matched_field?: AttestedField | null;
  content_note?: string | null;
  sealed?: boolean;
  error?: string | null;
}

export type AttestationVerdict =
  | "pinned"
  | "registered"
  | "self_asserted"
  | "mismatch"
  | "revoked"
  | "expired"
  | "invalid"
  | "differs"
  | "other_content"
  | "other_issuer"
  | "server_confirms"
  | "server_denies"
  | "not_asked"
  | "unchecked";

export type AttestedField = "output_hash" | "input_hash" | "payload_hash";

export interface TrstdSection extends Section {
  result?: TrstdResult;
  error?: string | null;
  authority?: string | null;
  entity_id?: string | null;
  url?: string | null;
  context?: string | null;
  entity_status?: "verified" | "lapsed" | "revoked" | "pending" | null;
  timestamp?: string | null;
  expires?: string | null;
  signals?: Record<string, unknown>[];
  assessment?: Record<string, unknown> | null;
  from_cache?: boolean;
  escalate?: boolean;
}

export type TrstdResult =
  | "signed"
  | "not_asked"
  | "not_allowed"
  | "discovery_failed"
  | "request_failed"
  | "trust_unknown"
  | "refused";

/** The result is that of the mark which fares worst. */
export interface WatermarkSection extends Search {
  marks?: MarkResult[];
}

/** The first that applies to any mark speaks for the content. */
export type WatermarkResult =
  | "conflict"
  | "transplanted"
  | "untraced"
  | "several"
  | "traced"
  | "match"
  | "unconfirmed_match"
  | "undeclared"
  | "not_found"
  | "not_checked"
  | "unread";

/** A signed original. */
export interface Candidate {
  /** A file of the catalogue, or a host. */
  found_in: string;
  /** In bits of 256, as measured here. */
  distance: number;
  manifest_id?: string | null;
  verdict?: C2paVerdict;
  signer?: C2paSigner | null;
  generator?: string | null;
  time?: string | null;
  ai_declared: boolean;
  origin?: Origin;
  digital_source_types?: string[];
}

export interface MarkResult {
  alg: string;
  result: WatermarkResult;
  /** As decoded, in hex. */
  value: string | null;
  key_name: string | null;
  ranges: [number, number][];
}

export interface FingerprintSection extends Search {
  /** The content's ISCC units. */
  codes?: string[];
}

export type FingerprintResult =
  "one" | "several" | "skipped" | "not_asked" | "untrusted" | "incomplete" | "none";

/** An OpenTimestamps proof. Its status replaces only `no_provenance`. */
export interface AnchorSection extends Section {
  status?: AnchorStatus | null;
  result: AnchorResult;
  reason?: AnchorReason | null;
  covers?: "file" | "manifest" | null;
  /** The block's own time. */
  time: string | null;
  height?: number | null;
  block_hash?: string | null;
  /** Who gave the block's header. */
  trusted?: string | null;
  calendars?: string[];
  keys?: AnchoredKey[];
}

export type AnchorStatus = "anchor_confirmed" | "anchor_not_found";

export type AnchorResult = "confirmed" | "not_found" | "unchecked";

export type AnchorReason =
  | "no_answer"
  | "bad_header"
  | "no_header"
  | "too_much_work"
  | "unsupported"
  | "pending"
  | "other_block"
  | "other_content"
  | "malformed_proof";

/** A signing key under the anchor that has an end date. */
export interface AnchoredKey {
  name: string;
  key_id: string | null;
  not_after: string;
  anchor_precedes: boolean;
}

/** What the content says about its own making, with no signature. */
export interface Labels extends Section {
  /** Null where another source gave one. */
  status?: "partial_provenance" | null;
  ai?: Ai | null;
  tool?: string | null;
  entries: LabelEntry[];
  /** The text that is labelled as AI and has no signature. */
  ranges?: [number, number][];
}

export interface LabelEntry {
  kind: LabelKind;
  /** Such as XMP DigitalSourceType. */
  where: string;
  says: LabelSays;
  /** The standard's own term. Never a prompt. */
  value: string | null;
  tool: string | null;
  ranges: [number, number][];
  /** The picture that a page says this of. */
  picture?: LabelledPicture;
}

export type LabelKind = "iptc" | "aigc" | "generator" | "ai-disclosure" | "schema.org";

export type LabelSays = "generated" | "edited" | "possibly_ai" | "not_ai";

export interface LabelledPicture {
  /** As the page writes it. It may be empty. */
  address: string;
  alt: string;
}

/** The picture is a resized copy, and its original stands on the same site. */
export interface ResizedSection extends Section {
  status: Status | null;
  /** Its address or path. */
  original: string;
  /** In how many bits their fingerprints differ. */
  distance: number;
  /** What the original says, and on what evidence. */
  origin: Origin;
  signer: C2paSigner | null;
}

/** What each further source has. */
export interface Section extends Record<string, unknown> {
  explanation: string;
  /** Who a lookup would ask. */
  hosts: string[];
  proves: string[];
  does_not_prove: string[];
}

export interface Search extends Section {
  status?: Status | null;
  result: string;
  candidates: Candidate[];
  /** Those that fit, but are not trusted. */
  set_aside?: Candidate[];
}
