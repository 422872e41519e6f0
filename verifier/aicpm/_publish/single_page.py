"""For a site whose scripts hydrate or replace its pages: a manifest beside each, and an index.

`web/src/embed/routes.ts` reads the index.
"""

import json
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from html import escape
from itertools import pairwise
from math import ceil
from pathlib import Path
from urllib.parse import quote

from aicpm._core.document import Document
from aicpm._core.offsets import Rewrite
from aicpm._native.files import naming, read_file, write_if_changed
from aicpm._publish.answers import DISTINCTIVE_LENGTH, Entry
from aicpm._publish.insertions import insert
from aicpm._publish.mark_html import HtmlMarker
from aicpm._publish.own_manifests import chunks_in, without_chunks
from aicpm._publish.placement import Place
from aicpm._publish.records import build_manifest, with_hints
from aicpm._publish.superseded import superseded_by
from aicpm._publish.tags import tags_in
from aicpm._readers.charset import decode_surely
from aicpm._sources.aicpm.anchors import write_anchors
from aicpm._sources.aicpm.locate import locate

SUFFIX = ".aicpm.json"
INDEX = "pages.json"

_PAGES_IN_A_PART = 200
_LINK = '<link rel="aicpm-manifest" href="{}" data-aicpm-route>'
_FRAMEWORKS = {
    "Next.js": r"/_next/static/",
    "VitePress": r'__VP_HASH_MAP__|content="VitePress v|/assets/chunks/metadata\.',
    "Docusaurus": r"id=\"?__docusaurus",
    "Material's instant navigation": r'"navigation\.instant"',
    "Turbo": r"@hotwired/turbo|\bturbo(?:links|\.[\w.-]*js)|data-turbo",
    "Nuxt": r"/_nuxt/",
    "SvelteKit": r"data-sveltekit|/_app/immutable/",
    "Gatsby": r"id=\"?___gatsby",
    "Astro's client router": r"astro-view-transitions-enabled",
    "htmx": r"hx-boost",
}


def framework_of(source: str) -> str | None:
    """One that replaces or hydrates pages. What the page's text says does not count."""
    markup = "".join(
        source[tag.start : after.start if tag.name == "script" else tag.end]
        for tag, after in pairwise(tags_in(f"{source}<!>"))
        if tag.name
    )
    return next((name for name, sign in _FRAMEWORKS.items() if re.search(sign, markup)), None)


def write_beside(
    page: str, document: Document, entries: Sequence[Entry], places: Mapping[str, Place]
) -> list[str]:
    """Adds the placed entries to the page's manifest, and returns the ids that they replace."""
    path, base, replaced = Path(page + SUFFIX), None, []
    if path.exists():
        data = read_file(path)
        with naming(path):
            earlier = replace(document, manifests=[decode_surely(data)])
            chunks_in(earlier)
        replaced = superseded_by(entries, places, earlier)
        base = without_chunks(json.loads(earlier.manifests[0]), replaced)
    records = (
        with_hints(entry.record, anchors=write_anchors(places[entry.id].spans, document.canonical))
        for entry in entries
    )
    write_if_changed(path, _compact(build_manifest(records, base=base)))
    return replaced


def drop_outdated(page: str, document: Document, *, is_placed: bool) -> bool:
    """Takes out what an earlier version of the page left. Returns whether it is still signed."""
    path = Path(page + SUFFIX)
    data = read_file(path)
    with naming(path):
        earlier = replace(document, manifests=[decode_surely(data)])
        chunks = chunks_in(earlier)
        locate([chunk for chunk in chunks if chunk.claim], earlier)
    gone = [str(chunk.id) for chunk in chunks if chunk.reason == "text_not_found"]
    remaining = sum(c.claim.length for c in chunks if c.claim and c.id not in gone)
    if gone and not is_placed and remaining < DISTINCTIVE_LENGTH:  # people write "Summary" too
        return False
    if gone:
        write_if_changed(path, _compact(without_chunks(json.loads(earlier.manifests[0]), gone)))
    return True


def without_link(source: str) -> str:
    ours = (t for t in tags_in(source) if t.name == "link" and t.get("data-aicpm-route"))
    return Rewrite(source, ((tag.start, tag.end, "") for tag in ours)).text


def with_link(source: str, page: str) -> str:
    """For whoever loads this page itself, with or without the embed."""
    link = _LINK.format(escape(quote(os.fsencode(Path(page).name + SUFFIX))))
    return (
        source if link in source else insert(source, [HtmlMarker.manifest_insertion(source, link)])
    )


def write_index(folder: Path, labels: Mapping[str, object]) -> None:
    """`labels` has each signed page's name within the site, with its visible label or None."""
    count = ceil(len(labels) / _PAGES_IN_A_PART) or 1
    parts: list[dict[str, object]] = [{} for _ in range(count)]
    for name, label in sorted(labels.items()):
        parts[_part_of(name, count)][name] = label
    for number, pages in enumerate(parts):
        name = f"pages-{number}.json" if number else INDEX
        write_if_changed(folder / name, _compact({"version": 1, "parts": count, "pages": pages}))


def _part_of(name: str, count: int) -> int:
    """By FNV-1a of what all of a page's addresses have in common."""
    route = re.sub(r"/$", "", re.sub(r"(?:(?:^|(?<=/))index)?\.html?$", "", name))
    digest = 0x811C9DC5
    for byte in route.encode(errors="replace"):
        digest = (digest ^ byte) * 0x01000193 & 0xFFFFFFFF
    return digest % count


def _compact(value: object) -> bytes:
    return f"{json.dumps(value, separators=(',', ':'))}\n".encode()
