import json
import re
from html import unescape
from zipfile import ZIP_STORED

import pytest
from playwright.sync_api import expect

from aicpm._sources.containers.segments import STORE_UUID
from tests.support.browser import accessibility_violations, saved_json
from tests.support.command import aicpm
from tests.support.copying import copied
from tests.support.credentials import box, signed_by_peer
from tests.support.desk import ANSWER, PLACE, fill_desk
from tests.support.documents import MANIFEST, mail, word
from tests.support.media import long_film, media, signed_media
from tests.support.pages import PROVIDER, RIVER, block, manifest, mark, page, signed_page
from tests.support.pki import ROOT
from tests.support.reports import states, verify
from tests.support.text_cases import TEXT_CASES
from tests.support.verifier_page import upload
from tools.browsers import WEB


@pytest.fixture
def verifier(tab, server):
    tab.goto(f"{server.url}/aicpm/index.html")
    return tab


def choose(tab, name, data, label="Drop a file"):
    tab.get_by_label(label).set_input_files({"name": name, "mimeType": "", "buffer": data})


def report_on(tab, name):
    expect(tab.locator(".result > h2")).to_have_text(name)
    return saved_json(tab, tab.get_by_role("button", name="Save report"))


def test_files_get_the_report_that_cpython_gives(verifier):
    body = "".join(mark(markup, name, "section") for name, (markup, _) in TEXT_CASES.items())
    chunks = [PROVIDER.chunk(text, name) for name, (_, text) in TEXT_CASES.items()]
    legacy = signed_page("道路は閉鎖").replace("utf-8", "shift_jis")
    files = {
        "cases.html": page(body, *chunks).encode(),
        "legacy.HTM": legacy.encode("shift_jis"),
        "wide": signed_page("Café 😀").encode("utf-16"),
        "post.md": f"A *word*.\n\n{block(manifest(PROVIDER.chunk('A word.')))}\n".encode(),
    }
    for name, data in files.items():
        choose(verifier, name, data)
        report = report_on(verifier, name)
        assert report == verify(data, media_type="md" if name.endswith("md") else None)
        assert report["aicpm"]["summary"]["verified_percent"] == 100


def test_documents_get_the_report_that_cpython_gives(verifier):
    label = '<property name="AIGC"><lpwstr>{"Label":"1"}</lpwstr></property>'
    parts = {"a.aicpm.json": MANIFEST, "docProps/custom.xml": label}
    files = {
        "report.docx": signed_by_peer(word(compression=ZIP_STORED, **parts), "docx"),
        "packed.docx": word(**parts),
        "plain.eml": bytes(mail(RIVER, None, {"é.aicpm.json": MANIFEST}, cte="base64")),
        "markup.eml": bytes(mail(block(MANIFEST), f"<p>{RIVER} é", cte="quoted-printable")),
    }
    for name, data in files.items():
        choose(verifier, name, data)
        report = report_on(verifier, name)
        assert (report, states(report)) == (verify(data), ["verified"])


@pytest.mark.parametrize("can_wait", [True, False])
def test_large_files_get_the_report_that_cpython_gives(tab, server, can_wait):
    if not can_wait:  # as in a browser whose WebAssembly cannot wait for a promise
        worker = "delete WebAssembly.Suspending;" + (WEB / "aicpm-worker.js").read_text()
        tab.route(
            "**/aicpm-worker.js*", lambda r: r.fulfill(body=worker, content_type="text/javascript")
        )
    tab.goto(f"{server.url}/aicpm/index.html")
    film, padding = long_film(), bytes(9 << 20)
    for name, data in {
        "film.mp4": film,
        "short.mp4": film[:-1],
        "astray.mp4": media("mp4") + box(b"free", padding + b"jumd" + STORE_UUID),
        "picture.png": signed_media("png") + padding,
    }.items():
        choose(tab, name, data)
        assert report_on(tab, name) == verify(data), name


def test_pasted_html_runs_and_loads_nothing(verifier, server):
    live = (
        f'<script>window.hit = 1</script><script src="{server.url}/x.js"></script>'
        f'<img src="{server.url}/x.png" onerror="window.hit = 1"><iframe src="/x.html"></iframe>'
        '<link rel=stylesheet href="/x.css"><meta http-equiv=refresh content="0;url=/x">'
    )
    verifier.get_by_label("paste HTML").fill(page(mark(RIVER) + live, PROVIDER.chunk(RIVER)))
    verifier.get_by_role("button", name="Verify").click()
    expect(verifier.locator(".headline")).to_have_text(
        "Made with AI: 100.0% of the text, says its signature"
    )
    choose(verifier, "trust.json", json.dumps(PROVIDER.trust()).encode(), "trust store")
    expect(verifier.locator(".headline")).to_have_text("Made with AI: 100.0% of the text")

    assert verifier.evaluate("window.hit") is None
    assert {(r.method, r.path.startswith("/aicpm/")) for r in server.requests} == {("GET", True)}
    assert accessibility_violations(verifier) == []


def test_a_dropped_file_that_cannot_be_read_is_explained(verifier):
    drop = """() => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File(["%PDF-1.7"], "paper.pdf"));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
    }"""
    verifier.evaluate(drop)
    expect(verifier.locator(".result")).to_contain_text(
        "a PDF's text cannot be read in the browser"
    )


def test_the_sample_shows_its_text_marked(tab, server):
    tab.goto(f"{server.url}/aicpm/index.html")
    tab.get_by_role("button", name="Try a sample").click()
    expect(tab.locator("mark.edited")).to_contain_text("before Friday")
    expect(tab.locator("mark.verified")).to_contain_text("Charge every phone")
    expect(tab.locator(".chip")).to_have_text("Trusted key")
    assert accessibility_violations(tab) == []


def test_a_dropped_image_is_shown(tab, server):
    tab.goto(f"{server.url}/aicpm/index.html")
    for kind, media_type in ("jpeg", ""), ("svg", "image/svg+xml"):
        file = {"name": f"a.{kind}", "mimeType": media_type, "buffer": signed_media(kind)}
        tab.get_by_label("Drop a file").set_input_files(file)
        expect(tab.locator("img.preview")).to_have_js_property(
            "naturalWidth", 48 + 48 * (kind == "svg")
        )


def test_opened_as_a_file_it_says_why_it_cannot_run(tab, verifier):
    expect(verifier.get_by_role("heading").first).to_have_text("Check a file’s AI provenance")
    tab.goto((WEB / "index.html").as_uri())
    expect(tab.locator("main")).to_contain_text("an address that begins file://")
    expect(tab.locator("main")).to_have_css("opacity", "1")


def test_every_dropped_file_is_checked_and_counted(verifier):
    files = {
        "signed.html": signed_page().encode(),
        "cut.jpg": media("jpeg")[:700],
        "notice.txt": RIVER.encode(),
        "notice.txt.aicpm.json": MANIFEST.encode(),
        "plain.png": media("png"),
        "unknown.bin": bytes(range(256)),
    }
    verifier.get_by_label("Drop a file").set_input_files([upload(*one) for one in files.items()])
    expect(verifier.locator(".totals")).to_contain_text("2 of 5 say AI")
    expect(verifier.locator(".totals")).to_contain_text("2 could not be checked.")
    starts = "Made with AI", "Could not be", "Made with AI", "No provenance", "Could not be"
    expect(verifier.locator(".answer")).to_contain_text(starts)


def test_a_folder_gives_the_commands_sheet_and_saves_it(verifier, tmp_path):
    trust = fill_desk(folder := tmp_path / "in")
    (folder / ".DS_Store").write_bytes(b"\0")
    choose(verifier, "trust.json", trust.read_bytes(), "trust store")
    verifier.get_by_label("Choose a folder").set_input_files(folder)
    expect(verifier.locator(".totals p")).to_have_text(ANSWER)
    verifier.get_by_label("Search").fill("nikon")
    verifier.get_by_label("Show where").check()
    expect(verifier.locator(".showing")).to_have_text("Showing 1 of 8: All, nikon")
    verifier.locator(".file:visible > summary").click()
    expect(verifier.locator(".file:visible .timeline")).to_contain_text(PLACE)
    expect(verifier.locator(".file:visible .comparison img")).to_have_count(3)
    assert accessibility_violations(verifier) == []

    with verifier.expect_download() as download:
        verifier.get_by_role("button", name="Save this report").click()
    download.value.save_as(saved := tmp_path / "saved.html")
    written = aicpm("verify", "in", "--trust", trust, "--show-place", "--format=html", cwd=tmp_path)

    def tiles(html):
        only_one_has = r'src="data:[^"]*"| data-failed|<p>It needs a closer look.</p>'
        return re.findall("<details.*", re.sub(only_one_has, "", unescape(html)))

    assert tiles(saved.read_text()) == tiles(written.stdout)
    verifier.goto(saved.as_uri())
    verifier.get_by_label("Confirmed AI 1").check()
    expect(verifier.locator(".name:visible")).to_have_text("in/ai.jpg")


def test_a_copy_with_provenance_is_pasted_whole_and_its_answer_is_in_view(verifier):
    verifier.set_viewport_size({"width": 390, "height": 600})
    paste = """(html) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData("text/html", html);
        dispatchEvent(new ClipboardEvent("paste", {clipboardData}));
    }"""
    verifier.get_by_label("paste HTML").focus()
    verifier.evaluate(paste, copied("النهر يرتفع، والطريق السفلي مغلق."))
    expect(verifier.locator(".headline")).to_contain_text("Made with AI")
    expect(verifier.locator(".headline")).to_be_in_viewport(ratio=1)
    words, box = (verifier.locator(f".checked-text{s}").bounding_box() for s in (" mark", ""))
    assert words["x"] - box["x"] > box["x"] + box["width"] - words["x"] - words["width"]


@pytest.mark.parametrize("typed", ["https://news.example/story", "news.example/a\nnews.example"])
def test_a_pasted_address_is_not_said_to_have_no_provenance(verifier, typed):
    verifier.get_by_label("paste HTML").fill(typed)
    verifier.get_by_role("button", name="Verify").click()
    expect(verifier.locator(".headline")).to_contain_text("that is an address")


def test_a_wrong_trust_store_is_refused_and_a_right_one_can_be_dropped(verifier):
    choose(verifier, "photo.jpg", media("jpeg"), "trust store")
    expect(verifier.get_by_role("status")).to_contain_text("That file is not used")
    choose(verifier, "trust.json", json.dumps(PROVIDER.trust()).encode(), "trust store")
    choose(verifier, "other.json", b"{}", "trust store")
    expect(verifier.get_by_role("status")).to_contain_text("version is missing")
    choose(verifier, "a.html", signed_page().encode())
    expect(verifier.locator(".label")).to_contain_text("Confirmed by the signature")
    verifier.get_by_role("button", name="Stop using it").click()
    expect(verifier.locator(".label")).to_contain_text("cannot confirm who signed")


def test_a_certificate_can_stand_for_a_trust_store(verifier):
    choose(verifier, "a.jpg", signed_media("jpeg"))
    choose(verifier, "root.pem", ROOT.pem, "trust store")
    expect(verifier.locator(".label")).to_contain_text("Confirmed by the signature")
    with verifier.expect_download() as download:
        verifier.get_by_role("button", name="Save this report").click()
    assert "1 of 1 says AI: 1 confirmed." in download.value.path().read_text()


def test_a_manifest_under_another_name_goes_only_with_the_file_that_it_fits(verifier):
    files = {
        "photo.jpg": media("jpeg"),
        "renamed.txt": RIVER.encode(),
        "unlisted.html": b'<p data-aicpm-chunk="a">Words.</p><img src="a.jpg">',
        "notice.txt.aicpm.json": MANIFEST.encode(),
    }
    verifier.get_by_label("Drop a file").set_input_files([upload(*one) for one in files.items()])
    expect(verifier.locator(".totals")).to_contain_text("1 of 3 says AI")
    expect(verifier.locator(".totals")).to_contain_text("1 could not be checked.")
    cards = verifier.locator(".label")
    expect(cards).to_contain_text(
        ["No provenance found", "checked with notice.txt.aicpm.json", "Only its text was checked"]
    )
