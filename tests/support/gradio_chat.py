"""Gradio's ready-made chat, which knows nothing of us. It runs in `build/chat`."""

import os
import subprocess
from contextlib import contextmanager

from tests.support.litellm_proxy import API_KEY, wait_until_up
from tests.support.paths import ROOT
from tests.support.server import free_port

PROGRAM = """
import sys

def stay_on_loopback(event, arguments):
    if event in ("socket.getaddrinfo", "socket.connect"):
        host = arguments[0] if event == "socket.getaddrinfo" else arguments[1][0]
        if host not in ("127.0.0.1", b"127.0.0.1"):
            raise OSError(f"{host} is not loopback")

sys.addaudithook(stay_on_loopback)

import gradio

gradio.load_chat(sys.argv[1], "default", sys.argv[2], file_types=[]).launch()
"""


@contextmanager
def running(folder, proxy_url):
    subprocess.run([ROOT / "scripts/environment", "chat"], check=True)
    port = free_port()
    env = os.environ | {
        "GRADIO_ANALYTICS_ENABLED": "False",
        "GRADIO_SERVER_NAME": "127.0.0.1",
        "GRADIO_SERVER_PORT": str(port),
        "GRADIO_SSR_MODE": "False",
        "GRADIO_TEMP_DIR": str(folder),
        "HF_HUB_OFFLINE": "1",
    }
    command = ROOT / "build/chat/bin/python", "-c", PROGRAM, f"{proxy_url}/v1", API_KEY
    with (
        (folder / "chat.log").open("w") as log,
        subprocess.Popen(command, cwd=folder, env=env, stdout=log, stderr=log) as chat,
    ):
        try:
            wait_until_up(url := f"http://127.0.0.1:{port}", chat, folder / "chat.log")
            yield url
        finally:
            chat.kill()
