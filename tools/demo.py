"""Signs the sample article, spoils it in three ways, verifies it and serves it."""

import argparse
import re
import shutil
import sys
from contextlib import suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import aicpm
from aicpm._cli.main import main as aicpm_command
from tools import ROOT

SITE = ROOT / "build/demo"
DEFAULT_PORT = 8000


def signed_article(key: aicpm.SigningKey) -> str:
    source = (ROOT / "web/demo/article.html").read_text(encoding="utf-8")
    paragraphs = [re.sub("<.*?>", "", p) for p in re.findall("<p>(.*?)</p>", source, re.DOTALL)]
    _, gauge, hall, roads, insurers, trains = paragraphs

    signer = aicpm.Signer(key, provider_id="writer.example", key_id="2026-01")
    other = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="other.example", key_id="2026-01")
    records = [
        signer.sign(gauge, model_id="writer-large", chunk_id="forecast"),
        signer.sign(hall, model_id="writer-large", chunk_id="school-hall"),
        signer.sign(roads, model_id="writer-large", chunk_id="road-advice"),
        signer.sign(insurers, model_id="writer-small", chunk_id="insurance"),
        other.sign(trains, model_id="other-1", chunk_id="train-times"),
    ]
    page = aicpm.embed(source, records, show_changes=True).document.decode()
    page = page.replace(
        "at seven, with blankets, hot drinks and phone\n", "at six, with phone\n"
    )  # edited
    page = page.replace('"writer-small"', '"writer-large"')  # invalid: the model was signed
    return re.sub(r',\{"provider_id":"other\.example"[^}]*\}', "", page)  # unverifiable: no key


class QuietHandler(SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def serve(folder: Path, port: int) -> ThreadingHTTPServer:
    return ThreadingHTTPServer(("127.0.0.1", port), partial(QuietHandler, directory=str(folder)))


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument("--port", type=int, help=f"default: {DEFAULT_PORT}, or any that is free")
    port = parser.parse_args().port

    shutil.copytree(ROOT / "dist/web", SITE, dirs_exist_ok=True)
    (SITE / "index.html").replace(SITE / "verifier.html")
    (SITE / "index.html").write_text(signed_article(aicpm.SigningKey.generate()), encoding="utf-8")
    aicpm_command(["verify", str(SITE / "index.html")])

    try:
        server = serve(SITE, DEFAULT_PORT if port is None else port)
    except OSError as error:
        if port is not None:
            sys.exit(f"demo: cannot serve on port {port}: {error.strerror}")
        server = serve(SITE, 0)
    url = f"http://127.0.0.1:{server.server_port}/"
    print(
        f"\nThe article, with the badge:  {url}"
        f"\nThe verifier page:            {url}verifier.html\n"
        "\nTo load the extension:"
        "\n  Chromium  chrome://extensions, Developer mode, Load unpacked,"
        f"\n            {ROOT / 'dist/extension/chromium'}"
        "\n  Firefox   about:debugging, This Firefox, Load Temporary Add-on,"
        f"\n            {ROOT / 'dist/extension/firefox/manifest.json'}\n"
        "\nPress Ctrl+C to stop.",
        flush=True,
    )
    with server, suppress(KeyboardInterrupt):
        server.serve_forever()


if __name__ == "__main__":
    main()
