"""What the `c2pa` section says, for a reader."""

from aicpm._core.origin import is_captured
from aicpm._core.sections import C2paSection, C2paStore, Evidence
from aicpm._display.answers import (
    MADE,
    PARTLY_MADE,
    Statement,
    confirmed_by,
    headline_of,
    sentence_case,
)
from aicpm._sources.c2pa import wording
from aicpm._sources.c2pa.signer import REVOKED

_CHANGES = (".mismatch", ".unknownBox", ".missingPart")
_ALARMS = ("changed", "forged", "revoked", "forged_source")


def statements(section: C2paSection) -> list[Statement]:
    return [statement_on(store) for store in (section, *section.others)]


def signer_of(store: C2paStore) -> str | None:
    return (store.signer.organization or store.signer.name) if store.signer else None


def statement_on(store: C2paStore) -> Statement:
    origin, trouble = store.origin, _trouble(store)
    evidence = origin.evidence or _evidence(store)
    caveat, detail = wording.TROUBLES.get(trouble, (None, _confirmation(store)))
    denies_ai = evidence != "unsigned" and is_captured(store)
    if origin.ai:
        made = PARTLY_MADE if (store.carrier, origin.ai) == ("text", "edited") else MADE[origin.ai]
        headline = headline_of(made, evidence, origin.tool)
        short = headline_of(made, "unsigned" if evidence == "unsigned" else "confirmed")
    elif denies_ai:
        short = sentence_case(wording.CAPTURED.get(store.carrier, wording.RECORDED))
        headline = headline_of(short, evidence)
    elif evidence == "unsigned":
        headline = short = wording.ALARMS.get(trouble, wording.NOT_CHECKED)
        caveat = None
    else:
        headline = short = wording.SILENT_ON_AI
    return Statement(
        headline,
        detail.format(it=wording.NOUNS.get(store.carrier, "content")),
        origin.ai,
        evidence,
        origin.tool,
        short,
        caveat,
        is_alarm=trouble in _ALARMS,
        denies_ai=denies_ai,
    )


def _confirmation(store: C2paStore) -> str:
    sentence = confirmed_by(signer_of(store))
    return f"{sentence} {wording.OLDER_LIST}" if store.legacy_anchor else sentence


def _evidence(store: C2paStore) -> Evidence:
    if not store.unchanged or store.verdict in ("revoked", "altered"):
        return "unsigned"
    return "confirmed" if store.verdict == "trusted" else "signed"


def _trouble(store: C2paStore) -> str:
    """The verdict, with a change or a forgery told apart from a breach of the format's rules."""
    changes = [code for code in store.failures if code.endswith(_CHANGES)]
    if changes:
        return "changed" if all("Hash." in code for code in changes) else "forged"
    if REVOKED in store.failures:
        return "revoked"
    inherited = (code for i in store.ingredients for code in i.failures)
    if store.verdict == "ingredient" and any(c.endswith((*_CHANGES, REVOKED)) for c in inherited):
        return "forged_source"
    if store.verdict in ("invalid", "unfit", "ingredient"):
        return "faulty" if store.unchanged else "unchecked"
    if store.verdict == "trusted" and store.origin.evidence not in ("confirmed", None):
        return "second_hand"
    return store.verdict
