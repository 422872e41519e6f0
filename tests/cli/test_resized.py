"""An audit checks the pictures that readers get, and follows a resized copy to its original."""

import json
import re
from urllib.parse import urljoin

import pytest

from aicpm import verify
from aicpm._core.resizers import originals_of
from aicpm._native.driver import run
from aicpm._pipeline import exhibits_of
from aicpm._sources.resized.likeness import distance_between
from tests.support.command import aicpm
from tests.support.paths import ROOT, third_party
from tests.support.pictures import SAYS, original, resized, write
from tests.support.reports import checked
from tests.support.server import Reply

AI = original("signed.jpg")
ADDRESSES = json.loads((ROOT / "tests/data/resizers.json").read_text())
LISTED = {
    "@type": "Article",
    "image": {
        "@type": "ImageObject",
        "contentUrl": "https://news.test/b.jpg",
        "digitalSourceType": "https://schema.org/TrainedAlgorithmicMediaDigitalSource",
    },
}
JSON_LD = f'<script type="application/ld+json">{json.dumps(LISTED)}</script>'


def audit(*arguments, **options):
    done = aicpm("verify", *arguments, "--pictures", "--format", "jsonl", "--jobs", "1", **options)
    reports = {r["input"].rpartition("/")[2]: r for r in map(json.loads, done.stdout.splitlines())}
    return done.returncode, reports


def codes(report):
    return [warning["code"] for warning in report["warnings"]]


@pytest.mark.parametrize("address", ADDRESSES)
def test_an_address_leads_to_its_originals(address):
    site = "https://news.test"
    assert originals_of(site + address) == [urljoin(site, one) for one in ADDRESSES[address]]


@pytest.mark.parametrize("tool", ["hugo", "ipx", "mediawiki", "next", "wordpress-block"])
def test_the_rules_fit_what_real_tools_serve(tool):
    source = third_party(f"picture-pipelines/{tool}.html").read_text()
    served = re.search(r"^  (http.*firefly.*)", source, re.IGNORECASE | re.MULTILINE)[1]
    assert originals_of(served)[0].lower().endswith("/firefly.png")


@pytest.mark.parametrize("size", [(400, 300), (150, 150), (700, 300), (200, 400)])
def test_a_copy_resembles_its_own_original_only_also_when_cropped(size):
    copy = resized(AI, size, "webp")
    alike = [n for n in SAYS if run(distance_between(copy, original(n))) is not None]
    assert alike == ["signed.jpg"]


def test_each_size_in_a_folder_inherits_ai_and_never_a_tick(tmp_path):
    files = {name: original(name) for name in SAYS}
    small = {name: name.replace(".", "-400x300.") for name in SAYS}
    files |= {small[name]: resized(original(name)) for name in SAYS}
    files["post/index.html"] = "".join(f'<img src="../{name}">' for name in small.values())
    status, reports = audit(write(tmp_path, files), "--fail-on", "unlabelled_picture")
    assert status == 1
    for name, ai in SAYS.items():
        report = reports[small[name]]
        checked({name: value for name, value in report.items() if name != "input"})
        assert report["origin"]["ai"] == ai
        assert codes(report) == (["unlabelled_picture"] if ai else [])
        if ai:
            assert report["origin"]["evidence"] == "unsigned"
            assert report["resized"]["original"].endswith(name)
            assert report["badge"].startswith("A resized copy of a picture that was")
        assert "unlabelled_picture" not in codes(reports[name])


def test_a_server_is_asked_as_a_browser_asks(server):
    def negotiated(request):
        body = resized(AI, kind="webp") if "webp" in request.headers.get("accept", "") else AI
        return Reply(body, headers={"vary": "Accept"})

    server.add(negotiated, "/negotiated.jpg")
    for path, data in {
        "/lazy-1x1.jpg": resized(AI),
        "/lazy.jpg": AI,
        "/other-1x1.jpg": resized(original("camera.jpg")),
        "/other.jpg": AI,
        "/thumbnail.jpg": resized(AI, (150, 150)),
        "/lone-1x1.jpg": resized(AI),
        "/failing-1x1.jpg": resized(AI),
    }.items():
        server.add(data, path, "image/jpeg")
    server.add(lambda _: Reply(status=500), "/failing.jpg")
    page = server.add(
        '<img src="/negotiated.jpg"><img src="data:," data-src="/lazy-1x1.jpg">'
        '<img src="/other-1x1.jpg"><a href="/lazy.jpg"><img src="/thumbnail.jpg"></a>'
        '<img src="/lone-1x1.jpg"><img src="/failing-1x1.jpg">'
    )
    _, reports = audit(page)
    copies = [name for name, report in reports.items() if report.get("resized")]
    assert copies == ["negotiated.jpg", "lazy-1x1.jpg", "thumbnail.jpg"]
    assert reports["other-1x1.jpg"]["badge"] == "No provenance found"
    assert reports["lone-1x1.jpg"]["badge"] == "No provenance found"
    assert reports["failing-1x1.jpg"]["badge"] == "Could not be checked"
    assert "/failing.jpg" in reports["failing-1x1.jpg"]["warnings"][0]["message"]
    assert codes(reports[page.rpartition("/")[2]]) == []


def test_a_label_on_a_picture_belongs_to_that_picture(tmp_path):
    page = (
        f'{JSON_LD}<article ai-disclosure="human-only"><p>Our own words.</p>'
        '<figure ai-disclosure="AI-Assisted" ai-model="Firefly"><img src="a.jpg" alt="A hall">'
        '</figure><img src="/b.jpg"><img src="c.jpg"><img src="d.jpg" ai-disclosure="human-only">'
    )
    plain = resized(original("camera.jpg"))
    files = {"index.html": page, "a.jpg": plain, "b.jpg": plain, "c.jpg": plain, "d.jpg": AI}
    _, reports = audit(write(tmp_path, files))
    said = {name: report["origin"]["ai"] for name, report in reports.items() if "jpg" in name}
    assert said == {"a.jpg": "edited", "b.jpg": "generated", "c.jpg": None, "d.jpg": "generated"}
    assert [name for name in said if "unlabelled_picture" in codes(reports[name])] == ["b.jpg"]
    assert "2 pictures on this page are labelled as AI" in reports["index.html"]["badge"]


def test_a_page_names_its_labelled_pictures_and_leaves_its_text_alone():
    images = (
        f'<img src="/{n}.jpg" alt="No. {n}" ai-disclosure="ai-autonomous">' for n in range(120)
    )
    report = verify(f"<!doctype html><p>Our own words.</p>{''.join(images)}".encode())
    assert (report.status, report.labels.ranges) == ("partial_provenance", [])
    assert report.badge == "120 pictures on this page are labelled as AI"
    assert report.labels.entries[1].picture.to_dict() == {"address": "/1.jpg", "alt": "No. 1"}


def test_a_pages_labelled_pictures_and_posters_are_shown_as_its_own_claim():
    page = (
        '<!doctype html><img src="a.jpg" alt="A hall" ai-disclosure="ai-assisted">'
        '<video src="b.mp4" poster="b.jpg" ai-disclosure="ai-autonomous"></video>'
    )
    (exhibit,) = exhibits_of(verify(page.encode()))
    assert list(map(tuple, exhibit["summary"])) == [
        ("Labelled pictures", "That is the page's own claim, and nothing confirms it."),
        ("A hall", "Labelled as edited with AI"),
        ("b.jpg", "Labelled as made with AI"),
    ]


@pytest.mark.parametrize(
    "address",
    ["/hero-1024x768.jpg", "/_next/image?url=%2Fhero.jpg&w=64", "/hero_hu_cb418bd58a10d74f.webp"],
)
def test_a_baseline_matches_a_copy_to_its_original(address, server, tmp_path):
    server.add(resized(AI), address.partition("?")[0], "image/jpeg")
    page = server.add(f'<img src="{address}">')
    status, reports = audit(page, "--baseline", write(tmp_path, {"hero.jpg": AI}))
    assert (status, codes([*reports.values()][1])) == (1, ["provenance_lost"])


def test_an_audit_for_labels_does_not_pass_what_it_could_not_check(server):
    server.add(resized(AI), "/a-1x1.jpg", "image/jpeg"), server.add("", "/a.jpg", status=503)
    command = "verify", server.add('<img src="/a-1x1.jpg">'), "--fail-on", "unlabelled_picture"
    done = aicpm(*command, "--pictures")
    assert (done.returncode, "503" in done.stdout) == (1, True)
    assert "needs --pictures" in aicpm(*command).stderr
