"""Proxies and CA bundles, as the environment names them."""

import os
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from aicpm._core.tasks import HttpRequest
from aicpm._native.http import send
from aicpm._native.proxies import proxy_for
from tests.support.command import refuse
from tests.support.pki import tls_context
from tests.support.proxies import Proxy


@pytest.fixture(autouse=True)
def without_proxies(monkeypatch):
    for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
        monkeypatch.delenv(name)


@pytest.fixture
def proxy(secure_server):
    secure_server.add("ok", "/a")
    with Proxy(secure_server.port) as running:
        yield running


def unknown(host):
    raise socket.gaierror("only the proxy knows it")


@pytest.mark.parametrize(
    ("variable", "scheme"),
    [
        ("HTTPS_PROXY", "http://"),
        ("https_proxy", ""),
        ("ALL_PROXY", "socks5://"),
        ("HTTPS_PROXY", "socks5h://"),
    ],
)
def test_a_proxy_is_given_the_name(proxy, monkeypatch, variable, scheme):
    monkeypatch.setenv(variable, scheme + proxy.address)
    assert send(HttpRequest("https://site.example/a"), unknown).body == b"ok"
    assert proxy.hosts == ["site.example"]
    assert (
        "CERTIFICATE_VERIFY_FAILED" in send(HttpRequest("https://other.example/a"), unknown).message
    )


def test_an_https_proxy_is_checked_under_its_own_name(secure_server, tmp_path, monkeypatch):
    secure_server.add("ok", "/a")
    with Proxy(secure_server.port, tls_context(tmp_path)) as proxy:
        monkeypatch.setenv("HTTPS_PROXY", f"https://{proxy.address}")
        assert send(HttpRequest("https://site.example/a"), unknown).body == b"ok"
        refused = send(HttpRequest("https://other.example/a"), unknown)
    assert "CERTIFICATE_VERIFY_FAILED" in refused.message


def test_a_proxy_is_given_its_password(proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", f"http://user:p%40ss@{proxy.address}")
    assert send(HttpRequest("https://site.example/a"), unknown).body == b"ok"
    assert "Proxy-Authorization: Basic dXNlcjpwQHNz" in proxy.headers


def test_the_guard_holds_behind_a_proxy(proxy, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", proxy.address)
    for host in "site.example", "localhost":
        assert "private" in send(HttpRequest(f"https://{host}/a"), lambda _: ["127.0.0.1"]).message
    assert proxy.hosts == []


def test_exemptions_go_by_name_port_and_range(proxy, secure_server, monkeypatch):
    monkeypatch.setenv("HTTPS_PROXY", proxy.address)
    monkeypatch.setenv("NO_PROXY", "site.example, .corp.example,a.example:8443,10.0.0.0/8,::1")
    request = HttpRequest(f"https://site.example:{secure_server.port}/a", allow_private=True)
    assert (send(request, lambda _: ["127.0.0.1"]).body, proxy.hosts) == (b"ok", [])
    for host in "www.site.example", "a.corp.example", "a.example:8443", "10.1.2.3", "[::1]:1":
        assert proxy_for(f"https://{host}/") is None
    for host in "mysite.example", "a.example", "11.1.2.3":
        assert proxy_for(f"https://{host}/") == f"http://{proxy.address}"


def test_an_api_key_on_plain_loopback_never_reaches_a_proxy(proxy, server, monkeypatch):
    monkeypatch.setenv("ALL_PROXY", f"socks5://{proxy.address}")
    request = HttpRequest(server.add("ok"), headers={"authorization": "a"}, named_by_user=True)
    assert (send(request).body, proxy.hosts) == (b"ok", [])


@pytest.mark.parametrize(
    ("variable", "value", "cause"),
    [
        ("ALL_PROXY", "socks4://user:secret@127.0.0.1:1", "ALL_PROXY names a socks4 proxy"),
        ("HTTPS_PROXY", "http://user:secret@127.0.0.1:port", "proxy's address is malformed"),
        ("SSL_CERT_FILE", "missing.pem", "SSL_CERT_FILE cannot be read"),
    ],
)
def test_a_bad_setting_is_named(secure_server, monkeypatch, variable, value, cause):
    monkeypatch.setenv(variable, value)
    message = refuse("verify", secure_server.url)
    assert (cause in message, "secret" in message) == (True, False)


@pytest.mark.heavy
def test_a_server_that_does_not_speak_socks_gives_an_error(monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as pool:
        monkeypatch.setenv("ALL_PROXY", f"socks5://127.0.0.1:{listener.getsockname()[1]}")
        outcome = pool.submit(send, HttpRequest("https://site.example/"), unknown)
        with listener.accept()[0] as connection:
            connection.sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")
            assert "the proxy refused" in outcome.result().message
