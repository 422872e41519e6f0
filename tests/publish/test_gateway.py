"""The gateway's middleware, around an application that sends what a test gives it."""

import asyncio
import json
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

import aicpm
from aicpm._publish.gateway.exchange import Exchange
from aicpm._publish.gateway.history import remove_links
from aicpm._publish.gateway.replies import signing
from aicpm._publish.gateway.structured import asks_for_structure
from aicpm._publish.gateway.switches import checked, setting_in
from aicpm._publish.linking import without_links
from tests.support import dialects
from tests.support.dialects import PATHS, Received, wire, words_of
from tests.support.links import ANSWER, MARKDOWN_LINK

KEY = aicpm.SigningKey.generate()
SIGNER = aicpm.Signer(KEY, provider_id="chat.example", key_id="k1")

each_dialect = pytest.mark.parametrize("dialect", PATHS)


class HangUpError(Exception):
    pass


def passed(bodies, is_stream=True, **facts):
    """The bodies that the client is sent, one for each that the application sends."""
    sent = []
    kind = (b"content-type", b"text/event-stream") if is_stream else (b"content-length", b"0")

    async def app(scope, receive, send):
        await send({"type": "http.response.start", "headers": [kind]})
        for body in bodies:
            if body is HangUpError:
                raise HangUpError
            await send({"type": "http.response.body", "body": body, "more_body": is_stream})
        if is_stream:
            await send({"type": "http.response.body"})

    async def client(message):
        sent.append(message)

    facts = {"signer": SIGNER, "call_id": "1", "model": "large", "has_links": True} | facts
    with suppress(HangUpError):
        asyncio.run(signing(app, lambda: Exchange(**facts))({}, None, client))
    start, *rest = sent
    assert is_stream or start["headers"] == [(b"content-length", b"%d" % len(rest[0]["body"]))]
    return [message.get("body", b"") for message in rest]


def through(bodies, **facts):
    return Received.from_wire(b"".join(passed(bodies, **facts)))


def whole(dialect, text, annotations=(), **facts):
    return reply_to(dialects.whole(dialect, text, "alias", annotations), **facts)


def reply_to(reply, **facts):
    return through([json.dumps(reply).encode()], is_stream=False, **facts)


def streamed(dialect, text, annotations=(), cut=words_of, **facts):
    begun, ending = dialects.events(dialect, cut(text), "alias", annotations)
    return through(map(wire, begun + ending), **facts)


def by_letter(dialect, text, annotations=(), **facts):
    return streamed(dialect, text, annotations, list, **facts)


each_way = pytest.mark.parametrize("send", [whole, streamed, by_letter])


def outline(text):
    return MARKDOWN_LINK.sub("§", text)


@each_way
@each_dialect
def test_without_links_the_text_is_untouched_and_has_records(send, dialect):
    answer = send(dialect, ANSWER, has_links=False)
    assert (answer.text, len(answer.signed)) == (ANSWER, 7)


@each_way
@pytest.mark.parametrize(
    ("shape", "signed"),
    [
        ("<think>Hm.\n\nWell.</think>One. §\n\nTwo. §", ["One.", "Two."]),
        ("\n<thinking>\n```\nHm.\n</thinking>\n\n# One §", ["One"]),
        ("<think>Hm.\n\nAnd then the limit", []),
        ("Use <think> tags. §\n\nOr `a<think>`. §", ["Use <think> tags.", "Or a<think>."]),
        ("```\n<think>\n```\n\n§\n\nTwo. §", ["<think>", "Two."]),
        ("Hm.\n</think>\nOne. §", ["One."]),
        ('<think>Hm.</think>\n{"a":\n\n1}', ['{"a":', "1}"]),
    ],
)
def test_reasoning_is_delivered_and_not_signed(send, shape, signed):
    text = shape.replace("\n\n§", "").replace(" §", "")
    answer = send("chat", text)
    assert (outline(answer.text), answer.signed) == (shape, signed)
    assert send("chat", text, has_links=False).signed == signed


@pytest.mark.parametrize("send", [whole, streamed])
def test_reasoning_between_passages(send):
    answer = send("chat", "One.\n\n<think>Hm.</think>\n\nTwo.")
    assert outline(answer.text) == "One. §\n\n<think>Hm.</think>\n\nTwo. §"


def test_a_whole_answer_that_closes_reasoning_it_never_opened():
    assert whole("chat", "Hm.\n\nWell.\n</think>\n\nOne.").signed == ["One."]


@each_way
@pytest.mark.parametrize(
    "text",
    [
        '{"level": 2.4}',
        '\n[\n\n  {"a": "x\\"y",\n\n"b": [true, null, -1e3]},\n\n    false\n]\n',
        '{"a": 1}\n\n{"a": 2}\n',
        '{"cut": "by the tok',
        '"yes"',
        "42\n",
        '```json\n{"a": 1}\n```\n',
    ],
)
def test_json_keeps_its_records_and_gets_no_links(send, text):
    answer = send("chat", text)
    assert answer.text == text
    assert answer.signed == send("chat", text, has_links=False).signed != []


@each_way
@pytest.mark.parametrize(
    "text", ["[1] says so.", "{name} is a field.", "42 is high.", '"No," I say.']
)
def test_prose_that_begins_like_json_gets_links(send, text):
    assert outline(send("chat", f"{text}\n\nTwo.").text) == f"{text} §\n\nTwo. §"


@pytest.mark.parametrize(
    ("asked", "is_structured"),
    [
        ({"response_format": {"type": "text"}, "text": {"format": {"type": "text"}}}, False),
        ({"text": {"verbosity": "low"}, "output_config": {"effort": "low"}}, False),
        ({"output_format": {"type": "json_schema"}}, True),
        ({"extra_body": {"guided_choice": ["yes", "no"]}}, True),
        ({"messages": [{"role": "assistant", "content": '{"level":'}]}, True),
        ({"messages": [{"role": "assistant", "content": [{"text": "So:\n```sh\n"}]}]}, True),
        ({"messages": [{"role": "user", "content": "{"}]}, False),
        ({"messages": "nonsense", "text": 1}, False),
    ],
)
def test_which_requests_ask_for_structure(asked, is_structured):
    assert asks_for_structure(asked) == is_structured


@each_dialect
def test_a_stream_holds_back_what_the_librarys_does_and_no_more(dialect):
    begun, _ = dialects.events(dialect, list(ANSWER), "alias")
    sent = passed(map(wire, begun))[-len(ANSWER) - 1 : -1]
    library = SIGNER.stream_with_links(model_id="large")
    assert [outline(Received.from_wire(body).text) for body in sent] == [
        outline(library.feed(letter).text) for letter in ANSWER
    ]


@each_dialect
@pytest.mark.parametrize(
    "ending", [[], [HangUpError], [wire({"type": "error", "error": {}})], [b"data: [DONE]\n\n"]]
)
def test_a_stream_that_breaks_off_is_flushed_and_its_open_block_not_signed(dialect, ending):
    begun, _ = dialects.events(dialect, words_of("One.\n\nIt is safe\n\n1."), "alias")
    answer = through([*map(wire, begun), *ending])
    assert (outline(answer.text), answer.signed) == ("One. §\n\nIt is safe\n\n1.", ["One."])
    assert not any("error" in event for event in answer.events[:-1])


@each_way
@each_dialect
@pytest.mark.parametrize("has_links", [True, False])
@pytest.mark.parametrize("failing", [1, 2, 3])
def test_a_key_that_fails_costs_no_text(send, dialect, has_links, failing, caplog):
    class Failing:
        public_key, calls = KEY.public_key, 0

        def sign(self, message):
            self.calls += 1
            if self.calls >= failing:
                raise OSError("the key service is down")
            return KEY.sign(message)

    signer = aicpm.Signer(Failing(), provider_id="chat.example", key_id="k1")
    text = "One.\n\nTwo.\n\nThree.\n"
    answer = send(dialect, text, signer=signer, has_links=has_links)
    assert without_links(answer.text) == text
    assert all(part["text"] == answer.text for part in answer.repeats)
    assert caplog.text.count("the key service is down") == 1


def test_an_event_of_an_unknown_shape_costs_no_text(caplog):
    begun, ending = dialects.events("chat", ["One.\n\n", "Two."], "alias")
    bodies = passed(map(wire, [begun[0], {"choices": 7}, begun[1], *ending]))
    assert Received.from_wire(b"".join(bodies).replace(b"7}", b"[]}")).text == "One.\n\nTwo."
    assert "without all of its records" in caplog.text


@given(st.sampled_from(list(PATHS)), st.integers(1, 300), st.sampled_from([b"\n", b"\r\n"]))
def test_events_may_be_cut_anywhere(dialect, size, line_end):
    begun, ending = dialects.events(dialect, ["Öne.\n", "\nTwo."], "alias")
    body = b"".join([b": ping\n\n", *map(wire, begun + ending)]).replace(b"\n", line_end)
    answer = through(body[at : at + size] for at in range(0, len(body), size))
    assert outline(answer.text) == "Öne. §\n\nTwo. §"


CITED = "The river peaks.\n\n| A |\n|-|\n| 1 |\n\nNo road is shut. All is well."
SPANS = ["The river peaks.", "No road", "All is well."]
CITATIONS = [
    {"type": "url_citation", "start_index": (at := CITED.index(own)), "end_index": at + len(own)}
    for own in SPANS
]


def cited(text, citations):
    return [text[own["start_index"] : own["end_index"]] for own in citations]


@pytest.mark.parametrize("send", [streamed, by_letter])
def test_a_streamed_response_agrees_with_itself(send):
    answer = send("responses", CITED, CITATIONS)
    assert [part["text"] for part in answer.repeats] == [answer.text] * 4
    added = [event["annotation"] for event in answer.events if "annotation" in event]
    for citations in added, *(part["annotations"] for part in answer.repeats[1:]):
        assert cited(answer.text, citations) == SPANS
    assert [event["sequence_number"] for event in answer.events] == list(range(len(answer.events)))
    assert answer.events[-1]["response"]["aicpm_records"] == answer.records


def test_citations_keep_their_words_in_whole_answers():
    answer = whole("responses", CITED, [*CITATIONS, {"type": "file_citation", "index": len(CITED)}])
    *citations, file = answer.events[0]["output"][0]["content"][0]["annotations"]
    assert cited(answer.text, citations) == SPANS
    assert outline(answer.text[file["index"] :]) == " §"

    reply = dialects.whole("chat", CITED, "alias")
    reply["choices"][0]["message"]["annotations"] = [{"url_citation": own} for own in CITATIONS]
    message = reply_to(reply).events[0]["choices"][0]["message"]
    assert cited(message["content"], [a["url_citation"] for a in message["annotations"]]) == SPANS


def test_a_responses_reasoning_and_calls_are_left_alone():
    reply = dialects.whole("responses", "One.", "alias")
    others = [
        {"type": "reasoning", "content": [{"type": "output_text", "text": "Hm."}]},
        {"type": "function_call", "arguments": "{}"},
    ]
    answer = reply_to(reply | {"output": others + reply["output"]})
    assert (answer.events[0]["output"][:2], answer.signed) == (others, ["One."])


BLOCKS = ["It says ", "the river peaks", ".\n\n", "Wait."]
TOOL_USE = {"type": "tool_use", "id": "c1", "name": "level", "input": {}}


def test_a_sentence_that_citations_cut_into_blocks_is_one_passage():
    content = [*({"type": "text", "text": text} for text in BLOCKS), TOOL_USE]
    answer = reply_to(dialects.whole("messages", "", "alias") | {"content": content})
    *texts, call = answer.events[0]["content"]
    assert [outline(own["text"]) for own in texts] == [*BLOCKS[:2], ". §\n\n", "Wait. §"]
    assert (call, answer.signed) == (TOOL_USE, ["It says the river peaks.", "Wait."])


def test_the_same_in_a_stream_whose_deltas_stay_inside_their_blocks():
    (start, *_), (_, *ending) = dialects.events("messages", [], "alias")
    blocks = [own for n, text in enumerate(BLOCKS) for own in dialects.block_events(n, [text])]
    call = [
        {"type": "content_block_start", "index": 4, "content_block": TOOL_USE},
        {"type": "content_block_delta", "index": 4, "delta": {"partial_json": "{}"}},
        {"type": "content_block_stop", "index": 4},
    ]
    body = b"".join(passed(map(wire, [start, *blocks, *call, *ending])))
    answer = Received.from_wire(body)
    assert outline(answer.text) == "It says the river peaks. §\n\nWait. §"
    assert answer.events[-5:] == call + ending
    order = ("content_block_start", "content_block_delta", "content_block_stop")
    places = [(own["index"], order.index(own["type"])) for own in answer.events if "index" in own]
    assert places == sorted(places)
    assert body.count(b"event: ") == len(answer.events)


def test_a_reply_that_answers_no_question_passes_unchanged():
    body = json.dumps(dialects.whole("chat", "One.", "alias")).encode()
    events = [wire(event) for own in dialects.events("chat", ["One."], "alias") for event in own]
    assert b"".join(passed(events, call_id=None)) == b"".join(events)
    assert passed([body], call_id=None)[0] == body


def test_only_the_assistants_turns_lose_their_links():
    linked = whole("chat", ANSWER).text
    others = [{"role": "user", "content": linked}, {"role": "assistant", "content": None}, "odd"]
    request = {"messages": [{"role": "assistant", "content": linked}, *map(_copy, others)]}
    remove_links(request)
    assert request["messages"] == [{"role": "assistant", "content": ANSWER}, *others]


def _copy(value):
    return json.loads(json.dumps(value))


def test_a_setting_that_cannot_be_followed_is_named(caplog):
    values = None, "", True, "True", "on", False, "0"
    expected = [None, None, True, True, True, False, False]
    assert [checked(value, "AICPM_LINKS", "chat.example") for value in values] == expected
    assert checked("false", "AICPM_LINKS", "Our chat") is False
    with pytest.raises(aicpm.InputError, match="AICPM_LINKS is 'maybe', and not true or false"):
        checked("maybe", "AICPM_LINKS", "chat.example")
    with pytest.raises(aicpm.InputError, match=r"AICPM_LINKS is on, but .* 'Our chat' is not one"):
        checked("true", "AICPM_LINKS", "Our chat")
    assert setting_in({"aicpm_links": True}, "a key's", "Our chat") is False
    assert "a key's aicpm_links is on, but" in caplog.text
