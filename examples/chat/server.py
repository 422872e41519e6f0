"""A chat that signs its answer while it streams. The answer is canned: there is no model."""

import json
import re
import sys
import time
from base64 import urlsafe_b64encode
from collections.abc import Iterator
from contextlib import suppress
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.resources import files
from pathlib import Path

from markdown_it import MarkdownIt

import aicpm

HERE = Path(__file__).parent
KEY = aicpm.SigningKey.generate()
SIGNER = aicpm.Signer(KEY, provider_id="chat.example", key_id="demo")
PINNED = {"key_id": "demo", "key": urlsafe_b64encode(KEY.public_key).decode()}
TRUST = {"version": 1, "providers": [{"provider_id": "chat.example", "keys": [PINNED]}]}
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")


def model() -> Iterator[str]:
    for word in re.findall(r"\S+\s*", (HERE / "answer.md").read_text(encoding="utf-8")):
        time.sleep(0.1)
        yield word


def events() -> Iterator[dict[str, str]]:
    """The manifest lists finished blocks only, so a half-typed one is unsigned, not edited."""
    stream, text = SIGNER.stream(model_id="canned"), ""
    records: list[aicpm.ChunkRecord] = []
    for piece in model():
        text += piece
        yield {"html": MARKDOWN.render(text)}
        if finished := stream.feed(piece):
            records += finished
            yield {"manifest": aicpm.manifest_block(records)}
    yield {"manifest": aicpm.manifest_block(records + stream.finish())}


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path: str) -> str:
        is_embed = path.startswith("/aicpm/")
        self.directory = str(files("aicpm_embed") / "files" if is_embed else HERE)
        return super().translate_path(path.removeprefix("/aicpm") if is_embed else path)

    def do_GET(self) -> None:
        if self.path == "/trust.json":
            self.send_lines(iter([TRUST]))
        else:
            super().do_GET()

    def do_POST(self) -> None:
        self.send_lines(events())

    def send_lines(self, values: Iterator[object]) -> None:
        self.send_response(200)
        self.send_header("Content-Type", "application/x-ndjson")
        self.end_headers()
        with suppress(ConnectionError):
            for value in values:
                self.wfile.write(f"{json.dumps(value)}\n".encode())


if __name__ == "__main__":
    try:
        files("aicpm_embed")
    except ModuleNotFoundError:
        sys.exit("This example needs the badge: pip install 'aicpm-verifier[badge]'")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server, suppress(KeyboardInterrupt):
        print(f"http://127.0.0.1:{server.server_port}/", flush=True)
        server.serve_forever()
