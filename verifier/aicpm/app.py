"""APP, the AI Provenance Protocol. Each function asks a server, and returns a report whose `app`
section has the answer. `aicpm.verify` makes the same local checks without asking.
"""

from collections.abc import Mapping

from aicpm._core.errors import InputError
from aicpm._core.report import Report, released
from aicpm._core.trust import TrustStore
from aicpm._native import checking
from aicpm._native.driver import run
from aicpm._native.inputs import Input
from aicpm._native.lookups import report_of
from aicpm._sources.app import lookups
from aicpm._sources.app.finding import Checks, to_finding
from aicpm._sources.app.hashing import hashes_of
from aicpm._sources.app.metadata import UUID
from aicpm._sources.app.verify import content_of

__all__ = ["check", "lookup", "match"]

_ONLINE = checking.Options(TrustStore(), online=True)


def check(
    data: bytes,
    *,
    headers: Mapping[str, str] | None = None,
    url: str | None = None,
    online: bool = True,
    allow_private: bool = False,
) -> Report:
    """Find the metadata in content or its response headers, then ask on both levels."""
    named = {name.lower(): value for name, value in (headers or {}).items()}
    options = checking.Options(TrustStore(), online=online, allow_private=allow_private)
    return released(checking.check(Input.served(data, url, named), options).report)


def lookup(verification_uri: str, generation_id: str) -> Report:
    """Level 1: ask whether a generation took place."""
    if not UUID.fullmatch(generation_id):
        raise InputError("a generation id is a UUID")
    server = lookups.Server(verification_uri, named_by_user=True)
    answer = run(lookups.look_up(server, generation_id, {}, _ONLINE.policy()))
    return report_of(to_finding(Checks("user", lookup=answer)))


def match(verification_uri: str, content: bytes) -> Report:
    """Level 2: ask which generations have the content's hash. Only the hash is sent."""
    server, typed = lookups.Server(verification_uri, named_by_user=True), content_of(content)
    for digest in hashes_of(typed, "sha256").values():
        answer = run(lookups.match(server, digest, typed.media_type, _ONLINE.policy()))
        if answer.result != "not_found":
            break
    return report_of(to_finding(Checks("user", match=answer)))
