"""`aicpm embed --pictures` on 5,000 renamed pictures, none of which is found by address."""

import subprocess
import sys
from collections.abc import Iterator
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.bench.measure import Row, require, timed

_PICTURES = 5_000
_ON_A_PAGE = 10
_EMBED = """
import sys
from aicpm._cli.main import main
main(["embed", "site", "--pictures", "--originals", "originals"])
print(next(line for line in open("/proc/self/status") if line.startswith("VmHWM")).split()[1])
"""


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        _write_site(Path(name))
        peaks = []

        def embed() -> None:
            command = sys.executable, "-c", _EMBED
            done = subprocess.run(command, cwd=name, capture_output=True, text=True, check=True)
            require("Labelled 500 of 5,000" in done.stderr, "other pictures were labelled")
            require("not placed" not in done.stderr, "an original was not found")
            peaks.append(int(done.stdout) * 1024 / 10**6)

        seconds = timed(embed)() / 1000
    yield Row("Labelling 5,000 renamed pictures", seconds, None, 120, "s")
    yield Row("Labelling 5,000 renamed pictures, peak memory", peaks[0], None, 300, "MB")


def _write_site(folder: Path) -> None:
    """The originals are 1,280 pixels wide, and one in ten declares AI."""
    made, labels = (import_module(f"tests.support.{name}") for name in ("originals", "labels"))
    for part in "site", "originals":
        (folder / part).mkdir()
    for number in range(_PICTURES):
        photo, page = made.photo(number), folder / f"site/{number // _ON_A_PAGE}.html"
        declared = {} if number % 10 else {"xmp": labels.xmp()}
        photo.resize((1280, 960), 0).save(folder / f"originals/{number}.jpg", **declared)
        photo.save(folder / f"site/x{number}.jpg")
        with page.open("a") as source:
            source.write(f'<p><img src="x{number}.jpg"></p>')
