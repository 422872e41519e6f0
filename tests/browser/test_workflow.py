"""From a provider's key to a reader's screen."""

import json
import subprocess
import sys
from itertools import takewhile

from tests.support.browser import STATES, expect, highlights, open_label
from tests.support.command import report_of, succeed
from tests.support.pages import HALL, RIVER, html
from tests.support.paths import ROOT
from tests.support.reports import states


def test_keygen_sign_embed_edit_and_verify_in_both(extension, server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "draft.md").write_text(f"{RIVER}\n\n**{HALL}**\n")
    article = tmp_path / "article.html"
    article.write_text(html(f"<h1>Flood</h1><p>{RIVER}</p><p><b>{HALL}</b></p>"))
    provider = "--provider", "writer.example"
    succeed("keygen", "key.pem", *provider)
    succeed(
        "sign", "draft.md", "--key", "key.pem", *provider, "--model", "m", "-o", "records.jsonl"
    )
    succeed("embed", article, "records.jsonl")
    article.write_text(article.read_text().replace("at seven", "at six"))
    succeed("trust", "add", "key.pub.json")

    native = report_of(article)
    assert states(native) == ["verified", "edited:hash_mismatch"]
    assert native["aicpm"]["chunks"][0]["key_trust"] == "pinned"
    extension.trust(json.loads(succeed("trust", "list", "--json")))
    rendered = extension.report(extension.visit(server.add(article.read_bytes())))
    assert rendered["aicpm"] == native["aicpm"] | {"text_source": "rendered"}


def test_the_demo_shows_all_four_states(tab):
    command = [sys.executable, "-m", "tools.demo", "--port", "0"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as demo:
        try:
            printed = "".join(takewhile(lambda line: "Ctrl+C" not in line, demo.stdout))
            tab.goto(next(word for word in printed.split() if word.startswith("http://127.0.0.1")))
            expect(open_label(tab).locator(".headline")).to_have_text(printed.splitlines()[0])
            assert highlights(tab).keys() == {*STATES, "changed"}
        finally:
            demo.terminate()
