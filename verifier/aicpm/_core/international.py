"""Host names beyond ASCII, mapped as browsers map them (UTS 46, as the URL Standard applies it).

Python's own codec follows IDNA 2003, which sends `straße.example` to another site.
"""

import idna

_JOINERS = "\u200c\u200d"


def ascii_host(host: str) -> str:
    """Raises `ValueError` for a name that browsers refuse."""
    return ".".join(map(_ascii_label, idna.uts46_remap(host, std3_rules=False).split(".")))


def _ascii_label(label: str) -> str:
    """`idna.encode` would also refuse symbols, which browsers allow."""
    if label.isascii():
        return label
    idna.check_initial_combiner(label)
    idna.check_bidi(label)
    joiners = (at for at, character in enumerate(label) if character in _JOINERS)
    if label.startswith("xn--") or not all(idna.valid_contextj(label, at) for at in joiners):
        raise ValueError("the name is not a valid international one")
    return f"xn--{label.encode('punycode').decode()}"
