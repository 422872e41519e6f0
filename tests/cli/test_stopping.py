"""An audit that is stopped while a server keeps it waiting."""

import os
import signal
import subprocess
import sys
import threading

import pytest

from tests.support.server import Reply


@pytest.mark.parametrize(
    ("signals", "options", "status"),
    [
        ([signal.SIGINT], [], 130),
        ([signal.SIGINT, signal.SIGINT], [], None),
        ([signal.SIGTERM], [], 143),
        ([signal.SIGKILL], [], -9),
        ([signal.SIGINT], ["--online"], 130),
    ],
    ids=["Ctrl-C", "twice", "SIGTERM", "SIGKILL", "threads"],
)
def test_it_waits_for_no_server_and_leaves_no_worker(server, tmp_path, signals, options, status):
    asked, released = threading.Event(), threading.Event()

    def stall(request):
        asked.set()
        released.wait()
        return Reply()

    urls = [server.add(stall) for _ in range(30)]
    command = sys.executable, "-m", "aicpm", "verify", *urls, *options, "-o", tmp_path / "out"
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as audit:
        try:
            assert asked.wait(60)
            for number in signals:
                os.kill(audit.pid, number)
            # Workers hold this pipe too, so it ends only when the last of them has.
            complaint = audit.communicate(timeout=60)[1].decode()
        finally:
            released.set()
    assert audit.returncode == status or status is None
    assert ("Traceback" in complaint, list(tmp_path.glob("*out*"))) == (False, [])
    assert len(set(server.paths())) == len(server.paths()), (
        "no request timed out, to be tried again"
    )
