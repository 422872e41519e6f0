"""The `c2pa` section, for a person."""

from collections.abc import Iterator
from typing import Any

from aicpm._core.sections import C2paAction, C2paIngredient, C2paSection, C2paStore
from aicpm._display.cards import Card, card
from aicpm._sources.c2pa import wording
from aicpm._sources.c2pa.contents import AI_SOURCE_TYPES
from aicpm._sources.c2pa.signer import EXPIRED, UNTRUSTED

_HIGHLIGHTS = {
    **dict.fromkeys(("trusted", "untrusted", "altered", "not_shown"), "verified"),
    **dict.fromkeys(("invalid", "unfit", "revoked"), "invalid"),
    "changed": "edited",
}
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
    ai = _ai_origin(entry)
    kinds = [wording.SOURCE_TYPES.get(name) for name in entry.digital_source_types]
    origin = None if ai else ", ".join(dict.fromkeys(filter(None, kinds)))
    time = entry.time and entry.time + ("" if entry.time_trusted else " (unlisted authority)")
    facts = [
        ("Result", _sentence_case(wording.VERDICTS[entry.verdict][0])),
        ("AI origin", ai and ai + caveat),
        ("Origin", origin and origin + caveat),
        ("Signer", names and names + caveat),
        ("Issuer", signer and signer.issuer),
        ("Made with", entry.generator),
        ("Time", time),
        ("Actions", _actions(entry.actions)),
        ("Kept at", entry.remote_manifest),
        ("Failure codes", ", ".join(code for code in entry.failures if code != UNTRUSTED)),
    ]
    title = f"Content Credentials of {wording.CARRIERS.get(entry.carrier, 'this file')}"
    state = _HIGHLIGHTS.get(entry.verdict, "unverifiable") if entry.ranges else None
    found = card(title, facts, entry.hosts, state, entry.ranges)
    found["history"] = _history(entry.ingredients)
    found["brief"] = (
        [f"{names}{caveat}", f"{ai}{caveat}" if ai else "No AI declared"] if names else []
    )
    return found


def _ai_origin(entry: C2paStore) -> str | None:
    """Something that was only placed in it, or prompted it, does not make it generated."""
    if not entry.ai_declared:
        return None
    own = {(action.digital_source_type or "").rpartition("/")[2] for action in entry.actions}
    own |= {name for i in _earlier_versions(entry.ingredients) for name in i.digital_source_types}
    if own.isdisjoint(AI_SOURCE_TYPES) and any(i.ai_declared for i in entry.ingredients):
        return wording.FROM_AI_MATERIAL
    named = (
        n for kinds in (own, entry.digital_source_types) for n in AI_SOURCE_TYPES if n in kinds
    )
    return wording.SOURCE_TYPES.get(next(named, ""), wording.AI_DISCLOSED)


def _earlier_versions(ingredients: list[C2paIngredient]) -> Iterator[C2paIngredient]:
    """The parent, its parent, and so on."""
    depth = 0
    for ingredient in ingredients:
        if ingredient.depth <= depth:
            return
        if (ingredient.depth, ingredient.relationship) == (depth + 1, "parentOf"):
            depth += 1
            yield ingredient


def _actions(actions: list[C2paAction]) -> str:
    labels = (action.action or "unknown" for action in actions)
    words = list(dict.fromkeys(wording.ACTIONS.get(label) or _in_words(label) for label in labels))
    more = f" and {len(words) - _MOST_ACTIONS} more" if len(words) > _MOST_ACTIONS else ""
    return _sentence_case(", ".join(words[:_MOST_ACTIONS]) + more)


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


def _sentence_case(text: str) -> str:
    return text[:1].upper() + text[1:]
