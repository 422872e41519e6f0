"""`aicpm embed --pictures`, on sites that are written by hand."""

import json
import random
import re

import pytest

from aicpm import verify
from aicpm._publish.pictures import markup
from aicpm._publish.pictures.site import Settings, label_site
from tests.support.command import aicpm, refuse, succeed
from tests.support.generators import TRUST, sign_to
from tests.support.originals import photo, saved
from tests.support.pages import PROVIDER, RIVER, html, mark
from tests.support.pages import page as signed
from tests.support.paths import ROOT
from tests.support.pictures import SAYS, files_in, original, resized, write
from tests.support.reports import states

WORDING = ROOT / "verifier/aicpm/_publish/disclosure.json"
AI, CAMERA = original("signed.jpg"), original("camera.jpg")


def labels_on(page):
    entries = labels.entries if (labels := verify(page.read_bytes()).labels) else []
    return {entry.picture.address: entry.says for entry in entries if entry.picture}


def test_originals_are_found_by_address_or_fingerprint_and_the_rest_is_named(tmp_path):
    site = {
        "as-it-is.jpg": AI,
        "up/a.jpg": original("retouched.jpg"),
        "up/a-150x150.jpg": resized(original("retouched.jpg"), (150, 150)),
        "up/b.jpg": AI,
        "up/b-400x300.jpg": resized(CAMERA),
        "x1.webp": resized(original("labelled.jpg"), kind="webp"),
        "x 2.jpg": resized(original("signed-too.png"), (600, 200)),
        "x3.jpg": resized(saved(photo(1))),
    }
    shown = [
        "../as-it-is.jpg", "/blog/up/a-150x150.jpg", "/up/b-400x300.jpg",
        "https://own.test/x1.webp", "/x%202.jpg", "/x3.jpg", "https://other.test/as-it-is.jpg",
        "/gone.jpg",
    ]  # fmt: skip
    site["post/index.html"] = html("".join(f'<img src="{address}">' for address in shown))
    site["sitemap.xml"] = "<urlset><url><loc>https://own.test/blog/</loc></url></urlset>"
    originals = {name: original(name) for name in SAYS} | {"cut.jpg": CAMERA[:900]}
    write(tmp_path / "site", site), write(tmp_path / "originals", originals)

    done = aicpm("embed", "site", "--pictures", "--originals", "originals", cwd=tmp_path)
    assert labels_on(tmp_path / "site/post/index.html") == {
        "../as-it-is.jpg": "generated",
        "/blog/up/a-150x150.jpg": "edited",
        "https://own.test/x1.webp": "generated",
        "/x%202.jpg": "generated",
    }
    assert done.returncode == 1
    for words in (
        "site/x1.webp is labelled AI-generated, by originals/labelled.jpg",
        "originals/cut.jpg could not be read",
        "site/x3.jpg was not placed: it declares nothing itself, and no original was found",
        "https://other.test/as-it-is.jpg was not placed: it is on another host",
        "/gone.jpg was not placed: there is no such file",
        "Labelled 4 of 8 pictures.",
    ):
        assert words in done.stderr


def test_a_second_run_changes_nothing_and_a_replaced_picture_loses_its_label(tmp_path):
    source = '<!doctype html><html lang="de-AT"><p><img src=a-400x300.jpg alt="A > B"></p>'
    write(tmp_path, {"index.html": source, "a.jpg": AI, "a-400x300.jpg": resized(AI)})
    succeed("embed", tmp_path, "--pictures")
    first = files_in(tmp_path)
    assert ">AI &#183; KI-generiert</span></p>" in (tmp_path / "index.html").read_text()
    succeed("embed", tmp_path, "--pictures")
    assert files_in(tmp_path) == first
    write(tmp_path, {"a-400x300.jpg": resized(CAMERA)})
    assert "label was taken off a-400x300.jpg" in aicpm("embed", tmp_path, "--pictures").stderr
    assert (tmp_path / "index.html").read_text() == source


def test_the_publisher_has_the_last_word(tmp_path):
    source = html(
        '<img ai-disclosure="human-only" src="ai.jpg">'
        '<img ai-disclosure="ai-assisted" src="camera.jpg">'
        '<figure ai-disclosure="ai-autonomous"><img src="https://other.test/a.jpg"></figure>'
    )
    page = write(tmp_path, {"a.html": source, "ai.jpg": AI, "camera.jpg": CAMERA}) / "a.html"
    succeed("embed", tmp_path, "--pictures")
    assert re.findall(">(AI-.*?)</span>", page.read_text()) == ["AI-edited", "AI-generated"]
    assert markup.without_labels(page.read_text()) == source


def test_a_photo_and_its_retouched_version_are_not_guessed_between(tmp_path):
    originals = {"retouched.jpg": AI, "before.jpg": resized(AI, (1280, 960))}
    copies = dict.fromkeys(("x.jpg", "retouched.a1.jpg", "before.b2.jpg"), resized(AI))
    site = write(tmp_path / "site", copies | {"a.html": "".join(f"<img src={n}>" for n in copies)})
    done = aicpm("embed", site, "--pictures", "--originals", write(tmp_path / "o", originals))
    assert labels_on(site / "a.html") == {"retouched.a1.jpg": "generated"}
    assert "x.jpg was not placed: it resembles originals that disagree" in done.stderr


@pytest.mark.parametrize("block", ["<p>{}</p>", "<div>{}</div>"])
def test_a_label_never_stands_in_a_signed_passage(block, tmp_path):
    body = block.format(RIVER.replace(" ", ' <img src="a.jpg">', 1))
    site = write(tmp_path / "site", {"a.html": html(body), "a.jpg": AI})
    sign_to(tmp_path / "a.jsonl", RIVER)
    succeed("embed", site, "--pictures", tmp_path / "a.jsonl")
    assert states(verify((site / "a.html").read_bytes(), trust=TRUST).to_dict()) == ["verified"]
    assert labels_on(site / "a.html") == {"a.jpg": "generated"}


@pytest.mark.parametrize("seed", range(5))
def test_labels_come_off_without_a_trace(seed):
    pieces = (
        "<img src=a>", '<IMG\nSRC="a"/>', "<picture><source srcset=b><img src=a></picture>", "<p>",
        "</p>", "words", "<a href=c>", "</a>", "<video poster=a></video>", "<!-- <img src=a> -->",
        "<noscript><img src=a></noscript>", '<img ai-disclosure="ai-assisted" src=a>', "</head>",
        '<figure ai-disclosure="ai-assisted">', "</figure>", "<span>", "</span>",
    )  # fmt: skip
    chance = random.Random(seed)
    for _ in range(60):
        source = "".join(chance.choices(pieces, k=12))
        pictures = [(picture, "edited") for picture in markup.pictures_in(source)]
        labelled = markup.with_labels(source, pictures)
        assert labelled.count(">AI-edited<") == len(pictures)
        assert markup.without_labels(labelled) == source


def test_what_pictures_need_is_said(tmp_path):
    page = write(tmp_path, {"a.html": "<p>Words.</p>"}) / "a.html"
    assert "only --pictures needs none" in refuse("embed", tmp_path)
    assert "needs the folder" in refuse("embed", page, "--pictures")
    assert "not a folder of originals" in refuse(
        "embed", tmp_path, "--pictures", "--originals", page
    )


@pytest.mark.parametrize("language", json.loads(WORDING.read_text()))
def test_labels_change_no_share(language, tmp_path):
    pictures = '<img src="a.jpg"><img src="b.jpg" ai-disclosure="ai-assisted">'
    source = signed(f"{mark(RIVER)}<p>Our words.</p>{pictures}", PROVIDER.chunk(RIVER))
    write(tmp_path, {"index.html": source.replace('"en"', f'"{language}"'), "a.jpg": AI})
    label_site([str(tmp_path / "index.html")], "text/html", Settings(str(tmp_path)), lambda *_: 0)
    labelled = (tmp_path / "index.html").read_bytes()
    assert labelled.count(f'label" lang="{language}"'.encode()) == 2
    assert verify(labelled).aicpm.summary == verify(source).aicpm.summary
