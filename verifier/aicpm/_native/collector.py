"""Keeps Python's cyclic garbage collector out of the check of a long text.

Each chunk is some thirty containers in no cycle. The collector would free none of them, but go
through the program's whole heap again for every few thousand chunks.
"""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def paused() -> Iterator[None]:
    """Only who stopped it starts it again, so threads that overlap cannot keep it off."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
