"""The two inputs of a verification: what is checked, and on what terms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime

from aicpm._core.document import Document
from aicpm._core.report import Notice
from aicpm._core.trust import TrustStore


@dataclass(frozen=True)
class Subject:
    media_type: str
    document: Document = field(default_factory=Document)
    data: bytes | None = None
    """The bytes as stored or served. A live page has none unless they were fetched."""
    source: str = ""
    """`data` as text, for the formats that are text."""
    encoding_doubt: str | None = None
    url: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    warnings: Sequence[Notice] = ()


@dataclass(frozen=True)
class Policy:
    now: datetime
    trust: TrustStore
    online: bool = False
    allow_private: bool = False
