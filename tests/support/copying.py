"""A chat page with a signed answer and a Copy button."""

import json
from html import escape

import aicpm
from tests.support.browser import with_embed
from tests.support.generators import SIGNER
from tests.support.pages import HALL, PROVIDER, RIVER, html, manifest

STEPS = "Move the car. Don't wait."
RECORDS = [SIGNER.sign(text, model_id="m") for text in (RIVER, STEPS, HALL)]
ANSWER = (
    f'<p id="river">{RIVER.replace("gauge", "<b>ga&shy;uge</b>")}</p>'
    '<ul id="steps">\n<li>Move the car.</li>\n<li>Don’t <span hidden>ever </span>wait.</li></ul>'
    f'<p id="hall">{HALL}</p>'
)
PLAIN = f"{RIVER}\n\nMove the car.\nDon’t wait.\n\n{HALL}"
BUTTON = (
    '<button onclick="window.copied = undefined; aicpm.copy(document.querySelector(`#answer`))'
    '.then((result) => window.copied = result, (error) => window.copied = `${error}`)">'
    "Copy</button>"
)


def chat(answer=ANSWER, records=RECORDS, embed=""):
    body = f'<p id="question">My question</p><ol><li id="answer">{answer}</li></ol>{BUTTON}'
    page = html(body + aicpm.manifest_block(records))
    return page if embed is None else with_embed(page, embed)


def texts_in(copy):
    found = aicpm.extract_records(copy["html"])
    assert not found.left_out
    return [record.text for record in found.records]


def copied(text):
    """A paragraph as a copy with provenance has it, in two pieces."""
    provider = manifest()["providers"][0]
    record = {"record_version": 1, "provider": provider, "chunk": PROVIDER.chunk(text)}
    first = f'<span data-aicpm-passage="c1" data-aicpm-record="{escape(json.dumps(record))}">'
    return (
        f'<p>{first}{text[:10]}</span><b><span data-aicpm-passage="c1">{text[10:]}</span></b></p>'
    )
