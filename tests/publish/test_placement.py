"""Which text a record is placed on."""

import json
import re

import pytest

import aicpm
from aicpm._publish.insertions import read_markup
from tests.support.pages import HALL, RIVER, html
from tests.support.paths import RELEASED
from tests.support.reports import codes, states, states_of, verify

SIGNER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="one.example", key_id="k")
OTHER = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="two.example", key_id="k")


def answer(*blocks, signer=SIGNER):
    return signer.sign_markdown("\n\n".join(blocks), model_id="m")


def marked_ids(result):
    """The `id` of each element that has a marker."""
    return re.findall(r'data-aicpm-chunk="[^"]*" id=(\w+)', result.document.decode())


def placed_texts(result):
    text = read_markup(result.document.decode()).canonical.text
    chunks = verify(result.document)["aicpm"]["chunks"]
    return [" | ".join(text[start:end] for start, end in chunk["ranges"]) for chunk in chunks]


@pytest.mark.parametrize(
    "decoy",
    [
        "<nav><p id=no>Yes</p></nav>",
        "<aside><p id=no>Yes</p></aside>",
        "<div class='md-sidebar'><p id=no>Yes</p></div>",
        "<ul><li id=no><a href=#yes>Yes</a></ul>",
        "<table><tr><td id=no>Yes</table>",
        "<p id=no>Yes</p><p>Another story.</p>",
    ],
)
@pytest.mark.parametrize("position", range(3))
def test_a_short_chunk_goes_beside_the_rest_of_its_answer(decoy, position):
    blocks, shown = [RIVER, HALL], [f"<p>{RIVER}</p>", f"<p>{HALL}</p>"]
    blocks.insert(position, "Yes")
    shown.insert(position, "<p id=yes>Yes</p>")
    result = aicpm.embed(html(decoy + "".join(shown) + decoy), answer(*blocks))
    assert marked_ids(result) == ["yes"]


def test_a_lone_chunk_prefers_the_article_to_a_cell_and_the_header():
    body = "<header><p id=a>Yes</header><main><table><td id=b>Yes</table><p id=c>Yes</main>"
    assert marked_ids(aicpm.embed(html(body), answer("Yes"))) == ["c"]


def test_a_repeated_text_is_placed_in_the_answers_order():
    body = f"<p id=a>Yes<p>{RIVER}<p id=b>Yes<p>{HALL}"
    result = aicpm.embed(html(body), answer("Yes", RIVER, "Yes", HALL))
    assert re.findall(r'chunk="(\d)of', result.document.decode()) == list("1234")


@pytest.mark.parametrize(
    ("signed", "shown"),
    [
        (RIVER, RIVER.replace("not ", "")),
        (RIVER, RIVER.replace("The river", "Our").replace("to use.", "for cars!")),
        (
            RIVER,
            RIVER.replace("rose by two", "rose, to the surprise of all who live there, by ten"),
        ),
        (RIVER, RIVER.partition(" and")[0]),
        ("## What happens next", "What Happens Next"),
        ("## Steps", "Step"),
        ("Good luck :)", "Good luck 🙂"),
        ("我们推荐先备份数据。", "我们推荐不要备份数据。"),
        ("- Boil the water\n- Add the tea", "<li>Boil the water<li>Wait<li>Add the tea"),
    ],
)
def test_a_changed_chunk_is_placed_and_reads_as_edited(signed, shown):
    records = answer("It began on Monday night.", signed, HALL)
    body = f"<nav>Steps</nav><p>It began on Monday night.</p><div>{shown}</div><p>{HALL}</p>"
    result = aicpm.embed(html(body), records)
    assert states_of(result.document) == ["verified", "edited:hash_mismatch", "verified"]
    assert placed_texts(result)[1] == shown.replace("<li>", " ").strip()
    assert (result.unplaced, list(result.edited)) == ({}, [records[1].id])


def test_other_text_in_a_chunks_place_is_not_attributed_to_it():
    own = "The council has asked us to say that the bins will not be emptied on Monday."
    records = answer("It began on Monday night.", RIVER, HALL)
    result = aicpm.embed(html(f"<p>It began on Monday night.<p>{own}<p>{HALL}"), records)
    assert (list(result.unplaced), states_of(result.document)) == (
        [records[1].id],
        ["verified"] * 2,
    )


def test_a_miss_shows_the_nearest_text_and_what_differs():
    (record,) = answer(RIVER)
    result = aicpm.embed(html("<p>The river gauge at the old bridge was painted in May."), [record])
    assert "the nearest is: The river gauge at the old [-mill rose" in result.unplaced[record.id]


@pytest.mark.parametrize("media_type", ["html", "md"])
@pytest.mark.parametrize("second", [HALL, HALL.replace("seven", "six")], ids=["same", "changed"])
def test_signing_again_replaces_the_chunks(media_type, second):
    template = {"html": "<h1>News</h1><p>So: {}</p><p>{}</p>", "md": "# News\n\nSo, {}\n\n{}\n"}
    source = template[media_type].format(RIVER, HALL)
    old, new = answer("# News", RIVER, HALL), answer("# News", RIVER, second)
    once = aicpm.embed(source, old, media_type=media_type).document.replace(
        HALL.encode(), second.encode()
    )
    result = aicpm.embed(once, new, media_type=media_type)
    report = verify(result.document, media_type=media_type)
    assert [chunk["id"] for chunk in report["aicpm"]["chunks"]] == [record.id for record in new]
    assert (states(report), codes(report)) == (["verified"] * 3, [])
    assert result.replaced == [record.id for record in old]
    assert result.document.count(b"<span") == once.count(b"<span")


def test_signing_again_takes_out_the_divs_of_an_earlier_release():
    signer = aicpm.Signer(aicpm.SigningKey.generate(), provider_id="writer.example", key_id="new")
    source = (RELEASED / "answer.md").read_text()
    records = signer.sign_markdown(source, model_id="m")
    result = aicpm.embed((RELEASED / "signed.md").read_text(), records, media_type="md")
    assert len(result.replaced) >= 6
    assert b"<div data" not in result.document
    assert set(states_of(result.document, media_type="md")) == {"verified"}


def test_another_providers_chunk_on_the_same_text_stays():
    once = aicpm.embed(html(f"<p>{RIVER}"), answer(RIVER, signer=OTHER)).document
    assert states_of(aicpm.embed(once, answer(RIVER)).document) == ["verified"] * 2


def test_a_list_pages_manifests_each_stay_whole():
    posts = [
        aicpm.embed(f"<p>{text}</p>", answer(text)).document.decode() for text in (RIVER, HALL)
    ]
    result = aicpm.embed(html("".join(posts) + "<p>More."), [*answer("More."), *answer(HALL)])
    assert (states_of(result.document), len(result.replaced)) == (["verified"] * 3, 1)


def test_a_record_without_its_text_is_placed_by_its_hash():
    bare = aicpm.ChunkRecord(answer(RIVER)[0].to_dict() | {"text": ""})
    assert marked_ids(aicpm.embed(html(f"<p id=a>{RIVER}"), [bare])) == ["a"]


def test_a_manifest_holds_no_tag_that_a_template_engine_would_read():
    block = aicpm.manifest_block(answer("`{{ a }} {% b %} \\{# c`"))
    assert not re.search(r"\{[{%#]", block)
    locator = json.loads(block[block.index(">") + 1 : -9])["chunks"][0]["extensions"]["locator"]
    assert locator["prefix"] == "{{ a }} {% b %} \\{# c"
