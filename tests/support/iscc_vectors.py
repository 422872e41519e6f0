"""ISCC's conformance vectors, run by a program that suits both runtimes."""

import json

from tests.support.paths import third_party

PROGRAM = """
import json
from aicpm._sources.originals import iscc

def code_of(given, bits):
    code = iscc.text_code(given) if isinstance(given, str) else iscc.image_code(given)
    return code.value[: bits // 8].hex()

results = json.dumps([code_of(*inputs) for inputs in json.loads(cases)])
"""


def vectors():
    """The inputs as JSON, and the body of each expected code."""
    import iscc_core

    published = json.loads(third_party("recovery/iscc/conformance.json").read_text())
    cases = [*published["gen_text_code_v0"].values(), *published["gen_image_code_v0"].values()]
    expected = [iscc_core.decode_base32(case["outputs"]["iscc"][5:])[2:].hex() for case in cases]
    return json.dumps([case["inputs"] for case in cases]), expected
