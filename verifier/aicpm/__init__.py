"""Verify which passages of a document an AI provider signed.

>>> aicpm.verify(page, trust="trust.json").badge
'AI: 72.5% • edited'
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from aicpm._api import Result, verify, verify_many
    from aicpm._core.errors import InputError, LimitError
    from aicpm._core.report import Report
    from aicpm._publish.embedding import Embedded, embed
    from aicpm._publish.extraction import Extracted, extract_records
    from aicpm._publish.keys import SigningKey
    from aicpm._publish.linked_answers import Linked, LinkingStream
    from aicpm._publish.records import ChunkRecord, manifest_block
    from aicpm._publish.signer import Signer, SigningStream

__version__ = "0.1.0"

__all__ = [
    "ChunkRecord",
    "Embedded",
    "Extracted",
    "InputError",
    "LimitError",
    "Linked",
    "LinkingStream",
    "Report",
    "Result",
    "Signer",
    "SigningKey",
    "SigningStream",
    "embed",
    "extract_records",
    "manifest_block",
    "verify",
    "verify_many",
]

# Imported on first use, so that a browser never loads the signer or a native library.
_HOMES = {
    "ChunkRecord": "_publish.records",
    "Embedded": "_publish.embedding",
    "Extracted": "_publish.extraction",
    "InputError": "_core.errors",
    "LimitError": "_core.errors",
    "Linked": "_publish.linked_answers",
    "LinkingStream": "_publish.linked_answers",
    "Report": "_core.report",
    "Result": "_api",
    "Signer": "_publish.signer",
    "SigningKey": "_publish.keys",
    "SigningStream": "_publish.signer",
    "embed": "_publish.embedding",
    "extract_records": "_publish.extraction",
    "manifest_block": "_publish.records",
    "verify": "_api",
    "verify_many": "_api",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'aicpm' has no attribute {name!r}")
        return getattr(import_module(f"aicpm.{_HOMES[name]}"), name)

    def __dir__() -> list[str]:
        return [*__all__, "__version__"]
