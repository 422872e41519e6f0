import time
from collections import defaultdict, deque
from types import SimpleNamespace

import pytest

from aicpm._native import driver, pacing
from tests.support.pki import tls_context
from tests.support.server import Server


@pytest.fixture(autouse=True)
def pauses(monkeypatch):
    """The seconds that the client would have slept."""
    slept = []
    clock = SimpleNamespace(sleep=slept.append, monotonic=lambda: time.monotonic() + sum(slept))
    monkeypatch.setattr(driver, "time", clock)
    monkeypatch.setattr(pacing, "time", clock)
    monkeypatch.setattr(pacing, "_booked", defaultdict(deque))
    return slept


@pytest.fixture
def secure_server(tmp_path, monkeypatch):
    with Server(tls_context(tmp_path, "site.example", "writer.example")) as running:
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "root.pem"))
        yield running
