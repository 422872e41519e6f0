"""Each status, from real signatures, a real block and the peers' marks."""

import json
from typing import get_args

import pytest

from aicpm._core.status import Status
from tests.support.anchors import HEADERS, REAL_PROOF, ROOTED
from tests.support.command import aicpm
from tests.support.credentials import CREATED, build, sidecar_for, signed_jpeg
from tests.support.originals import (
    POINTER,
    TRUST,
    ZWC,
    bindings,
    catalogue,
    marked,
    photo,
    prose,
    store_of,
    stripped_copy,
)
from tests.support.pages import HALL, signed_page
from tests.support.pki import INTERMEDIATE, SIGNER, issue, ocsp_response

MARKED = marked(prose(1)).encode()
LOST = {
    "c2pa.ingredient.v3": build({"c2pa.actions.v2": CREATED}).as_ingredient(relationship="inputTo")
}

# By status: the content, and the files beside it.
CASES = {
    "verified_manifest_and_watermark_match": (
        MARKED,
        {"c2pa": sidecar_for(MARKED, bindings((ZWC, POINTER)))},
    ),
    "verified_manifest_intact": (signed_jpeg(staples=[ocsp_response(SIGNER)]), {}),
    "anchor_confirmed": (ROOTED, {"ots": REAL_PROOF}),
    "watermark_only": (MARKED, {}),
    "fingerprint_match_only": (stripped_copy(1), {}),
    "multiple_candidates": (stripped_copy(2), {}),
    "partial_provenance": (signed_page(shown=HALL).encode(), {}),
    "no_provenance": (stripped_copy(3), {}),
    "manifest_tampered": (b"Changed", {"c2pa": sidecar_for(b"Signed")}),
    "revoked": (signed_jpeg(staples=[ocsp_response(SIGNER, -2)]), {}),
    "expired": (signed_jpeg(party=issue("Old", INTERMEDIATE, days=(-9, -5))), {}),
    "trust_list_miss": (signed_page().encode(), {}),
    "ocsp_unavailable": (signed_jpeg(), {}),
    "ingredient_chain_broken": (b"Text", {"c2pa": sidecar_for(b"Text", LOST)}),
    "anchor_not_found": (b"Other", {"ots": REAL_PROOF}),
    "error": (b"\0\1\2", {}),
}


@pytest.mark.parametrize("status", get_args(Status))
def test_the_command_yields_it(tmp_path, monkeypatch, status):
    monkeypatch.chdir(tmp_path)
    content, beside = CASES[status]
    files = {"input": content} | {f"input.{suffix}": data for suffix, data in beside.items()}
    files |= {"trust": json.dumps(TRUST).encode(), "headers": json.dumps(HEADERS).encode()}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    images = {name: store_of(photo(seed)) for name, seed in zip("abc", (1, 2, 2), strict=True)}
    catalogue(tmp_path, text=store_of(prose(1), (ZWC, POINTER)), **images)

    options = ["--trust=trust", "--block-headers=headers", "--catalogue=originals"]
    options += ["--require-revocation"] * (status == "ocsp_unavailable")
    result = aicpm("verify", "input", "--format=jsonl", *options)
    assert json.loads(result.stdout)["status"] == status
