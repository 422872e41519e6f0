"""Unsigned labels in the browser."""

import pytest
from playwright.sync_api import expect

from tests.support.answers import JARGON, origin
from tests.support.browser import (
    accessibility_violations,
    badge,
    embed_report,
    highlights,
    settled_badge,
    with_embed,
)
from tests.support.labelled_pages import LABELLED_PAGES, UNLABELLED_PAGES, meta
from tests.support.labels import labelled_files, ordinary_files
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page
from tests.support.paths import third_party
from tests.support.real_files import REAL_ORIGINS, official_lists
from tests.support.reports import verify
from tests.support.verifier_page import choose, open_verifier, upload

DRAWN = {
    "jpeg": "jpeg",
    "png": "png",
    "webp": "webp",
    "gif": "gif",
    "avif": "avif",
    "svg": "svg+xml",
}


def test_pyodide_gives_cpythons_answer_on_each_label(tab, server):
    open_verifier(tab, server, {"version": 1})
    for name, (data, *_) in labelled_files().items():
        report, native = choose(tab, upload(name, data)), verify(data)
        assert (report["origin"], report["labels"]) == (native["origin"], native["labels"]), name


def test_real_tools_files_in_pyodide(tab, server):
    open_verifier(tab, server, official_lists())
    for name, expected in REAL_ORIGINS.items():
        data = third_party(f"real-ai/{name}").read_bytes()
        assert origin(choose(tab, upload(name, data))) == expected, name
        assert not JARGON.search(tab.locator(".label").inner_text()), name


def page_of(server, files):
    urls = [
        server.add(data, f"/{name.replace(' ', '-')}", f"image/{DRAWN[kind]}")
        for name, data in files.items()
        if (kind := name.rpartition(".")[2]) in DRAWN
    ]
    return server.add(html("".join(f"<img alt='' src='{url}'>" for url in urls))), len(urls)


def test_the_quick_look_misses_no_label_and_starts_no_python_without_one(extension, server):
    fetched = extension.watch_fetches()
    near = (
        "other-namespace.jpeg",
        "caption.jpeg",
        "credit.jpeg",
        "words.png",
        "resized.png",
        "camera.jpeg",
    )
    url, count = page_of(server, {n: d for n, d in ordinary_files().items() if n not in near})
    popup = extension.popup(extension.visit(url))
    expect(popup.get_by_role("status")).to_contain_text(f"{count} pictures without")
    assert [url for url in fetched() if "/python/" in url] == []

    url, count = page_of(server, {name: data for name, (data, *_) in labelled_files().items()})
    popup = extension.popup(extension.visit(url))
    expect(popup.locator(".headline").first).to_contain_text(f"{count} of {count} pictures say")


@pytest.mark.parametrize("name", LABELLED_PAGES)
def test_the_extension_reads_a_page_as_cpython_does(extension, server, name):
    head, body, _, texts = LABELLED_PAGES[name]
    tab = extension.visit(server.add(source := html(body, head)))
    report, native = extension.report(tab), verify(source)
    assert (report["origin"], report["labels"]) == (native["origin"], native["labels"])
    assert highlights(tab).keys() == ({"labelled"} if texts else set())
    assert " ".join(highlights(tab).get("labelled", ())) == " ".join(texts)


def test_labelled_text_cannot_be_taken_for_signed_text(extension, server):
    extension.trust(PROVIDER.trust())
    body = f"<main><h1 aria-label=News><img alt=News></h1>{mark(RIVER)}<p id=other>{HALL}</main>"
    tab = extension.visit(server.add(page(body, PROVIDER.chunk(RIVER), head=meta("ai-assisted"))))
    assert settled_badge(tab) == "AI: 48.6% • verified"
    assert highlights(tab) == {"verified": [RIVER], "labelled": [HALL]}
    tab.locator("#other").click(position={"x": 30, "y": 5})
    focused = tab.get_by_role("dialog").locator(":focus")
    expect(focused).to_contain_text("The page calls itWritten with AI's helpSigned byNobody")
    assert accessibility_violations(tab) == []
    view = extension.visit(f"{extension.origin}/signed.html?tab={extension.tab_id(tab)}")
    expect(view.locator("section > p")).to_have_text(RIVER)


def test_a_label_that_arrives_later_reaches_the_toolbar(extension, server):
    tab = extension.visit(server.add(html(f"<p>{RIVER}")))
    tab.evaluate("document.body.setAttribute('ai-disclosure', 'ai-autonomous')")
    expect(badge(tab)).to_have_text("Labelled as made with AI")
    assert "Anyone can add or remove" in extension.expect_toolbar(tab, "AI")
    expect(extension.popup(tab).get_by_role("button", name="Read the signed")).to_have_count(0)


def test_the_embed_reports_labels_only_when_it_runs_anyway(tab, server):
    tab.goto(server.add(with_embed(html(RIVER, meta("ai-autonomous")))))
    tab.wait_for_function("window.aicpm")
    assert server.paths()[1:] == ["/aicpm/aicpm.js"]
    assert origin(embed_report(tab))[:2] == ("generated", "unsigned")
    for head, body in UNLABELLED_PAGES.values():
        tab.evaluate(
            "([h, b]) => { document.head.innerHTML = h; document.body.innerHTML = b }", [head, body]
        )
        assert embed_report(tab)["status"] == "no_provenance"
