"""The report's `trstd` section, and how it reads to a person."""

import json
from typing import NamedTuple

from aicpm._core.addresses import host_of
from aicpm._core.assessment import Assessment
from aicpm._core.codes import TrstdResult
from aicpm._core.report import Finding, with_cause
from aicpm._core.sections import TrstdSection
from aicpm._core.strict_json import Json
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import answer, capitalised, series
from aicpm._messages import trstd as say
from aicpm._sources.trstd.discovery import Question

_NOTHING: Json = {
    "entity_status": None,
    "timestamp": None,
    "expires": None,
    "signals": [],
    "assessment": None,
}
_MOST_SIGNALS = 20


class Standing(NamedTuple):
    """What came of asking the authority."""

    result: TrstdResult
    detail: str | None = None
    error: str | None = None
    contents: Json | None = None
    from_cache: bool = False


def to_finding(standing: Standing, question: Question | None) -> Finding:
    contents = standing.contents or _NOTHING
    is_unsettled = standing.result in ("trust_unknown", "refused")
    escalate = bool(is_unsettled and question and question.context == "high-value")
    state = contents["entity_status"] or standing.result
    explanation = with_cause(say.EXPLANATION[state], standing.detail)
    urls = (
        (question.endpoint, question.jwks_url)
        if question and standing.result == "not_asked"
        else ()
    )
    section = TrstdSection(
        result=standing.result,
        error=standing.error,
        explanation=series((explanation, say.ESCALATE if escalate else None)),
        authority=question.authority if question else None,
        entity_id=question.entity_id if question else None,
        url=question.url if question else None,
        context=question.context if question else None,
        **contents,
        from_cache=standing.from_cache,
        escalate=escalate,
        hosts=list(dict.fromkeys(filter(None, map(host_of, urls)))),
        proves=[say.PROVES] if standing.contents else [],
        does_not_prove=[
            say.NOT_CONTENT,
            *([say.NOT_OPINION] if contents["assessment"] else []),
        ],
    )
    assessments = assess(section)
    badge, cause = [one.headline for one in assessments], f"#trstd result: {standing.result}."
    return Finding("trstd", section, assessments, badge, cause, section, weight="beside")


def assess(section: TrstdSection) -> list[Assessment]:
    state = section.entity_status or section.result
    detail = series((say.EXPLANATION[state], say.ONLY_SITE))
    return [Assessment(say.badge(result=say.RESULT[state]), detail)] if section.authority else []


def describe(section: TrstdSection) -> list[Exhibit]:
    opinion, signals = section.assessment or {}, section.signals[:_MOST_SIGNALS]
    facts = [
        (answer.RESULT, capitalised(say.RESULT[section.entity_status or section.result])),
        (say.ROW["authority"], section.authority),
        (say.ROW["expires"], section.expires),
        *((signal["type"][:24].capitalize(), _plain(signal.get("data"))) for signal in signals),
        (say.ROW["opinion"], opinion and f"{opinion['action']}: {opinion['reasoning']}"),
        (say.ROW["reasons"], "; ".join(opinion.get("highlights", ()))),
    ]
    return [exhibit(say.TITLE, facts, section.hosts)]


def _plain(data: object) -> str:
    if isinstance(data, dict):
        return "; ".join(f"{name}: {_plain(value)}" for name, value in data.items())
    if isinstance(data, list):
        return ", ".join(map(_plain, data))
    return data if isinstance(data, str) else json.dumps(data)
