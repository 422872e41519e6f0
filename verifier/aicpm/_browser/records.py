"""Records for a copy, and for an editor that takes pasted ones. Spans count UTF-16 units."""

import json
from dataclasses import replace
from typing import TYPE_CHECKING

from aicpm._core.copies import with_copied
from aicpm._core.report import Report, combine
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._readers.dom import dom_offsets, page_subject
from aicpm._sources.aicpm.records import objection_to, record_of, refuse_if_rejected
from aicpm._sources.aicpm.signed_text import SignedText
from aicpm._sources.aicpm.verify import verify

if TYPE_CHECKING:
    from aicpm._browser.wire import Copyable, Review, ReviewedPassage


def copyable_in(report: Report, subject: Subject, *, with_links: bool) -> list["Copyable"]:
    signed, to_dom, writer = SignedText(subject), dom_offsets(subject.document), None
    if with_links:
        from aicpm._browser.links import LinkWriter  # other copies do not download it

        writer = LinkWriter(subject.document)
    copyable: list[Copyable] = []
    for index, chunk in enumerate(report.chunks):
        if objection_to(chunk):
            continue
        declared = signed.declared(chunk)
        record = record_of(chunk, declared)
        copyable += (
            {
                "passage": index,
                "id": chunk.id or "",
                "record": json.dumps(record, separators=(",", ":")),
                "spans": list(map(to_dom, spans)),
                "link": writer.link_for(record, declared, spans) if writer else None,
            }
            for spans in signed.occurrences(chunk)
        )
    return copyable


def review(reading: Json, copied: list[str], policy: Policy) -> Task["Review"]:
    """How each record fares in pasted HTML, or in a draft."""
    subject = page_subject(reading)
    document = with_copied(subject.document, copied)
    subject = replace(subject, document=document)
    report = combine([(yield from verify(subject, policy))])
    refuse_if_rejected(report)
    signed, to_dom = SignedText(subject), dom_offsets(document)
    passages: list[ReviewedPassage] = []
    for chunk in report.chunks:
        objection, ranges = objection_to(chunk), [(start, end) for start, end in chunk.ranges]
        occurrences = [ranges] if objection else signed.occurrences(chunk)
        record = (
            None if objection else record_of(chunk, signed.declared(chunk), signed.whole(chunk))
        )
        passages.append(
            {
                "id": chunk.id,
                "provider": chunk.provider_id,
                "links": [link[0] for link in signed.declared(chunk).links] if chunk.id else [],
                "state": chunk.state,
                "objection": objection,
                "record": record,
                "occurrences": [list(map(to_dom, spans)) for spans in occurrences if spans],
            }
        )
    return {"passages": passages, "unread": dict(document.unread_records)}
