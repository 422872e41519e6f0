"""Runs each source that an input needs, and combines what they find."""

from aicpm._core.report import combine
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._sources.chunks.verify import verify as verify_chunks


def verify_subject(subject: Subject, policy: Policy) -> Task[Json]:
    return combine([(yield from verify_chunks(subject, policy))])
