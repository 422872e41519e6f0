"""Answers the core's HTTP requests with httpx."""

import socket
import zlib
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from threading import Thread
from urllib.parse import urljoin

import httpx

from aicpm import __version__
from aicpm._core import limits
from aicpm._core.addresses import host_of, is_public_address, refusal
from aicpm._core.errors import LimitError
from aicpm._core.http import Outcome
from aicpm._core.tasks import HttpFailure, HttpRequest, HttpResponse
from aicpm._native.pacing import wait_for_turn

Resolver = Callable[[str], list[str]]

_REDIRECTS = (301, 302, 303, 307, 308)


class _RefusedError(Exception):
    pass


def resolve(host: str) -> list[str]:
    found = socket.getaddrinfo(host, None, type=socket.SOCK_STREAM)
    return list(dict.fromkeys(str(entry[4][0]) for entry in found))


def send(request: HttpRequest, resolver: Resolver = resolve) -> Outcome:
    if request.rate:
        wait_for_turn(request.rate)
    # httpx times each read, not the whole, so a server that drips bytes needs a deadline here.
    outcome: Future[Outcome] = Future()
    with httpx.Client(timeout=limits.HTTP_SECONDS.most + 1) as client:
        exchange = _Exchange(client, request, resolver)
        Thread(target=lambda: outcome.set_result(exchange.run()), daemon=True).start()
        try:
            return outcome.result(limits.HTTP_SECONDS.most)
        except TimeoutError:
            return HttpFailure(f"the server is {limits.HTTP_SECONDS.message}", may_pass=True)


class _Exchange:
    """One request, through its redirects."""

    def __init__(self, client: httpx.Client, request: HttpRequest, resolver: Resolver) -> None:
        self._client = client
        self._first = request
        self._resolver = resolver

    def run(self) -> Outcome:
        try:
            return self._follow()
        except _RefusedError as error:
            return HttpFailure(f"the address was not asked: {error}")
        except LimitError as error:
            return HttpFailure(f"the reply is {error}")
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
            request = request._replace(url=urljoin(request.url, location))
            if response.status < 307:
                request = request._replace(method="GET", body=b"")

    def _ask(self, request: HttpRequest) -> HttpResponse:
        *others, last = self._addresses(request.url)
        for address in others:
            try:
                return self._ask_at(address, request)
            except httpx.ConnectError:
                continue
        return self._ask_at(last, request)

    def _addresses(self, url: str) -> list[str]:
        """Checked addresses to connect to, so that a second DNS answer cannot differ."""
        first, host = self._first, host_of(url)
        if host is None:
            raise _RefusedError("it is not an HTTP or HTTPS URL")
        if first.named_by_user and host == host_of(first.url):
            return [host]
        allow_http = first.allow_http or first.named_by_user
        if problem := refusal(url, allow_private=first.allow_private, allow_http=allow_http):
            raise _RefusedError(problem)
        addresses = self._resolver(host)
        if not first.allow_private and not all(map(is_public_address, addresses)):
            raise _RefusedError(f"{host} leads to a private, loopback or link-local address")
        return addresses

    def _ask_at(self, address: str, request: HttpRequest) -> HttpResponse:
        url = httpx.URL(request.url)
        headers = {
            "host": url.netloc.decode(),
            "user-agent": f"aicpm/{__version__}",
            "accept-encoding": "gzip",
            "connection": "close",  # a kept connection would be reused for another name
            **request.headers,
        }
        # Built apart from the client, which would add the cookies of an earlier reply.
        message = httpx.Request(
            request.method,
            url.copy_with(host=address),
            headers=headers,
            content=request.body or None,
            extensions={
                "sni_hostname": url.raw_host.decode(),
                "timeout": self._client.timeout.as_dict(),
            },
        )
        response = self._client.send(message, stream=True)
        try:
            body = b"".join(_bounded_body(response, request.limit))
        finally:
            response.close()
        return HttpResponse(request.url, response.status_code, dict(response.headers), body)


def _bounded_body(response: httpx.Response, limit: limits.Limit) -> Iterator[bytes]:
    """httpx would inflate a whole block before its size could be checked."""
    encoding = response.headers.get("content-encoding", "identity").lower()
    if encoding not in ("identity", "gzip"):
        raise ValueError(f"the reply uses the encoding {encoding[:20]!r}, which was not offered")
    inflater = zlib.decompressobj(wbits=31)
    received, inflated = limits.Budget(limit), limits.Budget(limit)
    for block in response.iter_raw():
        received.spend(len(block))
        data = inflater.decompress(block, limit.most + 1) if encoding == "gzip" else block
        inflated.spend(len(data))
        yield data
