"""What actions must refer to (15.10.3.2.3)."""

import pytest

from tests.support.credentials import (
    CREATED,
    TRUSTED,
    build,
    data_hash,
    outcome,
    pointer_to,
    sidecar_for,
    tampered,
)
from tests.support.pki import anchors
from tests.support.reports import verify

CONTENT = b"Signed words."
PART, ICON, NOTE = {"relationship": "componentOf"}, {"pixels": 1}, {"relationship": "componentOf"}
EARLIER = build({"c2pa.actions.v2": CREATED, "c2pa.ingredient.v3": PART, **data_hash(b"")})
HELD = {
    "c2pa.ingredient.v3": EARLIER.as_ingredient(),
    "c2pa.ingredient.v3__1": PART,
    "c2pa.icon": ICON,
    "org.example.note": NOTE,
}
TO = {name: pointer_to(name, value) for name, value in HELD.items()}
TO_PARENT, TO_PART, TO_ICON, TO_NOTE = TO.values()
TO_EARLIER_PART = pointer_to("c2pa.ingredient.v3", PART, EARLIER)
STALE = {"hash": bytes(32)}
MALFORMED = tampered("assertion.action.malformed")
MISMATCH = tampered("assertion.action.ingredientMismatch")
BAD_HASH = tampered("hashedURI.mismatch")


def action(name, **parameters):
    return {"action": f"c2pa.{name}", "parameters": parameters}


def check(*actions, more=(), **fields):
    assertions = HELD | {"c2pa.actions.v2": {"actions": list(actions), **fields}} | dict(more)
    manifest = sidecar_for(CONTENT, assertions, EARLIER)
    return outcome(verify(CONTENT, manifest=manifest, trust=anchors()))


OPENED = action("opened", ingredients=[TO_PARENT])


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        (action("placed", ingredients=[TO_PART]), TRUSTED),
        (action("placed", ingredient=TO_PART), TRUSTED),
        (action("placed"), MISMATCH),
        (action("placed", ingredients=[]), MISMATCH),
        (action("placed", ingredients=TO_PART), MISMATCH),
        (action("placed", ingredients=[TO_PART, "text"]), MISMATCH),
        (action("placed", ingredients=[TO_PART | STALE]), MISMATCH),
        (action("placed", ingredients=[TO_PARENT]), MISMATCH),
        (action("placed", ingredients=[TO_NOTE]), MISMATCH),
        (action("placed", ingredients=[TO_EARLIER_PART]), MISMATCH),
        (action("removed", ingredients=[TO_EARLIER_PART]), TRUSTED),
        (action("removed", ingredients=[TO_EARLIER_PART | STALE]), MISMATCH),
        (action("removed", ingredients=[TO_PART]), MISMATCH),
        (action("transcoded"), TRUSTED),
        (action("repackaged", ingredients=[TO_PARENT]), TRUSTED),
        (action("transcoded", ingredients=[TO_PART]), MISMATCH),
        (action("edited", relatedAssertions=[TO_NOTE]), TRUSTED),
        (action("edited", relatedAssertions=[TO_NOTE | STALE]), BAD_HASH),
        (action("edited", relatedAssertions=[]), MALFORMED),
        (action("edited", relatedAssertions=[TO_PART]), MALFORMED),
        (
            action(
                "edited",
                relatedAssertions=[
                    pointer_to("c2pa.hash.data", data_hash(b"")["c2pa.hash.data"], EARLIER)
                ],
            ),
            MALFORMED,
        ),
        (action("watermarked.bound"), tampered("assertion.action.softBindingMissing")),
        (action("created"), MALFORMED),
        ("not an action", MALFORMED),
    ],
    ids=range(24),
)
def test_a_later_action(later, expected):
    assert check(OPENED, later) == expected


def test_opening_names_exactly_the_parent():
    assert check(OPENED) == TRUSTED
    for references in [TO_PARENT | STALE], [TO_PART], [TO_PARENT, TO_PARENT]:
        assert check(action("opened", ingredients=references)) == MISMATCH


def test_exactly_one_action_creates_or_opens_and_it_leads_its_list():
    second = {"c2pa.actions.v2__1": CREATED}
    assert check() == check(action("edited")) == MALFORMED
    assert check(OPENED, more=second) == check(action("edited"), more=second) == MALFORMED


@pytest.mark.parametrize(
    ("icon", "expected"),
    [
        (TO_ICON, TRUSTED),
        ({"url": "https://example.com/icon.png"} | STALE, TRUSTED),
        (TO_ICON | STALE, BAD_HASH),
        ({"url": TO_ICON["url"]}, BAD_HASH),
        (pointer_to("gone", 1), tampered("hashedURI.missing")),
    ],
    ids=range(5),
)
def test_icons_wherever_they_stand(icon, expected):
    agent = {"name": "Editor", "icon": icon}
    assert check(OPENED | {"softwareAgent": agent}) == expected
    assert check(OPENED, softwareAgents=[agent]) == expected
    assert check(OPENED, templates=[{"action": "*", "icon": icon}]) == expected
    assert check(OPENED, templates=[{"action": "c2pa.edited", "softwareAgent": agent}]) == expected
