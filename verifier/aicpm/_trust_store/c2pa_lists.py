"""C2PA's published lists of trust anchors."""

from typing import NamedTuple

from aicpm._core.errors import InputError
from aicpm._core.http import describe, fetch
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest, Task
from aicpm._core.trust import ANCHOR_PURPOSES
from aicpm._sources.c2pa.anchors import entries_from_pem

_GITHUB = "https://raw.githubusercontent.com"
_CONFORMANCE = f"{_GITHUB}/c2pa-org/conformance-public/main/trust-list"


class TrustList(NamedTuple):
    folder: str
    name: str
    purposes: tuple[str, ...]
    is_legacy: bool = False

    def entries(self, pem: bytes) -> list[Json]:
        marks = {"official": True, **({"legacy": True} if self.is_legacy else {})}
        return [entry | marks for use in self.purposes for entry in entries_from_pem(pem, use)]


LISTS = (
    TrustList(_CONFORMANCE, "C2PA-TRUST-LIST.pem", ("signer",)),
    TrustList(_CONFORMANCE, "C2PA-TSA-TRUST-LIST.pem", ("timestamp",)),
    # It served before there were official lists, and has the authorities of its timestamps too.
    TrustList(
        f"{_GITHUB}/contentauth/verify-site/main/static/trust", "anchors.pem", ANCHOR_PURPOSES, True
    ),
)


def download_lists(mirror: str | None, policy: Policy) -> Task[tuple[Json, list[str]]]:
    """The edit that adds both official lists, or an error. Only the legacy one may be missing."""
    entries, failures = [], []
    for listed in LISTS:
        url = f"{(mirror or listed.folder).rstrip('/')}/{listed.name}"
        try:
            entries += listed.entries((yield from _download(url, policy)))
        except InputError as error:
            if not listed.is_legacy:
                raise InputError(f"{url}: {error}") from None
            failures.append(f"Downloaded, but without the list of older signers ({url}: {error})")
    return {"action": "anchors", "entries": entries}, failures


def _download(url: str, policy: Policy) -> Task[bytes]:
    reply = yield from fetch(HttpRequest(url, named_by_user=True), policy)
    if isinstance(reply, HttpFailure) or reply.status != 200:
        raise InputError(describe(reply))
    if url.startswith("https:") and not reply.url.startswith("https:"):
        raise InputError("it redirects to an address without HTTPS")
    return reply.body
