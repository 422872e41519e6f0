"""A saved e-mail: the part that a mail program shows, and the manifests in its other parts."""

import re
from binascii import a2b_qp
from collections.abc import Iterator
from copy import deepcopy
from email.errors import HeaderParseError
from email.header import decode_header
from email.message import Message
from email.parser import BytesParser
from itertools import pairwise
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.media_types import HTML, TEXT
from aicpm._readers.charset import Decoded, decode
from aicpm._readers.plain import MANIFEST_BLOCK, is_manifest_name

_ENCRYPTED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")
_ENCODING = "content-transfer-encoding"
_FORWARD = "message/rfc822"
_EMLX_LENGTH = re.compile(rb"\d{1,10} *\r?\n")
_FLOWED_LINE = re.compile(r"(>*) ?(.*)", re.DOTALL)
_MARKUP = re.compile(r"<[^<>]*>|&nbsp;|\s")


class Mail(NamedTuple):
    body: Decoded
    media_type: str
    manifests: list[str]
    shows_more: bool


def read_mail(data: bytes, encoding: str | None) -> Mail:
    start = decode(data[:512])
    if start.mark or start.codec.startswith("utf-16"):  # a text editor has saved it again
        data = decode(data).text.encode()
    if counted := _EMLX_LENGTH.match(data):  # Apple Mail's own notes follow the message
        end = data.rfind(b"<?xml") if data.rstrip().endswith(b"</plist>") else None
        data = data[counted.end() : end]
    if b"\n" not in data:
        data = data.replace(b"\r", b"\n")
    limits.MAIL_PARTS.check(data.count(b"\n--"))
    try:
        return _read(BytesParser().parsebytes(data.lstrip()), encoding)
    except RecursionError:
        raise InputError("the e-mail's parts are nested too deeply") from None


def _read(message: Message, encoding: str | None) -> Mail:
    if not message.keys():
        raise InputError("it is not an e-mail, since it has no headers")
    if message.get_content_type() in _ENCRYPTED:
        raise InputError("the e-mail is encrypted, or wrapped by S/MIME")
    shown = [(part, _text_of(part, encoding)) for part in _shown_in(message)]
    if not shown:
        raise InputError("the e-mail has no text that can be read")
    # One part is read. Joined, one part's markup could hide another's words.
    lengths = {part: _length_of(part, text) for part, text in shown}
    forwards = (one for one in message.walk() if one.get_content_type() == _FORWARD)
    # Each message's first text is its own. What follows that may be a list's footer.
    own = {next(filter(lengths.get, _shown_in(one)), None) for one in (message, *forwards)}

    def rank(pair: tuple[Message, Decoded]) -> tuple[bool, bool, int]:
        part, text = pair
        return lengths[part] > 0, "aicpm" in text.text, lengths[part] * (part in own)

    part, body = max(shown, key=rank)
    others = (other for other in message.walk() if other is not part)
    manifests = [manifest for other in others for manifest in _manifests_in(other, encoding)]
    return Mail(body, part.get_content_type(), manifests, sum(map(bool, lengths.values())) > 1)


def _length_of(part: Message, text: Decoded) -> int:
    """Roughly, of what it shows."""
    is_html = part.get_content_type() == HTML
    return len(_MARKUP.sub("", text.text) if is_html else text.text.strip())


def _shown_in(part: Message) -> list[Message]:
    if part.get_content_type() == _FORWARD:  # it is shown even if attached
        return [
            leaf
            for inner in part.get_payload()
            if isinstance(inner, Message)
            for leaf in _shown_in(inner)
        ]
    if part.get_content_disposition() == "attachment":
        return []
    if part.get_content_maintype() != "multipart":
        return [part] if part.get_content_type() in (HTML, TEXT) else []
    if not part.is_multipart():
        raise InputError("the e-mail is damaged: its parts cannot be told apart")
    children = [child for child in part.get_payload() if isinstance(child, Message)]
    if part.get_content_subtype() == "related":
        root = part.get_param("start")
        children = ([c for c in children if root and c["content-id"] == root] or children)[:1]
    choices = [shown for child in children if (shown := _shown_in(child))]
    if part.get_content_subtype() != "alternative":
        return [leaf for shown in choices for leaf in shown]
    formatted = [shown for shown in choices if shown[0].get_content_type() == HTML]
    return (formatted or choices or [[]])[-1]


def _manifests_in(part: Message, encoding: str | None) -> Iterator[str]:
    kind = part.get_content_type()
    if kind == "application/aicpm+json" or is_manifest_name(_name_of(part)):
        yield decode(_content_of(part)).text
    elif kind == TEXT and part.get_content_disposition() != "attachment":
        yield from MANIFEST_BLOCK.findall(_text_of(part, encoding).text)


def _name_of(part: Message) -> str:
    """Gmail and Outlook encode it as they would a subject, against RFC 2047."""
    try:
        words = decode_header(part.get_filename() or "")
    except HeaderParseError:
        return ""
    return "".join(w if isinstance(w, str) else decode(w, label=label).text for w, label in words)


def _text_of(part: Message, encoding: str | None) -> Decoded:
    label, is_html = encoding or part.get_content_charset(), part.get_content_type() == HTML
    decoded = decode(_content_of(part), label=label, is_html=is_html)
    if is_html or str(part.get_param("format")).lower() != "flowed":
        return decoded
    drops_space = str(part.get_param("delsp")).lower() == "yes"
    return decoded._replace(text="".join(_unflowed(decoded.text, drops_space=drops_space)))


def _unflowed(text: str, *, drops_space: bool) -> Iterator[str]:
    """RFC 3676: a space at a line's end joins it to the next, if that is quoted as deeply."""
    lines = [found.groups() for found in map(_FLOWED_LINE.match, re.split("\r?\n", text)) if found]
    for (quotes, line), (next_quotes, _) in pairwise([*lines, ("end", "")]):
        if line.endswith(" ") and line != "-- " and quotes == next_quotes:
            yield line[:-1] if drops_space else line
        else:
            yield f"{line}\n"


def _content_of(part: Message) -> bytes:
    """RFC 2045 lets a relay pad lines. Python would keep that padding, in a header too."""
    encoding = str(part[_ENCODING] or "").strip().lower()
    part = deepcopy(part)
    del part[_ENCODING]
    if encoding == "quoted-printable":
        return a2b_qp(b"\n".join(line.rstrip(b" \t") for line in _content_of(part).splitlines()))
    part[_ENCODING] = encoding
    content = part.get_payload(decode=True)
    if any(type(defect).__name__.startswith("InvalidBase64") for defect in part.defects):
        raise InputError("the e-mail is damaged: a part is not valid Base64")
    return content if isinstance(content, bytes) else b""
