"""The two inputs of a verification: what is checked, and on what terms."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol

from aicpm._core.document import Document
from aicpm._core.sections import Notice
from aicpm._core.trust import TEXT_WATERMARK, TrustStore

if TYPE_CHECKING:
    from aicpm._core.report import Report


class Cache(Protocol):
    def get(self, key: str, /) -> bytes | None: ...

    def __setitem__(self, key: str, value: bytes, /) -> None: ...


class Blob(Protocol):
    """Bytes that need not all be in memory."""

    def __len__(self) -> int: ...

    def __getitem__(self, span: slice, /) -> bytes: ...


class StreamSegment(NamedTuple):
    name: str | None
    data: Blob


class Original(NamedTuple):
    """A file of which a picture may be a resized copy."""

    address: str
    data: bytes
    report: "Report"


class ShownAs(NamedTuple):
    """How a page shows a picture, and what it says of it."""

    page: str
    addresses: Sequence[str]
    """Of every size that the page offers, and of the originals that these suggest."""
    disclosure: str = ""
    """The `ai-disclosure` on it, or on its `<picture>` or `<figure>`."""
    tool: str = ""
    json_ld: Sequence[str] = ()


@dataclass(frozen=True)
class Subject:
    media_type: str
    document: Document = field(default_factory=Document)
    data: bytes | None = None
    """The bytes as stored or served. A live page has none unless they were fetched."""
    source: str = ""
    """`data` as text, for the formats that are text."""
    media: Blob | None = None
    """The content of the formats that are not text. A large file has this and no `data`."""
    unread: str | None = None
    """Why its text is not read. That is an error, unless the file has some other provenance."""
    encoding_doubt: str | None = None
    url: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    warnings: Sequence[Notice] = ()
    served: Document | None = None
    """What `data` reads as, where `document` is a live page that may have come to differ."""
    sidecar: bytes | None = None
    """A C2PA manifest store from beside the file."""
    segments: Iterable[StreamSegment] = ()
    """Those of the stream that `media` begins, in the order of playing. They are read once."""
    linked_files: Mapping[str, bytes] = field(default_factory=dict)
    """Files that the document links to and that are at hand without a lookup, by address."""
    content: bytes | None = None
    """The content that a record or metadata file is about."""
    proof: bytes | None = None
    """An OpenTimestamps proof from beside the file."""
    stored_manifests: Sequence[str] = ()
    """The AICPM manifests that stand in `data` itself."""
    original: Original | None = None
    shown_as: ShownAs | None = None
    memory: dict[str, Any] = field(default_factory=dict)
    """What earlier checks of this same live page left for the next. No other page sees it."""
    thumbnails: dict[str, bytes | memoryview] = field(default_factory=dict)
    """A check leaves here the signed thumbnails that its report names, for a screen to show."""

    @property
    def lacks_its_text(self) -> bool:
        is_unread = any(warning.code == "text_not_read" for warning in self.warnings)
        return is_unread and not self.document.text.strip()


BlockHeaders = Mapping[int, tuple[str | None, bytes]]
"""By height: the block's hash in hex, if it was stated, and its header."""


WatermarkDecoder = Callable[[bytes], bytes | str | None]


class Clue(NamedTuple):
    """What an original is found by."""

    kind: str
    """`image` or `text` for an ISCC fingerprint, and otherwise an algorithm's name."""
    value: bytes


class Catalogue(Protocol):
    def near(self, clues: Sequence[Clue]) -> Iterator[tuple[str, Subject]]:
        """By name, at least the signed files that a clue leads to."""


@dataclass(frozen=True)
class RecoveryOptions:
    """What the user names, to confirm anchors and to find originals. No content can add to it."""

    block_headers: BlockHeaders = field(default_factory=dict)
    esplora: str | None = None
    catalogue: Catalogue | None = None
    resolver: str | None = None
    resolver_token: str | None = field(default=None, repr=False)
    watermark_decoders: Mapping[str, WatermarkDecoder] = field(default_factory=dict)


@dataclass(frozen=True)
class Policy:
    now: datetime
    trust: TrustStore
    online: bool = False
    allow_private: bool = False
    allow_http: bool = False
    require_revocation: bool = False
    shows_place: bool = False
    cache: Cache = field(default_factory=dict[str, bytes])
    logins: Mapping[str, str] = field(default_factory=dict, repr=False)
    """By origin, the `Authorization` header that the user gave for it."""
    invoance_url: str | None = None
    recovery: RecoveryOptions = field(default_factory=RecoveryOptions)

    @property
    def readable_watermarks(self) -> set[str]:
        return {
            *self.recovery.watermark_decoders,
            *([TEXT_WATERMARK] if self.trust.watermark_keys else []),
        }
