"""C2PA's official and legacy lists: downloaded, added from files, or packed by the build."""

import json
import os
import sys
from zipfile import ZipFile

import pytest

from tests.support.answers import answer
from tests.support.command import aicpm, report_of, succeed
from tests.support.credentials import signed_jpeg
from tests.support.installed import run
from tests.support.pki import INTERMEDIATE, ROOT, TIME_ROOT, day, issue
from tools import release, trust_lists

OLD_ROOT = issue("Old Root", ca=True)
FILES = {
    "C2PA-TRUST-LIST.pem": ROOT.pem,
    "C2PA-TSA-TRUST-LIST.pem": TIME_ROOT.pem,
    "anchors.pem": OLD_ROOT.pem + ROOT.pem,
}


@pytest.fixture
def mirror(server, tmp_path):
    (folder := tmp_path / "lists").mkdir()
    for name, pem in FILES.items():
        (folder / name).write_bytes(pem)
    server.folders["/"] = folder, {}
    return folder


@pytest.fixture
def pictures(tmp_path):
    parties = {
        "new": {},
        "old": {"party": issue("Old Signer", OLD_ROOT)},
        "lapsed": {"party": issue("Lapsed", INTERMEDIATE, days=(-20, -10)), "stamp": [day(-15)]},
    }
    for name, options in parties.items():
        (tmp_path / f"{name}.jpg").write_bytes(signed_jpeg(**options))
    return {name: tmp_path / f"{name}.jpg" for name in parties}


def test_a_signer_that_only_the_legacy_list_confirms_is_described_so(mirror, server, pictures):
    succeed("trust", "download-c2pa", "--from", server.url)
    for name, is_legacy in ("new", False), ("old", True):
        report = report_of(pictures[name])
        assert (report["origin"]["evidence"], report["c2pa"]["legacy_anchor"]) == (
            "confirmed",
            is_legacy,
        )
        assert ("older list" in answer(report)["detail"]) == is_legacy
        assert ("legacy list" in report["user_explanation"]) == is_legacy


def test_a_mirror_without_the_legacy_list_keeps_the_last_copy_of_it(mirror, server, pictures):
    succeed("trust", "download-c2pa", "--from", server.url)
    (mirror / "anchors.pem").unlink()
    result = aicpm("trust", "download-c2pa", "--from", server.url)
    assert (result.returncode, "without the list of older signers" in result.stderr) == (0, True)
    assert report_of(pictures["old"])["c2pa"]["verdict"] == "trusted"

    (mirror / "anchors.pem").write_bytes(TIME_ROOT.pem)
    succeed("trust", "download-c2pa", "--from", server.url)
    assert report_of(pictures["old"])["c2pa"]["verdict"] == "untrusted"


def test_lists_from_files_give_what_downloaded_ones_give(mirror, server, pictures, tmp_path):
    for name in FILES:
        (mirror / name).write_bytes(OLD_ROOT.pem)
    downloaded, added = (f"--trust={tmp_path / name}" for name in ("downloaded.json", "added.json"))
    succeed("trust", "download-c2pa", "--from", server.url, downloaded)
    for kind in "c2pa-signer", "c2pa-timestamp":
        succeed("trust", "add", mirror / "anchors.pem", "--kind", kind, added)
    for picture in pictures.values():
        one, other = (aicpm("verify", picture, "--json", store) for store in (downloaded, added))
        assert (one.returncode, one.stdout) == (other.returncode, other.stdout)
        assert not json.loads(other.stdout)["c2pa"]["lists_missing"]


def test_the_build_dates_its_copies_or_says_that_it_has_none(mirror, server, monkeypatch, capsys):
    target = mirror / "out.json"
    monkeypatch.delenv("AICPM_C2PA_LISTS", raising=False)
    trust_lists.main(target)
    assert "No C2PA trust lists are packed" in capsys.readouterr().err

    os.utime(mirror / "anchors.pem", (0, 86_400))
    monkeypatch.setenv("AICPM_C2PA_LISTS", str(mirror))
    trust_lists.main(target)
    packed = json.loads(target.read_text())
    assert (packed["copied_on"], "CC BY 4.0" in packed["attribution"]) == ("1970-01-02", True)
    assert trust_lists.lists_from(server.url)["c2pa_anchors"] == packed["c2pa_anchors"]
    assert trust_lists.lists_from(str(target)) == packed

    (mirror / "anchors.pem").unlink()
    for source in str(mirror), server.url:
        monkeypatch.setenv("AICPM_C2PA_LISTS", source)
        with pytest.raises(SystemExit, match=r"anchors\.pem"):
            trust_lists.main(target)


def test_a_wheel_with_copies_confirms_at_once_until_a_download_replaces_them(
    mirror, server, pictures, tmp_path
):
    (lists := tmp_path / "lists.json").write_text(json.dumps(trust_lists.lists_from(str(mirror))))
    release.write_wheel(tmp_path, lists)
    ZipFile(next(tmp_path.glob("*.whl"))).extractall(tmp_path / "unpacked")

    def command(*arguments):
        return run(sys.executable, "-m", "aicpm", *arguments, cwd=tmp_path / "unpacked")

    assert "Confirmed by" in command("verify", pictures["old"])
    assert "this package's C2PA lists of" in command("trust", "list")
    (own := tmp_path / "own.json").write_text('{"version": 1}')
    assert "Confirmed by" not in command("verify", pictures["old"], "--trust", own)

    (mirror / "anchors.pem").write_bytes(ROOT.pem)
    command("trust", "download-c2pa", "--from", server.url)
    assert "Confirmed by" not in command("verify", pictures["old"])
