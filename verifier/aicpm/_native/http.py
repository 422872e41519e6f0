"""Answers the core's HTTP requests with httpx."""

import socket
import zlib
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import ExitStack, closing
from threading import Thread
from urllib.parse import urljoin, urlsplit

import httpx
from socksio import SOCKSError

from aicpm import __version__
from aicpm._core import limits
from aicpm._core.addresses import host_of, is_public_address, refusal
from aicpm._core.errors import InputError, LimitError
from aicpm._core.http import Outcome
from aicpm._core.tasks import HttpFailure, HttpRequest, HttpResponse
from aicpm._native.bodies import read_body
from aicpm._native.pacing import wait_for_turn
from aicpm._native.proxies import proxy_for

Resolver = Callable[[str], list[str]]

_REDIRECTS = (301, 302, 303, 307, 308)
_PREPARING = "preparing the request on this machine"


class _RefusedError(Exception):
    pass


def resolve(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(entry[4][0]) for entry in found))


def send(request: HttpRequest, resolver: Resolver = resolve) -> Outcome:
    if request.rate:
        wait_for_turn(request.rate)
    # httpx times each read, not the whole, so a server that drips bytes needs a deadline here.
    with ExitStack() as connections:
        exchange = _Exchange(connections, request, resolver)
        thread = Thread(target=exchange.run, daemon=True)
        thread.start()
        # Joined, since the caller's own pool may fork next.
        thread.join(limits.HTTP_SECONDS.most)
        if exchange.outcome.done():
            thread.join()
            return exchange.outcome.result()
        return HttpFailure(f"{exchange.awaited} is {limits.HTTP_SECONDS.message}", may_pass=True)


class _Exchange:
    """One request, through its redirects."""

    def __init__(self, connections: ExitStack, request: HttpRequest, resolver: Resolver) -> None:
        self._connections = connections
        self._first = request
        self._resolver = resolver
        self.outcome: Future[Outcome] = Future()
        self.awaited = _PREPARING
        """What is to blame, if time runs out now."""

    def run(self) -> None:
        try:
            self.outcome.set_result(self._attempt())
        except Exception as error:  # our own fault, which must not pass for a silent server
            self.outcome.set_exception(error)

    def _attempt(self) -> Outcome:
        try:
            return self._follow()
        except _RefusedError as error:
            return HttpFailure(f"the address was not asked: {error}")
        except LimitError as error:
            return HttpFailure(f"the reply is {error}")
        except InputError as error:
            return HttpFailure(str(error))
        except (httpx.ProxyError, SOCKSError) as error:
            return HttpFailure(f"the proxy refused: {error}")
        except httpx.LocalProtocolError:
            return HttpFailure("a header holds characters that HTTP forbids")  # it may be a secret
        except (httpx.TransportError, OSError) as error:
            return HttpFailure(f"the connection failed: {error}", may_pass=True)
        except (httpx.HTTPError, httpx.InvalidURL, zlib.error, ValueError, RuntimeError) as error:
            return HttpFailure(f"the exchange failed: {error}")

    def _follow(self) -> HttpResponse:
        request = self._first
        redirects = limits.Budget(limits.HTTP_REDIRECTS)
        while True:
            response = self._ask(request)
            location = response.headers.get("location")
            if response.status not in _REDIRECTS or not location or not request.follow_redirects:
                return response
            redirects.spend(1)
            request = request._replace(url=urljoin(request.url, location.replace(" ", "%20")))
            if response.status < 307:
                request = request._replace(method="GET", body=b"")

    def _ask(self, request: HttpRequest) -> HttpResponse:
        if (host := host_of(request.url)) is None:
            raise _RefusedError("it is not an HTTP or HTTPS URL")
        parts = urlsplit(request.url)
        url = httpx.URL(parts._replace(netloc="x").geturl()).copy_with(host=host, port=parts.port)
        # A secret may travel without HTTPS only because it stays on this machine.
        is_exposed = url.scheme == "http" and "authorization" in request.headers
        proxy = None if is_exposed else proxy_for(str(url))
        self.awaited = f"looking up {host}"
        addresses = self._addresses(request.url, host, may_be_unknown=proxy is not None)
        self.awaited = _PREPARING
        transport = self._connections.enter_context(_transport(proxy))
        self.awaited = "the server"
        *others, last = [host] if proxy else addresses
        for address in others:
            try:
                return _ask_at(transport, address, url, request)
            except httpx.ConnectError:
                continue
        return _ask_at(transport, last, url, request)

    def _addresses(self, url: str, host: str, *, may_be_unknown: bool) -> list[str]:
        """Checked addresses to connect to, so that a second DNS answer cannot differ."""
        first = self._first
        if first.named_by_user and host == host_of(first.url):
            return [host]
        allow_http = first.allow_http or first.named_by_user
        if problem := refusal(url, allow_private=first.allow_private, allow_http=allow_http):
            raise _RefusedError(problem)
        try:
            addresses = self._resolver(host)
        except OSError:
            if not may_be_unknown:
                raise
            return []  # on many networks only the proxy can resolve outside names
        if not first.allow_private and not all(map(is_public_address, addresses)):
            raise _RefusedError(f"{host} leads to a private, loopback or link-local address")
        return addresses


def _transport(proxy: str | None) -> httpx.HTTPTransport:
    """Not a client, which would keep cookies and choose a proxy by the address."""
    try:
        return httpx.HTTPTransport(proxy=proxy)
    except OSError as error:
        cause = error.strerror or error
        raise InputError(f"the certificates in SSL_CERT_FILE cannot be read: {cause}") from None
    except (httpx.InvalidURL, ValueError):
        raise InputError("the proxy's address is malformed") from None


def _ask_at(
    transport: httpx.HTTPTransport, address: str, url: httpx.URL, request: HttpRequest
) -> HttpResponse:
    headers = {
        "host": url.netloc.decode(),
        "user-agent": f"aicpm/{__version__}",
        "accept-encoding": "gzip",
        "connection": "close",
        **request.headers,
    }
    message = httpx.Request(
        request.method,
        url.copy_with(host=address),
        headers=headers,
        content=request.body or None,
        extensions={
            "sni_hostname": url.raw_host.decode(),
            "timeout": httpx.Timeout(limits.HTTP_SECONDS.most + 1).as_dict(),
        },
    )
    with closing(transport.handle_request(message)) as response:
        encoding = response.headers.get("content-encoding", "")
        is_wanted = response.status_code not in _REDIRECTS
        body = read_body(response.iter_raw(), encoding, request.limit) if is_wanted else b""
    return HttpResponse(request.url, response.status_code, dict(response.headers), body)
