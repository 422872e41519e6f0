"""The `c2pa` section, for a person."""

from collections.abc import Iterable
from typing import Any

from aicpm._core.sections import C2paAction, C2paIngredient, C2paSection, C2paStore
from aicpm._core.times import in_words, parse_time
from aicpm._display.answers import sentence_case
from aicpm._display.cards import Card, card, rows_of
from aicpm._sources.c2pa import wording
from aicpm._sources.c2pa.signer import EXPIRED, UNTRUSTED
from aicpm._sources.c2pa.statement import signer_of, statement_on

_INTACT = ("trusted", "untrusted", "altered", "not_shown", "not_judged")
_MOST_ACTIONS = 8
_MOST_BRANCHES = 12


def describe(section: C2paSection) -> list[Card]:
    return [_card(entry) for entry in (section, *section.others)]


def _card(entry: C2paStore) -> Card:
    signer = entry.signer
    caveat = "" if entry.validation_state == "Trusted" else " (not confirmed)"
    names = ", ".join(
        dict.fromkeys(filter(None, (signer.name, signer.organization) if signer else ()))
    )
    kinds = [wording.SOURCE_TYPES.get(name) for name in entry.digital_source_types]
    origin = _once(kinds)
    time = entry.time and entry.time + ("" if entry.time_trusted else " (unlisted authority)")
    facts = [
        ("Result", sentence_case(wording.VERDICTS[entry.verdict][0])),
        ("Origin", origin and origin + caveat),
        ("Signer", names and names + caveat),
        ("Issuer", signer and signer.issuer),
        ("Made with", entry.generator),
        ("Time", time),
        ("Actions", _actions(entry.actions)),
        ("Model type", _once(disclosure.model_type for disclosure in entry.disclosures)),
        ("Kept at", entry.remote_manifest),
        ("Failure codes", ", ".join(code for code in entry.failures if code != UNTRUSTED)),
    ]
    title = f"Content Credentials of {wording.CARRIERS.get(entry.carrier, 'this file')}"
    state = _highlight(entry) if entry.ranges else None
    found = card(title, facts, entry.hosts, state, entry.ranges)
    found["history"] = _history(entry.ingredients)
    found["summary"] = rows_of(_summary(entry))
    return found


def _highlight(entry: C2paStore) -> str:
    if entry.verdict == "changed":
        return "edited"
    if statement_on(entry).is_alarm:
        return "invalid"
    return "verified" if entry.verdict in _INTACT else "unverifiable"


def _summary(entry: C2paStore) -> list[tuple[str, str | None]]:
    """Each is the signer's own word."""
    signer, disclosures = signer_of(entry), entry.disclosures
    moment = parse_time(entry.time) if entry.time_trusted else None
    oversight = (d.human_oversight for d in disclosures)
    return [
        ("Signed by" if entry.validation_state == "Trusted" else "In the name of", signer),
        ("Signed on", in_words(moment) if moment else None),
        ("Description", _once([action.description for action in entry.actions][:_MOST_ACTIONS])),
        ("AI model", _once(d.model_name or d.model_identifier for d in disclosures)),
        (
            "Human oversight",
            _once(wording.OVERSIGHT.get(level or "", level) for level in oversight),
        ),
    ]


def _once(texts: Iterable[str | None]) -> str:
    return "; ".join(dict.fromkeys(text.removesuffix(".") for text in texts if text))


def _actions(actions: list[C2paAction]) -> str:
    labels = (action.action or "unknown" for action in actions)
    words = list(dict.fromkeys(wording.ACTIONS.get(label) or _in_words(label) for label in labels))
    more = f" and {len(words) - _MOST_ACTIONS} more" if len(words) > _MOST_ACTIONS else ""
    return sentence_case(", ".join(words[:_MOST_ACTIONS]) + more)


def _in_words(label: str) -> str:
    """A vendor's own action keeps its full name."""
    name = label.removeprefix("c2pa.")
    return label if name == label else name.replace("_", " ").replace(".", " ")


def _history(ingredients: list[C2paIngredient]) -> list[tuple[int, str]]:
    rows = [(i.depth - 1, _branch(i)) for i in ingredients[:_MOST_BRANCHES]]
    more = len(ingredients) - _MOST_BRANCHES
    return [*rows, (0, f"And {more:,} more")] if more > 0 else rows


def _branch(ingredient: C2paIngredient) -> str:
    is_broken = any(code not in (UNTRUSTED, EXPIRED) for code in ingredient.failures)
    is_sure = not ingredient.failures
    notes: list[Any] = [
        ingredient.ai_declared and "AI declared",
        ingredient.signer
        and f"signed by {ingredient.signer}{'' if is_sure else ' (not confirmed)'}",
        is_broken and "fails validation",
        not ingredient.has_manifest and "no Content Credentials",
    ]
    lead = wording.RELATIONSHIPS.get(ingredient.relationship or "", "Used")
    title = f"“{ingredient.title}”" if ingredient.title else "an untitled file"
    return ": ".join(filter(None, (f"{lead} {title}", ", ".join(filter(None, notes)))))
