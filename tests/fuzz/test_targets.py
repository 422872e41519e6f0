import pytest

from tests.fuzz.targets import TARGETS, feed


@pytest.mark.parametrize("name", TARGETS)
def test_each_seed_gets_past_the_front_door(name):
    assert {feed(name, seed) for seed in TARGETS[name][1]} == {"handled"}
