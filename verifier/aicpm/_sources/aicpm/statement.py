"""What the `aicpm` section says, for a reader."""

from aicpm._core.codes import WarningCode
from aicpm._core.conditions import first_that_applies
from aicpm._core.origin import as_name
from aicpm._core.sections import AicpmSection, ChunkResult, Evidence
from aicpm._core.verdict import headline_share, is_shown_as_signed
from aicpm._display.answers import Statement, confirmed_by, headline_of
from aicpm._sources.aicpm import wording

_ALARMS = ("invalid signature", "revoked key", "key mismatch")
_EXPLANATIONS = ("adapted", "not_loaded")
_SCOPES = {"article": "this article", "main": "the main text", "body": "the text"}


def statements(section: AicpmSection, warnings: set[WarningCode]) -> list[Statement]:
    """`warnings` are the codes of the whole report's."""
    if section.manifest == "absent":
        return []
    if section.manifest != "found":
        return [Statement(*wording.UNCHECKED, short="AI: unknown", caveat="cannot be checked")]
    chunks, summary = section.chunks, section.summary
    caveat = _caveat(chunks, warnings)
    share, is_of_page = headline_share(summary)
    stated = Statement(
        *wording.NOTHING_LOCATED,
        short=f"AI: {share:.1f}%{' of page' if is_of_page else ''}",
        caveat=caveat,
        is_alarm=caveat in _ALARMS,
    )
    intact = [chunk for chunk in chunks if _is_intact(chunk)]
    if not (speaking := intact or [chunk for chunk in chunks if chunk.ranges]):
        return [stated._replace(detail=wording.CAVEATS.get(caveat, stated.detail))]

    evidence = _evidence(intact)
    # What is only claimed cannot make a small signed part speak for the whole.
    counted = share * summary.verified_percent / summary.ai_percent if intact and share else share
    models = (chunk.model_id if chunk.signed != "hash" else None for chunk in speaking)
    provider = _only({chunk.provider_id for chunk in speaking})
    tool = _only(set(models)) or provider
    extent = f"{share:.1f}% of {'this page' if is_of_page else _SCOPES[summary.scope]}"
    sentences = [_on_signer(intact, evidence, provider), wording.CAVEATS.get(caveat)]
    return [
        stated._replace(
            headline=headline_of(f"made with AI: {extent}" if share else "made with AI", evidence),
            detail=" ".join(filter(None, sentences)),
            ai="edited" if 0 < counted <= 50 or (intact and not share) else "generated",
            evidence=evidence,
            tool=tool,
        )
    ]


def _is_intact(chunk: ChunkResult) -> bool:
    is_verified = chunk.state == "verified" and chunk.key_trust != "revoked"
    return is_verified and all(w.code != "altered_presentation" for w in chunk.warnings)


def _evidence(intact: list[ChunkResult]) -> Evidence:
    if not intact:
        return "unsigned"
    is_shown = any(map(is_shown_as_signed, intact))
    return "confirmed" if is_shown and {c.key_trust for c in intact} == {"pinned"} else "signed"


def _caveat(chunks: list[ChunkResult], warnings: set[WarningCode]) -> str | None:
    """The gravest. A change to the words matters more to a reader than an unknown signer."""
    unexplained = (c for c in chunks if all(w.code not in _EXPLANATIONS for w in c.warnings))
    states, trust = {c.state for c in unexplained}, {c.key_trust for c in chunks}
    warned = {warning.code for chunk in chunks for warning in chunk.warnings}
    signing_trust = {chunk.key_trust for chunk in chunks if chunk.signed}
    return first_that_applies(
        {
            "invalid signature": "invalid" in states,
            "revoked key": "revoked" in signing_trust,
            "key mismatch": "mismatch" in trust,
            "altered presentation": "altered_presentation" in warned,
            "translated page": "translated_page" in warnings,
            "edited": "edited" in states,
            "unverifiable": "unverifiable" in states,
            "unlisted marker": "orphan_marker" in warnings,
            "manifest missing": "unread_manifest" in warnings,
            "adapted": "adapted" in warned,
            "partly loaded": "not_loaded" in warned,
            "not shown": "not_shown" in warned,
            "layout not judged": "not_judged" in warned,
            "expired key": "expired" in signing_trust,
            "signer not confirmed": "self_asserted" in signing_trust,
        }
    )


def _on_signer(intact: list[ChunkResult], evidence: Evidence, provider: str | None) -> str | None:
    if evidence == "confirmed":
        return confirmed_by(provider)
    if all(chunk.key_trust != "self_asserted" for chunk in intact):
        return None
    name = as_name(provider)
    return f"It is signed{f' in the name of {name}' if name else ''}, {wording.CANNOT_CONFIRM}."


def _only(names: set[str | None]) -> str | None:
    return names.pop() if len(names) == 1 else None
