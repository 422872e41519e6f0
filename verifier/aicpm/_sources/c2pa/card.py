"""The `c2pa` section, for a person."""

from aicpm._core.cards import Card, card
from aicpm._core.strict_json import Json
from aicpm._sources.c2pa.wording import VERDICTS

_CARRIERS = {"text": "a passage", "html": "this page", "image": "this image"}
_HIGHLIGHTS = {
    **dict.fromkeys(("trusted", "untrusted", "altered", "not_shown"), "verified"),
    **dict.fromkeys(("invalid", "unfit", "revoked"), "invalid"),
    "changed": "edited",
}
_MOST_LISTED = 8


def describe(section: Json) -> list[Card]:
    return [_card(entry) for entry in (section, *section["others"])]


def _card(entry: Json) -> Card:
    signer = entry["signer"] or {}
    is_sure = entry["validation_state"] == "Trusted"
    claim = "" if is_sure else " (not confirmed)"
    names = dict.fromkeys(filter(None, (signer.get("name"), signer.get("organization"))))
    source_types = ", ".join(entry["digital_source_types"]) or "by an AI disclosure"
    time = entry["time"] and entry["time"] + (
        "" if entry["time_trusted"] else " (unlisted authority)"
    )
    ingredients = [i["title"] or "untitled" for i in entry["ingredients"] if i["depth"] == 1]
    facts = [
        ("Result", VERDICTS[entry["verdict"]][0].capitalize()),
        ("AI origin", entry["ai_declared"] and f"Declared: {source_types}{claim}"),
        ("Signer", ", ".join(names) + claim if names else None),
        ("Issuer", signer.get("issuer")),
        ("Made with", entry["generator"]),
        ("Time", time),
        (
            "Actions",
            _listed([(a["action"] or "?").removeprefix("c2pa.") for a in entry["actions"]]),
        ),
        ("Ingredients", _listed(ingredients)),
        ("Failures", ", ".join(entry["failures"])),
    ]
    title = f"Content Credentials of {_CARRIERS.get(entry['carrier'], 'this file')}"
    state = _HIGHLIGHTS.get(entry["verdict"], "unverifiable") if entry["ranges"] else None
    return card(title, facts, entry["hosts"], state, entry["ranges"])


def _listed(items: list[str]) -> str:
    more = f" and {len(items) - _MOST_LISTED} more" if len(items) > _MOST_LISTED else ""
    return ", ".join(items[:_MOST_LISTED]) + more
