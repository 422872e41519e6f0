"""Base64 in which each byte string has one spelling, padding aside."""

from binascii import a2b_base64, b2a_base64

_TO_URL = bytes.maketrans(b"+/", b"-_")
_FROM_URL = bytes.maketrans(b"-_", b"+/")


def encode_url(data: bytes) -> str:
    return b2a_base64(data, newline=False).translate(_TO_URL, b"=").decode()


def decode_url(text: str) -> bytes | None:
    """None unless `text` is base64url with no stray characters or bits."""
    bare = text.removesuffix("=").removesuffix("=")
    try:
        data = a2b_base64(bare.encode().translate(_FROM_URL) + b"==")
    except ValueError:
        return None
    return data if encode_url(data) == bare else None


def decode_either(text: str) -> bytes | None:
    """Like `decode_url`, for either alphabet."""
    return decode_url(text.replace("+", "-").replace("/", "_"))
