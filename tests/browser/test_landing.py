"""The landing page, as someone who follows a link meets it. `tests/core/` has its logic."""

import json
import re
import threading

import pytest

from aicpm._publish.landing_page import landing_page, translations
from tests.support.browser import accessibility_violations, expect
from tests.support.links import body_of, fragment_of
from tests.support.pages import HALL, RIVER, Provider
from tests.support.server import Reply

PAGE, LIST = "/.well-known/aicpm/", "/.well-known/aicpm.json"


class Site:
    def __init__(self, server):
        self.server, self.provider = server, Provider(f"127.0.0.1:{server.port}")
        self.page = server.add(landing_page(), PAGE)
        self.list_key()

    def list_key(self, **fields):
        self.server.add(json.dumps(self.provider.trust(**fields)), LIST, "application/json")

    def link(self, text=RIVER, provider=None, changes=(), **fields):
        provider = provider or self.provider
        chunk = provider.chunk(text, **fields) | dict(changes)
        return f"{self.page}#{fragment_of(body_of(chunk, '', provider))}"


@pytest.fixture
def site(server):
    return Site(server)


def test_a_reader_on_a_phone_checks_a_passage_and_nothing_leaves_it(tab, site):
    sent, complaints = [], []
    tab.on("request", lambda request: sent.append(request.url.partition("#")[0]))
    tab.on("console", lambda message: complaints.append(message.text))
    tab.set_viewport_size({"width": 320, "height": 700})
    tab.goto(site.link(model_id="m" * 200))
    answer, result, box = tab.locator("#answer"), tab.locator("#result"), tab.get_by_role("textbox")
    expect(answer.locator(".good h2")).to_have_text(f"Signed by {site.provider.id}")
    for fact in f"{len(RIVER)} characters", "2026", "m" * 200:
        expect(answer).to_contain_text(fact)
    expect(tab.get_by_text("cannot vouch for it")).to_be_visible()

    box.fill(RIVER.replace("not ", ""))
    expect(result).to_contain_text("This is not the text that was signed")
    box.fill(f"{RIVER} [AI]")
    expect(result.locator(".good")).to_contain_text("This is the text that was signed")
    assert tab.evaluate("document.documentElement.scrollWidth") == 320

    assert (sent, complaints) == ([site.page, site.server.url + LIST], [])
    assert [(own.path, own.query, own.body) for own in site.server.requests] == [
        (PAGE, {}, b""),
        (LIST, {}, b""),
    ]
    assert "referer" not in site.server.requests[1].headers
    assert box.get_attribute("spellcheck") == "false"
    for scheme in "light", "dark":
        tab.emulate_media(color_scheme=scheme)
        assert accessibility_violations(tab) == []


def test_each_link_gets_its_own_answer_and_no_tick_without_the_list(tab, site):
    markup = '<img src=x onerror="document.title=1">\u202e'
    answers = {
        site.link()[:-9]: "This link is damaged",
        site.link() + "A" * 1500: "This link is too long",
        f"{site.page}#aicpm2.AAAA": "of a newer kind",
        site.link(changes={"model_id": "other"}): "is not valid",
        site.link(provider=Provider(site.provider.id, "forger")): "may be a forgery",
        site.link(provider=Provider(markup), model_id=markup): markup[:-1] + r"\u{202e}",
    }
    tab.goto(site.page)
    expect(tab.locator("#answer")).to_contain_text("There is no signature")
    for address, words in answers.items():
        tab.goto(address)
        expect(tab.locator("#answer")).to_contain_text(words)
        assert tab.locator(".good, img").count() == 0
    tab.get_by_role("textbox").fill(RIVER)
    expect(tab.locator("#result .caution")).to_contain_text("its signer is not confirmed")

    tab.goto(site.link(over="hash"))
    expect(tab.locator("#answer .good")).to_contain_text("does not vouch for which AI model")
    expect(tab.locator("#answer")).not_to_contain_text("model-1")
    expect(tab.locator("#result")).to_be_empty()
    tab.go_back()
    expect(tab.locator("#answer")).to_contain_text("Signer not confirmed")


def test_a_list_that_could_not_be_fetched_can_be_asked_for_again(tab, site):
    site.server.add("<p>Down for repairs.", LIST, status=503)
    tab.goto(site.link())
    expect(tab.locator("#answer")).to_contain_text("could not be fetched")
    tab.get_by_role("textbox").fill(RIVER)
    site.list_key(revoked=True)
    tab.get_by_role("button", name="Try again").click()
    expect(tab.locator("#answer .alarm")).to_contain_text("has been withdrawn")
    expect(tab.locator("#result .alarm")).to_contain_text("its signer is not confirmed")


def test_a_slow_answer_is_not_given_to_the_next_link(tab, site):
    released, listed = threading.Event(), json.dumps(site.provider.trust())
    site.server.add(lambda _: released.wait(30) and Reply(listed), LIST)
    with tab.expect_request(f"**{LIST}") as asked:
        tab.goto(site.link())
    tab.goto(site.link(HALL)[:-9])
    expect(tab.locator("#answer")).to_contain_text("damaged")
    released.set()
    asked.value.response().finished()
    tab.evaluate("new Promise((done) => requestIdleCallback(done))")
    assert "damaged" in tab.locator("#answer").inner_text()
    expect(tab.get_by_role("textbox")).to_be_hidden()


def test_without_javascript_it_explains_itself(chromium, site):
    with chromium.new_context(java_script_enabled=False) as context:
        tab = context.new_page()
        tab.goto(site.link())
        text = tab.locator("main").inner_text()
    assert "written by an AI" in text
    assert "Nothing has been checked" in text


def test_it_speaks_the_readers_language_unless_the_provider_chose_one(tab, site):
    for name, content in translations().items():
        site.server.add(content, PAGE + name, "application/json")
    tab.add_init_script("Object.defineProperty(navigator, 'languages', { value: ['ar-EG'] })")
    tab.goto(site.link())
    expect(tab.locator("#answer .good h2")).to_contain_text("وقّعه")
    expect(tab.locator("html")).to_have_attribute("dir", "rtl")
    assert not re.search("[a-z]{2}", tab.locator("main").inner_text().replace("model-1", ""))

    site.server.add(landing_page().replace(b'lang="en"', b'lang="de"'), PAGE)
    tab.reload()
    tab.get_by_label("Kopieren Sie den Abschnitt").fill(RIVER)
    expect(tab.locator("#result .good")).to_contain_text("Das ist der Text, der signiert wurde")
    asked = [request.path for request in site.server.requests if "languages" in request.path]
    assert asked == [f"{PAGE}languages/ar.json", f"{PAGE}languages/de.json"]
