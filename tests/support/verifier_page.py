"""What a user does on the verifier page."""

import json

from playwright.sync_api import expect

from tests.support.browser import saved_json
from tests.support.reports import checked


def choose(tab, *files):
    tab.get_by_label("Drop a file").set_input_files(list(files))
    expect(tab.locator(".result > h2")).to_have_text(files[0]["name"])
    tab.wait_for_timeout(100)  # Chromium drops downloads that come faster than ten a second
    return checked(saved_json(tab, tab.get_by_role("button", name="Save report")))


def upload(name, data):
    return {"name": name, "mimeType": "", "buffer": data}


def open_verifier(tab, server, trust):
    tab.goto(f"{server.url}/aicpm/index.html")
    tab.get_by_label("trust store").set_input_files(
        upload("trust.json", json.dumps(trust).encode())
    )
