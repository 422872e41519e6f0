"""The contact sheet and the small pictures, for the verifier page."""

from hashlib import sha256
from typing import TYPE_CHECKING

from aicpm._core.report import Report
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._display.totals import UNREADABLE, Totals, tally_of
from aicpm._sheet.frame import Frame, frame_of
from aicpm._sheet.previews import previews_of
from aicpm._sheet.tiles import tile, unreadable_tile

if TYPE_CHECKING:
    from aicpm._browser.wire import Options, Result, Tile


def illustrate(result: "Result", subject: Subject, options: "Options") -> Task[None]:
    report = Report.over(result["report"])
    previews = yield from previews_of(subject, result["exhibits"])
    result["comparison"] = previews.comparison
    html = tile(options.get("name", ""), report, subject, previews)
    result["tile"] = {"html": html, "tally": tally_of(report, result["answer"])}


def tile_of_unreadable(options: "Options", parts: list[bytes]) -> "Tile":
    digest = sha256(parts[0]).hexdigest() if parts else None
    return {"html": unreadable_tile(options["name"], options["cause"], digest), "tally": UNREADABLE}


def frame(options: "Options", policy: Policy) -> Frame:
    return frame_of(Totals(options["tallies"]).in_words(), policy)
