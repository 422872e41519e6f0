"""Tracing content in a large catalogue and a small one. Each lookup also checks for changes."""

import os
import random
import time
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

import aicpm
from tools.bench.measure import Row, medians, require, timed


def rows() -> Iterator[Row]:
    made = import_module("tests.support.originals")
    copies = {"image": made.stripped_copy(1), "text": made.prose(1).encode()}
    originals = made.store_of(made.photo(1)), made.store_of(made.prose(1))
    with TemporaryDirectory() as name:
        os.environ["AICPM_HOME"] = name
        large, small = (Path(name, str(size)) for size in (100_000, 100))
        for folder in large, small:
            folder.mkdir()
            seeded = random.Random(1)
            for number in range(int(folder.name)):
                unit = seeded.choice((b"\x20\x07", b"\x21\x07")) + seeded.randbytes(32)
                other = made.sidecar_for(b"", made.bindings((made.ISCC, unit)))
                (folder / f"{number}.c2pa").write_bytes(originals[number] if number < 2 else other)
        time.sleep(3)  # until the folders' times have settled

        def trace(data: bytes, folder: Path) -> None:
            report = aicpm.verify(data, trust=made.TRUST, catalogue=folder)
            require(report.status == "fingerprint_match_only", "a copy was not traced")

        for kind, data in copies.items():
            ours, baseline = medians(15, *(timed(partial(trace, data, f)) for f in (large, small)))
            yield Row(f"Tracing {kind} among 100,000 originals, against 100", ours, baseline, 2)
