"""The extension's memory over many page loads, and when Python is kept or let go."""

import json
from collections.abc import Iterator
from itertools import count

from playwright.sync_api import BrowserContext, sync_playwright

from tools.bench import pages
from tools.bench.browser import cold_stock_start
from tools.bench.measure import Row, medians, require
from tools.bench.site import site, until_highlighted
from tools.browsers import launch_with_extension

_DISTINCT_PAGES = 220
_IDLE_MS = 28_000
_READING_MS = 120_000
_MIB = 2**20


class _Background:
    """A debugging session on the service worker, which Playwright's own API does not offer."""

    def __init__(self, context: BrowserContext) -> None:
        self._page = context.new_page()
        self._session = context.new_cdp_session(self._page)
        targets = self._session.send("Target.getTargets")["targetInfos"]
        target = next(t["targetId"] for t in targets if t["type"] == "service_worker")
        self._id = self._session.send("Target.attachToTarget", {"targetId": target})["sessionId"]
        self._numbers = count(1)
        self._answered: set[int | None] = set()
        self._snapshot: list[str] = []
        self._session.on("Target.receivedMessageFromTarget", self._receive)

    def _receive(self, event: dict[str, str]) -> None:
        message = json.loads(event["message"])
        if message.get("method") == "HeapProfiler.addHeapSnapshotChunk":
            self._snapshot.append(message["params"]["chunk"])
        self._answered.add(message.get("id"))

    def _send(self, method: str) -> None:
        number = next(self._numbers)
        message = json.dumps({"id": number, "method": method})
        self._session.send(
            "Target.sendMessageToTarget", {"sessionId": self._id, "message": message}
        )
        while number not in self._answered:
            self._page.wait_for_timeout(20)

    def mebibytes(self) -> float:
        """All that a heap snapshot can reach, which includes WebAssembly's memory and code."""
        self._snapshot.clear()
        self._send("HeapProfiler.takeHeapSnapshot")
        heap = json.loads("".join(self._snapshot))
        fields = heap["snapshot"]["meta"]["node_fields"]
        return float(sum(heap["nodes"][fields.index("self_size") :: len(fields)])) / _MIB


def rows() -> Iterator[Row]:
    files = {
        f"{n}.html": pages.page(pages.content(pages.records(50, n))) for n in range(_DISTINCT_PAGES)
    }
    with site(files | {"blank.html": pages.page("")}) as url, sync_playwright() as playwright:
        context = launch_with_extension(playwright)
        background, page = _Background(context), context.new_page()
        sizes = []
        for number, name in enumerate(files, 1):
            until_highlighted(page, url + name, 50)
            if number in (20, _DISTINCT_PAGES):
                sizes.append(background.mebibytes())
        require(sizes[0] > 20, "Python's memory was not seen")
        yield Row("Extension's memory after 200 more page loads", sizes[1], sizes[0], 1.1, "MiB")
        page.wait_for_timeout(_READING_MS)
        own = until_highlighted(page, f"{url}0.html", 50)
        stock = medians(3, lambda: cold_stock_start(context, url))[0]
        yield Row(
            "The next page after two minutes' reading, against stock Pyodide", own, stock, 0.1
        )
        page.goto(f"{url}blank.html")
        page.wait_for_timeout(_IDLE_MS)
        yield Row(
            "Extension's memory with no signed page in view",
            background.mebibytes(),
            sizes[1],
            0.25,
            "MiB",
        )
