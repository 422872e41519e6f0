"""A connection is used again, and no check is skipped for that."""

import subprocess
import sys

import pytest

from aicpm._core.tasks import HttpRequest
from aicpm._native.http import send
from tests.support.pki import tls_context
from tests.support.server import Server

pytestmark = pytest.mark.heavy


@pytest.fixture
def lasting(tmp_path, monkeypatch):
    with Server(tls_context(tmp_path, "site.example"), keeps_alive=True) as server:
        monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "root.pem"))
        server.add("ok", "/")
        yield server


def ask(server, host, path="/", **options):
    request = HttpRequest(f"https://{host}:{server.port}{path}", **options)
    return send(request, lambda _: ["127.0.0.1"])


def test_an_open_connection_serves_only_the_name_that_it_was_checked_for(lasting):
    assert [ask(lasting, "site.example", allow_private=True).body for _ in "ab"] == [b"ok"] * 2
    assert "CERTIFICATE_VERIFY_FAILED" in ask(lasting, "other.example", allow_private=True).message
    assert "leads to a private" in ask(lasting, "site.example").message
    first, second = lasting.requests
    assert first.client_port == second.client_port


def test_a_reply_that_was_left_unread_does_not_answer_the_next_request(lasting):
    lasting.add(bytes(2 << 20), "/large")
    assert "over the limit" in ask(lasting, "site.example", "/large", allow_private=True).message
    assert ask(lasting, "site.example", allow_private=True).body == b"ok"


def test_a_callers_fork_shares_no_connection(lasting):
    program = """
import os, sys, aicpm
def check(): assert next(aicpm.verify_many(sys.argv[1:])).report
check()
if not os.fork():
    check()
    os._exit(0)
os.wait()
check()
"""
    subprocess.run([sys.executable, "-c", program, lasting.url], check=True)
    before, child, after = (request.client_port for request in lasting.requests)
    assert before == after != child
