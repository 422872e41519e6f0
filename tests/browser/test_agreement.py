"""The browser and CPython give the same results."""

import json

import pytest

from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check_subject
from aicpm._readers.dom import helper_script, page_subject
from tests.support.browser import badge, embed_report, highlights, settled_badge, with_embed
from tests.support.forgeries import FORGERIES
from tests.support.layouts import ODDITIES
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, html, mark, page
from tests.support.paths import CONFORMANCE, CONFORMANCE_CASES, CONFORMANCE_TRUST
from tests.support.reports import assert_conforms, codes, states, verify
from tests.support.text_cases import TEXT_CASES

SWAP_PAGE = """(html) => {
    const next = new DOMParser().parseFromString(html, "text/html");
    document.head.replaceChildren(...next.head.childNodes);
    document.body.replaceChildren(...next.body.childNodes);
}"""


def assert_as_in_cpython(report, name):
    assert_conforms(report, CONFORMANCE_CASES[name])
    native = verify((CONFORMANCE / name).read_bytes(), trust=CONFORMANCE_TRUST)
    assert report["aicpm"] == native["aicpm"] | {"text_source": "rendered"}
    assert report["badge"] == native["badge"]


@pytest.mark.parametrize("name", CONFORMANCE_CASES)
def test_conformance_through_the_extension(extension, server, name):
    extension.trust(json.loads(CONFORMANCE_TRUST.read_text()))
    tab = extension.visit(server.add((CONFORMANCE / name).read_bytes()))
    if CONFORMANCE_CASES[name]["status"] == "no_provenance":
        assert (extension.has_found_provenance(tab), badge(tab).count()) == (False, 0)
    else:
        assert extension.has_found_provenance(tab)
        assert_as_in_cpython(extension.report(tab), name)


def test_conformance_through_the_embed(tab, server):
    """One page load serves all cases, since each start of Python takes a second or two."""
    server.add(CONFORMANCE_TRUST.read_bytes(), "/trust.json")
    tab.goto(server.add(with_embed(html(""), 'data-trust="/trust.json"')))
    for name in CONFORMANCE_CASES:
        tab.evaluate(SWAP_PAGE, (CONFORMANCE / name).read_text())
        assert_as_in_cpython(embed_report(tab), name)


@pytest.mark.parametrize("host", ["127.0.0.1", "plain.test"], ids=["webcrypto", "noble"])
def test_forgeries_fail_as_in_cpython(tab, server, host):
    tab.goto(server.add(with_embed(html(""))).replace("127.0.0.1", host))
    assert tab.evaluate("Boolean(crypto.subtle)") == (host == "127.0.0.1")
    for name, (forged, state) in FORGERIES.items():
        tab.evaluate(SWAP_PAGE, forged)
        assert (name, states(embed_report(tab))) == (name, [state])


def test_markup_is_read_as_in_cpython(extension, server):
    body = "".join(mark(markup, name, "section") for name, (markup, _) in TEXT_CASES.items())
    chunks = [PROVIDER.chunk(text, name) for name, (_, text) in TEXT_CASES.items()]
    report = extension.report(extension.visit(server.add(page(body, *chunks))))
    assert [c["id"] for c in report["aicpm"]["chunks"] if c["reason"]] == []


def test_a_file_is_flagged_as_in_cpython(tab, server):
    tab.goto(server.add(html("")))
    for name, case in ODDITIES.items():
        reading = tab.evaluate(helper_script(f"reader.readMarkup({json.dumps(case.source)})"))
        report = check_subject(
            page_subject(json.loads(reading)), Options(TrustStore())
        ).report.to_dict()
        assert (name, report) == (name, verify(case.source))


@pytest.mark.parametrize("marked", [True, False], ids=["marked", "found by hash"])
@pytest.mark.parametrize(
    ("before", "inside", "after", "text"),
    [
        ("😀👩‍👩‍👧 ", "Rain 🌧️ soon 𝒳", " 😀", "Rain 🌧️ soon 𝒳"),
        ("e\u0301e\u0301 ", "cafe\u0301 ferme\u0301", " e\u0301", "café fermé"),
        ("a  \n\t b\u00ad\u200b   ", "one \n  two\u00a0three", "  \n z", "one two three"),
        ("<b>x</b> <i>y</i> ", "o<b>n<i>e</i></b> <a href='#'>two</a>", " <u>z</u>", "one two"),
        ("שלום ", "הכביש סגור היום", " עולם", "הכביש סגור היום"),
        ("速報𠮷：", "道路は通行止め𠮷です", "。以上", "道路は通行止め𠮷です"),
        ("\u1112\u1161\u11ab ", "\u1100\u1173\u11af", " \u1112\u1161", "글"),
    ],
    ids=["emoji", "accents", "spaces", "tags", "right to left", "cjk", "jamo"],
)
def test_highlights_cover_exactly_the_chunk(extension, server, marked, before, inside, after, text):
    body = f"<p>{before}{mark(inside, tag='span') if marked else inside}{after}</p>"
    tab = extension.visit(server.add(page(body, PROVIDER.chunk(text, locator=True))))
    settled_badge(tab)
    shown = tab.evaluate(
        "(html) => Object.assign(new Image, {innerHTML: html}).textContent", inside
    )
    assert highlights(tab) == {"verified": [shown]}


def test_highlights_leave_out_what_was_not_signed(extension, server):
    body = mark(f"<ruby>{RIVER}<rt>note</rt></ruby>") + "\n<aside>Advert</aside>\n" + mark(HALL)
    tab = extension.visit(server.add(page(body, PROVIDER.chunk(f"{RIVER} {HALL}"))))
    settled_badge(tab)
    assert highlights(tab) == {"verified": [RIVER, HALL]}


@pytest.mark.parametrize("name", ["ᴡʀɪᴛᴇʀ.ᴇxᴀᴍᴘʟᴇ", "xn--wrter-o2e.example"])
def test_a_look_alike_name_is_warned_of_as_in_cpython(tab, server, name):
    server.add(json.dumps(Provider("writer.example").trust()), "/trust.json")
    signer = Provider(name, "other")
    source = page(mark(RIVER), signer.chunk(RIVER), providers=[signer.entry])
    tab.goto(server.add(with_embed(source, 'data-trust="/trust.json"')))
    assert codes(embed_report(tab)) == ["lookalike_name"]
