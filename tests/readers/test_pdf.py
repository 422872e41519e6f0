import json
import re
from io import BytesIO

import pytest
from pypdf import PdfReader, PdfWriter

import aicpm
from aicpm._readers.pdf import read_pdf
from aicpm._readers.pdf_work import is_surely_within_limits
from tests.support import hostile
from tests.support.pages import PROVIDER, html, manifest
from tests.support.paths import third_party
from tests.support.reports import states_of, verify
from tests.support.typesetting import hinted

TEXTS = [
    "The office staff find it difficult to shuffle the affidavits efficiently. " * 4 + "Fine.",
    "A well-known, long-lived, hard-to-miss, state-of-the-art, up-to-date half-truth—or so—"
    "with a café, “quotes” and AVATAR Wave kerning.",
    "This paragraph runs on across the end of the page. " * 40 + "It ends here.",
]
MANIFEST = json.dumps(
    manifest(*(PROVIDER.chunk(t, f"c{n}", locator=True) for n, t in enumerate(TEXTS)))
)
ALL_VERIFIED = ["verified"] * len(TEXTS)


def printed(tab, texts=TEXTS, font="'DejaVu Serif', serif", css="", **options):
    style = f"<style>{css} body {{ font: 16px {font}; width: 230px; text-align: justify }}</style>"
    tab.set_content(html("".join(f"<p>{text}</p>" for text in texts), style))
    return tab.pdf(format="A5", **options)


def rewritten(data, change):
    writer, out = PdfWriter(clone_from=BytesIO(data)), BytesIO()
    change(writer)
    writer.write(out)
    return out.getvalue()


@pytest.mark.parametrize("font", ["'DejaVu Serif', serif", "sans-serif", "monospace"])
def test_a_pdf_printed_by_chromium_verifies(tab, font):
    data = printed(tab, font=font)
    assert len(PdfReader(BytesIO(data)).pages) > 1
    assert states_of(data, manifest=MANIFEST) == ALL_VERIFIED


def test_an_attached_manifest_is_used_and_an_edit_is_seen(tab):
    data = printed(tab, [TEXTS[0], TEXTS[1].replace("up-to-date", "dated"), TEXTS[2]])
    attached = rewritten(
        data, lambda pdf: pdf.add_attachment("report.aicpm.json", MANIFEST.encode())
    )
    assert states_of(attached) == ["verified", "edited:hash_mismatch", "verified"]


def test_an_unsigned_pdf_is_skimmed_to_the_same_count(tab):
    data = printed(tab, css=MARGIN_BOXES)
    skimmed, read = (read_pdf(data, may_skim=choice).text for choice in (True, False))
    assert skimmed != read, "only a reading takes the headers out of the flow"
    assert verify(data)["aicpm"]["summary"]["total_chars"] == len("".join(read.split()))


@pytest.mark.parametrize(
    ("made", "is_within"),
    [
        ({"pages": 200, "content": b"(Text) Tj " * 2_000}, True),
        ({"pages": 200, "content": b"(a)'" * 20_000}, False),
        ({"content": b"q Q " * 1_000, "forms": 9}, True),
        ({"content": b"/F Do " * 10, "forms": 9}, False),
        ({"content": b"/#46%\nDo " * 10, "forms": 9}, False),
    ],
)
def test_pdfium_goes_first_only_where_its_work_is_bounded(made, is_within):
    assert is_surely_within_limits(PdfReader(BytesIO(hostile.pdf(**made))).pages) == is_within


def test_a_form_counts_each_time_that_it_is_drawn():
    def drawn(times):
        pages = PdfReader(BytesIO(hostile.pdf(content=b"/F Do " * times, forms=1))).pages
        pages[0]["/Resources"]["/XObject"]["/F"].set_data(b"q Q " * 1_000)
        return is_surely_within_limits(pages)

    assert (drawn(900), drawn(1_100)) == (True, False)


def test_a_typeset_pdf_verifies(tab):
    signed = "It's \"closed\" -- for now... so don't wait. " * 5 + "Use 3x4 grids."
    typeset = "It’s “closed” – for now… so don’t wait. " * 5 + "Use 3×4 grids."
    report = verify(printed(tab, [typeset]), manifest=json.dumps(manifest(hinted(signed))))
    assert [(c["state"], c["typeset"]) for c in report["aicpm"]["chunks"]] == [("verified", True)]


def test_only_a_pdf_that_needs_a_password_is_refused(tab):
    data = printed(tab)
    assert (
        states_of(rewritten(data, lambda pdf: pdf.encrypt("", "owner")), manifest=MANIFEST)
        == ALL_VERIFIED
    )
    with pytest.raises(aicpm.InputError, match="needs a password"):
        aicpm.verify(rewritten(data, lambda pdf: pdf.encrypt("secret")))


def test_soft_hyphens_leave_words_whole(tab):
    hyphenated = [re.sub(r"(?<=[a-z]{3})(?=[a-z]{3})", "&shy;", text) for text in TEXTS]
    assert states_of(printed(tab, hyphenated), manifest=MANIFEST) == ALL_VERIFIED


MARGIN_BOXES = '@page { margin: 2cm; @top-left { content: "Report" } @bottom-center { content: counter(page) } }'  # noqa: E501


@pytest.mark.parametrize(
    "options",
    [
        {"display_header_footer": True, "margin": dict.fromkeys(("top", "bottom"), "1cm")},
        {"display_header_footer": True, "margin": dict.fromkeys(("top", "bottom"), "3cm")},
        {
            "display_header_footer": True,
            "margin": dict.fromkeys(("top", "bottom"), "2cm"),
            "header_template": '<p style="font-size: 12px">Annual report</p>',
            "footer_template": '<p style="font-size: 12px">Page <i class="pageNumber"></i></p>',
        },
        {"css": MARGIN_BOXES},
    ],
)
def test_a_running_header_or_footer_does_not_interrupt_a_passage(tab, options):
    assert states_of(printed(tab, **options), manifest=MANIFEST) == ALL_VERIFIED


def test_a_line_that_reads_as_part_of_the_text_is_no_header(tab):
    lines = "Not<br>ever<br>so long as it is<br>open, the road is", "Not<br>ever<br>safe to<br>use."
    data = printed(tab, lines, css="p { margin: 0; break-after: page }")
    signed = PROVIDER.chunk("so long as it is open, the road is safe to use.")
    assert states_of(data, manifest=json.dumps(manifest(signed))) == ["unverifiable:text_not_found"]


def test_a_soft_hyphen_that_is_drawn_at_a_lines_end_is_not_a_hyphen():
    font = b"<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    content = b"BT /F 9 Tf 12 TL 9 90 Td (A neigh\\255) Tj (bour and a well-) ' (wisher) ' ET"
    source = b"""%%PDF-1.4
1 0 obj <</Type/Catalog/Pages 2 0 R>> endobj
2 0 obj <</Type/Pages/Kids[3 0 R]/Count 1>> endobj
3 0 obj <</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Contents 4 0 R
/Resources<</Font<</F %s>>>>>> endobj
4 0 obj <</Length %d>> stream\n%s\nendstream endobj
trailer <</Root 1 0 R/Size 5>>\nstartxref\n0\n%%%%EOF"""
    data = rewritten(source % (font, len(content), content), lambda _: None)
    signed = PROVIDER.chunk("A neighbour and a well-wisher")
    assert states_of(data, manifest=json.dumps(manifest(signed))) == ["verified"]


def states_in_print(tab, markup, *signed):
    tab.set_content(html(markup))
    listed = manifest(*(PROVIDER.chunk(text, f"c{n}") for n, text in enumerate(signed)))
    return states_of(tab.pdf(), manifest=json.dumps(listed))


@pytest.mark.parametrize(
    "markup",
    [
        "<ol><li>Switch off the gas.<li>Leave by the road.</ol>",
        "<ol type=a><li>Switch off the gas.<li>Leave by the road.</ol>",
        "<p>• Switch off the gas.<p>• Leave by the road.",
        '<p style="letter-spacing: 0.15em">Switch off the gas. Leave by the road.',
        '<p style="letter-spacing: 0.4em">Switch off the gas. Leave by the road.',
        '<p>Switch off the <span style="letter-spacing: 0.3em">gas.</span> Leave by the road.',
    ],
)
def test_lists_and_spaced_letters_read_as_they_were_signed(tab, markup):
    assert states_in_print(tab, markup, "Switch off the gas. Leave by the road.") == ["verified"]


def test_typed_numbers_and_lone_letters_stay_text(tab):
    typed, letters = "1. Switch off. 2. Leave.", "Choose a b c or d here."
    markup = f"<p>1. Switch off.<p>2. Leave.<p>{letters}<p>It fell to<p>- 5 degrees.<p>Pay<p>7. 50."
    assert states_in_print(tab, markup, typed, letters, "It fell to 5 degrees.", "Pay 50.") == [
        *["verified"] * 2,
        *["unverifiable:text_not_found"] * 2,
    ]


def test_arabic_verifies_and_is_never_called_missing(tab):
    text = "سيبلغ النهر ذروته يوم الثلاثاء، وستغلق الطرق المنخفضة عند الظهر."
    assert states_in_print(tab, f"<p dir=rtl>{text}", text, f"لن {text}") == [
        "verified",
        "unverifiable:text_not_read",
    ]


@pytest.mark.parametrize(
    ("name", "verified"), [("arabic-chromium", 4), ("lists-chromium", 8), ("spaced", 1)]
)
def test_intact_files_from_elsewhere(name, verified):
    (result,) = aicpm.verify_many([third_party(f"documents/{name}.pdf")])
    chunks = result.report.chunks
    assert sum(chunk.state == "verified" for chunk in chunks) == verified
    assert {chunk.reason for chunk in chunks} <= {None, "text_not_read"}
    assert result.report.warnings == []
