"""No report, terminal output or screen changes unnoticed. `tests/support/frozen.py` says how."""

import json

import pytest

from tests.support.frozen import RECORD, digests_of, names, path_of

FROZEN = json.loads(RECORD.read_text())
FOLDERS = sorted({"/".join(name.split("/")[:2]) for name in FROZEN})


@pytest.mark.parametrize(
    "folder",
    [pytest.param(f, marks=[pytest.mark.heavy] * f.startswith("shared")) for f in FOLDERS],
)
def test_results_are_as_recorded(folder):
    own = [name for name in FROZEN if f"{name}/".startswith(f"{folder}/")]
    if not (present := [name for name in own if path_of(name).exists()]):
        pytest.skip(f"needs the third-party test data in {path_of(folder)}")
    assert {name: digests_of(name) for name in present} == {name: FROZEN[name] for name in present}


def test_all_of_our_own_data_is_recorded():
    found, recorded = ([n for n in each if n.startswith("ours/")] for each in (names(), FROZEN))
    assert found == recorded, "run python -m tests.support.frozen"
