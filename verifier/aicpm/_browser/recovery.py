"""What the reader gave to confirm anchors and to find originals."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from aicpm._core import strict_json
from aicpm._core.addresses import confidential
from aicpm._core.errors import InputError
from aicpm._core.subject import BlockHeaders, Clue, RecoveryOptions, Subject
from aicpm._readers.files import open_file
from aicpm._readers.formats import candidate_types

if TYPE_CHECKING:
    from aicpm._browser.wire import Options


class _ChosenFiles(NamedTuple):
    """A catalogue with no index: each file is a candidate."""

    files: Sequence[tuple[str, bytes]]

    def near(self, clues: Sequence[Clue]) -> Iterator[tuple[str, Subject]]:
        for name, data in self.files:
            with suppress(InputError):
                yield name, open_file(data, candidate_types(data, name=name)[0]).subject


def recovery_of(options: "Options", originals: Sequence[bytes]) -> RecoveryOptions:
    files = list(zip(options.get("catalogue", ()), originals, strict=True))
    return RecoveryOptions(
        _headers_in(options["blockHeaders"]) if "blockHeaders" in options else {},
        confidential(options.get("esplora"), "the Esplora server"),
        _ChosenFiles(files) if files else None,
        confidential(options.get("resolver"), "the resolver"),
    )


def _headers_in(source: str) -> BlockHeaders:
    from aicpm._sources.anchor.headers import read_headers

    try:
        fields = strict_json.parse_object(source)
    except InputError as error:
        raise InputError(f"the block headers are {error}") from None
    return read_headers(fields)
