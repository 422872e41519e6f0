"""What crosses the bridge. Spans count UTF-16 units of the text as it was read.

Only the type checker and `tools.types` import this, so it adds nothing to a download.
"""

from collections.abc import Sequence
from typing import Literal, NotRequired, TypedDict

from aicpm._core.codes import ChunkState, PassageNote
from aicpm._core.issues import Highlight
from aicpm._core.offsets import Span
from aicpm._core.presentation.layout import FollowUp
from aicpm._core.report import ReportJson
from aicpm._core.strict_json import Json
from aicpm._display.answers import Answer
from aicpm._display.diff_text import DiffPiece
from aicpm._display.exhibits import Exhibit
from aicpm._display.totals import Tally
from aicpm._sheet.previews import Figure
from aicpm._trust_store.edits import TrustEntry

Command = Literal[
    "preparePage", "verifyPage", "renderFile", "verifyFile", "reviewRecords", "changeTrust",
    "expect", "unreadableTile", "frameSheet",
]  # fmt: skip


class Passage(TypedDict):
    """A chunk, or the text that an exhibit is about."""

    highlight: Highlight | None
    spans: list[Span]
    note: NotRequired[PassageNote]
    isClaimed: NotRequired[bool]
    """Its signature fails, so its provider's name is only the page's word."""
    doubted: NotRequired[list[Span]]
    """Set if it may not be shown as signed: the words that raise the doubt."""
    changed: NotRequired[list[Span]]
    diff: NotRequired[list[DiffPiece]]


class Gap(TypedDict):
    """So many unverified characters, and the passages among them."""

    gap: int
    passages: list[int]


class EditedEntry(TypedDict):
    passage: int
    diff: list[DiffPiece]


class Block(TypedDict):
    span: Span
    text: str


class SignedEntry(TypedDict):
    passage: int
    blocks: list[Block]


TranscriptEntry = Gap | EditedEntry | SignedEntry


class CopiedLink(TypedDict):
    label: str
    address: str
    nearAddress: str
    """For a link that other text must part from its passage, such as the rest of a code block."""
    replaces: list[str]
    """The fragments of the links that the page already has for this record."""


class Copyable(TypedDict):
    """An occurrence of a verified passage, with the record that a copy of it carries."""

    passage: int
    id: str
    record: str
    spans: list[Span]
    link: CopiedLink | None
    """Only if links were asked for, and one can stand for this passage."""


class Tile(TypedDict):
    html: str
    tally: Tally


class Result(TypedDict):
    report: ReportJson
    answer: Answer
    exhibits: list[Exhibit]
    passages: list[Passage]
    """One for each chunk, then one for each exhibit."""
    replies: dict[str, Json]
    followUp: FollowUp | None
    wording: NotRequired[dict[str, str]]
    """The report's sentences in the reader's language, by their English."""
    transcript: NotRequired[list[TranscriptEntry]]
    copyable: NotRequired[list[Copyable]]
    text: NotRequired[str]
    """A file's, since the caller has not read it."""
    comparison: NotRequired[list[Figure]]
    tile: NotRequired[Tile]


class ReviewedPassage(TypedDict):
    id: str | None
    provider: str | None
    links: list[str]
    """The fragments of its signature links."""
    state: ChunkState
    objection: str | None
    record: Json | None
    occurrences: list[list[Span]]


class Review(TypedDict):
    passages: list[ReviewedPassage]
    unread: dict[str, str]


class TrustEdit(TypedDict):
    """The other fields are the arguments of that action in `_trust_store/edits.py`."""

    action: Literal[
        "list", "download", "refresh", "fetch", "pin", "revoke", "remove", "import", "watermark",
        "allow", "issuer",
    ]  # fmt: skip
    kind: NotRequired[str]
    name: NotRequired[str]
    id: NotRequired[str]
    key: NotRequired[str]
    key_id: NotRequired[str]
    source: NotRequired[str]
    jwks_url: NotRequired[str]


class TrustResult(TypedDict):
    store: Json
    entries: Sequence[TrustEntry]
    isChanged: bool
    failures: list[str]
    """One for each provider or list that could not be had."""
    lacksLists: bool
    packedOn: str | None
    """The date of the C2PA lists that came with the package, while they are in use."""


class Expectation(TypedDict):
    name: Literal["verified", "states", "share"]
    terms: Json


class Lookups(TypedDict, total=False):
    ask: list[str]
    """The hosts that the reader has just agreed to ask."""
    replies: dict[str, Json]
    """What hosts answered earlier, to be checked again without asking again."""


class PageOptions(Lookups, total=False):
    transcript: bool
    copyable: bool | Literal["links"]


class ShownAs(TypedDict):
    """How a page shows a picture, and what it says of it."""

    page: str
    addresses: list[str]
    disclosure: str
    tool: str
    jsonLd: list[str]


class Options(PageOptions, total=False):
    now: float
    trust: str
    """The store as JSON text, since only Python parses it."""
    lists: str
    """Copies of C2PA's lists, for a store that has not downloaded them."""
    session: str
    """Checks of one live page share a name, and with it what Python remembers."""
    edit: TrustEdit
    expectation: Expectation
    name: str
    mediaType: str
    encoding: str
    lentFile: int
    """The number under which the file can be read in pieces. The first part is then empty."""
    url: str
    """Of the page that shows the file."""
    link: str
    """The file's own `Link` header."""
    shownAs: ShownAs
    original: str
    """The address of a file that the picture may be a resized copy of. It is the last part."""
    showsPlace: bool
    illustrate: bool
    """Adds to a file's result its signed thumbnails, and its tile for a sheet."""
    cause: str
    """Why a file could not be read."""
    tallies: list[Tally]
    hasProof: bool
    blockHeaders: str
    """As JSON text."""
    esplora: str
    resolver: str
    catalogue: list[str]
    """The names of the signed originals that end the call's parts."""
