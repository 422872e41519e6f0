"""Long videos: the command beside c2pa-python, and the memory that the extension takes."""

import re
import subprocess
import sys
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import BrowserContext, sync_playwright

from tools import ROOT
from tools.bench import pages
from tools.bench.measure import Row, medians, require, timed
from tools.bench.site import site, until_highlighted
from tools.browsers import TAB_ID, background_of, launch_with_extension

_SIZE = 2 * 10**9
_SIZE_IN_BROWSER = 200 * 10**6
_SETTLING_MS = 20_000
_RESIDENT = "RssAnon", "RssShmem"
_SIGN = """
import sys
from tests.support.credentials import peer_builder, peer_signer
from tests.support.media import media
with open(sys.argv[1] + ".plain", "w+b") as plain, open(sys.argv[1], "w+b") as signed:
    plain.write(media("mp4") + (int(sys.argv[2]) + 8).to_bytes(4) + b"mdat")
    plain.truncate(plain.tell() + int(sys.argv[2]))
    plain.seek(0)
    peer_builder().sign(peer_signer(), "mp4", plain, signed)
"""
_OURS = """
import sys, aicpm
(result,) = aicpm.verify_many(sys.argv[1:])
print(result.report.to_dict()["c2pa"]["validation_state"])
print(next(line for line in open("/proc/self/status") if line.startswith("VmHWM")).split()[1])
"""
_PEER = """
import sys, c2pa
context = c2pa.Context.from_dict({"verify": {"remote_manifest_fetch": False, "ocsp_fetch": False}})
print(c2pa.Reader(sys.argv[1], context=context).get_validation_state())
"""


def rows() -> Iterator[Row]:
    yield from _in_command()
    yield from in_extension()


def _in_command() -> Iterator[Row]:
    """Each is a whole process, from start to exit."""
    peaks: list[int] = []
    with TemporaryDirectory() as folder:
        path = Path(folder) / "long.mp4"
        _run(_SIGN, path, _SIZE)

        def verify(program: str) -> None:
            state, *kilobytes = _run(program, path).split()
            require(state == "Valid", "the video's state differs")
            peaks.extend(map(int, kilobytes))

        own, baseline = medians(3, timed(lambda: verify(_OURS)), timed(lambda: verify(_PEER)))
    yield Row("C2PA, a 2 GB video, against c2pa-python", own, baseline, 1.5)
    yield Row("C2PA, a 2 GB video, peak memory", max(peaks) * 1024 / 10**6, None, 200, "MB")


def in_extension() -> Iterator[Row]:
    """The page reads a video of its own origin and sends it on. The background fetches another."""
    with TemporaryDirectory() as folder:
        _run(_SIGN, path := Path(folder) / "long.mp4", _SIZE_IN_BROWSER)
        video = path.read_bytes()
    article = pages.page(pages.content(pages.records(5)))
    with site({"long.mp4": video, "a.html": article}) as url, sync_playwright() as playwright:
        for whose, host in ("the page's", "127.0.0.1"), ("another", "videos.test"):
            with launch_with_extension(playwright) as context:
                peak, kept = _added_memory(context, url, url.replace("127.0.0.1", host))
            work = f"A 200 MB video from {whose} origin, extension"
            yield Row(f"{work}, added memory at its peak", peak, None, 150, "MB")
            yield Row(f"{work}, kept after 20 seconds", kept, None, 30, "MB")


def _added_memory(context: BrowserContext, url: str, videos: str) -> tuple[float, float]:
    """Beside a signed text, which has started Python and would keep it."""
    page, popup = context.new_page(), context.new_page()
    until_highlighted(page, f"{url}a.html", 5)
    video = f'<video preload="none" controls src="{videos}long.mp4"></video>'
    page.evaluate("(html) => document.body.insertAdjacentHTML('beforeend', html)", video)
    origin = background_of(context).url.removesuffix("background.js")
    popup.goto(f"{origin}manifest.json")
    popup.goto(f"{origin}popup.html?tab={popup.evaluate(TAB_ID, page.url)}")
    button, row = popup.get_by_role("button", name="Check video"), popup.locator(".media li").first
    button.wait_for()
    popup.wait_for_timeout(3_000)

    sizes = [_megabytes(processes := _processes_of(context))]
    button.click()
    while re.search("Check video|Checking", answer := row.inner_text()):
        sizes.append(_megabytes(processes))
        popup.wait_for_timeout(20)
    require("Made with AI" in answer, answer)
    popup.wait_for_timeout(_SETTLING_MS)
    return max(sizes) - sizes[0], _megabytes(_processes_of(context)) - sizes[0]


def _processes_of(context: BrowserContext) -> list[int]:
    assert context.browser
    found = context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")
    return [process["id"] for process in found["processInfo"]]


def _megabytes(processes: list[int]) -> float:
    """All that no file backs, in all of the browser's processes."""
    kilobytes = 0
    for process in processes:
        with suppress(OSError):  # it has ended
            lines = Path(f"/proc/{process}/status").read_text().splitlines()
            kilobytes += sum(int(line.split()[1]) for line in lines if line.startswith(_RESIDENT))
    return kilobytes * 1024 / 10**6


def _run(program: str, *arguments: object) -> str:
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.check_output(command, cwd=ROOT, text=True)
