"""The addresses that a document names for a relation, in its head or in a `Link` header."""

import re
from urllib.parse import urljoin

from aicpm._core.subject import Subject

_LINK = re.compile(r'<([^<>]*)>((?:[^,"<]|"[^"]*")*)')
_RELATION = re.compile(r';\s*rel\s*=\s*(?:"([^"]*)"|([^\s;]+))', re.IGNORECASE)


def in_header(subject: Subject, relation: str) -> list[str]:
    return [
        address
        for address, parameters in _LINK.findall(subject.headers.get("link", ""))
        if (found := _RELATION.search(parameters))
        and relation in (found[1] or found[2] or "").lower().split()
    ]


def absolute(subject: Subject, address: str) -> str:
    try:
        return urljoin(subject.url or "", address)
    except ValueError:
        return address
