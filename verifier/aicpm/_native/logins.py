"""A name and password in the user's own address. They go to that origin, and to no output."""

import re
from base64 import b64encode
from urllib.parse import unquote_to_bytes

_WITH_LOGIN = re.compile(r"(https?://)([^/?#]*)@([^/?#@]*)", re.IGNORECASE)
_ORIGIN = re.compile(r"[^/]*//[^/?#]*")
_USUAL_PORT = re.compile(r"(?<=^http:)(.*):80$|(?<=^https:)(.*):443$")


def without_login(name: str, logins: dict[str, str]) -> str:
    """Any login moves into `logins`, as the `Authorization` header for its origin."""
    if not (parts := _WITH_LOGIN.match(name)):
        return name
    scheme, login, host = parts.groups()
    user, _, password = login.encode(errors="surrogateescape").partition(b":")
    secret = b64encode(unquote_to_bytes(user) + b":" + unquote_to_bytes(password))
    logins[origin_of(scheme + host)] = f"Basic {secret.decode()}"
    return scheme + host + name[parts.end() :]


def origin_of(url: str) -> str:
    found = _ORIGIN.match(url)
    return _USUAL_PORT.sub(r"\1\2", found[0].lower()) if found else ""
