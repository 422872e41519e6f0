"""The real LiteLLM proxy, configured as the providers' guide says, before a mock model."""

import json
import os
import re
import subprocess
import time
from contextlib import contextmanager, suppress
from functools import partial

import httpx

from aicpm._cli.main import main
from tests.support import dialects
from tests.support.installed import code_blocks
from tests.support.paths import ROOT
from tests.support.server import Reply, free_port

API_KEY = "sk-a-key-that-only-these-tests-use-0123456789"
MODEL = "mock-large"
LINKS_ON = '  AICPM_LINKS: "true"\n'
# LiteLLM asks the first in chat completions on every route, and translates. It asks the second in
# the Responses protocol on two routes, and the third in the Messages protocol on all.
SPEAKERS = ("lm_studio", "openai", "anthropic")
TOOL_CALL = {"id": "c1", "type": "function", "function": {"name": "level", "arguments": "{}"}}


class MockModel:
    """Speaks all three protocols. It gives `answers`, one for each choice, or streams `script`."""

    def __init__(self, server):
        self.url = server.add(self._reply, "/v1/chat/completions").removesuffix("/chat/completions")
        for dialect in "responses", "messages":
            server.add(partial(self._reply_in, dialect), dialects.PATHS[dialect])
        self._requests = server.requests
        self.reset()

    def reset(self, *answers):
        self.answers, self.script, self.name = list(answers), None, MODEL
        self.breaks_off = False

    @property
    def last_request(self):
        return self._requests[-1].body.decode()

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

    def _reply_in(self, dialect, request):
        if not json.loads(request.body).get("stream"):
            body = json.dumps(dialects.whole(dialect, self.answers[0], self.name))
            return Reply(body, headers={"content-type": "application/json"})
        begun, ending = dialects.events(dialect, dialects.words_of(self.answers[0]), self.name)
        events = map(dialects.wire, begun if self.breaks_off else begun + ending)
        return Reply(events, headers={"content-type": "text/event-stream"})

    def _word_by_word(self):
        words = [re.findall(r"\S+\s*", answer) for answer in self.answers]
        for position in range(max(map(len, words))):
            for index, own in enumerate(words):
                if position < len(own):
                    yield self.event(index, role="assistant", content=own[position])
        if not self.breaks_off:
            yield from (self.event(index, "stop") for index in range(len(words)))
            yield b"data: [DONE]\n\n"

    def _body(self, kind, choices):
        return {"id": "1", "object": kind, "created": 1, "model": self.name, "choices": choices}


def _message(answer):
    return {"role": "assistant"} | (answer if isinstance(answer, dict) else {"content": answer})


def configure(folder, model_url, more="", *, links=False, provider="chat.example"):
    """The model `default` follows the proxy's setting, and the others have their own."""
    assert main(["keygen", str(folder / "chat.pem"), "--provider", provider]) == 0

    def model(name, speaker, params=None, **info):
        base = model_url.removesuffix("/v1") if speaker == "anthropic" else model_url
        own = {"model": f"{speaker}/{MODEL}", "api_base": base, "api_key": "none", "max_retries": 0}
        return {"model_name": name, "litellm_params": own | (params or {}), "model_info": info}

    models = [
        model("default", "openai"),
        model("unlinked", "openai", aicpm_links=False),
        *(model(speaker, speaker, aicpm_links=True) for speaker in SPEAKERS),
        model(
            "merged", "lm_studio", {"merge_reasoning_content_in_choices": True}, aicpm_links=True
        ),
    ]
    guide = code_blocks("docs/providers.md", "yaml")[0].replace("/etc/litellm", str(folder))
    assert LINKS_ON in guide
    settings = guide if links else guide.replace(LINKS_ON, "")
    (folder / "config.yaml").write_text(f"model_list: {json.dumps(models)}\n{settings}{more}")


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
            url = f"http://127.0.0.1:{port}"
            wait_until_up(f"{url}/health/liveliness", proxy, folder / "proxy.log")
            yield url
        finally:
            proxy.kill()


def wait_until_up(url, process, log):
    while True:
        with suppress(httpx.TransportError):
            if httpx.get(url).is_success:
                return
        assert process.poll() is None, log.read_text()
        time.sleep(0.2)
