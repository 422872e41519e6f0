"""Kills a command at each step that it takes on disk, and runs it again.

`python -m tests.support.killing START OUT unnamed|named ARGUMENT...` leaves, for each step N, the
folder as the kill left it in OUT/N-killed and after a retry in OUT/N-retried. OUT/whole is a run
that nothing stopped. It prints the retries' exit statuses. Forking spares a start of Python each.
"""

import json
import os
import shutil
import signal
import sys
from itertools import count
from pathlib import Path

from aicpm._cli.main import main
from aicpm._native.drafts import NamedFile

_STEPS = ("os.link", "os.rename", "os.remove", "os.chmod", "os.mkdir", "fcntl.flock")


def _die_at(fatal):
    steps, write = count(), NamedFile.write

    def step():
        if next(steps) == fatal:
            os.kill(os.getpid(), signal.SIGKILL)

    def write_in_halves(file, data):
        written = (
            write(file, data[: (len(data) + 1) // 2]) if len(data) > 200 else write(file, data)
        )
        step()
        return written

    NamedFile.write = write_in_halves
    sys.addaudithook(lambda event, _: event in _STEPS and step())


def _run(folder, arguments, fatal=None):
    if not (child := os.fork()):
        os.chdir(folder)
        _die_at(fatal)
        os._exit(main(arguments))
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


if __name__ == "__main__":
    start, out, kind, *arguments = sys.argv[1:]
    if kind == "named":
        del os.O_TMPFILE
    sys.dont_write_bytecode, sys.stdout, statuses = True, sys.stderr, []
    os.chdir(shutil.copytree(start, Path(out, "whole")))
    assert main(arguments) == 0
    for step in count():
        killed = shutil.copytree(start, Path(out, f"{step}-killed"))
        if _run(killed, arguments, step) != -signal.SIGKILL:
            break
        statuses.append(_run(shutil.copytree(killed, Path(out, f"{step}-retried")), arguments))
    print(json.dumps(statuses), file=sys.__stdout__)
