"""Our ISCC codes, against the standard's vectors and `iscc-core`."""

import json
import random

import iscc_core
import xxhash
from hypothesis import given, settings
from hypothesis import strategies as st

from aicpm._sources.originals import iscc
from aicpm._sources.originals.minhash import xxh32
from tests.support.iscc_vectors import PROGRAM, vectors
from tests.support.paths import third_party


def test_the_conformance_vectors():
    cases, expected = vectors()
    exec(PROGRAM, scope := {"cases": cases})
    assert json.loads(scope["results"]) == expected


def test_the_vectors_for_units_end_to_end():
    published = json.loads(third_party("recovery/iscc/iep-0020-vectors.json").read_text())
    for value, names in published["accept"].items():
        units = iscc.units_in(bytes.fromhex(value))
        assert [f"ISCC:{iscc_core.encode_base32(unit)}" for unit in units] == names
    assert not any(iscc.units_in(bytes.fromhex(value)) for value in published["reject"])


@given(st.binary(max_size=60))
def test_the_feature_hash_is_xxhash(data):
    assert xxh32(data) == xxhash.xxh32_intdigest(data)


@settings(max_examples=60)
@given(st.text(max_size=80))
def test_text_codes_agree_with_the_reference(text):
    assert iscc.name_of(iscc.text_code(text)) == iscc_core.gen_text_code_v0(text, 256)["iscc"]


def test_image_codes_agree_with_the_reference_even_where_values_tie():
    chance = random.Random(1)
    for period in 1024, 1024, 512, 64, 32, 16, 2, 1:
        pixels = list(chance.randbytes(period)) * (1024 // period)
        theirs = iscc_core.gen_image_code_v0(pixels, 256)["iscc"]
        assert iscc.name_of(iscc.image_code(pixels)) == theirs
