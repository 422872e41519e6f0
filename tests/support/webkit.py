"""WebKitGTK on a virtual screen, driven through WebDriver."""

import os
import shutil
import signal
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import httpx
import pytest

from tests.support.server import free_port

_AWAIT = "const [done] = arguments; ({}).then(done, (error) => done({{ failure: `${{error}}` }}))"


class WebKit:
    def __init__(self, client, binary):
        self._client, self._session = client, "/session"
        browser = {"webkitgtk:browserOptions": {"binary": str(binary), "args": ["--automation"]}}
        self._session += "/" + self._post("", capabilities={"alwaysMatch": browser})["sessionId"]

    def navigate(self, url):
        self._post("/url", url=url)

    def evaluate(self, promise):
        """Awaits it, as Playwright does, so that `verify_page` can read this browser."""
        result = self._post("/execute/async", script=_AWAIT.format(promise), args=[])
        assert not (isinstance(result, dict) and "failure" in result), result
        return result

    def _post(self, path, **body):
        reply = self._client.post(self._session + path, json=body)
        assert reply.is_success, reply.text
        return reply.json()["value"]


@contextmanager
def running_webkit():
    binary = next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser"), None)
    if not (binary and shutil.which("WebKitWebDriver") and shutil.which("xvfb-run")):
        pytest.skip("needs Debian's webkit2gtk-driver, xvfb and xauth")
    port = free_port()
    command = ["xvfb-run", "--auto-servernum", "WebKitWebDriver", f"--port={port}"]
    with subprocess.Popen([*command, "--host=127.0.0.1"], start_new_session=True) as driver:
        try:
            _wait_until_listening(port)
            url = f"http://127.0.0.1:{port}"
            with httpx.Client(base_url=url, timeout=90, trust_env=False) as client:
                yield WebKit(client, binary)
        finally:
            os.killpg(driver.pid, signal.SIGTERM)


def _wait_until_listening(port):
    for _ in range(300):
        with socket.socket() as probe:
            if probe.connect_ex(("127.0.0.1", port)) == 0:
                return
        time.sleep(0.1)
    raise TimeoutError("WebKitWebDriver did not start")
