"""List pages, and manifests that are linked."""

import json

import pytest

from tests.support.command import aicpm, report_of
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, block, html, manifest, mark
from tests.support.reports import codes, states, verify
from tests.support.typesetting import hinted

ROTATED = Provider(seed="rotated")
FIRST = manifest(PROVIDER.chunk(RIVER))
BOTH = mark(RIVER) + mark(HALL, "c2")
LINK = '<link rel="aicpm-manifest" href="{}">'


def listing(*manifests, body=BOTH):
    return verify(html(body + "".join(map(block, manifests))))


def test_each_chunk_uses_the_keys_of_its_own_manifest():
    second = manifest(ROTATED.chunk(HALL, "c2"), providers=[ROTATED.entry])
    report = listing(FIRST, second)
    assert states(report) == ["verified"] * 2
    assert [c["key"] for c in report["aicpm"]["chunks"]] == [PROVIDER.public, ROTATED.public]
    keyless = manifest(PROVIDER.chunk(HALL, "c2"), providers=[])
    assert states(listing(FIRST, keyless)) == ["verified", "unverifiable:unknown_provider"]


def test_a_chunk_in_two_manifests_counts_once_with_the_hints_of_both():
    second = manifest(hinted("It's"), PROVIDER.chunk(HALL, "c2"))
    report = listing(manifest(PROVIDER.chunk("It's")), second, body=mark("It’s") + mark(HALL, "c2"))
    assert states(report) == ["verified"] * 2


@pytest.mark.parametrize(
    "other",
    [
        manifest(PROVIDER.chunk(HALL)),
        manifest(PROVIDER.chunk(RIVER, model_id="other")),
        manifest(PROVIDER.chunk(RIVER), providers=[ROTATED.entry]),
    ],
    ids=["text", "model", "key"],
)
def test_one_id_with_different_contents_is_a_conflict(other):
    report = listing(FIRST, other)
    assert report["aicpm"]["reason"] == "conflicting_manifests"
    assert "'c1'" in report["developer_explanation"]


@pytest.mark.parametrize("address", ["m.json", "../post/m.json?v=2", "/post/m.json"])
def test_a_linked_manifest_is_read_in_a_folder_and_from_a_server(tmp_path, server, address):
    (tmp_path / "post").mkdir()
    (tmp_path / "post/index.html").write_text(html(mark(RIVER), LINK.format(address)))
    (tmp_path / "post/m.json").write_text(json.dumps(FIRST))
    server.folders["/"] = tmp_path, {}
    assert states(report_of(f"{server.url}/post/index.html")) == ["verified"]
    in_folder = json.loads(aicpm("verify", "--json", tmp_path).stdout.splitlines()[0])
    assert states(in_folder) == ["verified"]


def test_a_link_never_leads_to_another_origin(server):
    target = server.add(json.dumps(FIRST), "/m.json")
    server.add("", "/moved.json", status=302, location=target)
    for address, cause in (
        (target.replace("127.0.0.1", "localhost"), "another"),
        ("/moved.json", "302"),
    ):
        report = report_of(server.add(html(f"<p>{RIVER}", LINK.format(address))))
        assert (report["aicpm"]["manifest"], codes(report)) == ("missing", ["unread_manifest"])
        assert cause in report["developer_explanation"]
    assert "/m.json" not in server.paths()


def test_a_link_never_leads_out_of_the_folder(tmp_path):
    (tmp_path / "site").mkdir()
    (tmp_path / "m.json").write_text(json.dumps(FIRST))
    (tmp_path / "site/a.html").write_text(html(mark(RIVER), LINK.format("../m.json")))
    assert "outside the folder" in report_of(tmp_path / "site/a.html")["developer_explanation"]


def test_an_unread_link_keeps_the_rest_from_counting_as_the_whole():
    source = html(mark(RIVER) + block(FIRST), LINK.format("more.json"))
    report = verify(source, trust=PROVIDER.trust())
    assert (report["status"], codes(report)) == ("partial_provenance", ["unread_manifest"])
    detached = json.dumps(FIRST)
    assert verify(source, trust=PROVIDER.trust(), manifest=detached)["confidence"] == "high"
