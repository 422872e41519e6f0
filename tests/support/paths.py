import json
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
CONFORMANCE = ROOT / "tests/data/conformance"
CONFORMANCE_CASES = json.loads((CONFORMANCE / "expected.json").read_text())
CONFORMANCE_TRUST = CONFORMANCE / "trust.json"
C2PA_RULES = ROOT / "tests/data/c2pa-rules"
ANSWERS = ROOT / "tests/data/answers"
LINKS = ROOT / "tests/data/links"
ORIGINS = ROOT / "tests/data/origins"
RELEASES = ROOT / "tests/data/released"
RELEASED = ROOT / "tests/data/released/0.1.0"
RELEASED_WITH_HINTS = ROOT / "tests/data/released/2ec9107"
RELEASED_WITH_LABELS = ROOT / "tests/data/released/52bdce7"
RELEASED_WITH_MARKS = ROOT / "tests/data/released/e79f59b"

THIRD_PARTY = ROOT.parent / "shared/data"


def third_party(name):
    """A public test file that is not ours to commit."""
    path = THIRD_PARTY / name
    if not path.exists():
        pytest.skip(f"needs the third-party test data in ../shared/data/{name}")
    return path
