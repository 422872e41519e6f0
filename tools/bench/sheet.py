"""A contact sheet of 2,000 photos: writing it, opening it and filtering it."""

import re
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from importlib import import_module
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import sync_playwright

from aicpm._native.driver import cores
from aicpm._native.render import find_chromium
from tools.bench.measure import Row, require, timed

_FILES = 2_000
_DISTINCT = 20
_PAINTED = "() => new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
_USE = f"""async ([selector, value, event]) => {{
    const [control, started] = [document.querySelector(selector), performance.now()];
    if (value) control.value = value; else control.checked = true;
    control.dispatchEvent(new Event(event));
    await ({_PAINTED})();
    return performance.now() - started;
}}"""
_USES = {
    "Filtering it": ("[value=ai]", "", "input"),
    "Showing all again": ("[value=all]", "", "input"),
    "Sorting it": ("select", "answer", "change"),
    "Searching it": ("[type=search]", "17", "input"),
}


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder, sheet = Path(name, "in"), Path(name, "sheet.html")
        _write_photos(folder)
        command = sys.executable, "-m", "aicpm", "verify", folder, "--format=html", "-o", sheet
        peaks = []
        seconds = timed(lambda: peaks.append(_peak_memory(command)))() / 1000
        yield Row("A sheet of 2,000 photos of 12 megapixels", seconds, None, None, "s")
        yield Row("Its peak memory, with all workers", peaks[0] / 10**6, None, 500, "MB")
        yield Row("Its size", sheet.stat().st_size / 10**6, None, None, "MB")
        with sync_playwright() as playwright:
            tab = playwright.chromium.launch(executable_path=find_chromium()).new_page()
            opening = timed(lambda: (tab.goto(sheet.as_uri()), tab.evaluate(_PAINTED)))()
            require(tab.locator(".file").count() == _FILES, "a tile is missing")
            painted = tab.evaluate("performance.getEntriesByType('paint').at(-1).startTime")
            yield Row("Opening it, until its first tiles show", painted, None, None)
            yield Row("Opening it, until it can be filtered", opening, None, None)
            for work, use in _USES.items():
                yield Row(work, tab.evaluate(_USE, use), None, None)


def _peak_memory(command: Sequence[str | Path]) -> int:
    """The sum of each process's own peak, which is at least that of them all."""
    peaks: dict[str, int] = {}
    with subprocess.Popen(command) as process:
        while process.poll() is None:
            with suppress(OSError):
                lists = Path(f"/proc/{process.pid}/task").glob("*/children")
                for pid in str(process.pid), *(p for own in lists for p in own.read_text().split()):
                    status = Path(f"/proc/{pid}/status").read_text()
                    if peak := re.search(r"VmHWM:\s*(\d+)", status):
                        peaks[pid] = int(peak[1]) * 1024
            time.sleep(0.1)
    require(len(peaks) > 1 or cores() == 1, "the workers were not seen")
    return sum(peaks.values())


def _write_photos(folder: Path) -> None:
    """One in five is signed, with a thumbnail."""
    made, signing = (import_module(f"tests.support.{n}") for n in ("originals", "credentials"))
    folder.mkdir()
    for number in range(_FILES):
        path = folder / f"{number}.jpg"
        if number >= _DISTINCT:
            path.hardlink_to(folder / f"{number % _DISTINCT}.jpg")
            continue
        made.photo(number).resize((4000, 3000)).save(jpeg := BytesIO(), "JPEG")
        data = jpeg.getvalue()
        path.write_bytes(data if number % 5 else signing.signed_by_peer(data))
