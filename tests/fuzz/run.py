"""Runs one target under atheris. With no argument, lists the targets."""

import sys
from functools import partial
from pathlib import Path

import atheris

if len(sys.argv) == 1:
    from tests.fuzz.targets import TARGETS

    print(*TARGETS)
    sys.exit()

with atheris.instrument_imports(include=["aicpm", "asn1crypto"]):
    import aicpm._api
    import aicpm._publish.embedding
    import aicpm._sources.app.verify
    import aicpm._sources.attestation.verify
    import aicpm._sources.c2pa.verify  # noqa: F401
    from tests.fuzz.targets import TARGETS, feed

_, name, corpus, *flags = sys.argv
for number, seed in enumerate(TARGETS[name][1]):
    Path(corpus, f"seed-{number}").write_bytes(seed)
atheris.Setup([sys.argv[0], corpus, *flags], partial(feed, name))
atheris.Fuzz()
