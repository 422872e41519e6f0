"""The report's `attestation` section, and how it reads to a person."""

from typing import get_args

from aicpm._core import b64
from aicpm._core.codes import AttestationVerdict
from aicpm._core.conditions import all_that_apply, first_that_applies
from aicpm._core.report import Finding, Notice
from aicpm._core.sections import Ai, AttestationSection
from aicpm._core.sections import Evidence as Strength
from aicpm._core.signatures import fingerprint
from aicpm._core.status import Status
from aicpm._display.answers import MADE, PARTLY_MADE, Statement, confirmed_by, headline_of
from aicpm._display.cards import Card, card
from aicpm._sources.attestation import wording
from aicpm._sources.attestation.evidence import DISTRUSTED, Evidence, Level

_STATUSES: dict[AttestationVerdict, Status] = {
    "invalid": "manifest_tampered",
    "differs": "manifest_tampered",
    "other_content": "manifest_tampered",
    "revoked": "revoked",
    "expired": "expired",
    "mismatch": "trust_list_miss",
    "other_issuer": "trust_list_miss",
    "registered": "trust_list_miss",
    "self_asserted": "trust_list_miss",
    "pinned": "verified_manifest_intact",
}


def to_finding(evidence: Evidence) -> Finding:
    verdict = _verdict(evidence)
    status = _STATUSES.get(verdict, "partial_provenance")
    is_sound = verdict in ("pinned", "registered", "self_asserted")
    # Anyone can link to a sound attestation, so a link never verifies the page.
    gives_way = evidence.is_only_linked and (is_sound or verdict not in _STATUSES)
    status = "partial_provenance" if gives_way else status
    phrase, explanation = wording.VERDICTS[verdict]
    has_match = evidence.content == "match"
    proves = {
        wording.PROVES_RECORD: is_sound,
        wording.PROVES_PINNED: verdict == "pinned",
        wording.PROVES_CONTENT.get(evidence.matched_field, ""): is_sound and has_match,
        wording.PROVES_SERVER: verdict == "server_confirms",
    }
    does_not_prove = {
        wording.NOT_ISSUER: verdict != "pinned",
        wording.NOT_CONTENT: not has_match,
        wording.NOT_REST: has_match and evidence.is_only_linked,
        wording.NOT_MODEL: True,
    }
    section = AttestationSection(
        status=status,
        verdict=verdict,
        explanation=explanation,
        attestation_id=evidence.attestation_id,
        level=evidence.level and get_args(Level).index(evidence.level) + 1,
        level_name=evidence.level,
        still_trusts=_still_trusts(evidence),
        signature=evidence.signature,
        server_signature_valid=evidence.server_signature_valid,
        statement=evidence.statement,
        mismatches=evidence.mismatches,
        domain=evidence.stated_domain if verdict == "other_issuer" else evidence.domain,
        key=b64.encode_url(evidence.key) if evidence.key else None,
        key_fingerprint=fingerprint(evidence.key) if evidence.key else None,
        key_trust=evidence.key_trust,
        content=evidence.content,
        matched_field=evidence.matched_field,
        content_note=evidence.content_note,
        sealed=evidence.sealed,
        error=evidence.error_code,
        hosts=evidence.hosts,
        proves=all_that_apply(proves),
        does_not_prove=all_that_apply(does_not_prove),
    )
    message = f"The attestation could not be fully checked: {evidence.error}."
    return Finding.of(
        "attestation",
        section,
        status,
        badge=[f"Attestation: {'linked' if gives_way and is_sound else phrase}"],
        developer_explanation=f"Attestation level: {evidence.level}; verdict: {verdict}.",
        warnings=[Notice(code="attestation_error", message=message)] if evidence.error else [],
        gives_way=gives_way,
    )


def _verdict(evidence: Evidence) -> AttestationVerdict:
    is_signed = evidence.signature == "valid"
    conditions: dict[AttestationVerdict, object] = {
        "invalid": evidence.signature == "invalid",
        "differs": evidence.mismatches,
        "other_content": is_signed and evidence.content == "mismatch",
        "other_issuer": evidence.is_from_another_issuer and evidence.key_trust not in DISTRUSTED,
        evidence.key_trust or "self_asserted": is_signed or evidence.key_trust in DISTRUSTED,
        "not_asked": evidence.hosts,
        "unchecked": evidence.error,
        "server_denies": evidence.content == "mismatch" or evidence.server_signature_valid is False,
    }
    return first_that_applies(conditions) or "server_confirms"


def _still_trusts(evidence: Evidence) -> str | None:
    if evidence.signature == "valid":
        return wording.TRUSTS_FOR_KEY.get(evidence.key_trust, wording.TRUSTS_RECORD)
    return wording.TRUSTS_AT_LEVEL.get(evidence.level)


def describe(section: AttestationSection) -> list[Card]:
    statement = section.statement
    model = " ".join(
        statement[n] for n in ("model_provider", "model_name", "model_version") if n in statement
    )
    matched = f"Matches the attested {str(section.matched_field).removesuffix('_hash')}"
    content = {"match": matched, "mismatch": "Matches no attested hash"}.get(section.content)
    facts = [
        ("Result", wording.VERDICTS[section.verdict][0].capitalize()),
        ("Id", section.attestation_id),
        ("Level", section.level and f"{section.level} of 5, {section.level_name}"),
        ("Still trusts", section.still_trusts),
        (
            "Issuer",
            section.domain
            and section.domain + ("" if section.key_trust == "pinned" else " (not confirmed)"),
        ),
        ("Model", model),
        ("Time", statement.get("created_at")),
        ("Fingerprint", section.key_fingerprint),
        ("Content", content and ", ".join(filter(None, (content, section.content_note)))),
        ("Differs in", ", ".join(section.mismatches)),
        ("Sealed", section.sealed and "Yes. Its retention has ended, and its proof still works"),
    ]
    return [card("Invoance attestation", facts, section.hosts)]


def statements(section: AttestationSection) -> list[Statement]:
    verdict, is_output = section.verdict, section.matched_field == "output_hash"
    is_verified = section.status == "verified_manifest_intact"
    strength: Strength = "confirmed" if is_verified else "signed"
    if verdict not in ("pinned", "registered", "self_asserted", "expired"):
        strength = "unsigned"
    is_alarm = section.status in ("manifest_tampered", "revoked") or section.key_trust == "mismatch"
    caveat, detail = wording.FOR_A_READER.get(verdict) or wording.VERDICTS[verdict]
    stated = Statement(
        wording.HEADLINE,
        confirmed_by(section.domain) if is_verified else detail,
        evidence=strength,
        caveat=None if is_verified else caveat,
        is_alarm=is_alarm,
    )
    if section.content != "match" or not is_output:
        return [stated]
    # A page that only links to it has the attested text as one of its parts.
    is_part = strength == "signed" and section.status == "partial_provenance"
    made, tool = PARTLY_MADE if is_part else MADE["generated"], section.statement.get("model_name")
    ai: Ai = "edited" if is_part else "generated"
    return [stated._replace(headline=headline_of(made, strength, tool), ai=ai, tool=tool)]
