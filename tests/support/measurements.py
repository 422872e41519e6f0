"""What Chromium measured of some pages. `python -m tests.support.measurements` records them."""

import json

from tests.support.layouts import CASES, SAMPLES

RECORDED = SAMPLES / "measurements.jsonl"
EVERY = 6


def recorded():
    return {row["name"]: row for row in map(json.loads, RECORDED.read_text().splitlines())}


if __name__ == "__main__":
    from playwright.sync_api import sync_playwright

    from aicpm._readers.dom import reading_script
    from tests.support.fonts import use_own_fonts
    from tests.support.pages import PROVIDER
    from tests.support.server import Server
    from tools.browsers import launch

    use_own_fonts()
    rows = []
    with sync_playwright() as playwright, Server() as server:
        tab = launch(playwright).new_page()
        for name in dict.fromkeys([*list(CASES)[::EVERY], "with a padded word"]):
            tab.goto(server.add(CASES[name][0].source))
            reading = json.loads(tab.evaluate(reading_script())) | {"url": ""}
            rows.append({"name": name, "trust": PROVIDER.trust(), "reading": reading})
    RECORDED.write_text("".join(f"{json.dumps(row, separators=(',', ':'))}\n" for row in rows))
