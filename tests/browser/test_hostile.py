"""Generated and hostile pages."""

import json
import random

from playwright.sync_api import expect

from aicpm._core.canonical import canonicalize
from aicpm._readers.dom import reading_script
from aicpm._readers.html import parse_html, read_html
from tests.support.browser import badge, open_label, settled_badge
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page, signed_page
from tests.support.reports import states, verify

PIECES = [
    *[
        "word",
        "é",
        "é",
        "́",
        "😀",
        "漢",
        "שלום",
        " ",
        "\n",
        "\r\n",
        "&nbsp;",
        "&shy;",
        "\u200b",
        "&amp",
        "&#x80;",
        "\ufeff︀",
        "<",
        "’",
    ],
    *(
        f"<{t}>"
        for t in [
            "p",
            "div",
            "b",
            "i",
            "a",
            "li",
            "ul",
            "td",
            "tr",
            "table",
            "br",
            "hr",
            "pre",
            "span",
            "h2",
            "rt",
            "form",
            "button",
            "svg",
            "article",
        ]
    ),
    *(
        f"</{t}>"
        for t in [
            "p",
            "div",
            "b",
            "i",
            "a",
            "ul",
            "td",
            "table",
            "pre",
            "span",
            "h2",
            "form",
            "button",
            "svg",
            "article",
        ]
    ),
    "<span hidden>",
    "<div style='display:none'>",
    "<b style='visibility:hidden'>",
    "<i style='visibility:visible'>",
    "<img class=emoji alt=🎉>",
    "<!-- x -->",
    "<noscript><p>x</noscript>",
    "<template><p>x</template>",
    *(f"<{t} data-aicpm-chunk=c{n}>" for t in ("span", "p") for n in (1, 2)),
]


def generated_page(seed):
    """Tag soup, with chunks signed over what CPython reads in it."""
    seeded = random.Random(seed)
    body = "".join(seeded.choices(PIECES, k=60))
    document = read_html(parse_html(html(body)))
    texts = {name: canonicalize(document.text[start:end]) for name, start, end in document.markers}
    texts["by hash"] = seeded.choice(document.canonical.blocks() or [""])
    return page(
        body,
        *(PROVIDER.chunk(text or "absent", name, locator=True) for name, text in texts.items()),
    )


def test_generated_documents_read_and_verify_alike(extension, server):
    seen = set()
    tab = extension.context.new_page()
    for seed in range(60):
        source = generated_page(seed)
        tab.goto(server.add(source))
        native, rendered = verify(source), extension.report(tab)
        text = json.loads(tab.evaluate(reading_script()))["text"]
        assert (seed, canonicalize(text)) == (seed, read_html(parse_html(source)).canonical.text)
        assert (seed, states(rendered)) == (seed, states(native))
        assert rendered["aicpm"]["summary"] == native["aicpm"]["summary"]
        seen.update(chunk["state"] for chunk in native["aicpm"]["chunks"])
    assert seen == {"verified", "edited", "unverifiable"}


def test_a_limit_is_named_in_the_label(extension, server):
    tab = extension.visit(server.add(signed_page(shown="a" + "\u0301" * 1_001)))
    expect(open_label(tab)).to_contain_text("limit of 1,000 combining marks")


def test_a_page_that_overruns_the_deadline_fails_alone(extension, server):
    slow = "<details>" + "e\u0301" * 7_000_000
    hostile = extension.visit(server.add(page(mark(RIVER) + slow, PROVIDER.chunk(RIVER))))
    expect(badge(hostile)).to_be_visible()
    honest = extension.visit(server.add(signed_page(HALL)))
    assert settled_badge(honest) == "AI: 100.0% • signer not confirmed"
    expect(open_label(hostile)).to_contain_text("longer than the limit of 10 seconds")
    assert states(extension.report(extension.visit(server.add(signed_page())))) == ["verified"]


def test_what_one_tab_verified_does_nothing_for_another(extension, server):
    settled_badge(extension.visit(server.add(signed_page())))
    forged = page(mark(RIVER), PROVIDER.chunk(RIVER) | {"model_id": "other"})
    assert states(extension.report(extension.visit(server.add(forged)))) == [
        "invalid:bad_signature"
    ]
