"""From an input and the user's options to a report."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, field, replace
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple, TypeVar

from aicpm._core import media_types
from aicpm._core.errors import InputError
from aicpm._core.report import Report, with_warning
from aicpm._core.sections import Notice
from aicpm._core.status import precedence_of
from aicpm._core.subject import Cache, Policy, RecoveryOptions, StreamSegment, Subject
from aicpm._core.trust import TrustStore
from aicpm._messages import input as say
from aicpm._native import collector
from aicpm._native.driver import run
from aicpm._native.files import naming
from aicpm._native.inputs import Input, files_linked_from
from aicpm._native.linked import load_linked
from aicpm._native.lookups import invoance_url
from aicpm._pipeline import verify_subject
from aicpm._readers.charset import charset_parameter
from aicpm._readers.files import open_file, with_detached, with_markup
from aicpm._readers.formats import EXTENSIONS, candidate_types, extension_of
from aicpm._readers.linked import RELATION, addresses_in
from aicpm._readers.list_markers import without_printed_markers

_Result = TypeVar("_Result")


@dataclass(frozen=True)
class Options:
    """Plain data, so that it can be sent to another process or machine."""

    trust: TrustStore
    now: datetime | None = None
    media_type: str | None = None
    encoding: str | None = None
    manifest: bytes | None = None
    render: bool = False
    online: bool = False
    allow_private: bool = False
    allow_http: bool = False
    require_revocation: bool = False
    shows_place: bool = False
    content: bytes | None = None
    proof: bytes | None = None
    segments: Iterable[StreamSegment] = ()
    recovery: RecoveryOptions = field(default_factory=RecoveryOptions)
    cache: Cache | None = None
    logins: Mapping[str, str] = field(default_factory=dict, repr=False)
    threads: int = 1
    """For signatures. A batch keeps to one, since it has the cores already."""
    sites: tuple[Path, ...] = ()
    """The folders that the user named. Each is the origin of the pages in it."""

    def policy(self) -> Policy:
        if self.now and self.now.tzinfo is None:
            raise InputError("the time of checking has no time zone")
        return Policy(
            self.now or datetime.now(UTC),
            self.trust,
            online=self.online,
            allow_private=self.allow_private,
            allow_http=self.allow_http,
            require_revocation=self.require_revocation,
            shows_place=self.shows_place,
            cache={} if self.cache is None else self.cache,
            logins=self.logins,
            invoance_url=invoance_url() if self.online else None,
            recovery=self.recovery,
        )


class Checked(NamedTuple):
    report: Report
    subject: Subject
    items: Sequence["Checked"] = ()
    """A feed's items. Its own report is then that of the item which fares worst."""

    def warned(self, notice: Notice) -> "Checked":
        """In a feed, its first item carries the warning too."""
        items = [*(item.warned(notice) for item in self.items[:1]), *self.items[1:]]
        return Checked(with_warning(self.report, notice), self.subject, items)

    def named(self, name: str) -> list[tuple[str, "Checked"]]:
        """Each document that was checked, under the name to report it by."""
        return [(f"{name}#{n}", item) for n, item in enumerate(self.items, 1)] or [(name, self)]


def check(source: Input, options: Options) -> Checked:
    return check_for(lambda checked: checked, source, options)


def check_for(result: Callable[[Checked], _Result], source: Input, options: Options) -> _Result:
    """What `result` does not keep is freed before the garbage collector gets to see it."""
    types = candidate_types(source.data, options.media_type or source.media_type, source.name)
    # The parsers of other formats do leave cycles, and a server may keep us waiting.
    may_pause = types[0] in media_types.TEXTUAL and not options.online
    with collector.paused() if may_pause else nullcontext():
        return result(_check(source, types, options))


def _check(source: Input, types: list[str], options: Options) -> Checked:
    """Where nothing labels a text, a reading under which more hashes match is the right one."""
    first, *others = types
    if options.segments:
        return _check_stream(source, first, options)
    if first == media_types.FEED:
        return _check_feed(source, options)
    may_skim = not _searches_text(source, options)
    best = check_subject(read_subject(source, first, options, may_skim=may_skim), options)
    if first == media_types.PDF and _mismatches(best):
        best = min(best, _without_markers(best, options), key=_mismatches)
    for media_type in others:
        if _mismatches(best) == 0:
            break
        subject = read_subject(source, media_type, options)
        message = say.guessed_format(media_type=media_type)
        guessed = replace(subject, warnings=[Notice(code="guessed_format", message=message)])
        other = check_subject(guessed, options)
        if other.report.chunks and _mismatches(other) < _mismatches(best):
            best = other
    return best


def check_subject(subject: Subject, options: Options) -> Checked:
    return Checked(run(verify_subject(subject, options.policy()), options.threads), subject)


def read_subject(
    source: Input, media_type: str, options: Options, *, may_skim: bool = False
) -> Subject:
    encoding = options.encoding or source.encoding or charset_parameter(options.media_type or "")
    subject, html = open_file(
        source.data, media_type, encoding, large=source.large, may_skim=may_skim
    )
    if html is not None:
        from aicpm._readers.html import parse_html, read_with_copies

        subject = with_markup(subject, read_with_copies(parse_html(html)))
    named = EXTENSIONS.get(extension_of(source.name), media_type)
    if media_type == media_types.HTML and media_types.family_of(named) != "other":
        notice = Notice(code="unexpected_format", message=say.unexpected_format(media_type=named))
        subject = replace(subject, warnings=[*subject.warnings, notice])
    document = subject.document
    addresses = [address for relation, address in document.links if relation != RELATION]
    subject = replace(
        subject,
        url=source.url,
        headers=source.headers,
        sidecar=source.sidecar,
        linked_files=files_linked_from(source.folder, addresses) if source.folder else {},
        content=options.content,
        proof=source.proof if options.proof is None else options.proof,
        stored_manifests=document.manifests,
    )
    return with_manifests(subject, source, options)


def with_manifests(subject: Subject, source: Input, options: Options) -> Subject:
    detached = source.manifest if options.manifest is None else options.manifest
    addresses = addresses_in(subject.document)
    linked = load_linked(addresses, source, options.sites, options.policy()) if addresses else {}
    return with_detached(subject, detached, linked)


def _check_stream(source: Input, media_type: str, options: Options) -> Checked:
    if media_type not in (media_types.MP4, media_types.M4A):
        raise InputError("segments were given, but this is not an MP4 initialisation segment")
    subject = replace(read_subject(source, media_type, options), segments=options.segments)
    checked = check_subject(subject, options)
    unread = Notice(code="stream_segment", message=say.SEGMENTS_UNREAD)
    return checked if checked.report.c2pa else checked.warned(unread)


def _check_feed(source: Input, options: Options) -> Checked:
    from aicpm._readers.feeds import items_of

    encoding = options.encoding or source.encoding or charset_parameter(options.media_type or "")
    as_html = replace(options, media_type=media_types.HTML, encoding="utf-8")
    items = []
    for number, html in enumerate(items_of(source.data, encoding), 1):
        with naming(f"item {number}"):
            items.append(check(Input(html.encode(), manifest=source.manifest), as_html))
    if not items:
        raise InputError("the feed has no items")
    worst = min(items, key=lambda item: precedence_of(item.report.status))
    message = say.feed(count=len(items), number=str(items.index(worst) + 1))
    report = with_warning(worst.report, Notice(code="feed", message=message))
    return Checked(report, worst.subject, items)


def _searches_text(source: Input, options: Options) -> bool:
    """For the passages of a detached manifest, for a watermark, or by its fingerprint."""
    recovery = options.recovery
    has_manifest = source.manifest is not None or options.manifest is not None
    can_trace = recovery.catalogue or recovery.resolver or options.trust.watermark_keys
    return has_manifest or bool(can_trace)


def _without_markers(printed: Checked, options: Options) -> Checked:
    """A PDF cannot tell a list's own numbers from those that were typed, and so signed."""
    document = without_printed_markers(printed.subject.document)
    return (
        check_subject(replace(printed.subject, document=document), options) if document else printed
    )


def _mismatches(checked: Checked) -> int:
    chunks = checked.report.chunks
    return sum(chunk.state == "edited" or not chunk.ranges for chunk in chunks)
