"""Changes a file in the trust store's format, and shows what changed."""

import json
import sys
from argparse import Namespace
from collections.abc import Sequence
from functools import reduce
from pathlib import Path

from aicpm._cli.terminal import Terminal
from aicpm._core.addresses import host_of
from aicpm._core.strict_json import Json
from aicpm._native.drafts import remove_drafts
from aicpm._native.files import read_trust, write_file
from aicpm._native.home import trust_store_path
from aicpm._native.locks import locked
from aicpm._trust_store import edits as trust_edits
from aicpm._trust_store.edits import TrustEntry

_MOST_ROWS = 20


def store_path(arguments: Namespace) -> Path:
    return Path(arguments.trust) if arguments.trust else trust_store_path()


def change_store(arguments: Namespace, edit: Json) -> int:
    return change_store_at(store_path(arguments), [edit])


def change_store_at(path: Path, edits: Sequence[Json]) -> int:
    with locked(path):
        remove_drafts(path)
        before = read_trust(path if path.exists() else None)
        after = reduce(trust_edits.apply, edits, before)
        write_file(path, f"{json.dumps(after, indent=2)}\n".encode())
    old, new = trust_edits.listing(before), trust_edits.listing(after)
    changed = [row for row in new if row not in old]
    kept = {(row["kind"], row["name"], row["id"]) for row in new}
    removed = sum((row["kind"], row["name"], row["id"]) not in kept for row in old)
    footer = f"Removed {removed} from {path}" if removed > 0 else f"Saved {path}"
    if len(changed) > _MOST_ROWS:
        changed, footer = [], f"Saved {path}, with {len(changed):,} new and {removed:,} removed"
    show_rows(changed, footer)
    return 0


def show_rows(rows: list[TrustEntry], footer: str) -> None:
    out = Terminal(sys.stdout)
    cells = [
        [
            (text, None)
            for text in (
                row["kind"],
                row["name"],
                row["label"] or "-",
                _standing(row),
                row["fingerprint"],
            )
        ]
        for row in rows
    ]
    if cells:
        out.table(("KIND", "NAME", "ID", "STANDING", "FINGERPRINT"), cells)
    out.line((footer, "dim"))


def _standing(row: TrustEntry) -> str:
    bounds = (("from", row["not_before"]), ("until", row["not_after"]))
    window = " ".join(f"{word} {moment}" for word, moment in bounds if moment)
    source = row["source"] and f", by {host_of(row['source'])} on {row['fetched_at']:.10}"
    return "revoked" if row["revoked"] else (window or "trusted") + (source or "")
