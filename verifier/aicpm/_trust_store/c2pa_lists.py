"""The published lists of C2PA signers and their anchors."""

from collections.abc import Sequence
from typing import NamedTuple

from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task
from aicpm._core.trust import ANCHOR_PURPOSES, IPTC, LEGACY_ANCHORS, LEGACY_SIGNERS, OFFICIAL_LISTS
from aicpm._sources.c2pa.anchors import entries_from_pem

_GITHUB = "https://raw.githubusercontent.com"


class TrustList(NamedTuple):
    """Its files are taken together or not at all: without the authorities of their timestamps,
    most signers' certificates would seem to have expired."""

    code: str
    title: str
    folder: str
    files: dict[str, Sequence[str]]
    """Each with the purposes that its certificates serve."""

    def entries(self, name: str, pem: bytes) -> list[Json]:
        marks: Json = {"official": True, "list": self.code}
        if self.code in (LEGACY_ANCHORS, LEGACY_SIGNERS):
            marks["legacy"] = True
        # A list of signers vouches for each of them, and for nobody whom they might certify.
        has_authorities = self.code in (OFFICIAL_LISTS, LEGACY_ANCHORS)
        return [
            entry | marks
            for purpose in self.files[name]
            for entry in entries_from_pem(pem, purpose, with_authorities=has_authorities)
        ]


_LEGACY_FOLDER = f"{_GITHUB}/contentauth/verify-site/main/static/trust"
LISTS = (
    TrustList(
        OFFICIAL_LISTS,
        "C2PA's official lists",
        f"{_GITHUB}/c2pa-org/conformance-public/main/trust-list",
        {"C2PA-TRUST-LIST.pem": ["signer"], "C2PA-TSA-TRUST-LIST.pem": ["timestamp"]},
    ),
    TrustList(
        LEGACY_ANCHORS,
        "the list of older signers",
        _LEGACY_FOLDER,
        {"anchors.pem": ANCHOR_PURPOSES},
    ),
    TrustList(
        LEGACY_SIGNERS,
        "the list of older signers' own certificates",
        _LEGACY_FOLDER,
        {"allowed.pem": ["signer"]},
    ),
    TrustList(
        IPTC,
        "IPTC's list of news publishers",
        "https://trust.iptc.org",
        {"end-entity-list.pem": ["signer"]},
    ),
)


def download_lists(mirror: str | None, policy: Policy) -> Task[tuple[Json, dict[str, str]]]:
    """The edit that adds those that arrived, and a sentence for each other one, by its code."""
    entries, causes, failures = [], [], {}
    for listed in LISTS:
        try:
            entries += yield from _entries(listed, (mirror or listed.folder).rstrip("/"), policy)
        except InputError as error:
            causes.append(error)
            failures[listed.code] = f"Downloaded, but without {listed.title} ({error})"
    if len(failures) == len(LISTS):
        raise causes[0]
    return {"action": "anchors", "entries": entries}, failures


def _entries(listed: TrustList, folder: str, policy: Policy) -> Task[list[Json]]:
    entries = []
    for name in listed.files:
        try:
            entries += listed.entries(name, (yield from _download(f"{folder}/{name}", policy)))
        except InputError as error:
            raise InputError(f"{folder}/{name}: {error}") from None
    return entries


def _download(url: str, policy: Policy) -> Task[bytes]:
    reply = yield from fetch(HttpRequest(url, named_by_user=True), policy)
    if isinstance(reply, HttpFailure) or reply.status != 200:
        raise InputError(describe(reply))
    if url.startswith("https:") and not reply.url.startswith("https:"):
        raise InputError("it redirects to an address without HTTPS")
    return reply.body
