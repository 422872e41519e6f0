"""Loads a page's linked manifests, from its own origin or folder and nowhere else."""

import os
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.subject import Policy
from aicpm._core.tasks import HttpFailure, HttpRequest
from aicpm._native.driver import run
from aicpm._native.files import read_stream
from aicpm._native.inputs import Input
from aicpm._readers.charset import decode_surely
from aicpm._readers.linked import Linked

_ELSEWHERE = "it is on another origin"


def load_linked(
    addresses: Sequence[str], page: Input, sites: Sequence[Path], policy: Policy
) -> Linked:
    linked = {}
    for address in addresses:
        try:
            if page.url:
                linked[address] = {"text": decode_surely(_fetch(address, page.url, policy))}
            elif page.folder:
                linked[address] = {"text": decode_surely(_read(address, page.folder, sites))}
        except (ValueError, OSError) as error:
            linked[address] = {"failure": getattr(error, "strerror", None) or str(error)}
    return linked


def _fetch(address: str, page_url: str, policy: Policy) -> bytes:
    from aicpm._core.http import describe, fetch

    url = urljoin(page_url, address)
    if urlsplit(url)[:2] != urlsplit(page_url)[:2]:
        raise InputError(_ELSEWHERE)
    request = HttpRequest(
        url, limit=limits.MANIFEST_BYTES, named_by_user=True, follow_redirects=False
    )
    response = run(fetch(request, replace(policy, online=True)))
    if isinstance(response, HttpFailure) or response.status != 200:
        raise InputError(describe(response))
    return response.body


def _read(address: str, folder: Path, sites: Sequence[Path]) -> bytes:
    with path_in_site(address, folder, sites).open("rb") as stream:
        return read_stream(stream)


def path_in_site(address: str, folder: Path, sites: Sequence[Path]) -> Path:
    """The file that a page in `folder` means, if it is within the folder that is checked."""
    parts = urlsplit(address)
    if parts.scheme or parts.netloc:
        raise InputError(_ELSEWHERE)
    folder = folder.resolve()
    root = root_of(folder, sites)
    name = unquote(parts.path)
    path = Path(os.path.realpath((root if name.startswith("/") else folder) / name.lstrip("/")))
    if not path.is_relative_to(root):
        raise InputError("it is outside the folder that is checked")
    if not path.is_file():
        raise InputError("there is no such file")
    return path


def root_of(folder: Path, sites: Sequence[Path]) -> Path:
    return next((site for site in sites if folder.is_relative_to(site)), folder)
