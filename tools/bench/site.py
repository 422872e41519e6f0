"""The benchmark's pages, served on loopback beside the embed and stock Pyodide."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

from playwright.sync_api import Page

from tools import ROOT
from tools.browsers import WEB
from tools.demo import serve

EMBED = '<script type="module" src="aicpm.js"></script>'

STOCK = """async () => {
    const started = performance.now();
    await (await import("./stock/pyodide.mjs")).loadPyodide();
    return performance.now() - started;
}"""
HIGHLIGHTED = """(count) => new Promise((resolve) => {
    const timer = setInterval(() => {
        if (CSS.highlights.get("aicpm-verified")?.size !== count) return;
        clearInterval(timer);
        resolve(performance.now());
    }, 5);
})"""


@contextmanager
def site(files: Mapping[str, str | bytes]) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as name:
        folder = shutil.copytree(WEB, Path(name), dirs_exist_ok=True)
        shutil.copytree(ROOT / "node_modules/pyodide", folder / "stock")
        for file, content in files.items():
            (folder / file).write_bytes(content.encode() if isinstance(content, str) else content)
        with serve(folder, 0) as server:
            Thread(target=server.serve_forever, daemon=True).start()
            yield f"http://127.0.0.1:{server.server_port}/"
            server.shutdown()


def until_highlighted(page: Page, url: str, count: int) -> float:
    """Milliseconds from the start of navigation until that many passages show as verified."""
    page.goto(url)
    return float(page.evaluate(HIGHLIGHTED, count))
