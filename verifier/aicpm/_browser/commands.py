"""What JavaScript can ask for. `web/src/python/commands.ts` has the matching types."""

import json
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from typing import TYPE_CHECKING, Any

from aicpm._core import limits, media_types, trust_edits
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.strict_json import Json
from aicpm._core.subject import Policy, Subject
from aicpm._core.tasks import Task
from aicpm._core.trust import EMPTY_STORE, TrustStore
from aicpm._core.verdict import tone_of
from aicpm._pipeline import verify_subject
from aicpm._readers.dom import dom_offsets, read_dom

if TYPE_CHECKING:
    from aicpm._readers.files import Opened


def verify_page(options: Json, parts: list[bytes]) -> Task[Json]:
    limits.DOCUMENT_BYTES.check(len(parts[0]))
    document = read_dom(json.loads(parts[0]))
    report = yield from verify_subject(Subject(media_types.HTML, document), _policy(options))
    return _result(report, document)


def render_file(options: Json, parts: list[bytes]) -> Task[Json]:
    """The markup, if any, that JavaScript must parse before it calls `verify_file`."""
    yield from ()
    return {"html": _open(options, parts[0]).html}


def verify_file(options: Json, parts: list[bytes]) -> Task[Json]:
    data, *reading = parts
    subject = _open(options, data).subject
    if reading:
        subject = replace(subject, document=read_dom(json.loads(reading[0])))
    report = yield from verify_subject(subject, _policy(options))
    return {**_result(report, subject.document), "text": subject.document.text}


def _open(options: Json, data: bytes) -> "Opened":
    from aicpm._readers.files import open_file
    from aicpm._readers.formats import candidate_types

    media_type = candidate_types(data, options.get("mediaType"), options.get("name", ""))[0]
    if media_type == media_types.PDF:
        raise InputError("a PDF cannot be read in the browser; use the aicpm command")
    return open_file(data, media_type, options.get("encoding"))


def change_trust(options: Json, _: list[bytes]) -> Task[Json]:
    """Apply one edit to a store, and list what it then holds."""
    yield from ()
    store = trust_edits.apply(_store(options), options["edit"])
    return {"store": store, "entries": trust_edits.listing(store)}


def _store(options: Json) -> Json:
    text = options.get("trust")
    if text is None:
        return dict(EMPTY_STORE)
    return trust_edits.parse_store(text)


def _policy(options: Json) -> Policy:
    return Policy(datetime.fromtimestamp(options["now"] / 1000, UTC), TrustStore(_store(options)))


def _result(report: Json, document: Document) -> Json:
    to_dom = dom_offsets(document)
    passages = [
        {"state": chunk["state"], "spans": [to_dom(span) for span in chunk["ranges"]]}
        for chunk in report["aicpm"]["chunks"]
    ]
    return {"report": report, "tone": tone_of(report), "passages": passages}


COMMANDS: dict[str, Callable[[Json, list[bytes]], Task[Any]]] = {
    "verifyPage": verify_page,
    "renderFile": render_file,
    "verifyFile": verify_file,
    "changeTrust": change_trust,
}
