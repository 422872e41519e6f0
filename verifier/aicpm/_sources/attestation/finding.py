"""The report's `attestation` section, and how it reads to a person."""

from typing import get_args

from aicpm._core import b64
from aicpm._core.assessment import Assessment, confirmed_by, headline_of
from aicpm._core.codes import AttestationVerdict
from aicpm._core.conditions import all_that_apply, first_that_applies
from aicpm._core.issues import Issue
from aicpm._core.report import Finding, notices
from aicpm._core.sections import Ai, AttestationSection
from aicpm._core.signatures import fingerprint
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer, capitalised, punctuation, series
from aicpm._messages import attestation as say
from aicpm._sources.attestation.evidence import DISTRUSTED, Evidence, Level

_ISSUES: dict[AttestationVerdict, Issue] = {
    "invalid": Issue.ATTESTATION_INVALID,
    "differs": Issue.ATTESTATION_DIFFERS,
    "other_content": Issue.ATTESTATION_OTHER_CONTENT,
    "revoked": Issue.ATTESTATION_REVOKED,
    "expired": Issue.ATTESTATION_EXPIRED,
    "mismatch": Issue.ATTESTATION_MISMATCH,
    "other_issuer": Issue.ATTESTATION_OTHER_ISSUER,
    "registered": Issue.ATTESTATION_REGISTERED,
    "self_asserted": Issue.ATTESTATION_SELF_ASSERTED,
    "server_confirms": Issue.ATTESTATION_SERVER_CONFIRMS,
    "server_denies": Issue.ATTESTATION_SERVER_DENIES,
    "not_asked": Issue.ATTESTATION_NOT_ASKED,
    "unchecked": Issue.ATTESTATION_UNCHECKED,
    "pinned": Issue.ATTESTATION_PINNED,
}
_SOUND: dict[AttestationVerdict, Issue] = {
    "pinned": Issue.ATTESTATION_LINKED,
    "registered": Issue.ATTESTATION_LINKED_UNCONFIRMED,
    "self_asserted": Issue.ATTESTATION_LINKED_UNCONFIRMED,
}
"""And what each comes to where a page only links to it."""


def to_finding(evidence: Evidence) -> Finding:
    verdict = _verdict(evidence)
    is_sound, issue = verdict in _SOUND, _issue(verdict, is_only_linked=evidence.is_only_linked)
    has_match = evidence.content == "match"
    proves = {
        say.PROVES_RECORD: is_sound,
        say.PROVES_PINNED: verdict == "pinned",
        say.PROVES_CONTENT.get(evidence.matched_field) or "": is_sound and has_match,
        say.PROVES_SERVER: verdict == "server_confirms",
    }
    does_not_prove: dict[str, object] = {
        say.NOT_ISSUER: verdict != "pinned",
        say.NOT_CONTENT: not has_match,
        say.NOT_REST: has_match and evidence.is_only_linked,
        say.NOT_MODEL: True,
    }
    section = AttestationSection(
        status=issue.status or "partial_provenance",
        verdict=verdict,
        explanation=say.EXPLANATION[verdict],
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
    return Finding(
        "attestation",
        section,
        assess(section),
        [say.badge(result=issue.badge)],
        f"Attestation level: {evidence.level}; verdict: {verdict}.",
        section,
        notices({"attestation_error": evidence.error and say.error(cause=evidence.error)}),
        "gives_way" if evidence.is_only_linked and issue.status == "partial_provenance" else "full",
    )


def assess(section: AttestationSection) -> list[Assessment]:
    verdict = section.verdict
    is_only_linked = verdict in _SOUND and section.status == "partial_provenance"
    issue = _issue(verdict, is_only_linked=is_only_linked)
    found = Assessment(say.HEADLINE, issue.detail() or say.EXPLANATION[verdict], [issue])
    if issue is Issue.ATTESTATION_PINNED:
        found = found._replace(detail=confirmed_by(section.domain), evidence="confirmed")
    elif verdict in _SOUND or verdict == "expired":
        found = found._replace(evidence="signed")
    if section.content != "match" or section.matched_field != "output_hash":
        return [found]
    # A page that only links to it has the attested text as one of its parts.
    tool = section.statement.get("model_name")
    headline = headline_of("partly" if is_only_linked else "generated", found.evidence, tool)
    ai: Ai = "edited" if is_only_linked else "generated"
    return [found._replace(headline=headline, ai=ai, tool=tool)]


def _issue(verdict: AttestationVerdict, *, is_only_linked: bool) -> Issue:
    return _SOUND[verdict] if is_only_linked and verdict in _SOUND else _ISSUES[verdict]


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
        return say.TRUSTS_FOR_KEY.get(evidence.key_trust) or say.TRUSTS_RECORD
    return say.TRUSTS_AT_LEVEL.get(evidence.level)


def describe(section: AttestationSection) -> list[Exhibit]:
    statement = section.statement
    model = " ".join(
        statement[n] for n in ("model_provider", "model_name", "model_version") if n in statement
    )
    domain, level, field = section.domain, section.level, section.matched_field
    is_pinned, is_compared = section.key_trust == "pinned", section.content != "not_given"
    content = say.MATCHES[field] if field and section.content == "match" else say.MATCHES_NONE
    facts = [
        (answer.RESULT, capitalised(_ISSUES[section.verdict].badge)),
        (say.ROW["id"], section.attestation_id),
        (say.ROW["level"], level and say.level(level=level, name=str(section.level_name))),
        (say.ROW["trusts"], section.still_trusts),
        (answer.ISSUER, domain and (domain if is_pinned else answer.not_confirmed(name=domain))),
        (say.ROW["model"], model),
        (answer.TIME, statement.get("created_at")),
        (say.ROW["fingerprint"], section.key_fingerprint),
        (
            say.ROW["content"],
            is_compared and series((content, section.content_note), punctuation.COMMA),
        ),
        (say.ROW["differences"], ", ".join(section.mismatches)),
        (say.ROW["sealed"], section.sealed and say.SEALED),
    ]
    return [exhibit(say.TITLE, facts, section.hosts)]
