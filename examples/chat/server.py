"""A chat whose answer is signed while it streams.

    python server.py                        a canned answer, which this server signs
    python server.py http://localhost:4000  the model "default" of a LiteLLM proxy that signs

The proxy's key is taken from OPENAI_API_KEY.
"""

import json
import os
import re
import sys
import time
from base64 import urlsafe_b64encode
from collections.abc import Iterable, Iterator
from contextlib import suppress
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from importlib.resources import files
from pathlib import Path
from urllib.request import Request, urlopen

from markdown_it import MarkdownIt

import aicpm

HERE = Path(__file__).parent
QUESTION = "What should I do about the flood?"
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")

Pieces = Iterator[tuple[str, list[object]]]
"""Each piece of the answer, with the records of the blocks that it completes."""


class Canned:
    def __init__(self) -> None:
        self._key = aicpm.SigningKey.generate()

    def key_list(self) -> object:
        key = {"key_id": "demo", "key": urlsafe_b64encode(self._key.public_key).decode()}
        return {"version": 1, "providers": [{"provider_id": "chat.example", "keys": [key]}]}

    def answer(self) -> Pieces:
        signer = aicpm.Signer(self._key, provider_id="chat.example", key_id="demo")
        stream = signer.stream(model_id="canned", raw_html="escaped")  # as MARKDOWN shows tags
        for word in re.findall(r"\S+\s*", (HERE / "answer.md").read_text(encoding="utf-8")):
            time.sleep(0.1)
            yield word, [record.to_dict() for record in stream.feed(word)]
        yield "", [record.to_dict() for record in stream.finish()]


class Proxied:
    def __init__(self, url: str) -> None:
        self._url = url.rstrip("/")

    def key_list(self) -> object:
        with urlopen(f"{self._url}/.well-known/aicpm.json", timeout=60) as reply:
            return json.load(reply)

    def answer(self) -> Pieces:
        messages = [{"role": "user", "content": QUESTION}]
        body = json.dumps({"model": "default", "messages": messages, "stream": True}).encode()
        headers = {
            "Authorization": f"Bearer {os.environ.get('OPENAI_API_KEY', 'none')}",
            "Content-Type": "application/json",
        }
        request = Request(f"{self._url}/v1/chat/completions", body, headers)
        with urlopen(request, timeout=60) as reply:
            for line in reply:
                event = json.loads(line.removeprefix(b"data: ")) if b"{" in line else {}
                for choice in event.get("choices", []):
                    yield choice["delta"].get("content") or "", choice.get("aicpm_records", [])


MODEL = Proxied(sys.argv[1]) if sys.argv[1:] else Canned()


def events() -> Iterator[object]:
    text = ""
    for piece, records in MODEL.answer():
        text += piece
        yield {"html": MARKDOWN.render(text), "records": records}


class Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path: str) -> str:
        is_embed = path.startswith("/aicpm/")
        self.directory = str(files("aicpm_embed") / "files" if is_embed else HERE)
        return super().translate_path(path.removeprefix("/aicpm") if is_embed else path)

    def do_GET(self) -> None:
        if self.path == "/trust.json":
            self.send_lines([MODEL.key_list()])
        else:
            super().do_GET()

    def do_POST(self) -> None:
        self.send_lines(events())

    def send_lines(self, values: Iterable[object]) -> None:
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
        sys.exit("This example needs the badge: scripts/release && pip install dist/release/*.whl")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server, suppress(KeyboardInterrupt):
        print(f"http://127.0.0.1:{server.server_port}/", flush=True)
        server.serve_forever()
