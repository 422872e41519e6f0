"""What a command must never write over."""

from argparse import Namespace
from contextlib import suppress
from pathlib import Path

from aicpm._core import limits, strict_json
from aicpm._core.errors import InputError
from aicpm._core.trust import ANCHORS, KEY_SECTIONS
from aicpm._native.home import trust_store_path

_OUTPUTS = "output", "with_links"
_STORE_SECTIONS = {ANCHORS, *(section for section, _ in KEY_SECTIONS.values())}
_LARGEST_STORE = 8 * limits.MIB


def refuse_to_overwrite(output: str | None, *inputs: str | None) -> None:
    named = {Path(name).resolve() for name in inputs if name}
    if output and output != "-" and Path(output).resolve() in named:
        raise InputError(f"{output} is an input, and would be lost")


def spare_keys(arguments: Namespace) -> None:
    """By what the file holds, so that it covers keys and stores that this call does not name."""
    for output in filter(None, (getattr(arguments, name, None) for name in _OUTPUTS)):
        if kind := _kind_of(Path(output)):
            raise InputError(f"{output} is {kind}, and would be lost")


def _kind_of(path: Path) -> str | None:
    with suppress(OSError, ValueError, InputError):
        if path.resolve() == trust_store_path().resolve():
            return "your trust store"
        if not path.is_file() or path.stat().st_size > _LARGEST_STORE:
            return None
        data = path.read_bytes()
        if data.lstrip().startswith(b"-----BEGIN ") and b"PRIVATE KEY-----" in data:
            return "a private key"
        fields = strict_json.parse_object(data)
        if fields.get("version") == 1 and fields.keys() & _STORE_SECTIONS:
            return "a trust store or a key's public entry"
    return None
