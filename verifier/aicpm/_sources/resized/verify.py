"""A resized copy inherits "made with AI" from its original, and never a tick."""

from functools import partial

from aicpm._core.assessment import Assessment
from aicpm._core.issues import Issue, status_of
from aicpm._core.origin import as_name
from aicpm._core.report import Finding, Report
from aicpm._core.sections import ResizedSection
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._display.exhibits import Exhibit, exhibit
from aicpm._messages import originals, series
from aicpm._messages import resized as say
from aicpm._sources.resized.likeness import distance_between


def verify(subject: Subject, _: Policy, __: Report) -> Task[Finding | None]:
    if not subject.original or subject.data is None:
        return None
    address, data, report = subject.original
    store = report.c2pa if report.c2pa and report.c2pa.unchanged else None
    if not report.origin.ai and not (store and store.verdict == "trusted"):
        return None
    if (distance := (yield from distance_between(subject.data, data))) is None:
        return None

    section_with = partial(
        ResizedSection,
        original=address,
        distance=distance,
        origin=report.origin,
        signer=store.signer if store else None,
        hosts=[],
        proves=[],
        does_not_prove=[originals.NOT_UNCHANGED],
    )
    (found,) = assess(section_with(status=None, explanation=""))
    explanation = say.explanation(headline=found.headline, detail=found.detail)
    section = section_with(status=status_of(found.issues), explanation=explanation)
    cause = f"Resembles {address}, at {distance} bits."
    return Finding("resized", section, [found], [found.headline], cause, section)


def assess(section: ResizedSection) -> list[Assessment]:
    ai, evidence, tool = section.origin.ai, section.origin.evidence, as_name(section.origin.tool)
    if not ai:
        return [Assessment(originals.RESEMBLES["other"], say.NO_TICK, [Issue.RESEMBLANCE])]
    issue = Issue.UNSIGNED_CLAIM if evidence == "unsigned" else Issue.RESEMBLANCE
    headline = say.copy_by(ai, tool=tool) if tool else say.COPY[ai]
    detail = series((say.ORIGINAL_IS[evidence or "unsigned"], say.NO_TICK))
    return [Assessment(headline, detail, [issue], ai, tool=tool, short=say.COPY[ai])]


def describe(section: ResizedSection) -> list[Exhibit]:
    signer = section.signer and (section.signer.name or section.signer.organization)
    facts = [(originals.ORIGINAL, section.original), *([(say.SIGNER, signer)] if signer else [])]
    return [exhibit(say.TITLE, facts)]
