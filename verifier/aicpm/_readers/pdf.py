"""Reads a PDF's text layer, and a manifest attached to it."""

import logging
import re
from collections.abc import Iterator
from io import BytesIO
from typing import TYPE_CHECKING, Any

from aicpm._core import limits
from aicpm._core.document import Document
from aicpm._core.errors import InputError, needs_extra
from aicpm._readers.charset import decode
from aicpm._readers.pdf_links import PdfLinks
from aicpm._readers.pdf_work import is_surely_within_limits
from aicpm._readers.plain import is_manifest_name

if TYPE_CHECKING:
    from pypdf import PdfReader

_LIGATURES = str.maketrans(
    dict(zip("ﬀﬁﬂﬃﬄﬅﬆ", ("ff", "fi", "fl", "ffi", "ffl", "st", "st"), strict=True))
)
_UNSPACED = "\u0e00-\u0eff\u2e80-\u30ff\u3400-\u9fff\uf900-\ufaff\uff00-\uffef"
_DASHES = "\u2013\u2014"
# A PDF keeps no trace of whether a line ended at a space. These line ends did not.
_BREAK_WITHOUT_SPACE = re.compile(
    "(?<=\\w)[\xad\u2010]\n"  # a hyphen that the typesetter added
    f"|(?<=\\S[-{_DASHES}/])\n|(?<=\\S)\n(?=[{_DASHES}]\\S)"
    f"|(?<=[{_UNSPACED}])\n(?=[{_UNSPACED}])"
)
# A glyph that the font does not name, or a script whose letters a PDF may keep in another order.
_UNRELIABLE = re.compile("[\0\ufffd\u0590-\u0dff\ufb1d-\ufdff\ufe70-\ufefe]+")
_BEFORE_SOFT_HYPHEN = re.compile("(\\w\\w)\xad$", re.MULTILINE)
_BEGINS_C2PA_WRAPPER = "\U000e0133"  # "C" as a variation selector

# pypdf logs each flaw that it works around, which would reach a user's terminal.
logging.getLogger("pypdf").addHandler(logging.NullHandler())


def read_pdf(data: bytes, *, may_skim: bool = False) -> Document:
    """With `may_skim`, a text for which the file holds no signature need only be counted."""
    try:
        from pypdf import PdfReader

        from aicpm._readers.pdf_text import skimmed_text_of, text_of
    except ImportError:
        raise InputError(needs_extra("reading a PDF", "pdf")) from None
    try:
        reader = PdfReader(BytesIO(data))
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError("the PDF needs a password")
        limits.PDF_PAGES.check(len(reader.pages))
        links, manifests = PdfLinks(reader.pages), list(_attached_manifests(reader))
        text = None
        if may_skim and not (links or manifests) and is_surely_within_limits(reader.pages):
            text = skimmed_text_of(data, len(reader.pages))
        if text is None or _BEGINS_C2PA_WRAPPER in text:
            soft_endings = [set(_BEFORE_SOFT_HYPHEN.findall(t)) for t in _page_texts(reader)]
            text = text_of(data, soft_endings, links)
    except InputError:
        raise
    except Exception as error:  # on a damaged file, pypdf raises every kind of error
        raise InputError(f"the PDF is damaged: {error}") from None
    text = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    text, placed = links.placed(_BREAK_WITHOUT_SPACE.sub("", text.translate(_LIGATURES)))
    unreadable = [found.span() for found in _UNRELIABLE.finditer(text)]
    return Document(
        text,
        manifests=manifests,
        signature_links=placed,
        has_only_lines=True,
        unreadable=unreadable,
    )


def _page_texts(reader: "PdfReader") -> Iterator[str]:
    """pypdf goes first, since its work can be counted and stopped, and PDFium's cannot."""
    budget = limits.Budget(limits.PDF_CONTENT)
    operations = limits.Budget(limits.PDF_OPERATIONS)  # a form can be drawn many times over
    seen: set[int] = set()
    for page in reader.pages:
        if (content := page.get_contents()) is not None:
            budget.spend(len(content.get_data()))
        _trim_widths(page, seen)
        text = page.extract_text(visitor_operand_before=lambda *_: operations.spend(1))
        operations.spend(0)  # pypdf swallows an error that is raised inside a form
        yield text.strip("\n")


def _trim_widths(page: Any, seen: set[int]) -> None:
    """groff gives a font 257 widths, which pypdf refuses and every viewer accepts."""

    def listed(holder: Any, kind: str) -> list[Any]:
        for key in "/Resources", kind:  # only an index follows a reference
            holder = holder[key] if isinstance(holder, dict) and key in holder else {}
        found = (one.get_object() for one in holder.values()) if isinstance(holder, dict) else ()
        return [one for one in found if isinstance(one, dict) and id(one) not in seen]

    for holder in (holders := [page]):
        for font in listed(holder, "/Font"):
            if "/Widths" in font and isinstance(widths := font["/Widths"], list):
                del widths[256:]
        holders += (forms := listed(holder, "/XObject"))
        seen.update(map(id, forms))


def _attached_manifests(reader: "PdfReader") -> Iterator[str]:
    budget = limits.Budget(limits.MANIFEST_BYTES)
    for attachment in reader.attachment_list:
        if is_manifest_name(attachment.name) or attachment.subtype == "/application/aicpm+json":
            content = attachment.content
            budget.spend(len(content))
            yield decode(content).text
