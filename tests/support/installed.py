"""Our packages as their users get them."""

import os
import re
import shutil
import subprocess
import sys
import venv
from contextlib import contextmanager

from aicpm._native.render import find_chromium
from tests.support.paths import ROOT

PLAYWRIGHT_CONFTEST = f"""
import pytest

@pytest.fixture(scope="session")
def browser_type_launch_args():
    offline = "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"
    return {{"executable_path": {find_chromium()!r}, "args": [offline]}}
"""


def attempt(*command, env=None, **options):
    command, env = list(map(str, command)), os.environ | (env or {})
    return subprocess.run(command, capture_output=True, text=True, env=env, timeout=600, **options)


def run(*command, **options):
    result = attempt(*command, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def install(env, *arguments):
    """A new environment, in which all other packages have their locked versions."""
    venv.create(env)
    pins = re.findall(r"^\S+==[^\\\n]+", (ROOT / "locks/dev.txt").read_text(), re.MULTILINE)
    (env / "pins.txt").write_text("\n".join(pins))
    pip = sys.executable, "-m", "pip", "--python", env / "bin/python"
    run(*pip, "install", "--no-compile", "--constraint=pins.txt", *arguments, cwd=env)
    return env


def code_blocks(page, language):
    text = (ROOT / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)


@contextmanager
def example_chat(commands, folder, *arguments, **variables):
    example = shutil.copytree(ROOT / "examples/chat", folder / "chat")
    command, env = (commands / "python", example / "server.py", *arguments), os.environ | variables
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=env) as server:
        try:
            yield server.stdout.readline().strip()
        finally:
            server.terminate()
