import json
from html import escape

import pytest

import aicpm
from tests.support.command import aicpm as run
from tests.support.command import refuse, succeed
from tests.support.pages import HALL, PROVIDER, RIVER, block, manifest, mark
from tests.support.reports import codes, states, verify

CAFE = "Café fermé."
POSTS = [
    mark(CAFE) + block(manifest(PROVIDER.chunk(CAFE))),
    mark(RIVER.replace("not ", "")) + block(manifest(PROVIDER.chunk(RIVER))),
    f"<p>{RIVER}</p>" + block(manifest(PROVIDER.chunk(HALL))),
    f"<p>{HALL}</p>",
]
EXPECTED = [["verified"], ["edited:hash_mismatch"], ["unverifiable:text_not_found"], []]


def rss(template):
    content = 'xmlns:content="http://purl.org/rss/1.0/modules/content/"'
    items = "".join(f"<item>{template.format(raw=p, escaped=escape(p))}</item>" for p in POSTS)
    return f'<rss version="2.0" {content}><channel><title>News</title>{items}</channel></rss>'


def atom(template):
    entries = "".join(f"<entry>{template.format(raw=p, escaped=escape(p))}</entry>" for p in POSTS)
    return f'<feed xmlns="http://www.w3.org/2005/Atom">{entries}</feed>'


FEEDS = {
    "description": rss("<description>{escaped}</description>"),
    "content": rss(
        "<description>Cut</description><content:encoded><![CDATA[{raw}]]></content:encoded>"
    ),
    "atom html": atom('<summary>Cut</summary><content type="html">{escaped}</content>'),
    "atom xhtml": atom(
        '<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">{raw}</div></content>'
    ),
}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "iso-8859-1"])
@pytest.mark.parametrize("kind", FEEDS)
def test_each_item_is_its_own_document(tmp_path, kind, encoding):
    feed = tmp_path / "index.xml"
    feed.write_text(f'<?xml version="1.0" encoding="{encoding}"?>\n{FEEDS[kind]}', encoding)
    results = list(aicpm.verify_many([feed]))
    assert [result.input for result in results] == [f"{feed}#{n}" for n in (1, 2, 3, 4)]
    assert [states(result.report.to_dict()) for result in results] == EXPECTED


def test_the_command_lists_the_items_of_a_file_a_folder_and_a_url(tmp_path, server):
    (tmp_path / "index.xml").write_text(FEEDS["content"])
    (tmp_path / "unsigned.xml").write_text("<rss><channel><item/></channel></rss>")
    url = server.add(FEEDS["content"], "/feed", "application/xml")
    for name in tmp_path / "index.xml", tmp_path, url:
        lines = succeed("verify", "--json", name).splitlines()
        assert [states(json.loads(line)) for line in lines] == EXPECTED
    strict = run("verify", "--strict", url)
    (line,) = (line for line in strict.stdout.splitlines() if line.startswith(f"{url}#2: "))
    assert (strict.returncode, line.endswith("• Edited")) == (1, True)


def test_one_report_on_a_feed_is_that_of_its_worst_item():
    report = verify(FEEDS["description"], trust=PROVIDER.trust())
    assert (states(report), codes(report)) == (["edited:hash_mismatch"], ["feed"])


@pytest.mark.parametrize(
    ("feed", "cause"),
    [
        ("<rss><channel><item>", "not well-formed XML"),
        ("<rss><channel/></rss>", "no items"),
        ('<!DOCTYPE rss [<!ENTITY a "b">]><rss>&a;</rss>', "document type"),
        (
            f"<rss><item><description>{'<b>' * 5000}{'</b>' * 5000}</description></item></rss>",
            "deep",
        ),
    ],
    ids=range(4),
)
def test_a_feed_that_cannot_be_read_is_refused(feed, cause):
    assert cause in refuse("verify", "-", "--type", "rss", input=feed)
