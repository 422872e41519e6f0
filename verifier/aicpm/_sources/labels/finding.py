"""Turns labels into the report's `labels` section, and weighs them against any signature."""

from collections.abc import Sequence
from functools import partial
from typing import Literal

from aicpm._core import limits
from aicpm._core.canonical import CanonicalText
from aicpm._core.offsets import Span, joined, without
from aicpm._core.origin import as_name, is_captured
from aicpm._core.report import Finding, Report, notices
from aicpm._core.sections import Ai, LabelEntry, LabelledPicture, LabelsSection, Notice
from aicpm._messages import labels as say
from aicpm._messages import series
from aicpm._sources.labels.assessment import assess
from aicpm._sources.labels.model import Label


def to_finding(
    found: Sequence[Label], unread: list[Notice], text: CanonicalText, so_far: Report
) -> Finding | None:
    of_ai = [label for label in found if label.says in ("generated", "edited")]
    lead = _leading(of_ai)
    conflict = _conflict(found, lead, so_far)
    # That a camera took a photo is news only where a signature says otherwise.
    labels = [one for one in found if one.says != "not_ai" or one.kind != "iptc" or conflict]
    if not labels and not unread:
        return None

    is_alone = bool(labels) and so_far.status == "no_provenance"
    status: Literal["partial_provenance"] | None = "partial_provenance" if is_alone else None
    tools = (as_name(label.tool) for label in (lead, *of_ai) if label)
    labelled = without((span for label in of_ai for span in label.ranges), _signed_spans(so_far))
    section_with = partial(
        LabelsSection,
        status=status,
        ai=_ai(lead) if lead else None,
        tool=next(filter(None, tools), None),
        entries=_entries(labels),
        ranges=[[start, end] for start, end in map(text.trimmed, labelled) if start < end],
        hosts=[],
        proves=[],
        does_not_prove=[say.NOT_SIGNED] if labels else [],
    )
    assessments = assess(section_with(explanation=""))
    sentences = (say.explanation(headline=one.headline, detail=one.detail) for one in assessments)
    section = section_with(explanation=series(sentences))
    return Finding(
        "labels",
        section,
        assessments,
        [one.headline for one in assessments if is_alone],
        f"Unsigned labels: {len(labels)}.",
        section,
        notices({"label_conflict": conflict}) + unread,
        "full" if is_alone else "beside",
    )


def _leading(of_ai: Sequence[Label]) -> Label | None:
    """On a page, generated text outweighs the rest. A file's labels are already in order."""
    of_text = (label for label in of_ai if label.kind in ("ai-disclosure", "schema.org"))
    whole = (label for label in of_text if _ai(label) == "generated")
    return next(whole, of_ai[0] if of_ai else None)


def _ai(label: Label) -> Ai:
    return "generated" if label.says == "generated" and not label.is_of_part else "edited"


def _entries(labels: Sequence[Label]) -> list[LabelEntry]:
    distinct = {label._replace(ranges=(), is_of_part=False): label for label in labels}
    # A page's pictures are counted, so none of them is left out.
    pictures = [label for label in distinct.values() if label.picture]
    others = [label for label in distinct.values() if not label.picture]
    return [
        LabelEntry(
            kind=label.kind,
            where=label.where,
            says=label.says,
            value=label.value,
            tool=as_name(label.tool) if label.says != "not_ai" else None,
            ranges=[list(span) for span in label.ranges],
            picture=label.picture
            and LabelledPicture(address=label.picture[0], alt=label.picture[1]),
        )
        for label in others[: limits.LISTED_LABELS.most] + pictures
    ]


def _signed_spans(report: Report, *, of_ai_only: bool = False) -> list[Span]:
    stores = [report.c2pa, *report.c2pa.others] if report.c2pa else []
    ranges = [c.ranges for c in report.chunks if c.state == "verified" or not of_ai_only]
    ranges += [s.ranges for s in stores if (s.unchanged and s.ai_declared) or not of_ai_only]
    return [(start, end) for spans in ranges for start, end in spans]


def _conflict(labels: Sequence[Label], lead: Label | None, report: Report) -> str | None:
    human = joined(span for label in labels if label.says == "not_ai" for span in label.ranges)
    if without(human, _signed_spans(report, of_ai_only=True)) != human:
        return say.conflict(label=say.SAYS["human_only"], signature=say.SAYS["generated"])
    store = report.c2pa
    if store is None or not store.unchanged or store.ranges:
        return None
    signed = store.origin.ai
    if lead and is_captured(store):
        return say.conflict(label=say.SAYS[_ai(lead)], signature=say.SAYS["captured"])
    if lead and signed and signed != _ai(lead):
        return say.conflict(label=say.SAYS[_ai(lead)], signature=say.SAYS[signed])
    if not lead and signed == "generated" and any(label.says == "not_ai" for label in labels):
        return say.conflict(label=say.SAYS["not_ai"], signature=say.SAYS[signed])
    return None
