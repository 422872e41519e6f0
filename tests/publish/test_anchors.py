"""Anchors find a passage where no marker can stay."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from aicpm._publish.answers import answers_in
from aicpm._publish.embedding import Page
from aicpm._publish.single_page import write_beside
from tests.support.generators import SIGNER
from tests.support.pages import HALL, PROVIDER, RIVER, html, page
from tests.support.reports import states, verify


def manifest_beside(folder, body, *texts):
    built = Page(html(body), "html")
    answers = answers_in(SIGNER.sign_markdown("\n\n".join(texts), model_id="m"))
    write_beside(
        str(folder / "a.html"), built.outline.document, answers[0], built.place(answers).places
    )
    return (folder / "a.html.aicpm.json").read_bytes()


def test_the_heading_is_found_in_the_article_and_not_in_a_menu_that_a_script_adds(tmp_path):
    article = f"<article><h1>Floods</h1><p>{RIVER}</p></article>"
    manifest = manifest_beside(tmp_path, article, "# Floods", RIVER)
    report = verify(html(f"<nav><p>Floods<p>Sport</nav>{article}<p>Floods"), manifest=manifest)
    assert report["aicpm"]["chunks"][0]["ranges"] == [[13, 19]]
    assert report["aicpm"]["summary"]["scope"] == "article"


def test_an_edit_at_either_end_reads_as_edited(tmp_path):
    body = f"<p>A {RIVER[4:-4]}cross.</p><p>{HALL}</p>"
    manifest = manifest_beside(tmp_path, body, RIVER, HALL)
    assert states(verify(html(body), manifest=manifest)) == ["edited:hash_mismatch", "verified"]


def test_a_new_signature_replaces_the_old_in_the_manifest_beside_a_page(tmp_path):
    body = f"<p>{RIVER}</p><p>{HALL}</p>"
    old = json.loads(manifest_beside(tmp_path, body, RIVER, HALL))["chunks"]
    new = json.loads(manifest_beside(tmp_path, body, RIVER))["chunks"]
    assert (len(new), new[0], new[1]["id"] != old[0]["id"]) == (2, old[1], True)


_TEXT = st.sampled_from(["", "The river", "safe to use.", "e", "x" * 99])
_ANCHOR = st.fixed_dictionaries(
    {name: _TEXT | st.none() for name in ("before", "start", "end", "after")}
    | {"length": st.integers() | st.text(max_size=2)}
)


@pytest.mark.parametrize("shown", [RIVER, RIVER.replace("not ", "")])
@given(st.lists(_ANCHOR, max_size=3) | st.integers())
def test_no_anchor_verifies_other_words_or_loses_the_signed_ones(shown, anchors):
    chunk = PROVIDER.chunk(RIVER) | {"extensions": {"anchors": anchors}}
    assert (states(verify(page(f"<p>{shown}</p>", chunk))) == ["verified"]) == (shown == RIVER)
