"""The second form of a copy with provenance, in which each record is a link."""

import re

import pytest

import aicpm
from aicpm._readers.markdown import to_html
from aicpm._sources.aicpm.link_format import Place, unpack
from tests.support import links
from tests.support.browser import expect, open_label, settled_badge
from tests.support.clipboard import pasted, select
from tests.support.copying import PLAIN, STEPS, chat, texts_in
from tests.support.generators import SIGNER
from tests.support.pages import HALL, PROVIDER, RIVER, block, manifest, mark
from tests.support.server import Server
from tools.browsers import WEB, background_of

LINK = re.compile(r'<a href="[^"#]*#(aicpm1\.[\w-]+)">\[AI\]</a>')
MENU = "(tab) => chrome.contextMenus.onClicked.dispatch({menuItemId: 'copyLinks'}, {id: tab})"
COPY = "(links) => aicpm.copy(answer, {links})"
SHOW = "(body) => { document.body.innerHTML = body }"
EMOJI = '<img class="emoji" alt="🌊" src="data:,">'
END, BLOCKS, NEAR = Place(), Place(has_blocks=True), Place(is_near=True)

# What is signed, how the page shows it, and the copy with @ for each link.
SHAPES = [
    ({"Bold end.": END}, "<p>Bold <b>end.</b></p>", "<p>Bold <b>end.</b> @</p>"),
    ({"Run ls": END}, "<p>Run <code>ls</code></p>", "<p>Run <code>ls</code> @</p>"),
    ({"~~Struck.~~": END}, "<p><s>Struck.</s></p>", "<p><s>Struck.</s> @</p>"),
    ({"High water 🌊": END}, f"<p>High water {EMOJI}</p>", '"emoji"> @</p>'),
    ({"Said so.": END}, "<p>Mine. Said so. Mine too.</p>", "<p>Mine. Said so. @ Mine too.</p>"),
    ({"See the map": END}, '<p>See <a href="/">the map</a></p>', "the map</a> @</p>"),
    ({"Read the": NEAR}, '<p>Read <a href="/">the rest</a></p>', "the rest</a> @</p>"),
    ({"Up Down": BLOCKS}, "<ul><li>Up<li>Down\n</ul>", "<li>Down @\n</li></ul>"),
    ({"Mill 2": BLOCKS}, "<table><tr><td>Mill<td>2<td></table>", "</table><p>@</p>"),
    ({"In a cell.": END}, "<table><tr><td>In a cell.<td>Mine</table>", "<td>In a cell. @</td>"),
    ({"echo hi": BLOCKS}, "<pre><code>echo hi\n</code></pre>", "</code></pre><p>@</p>"),
    ({"b = 2": BLOCKS, "a = 1": NEAR}, "<pre>a = 1\nb = 2</pre>", "</pre><p>@ @</p>"),
]


@pytest.fixture(scope="module")
def started(chromium):
    """One tab for all, since starting Python is most of the cost. It has made a plain copy."""
    with Server() as server, chromium.new_context() as context:
        server.folders["/aicpm/"] = WEB, {}
        tab = context.new_page()
        tab.goto(server.add(chat()))
        copied(tab, with_links=False)
        yield tab, server.paths()


@pytest.fixture
def showing(started):
    def tab_with(body):
        started[0].evaluate(SHOW, f'<div id="answer">{body}</div>')
        return started[0]

    return tab_with


def copied(tab, *, with_links=True):
    return tab.evaluate(COPY, with_links)["records"], pasted(tab)


def test_the_first_form_downloads_nothing_for_links(started):
    bundles = {path.rpartition("/")[2] for path in started[1]}
    assert bundles & {"records.zip", "links.zip"} == {"records.zip"}


def test_each_link_stands_where_it_verifies_and_changes_no_passage(showing):
    shapes = "".join(shown for _, shown, _ in SHAPES)
    texts = [text for signed, _, _ in SHAPES for text in signed]
    tab = showing(shapes + aicpm.manifest_block([SIGNER.sign(own, model_id="m") for own in texts]))
    count, copy = copied(tab)
    assert (count, sorted(texts_in(copy))) == (len(texts), sorted(texts))
    assert ("data-aicpm" in copy["html"], "[AI]" in copy["text"]) == (False, False)
    for _, _, expected in SHAPES:
        assert expected in LINK.sub("@", copy["html"])
    places = [unpack(fragment).place for fragment in LINK.findall(copy["html"])]
    assert places == [place for signed, _, _ in SHAPES for place in signed.values()]


def test_a_record_that_no_link_can_stand_for_is_not_counted(showing):
    body = mark(RIVER, "good-one") + mark("Has a payload.", "payload") + mark("Changed.", "edited")
    body += mark("One half,", "parted") + "<p>Mine.</p>" + mark("and the other.", "parted")
    chunks = [
        PROVIDER.chunk(RIVER, "good-one"),
        PROVIDER.chunk(RIVER[:15], "inner", locator=True),
        PROVIDER.chunk("Has a payload.", "payload", over="payload"),
        PROVIDER.chunk(HALL, "edited"),
        PROVIDER.chunk("One half, and the other.", "parted"),
    ]
    tab = showing(body + block(manifest(*chunks)))
    assert tab.evaluate("aicpm.verify()")["aicpm"]["summary"]["verified_chunks"] == 4

    label = open_label(tab)
    tab.evaluate("getSelection().selectAllChildren(answer)")
    label.get_by_role("button", name="Copy with [AI] links").click()
    expect(label).to_contain_text("Copied, with a link for 1 passage. Pasting as plain text loses")
    assert texts_in(pasted(tab)) == [RIVER]


def test_both_forms_copy_a_page_that_has_links_and_none_is_doubled(showing):
    linked = SIGNER.sign_with_links(links.ANSWER, model_id="m")
    tab, texts = showing(to_html(linked.text)), [record.text for record in linked.records]
    for with_links in False, True:
        count, copy = copied(tab, with_links=with_links)
        assert (count, texts_in(copy)) == (len(texts), texts)
        assert len(LINK.findall(copy["html"])) == len(texts)
        assert ("data-aicpm-record" in copy["html"]) != with_links
    assert aicpm.verify(copy["html"].encode()).aicpm.summary.verified_chunks == len(texts)
    assert not re.search(r"<p>\s*</p>|  <a", copy["html"])


def test_the_extension_offers_it_in_the_card_the_popup_and_the_menu(extension, server):
    tab = extension.visit(server.add(chat(embed=None)))
    settled_badge(tab)

    def linked():
        copy = pasted(tab)
        assert "data-aicpm" not in copy["html"]
        return texts_in(copy), copy["text"]

    select(tab, "#river", "#hall", start=4, end=10)
    background_of(extension.context).evaluate(MENU, extension.tab_id(tab))
    expect(tab.get_by_text("Copied, with a link for 1 passage.")).to_be_visible()
    assert linked()[0] == [STEPS]

    tab.evaluate("getSelection().empty()")
    label = open_label(tab)
    label.get_by_role("button", name="Copy with [AI] links").click()
    expect(label).to_contain_text("Copied, with links for 3 passages.")
    assert linked() == ([RIVER, STEPS, HALL], PLAIN)

    select(tab, "#hall")
    popup = extension.popup(tab)
    popup.get_by_role("button", name="Copy with [AI] links").click()
    expect(popup.get_by_text("Copied, with a link for 1 passage.")).to_be_visible()
    assert linked() == ([HALL], HALL)
