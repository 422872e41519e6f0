"""Finds a page's pictures, and adds and removes their labels."""

import re
from collections.abc import Iterator, Sequence
from functools import cache, partial
from html import escape
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

from aicpm._core.offsets import Edit, Rewrite
from aicpm._core.sections import Ai
from aicpm._native.pictures import addresses_in
from aicpm._publish.disclosure import live_tags, wording_for
from aicpm._publish.insertions import read_markup
from aicpm._publish.outline import HEADINGS
from aicpm._publish.tags import Tag, tags_in
from aicpm._readers.html import BLOCKS, MARKER

_OURS = "data-aicpm-picture"
_LABEL = "aicpm-picture-label"
_DISCLOSURE = "ai-disclosure"
_VALUES: dict[Ai, str] = {"generated": "ai-autonomous", "edited": "ai-assisted"}
_PARAGRAPH_ENDS = {f"/{name}" for name in ("p", *HEADINGS)}


class Picture(NamedTuple):
    tag: Tag
    addresses: list[str]
    link: str | None
    disclosure: str
    """The publisher's own, on it or on its `<picture>` or `<figure>`."""
    label_at: int


Labelled = Sequence[tuple[Picture, Ai]]


def pictures_in(source: str) -> Iterator[Picture]:
    tags = list(live_tags(source))
    around: dict[str, list[Tag]] = {"a": [], "figure": [], "picture": []}
    sources: list[str] = []
    for index, tag in enumerate(tags):
        if tag.name in around:
            around[tag.name].append(tag)
        elif opened := around.get(tag.name[1:] if tag.name[:1] == "/" else ""):
            opened.pop()
        if tag.name == "source" and around["picture"]:
            sources += addresses_in(partial(value_of, tag))
        elif tag.name == "img" or (tag.name == "video" and value_of(tag, "poster")):
            own = addresses_in(partial(value_of, tag))
            addresses = own + sources if tag.name == "img" else [value_of(tag, "poster")]
            holders = tag, *around["picture"][-1:], *reversed(around["figure"])
            stated = next(filter(None, (value_of(one, _DISCLOSURE) for one in holders)), "")
            link = value_of(around["a"][-1], "href") if around["a"] else None
            closing = "/picture" if around["picture"] else "/video" * (tag.name == "video")
            yield Picture(tag, addresses, link, stated.lower(), _label_at(tags, index, closing))
            sources = []


def labelled_in(source: str) -> list[Picture]:
    """By an earlier run."""
    return [own for own in pictures_in(source) if own.tag.get(_OURS)] if _OURS in source else []


def value_of(tag: Tag, name: str) -> str:
    return attribute.value.strip() if (attribute := tag.get(name)) else ""


def _label_at(tags: Sequence[Tag], index: int, closing: str) -> int:
    """After the picture, or after its paragraph if that has words, which may be signed."""
    later = range(index, len(tags) if closing else 0)
    last = next((number for number in later if tags[number].name == closing), index)
    first, after = (_nearest_block(tags, start, step) for start, step in ((index, -1), (last, 1)))
    line = tags[first : index + 1], tags[last : after + 1]
    gaps = (a.source[a.end : b.start] for run in line for a, b in pairwise(run))
    is_in_words = tags[after].name in _PARAGRAPH_ENDS and any(map(str.strip, gaps))
    return tags[after if is_in_words else last].end


def _nearest_block(tags: Sequence[Tag], index: int, step: int) -> int:
    while 0 <= index + step < len(tags) and tags[index].name.lstrip("/") not in BLOCKS:
        index += step
    return index


def with_attributes(source: str, labelled: Labelled) -> str:
    """All that a page gets where a framework owns its elements."""
    return Rewrite(source, _attributes(labelled)).text


def with_labels(source: str, labelled: Labelled) -> str:
    """The style draws each label on its picture, wherever in the page the label stands."""
    if not labelled:
        return source
    ends = {tag.name: tag.start for tag in tags_in(source) if tag.name in ("/head", "/body")}
    language, wording = wording_for(source)

    def written(positions: Sequence[int]) -> str:
        style_at = ends.get("/head", min(positions))
        edits = [(style_at, style_at, _style(len(labelled))), *_attributes(labelled)]
        for number, ((_, ai), at) in enumerate(zip(labelled, positions, strict=True), 1):
            words = escape(wording[ai]).encode("ascii", "xmlcharrefreplace").decode()
            anchor = f"position-anchor:--aicpm-picture-{number}"
            label = f'<span class="{_LABEL}" lang="{language}" style="{anchor}">{words}</span>'
            edits.append((at, at, label))
        return Rewrite(source, sorted(edits, key=lambda edit: edit[0])).text

    beside = written([picture.label_at for picture, _ in labelled])
    if _passages_in(beside) == _passages_in(source):
        return beside
    return written([ends.get("/body", len(source))] * len(labelled))


def without_labels(source: str) -> str:
    return Rewrite(source, _removals(source)).text if _OURS in source else source


def _attributes(labelled: Labelled) -> Iterator[Edit]:
    """An `ai-disclosure` is ours if it directly follows our own attribute."""
    for number, (picture, ai) in enumerate(labelled, 1):
        own = picture.tag.get(_DISCLOSURE)
        at = own.end if own else picture.tag.name_end
        disclosure = "" if own or picture.disclosure else f' {_DISCLOSURE}="{_VALUES[ai]}"'
        yield at, at, f' {_OURS}="{number}"{disclosure}'


def _removals(source: str) -> Iterator[Edit]:
    for tag, following in pairwise(tags_in(f"{source}<!>")):
        if tag.get(f"{_OURS}s") or (tag.name == "span" and value_of(tag, "class") == _LABEL):
            yield tag.start, following.end, ""
        elif mark := tag.get(_OURS):
            stated = tag.get(_DISCLOSURE)
            is_ours = stated and stated.start == mark.end and stated.value in _VALUES.values()
            yield mark.start, stated.end if stated and is_ours else mark.end, ""


def loader_tag(address: str) -> str:
    tag = f'<script type="module" src="{escape(address)}" {_OURS}s></script>'
    return tag.encode("ascii", "xmlcharrefreplace").decode()


def _style(count: int) -> str:
    anchors = (f'[{_OURS}="{n}"]{{anchor-name:--aicpm-picture-{n}}}' for n in range(1, count + 1))
    return f"<style {_OURS}s>{_rules()}{''.join(anchors)}</style>"


@cache
def _rules() -> str:
    rules = (Path(__file__).parent.parent / "picture_label.css").read_text(encoding="utf-8")
    return re.sub(r"\s+", " ", rules)


def _passages_in(source: str) -> dict[str, str]:
    """Each one's text, from its first marker to its last."""
    if MARKER not in source:
        return {}
    document, spans = read_markup(source), dict[str, list[int]]()
    for chunk_id, start, end in document.markers:
        spans.setdefault(chunk_id, []).extend((start, end))
    return {name: document.text[min(span) : max(span)] for name, span in spans.items()}
