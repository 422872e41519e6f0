"""Many files at once: the summary, the spreadsheet and the contact sheet."""

import csv
import io
import re
from base64 import b64decode
from hashlib import sha256

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from playwright.sync_api import expect

from aicpm._cli import spreadsheet
from aicpm._sources.containers.dimensions import pixels_in
from tests.support.browser import accessibility_violations
from tests.support.command import aicpm, on_a_terminal
from tests.support.credentials import sidecar_for, signed_by_peer, thumbnail
from tests.support.desk import ANSWER, fill_desk, plain
from tests.support.paths import third_party


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    folder = tmp_path_factory.mktemp("desk") / "in"
    trust = fill_desk(folder)
    (folder / "layers.psd").write_bytes(b"8BPS\0")
    return folder, "--trust", trust


@pytest.fixture(scope="module")
def sheet(desk):
    aicpm("verify", *desk, "--format=html", "-o", path := desk[0].with_name("sheet.html"))
    return path


def rows_of(*arguments):
    output = aicpm("verify", *arguments, "--format=csv").stdout
    assert output.startswith("\ufeffanswer,input,ai,")
    return {row["input"].rpartition("/")[2]: row for row in csv.DictReader(io.StringIO(output[1:]))}


def pictures_in(html):
    sources = re.findall(r'src="data:image/jpeg;base64,([^"]*)"', html)
    return [Image.open(io.BytesIO(b64decode(source))) for source in sources]


def test_the_summary_leads_with_the_answer_and_has_no_codes(desk):
    result = aicpm("verify", *desk)
    answer, lines = result.stdout.replace(f"{desk[0]}/", "").split("\n\n")
    assert answer.splitlines() == [
        *ANSWER,
        "1 more file was not looked at, since aicpm does not read its kind (.psd).",
        "2 need a closer look. The exit status is 1.",
    ]
    assert "ai.jpg: Made with AI (Peer) • Confirmed by the signature of Example.\n" in lines
    assert "Needs a closer look: The picture is unchanged, but its signer's certificate" in lines
    assert (result.returncode, re.findall(r"\w+_\w+|FAIL|\bok\b", lines)) == (1, [])


def test_a_terminal_has_the_answer_at_its_foot(desk):
    shown = on_a_terminal("verify", desk[0] / "ai.jpg", desk[0] / "plain.png")
    assert shown.index("plain.png") < shown.index("1 of 2 says AI")


def test_credentials_on_a_server_are_counted_as_not_checked(tmp_path):
    (tmp_path / "a.jpg").write_bytes(signed_by_peer(plain("red"), remote="https://a.example/m")[0])
    assert aicpm("verify", tmp_path).stdout.startswith("0 of 1 say AI.\n1 could not be checked.\n")


def test_a_signed_file_that_is_cut_short_is_not_checked_and_says_why(tmp_path):
    (tmp_path / "a.png").write_bytes(signed_by_peer(plain("red", "png"), "png")[:900])
    output = aicpm("verify", tmp_path).stdout
    assert "\n1 could not be checked.\n" in output
    assert "a.png: Could not be checked • The file is cut short" in output


def test_a_picture_is_known_by_its_first_bytes_and_missing_lists_are_named(tmp_path):
    (tmp_path / "a.jfif").write_bytes(signed_by_peer(plain("red")))
    output = aicpm("verify", tmp_path).stdout
    assert output.startswith("1 of 1 says AI: 1 signed but not confirmed.\n")
    assert "aicpm trust download-c2pa" in output


def test_an_identity_is_on_the_line_and_in_the_row():
    folder = third_party("cawg")
    files = folder / "x509-ps256-jpeg.jpg", folder / "ica-signer-payload-mismatch.jpg"
    rows = rows_of(*files, "--c2pa-anchors", folder / "cawg-allowed.pem")
    told = [(bool(row["identity"]), row["identity_verdict"]) for row in rows.values()]
    assert told == [(True, "confirmed"), (False, "invalid")]
    assert rows[files[0].name]["identity"] in aicpm("verify", *files).stdout


def test_the_spreadsheet_has_a_row_for_each_input(desk):
    rows = rows_of(desk[0], desk[0] / "gone.jpg", *desk[1:])
    assert {name: (row["ai"], row["group"]) for name, row in rows.items()} == {
        "ai.jpg": ("generated", "confirmed"),
        "changed.jpg": ("", "broken"),
        "crop.jpg": ("", "other"),
        "cut.jpg": ("", "not_checked"),
        "labelled.jpg": ("generated", "unsigned"),
        "old.jpg": ("", "other"),
        "plain.png": ("", "nothing"),
        "stranger.jpg": ("generated", "signed"),
        "gone.jpg": ("", "not_checked"),
    }
    crop = rows["crop.jpg"]
    assert (crop["device"], crop["signer_confirmed"], crop["place"]) == ("NIKON Z 9", "yes", "")
    assert crop["sha256"] == sha256((desk[0] / "crop.jpg").read_bytes()).hexdigest()
    assert (rows["changed.jpg"]["signer_confirmed"], rows["changed.jpg"]["alarm"]) == ("no", "yes")
    assert rows["gone.jpg"]["detail"] == "No such file or directory"


@settings(max_examples=300, derandomize=True)
@given(st.text('=+-@＝ ;,"\t\r\n1A(\u202e', max_size=6), st.sampled_from(",;"))
def test_no_cell_begins_a_formula_whatever_the_separator(text, separator):
    line = spreadsheet.row({"answer": text, "author": text})
    (cells,) = csv.reader(io.StringIO(line), delimiter=separator)
    assert not [cell for cell in cells if re.match(r"\s*[-=+@＝]|[\t\r]", cell)]


def test_the_sheet_names_each_files_hash_the_time_and_the_lists(desk, sheet):
    html = sheet.read_text()
    for path in [*desk[0].glob("*.jpg"), *desk[0].glob("*.png")]:
        assert sha256(path.read_bytes()).hexdigest() in html
    assert re.search(r"Checked on<dd><bdi>\d+ \w+ 20\d\d, \d\d:\d\d UTC", html)
    assert "Your own trusted certificates (2 certificates, hash " in html


def test_a_file_that_cannot_be_read_has_its_hash_too(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-broken")
    html = aicpm("verify", tmp_path, "--format=html").stdout
    assert sha256(b"%PDF-broken").hexdigest() in html
    assert "None, so no signer could be confirmed." in html


def test_signed_thumbnails_stand_beside_the_present_picture(sheet):
    (strip,) = re.findall(r'crop\.jpg.*?(<div class="comparison">.*?</div>)', sheet.read_text())
    strongest = [
        max(range(3), key=image.getpixel((9, 9)).__getitem__) for image in pictures_in(strip)
    ]
    assert strongest == [0, 1, 2], "red now, green as signed, and blue from the camera"
    assert re.findall("<figcaption>(.*?)<", strip)[:2] == [
        "This file, as it is now",
        "The last signer&#8217;s own thumbnail",
    ]


@pytest.mark.parametrize(
    "picture",
    [
        b'<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
        plain("blue", "png", (3000, 3000)),
        plain("blue") + bytes(4 << 20),
        plain("blue")[:200],
    ],
    ids=["a drawing", "too many pixels", "too many bytes", "cut short"],
)
def test_a_thumbnail_that_is_not_a_small_picture_is_not_shown(tmp_path, picture):
    (tmp_path / "a.jpg").write_bytes(plain("red"))
    signed = sidecar_for(plain("red"), {"c2pa.thumbnail.claim": thumbnail(picture)})
    (tmp_path / "a.jpg.c2pa").write_bytes(signed)
    html = aicpm("verify", tmp_path, "--format=html").stdout
    assert ("This picture cannot be shown." in html, len(pictures_in(html))) == (True, 2)


def test_a_picture_in_the_sheet_has_none_of_the_files_metadata(tmp_path):
    (exif := Image.Exif())[0x013B] = "Secret artist"
    (tmp_path / "a.jpg").write_bytes(plain("red", size=(900, 600), exif=exif, comment=b"Secret"))
    (image,) = pictures_in(aicpm("verify", tmp_path, "--format=html").stdout)
    assert (image.size, {"exif", "comment"} & image.info.keys()) == ((320, 213), set())


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    st.tuples(st.integers(1, 300), st.integers(1, 300)),
    st.sampled_from(
        [
            ("jpeg", {}),
            ("jpeg", {"progressive": True}),
            ("png", {}),
            ("webp", {}),
            ("webp", {"lossless": True}),
            ("webp", {"xmp": b"<x/>"}),
        ]
    ),
)
def test_a_header_gives_the_size_that_a_decoder_finds(size, shape):
    assert pixels_in(plain("red", shape[0], size, **shape[1])) == size[0] * size[1]


def test_the_sheet_filters_sorts_and_prints(sheet, tab):
    requests = []
    tab.on("request", lambda request: requests.append(request.url))
    tab.goto(sheet.as_uri())

    def shown():
        return [
            name.rpartition("/")[2] for name in tab.locator(".name:visible").all_text_contents()
        ]

    tab.get_by_label("Say AI 3").check()
    assert shown() == ["ai.jpg", "labelled.jpg", "stranger.jpg"]
    expect(tab.locator(".showing")).to_have_text("Showing 3 of 8: Say AI")
    tab.goto("about:blank")
    tab.go_back()
    is_kept = tab.get_by_label("Say AI").is_checked()
    expect(tab.locator(".name:visible")).to_have_count(3 if is_kept else 8)
    tab.get_by_label("All 8").check()
    tab.get_by_label("Sort by").select_option("Answer")
    assert shown()[:4] == ["changed.jpg", "ai.jpg", "stranger.jpg", "labelled.jpg"]
    tab.get_by_label("Sort by").select_option("Last signed")
    assert shown()[0] == "crop.jpg"
    tab.get_by_label("Search").fill("nikon")
    assert shown() == ["crop.jpg"]

    tab.locator(".file:visible > summary").click()
    expect(tab.locator(".timeline > li:visible")).to_have_count(2)
    assert accessibility_violations(tab) == []
    tab.get_by_label("Search").fill("")
    tab.emulate_media(media="print")
    assert (tab.locator(".hash:visible").count(), tab.locator(".controls").is_visible()) == (
        8,
        False,
    )
    assert [url for url in requests if not url.startswith("data:")] == [sheet.as_uri()] * 2
