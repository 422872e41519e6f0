"""Answers the core's HTTP requests with httpcore, which has no cookies or redirects."""

import socket
import zlib
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import closing, suppress
from threading import Thread
from urllib.parse import SplitResult, quote, urljoin, urlsplit

import httpcore
from socksio import SOCKSError

from aicpm import __version__
from aicpm._core import limits
from aicpm._core.addresses import host_of, is_public_address, refusal
from aicpm._core.errors import InputError, LimitError
from aicpm._core.http import Outcome
from aicpm._core.tasks import HttpFailure, HttpRequest, HttpResponse
from aicpm._native.bodies import read_body
from aicpm._native.connections import Route, pool
from aicpm._native.logins import origin_of
from aicpm._native.pacing import wait_for_turn
from aicpm._native.proxies import proxy_for

Resolver = Callable[[str], list[str]]

_REDIRECTS = (301, 302, 303, 307, 308)
_BROKEN = (httpcore.NetworkError, httpcore.ProtocolError, httpcore.TimeoutException, OSError)
_SAFE_IN_TARGET = "!$%&'()*+,/:;=?@[]^|"
_PREPARING = "preparing the request on this machine"


class _RefusedError(Exception):
    pass


def resolve(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(entry[4][0]) for entry in found))


def send(request: HttpRequest, resolver: Resolver = resolve) -> Outcome:
    if request.rate:
        wait_for_turn(request.rate)
    # httpcore times each read, not the whole, so a server that drips bytes needs a deadline here.
    exchange = _Exchange(request, resolver)
    thread = Thread(target=exchange.run, daemon=True)
    thread.start()
    thread.join(limits.HTTP_SECONDS.most)
    if exchange.outcome.done():
        thread.join()  # the caller's own pool may fork next
        return exchange.outcome.result()
    failure = HttpFailure(f"{exchange.awaited} is {limits.HTTP_SECONDS.message}", may_pass=True)
    exchange.abandon()
    return failure


class _Exchange:
    """One request, through its redirects."""

    def __init__(self, request: HttpRequest, resolver: Resolver) -> None:
        self._first = request
        self._resolver = resolver
        self._lent: list[httpcore.ConnectionPool] = []
        """Whichever thread pops it disposes of it."""
        self.outcome: Future[Outcome] = Future()
        self.awaited = _PREPARING
        """What is to blame, if time runs out now."""

    def abandon(self) -> None:
        with suppress(IndexError):
            self._lent.pop().close()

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
        except (httpcore.ProxyError, SOCKSError) as error:
            return HttpFailure(f"the proxy refused: {error}")
        except httpcore.LocalProtocolError:
            return HttpFailure("a header holds characters that HTTP forbids")  # it may be a secret
        except _BROKEN as error:
            return HttpFailure(f"the connection failed: {error}", may_pass=True)
        except (zlib.error, ValueError, RuntimeError) as error:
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
        # A secret may travel without HTTPS only because it stays on this machine.
        is_exposed = parts.scheme == "http" and "authorization" in request.headers
        proxy = None if is_exposed else proxy_for(f"{parts.scheme}://{_authority(host, parts)}")
        self.awaited = f"looking up {host}"
        addresses = self._addresses(request.url, host, may_be_unknown=proxy is not None)
        self.awaited = _PREPARING
        route = Route.to(parts.scheme, host, proxy)
        self._lent.append(transport := pool.take(route))
        self.awaited = "the server"
        try:
            *others, last = [host] if proxy else addresses
            for address in others:
                with suppress(httpcore.ConnectError):
                    return _ask_at(transport, address, host, request)
            return _ask_at(transport, last, host, request)
        finally:
            with suppress(IndexError):
                pool.give_back(route, self._lent.pop())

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


def _authority(host: str, url: SplitResult) -> str:
    name = f"[{host}]" if ":" in host else host
    is_usual = url.port in (None, 443 if url.scheme == "https" else 80)
    return name if is_usual else f"{name}:{url.port}"


def _ask_at(
    transport: httpcore.ConnectionPool, address: str, host: str, request: HttpRequest
) -> HttpResponse:
    url = urlsplit(request.url)
    target = quote((url.path or "/") + (url.query and f"?{url.query}"), _SAFE_IN_TARGET)
    headers = {
        "host": _authority(host, url),
        "user-agent": f"aicpm/{__version__}",
        "accept-encoding": "gzip",
        **({} if request.method == "GET" else {"content-length": str(len(request.body))}),
        **(
            {"authorization": login}
            if (login := request.logins.get(origin_of(request.url)))
            else {}
        ),
        **request.headers,
    }
    timeouts = dict.fromkeys(("connect", "read", "write"), limits.HTTP_SECONDS.most + 1)
    message = httpcore.Request(
        request.method,
        httpcore.URL(scheme=url.scheme, host=address, port=url.port, target=target),
        headers=[(name, value.encode()) for name, value in headers.items()],
        content=request.body,
        # httpcore would present this name to a proxy too, which is only ever asked by name.
        extensions={"timeout": timeouts, **({} if address == host else {"sni_hostname": host})},
    )
    with closing(transport.handle_request(message)) as response:
        _acknowledge_head(response)
        fields = _fields_of(response)
        encoding = fields.get("content-encoding", "")
        is_wanted = response.status not in _REDIRECTS
        body = read_body(response.iter_stream(), encoding, request.limit) if is_wanted else b""
    return HttpResponse(request.url, response.status, fields, body)


def _fields_of(response: httpcore.Response) -> dict[str, str]:
    values = defaultdict(list)
    for name, value in response.headers:
        try:
            text = value.decode()
        except UnicodeDecodeError:
            text = value.decode("latin-1")
        values[name.decode().lower()].append(text)
    return {name: ", ".join(repeated) for name, repeated in values.items()}


def _acknowledge_head(response: httpcore.Response) -> None:
    """A server may hold the body back until the head is acknowledged, which Linux delays."""
    if hasattr(socket, "TCP_QUICKACK"):
        connection = response.extensions["network_stream"].get_extra_info("socket")
        with suppress(OSError):
            connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_QUICKACK, 1)
