"""Writes the dated copies of C2PA's trust lists that a build packs. They are never committed."""

import json
import os
import sys
from datetime import UTC, datetime
from pathlib import Path

from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.trust import ANCHORS, EMPTY_STORE, OFFICIAL_LISTS, TrustStore
from aicpm._native.driver import run
from aicpm._native.files import naming, read_file, read_trust, write_file
from aicpm._native.inputs import is_url
from aicpm._trust_store.c2pa_lists import LISTS, download_lists
from aicpm._trust_store.edits import apply
from tools import ROOT

NAME = "c2pa-lists.json"
PACKED = ROOT / "build" / NAME

_ATTRIBUTION = (
    "The C2PA Trust List and C2PA TSA Trust List are by the Coalition for Content Provenance and "
    "Authenticity, from github.com/c2pa-org/conformance-public, under CC BY 4.0 "
    "(creativecommons.org/licenses/by/4.0). The legacy lists are by the Content Authenticity "
    "Initiative, from github.com/contentauth/verify-site, under Apache-2.0. "
    "The Origin Verified News Publishers List is by the IPTC, from trust.iptc.org. "
    "The certificates are unchanged, and were converted from PEM to JSON."
)


def lists_from(source: str) -> Json:
    """`source` is a folder or a URL with the lists' files, or the copies of an earlier build."""
    if Path(source).is_file():
        return read_trust(source)
    moment = datetime.now(UTC)
    if is_url(source):
        edit, failures = run(download_lists(source, Policy(moment, TrustStore(), online=True)))
    else:
        edit, failures, moment = _read_folder(Path(source))
    if OFFICIAL_LISTS in failures:
        raise InputError(failures[OFFICIAL_LISTS])
    for failure in failures.values():
        print(failure, file=sys.stderr)
    return _dated(edit, moment)


def _read_folder(folder: Path) -> tuple[Json, dict[str, str], datetime]:
    """As a download gives them, and with the date of the oldest file."""
    entries, failures, oldest = [], {}, datetime.now(UTC)
    for listed in LISTS:
        for name in listed.files:
            if not (path := folder / name).exists():
                failures[listed.code] = f"{path} is missing, so {listed.title} cannot be packed."
                continue
            pem = read_file(path)
            with naming(path):
                entries += listed.entries(name, pem)
            oldest = min(oldest, datetime.fromtimestamp(path.stat().st_mtime, UTC))
    return {"action": "anchors", "entries": entries}, failures, oldest


def packed() -> Json:
    """What the last build packed, if anything."""
    lists = read_trust(PACKED if PACKED.exists() else None)
    return lists if lists.get(ANCHORS) else {}


def _dated(edit: Json, moment: datetime) -> Json:
    about = {"copied_on": moment.date().isoformat(), "attribution": _ATTRIBUTION}
    return apply({"version": 1, **about}, edit)


def main(target: Path = PACKED) -> None:
    in_archive = ROOT / NAME  # a source archive has its release's copies
    source = os.environ.get("AICPM_C2PA_LISTS") or (in_archive.exists() and str(in_archive))
    try:
        lists = lists_from(source) if source else dict(EMPTY_STORE)
    except InputError as error:
        sys.exit(f"AICPM_C2PA_LISTS: {error}")
    write_file(target, json.dumps(lists).encode())
    print(
        f"Packing the C2PA trust lists of {lists.get('copied_on')}."
        if source
        else "No C2PA trust lists are packed, so users must download them. See AICPM_C2PA_LISTS "
        "in docs/releasing.md.",
        file=sys.stderr,
    )


if __name__ == "__main__":
    main()
