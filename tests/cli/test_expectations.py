"""`--fail-on`, `--pictures` and `--baseline`."""

import json
import re
import shutil
from io import BytesIO

import pytest
from PIL import Image

from tests.support.command import aicpm, refuse, succeed
from tests.support.credentials import picture, signed_jpeg
from tests.support.pages import HALL, PROVIDER, RIVER, html, mark, page, signed_page
from tests.support.paths import RELEASED
from tests.support.server import Server

TWO = PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2")
BOTH = page(mark(RIVER) + mark(HALL, "c2"), *TWO)
LABELLED = html('<p ai-disclosure="ai-autonomous">Text.</p>')


def fill(folder, files):
    for name, content in files.items():
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


def saved_again(data, kind="jpeg"):
    Image.open(BytesIO(data)).save(out := BytesIO(), kind)
    return out.getvalue()


def lines_of(*arguments, **options):
    result = aicpm("verify", *arguments, "--format=jsonl", **options)
    return result.returncode, [json.loads(line) for line in result.stdout.splitlines()]


def losses(*arguments, **options):
    status, lines = lines_of(*arguments, "-j1", **options)
    found = {
        line["input"].rpartition("/")[2]: warning["message"].partition("it has lost ")[2]
        for line in lines
        for warning in line["warnings"]
        if warning["code"] == "provenance_lost"
    }
    assert status == bool(found)
    return found


@pytest.mark.parametrize(
    ("codes", "failing"),
    [
        ("edited", ["edited.html"]),
        ("no_provenance", ["plain.html"]),
        ("orphan_marker, unsigned_record", ["orphan.html", "unsigned.html"]),
        ("revoked,invalid", []),
    ],
)
def test_only_the_chosen_codes_fail(tmp_path, codes, failing):
    files = {
        "edited.html": signed_page(shown=HALL),
        "orphan.html": page(mark(RIVER) + mark(HALL, "c2"), TWO[0]),
        "plain.html": html(HALL),
        "unsigned.html": page(mark(RIVER), TWO[0], TWO[1] | {"model_id": "other"}),
    }
    result = aicpm("verify", ".", "--fail-on", codes, "-j1", cwd=fill(tmp_path, files))
    failed = re.findall(r"^\./(\S+): .*\n +Needs a closer look", result.stdout, re.MULTILINE)
    assert (result.returncode, failed) == (bool(failing), failing)
    assert result.stdout.count("It matches --fail-on") == len(failing)


def test_one_input_says_why_it_fails_and_a_forgery_always_does():
    result = aicpm("verify", "-", "--json", "--fail-on=edited", input=signed_page(shown=HALL))
    assert (result.returncode, json.loads(result.stdout)["status"]) == (1, "partial_provenance")
    assert "It matches --fail-on edited" in result.stderr
    forged = page(mark(RIVER), TWO[0] | {"model_id": "other"})
    assert aicpm("verify", "-", "--fail-on=edited", input=forged).returncode == 1


@pytest.mark.parametrize("codes", ["edited,not_jugded", "", "edited,"])
def test_a_mistyped_code_lists_the_valid_ones(codes):
    message = refuse("verify", "-", "--fail-on", codes)
    assert all(code in message for code in ("unverifiable", "not_shown", "trust_list_miss"))
    assert ("Did you mean not_judged?" in message) == ("jugded" in codes)


GALLERY = html(
    '<img src="../img/a b.jpg?v=2#x" srcset="/img/w,1.jpg 1x,/img/b.jpg, /img/a%20b.jpg 3x">'
    '<picture><source srcset="/img/c.jpg"><img src=""></picture><video poster="../img/b.jpg">'
)
IMAGES = {
    "img/a b.jpg": signed_jpeg(),
    "img/w,1.jpg": picture(),
    "img/b.jpg": signed_jpeg() + b"more",
    "img/c.jpg": picture(),
}


def test_each_picture_of_a_folder_is_checked_once(tmp_path):
    fill(tmp_path, {"post/a.html": GALLERY, "post/b.md": "![](../img/c.jpg)", **IMAGES})
    status, lines = lines_of(".", "--pictures", cwd=tmp_path)
    assert (status, len(lines)) == (1, 6)
    status, lines = lines_of("post/b.md", "--pictures", cwd=tmp_path)
    assert (status, lines[1]["error"]) == (2, "it is outside the folder that is checked")
    fill(tmp_path, {"top.md": "![](img/b.jpg)"})
    status, lines = lines_of("top.md", "--pictures", cwd=tmp_path)
    assert (status, [line["input"] for line in lines]) == (1, ["top.md", "img/b.jpg"])


def test_a_sites_pictures_are_fetched_and_other_sites_only_on_request(server, tmp_path):
    server.folders["/"] = fill(tmp_path, IMAGES), {}
    with Server() as other:
        foreign = other.add(signed_jpeg(), "/far.jpg", "image/jpeg")
        pages = server.add(GALLERY, "/post/a"), server.add(html(f'<img src="{foreign}">'))
        status, lines = lines_of(*pages, pages[0], "--pictures")
        assert {(line["input"].removeprefix(server.url), line["status"]) for line in lines[3:]} == {
            ("/img/a%20b.jpg?v=2", "trust_list_miss"),
            ("/img/b.jpg", "manifest_tampered"),
            ("/img/w,1.jpg", "no_provenance"),
            ("/img/a%20b.jpg", "trust_list_miss"),
            ("/img/c.jpg", "no_provenance"),
        }
        assert len(lines) == 3 + 5
        assert (status, lines[1]["warnings"][0]["code"]) == (1, "pictures_not_checked")
        assert "private" in lines_of(pages[1], "--pictures", "--online")[1][1]["error"]
        assert other.requests == []
        allowed = lines_of(pages[1], "--pictures", "--online", "--allow-private")[1][1]
        assert (allowed["input"], allowed["status"]) == (foreign, "trust_list_miss")


def feed(*items):
    entries = (f"<item><description><![CDATA[{item}]]></description></item>" for item in items)
    return f"<rss>{''.join(entries)}</rss>"


BEFORE = {
    **{f"blog/{name}.html": BOTH for name in ("same", "edited", "bare", "resigned", "removed")},
    **{f"blog/{name}.jpg": signed_jpeg() for name in ("stripped", "changed", "converted")},
    "blog/label.html": LABELLED,
    "blog/plain.html": html(HALL),
    "blog/moved.rss": feed(BOTH, HALL),
    "blog/emptied.rss": feed(BOTH),
}
AFTER = {
    "blog/same.html": BOTH,
    "blog/edited.html": BOTH.replace("seven,", "nine,"),
    "blog/bare.html": html(f"<p>{RIVER}<p>{HALL}"),
    "blog/resigned.html": page(mark(RIVER) + mark(HALL, "c3"), TWO[0], PROVIDER.chunk(HALL, "c3")),
    "blog/stripped.jpg": saved_again(signed_jpeg()),
    "blog/changed.jpg": signed_jpeg() + b"more",
    "blog/converted.webp": saved_again(signed_jpeg(), "webp"),
    "blog/label.html": html("<p>Text.</p>"),
    "blog/plain.html": html(RIVER),
    "blog/moved.rss": feed(HALL, BOTH),
    "blog/emptied.rss": feed(RIVER),
    "same.html": html("A new page."),
}
LOST = {
    "edited.html": "1 verified passage ('c2').",
    "bare.html": "its AICPM manifest; 2 verified passages ('c1', 'c2').",
    "stripped.jpg": "its Content Credentials (C2PA).",
    "changed.jpg": "the match between its content and its Content Credentials.",
    "converted.webp": "its Content Credentials (C2PA).",
    "label.html": "its ai-disclosure label (generated).",
    "emptied.rss#1": "its AICPM manifest.",
}


@pytest.mark.parametrize("saved_as", [None, "utf-8", "utf-16"])
def test_what_a_build_lost_is_named(tmp_path, saved_as):
    baseline, new = fill(tmp_path / "old", BEFORE), fill(tmp_path / "new", AFTER)
    if saved_as:
        report = aicpm("verify", "old", "--json", cwd=tmp_path).stdout
        shutil.rmtree(baseline)
        baseline.write_text(report, saved_as, newline="\r\n")
    assert losses(new, "--baseline", baseline) == LOST
    result = aicpm("verify", new, "--baseline", baseline)
    assert "stripped.jpg: No provenance found\n    Needs a closer look: Since" in result.stdout
    assert "it has lost 1 verified passage ('c2')." in result.stdout
    assert "1 file that no input stands for: 'blog/removed.html'" in result.stderr


def test_a_site_as_served_is_compared_with_its_build(server, tmp_path):
    shown = BOTH.replace("<body>", '<body><img src="/a.jpg">')
    fill(tmp_path, {"post/index.html": shown, "a.jpg": signed_jpeg()})
    url = server.add(shown, "/post/")
    server.add(signed_jpeg(), "/a.jpg", "image/jpeg")
    assert losses(url, "--pictures", "--baseline", tmp_path) == {}
    server.add(saved_again(signed_jpeg()), "/a.jpg", "image/jpeg")
    assert losses(url, "--pictures", "--baseline", tmp_path) == {"a.jpg": LOST["stripped.jpg"]}


def test_one_file_is_compared_with_its_own_report_of_any_release(tmp_path):
    fill(tmp_path, {"a.html": BOTH, "b.html": html(RIVER)})
    succeed("verify", "a.html", "--json", "-o", "a.json", cwd=tmp_path)
    assert losses("a.html", "--baseline", "a.json", cwd=tmp_path) == {}
    for report in "a.json", RELEASED / "report.json":
        assert "AICPM manifest" in losses("b.html", "--baseline", report, cwd=tmp_path)["b.html"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "No such file"),
        *((text, "neither a folder nor a report") for text in ("", "[]", BOTH, '{"status": 1}')),
        ('{"input": "a", "status": "error"}', "none was compared"),
    ],
    ids=range(6),
)
def test_a_baseline_that_cannot_fail_anything_is_an_error(tmp_path, content, cause):
    fill(tmp_path, {"a.html": BOTH} | ({} if content is None else {"old": content}))
    assert cause in refuse("verify", "a.html", "--baseline", "old", cwd=tmp_path)
