"""Turns bytes into text by HTML's rules, and says when that reading is in doubt."""

import codecs
import re
from typing import NamedTuple

from aicpm._core.errors import InputError, encoding_advice

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),  # before UTF-16, whose mark it begins with
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_C2PA_WRAPPER = "\ufeff\U000e0133".encode()  # its first character is not a byte-order mark
_CHARSET_PARAMETER = re.compile(r"""charset\s*=\s*["']?([^\s"';]+)""", re.IGNORECASE)
_XML_DECLARATION = re.compile(rb"""<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.:-]+)""")
_META_OR_OTHER = re.compile(
    r"<!--.*?(?:-->|$)|<(script|style|title|textarea)\b.*?(?:</\1|$)"
    r"""|<meta[\s/](?P<meta>(?:[^>"']|"[^"]*"?|'[^']*'?)*+)""",
    re.IGNORECASE | re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?""")
# Python's codecs of these names lack characters that browsers decode.
_WIDER_CODECS = {"gbk": "gb18030", "shift_jis": "cp932", "euc-kr": "cp949", "big5": "big5hkscs"}


class Decoded(NamedTuple):
    text: str
    codec: str = "utf-8"
    doubt: str | None = None
    """Why characters outside ASCII may have been misread."""
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.codec, "replace")


def decode(data: bytes, *, label: str | None = None, is_html: bool = False) -> Decoded:
    """`label` is the encoding that the user or the server names."""
    for mark, codec in _BYTE_ORDER_MARKS:
        if data.startswith(mark) and not data.startswith(_C2PA_WRAPPER):
            return _decode_as(data[len(mark) :], codec)._replace(mark=mark)
    if label:
        named = _codec_of(label)
        if named is None:
            raise InputError(f"{label!r} is not a known encoding")
        return _decode_as(data, named)
    if wide := _unmarked_utf_16(data):
        return _decode_as(data, wide)
    if is_html and (declared := _declared_codec(data)):
        return _decode_as(data, declared)
    try:
        return Decoded(data.decode())
    except UnicodeDecodeError:
        doubt = "it is not UTF-8 and names no encoding, so it was read as windows-1252"
        return _decode_as(data, "cp1252")._replace(doubt=doubt)


def decode_surely(data: bytes, label: str | None = None) -> str:
    """For text that no hash can confirm, such as text that is about to be signed."""
    decoded = decode(data, label=label)
    if decoded.doubt:
        raise InputError(encoding_advice(decoded.doubt.partition(", so ")[0]))
    return decoded.text


def charset_parameter(content_type: str) -> str | None:
    match = _CHARSET_PARAMETER.search(content_type)
    return match[1] if match else None


def _decode_as(data: bytes, codec: str) -> Decoded:
    try:
        text, doubt = data.decode(codec), None
    except UnicodeDecodeError as error:
        text = data.decode(codec, "replace")
        doubt = f"byte {error.start:,} is not valid in its stated encoding, {codec}"
    if not codec.startswith("utf") and not data.isascii() and _is_utf_8(data):
        doubt = f"its stated encoding is {codec}, but its bytes look like UTF-8"
    return Decoded(text, codec, doubt)


def _is_utf_8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def _codec_of(label: str) -> str | None:
    if label.strip().lower() in ("utf-8", "utf8"):
        return "utf-8"
    import webencodings

    encoding = webencodings.lookup(label)
    if encoding is None or encoding.name == "replacement":
        return None
    if encoding.name == "x-user-defined":
        return "cp1252"
    return _WIDER_CODECS.get(encoding.name, str(encoding.codec_info.name))


def _unmarked_utf_16(data: bytes) -> str | None:
    """In UTF-16, every other byte of ASCII text is zero. No other text has such bytes."""
    even, odd = data[0:512:2], data[1:512:2]
    for zeros, others, codec in (odd, even, "utf-16-le"), (even, odd, "utf-16-be"):
        if zeros.count(0) > len(zeros) // 2 and others.count(0) < len(others) // 8:
            return codec
    return None


def _declared_codec(data: bytes) -> str | None:
    """From the first `<meta>` that names one. A browser also honours one that comes late."""
    labels = (
        _meta_label(match["meta"])
        for match in _META_OR_OTHER.finditer(data.decode("latin-1"))
        if match["meta"]
    )
    codec = next(filter(None, (_codec_of(label) for label in labels if label)), None)
    if codec is None and (xml := _XML_DECLARATION.match(data)):
        codec = _codec_of(xml[1].decode())
    # A declaration that could be read as ASCII is not in UTF-16.
    return "utf-8" if codec and codec.startswith("utf-16") else codec


def _meta_label(source: str) -> str | None:
    found = reversed(_ATTRIBUTE.findall(source))  # the first of a repeated attribute counts
    attributes = {name.lower(): "".join(value) for name, *value in found}
    if "charset" in attributes:
        return attributes["charset"]
    if attributes.get("http-equiv", "").lower() == "content-type":
        return charset_parameter(attributes.get("content", ""))
    return None
