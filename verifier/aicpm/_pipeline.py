"""Runs each source that an input needs, and combines what they find."""

from aicpm._core.errors import InputError, encoding_advice
from aicpm._core.report import Notice, combine
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._sources.chunks.verify import verify as verify_chunks


def verify_subject(subject: Subject, policy: Policy) -> Task[Json]:
    chunks = yield from verify_chunks(subject, policy)
    return combine([chunks], [*subject.warnings, *_encoding_warnings(subject, chunks.section)])


def _encoding_warnings(subject: Subject, section: Json) -> list[Notice]:
    """A matching hash confirms a doubtful encoding. A mismatch must not be blamed on an edit."""
    if not subject.encoding_doubt:
        return []
    text = subject.document.canonical.text
    for chunk in section["chunks"]:
        is_plain = all(text[start:end].isascii() for start, end in chunk["ranges"])
        if chunk["reason"] == "text_not_found" or (chunk["state"] == "edited" and not is_plain):
            raise InputError(encoding_advice(subject.encoding_doubt))
    message = f"The document's encoding is uncertain: {subject.encoding_doubt}."
    return [Notice(code="uncertain_encoding", message=message)]
