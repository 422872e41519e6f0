"""The callback in the real proxy."""

import json
import threading

import httpx
import pytest

import aicpm
from aicpm._cli.main import main
from aicpm._publish.landing_page import landing_page
from tests.support import litellm_proxy
from tests.support.installed import run
from tests.support.litellm_proxy import API_KEY, MODEL, TOOL_CALL, MockModel
from tests.support.pages import HALL, RIVER
from tests.support.paths import ROOT
from tests.support.server import Server, free_port

ANSWER = f"{RIVER}\n\n- Return a **List<String>**.\n- Stay dry.\n\n{HALL}"
BLOCKS = [RIVER, "Return a List<String>. Stay dry.", HALL]
CLIENTS = ROOT / "tests/packaging/openai-clients"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("proxy")


@pytest.fixture(scope="module")
def upstream():
    with Server() as server:
        yield MockModel(server)


@pytest.fixture
def model(upstream):
    upstream.reset(ANSWER)
    return upstream


@pytest.fixture(scope="module")
def proxy(folder, upstream):
    litellm_proxy.configure(folder, upstream.url)
    with litellm_proxy.running(folder) as url:
        headers = {"authorization": f"Bearer {API_KEY}"}
        yield httpx.Client(base_url=url, headers=headers, timeout=60)


def question(**options):
    return {"model": "default", "messages": [{"role": "user", "content": "Well?"}], **options}


def whole(proxy, **options):
    reply = proxy.post("/v1/chat/completions", json=question(**options))
    return reply.raise_for_status().json()["choices"]


def streamed(proxy, **options):
    body = question(stream=True, **options)
    with proxy.stream("POST", "/v1/chat/completions", json=body) as reply:
        for line in reply.iter_lines():
            if line.startswith("data: {"):
                yield from json.loads(line.removeprefix("data: ")).get("choices", [])


def signed_in(choices, index=0):
    own = (choice for choice in choices if choice["index"] == index)
    return [aicpm.ChunkRecord(r).text for choice in own for r in choice.get("aicpm_records", [])]


def text_of(choices):
    return "".join(choice["delta"].get("content", "") for choice in choices)


@pytest.mark.parametrize(
    "client",
    [(ROOT / "build/litellm/bin/python", CLIENTS / "client.py"), ("node", CLIENTS / "client.js")],
    ids=["python", "javascript"],
)
def test_an_unmodified_client_gets_the_answer_and_its_records(proxy, model, client):
    env = {"OPENAI_BASE_URL": str(proxy.base_url.join("/v1")), "OPENAI_API_KEY": API_KEY}
    texts, lists = json.loads(run(*client, env=env))
    assert texts == [ANSWER] * 3
    for records in lists:
        assert [aicpm.ChunkRecord(record).text for record in records] == BLOCKS
        assert {record["chunk"]["model_id"] for record in records} == {MODEL}


def test_the_key_list_needs_no_login_and_confirms_the_records(proxy, model, tmp_path):
    address, store = str(proxy.base_url.join("/.well-known/aicpm.json")), tmp_path / "trust.json"
    assert httpx.get(address).headers["access-control-allow-origin"] == "*"
    assert main(["trust", "fetch", "chat.example", "--from", address, "--trust", str(store)]) == 0
    records = map(aicpm.ChunkRecord, whole(proxy)[0]["aicpm_records"])
    page = "".join(f"<p>{text.replace('<', '&lt;')}" for text in BLOCKS)
    report = aicpm.verify((page + aicpm.manifest_block(records)).encode(), trust=store)
    assert report.status == "verified_manifest_intact"


@pytest.mark.parametrize("path", ["/.well-known/aicpm/", "/.well-known/aicpm"])
def test_the_page_that_links_lead_to_needs_no_login(proxy, path):
    reply = httpx.get(proxy.base_url.join(path))
    assert (reply.status_code, reply.headers["content-type"]) == (200, "text/html; charset=utf-8")
    assert reply.content == landing_page()
    german = httpx.get(proxy.base_url.join("/.well-known/aicpm/languages/de.json")).json()
    assert german["messages"]["landing.length"] == "Länge"


def test_each_choice_has_its_own_records(proxy, model):
    model.answers = [ANSWER, "Stay at home.\n\nCall us."]
    for choices in whole(proxy, n=2), list(streamed(proxy, n=2)):
        assert [signed_in(choices, 0), signed_in(choices, 1)] == [
            BLOCKS,
            ["Stay at home.", "Call us."],
        ]


def test_a_tool_call_passes_and_only_the_words_beside_it_are_signed(proxy, model):
    model.answers = [{"content": text, "tool_calls": [TOOL_CALL]} for text in (None, "One moment.")]
    choices = whole(proxy, n=2)
    assert [choice["message"]["tool_calls"] for choice in choices] == [[TOOL_CALL]] * 2
    assert [signed_in(choices, 0), signed_in(choices, 1)] == [[], ["One moment."]]

    call = model.event(tool_calls=[TOOL_CALL | {"index": 0}])
    model.script = lambda: iter([model.event(content="Wait."), call, model.event(0, "tool_calls")])
    choices = list(streamed(proxy))
    assert signed_in(choices) == ["Wait."]
    assert choices[1]["delta"]["tool_calls"][0]["function"]["name"] == "level"


def test_no_piece_waits_for_the_next(proxy, model):
    pieces, arrived = ["One ", "two.\n\n", "Three ", "four."], threading.Semaphore(0)

    def in_step():
        for piece in pieces:
            yield model.event(content=piece)
            assert arrived.acquire(timeout=30)
        yield model.event(0, "stop")

    model.script, seen = in_step, []
    for choice in streamed(proxy):
        seen.append((choice["delta"].get("content"), signed_in([choice])))
        arrived.release()
    assert [piece for piece, _ in seen] == [*pieces, None]
    assert [texts for _, texts in seen if texts] == [["One two."], ["Three four."]]
    assert seen[-1][1] == ["Three four."]


def test_a_block_that_the_model_breaks_off_is_not_signed(proxy, model):
    error = b'data: {"error": {"message": "overloaded"}}\n\n'
    model.script = lambda: iter([model.event(content=f"{RIVER}\n\nIt is safe to"), error])
    choices = list(streamed(proxy))
    assert (text_of(choices), signed_in(choices)) == (f"{RIVER}\n\nIt is safe to", [RIVER])


def test_a_client_that_leaves_does_no_harm(proxy, model):
    left = threading.Event()

    def slow():
        yield model.event(content="One ")
        left.wait(30)

    model.script, leaving = slow, streamed(proxy)
    next(leaving)
    leaving.close()
    left.set()
    model.script = None
    assert signed_in(list(streamed(proxy))) == BLOCKS


def test_a_failure_to_sign_is_logged_and_the_answer_arrives(proxy, model, folder):
    model.answers = [f"{RIVER}\n\n{'> ' * 5000}deep"]
    (choice,), choices = whole(proxy), list(streamed(proxy))
    assert choice["message"]["content"] == text_of(choices) == model.answers[0]
    assert "aicpm_records" not in choice
    assert (folder / "proxy.log").read_text().count("delivered without all of its records") == 2


ADDRESS, SECRET = "ann@mill.example", "swordfish"
LATER_HOOKS = f"""
from litellm.integrations.custom_logger import CustomLogger

class Masking(CustomLogger):
    async def async_post_call_success_hook(self, data, user_api_key_dict, response):
        message = response.choices[0].message
        message.content = message.content.replace("{SECRET}", "***")

    async def async_post_call_streaming_hook(self, user_api_key_dict, response):
        if response.endswith("{SECRET} "):
            from litellm.types.utils import ModelResponseStream
            return ModelResponseStream([{{"index": 0, "delta": {{"content": "*** "}}}}])

masking = Masking()
"""
GUARDRAILS = """
guardrails:
  - guardrail_name: addresses
    litellm_params:
      guardrail: litellm_content_filter
      mode: post_call
      patterns: [{pattern_type: prebuilt, pattern_name: email, action: MASK}]
      blocked_words: [{keyword: dynamite, action: BLOCK}]
"""


@pytest.fixture(scope="module")
def guarded(tmp_path_factory, upstream):
    """With the built-in filter, and a callback that is listed after ours."""
    folder = tmp_path_factory.mktemp("guarded")
    litellm_proxy.configure(folder, upstream.url, GUARDRAILS)
    (folder / "later.py").write_text(LATER_HOOKS)
    config = folder / "config.yaml"
    config.write_text(config.read_text().replace(".callback]", ".callback, later.masking]"))
    with litellm_proxy.running(folder) as url:
        yield httpx.Client(base_url=url, headers={"authorization": f"Bearer {API_KEY}"}, timeout=60)


@pytest.mark.parametrize("is_streamed", [True, False], ids=["streamed", "whole"])
@pytest.mark.parametrize(
    ("hidden", "mask", "guardrails"),
    [(ADDRESS, "[EMAIL_REDACTED]", ["addresses"]), (SECRET, "***", [])],
    ids=["guardrail", "callback"],
)
def test_only_what_the_client_is_sent_is_signed(
    guarded, model, is_streamed, hidden, mask, guardrails
):
    model.answers = [f"Write to {hidden} at the café.\n\n{RIVER}\n\nOr try {hidden} later."]
    choices = list((streamed if is_streamed else whole)(guarded, guardrails=guardrails))
    shown = text_of(choices) if is_streamed else choices[0]["message"]["content"]
    assert shown == model.answers[0].replace(hidden, mask)
    assert signed_in(choices) == shown.split("\n\n")
    assert hidden not in json.dumps(choices)
    records = [record for choice in choices for record in choice.get("aicpm_records", [])]
    assert {record["chunk"]["model_id"] for record in records} == {MODEL}


def test_what_a_guardrail_holds_back_and_then_blocks_is_not_signed(guarded, model):
    model.answers = [f"{RIVER}\n\n{HALL}\n\nUse dynamite."]
    choices = []
    with pytest.raises(httpx.RemoteProtocolError):  # the proxy hangs up
        choices.extend(streamed(guarded, guardrails=["addresses"]))
    assert HALL not in text_of(choices)
    assert signed_in(choices) == [RIVER]


def test_only_a_model_that_asks_for_links_gets_them_when_the_proxy_is_silent(proxy, model):
    asked = {"model_info": {"aicpm_links": True}, "metadata": {"aicpm_links": True}}
    assert whole(proxy, **asked)[0]["message"]["content"] == ANSWER
    assert whole(proxy, model="openai")[0]["message"]["content"].count("[[AI]](") == len(BLOCKS)


def test_a_choice_that_never_ends_is_not_signed_though_another_ends(proxy, model):
    pieces = [model.event(0, content="Stay in."), model.event(1, content="It is safe to")]
    model.script = lambda: iter([*pieces, model.event(0, "stop")])
    choices = list(streamed(proxy, n=2))
    assert [signed_in(choices, 0), signed_in(choices, 1)] == [["Stay in."], []]


def test_a_rotated_list_is_served_without_anything_else_in_its_file(upstream, tmp_path):
    litellm_proxy.configure(tmp_path, upstream.url)
    site = "--site", str(tmp_path / "www")
    assert main(["keys", "publish", str(tmp_path / "chat.pub.json"), *site]) == 0
    assert main(["keys", "rotate", str(tmp_path / "next.pem"), *site]) == 0
    listed = tmp_path / "www/.well-known/aicpm.json"
    public = json.loads(listed.read_text())
    listed.write_text(json.dumps(public | {"watermark_keys": ["secret"]}))
    with litellm_proxy.running(tmp_path, AICPM_KEY_LIST=str(listed)) as url:
        assert httpx.get(f"{url}/.well-known/aicpm.json").json() == public


def test_a_proxy_that_cannot_sign_does_not_start(upstream, tmp_path):
    litellm_proxy.configure(tmp_path, upstream.url)
    (tmp_path / "chat.pem").write_text("not a key")
    assert litellm_proxy.start(tmp_path, free_port()).wait(120) != 0
    assert f"{tmp_path}/chat.pem: " in (tmp_path / "proxy.log").read_text()


def test_a_proxy_whose_links_would_lead_nowhere_does_not_start(upstream, tmp_path):
    litellm_proxy.configure(tmp_path, upstream.url, provider="Our chat")
    with litellm_proxy.start(tmp_path, free_port()) as proxy:
        try:
            assert proxy.wait(120) != 0
        finally:
            proxy.kill()
    said = "aicpm_links of the model lm_studio is on, but a link leads to the provider's domain"
    assert said in (tmp_path / "proxy.log").read_text()
