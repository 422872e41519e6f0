import html

import pytest
import rfc8785
from hypothesis import assume, given
from hypothesis import strategies as st

from aicpm._core.canonical import canonicalize
from aicpm._core.signatures import ED25519, check_signatures
from aicpm._core.subject import Subject
from aicpm._core.tasks import BatchResults, Running, SignatureCheck
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options
from aicpm._native.crypto import all_checked
from aicpm._pipeline import verify_subject
from aicpm._publish.insertions import read_markup
from aicpm._sources.aicpm.manifest import SIGNED_FIELDS
from aicpm._sources.aicpm.signature import metadata_message
from aicpm._sources.aicpm.verify import prepare
from tests.support.forgeries import FORGERIES, IDENTITY, ORDER, ORDER_8
from tests.support.pages import PROVIDER, RIVER, mark, page
from tests.support.reports import states_of, verify

BODY = mark(RIVER)
CHUNK = PROVIDER.chunk(RIVER)


@pytest.mark.parametrize(("forged", "state"), FORGERIES.values(), ids=FORGERIES)
def test_strictness_is_libsodiums(forged, state):
    assert states_of(forged) == [state]


def test_weak_input_never_reaches_a_backend():
    sound = bytes(PROVIDER.key.verify_key)
    weak = [
        (IDENTITY, sound + bytes(32)),
        (sound, ORDER_8 + bytes(32)),
        (sound, sound + ORDER.to_bytes(32, "little")),
    ]
    task = check_signatures([SignatureCheck(ED25519, key, b"", sig) for key, sig in weak])
    with pytest.raises(StopIteration) as end:
        next(task)
    assert end.value.value == [False] * 3


@pytest.mark.parametrize(
    ("change", "state"),
    [
        (lambda s: s + "==", "verified"),
        (lambda s: "", "invalid:bad_signature"),
        (lambda s: f"{s[:10]} {s[10:]}", "invalid:bad_signature"),
        (lambda s: s[:-1] + chr(ord(s[-1]) + 1), "invalid:bad_signature"),
    ],
)
def test_signature_encodings(change, state):
    assert states_of(page(BODY, CHUNK | {"sig_b64u": change(CHUNK["sig_b64u"])})) == [state]


def test_a_hash_signature_is_reported_as_leaving_the_model_unsigned():
    report = verify(page(BODY, PROVIDER.chunk(RIVER, over="hash") | {"model_id": "any"}))
    assert "not signed" in report["aicpm"]["chunks"][0]["explanation"]
    assert not any("model" in line for line in report["proves"])
    assert any("model" in line for line in report["does_not_prove"])


def test_a_payload_rules_out_the_hash_form():
    payload = PROVIDER.chunk(RIVER, over="payload")["signed_payload"]
    chunk = PROVIDER.chunk(RIVER, over="hash") | {"signed_payload": payload}
    assert states_of(page(BODY, chunk)) == ["invalid:bad_signature"]


@pytest.mark.parametrize("name", SIGNED_FIELDS)
def test_what_a_payload_must_hold(name):
    payload = {field: CHUNK[field] for field in SIGNED_FIELDS if field != name}
    chunk = CHUNK | {"signed_payload": payload, "sig_b64u": PROVIDER.sign(rfc8785.dumps(payload))}
    needed = name in ("chunk_hash_b64u", "provider_id", "model_id", "timestamp")
    assert states_of(page(BODY, chunk)) == ["invalid:payload_mismatch" if needed else "verified"]


def test_true_in_a_payload_is_not_one():
    chunk = PROVIDER.chunk("a", over="payload", text_len=True) | {"text_len": 1}
    assert states_of(page(mark("a"), chunk)) == ["invalid:payload_mismatch"]


@given(st.lists(st.text(), min_size=7, max_size=7), st.integers(0, 2**53 - 1))
def test_the_signed_bytes_are_rfc_8785(texts, length):
    fields = dict(zip(SIGNED_FIELDS, [*texts, length], strict=True))
    assert metadata_message(fields) == rfc8785.dumps(fields)


letters = st.characters(categories=["L", "N", "P", "S"])
sentences = st.lists(st.text(letters, min_size=1, max_size=6), min_size=1, max_size=8).map(
    lambda words: canonicalize(" ".join(words))
)


@given(sentences, st.booleans(), st.data())
def test_reformatting_keeps_a_chunk_verified(text, marked, data):
    gaps = st.sampled_from([" ", "\n\t ", "&nbsp;", "<br>", "<div></div>", " <!-- x --> "])
    dress = st.sampled_from(["{}", "<b>{}</b>", "{}&shy;", "<i hidden>x</i>{}", "{}\u200b"])
    body = "".join(
        data.draw(gaps) if c == " " else data.draw(dress).format(html.escape(c)) for c in text
    )
    body = mark(body, tag="div") if marked else body
    assert states_of(page(body, PROVIDER.chunk(text))) == ["verified"]


@given(sentences, st.text(letters, max_size=1), st.integers(0, 1), st.data())
def test_changing_a_visible_character_never_verifies(text, inserted, removed, data):
    at = data.draw(st.integers(0, len(text)))
    shown = text[:at] + inserted + text[at + removed :]
    assume(canonicalize(shown) != text)
    chunk = PROVIDER.chunk(text, locator=True)
    assert states_of(page(mark(html.escape(shown)), chunk)) != ["verified"]


@given(st.sampled_from(SIGNED_FIELDS), st.sampled_from(["metadata", "payload"]), st.data())
def test_changing_a_signed_field_never_verifies(name, form, data):
    chunk = PROVIDER.chunk(RIVER, over=form)
    old = chunk[name]
    if name == "text_len":
        chunk[name] = data.draw(st.integers(0, 200))
    else:
        at = data.draw(st.integers(0, len(old) - 1))
        chunk[name] = old[:at] + data.draw(st.sampled_from("012aZ-=")) + old[at + 1 :]
    assume(chunk[name] != old)
    # The host rewrites everything that it can to fit.
    provider = PROVIDER.entry | {"provider_id": chunk["provider_id"], "key_id": chunk["key_id"]}
    assert states_of(page(mark(RIVER, chunk["id"]), chunk, providers=[provider])) != ["verified"]


def test_a_check_takes_up_the_batch_that_preparing_began():
    source = page(mark(RIVER), PROVIDER.chunk(RIVER))
    subject = Subject("text/html", read_markup(source))
    preparing = Running(prepare(subject.document, subject.memory))
    (check,) = preparing.request.checks
    preparing.answer("ticket")
    assert preparing.request is None

    def state_of_a_check(*results):
        running = Running(verify_subject(subject, Options(TrustStore()).policy()))
        for result in results:
            assert running.request == BatchResults("ticket")
            running.answer(result)
        return running.result.chunks[0].state

    assert state_of_a_check(all_checked([check], 1)) == "verified"
    assert state_of_a_check() == "verified"  # and the next asks nothing


@pytest.mark.parametrize("threads", [2, 3, 7])
def test_a_batch_that_is_shared_among_threads_keeps_its_order(threads):
    key, expected = bytes(PROVIDER.key.verify_key), [n % 7 != 3 for n in range(401)]
    signature = PROVIDER.key.sign(b"signed").signature
    messages = (b"signed" if holds else b"other" for holds in expected)
    checks = [SignatureCheck("Ed25519", key, message, signature) for message in messages]
    assert all_checked(checks, threads) == expected
