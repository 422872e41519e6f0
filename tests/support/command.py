import json
import os
import pty
import subprocess
import sys


def aicpm(*arguments, input=None, env=None, cwd=None, **options):
    """Run the command as a user does."""
    result = subprocess.run(
        [sys.executable, "-m", "aicpm", *map(str, arguments)],
        input=input.encode() if isinstance(input, str) else input or b"",
        capture_output=True,
        env=os.environ | (env or {}),
        cwd=cwd,
        timeout=120,
        **options,
    )
    result.stdout, result.stderr = result.stdout.decode(), result.stderr.decode()
    assert "Traceback" not in result.stderr
    return result


def succeed(*arguments, **options):
    result = aicpm(*arguments, **options)
    assert result.returncode == 0, result.stderr or result.stdout
    return result.stdout


def refuse(*arguments, **options):
    result = aicpm(*arguments, **options)
    assert result.returncode == 2, result.stdout
    return result.stderr


def report_of(*arguments, **options):
    result = aicpm("verify", "--json", *arguments, **options)
    assert result.returncode in (0, 1), result.stderr
    return json.loads(result.stdout)


def on_a_terminal(*arguments, **environment):
    leader, follower = pty.openpty()
    command = [sys.executable, "-m", "aicpm", *arguments]
    env = {k: v for k, v in os.environ.items() if k != "NO_COLOR"} | {"TERM": "xterm"} | environment
    subprocess.run(command, stdout=follower, stderr=follower, env=env, check=True)
    output = os.read(leader, 1 << 16).decode()
    os.close(leader)
    os.close(follower)
    return output
