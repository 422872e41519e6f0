"""The extension's cold start in Firefox."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory
from time import sleep

from tools.bench import pages
from tools.bench.measure import Row, medians
from tools.bench.site import HIGHLIGHTED, STOCK, site
from tools.firefox import firefox_with_extension, stop_background

_SETTLING_SECONDS = 4  # Firefox goes on optimising WebAssembly after a start


def rows() -> Iterator[Row]:
    files = {
        "blank.html": pages.page(""),
        "small.html": pages.page(pages.content(pages.records(50))),
    }
    with (
        site(files) as url,
        TemporaryDirectory() as profile,
        firefox_with_extension(Path(profile)) as firefox,
    ):
        visits = count()

        def measure(file: str, script: str) -> float:
            firefox.navigate("about:blank")
            sleep(_SETTLING_SECONDS)
            stop_background(firefox)
            firefox.navigate(f"{url}{file}?{next(visits)}")
            return float(firefox.execute_async_script(f"{script}.then(arguments[0])", sandbox=None))

        own, stock = medians(
            5,
            lambda: measure("small.html", f"({HIGHLIGHTED})(50)"),
            lambda: measure("blank.html", f"({STOCK.replace('./', url)})()"),
        )
    yield Row(
        "Extension in Firefox, cold, 50 chunks, against stock `loadPyodide()`", own, stock, 0.6
    )
