"""Where a manifest store can be, and what its hard binding is then checked against."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from aicpm._core.codes import C2paCarrier
from aicpm._core.offsets import Span
from aicpm._core.sections import C2paStream, Notice
from aicpm._sources.c2pa.bindings import Binding
from aicpm._sources.c2pa.outcomes import FailureError, UncheckedError


@dataclass
class Carrier:
    kind: C2paCarrier
    stores: Sequence[bytes] = ()
    """To be read as one. Only BMFF and PDF files can have several."""
    check: Callable[[Binding, "Carrier"], None] | None = None
    """Raises unless the content matches. None where there is no content to check."""
    address: str | None = None
    """Where the store is, if it is not at hand."""
    problem: FailureError | UncheckedError | None = None
    """Why there is no store to validate."""
    ranges: list[Span] = field(default_factory=list)
    is_part: bool = False
    """It is a passage of a text that is mostly something else."""
    stream: C2paStream | None = None
    warnings: list[Notice] = field(default_factory=list)
