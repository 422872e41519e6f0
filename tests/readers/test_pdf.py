import json
from io import BytesIO

import pytest
from pypdf import PdfReader, PdfWriter

import aicpm
from tests.support.pages import PROVIDER, html, manifest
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


def printed(tab, texts=TEXTS, font="'DejaVu Serif', serif"):
    style = f"<style>body {{ font: 16px {font}; width: 230px; text-align: justify }}</style>"
    tab.set_content(html("".join(f"<p>{text}</p>" for text in texts), style))
    return tab.pdf(format="A5")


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
