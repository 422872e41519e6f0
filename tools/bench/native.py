"""CPython."""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from nacl.signing import SigningKey

import aicpm
from tools.bench import pages
from tools.bench.measure import Row, medians, require, timed

# The peak of a new process, less its peak after verifying a small page, in KiB.
_PEAK_MEMORY = """
import aicpm, re, sys
peak = lambda: int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
aicpm.verify(open(sys.argv[1], "rb").read())
before = peak()
aicpm.verify(open(sys.argv[2], "rb").read())
print(peak() - before)
"""


def rows() -> Iterator[Row]:
    chunks = pages.records(10_000)
    key = SigningKey.generate()
    messages = [key.sign(chunk.text[:290].encode()) for chunk in chunks[:1_000]]
    data = pages.page(pages.content(chunks[:1_000])).encode()
    bare = timed(lambda: [key.verify_key.verify(message) for message in messages])
    ours, baseline = medians(15, timed(partial(_verify, data, 1_000)), bare)
    yield Row("CPython, 1,000 chunks, against bare PyNaCl", ours, baseline, 1.3)

    with tempfile.TemporaryDirectory() as name:
        yield from _scaling(chunks, Path(name))
    with tempfile.TemporaryDirectory() as name:
        yield _two_cores(chunks, Path(name))


def links() -> Row:
    chunks = pages.records(1_000)
    documents = (pages.page(write(chunks)).encode() for write in (pages.linked, pages.content))
    ours, baseline = medians(15, *(timed(partial(_verify, data, 1_000)) for data in documents))
    return Row("CPython, 1,000 signature links, against the same manifest", ours, baseline, 1.3)


def _verify(data: bytes, count: int) -> None:
    summary = aicpm.verify(data).to_dict()["aicpm"]["summary"]
    require(summary["verified_chunks"] == count, "not every chunk is verified")


def _scaling(chunks: list[aicpm.ChunkRecord], folder: Path) -> Iterator[Row]:
    for name, markers, lead in (
        ("with markers", True, ""),
        ("without markers", False, ""),
        ("without markers, inside longer paragraphs", False, "It said: "),
    ):
        files = {count: folder / f"{count}.html" for count in (10, 1_000, 10_000)}
        for count, path in files.items():
            path.write_text(pages.page(pages.content(chunks[:count], markers=markers, lead=lead)))
        large, small = medians(
            5, *(timed(partial(_verify, files[n].read_bytes(), n)) for n in (10_000, 1_000))
        )
        yield Row(f"10,000 chunks against 1,000, {name}", large, small, 12)
        if sys.platform == "linux":
            command = [sys.executable, "-c", _PEAK_MEMORY, str(files[10])]
            large, small = (
                int(subprocess.check_output([*command, files[n]])) / 1024 for n in (10_000, 1_000)
            )
            yield Row("The same, peak memory", large, small, 12, "MiB")


def _two_cores(chunks: list[aicpm.ChunkRecord], folder: Path) -> Row:
    for number in range(2_000):
        first = number * 4
        (folder / f"{number}.html").write_text(
            pages.page(pages.content(chunks[first : first + 20]))
        )

    def audit(jobs: int) -> None:
        command = [sys.executable, "-m", "aicpm", "verify", str(folder), f"--jobs={jobs}"]
        require(subprocess.check_output(command).count(b"AI: 100.0%") == 2_000, "a file failed")

    two, one = medians(3, timed(partial(audit, 2)), timed(partial(audit, 1)))
    return Row("2,000 files of 20 chunks, two cores against one", two, one, 0.6)
