"""Finds modules in the bundles, so that what can be imported never depends on what ran earlier."""

import sys
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder

try:
    _INDEX: dict[str, str] = import_module("bundle_index").INDEX  # see tools/pyodide/bundle.py
except ModuleNotFoundError:  # Firefox has the whole library, and no bundles
    _INDEX = {}
_paths: dict[str, str] = {}


class BundleNeeded(BaseException):
    """No `ImportError`, which `encodings` would catch and remember as an unknown codec."""


class _Finder:
    @staticmethod
    def find_spec(name: str, *_: object) -> ModuleSpec | None:
        folder = name.rpartition(".")[0].replace(".", "/")
        # With a slash at its end, a zip file would not give up a package's data.
        places = [f"{path}/{folder}".removesuffix("/") for path in _paths.values()]
        if spec := PathFinder.find_spec(name, places):
            return spec
        while name and name not in _INDEX:
            name = name.rpartition(".")[0]
        if name and _INDEX[name] not in _paths:
            raise BundleNeeded(_INDEX[name])
        return None


def add_bundle(name: str, path: str) -> None:
    _paths[name] = path


if _INDEX:
    sys.meta_path.append(_Finder)
