"""The pytest plug-in. Every run of pytest loads it, so it imports nothing until it is used."""

from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from aicpm.testing import Provenance


def pytest_addoption(parser: pytest.Parser) -> None:
    meaning = "the trust store with which the provenance fixture verifies"
    parser.getgroup("aicpm").addoption(
        "--aicpm-trust",
        metavar="STORE",
        help=f"{meaning}; write it with =, or pytest takes it for a test path",
    )
    parser.addini("aicpm_trust", meaning)


@pytest.fixture
def provenance(pytestconfig: pytest.Config) -> "Provenance":
    """Signs test text under a throwaway key, and verifies pages with that key pinned."""
    from aicpm.testing import Provenance

    if given := pytestconfig.getoption("--aicpm-trust"):
        return Provenance(trust=pytestconfig.invocation_params.dir / given)
    configured = pytestconfig.getini("aicpm_trust")
    return Provenance(trust=pytestconfig.rootpath / configured if configured else None)
