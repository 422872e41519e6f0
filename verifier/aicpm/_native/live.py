"""Verifies a page in a driven browser. It may take several readings, each a script to run there."""

import json
from collections.abc import Callable

from aicpm._core import limits
from aicpm._core.offsets import Span
from aicpm._core.strict_json import Json
from aicpm._native.checking import Checked
from aicpm._readers.dom import follow_up_of, reading_script


class LiveCheck:
    """With `scrolls`, each passage that waits to be in view is brought there and judged."""

    result: Checked

    def __init__(self, verify: Callable[[Json], Checked], *, scrolls: bool = False) -> None:
        self._verify = verify
        self._script: str | None = reading_script()
        self._spans: list[Span] | None = None
        self._tries_left = limits.MEASUREMENTS.most
        self._scrolls_left = limits.REVEALED.most if scrolls else 0
        self._unseen: list[Span] | None = None
        self._first_badge: str | None = None

    def next_script(self) -> str | None:
        return self._script

    def take(self, reading: str) -> None:
        self.result = self._verify(json.loads(reading))
        self._script = None
        if (follow_up := follow_up_of(self.result.subject.document)) is None:
            return
        if follow_up["spans"]:
            self._spans, self._tries_left = follow_up["spans"], self._tries_left - 1
            self._script = reading_script(self._spans) if self._tries_left else None
            return
        waiting = follow_up["waiting"]
        self._unseen = (
            waiting if self._unseen is None else [s for s in self._unseen if s in waiting]
        )
        self._first_badge = self._first_badge or self.result.report.badge
        if self._unseen and self._scrolls_left and self.result.report.badge == self._first_badge:
            self._scrolls_left -= 1
            self._script = reading_script(self._spans, self._unseen.pop(0))
