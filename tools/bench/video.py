"""A 2 GB video, beside c2pa-python. Each is a whole process, from start to exit."""

import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from tools import ROOT
from tools.bench.measure import Row, medians, require, timed

_SIZE = 2 * 10**9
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


def _run(program: str, *arguments: object) -> str:
    command = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.check_output(command, cwd=ROOT, text=True)
