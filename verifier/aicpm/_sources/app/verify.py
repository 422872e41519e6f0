"""Finds APP metadata, checks it locally and, if allowed, asks its server."""

from itertools import islice
from typing import Any

from aicpm._core import limits, links, media_types, strict_json
from aicpm._core.addresses import host_of
from aicpm._core.errors import InputError
from aicpm._core.http import describe as describe_reply
from aicpm._core.http import fetch
from aicpm._core.report import Finding
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import NOT_ASKED, HttpFailure, HttpRequest, Task
from aicpm._sources.app import lookups
from aicpm._sources.app.finding import Checks, assess, describe, to_finding
from aicpm._sources.app.hashing import Content, hashes_of
from aicpm._sources.app.metadata import KEY, UUID, from_headers, problems_in, stated_hash

__all__ = ["assess", "describe", "verify"]

_RELATION = "ai-provenance"
_MOST_PROBLEMS = 20


def verify(subject: Subject, policy: Policy) -> Task[Finding | None]:
    checks = Checks()
    found = yield from _find(subject, policy, checks)
    if checks.found_in is None:
        return None
    if checks.link_result in (None, "found") or checks.found_in == "headers":
        checks.problems = list(islice(problems_in(found), _MOST_PROBLEMS))
    checks.metadata = metadata = found if isinstance(found, dict) else {}

    content = _content(subject, is_metadata_file=checks.found_in == "file")
    content_hash = _check_hash(metadata, content, checks)

    uri, generation_id = metadata.get("verification_uri"), metadata.get("generation_id")
    if isinstance(uri, str) and host_of(uri):
        server = lookups.Server(uri)
        if isinstance(generation_id, str) and UUID.fullmatch(generation_id):
            checks.lookup = yield from lookups.look_up(server, generation_id, metadata, policy)
        if content and content_hash:
            checks.match = yield from lookups.match(
                server, content_hash, content.media_type, policy
            )
    return to_finding(checks)


def _find(subject: Subject, policy: Policy, checks: Checks) -> Task[Any]:
    """The fullest form wins: the content's own, then the linked file, then the headers."""
    value = strict_json.parse(subject.source) if subject.media_type == media_types.JSON else None
    if isinstance(value, dict) and KEY in value:
        checks.found_in = "json"
        return value[KEY]
    if isinstance(value, dict) and value.keys() >= {"app_version", "generation_id"}:
        checks.found_in = "file"
        return value

    in_headers = from_headers(subject.headers)
    checks.found_in = "headers" if in_headers else None
    if addresses := [*links.in_header(subject, _RELATION), *subject.document.linked(_RELATION)]:
        linked = yield from _follow(subject, addresses[0], policy, checks)
        if linked is not None or not in_headers:
            checks.found_in = "link"
            return linked
    return in_headers


def _follow(subject: Subject, address: str, policy: Policy, checks: Checks) -> Task[Json | None]:
    data = subject.linked_files.get(address)
    if data is None:
        url = links.absolute(subject, address)
        reply = yield from fetch(HttpRequest(url, headers=lookups.ACCEPT), policy)
        checks.link_host = host_of(url)
        if isinstance(reply, HttpFailure) or reply.status != 200:
            checks.link_result = "not_asked" if reply == NOT_ASKED else "could_not_ask"
            checks.link_error = None if reply == NOT_ASKED else describe_reply(reply)
            return None
        data, checks.link_host = reply.body, host_of(reply.url)
    try:
        metadata = strict_json.parse_object(data)
    except InputError as error:
        checks.link_result, checks.link_error = "could_not_ask", f"the linked file is {error}"
        return None
    checks.link_result = "found"
    return metadata


def _content(subject: Subject, *, is_metadata_file: bool) -> Content | None:
    if not is_metadata_file:
        content = subject.media if subject.data is None else subject.data
        if content is None or (subject.data is None and len(content) > limits.DOCUMENT_BYTES.most):
            return None
        return Content(content[:], subject.media_type)
    return None if subject.content is None else content_of(subject.content)


def content_of(data: bytes) -> Content:
    """For content that comes with no type."""
    is_json = data.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xff\xfe \t\r\n")[:1] in (b"{", b"[")
    return Content(data, media_types.JSON if is_json else media_types.TEXT)


def _check_hash(metadata: Json, content: Content | None, checks: Checks) -> str | None:
    """Returns the hash that the content does have, for Level 2."""
    stated = stated_hash(metadata)
    if content is None:
        checks.content_hash = "no_content" if stated else "absent"
        return None
    hashes = hashes_of(content, stated.partition(":")[0] if stated else "sha256")
    checks.spelling = next((name for name, digest in hashes.items() if digest == stated), None)
    checks.content_hash = "absent" if not stated else "match" if checks.spelling else "mismatch"
    return stated if checks.spelling else next(iter(hashes.values()))
