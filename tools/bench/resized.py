"""What automatic checking costs on a page of resized photos, whose originals it looks at."""

from collections import Counter
from collections.abc import Iterator
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from tools.bench.measure import Row, require
from tools.bench.photos import PHOTOS, added_cpu, page_of, photo


def rows() -> Iterator[Row]:
    page = page_of(f"photo-{number}-1024x683.jpg" for number in range(PHOTOS)).encode()
    copy, original = photo((1024, 683)), photo((3000, 2000))
    visits: list[Counter[str]] = []

    class Handler(BaseHTTPRequestHandler):
        """Serves ranges, and nothing that a browser could keep for the next visit."""

        protocol_version = "HTTP/1.1"

        def do_GET(self) -> None:
            is_page, is_original = self.path == "/", self.path[7:-4].isdigit()
            whole = page if is_page else original if is_original else copy
            first, _, last = self.headers.get("range", "bytes=0-")[6:].partition("-")
            part = whole[int(first) : int(last or len(whole)) + 1]
            if is_page:
                visits.append(Counter())
            elif is_original:
                visits[-1][self.path] += len(part)
            self.send_response(200 if part == whole else 206)
            span = f"bytes {first}-{int(first) + len(part) - 1}/{len(whole)}"
            self.send_header("content-range", span)
            self.send_header("content-type", "text/html" if is_page else "image/jpeg")
            self.send_header("content-length", str(len(part)))
            self.end_headers()
            self.wfile.write(part)

        def log_message(self, *_: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        added = added_cpu(f"http://127.0.0.1:{server.server_port}/")
        server.shutdown()
    require(max(map(len, visits)) == PHOTOS, "not every original was looked at")
    most = max(size for visit in visits for size in visit.values())
    yield Row(
        f"Following {PHOTOS} ordinary resized photos automatically, added CPU", added, None, 5, "%"
    )
    yield Row("Most that is read of one of their originals", most / 1000, None, 128, "kB")
