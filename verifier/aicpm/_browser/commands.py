"""What JavaScript can ask for. `wire.py` has the types."""

import json
from binascii import a2b_base64
from collections.abc import Callable
from dataclasses import replace
from datetime import UTC, datetime
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from aicpm._browser.results import result_of
from aicpm._core import limits, media_types
from aicpm._core.document import Document
from aicpm._core.errors import InputError
from aicpm._core.report import Report
from aicpm._core.strict_json import Json
from aicpm._core.subject import Blob, Original, Policy, ShownAs, Subject
from aicpm._core.tasks import Task
from aicpm._core.trust import EMPTY_STORE, TrustStore, decode_store, with_lists
from aicpm._pipeline import verify_subject
from aicpm._readers.dom import page_subject, read_dom
from aicpm._sources.aicpm.verify import prepare
from aicpm._sources.discovery import SOURCES

if TYPE_CHECKING:
    from aicpm._browser.wire import Command, Options, Result, Review, Tile, TrustResult
    from aicpm._readers.files import Opened
    from aicpm._sheet.frame import Frame


def verify_page(options: "Options", parts: list[bytes]) -> Task["Result | None"]:
    """In place of its manifests, a page may have the name under which they were prepared.

    The result is None if those are no longer here.
    """
    limits.DOCUMENT_BYTES.check(len(parts[0]))
    page, memory = json.loads(parts[0]), _memory_of(options["session"])
    if isinstance(name := page["manifests"], str):
        if name not in memory.get("prepared", {}):
            return None
        page["manifests"] = memory["prepared"][name]
    subject = replace(page_subject(page), memory=memory)
    if served := page.get("served"):
        subject = replace(
            subject,
            data=a2b_base64(served["data"]),
            served=read_dom(served["reading"]),
            linked_files={url: a2b_base64(data) for url, data in served["linkedFiles"].items()},
        )
    return (yield from _verify(subject, _policy(options), options))


def prepare_page(options: "Options", parts: list[bytes]) -> Task[None]:
    limits.DOCUMENT_BYTES.check(len(parts[0]))
    manifests, fragments, name = json.loads(parts[0])
    memory = _memory_of(options["session"])
    links = [(fragment, 0, 0) for fragment in fragments]
    document = Document(manifests=manifests, signature_links=links)
    yield from prepare(document, memory)
    memory["prepared"] = {name: manifests}


def render_file(options: "Options", parts: list[bytes]) -> Task[Json]:
    """The markup, if any, that JavaScript must parse before it calls `verify_file`."""
    yield from ()
    return {"html": _open_own(options, parts[0]).html}


def verify_file(options: "Options", parts: list[bytes]) -> Task["Result"]:
    from aicpm._browser.recovery import recovery_of
    from aicpm._readers.files import with_detached, with_markup

    data, detached, reading, proof, *originals = parts
    subject = _open_own(options, data).subject
    if address := options.get("original"):
        larger = originals.pop()
        report = yield from verify_subject(_open(options, larger).subject, _policy(options))
        subject = replace(subject, original=Original(address, larger, report))
    if shown := options.get("shownAs"):
        said = shown["disclosure"], shown["tool"], shown["jsonLd"]
        subject = replace(subject, shown_as=ShownAs(shown["page"], shown["addresses"], *said))
    policy = replace(_policy(options), recovery=recovery_of(options, originals))
    subject = replace(subject, url=options.get("url"), headers={"link": options.get("link", "")})
    if reading:
        subject = with_markup(subject, read_dom(json.loads(reading)))
    if options.get("hasProof"):
        subject = replace(subject, proof=proof, stored_manifests=subject.document.manifests)
    subject = with_detached(subject, detached or None, linked={})
    result = yield from _verify(subject, policy, options)
    if options.get("illustrate"):
        from aicpm._browser.sheet import illustrate

        yield from illustrate(result, subject, options)
    return {**result, "text": subject.document.text}


def unreadable_tile(options: "Options", parts: list[bytes]) -> Task["Tile"]:
    from aicpm._browser.sheet import tile_of_unreadable

    yield from ()
    return tile_of_unreadable(options, parts)


def frame_sheet(options: "Options", _: list[bytes]) -> Task["Frame"]:
    from aicpm._browser.sheet import frame

    yield from ()
    return frame(options, replace(_policy(options), online=bool(options.get("ask"))))


def review_records(options: "Options", parts: list[bytes]) -> Task["Review"]:
    from aicpm._browser.records import review

    limits.DOCUMENT_BYTES.check(sum(map(len, parts)))
    return (yield from review(json.loads(parts[0]), json.loads(parts[1]), _policy(options)))


def change_trust(options: "Options", _: list[bytes]) -> Task["TrustResult"]:
    from aicpm._browser.settings import apply_edit

    policy = replace(_policy(options), online=True)
    return (yield from apply_edit(_store(options), dict(options["edit"]), _lists(options), policy))


def expect(options: "Options", parts: list[bytes]) -> Task[str | None]:
    """How a report falls short of what a test expects."""
    from aicpm._display.expectations import BY_NAME

    yield from ()
    expectation = options["expectation"]
    return BY_NAME[expectation["name"]](Report(json.loads(parts[0])), **expectation["terms"])


@lru_cache(maxsize=3)
def _memory_of(session: str) -> Json:
    """The host names each page's session, so a page cannot reach another's memory."""
    return {}


def _open_own(options: "Options", data: bytes) -> "Opened":
    """The call's own file, which is its first part unless JavaScript has lent it."""
    if "lentFile" not in options:
        return _open(options, data)
    from aicpm._browser.large_files import LargeFile, content_of

    file = LargeFile(options["lentFile"])
    return _open(options, *content_of(file, options.get("mediaType"), options.get("name", "")))


def _open(options: "Options", data: bytes, large: Blob | None = None) -> "Opened":
    from aicpm._messages import input as say
    from aicpm._readers.files import Opened, open_file, without_text
    from aicpm._readers.formats import candidate_types

    media_type = candidate_types(data, options.get("mediaType"), options.get("name", ""))[0]
    limits.BROWSER_MEDIA.check(len(data))
    if media_type == media_types.FEED:
        raise InputError(say.FEED_IN_BROWSER)
    if media_type == media_types.PDF:
        return Opened(without_text(Subject(media_type, data=data, media=data), say.PDF_IN_BROWSER))
    return open_file(data, media_type, options.get("encoding"), large=large)


def _store(options: "Options") -> Json:
    text = options.get("trust")
    return dict(EMPTY_STORE) if text is None else decode_store(text)


def _lists(options: "Options") -> Json:
    return decode_store(options.get("lists") or "{}")


def _policy(options: "Options") -> Policy:
    trust = TrustStore(with_lists(_store(options), _lists(options)))
    now = datetime.fromtimestamp(options["now"] / 1000, UTC)
    return Policy(now, trust, shows_place=bool(options.get("showsPlace")))


def _verify(subject: Subject, policy: Policy, options: "Options") -> Task["Result"]:
    replies = options.get("replies", {})
    may_ask = policy.recovery.esplora or policy.recovery.resolver
    if may_ask or any(may_hold(subject) for may_hold in SOURCES.values()):
        from aicpm._browser.consent import verify_with_consent

        task = verify_with_consent(subject, policy, options.get("ask", []), replies)
    else:
        task = verify_subject(subject, policy)
    report = yield from task

    result = result_of(report, subject, with_transcript=bool(options.get("transcript")))
    result["replies"] = replies
    if options.get("copyable"):
        from aicpm._browser.records import copyable_in

        result["copyable"] = copyable_in(report, subject, with_links=options["copyable"] == "links")
    return result


COMMANDS: dict["Command", Callable[["Options", list[bytes]], Task[Any]]] = {
    "preparePage": prepare_page,
    "verifyPage": verify_page,
    "renderFile": render_file,
    "verifyFile": verify_file,
    "reviewRecords": review_records,
    "changeTrust": change_trust,
    "expect": expect,
    "unreadableTile": unreadable_tile,
    "frameSheet": frame_sheet,
}
