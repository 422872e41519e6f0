"""A proxy on loopback that speaks CONNECT and SOCKS5. Every name leads to one loopback port."""

import select
import socket
import threading
from contextlib import suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer


class Proxy(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, target_port, tls=None):
        super().__init__(("127.0.0.1", 0), _Handler)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_side=True)
        self.target_port = target_port
        self.address = f"127.0.0.1:{self.server_address[1]}"
        self.hosts, self.headers = [], []
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class _Handler(StreamRequestHandler):
    rbufsize = 0

    def handle(self):
        is_socks = self.rfile.read(1) == b"\5"
        self.server.hosts.append(self._socks() if is_socks else self._connect())
        with socket.create_connection(("127.0.0.1", self.server.target_port)) as target:
            _relay(self.connection, target)

    def _connect(self):
        host = self.rfile.readline().split()[1].decode().rpartition(":")[0]
        while line := self.rfile.readline().strip():
            self.server.headers.append(line.decode())
        self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
        return host

    def _socks(self):
        self.rfile.read(self.rfile.read(1)[0])
        self.wfile.write(b"\5\0")
        *_, length = self.rfile.read(5)
        host = self.rfile.read(length + 2)[:-2].decode()
        self.wfile.write(b"\5\0\0\1" + bytes(6))
        return host


def _relay(*ends):
    """In one thread, since a TLS socket must not be read and written at once."""
    with suppress(OSError):
        while True:
            source = select.select(ends, [], [])[0][0]
            if not (data := source.recv(65536)):
                return
            ends[source is ends[0]].sendall(data)
