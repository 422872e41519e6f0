"""Signs the sample that the welcome and verifier pages offer. Its key is thrown away."""

import json

import aicpm
from aicpm._core import b64
from aicpm._publish.records import build_manifest
from tools import ROOT

_PROVIDER = "sample.example"
_UNSIGNED = "We asked an assistant how to get ready for the flood. This is its answer."
_SIGNED = (
    "The river will not peak before Tuesday, so there is time to move what matters upstairs. "
    "Start with papers, medicines and photographs, and leave the furniture for last.",
    "Charge every phone, fill some bottles with clean water, and agree with your neighbours "
    "on who looks in on whom. Never walk or drive through moving water.",
)


def main() -> None:
    key = aicpm.SigningKey.generate()
    signer = aicpm.Signer(key, provider_id=_PROVIDER, key_id="sample")
    records = [signer.sign(text, model_id="sample-1") for text in _SIGNED]
    manifest = build_manifest(records)
    for chunk, record in zip(manifest["chunks"], records, strict=True):
        chunk["extensions"]["original"] = record.text
    keys = [{"key_id": "sample", "key": b64.encode_url(key.public_key)}]
    sample = {
        "paragraphs": [{"text": _UNSIGNED}, *({"id": r.id, "text": r.text} for r in records)],
        "manifest": manifest,
        "trust": {"version": 1, "providers": [{"provider_id": _PROVIDER, "keys": keys}]},
    }
    (ROOT / "web/src/ui/sample.json").write_text(f"{json.dumps(sample, indent=2)}\n")


if __name__ == "__main__":
    main()
