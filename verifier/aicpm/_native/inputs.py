"""Fetches what the user names, with whatever lies beside it."""

import hashlib
import json
import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from aicpm._core import limits, media_types
from aicpm._core.errors import InputError
from aicpm._core.subject import Blob, Policy
from aicpm._core.tasks import HttpFailure, HttpRequest
from aicpm._native.driver import run
from aicpm._native.files import StrPath, read_stream
from aicpm._native.large_files import LargeFile
from aicpm._readers.charset import charset_parameter
from aicpm._readers.formats import EXTENSIONS, candidate_types, extension_of, known_type

MANIFEST_SUFFIX = ".aicpm.json"
PROOF_SUFFIX = ".ots"
_SIDECAR_SUFFIX = ".c2pa"
_KNOWN_KINDS = {*EXTENSIONS, "", "xml", PROOF_SUFFIX[1:]}
_ABSENT = 400, 403, 404, 410  # a bucket answers 403, and a resizer 400

_PROVENANCE_IN_JSON = re.compile(rb'"(?:aicpm_version|_ai_provenance|signed_payload)"')


class NotServedError(InputError):
    """The server says that it has nothing for us at that address."""


class Target(NamedTuple):
    """A file or URL to check, or one that must be reported without being opened."""

    name: str
    problem: str | None = None
    named_by_user: bool = True
    """Or else a page named its host, which must then be a public one."""


@dataclass(frozen=True)
class Input:
    data: bytes
    name: str = ""
    media_type: str | None = None
    encoding: str | None = None
    url: str | None = None
    headers: Mapping[str, str] = field(default_factory=dict)
    manifest: bytes | None = None
    sidecar: bytes | None = None
    proof: bytes | None = None
    folder: Path | None = None
    large: Blob | None = None
    """A media file that is too large to hold. `data` is then only its beginning."""

    @classmethod
    def served(cls, data: bytes, url: str | None, headers: Mapping[str, str]) -> "Input":
        content_type = headers.get("content-type", "")
        name = (url or "").partition("#")[0].partition("?")[0]
        media_type = known_type(content_type)
        is_markdown = EXTENSIONS.get(extension_of(name)) == media_types.MARKDOWN
        if media_type == media_types.TEXT and is_markdown:  # as code hosts serve it
            media_type = media_types.MARKDOWN
        # APP headers describe any body, and a stream of JSON lines is often labelled as JSON.
        has_app = any(header.startswith("x-app-") for header in headers)
        if has_app and candidate_types(data, media_type, name) == [media_types.JSON]:
            media_type = media_types.JSON if _is_json(data) else media_types.TEXT
        return cls(data, name, media_type, charset_parameter(content_type), url, headers)


def _is_json(data: bytes) -> bool:
    """One with a repeated key still is, so that its flaw is reported."""
    try:
        json.loads(data)
    except (ValueError, RecursionError):
        return False
    return True


def is_url(name: str) -> bool:
    return name.lower().startswith(("http://", "https://"))


def load_file(name: str) -> Input:
    path = Path(name)
    if path.suffix == PROOF_SUFFIX and path.with_suffix("").is_file():
        return load_file(name.removesuffix(PROOF_SUFFIX))
    if asset := _asset_of(path):
        return replace(load_file(str(asset)), sidecar=_read(path))
    large = _if_large_media(path)
    return Input(
        large[: media_types.HEAD] if large else _read(path),
        name,
        manifest=_read_beside(Path(name + MANIFEST_SUFFIX)),
        sidecar=_sidecar_of(path),
        proof=_read_beside(Path(name + PROOF_SUFFIX)),
        folder=path.parent,
        large=large,
    )


def files_linked_from(folder: Path, addresses: Iterable[str]) -> dict[str, bytes]:
    """What a saved page's relative links lead to, but nothing outside its own folder."""
    files = {}
    for address in islice(addresses, limits.LINKED_FILES.most):
        relative = unquote(address.partition("#")[0].partition("?")[0])
        if ":" in relative or "\0" in relative:
            continue
        path = Path(os.path.realpath(folder / relative))
        if path.is_relative_to(folder.resolve()) and (data := _read_beside(path)) is not None:
            files[address] = data
    return files


def load_url(url: str, policy: Policy, *, named_by_user: bool = True, accept: str = "") -> Input:
    from aicpm._core.http import describe, fetch

    headers = {"accept": accept} if accept else {}
    request = HttpRequest(
        url, "GET", headers, limit=limits.DOCUMENT_BYTES, named_by_user=named_by_user
    )
    response = run(fetch(request, replace(policy, online=True)))
    if isinstance(response, HttpFailure) or response.status != 200:
        is_absent = not isinstance(response, HttpFailure) and response.status in _ABSENT
        raise (NotServedError if is_absent else InputError)(describe(response))
    return Input.served(response.body, response.url, response.headers)


def folders_among(names: Iterable[StrPath]) -> tuple[Path, ...]:
    return tuple(Path(name).resolve() for name in names if os.path.isdir(name))  # noqa: PTH112


def documents_in(folder: str, passed_over: Counter[str] | None = None) -> Iterator[str]:
    """`passed_over` counts the files of kinds that we do not read, by extension."""
    try:
        entries = sorted(os.scandir(folder), key=lambda entry: entry.name)
    except OSError:
        yield folder  # reading it will report the cause
        return
    for entry in entries:
        if entry.name.startswith((".", "~$")):
            continue
        if entry.is_dir(follow_symlinks=False):
            yield from documents_in(entry.path, passed_over)
        elif _is_document(Path(entry.path)):
            yield entry.path
        elif passed_over is not None and (kind := extension_of(entry.name)) not in _KNOWN_KINDS:
            passed_over[kind] += 1


def sha256_of_file(name: str) -> str | None:
    """For an input that could not be checked, if it is a file that can be read at all."""
    with suppress(OSError, ValueError):
        if name != "-" and Path(name).is_file():
            with Path(name).open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
    return None


def _is_document(path: Path) -> bool:
    extension = extension_of(path.name)
    if path.name.endswith(MANIFEST_SUFFIX):
        return not Path(str(path).removesuffix(MANIFEST_SUFFIX)).exists()
    if _asset_of(path) or (path.exists() and not path.is_file()):
        return False
    if os.path.isfile(f"{path}{PROOF_SUFFIX}"):  # noqa: PTH113, as in `_read_beside`
        return True
    if extension not in ("", "json", "xml"):
        return extension in EXTENSIONS or _is_known_media(path)
    try:
        data = _read(path)
    except InputError:
        return True  # so that the failure is reported
    if extension == "xml":  # most sites have a feed, and only some put provenance in it
        return b"aicpm" in data and candidate_types(data) == [media_types.FEED]
    if _PROVENANCE_IN_JSON.search(data.replace(b"\0", b"")):
        return True
    is_marked_up = candidate_types(data)[0] not in (
        media_types.TEXT,
        media_types.JSON,
        media_types.OTHER,
        media_types.ZIP,
    )
    return not extension and (is_marked_up or Path(f"{path}{MANIFEST_SUFFIX}").exists())


def _is_known_media(path: Path) -> bool:
    """By its first bytes: a .jfif is a JPEG, and most cameras' raw files are TIFFs."""
    with suppress(OSError), path.open("rb") as stream:
        kind = media_types.by_signature(stream.read(media_types.HEAD)) or ""
        return kind in EXTENSIONS.values() and media_types.family_of(kind) != "other"
    return False


def _asset_of(sidecar: Path) -> Path | None:
    """The file that `photo.jpg.c2pa` or `photo.c2pa` is about, if exactly one can be meant."""
    if sidecar.suffix.lower() != _SIDECAR_SUFFIX:
        return None
    if (named := sidecar.with_suffix("")).is_file():
        return named
    siblings = (named.with_name(f"{named.name}.{e}") for e in EXTENSIONS if e != "c2pa")
    found = [path for path in siblings if path.is_file()]
    return found[0] if len(found) == 1 else None


def _sidecar_of(path: Path) -> bytes | None:
    if (data := _read_beside(Path(f"{path}{_SIDECAR_SUFFIX}"))) is not None:
        return data
    short = path.with_suffix(_SIDECAR_SUFFIX)
    return _read_beside(short) if short.is_file() and _asset_of(short) == path else None


def _if_large_media(path: Path) -> LargeFile | None:
    try:
        file = LargeFile(path)
    except (OSError, ValueError):
        return None  # reading it will report the cause
    is_large = len(file) > limits.DOCUMENT_BYTES.most
    kind = is_large and media_types.by_signature(file[: media_types.HEAD])
    return file if kind in media_types.STREAMED else None


def _read(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            return read_stream(stream)
    except OSError as error:
        raise InputError(error.strerror or str(error)) from None


def _read_beside(path: Path) -> bytes | None:
    if not os.path.isfile(path):  # noqa: PTH113, since `Path.is_file` raises on a name too long
        return None
    try:
        return _read(path)
    except InputError as error:
        raise InputError(f"{path.name} beside it: {error}") from None
