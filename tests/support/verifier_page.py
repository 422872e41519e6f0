"""What a user does on the verifier page."""

import json

from playwright.sync_api import expect

from tests.support.reports import checked

# What the button would download. Hundreds of real downloads are slow, and `saved_json` has those.
_SAVED = """async (button) => {
    let address;
    HTMLAnchorElement.prototype.click = function () { address = this.href; };
    const create = URL.createObjectURL, blobs = new Map();
    URL.createObjectURL = (blob) => { const url = create(blob); blobs.set(url, blob); return url; };
    button.click();
    delete HTMLAnchorElement.prototype.click;
    URL.createObjectURL = create;
    return blobs.get(address).text();
}"""


def choose(tab, *files):
    tab.get_by_label("Drop a file").set_input_files(list(files))
    expect(tab.locator(".result > h2")).to_have_text(files[0]["name"])
    return checked(json.loads(tab.get_by_role("button", name="Save report").evaluate(_SAVED)))


def upload(name, data):
    return {"name": name, "mimeType": "", "buffer": data}


def open_verifier(tab, server, trust):
    tab.goto(f"{server.url}/aicpm/index.html")
    tab.get_by_label("trust store").set_input_files(
        upload("trust.json", json.dumps(trust).encode())
    )
