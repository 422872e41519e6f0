"""One real proxy with links on, as the guide sets it up: every route, and then the whole story."""

import json
import re
import threading

import httpx
import pytest

import aicpm
from aicpm._publish.linking import without_links
from tests.support import dialects, gradio_chat, litellm_proxy
from tests.support.browser import Extension, expect, highlights, photograph
from tests.support.dialects import PATHS, Received
from tests.support.installed import run
from tests.support.links import ANSWER, MARKDOWN_LINK
from tests.support.litellm_proxy import API_KEY, SPEAKERS, MockModel
from tests.support.pages import HALL, RIVER
from tests.support.paths import ROOT
from tests.support.reports import states
from tests.support.server import Server
from tools.browsers import launch_with_extension

SHORT = f"{RIVER}\n\n{HALL}\n"
SETTINGS = """
general_settings: {custom_auth: keys.look_up}
guardrails:
  - guardrail_name: addresses
    litellm_params:
      guardrail: litellm_content_filter
      mode: post_call
      patterns: [{pattern_type: prebuilt, pattern_name: email, action: MASK}]
"""
KEYS = f"""
from litellm.proxy._types import UserAPIKeyAuth

METADATA = {{"{API_KEY}": {{}}, "on": {{"aicpm_links": True}}, "off": {{"aicpm_links": False}}}}

async def look_up(request, api_key):
    return UserAPIKeyAuth(api_key=api_key, metadata=METADATA[api_key])
"""

each_route = pytest.mark.parametrize("route", PATHS)
each_speaker = pytest.mark.parametrize("speaker", SPEAKERS)
whole_and_streamed = pytest.mark.parametrize("stream", [False, True], ids=["whole", "streamed"])


@pytest.fixture(scope="module")
def upstream():
    with Server() as server:
        yield MockModel(server)


@pytest.fixture
def model(upstream):
    upstream.reset(SHORT)
    return upstream


@pytest.fixture(scope="module")
def proxy(tmp_path_factory, upstream):
    folder = tmp_path_factory.mktemp("proxy")
    litellm_proxy.configure(folder, upstream.url, SETTINGS, links=True)
    (folder / "keys.py").write_text(KEYS)  # in place of the database that LiteLLM's own keys need
    with litellm_proxy.running(folder) as url:
        yield url


@pytest.fixture(scope="module")
def ask(proxy):
    def received(route, key=API_KEY, history=(), **options):
        turns = [*history, {"role": "user", "content": "Well?"}]
        body = {"input": turns} if route == "responses" else {"messages": turns, "max_tokens": 99}
        body |= {"model": "default"} | options
        reply = client.post(PATHS[route], json=body, headers={"authorization": f"Bearer {key}"})
        assert reply.is_success, reply.text
        return Received.from_wire(reply.content)

    with httpx.Client(base_url=proxy, timeout=60) as client:
        yield received


def links_in(answer):
    return len(MARKDOWN_LINK.findall(answer.text))


@whole_and_streamed
@each_speaker
@each_route
def test_every_route_links_and_names_the_model_that_answered(ask, model, route, speaker, stream):
    model.answers, model.name = [ANSWER], "mock-large-0613"
    answer = ask(route, model=speaker, stream=stream)
    assert without_links(answer.text) == ANSWER
    report = aicpm.verify(answer.text.encode(), media_type="text/markdown")
    assert states(report.to_dict()) == ["verified"] * 7
    named = [record["chunk"]["model_id"] for record in answer.records]
    assert [own.removeprefix("lm_studio/") for own in named] == [model.name] * 7  # if whole
    if stream and route == "responses":
        assert [part["text"] for part in answer.repeats] == [answer.text] * 4


CLIENT = """
import json, openai
with openai.OpenAI().responses.stream(model="default", input="Well?") as stream:
    shown = [event.snapshot for event in stream if event.type == "response.output_text.delta"]
    final = stream.get_final_response()
print(json.dumps([shown[-1], final.output_text, len(final.aicpm_records)]))
"""


def test_openais_own_client_rebuilds_a_streamed_response(proxy, model):
    env = {"OPENAI_BASE_URL": f"{proxy}/v1", "OPENAI_API_KEY": API_KEY}
    shown, final, records = json.loads(
        run(ROOT / "build/litellm/bin/python", "-c", CLIENT, env=env)
    )
    assert (shown, len(MARKDOWN_LINK.findall(shown)), records) == (final, 2, 2)


@each_speaker
@each_route
def test_a_stream_that_just_closes_arrives_with_its_fragment_unsigned(ask, model, route, speaker):
    model.answers, model.breaks_off = [f"{RIVER}\n\nIt is safe to\n\n1."], True
    answer = ask(route, model=speaker, stream=True)
    assert without_links(answer.text) == model.answers[0]
    assert (answer.signed, links_in(answer)) == ([RIVER], 1)


@each_route
@pytest.mark.parametrize(
    ("key", "name", "has_links"),
    [
        (API_KEY, "default", True),
        (API_KEY, "unlinked", False),
        ("on", "unlinked", True),
        ("off", "openai", False),
    ],
)
def test_the_most_specific_setting_wins_whatever_the_client_asks(
    ask, model, route, key, name, has_links
):
    wish = {"aicpm_links": not has_links}
    metadata = wish | {"model_info": wish, "user_api_key_metadata": wish}
    answer = ask(route, key, model=name, model_info=wish, litellm_metadata=metadata)
    assert (links_in(answer), answer.signed) == (2 * has_links, [RIVER, HALL])


SCHEMA = {"type": "json_schema", "schema": {"type": "object"}}


@whole_and_streamed
@pytest.mark.parametrize(
    ("route", "options"),
    [
        ("chat", {"response_format": {"type": "json_object"}}),
        ("responses", {"text": {"format": SCHEMA | {"name": "level"}}}),
        ("messages", {"output_config": {"format": SCHEMA}, "model": "anthropic"}),
    ],
    ids=PATHS,
)
def test_structured_output_gets_no_links(ask, model, route, options, stream):
    assert ask(route, stream=stream, **options).text == SHORT


@each_route
def test_the_model_is_not_sent_earlier_links_even_when_links_are_off(ask, model, route):
    linked = ask(route).text
    assert "#aicpm1." in linked
    kind = "output_text" if route == "responses" else "text"
    for content in linked, [{"type": kind, "text": linked}]:
        turns = [{"role": "user", "content": "Hi"}, {"role": "assistant", "content": content}]
        ask(route, "off", turns)
        assert json.dumps(SHORT) in model.last_request


@each_route
def test_merged_reasoning_is_not_signed_and_the_first_paragraph_is(ask, model, route):
    thoughts = (model.event(reasoning_content=own) for own in ("Let me see.\n\n", "Is it high?"))
    pieces = [*thoughts, model.event(content=SHORT), model.event(0, "stop")]
    model.script = lambda: iter(pieces)
    answer = ask(route, model="merged", stream=True)
    assert answer.text.startswith(f"<think>Let me see.\n\nIs it high?</think>{RIVER} [[AI]](")
    assert answer.signed == [RIVER, HALL]


@pytest.mark.parametrize(("route", "stream"), [("chat", True), *((own, False) for own in PATHS)])
def test_a_link_signs_what_a_guardrail_left(ask, model, route, stream):
    model.answers = ["Write to ann@mill.example today."]
    answer = ask(route, stream=stream, guardrails=["addresses"])
    assert answer.signed == [without_links(answer.text)] == ["Write to [EMAIL_REDACTED] today."]
    assert links_in(answer) == 1


EDITOR = """<!doctype html><html lang="en"><title>New post</title>
<link rel="stylesheet" href="/quill/quill.snow.css"><script src="/quill/quill.js"></script>
<div id="editor"></div>
<script>const quill = new Quill("#editor", {theme: "snow", modules: {table: true}})</script>"""
POST = """<!doctype html><html lang="en"><meta charset="utf-8"><title>Mill Lane News</title>
<body style="max-width: 40em; margin: 2em auto"><article>{}</article>"""
# With no table, since Quill joins the cells of a table's header, and that is an edit.
STORY = re.sub(r"(?m)(^\|.*\n)+\n", "", ANSWER)
GREEN = """(words) => [...CSS.highlights.get("aicpm-verified") ?? []].join().includes(words)"""


@pytest.fixture
def chat(proxy, tmp_path):
    with gradio_chat.running(tmp_path, proxy) as url:
        yield url


def test_a_link_travels_from_a_chat_through_an_editor_that_know_nothing_of_it(
    proxy, model, chat, server, playwright
):
    may_go_on = threading.Event()

    def with_a_pause():
        for word in dialects.words_of(STORY):
            yield model.event(content=word)
            if word == " What":
                may_go_on.wait(120)
        yield model.event(0, "stop")

    model.script = with_a_pause
    extension = Extension(launch_with_extension(playwright))
    extension.trust(httpx.get(f"{proxy}/.well-known/aicpm.json").json())

    extension.context.set_default_timeout(90_000)
    page = extension.visit(chat)
    page.set_viewport_size({"width": 1000, "height": 900})
    page.get_by_role("textbox").fill("How is the river?")
    page.keyboard.press("Enter")
    page.wait_for_function(GREEN, arg="The river should peak")
    answer = page.get_by_test_id("bot")
    expect(answer).not_to_contain_text("Volunteers")
    photograph(page, "links-streaming")
    may_go_on.set()
    page.wait_for_function(GREEN, arg="Volunteers will open")
    photograph(page, "links-chat")
    assert states(extension.fresh_report(page)) == ["verified"] * 6
    expect(page.get_by_role("button", name="Retry")).to_be_enabled()  # it draws no more
    answer.select_text()
    page.keyboard.press("Control+C")

    server.folders["/quill/"] = ROOT / "node_modules/quill/dist", {}
    page.goto(server.add(EDITOR))
    page.locator(".ql-editor").click()
    page.keyboard.press("Control+V")
    page.get_by_text("Volunteers will").click(position={"x": 5, "y": 5})
    for key in "Home", "Control+Shift+ArrowRight":
        page.keyboard.press(key)
    page.keyboard.type("Neighbours")
    photograph(page, "links-editor")

    reader = extension.visit(server.add(POST.format(page.evaluate("quill.getSemanticHTML()"))))
    report = extension.report(reader)
    photograph(reader, "links-published")
    assert states(report) == [*["verified"] * 5, "edited:hash_mismatch"]
    signers = {(own["key_trust"], own["provider_id"]) for own in report["aicpm"]["chunks"]}
    assert signers == {("pinned", "chat.example")}
    shown = {state: " ".join(" ".join(own).split()) for state, own in highlights(reader).items()}
    assert shown["edited"] == "Neighbours will open the school hall at seven."
    for words in "The flood", "The river should peak", "Keep a torch", "echo done":
        assert words in shown["verified"]
