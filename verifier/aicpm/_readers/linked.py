"""Adds the manifests that a page names with `<link rel="aicpm-manifest">`."""

from collections.abc import Mapping
from dataclasses import replace

from aicpm._core import limits
from aicpm._core.document import Document
from aicpm._messages import passage as say

RELATION = "aicpm-manifest"

Linked = Mapping[str, Mapping[str, str]]
"""For each address that was tried, its `text` or the `failure`."""

_NOT_TRIED = {"failure": "it was not given with the document"}


def addresses_in(document: Document) -> list[str]:
    addresses = list(dict.fromkeys(document.linked(RELATION)))
    limits.MANIFEST_LINKS.check(len(addresses))
    return addresses


def with_linked(document: Document, linked: Linked) -> Document:
    outcomes = {address: linked.get(address, _NOT_TRIED) for address in addresses_in(document)}
    if not outcomes:
        return document
    texts = [outcome["text"] for outcome in outcomes.values() if "text" in outcome]
    unread = [
        say.unread_manifest(address=repr(address[:200]), cause=outcome["failure"].rstrip("."))
        for address, outcome in outcomes.items()
        if "text" not in outcome
    ]
    return replace(document, manifests=[*document.manifests, *texts], unread_manifests=unread)
