"""An audit by sitemap, beside the same pages as files. Each is a whole command."""

import os
import ssl
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import ThreadingHTTPServer
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Thread

from tools.bench import pages
from tools.bench.measure import Row, medians, require, timed
from tools.demo import QuietHandler

_PAGES = 400
_FEW, _MANY = 2_000, 20_000
_PEAK = """
import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, file=sys.stderr)
"""


class _KeepsAlive(QuietHandler):
    protocol_version = "HTTP/1.1"


def rows() -> Iterator[Row]:
    with TemporaryDirectory() as name:
        folder = Path(name)
        (site := folder / "site").mkdir()
        for number in range(_PAGES):
            (site / f"{number}.html").write_text(
                pages.page(pages.content(pages.records(20, number)))
            )
        tls = import_module("tests.support.pki").tls_context(folder)
        audit = partial(_audit, folder / "root.pem")
        with _serving(folder, None) as plain, _serving(folder, tls) as secure:
            files, *served = medians(
                5,
                timed(partial(audit, str(site), _PAGES)),
                *(
                    timed(partial(audit, _sitemap(folder, url, _PAGES), _PAGES))
                    for url in (plain, secure)
                ),
            )
            for scheme, own in zip(("HTTP", "HTTPS"), served, strict=True):
                yield Row(
                    f"{_PAGES} pages by sitemap over {scheme}, against files", own, files, 1.5
                )
            few, many = (audit(_sitemap(folder, plain, n), n) for n in (_FEW, _MANY))
            work = f"{_MANY:,} pages by sitemap against {_FEW:,}, peak memory"
            yield Row(work, many, few, 1.25, "MiB")


@contextmanager
def _serving(folder: Path, tls: ssl.SSLContext | None) -> Iterator[str]:
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_KeepsAlive, directory=folder)) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"{'https' if tls else 'http'}://127.0.0.1:{server.server_port}"
        server.shutdown()


def _sitemap(folder: Path, url: str, count: int) -> str:
    name = f"sitemap-{url.rpartition(':')[2]}-{count}.xml"
    entries = (f"<url><loc>{url}/site/{n % _PAGES}.html?{n}</loc></url>" for n in range(count))
    (folder / name).write_text(f"<urlset>{''.join(entries)}</urlset>")
    return f"{url}/{name}"


def _audit(roots: Path, name: str, count: int) -> float:
    """The peak memory of its largest process, in MiB."""
    command = [sys.executable, "-c", _PEAK, sys.executable, "-m", "aicpm", "verify", name]
    environment = os.environ | {"SSL_CERT_FILE": str(roots)}
    result = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    answer = f"{count:,} of {count:,} say AI: {count:,} signed but not confirmed."
    require(result.stdout.startswith(answer), "a page was not verified")
    return int(result.stderr) / 1024
