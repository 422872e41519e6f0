"""The real LiteLLM proxy, configured as the providers' guide says, before a mock model."""

import json
import os
import re
import subprocess
import time
from contextlib import contextmanager, suppress

import httpx

from aicpm._cli.main import main
from tests.support.installed import code_blocks
from tests.support.paths import ROOT
from tests.support.server import Reply, free_port

API_KEY = "sk-a-key-that-only-these-tests-use-0123456789"
MODEL = "mock-large"
TOOL_CALL = {"id": "c1", "type": "function", "function": {"name": "level", "arguments": "{}"}}


class MockModel:
    """Speaks OpenAI's protocol. It gives `answers`, one for each choice, or streams `script`."""

    def __init__(self, server):
        self.url = server.add(self._reply, "/v1/chat/completions").removesuffix("/chat/completions")
        self.answers, self.script, self.name = [], None, MODEL

    def event(self, index=0, finish=None, **delta):
        choice = {"index": index, "delta": delta, "finish_reason": finish}
        return f"data: {json.dumps(self._body('chat.completion.chunk', [choice]))}\n\n".encode()

    def _reply(self, request):
        if json.loads(request.body).get("stream"):
            events = (self.script or self._word_by_word)()
            return Reply(events, headers={"content-type": "text/event-stream"})
        choices = [
            {"index": index, "message": _message(answer), "finish_reason": "stop"}
            for index, answer in enumerate(self.answers)
        ]
        body = json.dumps(self._body("chat.completion", choices))
        return Reply(body, headers={"content-type": "application/json"})

    def _word_by_word(self):
        words = [re.findall(r"\S+\s*", answer) for answer in self.answers]
        for position in range(max(map(len, words))):
            for index, own in enumerate(words):
                if position < len(own):
                    yield self.event(index, role="assistant", content=own[position])
        yield from (self.event(index, "stop") for index in range(len(words)))
        yield b"data: [DONE]\n\n"

    def _body(self, kind, choices):
        return {"id": "1", "object": kind, "created": 1, "model": self.name, "choices": choices}


def _message(answer):
    return {"role": "assistant"} | (answer if isinstance(answer, dict) else {"content": answer})


def configure(folder, model_url, more=""):
    assert main(["keygen", str(folder / "chat.pem"), "--provider", "chat.example"]) == 0
    upstream = {"model": f"openai/{MODEL}", "api_base": model_url, "api_key": "none"}
    models = json.dumps(
        [{"model_name": "default", "litellm_params": upstream | {"max_retries": 0}}]
    )
    guide = code_blocks("docs/providers.md", "yaml")[0].replace("/etc/litellm", str(folder))
    (folder / "config.yaml").write_text(f"model_list: {models}\n{guide}{more}")


def start(folder, port, **variables):
    command = ROOT / "scripts/litellm", "--config", "config.yaml", "--port", str(port)
    env = os.environ | {"LITELLM_MASTER_KEY": API_KEY} | variables
    with (folder / "proxy.log").open("w") as log:
        return subprocess.Popen(command, cwd=folder, env=env, stdout=log, stderr=log)


@contextmanager
def running(folder, **variables):
    port = free_port()
    with start(folder, port, **variables) as proxy:
        try:
            while not _is_up(url := f"http://127.0.0.1:{port}"):
                assert proxy.poll() is None, (folder / "proxy.log").read_text()
                time.sleep(0.2)
            yield url
        finally:
            proxy.kill()


def _is_up(url):
    with suppress(httpx.TransportError):
        return httpx.get(f"{url}/health/liveliness").is_success
    return False
