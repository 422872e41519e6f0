"""Writes a .gz and a .br beside each large file of the embed, for hosts that serve those."""

import gzip
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from hashlib import sha256
from itertools import product
from pathlib import Path

import brotli

from tools import ROOT

_KEPT = ROOT / "build/compressed"
_CODECS: dict[str, Callable[[bytes], bytes]] = {
    "gz": partial(gzip.compress, mtime=0),
    "br": partial(brotli.compress, quality=11, lgwin=24),
}


def _compress(path: Path, suffix: str) -> Path:
    """Brotli takes half a minute over the runtime, so the results are kept between builds."""
    data = path.read_bytes()
    kept = _KEPT / f"{sha256(data).hexdigest()}.{suffix}"
    if not kept.exists():
        (draft := kept.with_name(f"{path.name}.{suffix}")).write_bytes(_CODECS[suffix](data))
        draft.replace(kept)
    shutil.copyfile(kept, f"{path}.{suffix}")
    return kept


def main() -> None:
    _KEPT.mkdir(exist_ok=True)
    files = [p for p in (ROOT / "dist/web").rglob("*") if p.suffix in (".js", ".wasm", ".zip")]
    files += (ROOT / "dist/web/languages").glob("*.json")
    with ThreadPoolExecutor() as pool:
        used = set(pool.map(lambda job: _compress(*job), product(files, _CODECS)))
    for stale in set(_KEPT.iterdir()) - used:
        stale.unlink()


if __name__ == "__main__":
    main()
