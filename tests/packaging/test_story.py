"""From a model to a reader, with real parts. AICPM_SCREENSHOTS names a folder for its pictures."""

import httpx
import pytest

from tests.support import litellm_proxy, wordpress
from tests.support.browser import Extension, badge, expect, highlights, photograph
from tests.support.installed import example_chat
from tests.support.paths import ROOT
from tests.support.reports import states
from tools.browsers import launch_with_extension

ANSWER = (ROOT / "examples/chat/answer.md").read_text()


@pytest.fixture
def proxy(server, tmp_path):
    model = litellm_proxy.MockModel(server)
    model.answers = [ANSWER]
    litellm_proxy.configure(tmp_path, model.url)
    with litellm_proxy.running(tmp_path) as url:
        yield url


@pytest.fixture
def site(released):
    with wordpress.running(released, "newer") as running:
        yield running


def test_a_signature_travels_from_the_chat_to_the_published_page(
    proxy, site, commands, playwright, chromium, tmp_path
):
    page = wordpress.User(chromium, site.url, "author").page
    with example_chat(commands, tmp_path, proxy, OPENAI_API_KEY=litellm_proxy.API_KEY) as chat:
        page.set_viewport_size({"width": 900, "height": 600})
        page.goto(chat)
        page.get_by_role("button", name="flood").click()
        expect(badge(page)).to_contain_text("AI: 100.0% • verified")
        page.get_by_role("button", name="Copy").click()
        expect(page.get_by_role("button", name="Copied, with 5")).to_be_visible()
        photograph(page, "chat")

    page.set_viewport_size({"width": 1200, "height": 860})
    editor = wordpress.Editor(page)
    editor.paste(5)
    editor.put_caret("The school hall", "Home")
    editor.press("Control+Shift+ArrowRight")
    page.keyboard.type("Our")
    editor.expect_states("Unchanged", "Unchanged", "Unchanged", "Edited", "Unchanged")
    editor.panel.get_by_label("Show readers the changes").check()
    page.evaluate("wp.data.dispatch('core/block-editor').clearSelectedBlock()")
    editor.panel.evaluate("(panel) => panel.parentElement.scrollIntoView({block: 'end'})")
    photograph(page, "editor")
    address = site.url + editor.publish()

    extension = Extension(launch_with_extension(playwright))
    extension.trust(httpx.get(f"{proxy}/.well-known/aicpm.json").json())
    reader = extension.visit(address)
    report = extension.report(reader)
    assert states(report) == [*["verified"] * 3, "edited:hash_mismatch", "verified"]
    chunks = report["aicpm"]["chunks"]
    assert {(c["key_trust"], c["provider_id"], *c["warnings"]) for c in chunks} == {
        ("pinned", "chat.example")
    }
    shown = highlights(reader)
    assert shown["edited"][0].startswith("Our school hall")
    assert shown["changed"] == ["Our"]
    assert "Don’t drive through standing water" in shown["verified"][-1]
    reader.set_viewport_size({"width": 1000, "height": 700})
    photograph(reader, "published")
