"""A command that is killed, a disk that is full, and an output with the wrong name."""

import json
import re
import resource
import shutil
import sys
from pathlib import Path

import pytest

from aicpm._publish.key_files import identity_of, read_key
from tests.support.command import refuse, succeed
from tests.support.generators import sign_to
from tests.support.installed import run
from tests.support.pages import HALL, RIVER, html
from tests.support.paths import ROOT

LIST = "site/.well-known/aicpm.json"
SIGN = "sign", "answer.md", "--key", "old.pem", "--model", "m"
KEYGEN = "keygen", "new.pem", "--provider", "writer.example"
ROTATE = "keys", "rotate", "new.pem", "--site", "site"
REPEATABLE = [
    ("embed", "site", "records"),
    ("embed", "site/a.html", "records/a.jsonl"),
    ("manifest", "records", "-o", "answer.md"),
    ("keys", "publish", "old.pub.json", "--site", "site"),
    ("keys", "revoke", "old", "--site", "site"),
    ("trust", "add", "old.pub.json", "--trust", "site/trust.json"),
    ("verify", "site", "--format", "jsonl", "-j1", "-o", "answer.md"),
]


@pytest.fixture(scope="module")
def start(tmp_path_factory):
    folder = tmp_path_factory.mktemp("start")
    (folder / "site").mkdir()
    for name, text in ("a", RIVER), ("b", HALL):
        (folder / f"site/{name}.html").write_text(html(f"<p>{text}"))
        sign_to(folder / f"records/{name}.jsonl", text)
    (folder / "answer.md").write_text(RIVER)
    succeed("keygen", "old.pem", "--provider", "writer.example", "--key-id", "old", cwd=folder)
    succeed("keys", "publish", "old.pub.json", "--site", "site", cwd=folder)
    return folder


@pytest.fixture
def folder(start, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(start, tmp_path / "work"))
    return Path()


def files_in(folder, leftovers=True):
    """Without the times of day, which differ from run to run."""
    paths = (path for path in folder.rglob("*") if path.is_file())
    kept = (p for p in paths if leftovers or p.suffix not in (".aicpm-draft", ".lock"))
    return {
        str(path.relative_to(folder)): re.sub(rb"T[0-9:]{8}Z", b"", path.read_bytes())
        for path in kept
    }


def killed_at_each_step(start, out, kind, arguments):
    script = sys.executable, "-m", "tests.support.killing", start, out, kind, *arguments
    statuses = json.loads(run(*script, cwd=ROOT).splitlines()[-1])
    assert len(statuses) >= 2
    return [
        (out / f"{n}-killed", out / f"{n}-retried", status) for n, status in enumerate(statuses)
    ]


@pytest.mark.parametrize(
    ("kind", "arguments"),
    [*(("unnamed", one) for one in REPEATABLE), ("named", REPEATABLE[0]), ("named", REPEATABLE[4])],
    ids=lambda value: value if isinstance(value, str) else " ".join(value[:2]),
)
def test_a_killed_command_loses_nothing_and_a_retry_finishes_it(start, tmp_path, kind, arguments):
    steps = killed_at_each_step(start, tmp_path, kind, arguments)
    before, whole = files_in(start), files_in(tmp_path / "whole")
    for killed, retried, status in steps:
        left = files_in(killed, leftovers=False)
        assert left.keys() >= before.keys()
        assert all(data in (before.get(name), whole[name]) for name, data in left.items())
        assert (status, files_in(retried, leftovers=False)) == (0, whole)
        assert files_in(retried / "site") == files_in(tmp_path / "whole/site")


@pytest.mark.parametrize("arguments", [KEYGEN, ROTATE], ids=["keygen", "rotate"])
def test_a_key_that_was_half_made_is_kept_and_finished(start, tmp_path, arguments):
    for killed, retried, status in killed_at_each_step(start, tmp_path, "unnamed", arguments):
        if (killed / "new.pem").exists():
            assert (killed / "new.pem").read_bytes() == (retried / "new.pem").read_bytes()
        key = read_key(str(retried / "new.pem"), lambda: None).public_key
        _, key_id = identity_of(str(retried / "new.pem"), key, None, "")
        if arguments == ROTATE:
            old, new = json.loads((retried / LIST).read_text())["providers"][0]["keys"]
            assert ("not_after" in old, "not_after" in new, new["key_id"]) == (True, False, key_id)
        outcome = LIST if arguments == ROTATE else "new.pub.json"
        was_done = files_in(killed).get(outcome) == files_in(retried)[outcome]
        assert status == (2 if was_done else 0)


def test_signing_that_is_killed_leaves_each_output_whole_or_absent(start, tmp_path):
    arguments = *SIGN, "--with-links", "linked.md", "-o", "out.jsonl"
    for killed, retried, status in killed_at_each_step(start, tmp_path, "unnamed", arguments):
        left, whole = files_in(killed, leftovers=False), files_in(retried, leftovers=False)
        assert (status, whole.keys() - files_in(start).keys()) == (0, {"linked.md", "out.jsonl"})
        assert all(len(data) == len(whole[name]) for name, data in left.items())


def test_a_rotation_that_is_complete_is_not_done_twice(folder):
    succeed(*ROTATE)
    before = files_in(folder)
    assert "on the list already" in refuse(*ROTATE)
    assert "never overwrites" in refuse("keygen", "answer.md", "--provider", "writer.example")
    assert files_in(folder) == before


@pytest.mark.parametrize(
    "arguments",
    [
        (*SIGN, "-o", "old.pub.json"),
        (*SIGN, "--with-links", LIST),
        ("manifest", "records", "-o", "old.pem"),
        ("verify", "site/a.html", "--json", "-o", "home/trust.json"),
        ("verify", "site/a.html", "-o", "site/../site/a.html"),
    ],
)
def test_an_output_never_replaces_a_key_a_trust_store_or_an_input(folder, arguments):
    before = files_in(folder)
    assert "would be lost" in refuse(*arguments, env={"AICPM_HOME": "home"})
    assert files_in(folder) == before


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        ((*SIGN, "-o", "out.jsonl"), "out.jsonl: File too large"),
        (("verify", "site/a.html", "--json", "-o", "/dev/full"), "/dev/full: No space left"),
        (("verify", "site", "--format=html", "-j1", "-o", "out.html"), "a temporary file in "),
        (("embed", "site", "records"), "site/a.html: File too large"),
        (("keys", "revoke", "old", "--site", "site"), f"{LIST}: File too large"),
    ],
)
def test_a_full_disk_is_reported_with_the_files_name(folder, arguments, named):
    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))

    before = files_in(folder)
    complaint = refuse(*arguments, preexec_fn=fill_disk, env={"PYTHONDONTWRITEBYTECODE": "1"})
    assert (f"aicpm: {named}" in complaint, files_in(folder)) == (True, before), complaint


def test_a_full_standard_output_is_named_once(folder):
    script = f'"{sys.executable}" -m aicpm verify site/a.html > /dev/full; echo $?'
    assert run("sh", "-c", f"exec 2>&1; {script}").splitlines() == [
        "aicpm: standard output: No space left on device",
        "2",
    ]
