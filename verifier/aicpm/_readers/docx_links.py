"""Where a DOCX's hyperlink leads. Word stores an address and its fragment apart."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

_FIELD = re.compile(r'\s*HYPERLINK\s+"?(?P<address>[^\s"]*)"?(?:\s+\\l\s+"?(?P<fragment>[^\s"]*))?')


def address_of_element(hyperlink: Element, addresses: Mapping[str, str]) -> str:
    ids = (value for name, value in hyperlink.attrib.items() if name.endswith("}id"))
    return _joined(addresses.get(next(ids, ""), ""), hyperlink.get("anchor"))


def address_of_field(instruction: str) -> str:
    """Such as `HYPERLINK "https://chat.example/" \\l "top"`."""
    field = _FIELD.match(instruction)
    return _joined(field["address"], field["fragment"]) if field else ""


def _joined(address: str, fragment: str | None) -> str:
    return f"{address.partition('#')[0]}#{fragment}" if fragment else address
