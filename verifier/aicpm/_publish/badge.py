"""Puts the embed on a built site: its files, a trust store, and a tag on each signed page."""

import json
import os
from collections.abc import Iterable
from html import escape
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path

from aicpm._core.errors import InputError
from aicpm._core.names import as_host
from aicpm._core.strict_json import Json
from aicpm._core.trust import EMPTY_STORE
from aicpm._native.files import naming, read_trust, write_if_changed
from aicpm._publish.insertions import insert
from aicpm._publish.mark_html import HtmlMarker
from aicpm._publish.records import ChunkRecord
from aicpm._readers.html import parse_html
from aicpm._trust_store import edits as trust_edits

FOLDER = "aicpm"
_SCRIPT = "aicpm.js"
_TRUST = "trust.json"


class NotInstalledError(InputError):
    pass


class Badge:
    """`known` is the publisher's trust store. `base_url` is where the site's folder is served."""

    def __init__(
        self, site: str, known: Json, base_url: str | None, *, is_precompressed: bool = True
    ) -> None:
        try:
            self._files = files("aicpm_embed") / "files"
        except ModuleNotFoundError:
            raise NotInstalledError(
                "the badge's files are not installed: in aicpm's source folder, run "
                "scripts/release --no-pyodide-lock && pip install dist/release/*.whl"
            ) from None
        if base_url is not None and not base_url.startswith(("/", "http://", "https://")):
            raise InputError(f"the base URL must begin with / or https://, unlike {base_url!r}")
        self.folder, self._known, self._base_url = Path(site, FOLDER), known, base_url
        self._is_precompressed = is_precompressed
        self.trust_path = self.folder / _TRUST
        self._store = read_trust(self.trust_path if self.trust_path.exists() else EMPTY_STORE)
        self.unconfirmed: list[str] = []
        """The providers whose keys were taken from their records alone."""

    def with_tag(self, source: str, page: str, *, index: str | None = None) -> str:
        """With an `index` of signed pages, the embed follows the reader from page to page."""
        tree = parse_html(source)
        for own in tree.css("script[src]"):
            if (own.attributes["src"] or "").partition("?")[0].rpartition("/")[2] == _SCRIPT:
                if index and "data-pages" not in own.attributes:
                    raise InputError(f'its own tag for {_SCRIPT} needs data-pages="{index}"')
                return source
        if self._base_url is not None:
            folder = f"{self._base_url.rstrip('/')}/{FOLDER}"
        elif tree.css_first("base[href]"):
            raise InputError("its <base> element moves relative addresses; pass --base-url")
        else:
            folder = Path(os.path.relpath(self.folder, Path(page).parent)).as_posix()
        script, trust = (escape(f"{folder}/{name}") for name in (_SCRIPT, _TRUST))
        pages = f' data-pages="{index}"' if index else ""
        tag = f'<script type="module" src="{script}" data-trust="{trust}"{pages}></script>'
        ascii_tag = tag.encode("ascii", "xmlcharrefreplace").decode()  # for a page of any encoding
        return insert(source, [HtmlMarker.manifest_insertion(source, ascii_tag)])

    def install(self, records: Iterable[ChunkRecord]) -> None:
        _copy(self._files, self.folder, () if self._is_precompressed else (".br", ".gz"))
        keys = {tuple(record.to_dict()["provider"].items()) for record in records}
        for provider in map(dict, sorted(keys)):
            source = json.dumps({"version": 1, "providers": self._entries_for(provider)})
            self._store = trust_edits.apply(self._store, {"action": "merge", "source": source})
        write_if_changed(self.trust_path, f"{json.dumps(self._store, indent=2)}\n".encode())

    def _entries_for(self, provider: Json) -> list[Json]:
        """What the publisher knows of a provider, revocations too, outranks a record's word."""
        name = provider["provider_id"]
        owners = self._known.get("providers", [])
        if known := [owner for owner in owners if as_host(owner["provider_id"]) == as_host(name)]:
            return known
        if name not in self.unconfirmed:
            self.unconfirmed.append(name)
        key = {"key_id": provider["key_id"], "key": provider["public_key_b64u"]}
        return [{"provider_id": name, "keys": [key]}]


def _copy(source: Traversable, target: Path, left_out: tuple[str, ...]) -> None:
    with naming(target):
        target.mkdir(exist_ok=True)
    for entry in source.iterdir():
        if entry.is_dir():
            _copy(entry, target / entry.name, left_out)
        elif entry.name.endswith(left_out):
            with naming(target / entry.name):  # a server would prefer it to the newer file
                (target / entry.name).unlink(missing_ok=True)
        else:
            write_if_changed(target / entry.name, entry.read_bytes())
