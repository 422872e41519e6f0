"""The closed sets of codes in a report, apart from its status. `docs/report.md` explains each."""

from typing import Literal

ChunkState = Literal["verified", "edited", "invalid", "unverifiable"]
PassageState = Literal[ChunkState, "labelled"]
"""A labelled passage has no signature, only the page's word."""
LinkFault = Literal["damaged_link", "oversized_link", "unsupported_link"]
"""Why a signature link cannot be read."""
Reason = Literal[
    "typography_only", "hash_mismatch",
    "payload_mismatch", "bad_signature",
    "malformed_chunk", "duplicate_id", "unknown_provider", "unknown_key", "ambiguous_key",
    "unsupported_algorithm", "malformed_key", "weak_key", "not_rendered", "search_budget",
    "text_not_found", "text_not_read", LinkFault,
]  # fmt: skip
"""Why a chunk is edited, invalid or unverifiable."""
ManifestState = Literal["found", "rejected", "missing", "absent"]
Rejection = Literal["malformed_manifest", "conflicting_manifests", "unsupported_version"]

PresentationWarning = Literal["altered_presentation", "not_shown", "not_judged"]
"""A passage may not be shown as it was signed."""
PassageNote = Literal[PresentationWarning, "adapted", "not_loaded"]
"""It names a passage better than its state does."""
WarningCode = Literal[
    PassageNote,
    Rejection,
    # About one chunk
    "interrupted", "unsigned_record", "malformed_hint", "wrong_original", "changes_not_shown",
    # About the manifest
    "excerpt", "lookalike_name", "no_document", "orphan_marker", "translated_page",
    "unknown_field", "unread_manifest",
    # About the input
    "blocked_requests", "cut_short", "empty_input", "feed", "guessed_format",
    "pictures_not_checked", "provenance_lost", "stream_segment", "text_not_read",
    "uncertain_encoding", "unexpected_format", "unread_format", "unlabelled_picture",
    "original_unread",
    # From further sources
    "c2pa_content_excluded", "c2pa_ingredient_failure", "c2pa_ingredient_unlisted",
    "c2pa_metadata_excluded", "c2pa_partly_shown", "c2pa_parts_removed",
    "c2pa_revocation_unknown", "c2pa_segments_missing", "c2pa_unchecked",
    "anchor_weak_hash", "anchored_after_key_end", "signed_after_anchor",
    "app_invalid_metadata", "attestation_error", "label_conflict", "label_unread",
    "search_incomplete", "watermark_unread",
]  # fmt: skip

C2paVerdict = Literal[
    "trusted", "untrusted", "changed", "invalid", "unfit", "revoked", "expired", "ingredient",
    "no_revocation", "partly", "no_lists", "altered", "not_shown", "not_judged", "unchecked",
    "incomplete",
]  # fmt: skip
SegmentResult = Literal["verified", "changed", "out_of_order", "other_track", "unsigned"]
C2paState = Literal["Trusted", "Valid", "Invalid"]
SignerList = Literal["official", "iptc", "own", "legacy"]
"""Where a signer's anchor comes from. Of several, the first counts."""
IdentityKind = Literal["x509", "aggregation"]
IdentityVerdict = Literal["confirmed", "unconfirmed", "invalid", "revoked", "expired", "unchecked"]
IdentityCode = Literal[
    "cawg.ica.credential_valid", "cawg.ica.did_unavailable", "cawg.ica.did_unsupported_method",
    "cawg.ica.invalid_alg", "cawg.ica.invalid_content_type", "cawg.ica.invalid_cose_sign1",
    "cawg.ica.invalid_did_document", "cawg.ica.invalid_issuer",
    "cawg.ica.invalid_verifiable_credential", "cawg.ica.revocation.unsupported",
    "cawg.ica.signature_mismatch", "cawg.ica.signer_payload.mismatch",
    "cawg.ica.time_stamp.invalid", "cawg.ica.time_stamp.validated", "cawg.ica.untrusted_issuer",
    "cawg.ica.valid_from.invalid", "cawg.ica.valid_from.missing", "cawg.ica.valid_until.invalid",
    "cawg.ica.verified_identities.invalid", "cawg.ica.verified_identities.missing",
    "cawg.identity.assertion.duplicate", "cawg.identity.assertion.mismatch",
    "cawg.identity.cbor.invalid", "cawg.identity.credential_revoked",
    "cawg.identity.hard_binding_incorrect", "cawg.identity.hard_binding_missing",
    "cawg.identity.network_traffic_blocked", "cawg.identity.pad.invalid",
    "cawg.identity.sig_type.unknown", "cawg.identity.trusted", "cawg.identity.well-formed",
    "cawg.x509.algorithm.unsupported", "cawg.x509.credential.trusted",
    "cawg.x509.credential.untrusted", "cawg.x509.ocsp.inaccessible", "cawg.x509.ocsp.not_revoked",
    "cawg.x509.signature.mismatch", "cawg.x509.signature.outside_validity",
    "cawg.x509.signature.validated",
]  # fmt: skip
C2paCarrier = Literal[
    "image", "video", "audio", "pdf", "text", "html", "structured_text", "sidecar", "other"
]
LookupResult = Literal["found", "not_found", "could_not_ask", "not_asked"]
AttestationVerdict = Literal[
    "pinned", "registered", "self_asserted", "mismatch", "revoked", "expired", "invalid", "differs",
    "other_content", "other_issuer", "server_confirms", "server_denies", "not_asked", "unchecked",
]  # fmt: skip
AttestedField = Literal["output_hash", "input_hash", "payload_hash"]
TrstdResult = Literal[
    "signed", "not_asked", "not_allowed", "discovery_failed", "request_failed", "trust_unknown",
    "refused",
]  # fmt: skip
AnchorResult = Literal["confirmed", "not_found", "unchecked"]
AnchorReason = Literal[
    "no_answer", "bad_header", "no_header", "too_much_work", "unsupported", "pending",
    "other_block", "other_content", "malformed_proof",
]  # fmt: skip
AnchorStatus = Literal["anchor_confirmed", "anchor_not_found"]
FingerprintResult = Literal[
    "one", "several", "skipped", "not_asked", "untrusted", "incomplete", "none"
]
WatermarkResult = Literal[
    "conflict", "transplanted", "untraced", "several", "traced", "match", "unconfirmed_match",
    "undeclared", "not_found", "not_checked", "unread",
]  # fmt: skip
"""The first that applies to any mark speaks for the content."""
Standing = Literal["confirmed", "detached", "signed", "invalid", "unchecked", "unsigned"]
CaptureFact = Literal["device", "time", "author", "place"]
