"""The guard is tested with an injected resolver, and nothing is sent but to loopback."""

import gzip
import threading
from datetime import UTC, datetime

import pytest

from aicpm._core import limits
from aicpm._core.addresses import host_of, is_confidential, is_public_address, refusal
from aicpm._core.http import fetch
from aicpm._core.subject import Policy
from aicpm._core.tasks import NOT_ASKED, HttpRequest
from aicpm._core.trust import TrustStore
from aicpm._native.bodies import read_body
from aicpm._native.driver import run
from aicpm._native.http import send
from tests.support.server import Reply
from tests.support.services import error, in_turn, reply

NOW = datetime(2026, 6, 1, 12, tzinfo=UTC)


def get(url, **request):
    return run(
        fetch(
            HttpRequest(url, named_by_user=True, **request), Policy(NOW, TrustStore(), online=True)
        )
    )


def to_loopback(host):
    return ["127.0.0.1"]


@pytest.mark.parametrize(
    "url",
    [
        "http://site.example/",
        "file:///etc/hosts",
        "https://user@site.example/",
        "https://site.example\\@127.0.0.1/",
        "https://site.example:99999/",
        *(
            f"https://{host}/"
            for host in [
                "localhost",
                "a.localhost.",
                "intranet",
                "printer.local",
                "127.1",
                "0x7f.1",
                "2130706433",
                "①②⑦.0.0.1",
                "10.0.0.1",
                "169.254.0.1",
                "100.64.0.1",
                "0.0.0.0",
                "[::1]",
                "[fe80::1]",
                "[fd00::1]",
                "[::ffff:10.0.0.1]",
                "[64:ff9b::a00:1]",
                "[2002:a00:1::]",
                "%31%30.0.0.1",
            ]
        ),
    ],
)
def test_a_url_from_content_is_refused_by_its_text_alone(url):
    assert refusal(url, allow_private=False)


def test_what_is_allowed():
    assert refusal("https://bücher.example:8443/a?b", allow_private=False) is None
    assert refusal("http://site.example/", allow_private=False, allow_http=True) is None
    assert refusal("http://127.0.0.1/", allow_private=True) is None
    assert refusal("http://site.example/", allow_private=True)
    assert is_public_address("2a00::1")


def test_offline_yields_no_request():
    with pytest.raises(StopIteration) as end:
        next(fetch(HttpRequest("https://site.example/"), Policy(NOW, TrustStore())))
    assert end.value.value == NOT_ASKED


def test_a_name_that_resolves_to_loopback_is_refused_unless_allowed(secure_server):
    url = secure_server.add("ok").replace("127.0.0.1", "site.example")
    assert "leads to a private" in send(HttpRequest(url), to_loopback).message
    assert secure_server.requests == []
    assert send(HttpRequest(url, allow_private=True), to_loopback).body == b"ok"
    assert secure_server.requests[0].headers["host"] == f"site.example:{secure_server.port}"


def test_the_certificate_must_fit_the_name_not_the_address(secure_server):
    url = secure_server.add("ok").replace("127.0.0.1", "other.example")
    assert (
        "CERTIFICATE_VERIFY_FAILED"
        in send(HttpRequest(url, allow_private=True), to_loopback).message
    )


@pytest.mark.parametrize("host", ["localhost", "site.example"])
def test_a_redirect_cannot_lead_to_another_private_host(server, host):
    url = server.add("", status=302, location=f"http://{host}:{server.port}/inside")
    assert "private" in send(HttpRequest(url, named_by_user=True), to_loopback).message
    assert "/inside" not in server.paths()


def test_redirects_are_few_and_carry_no_cookie(server):
    url = server.add("", "/loop", status=302, location="/loop", set_cookie="a=b")
    assert "limit of 3 redirects" in get(url).message
    assert [request.headers.get("cookie") for request in server.requests] == [None] * 4


def test_a_reply_is_capped_also_when_compressed(server):
    large = bytes(limits.REPLY_BYTES.most + 1)
    assert get(server.add(gzip.compress(b"ok"), content_encoding="gzip")).body == b"ok"
    for url in server.add(large), server.add(gzip.compress(large), content_encoding="gzip"):
        assert "bytes in a lookup's reply" in get(url).message


@pytest.mark.parametrize(
    ("body", "encoding", "expected"),
    [
        (gzip.compress(b"one ") + gzip.compress(b"two") + bytes(9), "gzip", b"one two"),
        (gzip.compress(b"ok"), "X-GZip", b"ok"),
        (gzip.compress(b"ok"), "identity, gzip", b"ok"),
        (b"ok", "", b"ok"),
        (b"ok", "aws-chunked", b"ok"),
        (gzip.compress(b"ok"), "gzip,aws-chunked", b"ok"),
        (b"", "gzip", b""),
        (gzip.compress(b"ok")[:-1], "gzip", "cut short"),
        (gzip.compress(b"ok") + gzip.compress(b"more")[:12], "gzip", "cut short"),
        (gzip.compress(b"ok") + b"other bytes", "gzip", "incorrect header"),
        (gzip.compress(bytes(600_000)) * 2, "gzip", "bytes in a lookup's reply"),
        (b"ok", "br", "not offered"),
    ],
    ids=range(12),
)
def test_a_body_is_read_whole_or_refused(server, body, encoding, expected):
    outcome = get(server.add(body, content_encoding=encoding))
    assert outcome.body == expected if isinstance(expected, bytes) else expected in outcome.message
    if isinstance(expected, bytes):
        bytewise = (body[at : at + 1] for at in range(len(body)))
        assert read_body(bytewise, encoding, limits.REPLY_BYTES) == expected


def test_a_location_may_hold_a_space(server):
    server.add("ok", "/a%20b")
    assert get(server.add("", status=302, location="/a b?c=d e")).body == b"ok"
    assert server.requests[-1].query == {"c": ["d e"]}


NAMES = [
    "straße.example", "STRAẞE.example", "ΟΔΟΣ.example", "οδος.example", "Bücher.example",
    "例え。テスト",
    "ｅxample.com", "☃.example", "a\u00adb.example", "a\u200db.example", "\u0301a.example",
    "نامه\u200cای.example", "aا.example", "my_höst.example", "xn--strae-oqa.example",
]  # fmt: skip


def test_international_names_lead_where_a_browser_goes(tab):
    urls = [f"https://{name}/" for name in NAMES]
    in_browser = tab.evaluate("(urls) => urls.map((u) => URL.parse(u)?.hostname ?? null)", urls)
    assert [host_of(url) for url in urls] == in_browser
    assert in_browser[0] == "xn--strae-oqa.example"


def test_the_request_goes_to_that_name(server):
    asked = []
    url = server.add("ok").replace("127.0.0.1", "Straße.example")
    request = HttpRequest(url, allow_private=True, allow_http=True)
    assert send(request, lambda host: asked.append(host) or ["127.0.0.1"]).body == b"ok"
    assert (
        asked == [server.requests[0].headers["host"].partition(":")[0]] == ["xn--strae-oqa.example"]
    )


def test_only_https_and_real_loopback_are_confidential():
    for url in "HTTPS://a.example", "http://127.8.0.1:1", "http://[::1]/", "http://localhost":
        assert is_confidential(url)
    for host in "127.corp.local", "127.0.0.1.example", "localhost.example", "10.0.0.1", "127.1":
        assert not is_confidential(f"http://{host}/")


def test_a_reply_that_drips_meets_the_deadline(server, monkeypatch):
    done = threading.Event()

    def drip():
        while not done.wait(0.02):
            yield b" "

    monkeypatch.setattr(limits, "HTTP_SECONDS", limits.HTTP_SECONDS._replace(most=0.3))
    outcome = get(server.add(lambda _: Reply(drip())))
    done.set()
    assert ("seconds for one HTTP request" in outcome.message, len(server.requests)) == (True, 3)


def test_a_delay_before_the_server_is_asked_is_not_the_servers(server, monkeypatch):
    reached, done = threading.Event(), threading.Event()
    join = threading.Thread.join

    def stuck(*_):
        reached.set()
        done.wait()
        raise OSError

    def time_runs_out_once_stuck(thread, _=None):
        reached.wait()
        reached.clear()
        join(thread, 0)

    monkeypatch.setattr(threading.Thread, "join", time_runs_out_once_stuck)
    lookup = send(HttpRequest("https://slow.example/"), stuck)
    monkeypatch.setattr("aicpm._native.connections._transport", stuck)
    own = send(HttpRequest(server.url, named_by_user=True))
    monkeypatch.undo()
    done.set()
    assert lookup.message.startswith("looking up slow.example is over the limit")
    assert own.message.startswith("preparing the request on this machine is over the limit")


def test_our_own_fault_is_raised_as_such():
    with pytest.raises(KeyError):
        send(HttpRequest("https://any.example/"), {}.__getitem__)


def test_a_request_leaves_no_thread_for_a_fork_to_meet(server, monkeypatch):
    started = []
    monkeypatch.setattr(
        "aicpm._native.http.Thread",
        lambda **options: started.append(threading.Thread(**options)) or started[-1],
    )
    for _ in range(20):
        assert get(server.add("Hello")).status == 200
        assert not started[-1].is_alive()


@pytest.mark.parametrize(
    ("first", "expected"),
    [
        (error(500, "x"), [1]),
        (error(429, "x", retry_after="7"), [7]),
        (error(429, "x", retry_after="Mon, 01 Jun 2026 12:00:09 GMT"), [9]),
        (reply({"retry_after": 4}, 429), [4]),
        (error(429, "x", retry_after="soon"), [1]),
        (error(429, "x", retry_after="3600"), []),
        (error(403, "x"), []),
    ],
)
def test_retries_wait_as_they_are_told(server, pauses, first, expected):
    outcome = get(server.add(in_turn(first, reply({}))))
    assert (pauses, outcome.status == 200) == (expected, bool(expected))


def test_a_request_is_spelled_as_http_asks(server):
    server.add("ok", "/caf%C3%A9/a%2Fb", link="<ü>")
    assert get(f"{server.url}/café/a%2Fb?q=é&r=%26#top").headers["link"] == "<ü>"
    assert get(server.add("ok"), method="POST").status == 200
    asked, posted = server.requests
    assert (asked.query, posted.headers["content-length"]) == ({"q": ["é"], "r": ["&"]}, "0")
