"""C2PA on the public test images, beside c2pa-python."""

import json
import sys
from collections.abc import Iterator
from io import BytesIO

import c2pa

import aicpm
from aicpm._sources.c2pa.certificates import forget_certificates
from tools import ROOT
from tools.bench.measure import Row, medians, require, timed

FOLDER = ROOT.parent / "shared/data/c2pa"
_TYPES = {"jpg": "image/jpeg", "png": "image/png", "webp": "image/webp"}


def rows() -> Iterator[Row]:
    if not FOLDER.exists():
        print("bench: c2pa needs the public test files in ../shared/data/c2pa", file=sys.stderr)
        return
    anchors = FOLDER / "trust/test_cert_root_bundle.pem"
    images = [
        ((FOLDER / name).read_bytes(), _TYPES[extension], seen["validation_state"])
        for name, seen in json.loads((FOLDER / "expected.json").read_text())["files"].items()
        if (extension := name.rpartition(".")[2]) in _TYPES
        and "validation_state" in seen
        and "cloud" not in name.partition("_")[0]  # its manifest is remote
    ]
    context = c2pa.Context.from_dict(
        {
            "verify": {"remote_manifest_fetch": False, "ocsp_fetch": False},
            "trust": {
                "trust_anchors": anchors.read_text(),
                "trust_config": (FOLDER / "trust/store.cfg").read_text(),
            },
        }
    )

    def ours() -> None:
        forget_certificates()
        for data, _, state in images:
            report = aicpm.verify(data, c2pa_anchors=anchors).to_dict()
            require(report["c2pa"]["validation_state"] == state, "a C2PA state differs")

    def peer() -> None:
        for data, media_type, state in images:
            with c2pa.Reader(media_type, BytesIO(data), context=context) as reader:
                is_valid = reader.get_validation_state() != "Invalid"
                require(is_valid == (state != "Invalid"), "the peer's C2PA state differs")

    own, baseline = medians(7, timed(ours), timed(peer))
    yield Row(f"C2PA, {len(images)} images, against c2pa-python", own, baseline, 1.0)
