"""From a fresh profile to a tick, and on to a revocation. Every HTTPS address leads to loopback."""

import json

import pytest
from playwright.sync_api import expect

from tests.support.browser import (
    Extension,
    accessibility_violations,
    badge,
    highlights,
    settled_badge,
)
from tests.support.galleries import generated
from tests.support.pages import PROVIDER, RIVER, Provider, html, mark, page, signed_page
from tests.support.paths import RELEASED
from tests.support.pki import ROOT, TIME_ROOT, tls_context
from tests.support.server import Server
from tools.browsers import (
    EXTENSIONS,
    background_of,
    launch_profile,
    launch_with_extension,
    welcome_page,
)

KEYS = "/.well-known/aicpm.json"
LISTS = "/c2pa-org/conformance-public/main/trust-list"


@pytest.fixture
def internet(tmp_path):
    with Server(tls_context(tmp_path)) as running:
        yield running


@pytest.fixture
def fresh(playwright, internet):
    context = launch_with_extension(playwright, https_port=internet.port, keeps_welcome=True)
    yield Extension(context)
    context.close()


def asked_for_keys(internet):
    return [request for request in internet.requests if request.path == KEYS]


def test_a_tick_without_fingerprints_and_then_a_revocation(fresh, internet):
    internet.add(json.dumps(PROVIDER.trust()), KEYS)
    internet.add(signed_page(), "/article")
    tab = fresh.visit("https://news.example/article")
    assert settled_badge(tab) == "AI: 100.0% • signer not confirmed"
    popup = fresh.popup(tab)
    check = popup.get_by_role("button", name="Check with provider.example")
    expect(check).to_be_visible()
    assert (asked_for_keys(internet), accessibility_violations(popup)) == ([], [])

    check.click()
    fresh.expect_toolbar(tab, "✓100")
    expect(popup.locator(".chip")).to_have_text("Listed by this domain")
    expect(popup.locator("main")).to_contain_text("The domain provider.example vouched for its key")
    (request,) = asked_for_keys(internet)
    assert (request.headers["host"], request.headers.get("referer")) == ("provider.example", None)

    options = fresh.options()
    expect(options.locator(".entry")).to_contain_text(f"https://provider.example{KEYS}")
    stored = fresh.evaluate("chrome.storage.local.get()")
    internet.add("", KEYS, status=404)
    options.get_by_role("button", name="Refresh").click()
    expect(options.get_by_role("status")).to_contain_text("status 404")
    assert fresh.evaluate("chrome.storage.local.get()") == stored

    internet.add(json.dumps(PROVIDER.trust(revoked=True)), KEYS)
    options.get_by_role("button", name="Refresh").click()
    assert "revoked key" in fresh.expect_toolbar(tab, "!")


def test_a_domain_that_does_not_list_the_key_and_the_daily_refresh(fresh, internet, server):
    internet.add(json.dumps(Provider(seed="another").trust()), KEYS)
    tab = fresh.visit(server.add(signed_page()))
    popup = fresh.popup(tab)
    popup.get_by_role("button", name="Check with").click()
    expect(popup.get_by_role("alert")).to_contain_text("does not list the key on this page")
    fresh.expect_toolbar(tab, "!")

    assert fresh.evaluate("chrome.alarms.getAll()") == []
    options = fresh.options()
    options.get_by_label("once a day").check()
    expect(options.get_by_role("status")).to_contain_text("once a day")
    (alarm,) = fresh.evaluate("chrome.alarms.getAll()")
    assert alarm["periodInMinutes"] == 24 * 60
    internet.add(json.dumps(PROVIDER.trust()), KEYS)
    fresh.evaluate("(name) => chrome.alarms.create(name, {when: Date.now()})", alarm["name"])
    fresh.expect_toolbar(tab, "✓100")


def test_the_daily_refresh_outlives_disabling_the_extension(fresh):
    options = fresh.options()
    options.get_by_label("once a day").check()
    expect(options.get_by_role("status")).to_contain_text("once a day")
    manager = fresh.visit("chrome://extensions")
    manager.evaluate("chrome.developerPrivate.updateProfileConfiguration({inDeveloperMode: true})")
    switch = f"(on) => chrome.management.setEnabled('{fresh.origin.rpartition('/')[2]}', on)"
    manager.evaluate(switch, False)
    manager.evaluate(switch, True)
    assert fresh.visit(f"{fresh.origin}/manifest.json").evaluate(
        """async () => {
            for (let tries = 0; tries < 400; tries++) {
                const [alarm] = await chrome.alarms.getAll();
                if (alarm) return alarm.periodInMinutes === 24 * 60;
                await new Promise((wake) => setTimeout(wake, 50));
            }
        }"""
    )


def test_a_page_cannot_send_the_check_elsewhere(fresh, internet, server):
    internet.add("", KEYS, status=302, location="https://other.example/keys.json")
    local = Provider("printer.local")
    for provider, cause in (PROVIDER, "redirects"), (local, "private"):
        source = page(mark(RIVER), provider.chunk(RIVER), providers=[provider.entry])
        popup = fresh.popup(fresh.visit(server.add(source)))
        popup.get_by_role("button", name="Check with").click()
        expect(popup.locator(".domain [role=status]")).to_contain_text(cause)
    assert (len(asked_for_keys(internet)), "/keys.json" in internet.paths()) == (1, False)


def test_the_welcome_page(fresh, internet, server):
    welcome = welcome_page(fresh.context)
    assert settled_badge(welcome).endswith("• verified")
    assert accessibility_violations(welcome) == []
    assert not any(path.startswith(LISTS) for path in internet.paths())
    welcome.locator("article p").last.click()
    welcome.keyboard.type(" not ")
    expect(badge(welcome)).to_contain_text("edited")
    assert highlights(welcome).keys() >= {"verified", "edited"}

    download = welcome.get_by_role("button", name="Download the trust lists")
    download.click()
    expect(welcome.locator(".lists")).to_contain_text("status 404")
    internet.add(ROOT.pem, f"{LISTS}/C2PA-TRUST-LIST.pem")
    internet.add(TIME_ROOT.pem, f"{LISTS}/C2PA-TSA-TRUST-LIST.pem")
    download.click()
    expect(welcome.locator(".lists")).to_contain_text("Downloaded")
    welcome.get_by_label("automatically").check()
    expect(welcome.locator(".status")).to_contain_text("on every page")
    image = server.add(generated(1), "/a.jpg", "image/jpeg")
    tab = fresh.visit(server.add(html(f"<img alt=a src={image}>")))
    fresh.expect_toolbar(tab, "AI1")
    popup = fresh.popup(tab)
    expect(popup.locator("summary").first).to_contain_text("Confirmed by")
    assert "sample.example" not in json.dumps(fresh.evaluate("chrome.storage.local.get()"))


def test_a_tab_that_was_open_before_installing(playwright, server):
    context = launch_profile(playwright, "--enable-unsafe-extension-debugging")
    (tab := context.new_page()).goto(server.add(signed_page()))
    session = context.browser.new_browser_cdp_session()
    session.send("Extensions.loadUnpacked", {"path": str(EXTENSIONS / "chromium")})
    background_of(context)
    assert settled_badge(tab) == "AI: 100.0% • signer not confirmed"
    context.close()


def test_released_settings_open_unchanged(fresh, server):
    released = json.loads((RELEASED / "settings.json").read_text())
    fresh.evaluate("(settings) => chrome.storage.local.set({settings})", released)
    before = fresh.evaluate("chrome.storage.local.get()")
    options = fresh.options()
    expect(options.locator(".entry").first).to_contain_text("writer.example")
    assert options.locator(":checked").count() == 0
    options.get_by_role("button", name="Refresh").click()
    expect(options.get_by_role("status")).to_have_text("Refreshed.")
    assert fresh.evaluate("chrome.storage.local.get()") == before
