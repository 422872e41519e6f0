"""The two inputs of a verification: what is checked, and on what terms."""

from dataclasses import dataclass, field
from datetime import datetime

from aicpm._core.document import Document
from aicpm._core.trust import TrustStore


@dataclass(frozen=True)
class Subject:
    media_type: str
    document: Document = field(default_factory=Document)


@dataclass(frozen=True)
class Policy:
    now: datetime
    trust: TrustStore
