"""An earlier state of a site, from its folder or a saved report, to compare with file by file."""

import codecs
import json
import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import chain
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from aicpm._core.errors import InputError
from aicpm._core.losses import Provenance
from aicpm._core.report import REPORT_VERSION, Report
from aicpm._core.resizers import originals_of
from aicpm._native.checking import Checked
from aicpm._native.inputs import documents_in, is_url
from aicpm._readers.formats import is_picture_name

_FEED_ITEM = re.compile(r"#\d+$")
_AS_IS = "/?&=%,:"
_UNNAMED = ""
"""The report of a single input does not name it."""
_NOT_A_REPORT = "it is neither a folder nor a report that `aicpm verify --json` wrote"


class Baseline:
    def __init__(self, earlier: Mapping[str, Provenance], inputs: Sequence[str]) -> None:
        """`earlier` is by relative name."""
        self._earlier = earlier
        self._roots = _roots_of(inputs)
        self._first_input = inputs[0]
        self._pictures = {
            _stem(name): name
            for name, had in earlier.items()
            if is_picture_name(name) and had.ladders
        }
        self.compared: set[str] = set()

    def earlier_of(self, name: str) -> Provenance | None:
        own = relative_name(name, self._roots)
        sources = (
            unquote(found).lstrip("/")
            for found in originals_of(f"/{quote(own, _AS_IS, errors='replace')}")
        )
        pictures = (self._pictures.get(_stem(n)) for n in (own, *sources) if is_picture_name(n))
        for match in own, *pictures, _UNNAMED if name == self._first_input else None:
            if match is not None and match in self._earlier:
                self.compared.add(match)
                return self._earlier[match]
        return None

    def gone(self) -> list[str]:
        """Those that had provenance, and that no input was compared with."""
        return [n for n, had in self._earlier.items() if had.ladders and n not in self.compared]


def provenance_of(checked: Checked) -> Provenance:
    if checked.items:
        return Provenance.of_feed(Provenance.of(item.report) for item in checked.items)
    return Provenance.of(checked.report)


def relative_name(name: str, roots: Iterable[Path]) -> str:
    """The same for a built file and for the address at which it is served, on any host."""
    if is_url(name):
        url = urlsplit(name)
        relative = unquote(url.path.lstrip("/")) + (url.query and f"?{url.query}")
    else:
        path = absolute(name)
        root = next((root for root in roots if root in path.parents), path.parent)
        relative = path.relative_to(root).as_posix()
    return f"/{relative}".removesuffix("/index.html").strip("/") or "/"


def absolute(name: str) -> Path:
    return Path(os.path.abspath(name))  # noqa: PTH100, since a link keeps its own name


def read_saved(name: str, inputs: Sequence[str]) -> dict[str, Provenance]:
    items: dict[str, list[Provenance]] = defaultdict(list)
    saved: dict[str, Provenance] = {}
    try:
        for entry in _entries_in(Path(name)):
            label = entry.get("input", _UNNAMED).replace("\\", "/")
            if entry["status"] == "error" and label:
                continue
            if entry["report_version"] != REPORT_VERSION:
                raise ValueError
            if _FEED_ITEM.search(label):
                items[_FEED_ITEM.sub("", label)].append(Provenance.of(Report(entry)))
            else:
                saved[label] = Provenance.of(Report(entry))
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        raise InputError(_NOT_A_REPORT) from None
    saved |= {feed: Provenance.of_feed(found) for feed, found in items.items()}
    roots = _saved_roots([label for label in saved if label and not is_url(label)], inputs)
    return {label and relative_name(label, roots): had for label, had in saved.items()}


def _entries_in(path: Path) -> Iterator[Any]:
    """JSON Lines, a line at a time, or one report. PowerShell's `>` writes UTF-16."""
    with path.open("rb") as stream:
        is_wide = stream.read(2) in (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    with path.open(encoding="utf-16" if is_wide else "utf-8-sig") as text:
        lines = filter(str.strip, text)
        first = next(lines, "")
        if first.strip() == "{":
            yield json.loads(first + text.read())
        else:
            yield from map(json.loads, chain([first], lines))


def _roots_of(inputs: Iterable[str]) -> list[Path]:
    """Each folder, and the one that holds all the files."""
    paths = [absolute(name) for name in inputs if not is_url(name)]
    parents = [path.parent for path in paths if not path.is_dir()]
    shared = [Path(os.path.commonpath(parents))] if parents else []
    return [*filter(Path.is_dir, paths), *shared]


def _saved_roots(labels: Sequence[str], inputs: Sequence[str]) -> list[Path]:
    """A report does not say which folder was named. It is the one under which most names match."""
    if not labels:
        return []
    shared, own = Path(os.path.commonpath([absolute(n).parent for n in labels])), _roots_of(inputs)
    files = (file for name in inputs if not is_url(name) for file in documents_in(name))
    present = {relative_name(file, own) for file in files}
    choices = [own] if all(set(absolute(n).parents) & set(own) for n in labels) else []
    choices += ([root] for root in (shared, *shared.parents))
    return max(choices, key=lambda roots: len(present & {relative_name(n, roots) for n in labels}))


def _stem(name: str) -> str:
    return name.rpartition(".")[0]
