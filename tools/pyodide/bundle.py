"""Zips, as bytecode, exactly the modules that importing a bundle loads."""

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from types import CodeType
    from zipfile import ZipFile

_UNICODE_CODECS = (
    "utf-8-sig utf-16 utf-16-le utf-16-be utf-32 utf-32-le utf-32-be latin-1 ascii punycode"
)
_DATA = {
    "confusable_homoglyphs/__init__.py": ["confusables.json"],
    "aicpm/_sheet/frame.py": ["sheet.css", "sheet.js"],
}
"""Files that go along with a package."""
_UNCHECKED_HEADER = (0b01).to_bytes(4, "little") + bytes(8)
_SAME_LINE = 0xE8
"""In a table of locations, with a length and a zero: up to 8 instructions on the line before."""


def main(target: str, core: str, extra: str) -> None:
    # Record first: this tool's own imports must not end up in the bundle.
    in_core = _load(core)
    _write(target, _load(extra) - in_core if extra else in_core)


def own(target: str, modules: str) -> None:
    """Only our own modules, to be used with the whole standard library and the stock wheels."""
    _write(target, {path for path in _load(modules) if "site-packages/aicpm/" in path})


def index(folder: str, listing: str) -> None:
    """Tells the core where every other module is. A package's entry also stands for its modules."""
    import json
    from pathlib import Path
    from zipfile import ZipFile

    listed = json.loads(listing)
    del listed["core"]
    holders: dict[str, list[str]] = {}
    for bundle in sorted(listed, key=lambda name: Path(folder, f"{name}.zip").stat().st_size):
        for path in ZipFile(f"{folder}/{bundle}.zip").namelist():
            if path.endswith(".pyc"):
                name = path.removesuffix(".pyc").removesuffix("/__init__").replace("/", ".")
                holders.setdefault(name, []).append(bundle)

    entries = {"encodings": "codecs"}
    for name, bundles in sorted(holders.items()):
        # The bundle that lists a module has all that it imports, so one download is enough.
        meant = [b for b in bundles if any(f"{m}.".startswith(f"{name}.") for m in listed[b])]
        package = max((known for known in entries if name.startswith(f"{known}.")), default="")
        if entries.get(package) not in (meant or bundles) and entries.get(package) != "codecs":
            entries[name] = (meant or bundles)[0]
    entries["encodings.punycode"] = "names"  # whose table is needed next
    with ZipFile(f"{folder}/core.zip", "a") as core:
        _add(core, "bundle_index.py", f"INDEX = {entries!r}".encode())


def _write(target: str, sources: set[str]) -> None:
    from pathlib import Path
    from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

    library = next(entry for entry in sys.path if entry.endswith(".zip"))
    with ZipFile(library) as standard, ZipFile(target, "w") as bundle:
        for path in sorted(sources):
            name = path.rpartition("site-packages/")[2].removeprefix(f"{library}/")
            source = standard.read(name) if path.startswith(library) else Path(path).read_bytes()
            _add(bundle, name, source)
            for data in _DATA.get(name, ()):
                entry = ZipInfo(Path(name).with_name(data).as_posix())
                bundle.writestr(entry, Path(path).with_name(data).read_bytes(), ZIP_DEFLATED, 9)


def _add(bundle: "ZipFile", name: str, source: bytes) -> None:
    import marshal
    from importlib.util import MAGIC_NUMBER, decode_source
    from zipfile import ZIP_DEFLATED, ZipInfo

    code = compile(decode_source(source), name, "exec", dont_inherit=True, optimize=2)
    if not name.startswith("aicpm/"):
        code = _without_lines(code)
    compiled = MAGIC_NUMBER + _UNCHECKED_HEADER + marshal.dumps(code)
    bundle.writestr(ZipInfo(f"{name}c"), compiled, ZIP_DEFLATED, compresslevel=9)


def _without_lines(code: "CodeType") -> "CodeType":
    """A traceback then names the function's first line, and the download is a twentieth smaller."""
    eights, rest = divmod(len(code.co_code) // 2, 8)
    table = [_SAME_LINE + 7, 0] * eights + ([_SAME_LINE + rest - 1, 0] if rest else [])
    inner = (_without_lines(c) if isinstance(c, type(code)) else c for c in code.co_consts)
    return code.replace(co_linetable=bytes(table), co_consts=tuple(inner))


def _load(modules: str) -> set[str]:
    for name in modules.split():
        if name.endswith("*"):
            _load_codecs(every=name == "encodings.*")
        else:
            __import__(name)
    loaded = (module.__spec__ for module in sys.modules.values() if hasattr(module, "__spec__"))
    return {spec.origin for spec in loaded if spec and spec.origin and spec.origin.endswith(".py")}


def _load_codecs(*, every: bool) -> None:
    """Python imports a codec only when a text needs it."""
    import codecs
    from contextlib import suppress

    names = _UNICODE_CODECS.split()
    if every:
        import encodings
        from pkgutil import iter_modules

        names = [module.name for module in iter_modules(encodings.__path__)]
    for name in names:
        with suppress(LookupError):  # such as those of Windows
            codecs.lookup(name)
