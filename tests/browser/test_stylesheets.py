"""Signed answers in real style sheets keep their ticks."""

import re

import pytest
from markdown_it import MarkdownIt

import aicpm
from aicpm.testing import verify_page
from tests.support.generators import SIGNER, SOURCES
from tests.support.paths import ROOT

# Each sheet with the class that its own manual puts on an article.
SHEETS = {
    "@exampledev/new.css/new.css": "",
    "@picocss/pico/css/pico.min.css": "container",
    "@primer/css/dist/primer.css": "markdown-body p-3",
    "bootstrap/dist/css/bootstrap.min.css": "container",
    "bulma/css/bulma.min.css": "content section",
    "github-markdown-css/github-markdown.css": "markdown-body",
    "latex.css/style.css": "",
    "milligram/dist/milligram.css": "container",
    "mvp.css/mvp.css": "",
    "sakura.css/css/sakura.css": "",
    "simpledotcss/simple.css": "",
    "spectre.css/dist/spectre.min.css": "container",
    "tufte-css/tufte.css": "",
    "uikit/dist/css/uikit.min.css": "uk-article uk-container",
    "water.css/out/water.css": "",
}
ANSWER = re.sub(
    r"(?s)\A---.*?---", "", "\n\n".join(SOURCES[n] for n in ("compare", "howto", "news"))
)
ARTICLE = MarkdownIt().enable(["table", "strikethrough"]).render(ANSWER)


def page_with(address, classes, scheme):
    page = (
        f"<!doctype html><html lang=en data-bs-theme={scheme} data-color-mode=auto>"
        "<meta charset=utf-8>"
        f'<meta name=viewport content="width=device-width"><link rel=stylesheet href="{address}">'
        f'<body><main><article class="{classes}">{ARTICLE}</article></main>'
    )
    return aicpm.embed(page, SIGNER.sign_markdown(ANSWER, model_id="m")).document


@pytest.mark.parametrize("host", ["127.0.0.1", "other.test"], ids=["own origin", "unreadable"])
def test_no_alarm_and_nearly_every_passage_has_its_tick(tab, server, host):
    server.folders["/css/"] = ROOT / "node_modules", {}
    ticks, doubts = 0, []
    for sheet, classes in SHEETS.items():
        address = f"http://{host}:{server.port}/css/{sheet}"
        for scheme in "light", "dark":
            tab.emulate_media(color_scheme=scheme)
            tab.goto(server.add(page_with(address, classes, scheme)))
            assert tab.evaluate("document.styleSheets.length") == 1
            for width in 375, 1280:
                tab.set_viewport_size({"width": width, "height": 700})
                for chunk in verify_page(tab).chunks:
                    ticks += chunk.state == "verified" and not chunk.warnings
                    doubts += [(w.code, sheet, scheme, width, w.message) for w in chunk.warnings]
    print(ticks, *doubts, sep="\n")
    assert [doubt for doubt in doubts if doubt[0] == "altered_presentation"] == []
    assert ticks > 1_000
    assert sum(code == "not_judged" for code, *_ in doubts) <= ticks / 100
