"""Unstructured text, which carries its store in invisible variation selectors (A.8)."""

import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple
from unicodedata import normalize

from aicpm._core import limits
from aicpm._core.canonical import canonicalize, check_combining_runs
from aicpm._core.document import LINE_BREAK, NEWLINE, Document
from aicpm._core.offsets import Span
from aicpm._sources.c2pa.bindings import DATA_MISMATCH, Binding
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.outcomes import ChangedError, FailureError
from aicpm._sources.discovery import C2PA_TEXT_START

_WRAPPER = re.compile(f"{C2PA_TEXT_START}[\ufe00-\ufe0f\U000e0100-\U000e01ef]*+")
_TO_BYTES = {0xFE00 + n: n for n in range(16)} | {0xE0100 + n: 16 + n for n in range(240)}
_HEADER_BYTES = 13  # the magic, the version and the length
_BREAKS = re.compile(f"[ \t{NEWLINE}{LINE_BREAK}\n]++")


class _Wrapper(NamedTuple):
    start: int
    end: int
    carrier: Carrier


def in_text_file(source: str, document: Document) -> Carrier:
    """The whole file is the signed text (15.12.1.3)."""
    wrappers = list(_wrappers(source))
    carrier = next((w.carrier for w in wrappers if w.carrier.stores), wrappers[0].carrier)
    own = next(wrapper for wrapper in wrappers if wrapper.carrier is carrier)
    carrier.check = partial(_check_file, source, own)
    carrier.ranges = [(0, len(document.canonical.text))]
    return carrier


def in_page(document: Document) -> Iterator[Carrier]:
    """Each wrapper ends, or lies within, one signed passage among other text."""
    previous_end = 0
    for wrapper in _wrappers(document.text):
        # Until the passage is found, the wrapper's block stands for it.
        before = document.text[previous_end : wrapper.start].rstrip()
        start = previous_end + before.rfind("\n") + 1
        guess = document.canonical.from_source((start, wrapper.start))
        wrapper.carrier.ranges = [guess] if guess[0] < guess[1] else []
        wrapper.carrier.check = partial(_check_passage, document, previous_end, wrapper)
        previous_end = wrapper.end
        yield wrapper.carrier


def has_wrapper(text: str) -> bool:
    return C2PA_TEXT_START in text


def _wrappers(text: str) -> Iterator[_Wrapper]:
    for number, match in enumerate(_WRAPPER.finditer(text), 1):
        limits.C2PA_PASSAGES.check(number)
        data = match[0][1:].translate(_TO_BYTES).encode("latin-1")
        length = int.from_bytes(data[9:_HEADER_BYTES])
        store = data[_HEADER_BYTES : _HEADER_BYTES + length]
        if len(data) < _HEADER_BYTES or data[8] != 1 or len(store) < length:
            problem = FailureError(
                "manifest.text.corruptedWrapper", "it is cut short or of another version"
            )
            yield _Wrapper(*match.span(), Carrier("text", problem=problem))
        else:
            yield _Wrapper(*match.span(), Carrier("text", [store]))


def _check_file(source: str, wrapper: _Wrapper, binding: Binding, _: Carrier) -> None:
    before, after = source[: wrapper.start], source[wrapper.end :]
    start = len(before.encode())
    place = start, start + len(source[wrapper.start : wrapper.end].encode())
    is_in_place = _exclusion(binding) == place or binding.was_updated
    matches = binding.matches([_signed_form(before + after)])
    if matches and is_in_place:
        return
    if matches:
        raise FailureError(
            DATA_MISMATCH, "the wrapper has moved, as when an editor decomposes accents"
        )
    if after and binding.matches([_signed_form(before)]):
        raise ChangedError(
            DATA_MISMATCH, "the signed text is intact, but something was added after it"
        )
    raise ChangedError(DATA_MISMATCH)


def _check_passage(
    document: Document, earliest: int, wrapper: _Wrapper, binding: Binding, carrier: Carrier
) -> None:
    """The exclusion's offset is the length of the text before the wrapper."""
    length, text = _exclusion(binding)[0], document.text
    window = text[max(earliest, wrapper.start - 4 * length - 1_000) : wrapper.start]
    block_end = text.find("\n", wrapper.end)
    rest = text[wrapper.end : block_end if block_end >= 0 else len(text)].partition("\ufeff")[0]
    binding.work.charge(32 * (len(window) + len(rest)))

    for spelling in _spellings(window):
        encoded = _signed_form(spelling)
        before = encoded[max(len(encoded) - length, 0) :].decode(errors="ignore")
        for after in dict.fromkeys(
            ("", rest.replace(NEWLINE, "\n"), rest.rstrip().replace(NEWLINE, "\n"))
        ):
            if binding.matches([_signed_form(before + after)]) and _place(
                document, wrapper, before, after, carrier
            ):
                return
    raise ChangedError(DATA_MISMATCH)


def _exclusion(binding: Binding) -> Span:
    exclusions = binding.exclusions()
    if len(exclusions) != 1:
        raise FailureError("assertion.dataHash.malformed", "the wrapper is not the one exclusion")
    return exclusions[0]


def _place(
    document: Document, wrapper: _Wrapper, before: str, after: str, carrier: Carrier
) -> bool:
    """Whether the signed text reads as the page does there. If so, that is its range."""
    shown, canonical = canonicalize(before + after), document.canonical
    edge = canonical.from_source((0, wrapper.end + len(after)))[1]
    if not shown or not canonical.text.endswith(shown, 0, edge):
        return False
    carrier.ranges = [(edge - len(shown), edge)]
    return True


def _spellings(text: str) -> list[str]:
    """Markup replaces a text's line feeds with paragraphs and breaks. Try each usual way back."""

    def spell(match: re.Match[str], paragraph: str | None) -> str:
        run = match[0]
        literal = run.replace("\n", "").replace(LINE_BREAK, "").replace(NEWLINE, "\n")
        if paragraph is None or len(literal) == len(run):
            return literal
        return paragraph if "\n" in run else "\n" * run.count(LINE_BREAK)

    ways = (None, "\n\n", "\n")
    return list(dict.fromkeys(_BREAKS.sub(partial(spell, paragraph=way), text) for way in ways))


def _signed_form(text: str) -> bytes:
    check_combining_runs(text)
    return normalize("NFC", text).encode()
