"""The clues by which a signed file can be found: those that it declares, and its content's."""

from base64 import b32decode
from collections.abc import Iterable
from contextlib import suppress

from aicpm._core import b64
from aicpm._core.sections import SoftBinding
from aicpm._core.subject import Clue, Subject
from aicpm._core.tasks import Task
from aicpm._sources.c2pa.carriers import Carrier
from aicpm._sources.c2pa.locate import find_carriers
from aicpm._sources.c2pa.soft_bindings import read_unvalidated
from aicpm._sources.originals import iscc
from aicpm._sources.originals.codes import codes_of, codes_of_texts


def clues_to(subject: Subject) -> Task[set[Clue]]:
    """For an index. Nothing is validated, since trust may change: that is done on each find."""
    clues: set[Clue] = set()
    for carrier in find_carriers(subject):
        if carrier.stores:
            clues |= declared_in((yield from read_unvalidated(carrier)))
            clues.update((yield from of_signed_content(subject, carrier)))
            if carrier.ranges:  # only a guess so far, and the passage may be longer
                clues.update((yield from codes_of(subject)).found)
    return clues


def declared_in(bindings: Iterable[SoftBinding]) -> set[Clue]:
    clues: set[Clue] = set()
    for binding in bindings:
        for value in (reading for text in binding.values for reading in _readings(text)):
            is_iscc = binding.alg == iscc.ALGORITHM
            clues.update(iscc.codes_in(value) if is_iscc else [Clue(binding.alg, value)])
    return clues


def of_signed_content(subject: Subject, carrier: Carrier) -> Task[list[Clue]]:
    if carrier.check is None:
        return []
    text = subject.document.canonical.text
    passages = [text[start:end] for start, end in carrier.ranges]
    return (yield from codes_of_texts(passages) if passages else codes_of(subject)).found


def _readings(value_in_hex: str) -> set[bytes]:
    """Writers store a value as bytes, or spell it in hex, Base64 or ISCC's Base32."""
    value = bytes.fromhex(value_in_hex)
    text = value.decode(errors="replace")
    readings = {value, b64.decode_either(text) or value}
    with suppress(ValueError):
        readings.add(bytes.fromhex(text))
    if text.startswith("ISCC:"):
        with suppress(ValueError):
            readings.add(b32decode(text[5:] + "=" * (-len(text[5:]) % 8)))
    return readings - {b""}
