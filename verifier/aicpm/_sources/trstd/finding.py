"""The report's `trstd` section, and how it reads to a person."""

import json
from typing import NamedTuple

from aicpm._core.addresses import host_of
from aicpm._core.codes import TrstdResult
from aicpm._core.report import Finding
from aicpm._core.sections import TrstdSection
from aicpm._core.strict_json import Json
from aicpm._display.answers import Statement
from aicpm._display.cards import Card, card
from aicpm._sources.trstd import wording
from aicpm._sources.trstd.discovery import Question

_NOTHING: Json = {
    "entity_status": None,
    "timestamp": None,
    "expires": None,
    "signals": [],
    "assessment": None,
}
_MOST_SIGNALS = 20


class Answer(NamedTuple):
    result: TrstdResult
    detail: str | None = None
    error: str | None = None
    contents: Json | None = None
    from_cache: bool = False


def to_finding(answer: Answer, question: Question | None) -> Finding:
    contents = answer.contents or _NOTHING
    is_unsettled = answer.result in ("trust_unknown", "refused")
    escalate = bool(is_unsettled and question and question.context == "high-value")
    phrase, explanation = wording.RESULTS[contents["entity_status"] or answer.result]
    if answer.detail:
        explanation = f"{explanation.removesuffix('.')}: {answer.detail}."
    urls = (
        (question.endpoint, question.jwks_url) if question and answer.result == "not_asked" else ()
    )
    section = TrstdSection(
        result=answer.result,
        error=answer.error,
        explanation=f"{explanation} {wording.ESCALATE}" if escalate else explanation,
        authority=question.authority if question else None,
        entity_id=question.entity_id if question else None,
        url=question.url if question else None,
        context=question.context if question else None,
        **contents,
        from_cache=answer.from_cache,
        escalate=escalate,
        hosts=list(dict.fromkeys(filter(None, map(host_of, urls)))),
        proves=[wording.PROVES] if answer.contents else [],
        does_not_prove=[
            wording.NOT_CONTENT,
            *([wording.NOT_OPINION] if contents["assessment"] else []),
        ],
    )
    return Finding.of(
        "trstd",
        section,
        None,
        badge=[f"Site: {phrase}"] if question else [],
        developer_explanation=f"#trstd result: {answer.result}.",
    )


def describe(section: TrstdSection) -> list[Card]:
    assessment = section.assessment or {}
    facts = [
        ("Result", wording.RESULTS[section.entity_status or section.result][0].capitalize()),
        ("Authority", section.authority),
        ("Valid until", section.expires),
        *(
            (signal["type"][:24].capitalize(), _plain(signal.get("data")))
            for signal in section.signals[:_MOST_SIGNALS]
        ),
        (
            "Its opinion",
            f"{assessment['action']}: {assessment['reasoning']}" if assessment else None,
        ),
        ("Its reasons", "; ".join(assessment.get("highlights", ()))),
    ]
    return [card("About this site (#trstd)", facts, section.hosts)]


def _plain(data: object) -> str:
    if isinstance(data, dict):
        return "; ".join(f"{name}: {_plain(value)}" for name, value in data.items())
    if isinstance(data, list):
        return ", ".join(map(_plain, data))
    return data if isinstance(data, str) else json.dumps(data)


def statements(section: TrstdSection) -> list[Statement]:
    if not section.authority:
        return []
    phrase, explanation = wording.RESULTS[section.entity_status or section.result]
    return [Statement(f"Site: {phrase}", f"{explanation} {wording.ONLY_SITE}")]
