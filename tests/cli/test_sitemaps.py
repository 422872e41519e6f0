"""A sitemap as the input of an audit."""

import gzip
import hashlib
import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import aicpm
from aicpm._core.trust import TrustStore
from aicpm._native.batch import run_all
from aicpm._native.checking import Options
from aicpm._native.inputs import load_url
from tests.support.command import aicpm as run
from tests.support.command import succeed
from tests.support.generators import build
from tests.support.pages import html, signed_page
from tests.support.pki import tls_context
from tests.support.server import Reply, Server

NAMESPACE = 'xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"'


def sitemap(*addresses, root="urlset", entry="url"):
    entries = "".join(f"<{entry}><loc>\n {a} </loc></{entry}>" for a in addresses)
    return f'<?xml version="1.0"?><{root} {NAMESPACE}>{entries}</{root}>'


def index(*addresses):
    return sitemap(*addresses, root="sitemapindex", entry="sitemap")


def outcomes(name):
    return [(r.input, r.error or r.report.status) for r in aicpm.verify_many([name])]


def test_an_index_leads_to_each_page_once_and_past_a_broken_part(server):
    signed, plain = server.add(signed_page()), server.add(html("Plain"), "/a%20b")
    first = server.add(gzip.compress(sitemap(signed).encode()), "/1.xml.gz", "application/gzip")
    second = server.add(sitemap(f"{server.url}/a b", signed), "/2.xml")
    lost, start = f"{server.url}/3.xml", f"{server.url}/wp-sitemap.xml"
    server.add(index(first, lost, start, second), "/wp-sitemap.xml")

    result = run("verify", start, "--format=jsonl")
    lines = [json.loads(line) for line in result.stdout.splitlines()]
    assert [(line["input"], line["status"]) for line in lines] == [
        (signed, "trust_list_miss"),
        (lost, "error"),
        (plain, "no_provenance"),
    ]
    assert result.returncode == 2


@pytest.mark.parametrize("is_file", [False, True])
def test_a_sitemap_cannot_lead_to_a_file_or_another_site(server, tmp_path, is_file):
    (secret := tmp_path / "secret.html").write_text(signed_page())
    with Server() as other:
        own, foreign = server.add(signed_page()), other.add(signed_page())
        (tmp_path / "sitemap.xml").write_text(listing := sitemap(own, foreign, secret))
        found = outcomes(tmp_path / "sitemap.xml" if is_file else server.add(listing, "/sitemap"))
        assert other.requests == []
    assert found == [
        (own, "trust_list_miss"),
        (foreign, "the sitemap lists it, but it is on another site"),
        (str(secret), "the sitemap lists it, but it is not an HTTP or HTTPS URL"),
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (sitemap().encode(), "lists no addresses"),
        (b"\n", "is empty"),
        (html("Page not found").encode(), "not a sitemap"),
        (sitemap("x").encode()[:-3], "not well-formed"),
        (b'<!DOCTYPE u [<!ENTITY a "b">]><urlset/>', "document type declaration"),
        (gzip.compress(sitemap("x").encode())[:-9], "cannot be decompressed"),
    ],
)
def test_a_faulty_sitemap_is_an_error(tmp_path, content, cause):
    (tmp_path / "sitemap.xml").write_bytes(content)
    ((_, error),) = outcomes(tmp_path / "sitemap.xml")
    assert cause in error


def test_a_page_that_is_only_called_sitemap_is_checked_itself(server):
    url = server.add(signed_page(), "/sitemap.html")
    assert outcomes(url) == [(url, "trust_list_miss")]


def test_a_feed_that_serves_as_a_sitemap_is_checked_itself(server):
    feed = f"<rss><item><description><![CDATA[{signed_page()}]]></description></item></rss>"
    url = server.add(feed, "/sitemap.xml", "application/rss+xml")
    assert outcomes(url) == [(f"{url}#1", "trust_list_miss")]


def test_the_sitemap_that_hugo_writes(tmp_path, server, monkeypatch):
    monkeypatch.setenv("HUGO_BASEURL", server.url)
    site = build("hugo", tmp_path, {"post": "Text."})
    post = server.add((site / "post/index.html").read_text(), "/post/")
    assert (post, "no_provenance") in outcomes(site / "sitemap.xml")


@pytest.mark.heavy
@pytest.mark.parametrize(("jobs", "most"), [([], 6), (["-j", "2"], 2)])
def test_an_audit_asks_a_few_at_a_time_on_connections_that_it_keeps(tmp_path, jobs, most):
    pair = threading.Barrier(2, timeout=60)

    def once_another_is_asked(_):
        pair.wait()
        return Reply(signed_page(), headers={"content-type": "text/html"})

    with Server(tls_context(tmp_path), keeps_alive=True) as server:
        pages = [server.add(once_another_is_asked) for _ in range(2)]
        pages += [server.add(signed_page()) for _ in range(60)]
        start = server.add(sitemap(*pages), "/sitemap.xml")
        roots = {"SSL_CERT_FILE": str(tmp_path / "root.pem")}
        lines = succeed("verify", start, "--json", *jobs, env=roots).splitlines()
    assert [json.loads(line)["input"] for line in lines] == pages
    assert len({request.client_port for request in server.requests[1:]}) <= most


def test_one_workers_threads_wait_together_and_compute_in_turn(server):
    all_asking, computing = threading.Barrier(3, timeout=60), threading.Lock()
    url = server.add(lambda _: (all_asking.wait(), Reply(b"answer"))[1])

    def job(_):
        body = load_url(url, Options(TrustStore()).policy(), named_by_user=True).data
        assert computing.acquire(blocking=False)
        hashlib.pbkdf2_hmac("sha256", body, b"", 100_000)  # lets other threads run
        computing.release()
        return body

    with ThreadPoolExecutor(1) as worker:
        assert [result for _, result in run_all(job, range(3), worker, 3)] == [b"answer"] * 3


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_sitemap_may_be_a_list_of_addresses(server, tmp_path, encoding):
    pages = server.add(signed_page()), server.add(html("Plain"))
    listed = f"{pages[0]}\r\n\r\n{pages[1]}\r\n".encode(encoding)
    (file := tmp_path / "sitemap.txt").write_bytes(listed)
    for name in file, server.add(listed, "/sitemap.txt", "text/plain"):
        assert outcomes(name) == [(pages[0], "trust_list_miss"), (pages[1], "no_provenance")]
    file.write_text("Not an address")
    assert outcomes(file) == [(str(file), "it is not a sitemap")]


def test_an_entry_without_an_address_is_named(server):
    url = server.add(sitemap("", "").replace("</urlset>", "<url/></urlset>"), "/sitemap.xml")
    assert outcomes(url) == [
        (f"{url}#{n}", f"entry {n} of the sitemap has no address in its <loc>") for n in (1, 2, 3)
    ]


def test_a_login_goes_to_its_own_site_alone_and_is_never_printed(server):
    def guarded(body):
        return lambda request: (
            Reply(body, headers={"content-type": "text/html"})
            if request.headers.get("authorization") == "Basic ZGVzazpzM2NyQHQ="
            else Reply(status=401)
        )

    with Server() as other:
        moved = server.add("", status=302, location=other.add(html("Plain")))
        url = server.add(
            guarded(sitemap(server.add(guarded(signed_page())), moved)), "/sitemap.xml"
        )
        with_login = url.replace("//", "//desk:s3cr%40t@")
        assert [status for _, status in outcomes(with_login)] == [
            "trust_list_miss",
            "no_provenance",
        ]
        assert "1 of 2 says AI" in succeed("verify", with_login)
        assert [request.headers.get("authorization") for request in other.requests] == [None] * 2
    for name in url, moved.replace("page", "gone"):
        result = run("verify", name.replace("//", "//desk:wr0ng@"))
        assert (result.returncode, "wr0ng" in result.stdout + result.stderr) == (2, False)
