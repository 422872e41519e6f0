"""Not checked is an answer: "nothing found" is said only of what was read."""

from collections.abc import Sequence

from aicpm._core.assessment import Assessment
from aicpm._core.codes import WarningCode
from aicpm._core.issues import Issue
from aicpm._core.sections import Notice
from aicpm._messages import answer as say
from aicpm._messages import series

_UNREAD: tuple[WarningCode, ...] = (
    "empty_input", "unexpected_format", "cut_short", "unread_format", "stream_segment",
    "text_not_read", "label_unread", "watermark_unread", "original_unread",
)  # fmt: skip
"""Each says that some place where provenance could stand was not read."""


def with_unread(found: Sequence[Assessment], warnings: Sequence[Notice]) -> Sequence[Assessment]:
    """Where nothing was found, one assessment for what was not read."""
    causes = [warning.message for warning in warnings if warning.code in _UNREAD]
    if found or not causes:
        return found
    return [Assessment(say.NOT_CHECKED, series(causes[:1]), [Issue.UNREAD])]
