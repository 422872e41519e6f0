"""Pages with labels: each one's head and body, its origin, and the text that is labelled as AI."""

import json

from tests.support.pages import HALL, RIVER


def meta(value, more=""):
    return f'<meta name="AI-Disclosure" content="{value}" {more}>'


def json_ld(value):
    return f'<script type="application/ld+json">{json.dumps(value)}</script>'


TERM = "https://schema.org/TrainedAlgorithmicMediaDigitalSource"
ARTICLE = {"@type": "Article", "digitalSourceType": TERM}
PHOTO = {"@type": "ImageObject", "digitalSourceType": {"@id": TERM}}
BOTH = f"<p>{RIVER}</p><p>{HALL}</p>"

LABELLED_PAGES = {
    "the page": (
        meta("ai-autonomous", "ai-model=w-2"),
        BOTH,
        ("generated", "w-2"),
        [f"{RIVER} {HALL}"],
    ),
    "any case": (
        "",
        f"<p ai-disclosure=AI-Assisted ai-provider=W>😀 {RIVER}",
        ("edited", "W"),
        [f"😀 {RIVER}"],
    ),
    "a part": (
        "",
        f"{BOTH}<p ai-disclosure=ai-autonomous>😀 Short.",
        ("edited", None),
        ["😀 Short."],
    ),
    "an article": (
        "",
        f"{BOTH}<article ai-disclosure=ai-autonomous>Short.",
        ("generated", None),
        ["Short."],
    ),
    "the nearest wins": (
        meta("human-only"),
        f"Own <div ai-disclosure=ai-autonomous>{RIVER} <q ai-disclosure=human-only>Said</q>{HALL}",
        ("generated", None),
        [RIVER, HALL],
    ),
    "an invalid one is passed over": (
        "",
        f"<div ai-disclosure=ai-assisted><p ai-disclosure=nothing>{RIVER}</div>",
        ("edited", None),
        [RIVER],
    ),
    "wholly overridden": (
        meta("ai-autonomous"),
        f"<p ai-disclosure=human-only>{RIVER}",
        (None, None),
        [],
    ),
    "json-ld": (json_ld({"@graph": [ARTICLE]}), BOTH, ("generated", None), []),
    "json-ld of a picture": (
        json_ld({"@type": "Article", "image": [PHOTO]}),
        BOTH,
        ("edited", None),
        [],
    ),
}
UNLABELLED_PAGES = {
    "a meta in the body": ("", f"{BOTH}{meta('ai-autonomous')}"),
    "hidden text": ("", f"{BOTH}<p hidden ai-disclosure=ai-autonomous>Gone"),
    "a camera": (json_ld(ARTICLE | {"digitalSourceType": "DigitalCaptureDigitalSource"}), BOTH),
    "a program": (json_ld(ARTICLE | {"digitalSourceType": TERM.replace("Trained", "")}), BOTH),
    "a mention": (json_ld({"headline": f"On digitalSourceType {TERM}"}), BOTH),
}
