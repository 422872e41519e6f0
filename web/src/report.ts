/** The report and the embed's API. Shipped as `aicpm.d.ts`; `report.schema.json` has the details. */

export type Status =
  | "verified_manifest_and_watermark_match"
  | "verified_manifest_intact"
  | "anchor_confirmed"
  | "watermark_only"
  | "fingerprint_match_only"
  | "multiple_candidates"
  | "partial_provenance"
  | "no_provenance"
  | "manifest_tampered"
  | "revoked"
  | "expired"
  | "trust_list_miss"
  | "ocsp_unavailable"
  | "ingredient_chain_broken"
  | "anchor_not_found"
  | "error";

export type ChunkState = "verified" | "edited" | "invalid" | "unverifiable";
export type KeyTrust = "pinned" | "self_asserted" | "mismatch" | "revoked" | "expired";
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
  | "text_not_found";
export type Rejection = "malformed_manifest" | "conflicting_manifests" | "unsupported_version";
/** Later releases may add to these. */
export type WarningCode =
  | "altered_presentation"
  | "not_shown"
  | "not_judged"
  | "malformed_manifest"
  | "conflicting_manifests"
  | "unsupported_version"
  | "adapted"
  | "not_loaded"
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
  | "empty_input"
  | "feed"
  | "guessed_format"
  | "pictures_not_checked"
  | "provenance_lost"
  | "stream_segment"
  | "text_not_read"
  | "uncertain_encoding"
  | "unexpected_format"
  | "c2pa_content_excluded"
  | "c2pa_ingredient_failure"
  | "c2pa_ingredient_unlisted"
  | "c2pa_metadata_excluded"
  | "c2pa_partly_shown"
  | "c2pa_parts_removed"
  | "c2pa_revocation_unknown"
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

export interface Notice {
  code: WarningCode;
  message: string;
  /** The words that it is about. */
  ranges?: [start: number, end: number][];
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
  key: string | null;
  key_fingerprint: string | null;
  key_trust: KeyTrust | null;
  signed: "metadata" | "hash" | null;
  /** Verified, with typesetting as the only difference. */
  typeset: boolean;
  /** In code points of the document's canonical text. */
  ranges: [start: number, end: number][];
  warnings: Notice[];
  /** For an edited chunk whose signed original is given. */
  changes?: { range: [start: number, end: number]; removed: string; added: string }[];
  kept_percent?: number;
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
  providers: number;
}

/** A further source's section. It is present only where that source was found. */
export interface Section {
  explanation: string;
  proves: string[];
  does_not_prove: string[];
  /** Who a lookup would ask. */
  hosts: string[];
  [field: string]: unknown;
}

/** A search for signed originals. */
export interface Search extends Section {
  result: string;
  candidates: { found_in: string; distance: number; ai_declared: boolean }[];
}

/** Whether AI made it, and who says so. All three are null where nothing says that it did. */
export interface Origin {
  ai: "generated" | "edited" | null;
  evidence: "confirmed" | "signed" | "unsigned" | null;
  tool: string | null;
}

export interface Labels extends Section {
  entries: {
    kind: "iptc" | "aigc" | "generator" | "ai-disclosure" | "schema.org";
    where: string;
    says: "generated" | "edited" | "possibly_ai" | "not_ai";
    value: string | null;
    tool: string | null;
    ranges: [start: number, end: number][];
  }[];
}

export interface Report {
  report_version: 1;
  status: Status;
  confidence: "high" | "medium" | "low" | "none";
  badge: string;
  origin: Origin;
  user_explanation: string;
  developer_explanation: string;
  proves: string[];
  does_not_prove: string[];
  warnings: Notice[];
  aicpm: {
    manifest: "found" | "rejected" | "missing" | "absent";
    reason: Rejection | null;
    text_source: "markup" | "rendered" | "manifest";
    summary: Summary;
    key_sources: KeySource[];
    chunks: Chunk[];
  };
  c2pa?: Section & {
    validation_state: "Trusted" | "Valid" | "Invalid" | null;
    failures: string[];
    ai_declared: boolean;
    lists_missing: boolean;
  };
  app?: Section;
  attestation?: Section;
  trstd?: Section;
  anchor?: Section & { result: "confirmed" | "not_found" | "unchecked"; time: string | null };
  fingerprint?: Search;
  watermark?: Search;
  labels?: Labels;
}

/** A line of `aicpm sign`'s output, or an item of a signing proxy's `aicpm_records`. */
export interface ChunkRecord {
  record_version: 1;
  provider: { provider_id: string; key_id: string; public_key_b64u: string };
  chunk: { id: string; [field: string]: unknown };
  text?: string;
}

declare global {
  interface Window {
    aicpm: {
      /** Verifies the page as it stands now. Rejects if the verifier cannot run. */
      verify(): Promise<Report>;
      /** Copies the element's text, with the records of its verified passages. Call it in a click. */
      copy(element: Element): Promise<{ records: number }>;
      /** Adds records whose text is on the page. They go again when `answer` leaves it. */
      addRecords(records: readonly ChunkRecord[], answer?: Element): Promise<void>;
    };
  }
  interface DocumentEventMap {
    "aicpm:report": CustomEvent<Report>;
    "aicpm:error": CustomEvent<{ message: string }>;
  }
}
