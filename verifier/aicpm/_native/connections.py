"""Open connections and the TLS context, kept from one request to the next."""

import atexit
import os
import ssl
from functools import cache
from threading import Lock
from typing import NamedTuple
from urllib.parse import unquote, urlsplit

import certifi
import httpcore

from aicpm._core.errors import InputError

_MOST_IDLE = 8
_IDLE_SECONDS = 4  # many servers close a connection after five
_Roots = tuple[str | None, str | None]
"""A file and a folder of certificates."""


class Route(NamedTuple):
    """A connection serves one name, since only that name's certificate was checked on it."""

    scheme: str
    host: str
    proxy: str | None
    roots: _Roots

    @classmethod
    def to(cls, scheme: str, host: str, proxy: str | None) -> "Route":
        roots = os.environ.get("SSL_CERT_FILE") or None, os.environ.get("SSL_CERT_DIR") or None
        return cls(scheme, host, proxy, roots)


class Pool:
    """Lends each transport to one request at a time, so that a deadline can close it."""

    def __init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._lock = Lock()
        self._idle: list[tuple[Route, httpcore.ConnectionPool]] = []

    def take(self, route: Route) -> httpcore.ConnectionPool:
        with self._lock:
            for at in reversed(range(len(self._idle))):
                if self._idle[at][0] == route:
                    return self._idle.pop(at)[1]
            return _transport(route)

    def give_back(self, route: Route, transport: httpcore.ConnectionPool) -> None:
        with self._lock:
            self._idle.append((route, transport))
            if len(self._idle) > _MOST_IDLE:
                self._idle.pop(0)[1].close()

    def close(self) -> None:
        while self._idle:
            self._idle.pop()[1].close()


pool = Pool()
atexit.register(pool.close)
if hasattr(os, "register_at_fork"):
    # The caller's own executor may fork, and two processes must not read one socket.
    os.register_at_fork(after_in_child=pool.forget)


def _transport(route: Route) -> httpcore.ConnectionPool:
    context = _tls_context(route.roots) if route.scheme == "https" else None
    proxy = _proxy(route.proxy, route.roots) if route.proxy else None
    return httpcore.ConnectionPool(context, proxy, keepalive_expiry=_IDLE_SECONDS)


def _proxy(address: str, roots: _Roots) -> httpcore.Proxy:
    try:
        parts = urlsplit(address)
        url = httpcore.URL(scheme=parts.scheme, host=parts.hostname or "", port=parts.port)
    except (TypeError, ValueError):
        raise InputError("the proxy's address is malformed") from None
    name, password = (unquote(part or "").encode() for part in (parts.username, parts.password))
    context = _tls_context(roots) if parts.scheme == "https" else None
    return httpcore.Proxy(url, (name, password) if name or password else None, None, context)


@cache
def _tls_context(roots: _Roots) -> ssl.SSLContext:
    """Loading the roots takes longer than most requests."""
    file, folder = roots if any(roots) else (certifi.where(), None)
    try:
        return ssl.create_default_context(cafile=file, capath=folder)
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"the certificates in SSL_CERT_FILE cannot be read: {cause}") from None
