"""A real HTTP server on loopback."""

import mimetypes
import socket
import threading
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import count
from urllib.parse import parse_qs, unquote, urlsplit

mimetypes.add_type("application/wasm", ".wasm")


@dataclass
class Request:
    method: str
    path: str
    query: dict
    headers: dict
    body: bytes
    client_port: int


@dataclass
class Reply:
    body: object = b""
    """Bytes, text, or an iterator of bytes that is sent piece by piece."""
    status: int = 200
    headers: dict = field(default_factory=dict)


class Server:
    def __init__(self, tls=None, keeps_alive=False):
        self.protocol = "HTTP/1.1" if keeps_alive else "HTTP/1.0"
        self.routes = {}
        self.folders = {}
        self.fallback = lambda request: Reply(status=404)
        self.requests = []
        self._numbers = count()
        self._http = ThreadingHTTPServer(("127.0.0.1", 0), _handler_for(self))
        self._http.handle_error = lambda *_: None  # a client that gives up is expected
        if tls:
            self._http.socket = tls.wrap_socket(self._http.socket, server_side=True)
        self.port = self._http.server_port
        self.url = f"{'https' if tls else 'http'}://127.0.0.1:{self.port}"

    def __enter__(self):
        threading.Thread(target=self._http.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *_):
        self._http.shutdown()
        self._http.server_close()

    def add(self, body, path=None, content_type="text/html", status=200, **headers):
        """Serve a body, or a function from a request to a reply. Returns its URL."""
        path = path or f"/page-{next(self._numbers)}.html"
        named = {name.replace("_", "-"): value for name, value in headers.items()}
        fixed = Reply(body, status, {"content-type": content_type, **named})
        self.routes[path] = body if callable(body) else lambda request: fixed
        return self.url + path

    def paths(self):
        return [request.path for request in self.requests if request.path != "/favicon.ico"]

    def answer(self, request):
        self.requests.append(request)
        if request.path in self.routes:
            return self.routes[request.path](request)
        for prefix, (folder, headers) in self.folders.items():
            file = folder / unquote(request.path.removeprefix(prefix))
            if request.path.startswith(prefix) and file.is_file():
                kind = mimetypes.guess_type(file)[0] or "application/octet-stream"
                return Reply(file.read_bytes(), headers={"content-type": kind, **headers})
        return self.fallback(request)


def _handler_for(server):
    class Handler(BaseHTTPRequestHandler):
        protocol_version = server.protocol

        def respond(self):
            url = urlsplit(self.path)
            body = self.rfile.read(int(self.headers.get("content-length", 0)))
            headers = {name.lower(): value for name, value in self.headers.items()}
            reply = server.answer(
                Request(
                    self.command,
                    url.path,
                    parse_qs(url.query),
                    headers,
                    body,
                    self.client_address[1],
                )
            )
            content = reply.body.encode() if isinstance(reply.body, str) else reply.body
            self.send_response(reply.status)
            for name, value in reply.headers.items():
                self.send_header(name, value)
            if isinstance(content, bytes):
                self.send_header("content-length", len(content))
            self.end_headers()
            pieces = [content] if isinstance(content, bytes) else content
            for piece in () if self.command == "HEAD" else pieces:
                self.wfile.write(piece)

        do_GET = do_HEAD = do_POST = do_OPTIONS = respond  # noqa: N815

        def log_message(self, *_):
            pass

    return Handler


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]
