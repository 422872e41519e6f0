import json
from datetime import datetime

import pytest
import rfc8785
from jsonschema import validate

import aicpm
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark
from tests.support.paths import third_party
from tests.support.reports import states_of

KMS_KEY = aicpm.SigningKey(bytes(PROVIDER.key.verify_key), lambda m: PROVIDER.key.sign(m).signature)


def signer(key=KMS_KEY):
    return aicpm.Signer(key, provider_id=PROVIDER.id, key_id="key-1")


def manifest_in(block):
    return json.loads(block.partition(">")[2].removesuffix("</script>"))


def test_signed_text_verifies_with_and_without_markers():
    first, second = (signer().sign(text, model_id="m") for text in (f" {RIVER}\n", HALL))
    body = f"{mark(RIVER, first.id)}<p>Note:{HALL}</p>"
    assert states_of(html(body, aicpm.manifest_block([first, second]))) == ["verified"] * 2


def test_the_signature_is_over_the_rfc_8785_form():
    chunk = signer().sign(RIVER, model_id="modèle\n").to_dict()["chunk"]
    signature = chunk.pop("sig_b64u")
    assert chunk.pop("extensions") == {
        "locator": {"prefix": RIVER[:32], "suffix": RIVER[-32:]},
        "spelling": {"plain": 1, "edits": []},
    }
    assert signature == PROVIDER.sign(rfc8785.dumps(chunk))


def test_no_text_can_close_the_script_element():
    block = aicpm.manifest_block([signer().sign("</script><!--<script>", model_id="</script>")])
    assert block.count("<") == 2
    assert manifest_in(block)["chunks"][0]["model_id"] == "</script>"


def test_the_manifest_passes_the_published_schema():
    schema = json.loads(third_party("schemas/aicpm-manifest.schema.json").read_text())
    validate(manifest_in(aicpm.manifest_block([signer().sign(RIVER, model_id="m")])), schema)


def test_a_record_survives_storage_and_refuses_changes():
    stored = json.loads(json.dumps(signer().sign(RIVER, model_id="m").to_dict()))
    assert aicpm.ChunkRecord(stored).to_dict() == stored
    stored["chunk"]["model_id"] = "other"
    with pytest.raises(aicpm.InputError, match="bad_signature"):
        aicpm.ChunkRecord(stored)


def test_a_callback_that_uses_another_key_is_caught():
    mixed_up = aicpm.SigningKey(aicpm.SigningKey.generate().public_key, KMS_KEY.sign)
    with pytest.raises(aicpm.InputError, match="bad_signature"):
        signer(mixed_up).sign(RIVER, model_id="m")


def test_two_keys_cannot_share_a_name():
    records = [signer(k).sign(RIVER, model_id="m") for k in (KMS_KEY, aicpm.SigningKey.generate())]
    with pytest.raises(aicpm.InputError, match="two different keys"):
        aicpm.manifest_block(records)


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        (" \u200b", {}, "no text"),
        ("\ud800", {}, "lone surrogate"),
        (RIVER, {"chunk_id": "short"}, "id must have 8 to 200"),
        (RIVER, {"timestamp": datetime(2026, 1, 1)}, "time zone"),
    ],
)
def test_bad_input_is_refused(text, options, cause):
    with pytest.raises(aicpm.InputError, match=cause):
        signer().sign(text, model_id="m", **options)
