"""A saved e-mail: the part that a mail program shows, and the manifests in its other parts."""

import re
from binascii import a2b_qp
from collections.abc import Iterator
from copy import deepcopy
from email.message import Message
from email.parser import BytesParser
from typing import NamedTuple

from aicpm._core import limits
from aicpm._core.errors import InputError
from aicpm._core.media_types import HTML, TEXT
from aicpm._readers.charset import Decoded, decode
from aicpm._readers.plain import MANIFEST_BLOCK, is_manifest_name

_ENCRYPTED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")


class Mail(NamedTuple):
    body: Decoded
    media_type: str
    manifests: list[str]
    shows_more: bool


def read_mail(data: bytes, encoding: str | None) -> Mail:
    start = decode(data[:512])
    if start.mark or start.codec.startswith("utf-16"):  # a text editor has saved it again
        data = decode(data).text.encode()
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
    # Joined, one part's markup could hide another's words.
    part, body = next((pair for pair in shown if "aicpm" in pair[1].text), shown[0])
    others = (other for other in message.walk() if other is not part)
    manifests = [manifest for other in others for manifest in _manifests_in(other, encoding)]
    shows_more = sum(bool(text.text.strip()) for _, text in shown) > 1
    return Mail(body, part.get_content_type(), manifests, shows_more)


def _shown_in(part: Message) -> list[Message]:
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
    if kind == "application/aicpm+json" or is_manifest_name(part.get_filename() or ""):
        yield decode(_content_of(part)).text
    elif kind == TEXT and part.get_content_disposition() != "attachment":
        yield from MANIFEST_BLOCK.findall(_text_of(part, encoding).text)


def _text_of(part: Message, encoding: str | None) -> Decoded:
    label, is_html = encoding or part.get_content_charset(), part.get_content_type() == HTML
    decoded = decode(_content_of(part), label=label, is_html=is_html)
    if is_html or str(part.get_param("format")).lower() != "flowed":
        return decoded
    # RFC 3676: a space before a line's end joins it to the next, which may be padded with another.
    joint = "" if str(part.get_param("delsp")).lower() == "yes" else " "
    return decoded._replace(text=re.sub(r" \r?\n ?", joint, decoded.text))


def _content_of(part: Message) -> bytes:
    if str(part["content-transfer-encoding"]).strip().lower() == "quoted-printable":
        # RFC 2045 lets a relay pad lines, but Python's decoder would keep the padding.
        part = deepcopy(part)
        del part["content-transfer-encoding"]
        return a2b_qp(b"\n".join(line.rstrip(b" \t") for line in _content_of(part).splitlines()))
    content = part.get_payload(decode=True)
    if any(type(defect).__name__.startswith("InvalidBase64") for defect in part.defects):
        raise InputError("the e-mail is damaged: a part is not valid Base64")
    return content if isinstance(content, bytes) else b""
