"""A contact sheet of 2,000 photos: writing it, opening it and filtering it."""

import resource
import subprocess
import sys
from collections.abc import Iterator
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
        seconds = timed(lambda: subprocess.run(command, check=False))() / 1000
        # No process is larger than this, and there is one for each core beside the command.
        largest = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * 1024 / 10**6
        yield Row("A sheet of 2,000 photos of 12 megapixels", seconds, None, None, "s")
        yield Row("Its peak memory, at most", largest * (cores() + 1), None, 500, "MB")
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
