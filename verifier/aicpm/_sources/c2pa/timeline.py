"""A store's history, for a person. Each fact says so unless a confirmed signer vouches for it."""

from collections.abc import Iterable
from typing import Literal, get_args

from aicpm._core.codes import CaptureFact
from aicpm._core.origin import AI_SOURCE_TYPES
from aicpm._core.sections import C2paAction, C2paStep, C2paStore
from aicpm._core.times import as_stated, moment_in_words, parse_time
from aicpm._display.exhibits import Rows, Step, filled
from aicpm._display.particulars import Stated, capture_of
from aicpm._messages import answer, capitalised, punctuation, series, unfinished
from aicpm._messages import c2pa as say

_Use = Literal["parentOf", "componentOf", "inputTo", "other"]
_USES: dict[str | None, _Use] = {use: use for use in get_args(_Use)}
MOST_ACTIONS = 8


def timeline_of(store: C2paStore) -> list[Step]:
    steps = list(map(_step, store.history or ()))
    if steps and (more := len(store.ingredients) + 1 - len(steps)):
        title = say.more_history(count=more)
        steps.append(Step(depth=1, title=title, standing=None, note="", facts=[], thumbnail=None))
    return steps


def capture_rows(capture: dict[CaptureFact, Stated]) -> Rows:
    def shown(name: CaptureFact, fact: Stated) -> str | None:
        return vouched(as_stated(fact.value) if name == "time" else fact.value, fact.is_confirmed)

    return [
        (say.CAPTURE[name], shown(name, fact) or say.PLACE_WITHHELD)
        for name, fact in capture.items()
    ]


def vouched(text: str | None, is_sure: bool) -> str | None:
    return text if is_sure or not text else answer.not_confirmed(name=text)


def listed(texts: Iterable[str | None]) -> str:
    return series((unfinished(text) for text in texts if text), punctuation.SEMICOLON)


def _step(step: C2paStep) -> Step:
    title, is_sure = _title(step), step.standing == "confirmed"
    is_described = step.standing == "unsigned" and step.link_confirmed
    moment = parse_time(step.time)
    agents = (action.software_agent for action in step.actions[:MOST_ACTIONS])
    descriptions = listed(action.description for action in step.actions[:MOST_ACTIONS])
    facts = [
        (say.ROW["signer"], vouched(step.signer, is_sure)),
        (say.ROW["signer_list"], is_sure and say.SIGNER_LIST.get(step.signer_list)),
        (
            say.ROW["signed_on"],
            moment and vouched(moment_in_words(moment), is_sure and step.time_trusted),
        ),
        (say.ROW["tool"], vouched(series((step.tool, *agents), punctuation.COMMA), is_sure)),
        (say.ROW["origin"], vouched(_origin(step), is_sure or is_described)),
        (say.ROW["actions"], vouched(_actions(step.actions), is_sure)),
        (say.ROW["description"], vouched(descriptions, is_sure)),
        *capture_rows(capture_of(step)),
    ]
    return Step(
        depth=step.depth,
        title=title if step.link_confirmed or not step.depth else answer.not_confirmed(name=title),
        standing=step.standing,
        note=say.STANDING[step.standing],
        facts=filled(facts),
        thumbnail=(step.thumbnail, vouched(_caption(step), step.thumbnail_confirmed) or "")
        if step.thumbnail
        else None,
    )


def _origin(step: C2paStep) -> str:
    kinds = [(action.digital_source_type or "").rpartition("/")[2] for action in step.actions]
    is_declared_elsewhere = step.ai_declared and AI_SOURCE_TYPES.keys().isdisjoint(kinds)
    declared = answer.AI_DECLARED if is_declared_elsewhere else None
    return listed((*map(say.SOURCE_TYPE.get, kinds), declared))


def _title(step: C2paStep) -> str:
    if not step.depth:
        return say.LAST_STEP
    use = _USES.get(step.relationship, "other")
    return say.ingredient(use, title=step.title) if step.title else say.UNTITLED[use]


def _caption(step: C2paStep) -> str:
    if not step.depth:
        return say.AS_SIGNED
    use: Literal["parentOf", "other"] = "parentOf" if step.relationship == "parentOf" else "other"
    return say.thumbnail(use, title=step.title) if step.title else say.UNTITLED_THUMBNAIL[use]


def _actions(actions: list[C2paAction]) -> str:
    labels = (action.action or "unknown" for action in actions)
    words = list(dict.fromkeys(say.ACTION.get(label) or _in_words(label) for label in labels))
    shown, more = series(words[:MOST_ACTIONS], punctuation.COMMA), len(words) - MOST_ACTIONS
    return capitalised(answer.and_more(items=shown, count=more) if more > 0 else shown)


def _in_words(label: str) -> str:
    """A vendor's own action keeps its full name."""
    name = label.removeprefix("c2pa.")
    return label if name == label else name.replace("_", " ").replace(".", " ")
