"""Zips, as bytecode, exactly the modules that importing a bundle loads."""

import sys

_UNICODE_CODECS = (
    "utf-8-sig utf-16 utf-16-le utf-16-be utf-32 utf-32-le utf-32-be latin-1 ascii punycode"
)
_DATA = {"confusable_homoglyphs/__init__.py": "confusables.json"}
"""Files that go along with a package."""
_UNCHECKED_HEADER = (0b01).to_bytes(4, "little") + bytes(8)


def main(target: str, core: str, extra: str) -> None:
    # Record first: this tool's own imports must not end up in the bundle.
    in_core = _load(core)
    _write(target, _load(extra) - in_core if extra else in_core)


def own(target: str, modules: str) -> None:
    """Only our own modules, to be used with the whole standard library and the stock wheels."""
    _write(target, {path for path in _load(modules) if "site-packages/aicpm/" in path})


def _write(target: str, sources: set[str]) -> None:
    import marshal
    from importlib.util import MAGIC_NUMBER, decode_source
    from pathlib import Path
    from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

    library = next(entry for entry in sys.path if entry.endswith(".zip"))
    with ZipFile(library) as standard, ZipFile(target, "w") as bundle:
        for path in sorted(sources):
            name = path.rpartition("site-packages/")[2].removeprefix(f"{library}/")
            source = standard.read(name) if path.startswith(library) else Path(path).read_bytes()
            code = compile(decode_source(source), name, "exec", dont_inherit=True, optimize=2)
            compiled = MAGIC_NUMBER + _UNCHECKED_HEADER + marshal.dumps(code)
            bundle.writestr(ZipInfo(f"{name}c"), compiled, ZIP_DEFLATED, compresslevel=9)
            if data := _DATA.get(name):
                entry = ZipInfo(Path(name).with_name(data).as_posix())
                bundle.writestr(entry, Path(path).with_name(data).read_bytes(), ZIP_DEFLATED, 9)


def _load(modules: str) -> set[str]:
    for name in modules.split():
        if name.endswith("*"):
            _load_codecs(with_legacy=name == "encodings.*")
        else:
            __import__(name)
    loaded = (module.__spec__ for module in sys.modules.values() if hasattr(module, "__spec__"))
    return {spec.origin for spec in loaded if spec and spec.origin and spec.origin.endswith(".py")}


def _load_codecs(*, with_legacy: bool) -> None:
    """Python imports a codec only when a text needs it."""
    import codecs

    for name in _UNICODE_CODECS.split():
        codecs.lookup(name)
    if with_legacy:
        import webencodings

        for label in webencodings.LABELS:
            webencodings.lookup(label)
        codecs.lookup("cp932")
        codecs.lookup("cp949")
