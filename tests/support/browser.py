"""What a reader sees and does, in Playwright's terms."""

import json
import os
from pathlib import Path

from playwright.sync_api import expect

from tests.support.paths import ROOT
from tests.support.reports import checked
from tools.browsers import TAB_ID, background_of, stop_background

expect.set_options(timeout=30_000)

EMBED = '<script type="module" src="/aicpm/aicpm.js" {}></script>'
STATES = ("verified", "edited", "invalid", "unverifiable")

HIGHLIGHTS = """() => Object.fromEntries([...CSS.highlights].filter(([, h]) => h.size)
    .map(([name, ranges]) => [name.replace("aicpm-", ""), [...ranges].map(String)]))"""

_PHASE = """(tabId) => new Promise((resolve) => {
    const port = chrome.tabs.connect(tabId, {frameId: 0});
    port.onMessage.addListener(({phase}) => {
        if (phase.kind !== "checking") { port.disconnect(); resolve(phase); }
    });
})"""

_FRESH_PHASE = """(tabId) => new Promise((resolve) => {
    const port = chrome.tabs.connect(tabId, {frameId: 0});
    port.onMessage.addListener(({frame, phase, entries}) => {
        if (entries) { port.disconnect(); resolve(phase); }
        else if (!port.hasAsked) port.postMessage({frame, transcript: (port.hasAsked = true)});
    });
})"""

# The script that runs in every page listens to the background only once it has found something.
# Its messages arrive in order, so ours comes after any that it sent.
_HAS_FOUND = """async (tabId) => {
    const func = async () => {
        await chrome.runtime.sendMessage({});
        return globalThis.aicpmSentinelOf ? chrome.runtime.onMessage.hasListeners() : "not yet";
    };
    return (await chrome.scripting.executeScript({target: {tabId}, func}))[0].result;
}"""

SCROLL_TO_END = """(async () => {
    scrollTo(0, 9999);
    for (const frame of [1, 2, 3]) await new Promise(requestAnimationFrame);  // observers have run
    return scrollY;
})()"""

_RECORD_FETCHES = """() => {
    const fetched = (globalThis.fetched = []), original = fetch;
    globalThis.fetch = (url, ...rest) => (fetched.push(String(url)), original(url, ...rest));
}"""


def with_embed(html, attributes=""):
    return html.replace("</head>", EMBED.format(attributes) + "</head>", 1)


def badge(page):
    return page.locator("[data-aicpm-ui] .toggle")


def settled_badge(page):
    expect(badge(page)).to_be_visible()
    expect(badge(page)).not_to_contain_text("Checking")
    return badge(page).inner_text()


def open_label(page):
    settled_badge(page)
    badge(page).click()
    return page.get_by_role("dialog", name="AI provenance")


def highlights(page):
    return page.evaluate(HIGHLIGHTS)


def photograph(page, name):
    if folder := os.environ.get("AICPM_SCREENSHOTS"):
        page.screenshot(path=Path(folder, f"{name}.png"))


def embed_report(page):
    return checked(page.evaluate("window.aicpm.verify()"))


def accessibility_violations(page):
    page.evaluate((ROOT / "node_modules/axe-core/axe.min.js").read_text())
    results = page.evaluate("axe.run()")
    return [
        (rule["id"], [node["html"] for node in rule["nodes"]]) for rule in results["violations"]
    ]


def saved_json(page, press):
    with page.expect_download() as download:
        press.click()
    return json.loads(download.value.path().read_text())


class Extension:
    def __init__(self, context):
        self.context = context
        self.origin = background_of(context).url.removesuffix("/background.js")
        # The extension's APIs, from a page that stays alive when its service worker is stopped.
        self._console = context.new_page()
        self._console.goto(f"{self.origin}/manifest.json")
        self.evaluate = self._console.evaluate

    def reset(self):
        for page in self.context.pages:
            if page != self._console:
                page.close()
        self.evaluate("chrome.storage.local.clear()")

    def trust(self, store):
        settings = {"version": 1, "trust": json.dumps(store), "sitesOff": []}
        self.evaluate("(settings) => chrome.storage.local.set({settings})", settings)

    def visit(self, url):
        page = self.context.new_page()
        page.goto(url)
        return page

    def tab_id(self, page):
        return self.evaluate(TAB_ID, page.url)

    def report(self, page):
        settled_badge(page)
        return checked(self.evaluate(_PHASE, self.tab_id(page))["report"])

    def fresh_report(self, page):
        """Of the page as it stands now, after all the checks that were under way."""
        return checked(self.evaluate(_FRESH_PHASE, self.tab_id(page))["report"])

    def has_found_provenance(self, page):
        """Waits until the extension has looked: a new profile is slow to load it."""
        for _ in range(100):
            if (found := self.evaluate(_HAS_FOUND, self.tab_id(page))) != "not yet":
                return found
            page.reload()
        raise AssertionError("the extension never looked at the page")

    def popup(self, page):
        return self.visit(f"{self.origin}/popup.html?tab={self.tab_id(page)}")

    def options(self):
        return self.visit(f"{self.origin}/options.html")

    def expect_toolbar(self, page, text):
        """Waits for the toolbar badge to read so, and returns its title."""
        poll = """async ([tabId, text]) => {
            const read = () => chrome.action.getBadgeText({tabId});
            for (let i = 0; i < 400 && await read() !== text; i++)
                await new Promise((wake) => setTimeout(wake, 50));
            return [await read(), await chrome.action.getTitle({tabId})];
        }"""
        shown, title = self.evaluate(poll, [self.tab_id(page), text])
        assert shown == text
        return title

    def stop_background(self):
        stop_background(self._console)

    def watch_fetches(self):
        """Returns a function that lists what a new background, with no Python yet, has fetched."""
        self.stop_background()
        self.evaluate("chrome.runtime.sendMessage({})")
        background = background_of(self.context)
        background.evaluate(_RECORD_FETCHES)
        return lambda: [url.removeprefix(self.origin) for url in background.evaluate("fetched")]
