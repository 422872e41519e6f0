"""Copying with provenance, through Chromium's clipboard."""

import pytest
from playwright.sync_api import expect

import aicpm
from aicpm._readers.markdown import to_html
from tests.support.browser import embed_report, open_label, settled_badge
from tests.support.clipboard import pasted, select
from tests.support.copying import ANSWER, PLAIN, RECORDS, STEPS, chat, texts_in
from tests.support.generators import SIGNER, SOURCES
from tests.support.pages import HALL, RIVER, html
from tests.support.reports import states
from tools.browsers import background_of

MENU = "(tab) => chrome.contextMenus.onClicked.dispatch({menuItemId: 'copy'}, {id: tab})"


def press_copy(tab):
    tab.get_by_role("button", name="Copy", exact=True).click()
    return tab.wait_for_function("window.copied").json_value()


@pytest.mark.parametrize("host", ["127.0.0.1", "insecure.test"])
def test_a_copy_button_carries_the_answers_records(tab, server, host):
    tab.goto(server.add(chat()).replace("127.0.0.1", host))
    settled_badge(tab)
    assert press_copy(tab) == {"records": 3}
    copy = pasted(tab)
    assert copy["text"] == PLAIN
    found = aicpm.extract_records(copy["html"]).records
    assert [r.to_dict() for r in found] == [r.to_dict() for r in RECORDS]
    for absent in "My question", "ever ", "<script", "<ol", "locator", "data-aicpm-chunk":
        assert absent not in copy["html"]
    assert copy["html"].count("old mill") == 1, "an editor could not take those words out"


def test_the_first_click_works_before_the_verifier_has_started(tab, server):
    tab.goto(server.add(chat(embed='data-start="click"')))
    assert press_copy(tab) == {"records": 3}
    assert texts_in(pasted(tab)) == [RIVER, STEPS, HALL]


@pytest.mark.parametrize("name", SOURCES)
def test_real_answers_survive_the_copy(tab, server, name):
    records = SIGNER.sign_markdown(SOURCES[name], model_id="m")
    drawn = to_html(SOURCES[name]).replace("<li>[x]", '<li><input type="checkbox" checked>')
    tab.goto(server.add(chat(drawn, records)))
    assert set(states(embed_report(tab))) == {"verified"}
    press_copy(tab)
    assert texts_in(pasted(tab)) == [record.text for record in records]


def test_the_plain_flavour_keeps_code_and_tables(tab, server):
    answer = "<pre>  if a:\n    b</pre><table><tr><td>A</td><td></td><td>C</td><tr><td>D</table>"
    tab.goto(server.add(chat(f"{answer}<p>One<br>\ntwo\u200b</p>")))
    assert press_copy(tab) == {"records": 0}
    assert pasted(tab)["text"] == "  if a:\n    b\n\nA\t\tC\nD\n\nOne\ntwo"


def test_an_edited_or_concealed_passage_is_copied_without_its_record(tab, server):
    answer = ANSWER.replace("seven", "ten").replace("<b>", '<b style="opacity: 0">')
    tab.goto(server.add(chat(answer)))
    assert press_copy(tab) == {"records": 1}
    copy = pasted(tab)
    assert (texts_in(copy), "at ten" in copy["text"]) == ([STEPS], True)


def test_ordinary_copying_carries_whole_passages_only_where_the_site_opts_in(tab, server):
    for attributes, expected in ("", None), ("data-copy", [STEPS]):
        tab.goto(server.add(chat(embed=attributes)))
        settled_badge(tab)
        select(tab, "#river", "#hall", start=4, end=10)
        tab.keyboard.press("Control+C")
        copy = pasted(tab)
        assert (texts_in(copy) if "aicpm" in copy["html"] else None) == expected
    assert copy["text"] == PLAIN[4:].replace(HALL, "Volunteers")
    assert not any(record.id in copy["html"] for record in RECORDS[::2])


def test_text_that_changed_a_moment_ago_is_copied_as_it_stands(tab, server):
    tab.goto(server.add(chat(embed="data-copy")))
    settled_badge(tab)
    tab.evaluate("""async () => {
        hall.firstChild.data = "Changed.";
        answer.append("Still typing");
        await 0;
        getSelection().selectAllChildren(answer);
        document.execCommand("copy");
    }""")
    copy = pasted(tab)
    assert texts_in(copy) == [RIVER, STEPS]
    assert copy["text"].endswith("Changed.\n\nStill typing")


def test_records_are_added_as_they_arrive_and_leave_with_their_answer(tab, server):
    tab.goto(
        server.add(
            html(
                f'<main id="answer">{ANSWER}</main>',
                '<script type="module" src="/aicpm/aicpm.js"></script>',
            )
        )
    )
    stored = [record.to_dict() for record in RECORDS]
    for count in 1, 3:
        tab.evaluate("(records) => aicpm.addRecords(records, answer)", stored[:count])
        assert states(embed_report(tab)) == ["verified"] * count
    assert tab.content().count("two metres") == 1
    refusal = tab.evaluate("aicpm.addRecords([{}]).catch(String)")
    assert refusal == "TypeError: Record 1 is not a chunk record of version 1."
    tab.evaluate("answer.remove()")
    assert embed_report(tab)["status"] == "no_provenance"


def test_the_extensions_label_and_popup_copy_the_selection_or_all_signed_text(extension, server):
    page = extension.visit(server.add(chat(embed=None)))
    label = open_label(page)
    label.get_by_role("button", name="Copy with provenance").click()
    expect(label).to_contain_text("Copied, with the signatures of 3 passages.")
    copy = pasted(page)
    assert (copy["text"], texts_in(copy)) == (PLAIN, [RIVER, STEPS, HALL])

    select(page, "#hall")
    popup = extension.popup(page)
    popup.get_by_role("button", name="Copy with provenance").click()
    expect(popup.get_by_text("Copied, with the signature of 1 passage.")).to_be_visible()
    assert texts_in(pasted(page)) == [HALL]


def test_the_context_menu_copies_and_says_what_went_along(extension, server):
    def choose(page):
        background_of(extension.context).evaluate(MENU, extension.tab_id(page))

    page = extension.visit(server.add(chat(embed=None)))
    settled_badge(page)
    select(page, "#river", end=3)
    choose(page)
    expect(page.get_by_text("Copied, but with no signature")).to_be_visible()
    select(page, "#question", "#river")
    choose(page)
    expect(page.get_by_text("Copied, with the signature of 1 passage.")).to_be_visible()
    copy = pasted(page)
    assert (copy["text"], texts_in(copy)) == (f"My question\n\n{RIVER}", [RIVER])

    page = extension.visit(server.add(html("<p>Unsigned.</p>")))
    page.evaluate("addEventListener('copy', () => window.copied = true)")
    select(page, "p")
    choose(page)
    page.wait_for_function("window.copied")
    assert pasted(page)["text"] == "Unsigned."
