"""XML from a stranger."""

import re
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser, fromstring

from aicpm._core.errors import InputError
from aicpm._readers.charset import decode_surely

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")


def parse_xml(data: bytes, encoding: str | None, what: str) -> Element:
    class Builder(TreeBuilder):
        def doctype(self, *_: object) -> None:
            """Entities are declared there, and can expand without bound."""
            raise InputError(f"the {what} has a document type declaration, which is not read")

    declared = match[1].decode() if (match := _DECLARED_ENCODING.match(data)) else None
    source = decode_surely(data, encoding or declared).lstrip()
    try:
        return fromstring(source, XMLParser(target=Builder()))
    except ParseError as error:
        raise InputError(f"the {what} is not well-formed XML: {error}") from None
