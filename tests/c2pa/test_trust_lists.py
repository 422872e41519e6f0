"""C2PA's official and legacy lists: downloaded, added from files, or packed by the build."""

import json
import os
import sys
from zipfile import ZipFile

import pytest

from aicpm._core.trust import TrustStore, with_lists
from aicpm._sources.c2pa.anchors import entries_from_pem
from aicpm._trust_store.edits import apply
from tests.support.answers import answer
from tests.support.command import aicpm, report_of, succeed
from tests.support.credentials import signed_jpeg
from tests.support.installed import run
from tests.support.pki import INTERMEDIATE, ROOT, TIME_ROOT, day, issue
from tools import release, trust_lists

OLD_ROOT = issue("Old Root", ca=True)
NEWSROOM, VETERAN = (issue(name, issue("Unlisted CA", ca=True)) for name in ("News", "Veteran"))
FILES = {
    "C2PA-TRUST-LIST.pem": ROOT.pem,
    "C2PA-TSA-TRUST-LIST.pem": TIME_ROOT.pem,
    "anchors.pem": OLD_ROOT.pem + ROOT.pem,
    "allowed.pem": VETERAN.pem + NEWSROOM.pem,
    "end-entity-list.pem": NEWSROOM.pem,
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
        "news": {"party": NEWSROOM},
        "veteran": {"party": VETERAN},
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


def lists_of(pictures, *names):
    return [report_of(pictures[name])["c2pa"]["signer_list"] for name in names]


def test_the_report_and_the_terminal_name_the_best_list_that_has_the_signer(
    mirror, server, pictures
):
    assert lists_of(pictures, "new") == [None]
    succeed("trust", "add", mirror / "anchors.pem")
    succeed("trust", "download-c2pa", "--from", server.url)
    found = lists_of(pictures, "new", "news", "old", "veteran")
    assert found == ["official", "iptc", "own", "legacy"]
    assert "IPTC's list" in succeed("verify", pictures["news"])
    assert "C2PA's official list" in succeed("verify", pictures["new"])


def test_a_list_of_signers_confirms_nobody_else(mirror, server, pictures):
    (mirror / "anchors.pem").write_bytes(ROOT.pem)
    (mirror / "end-entity-list.pem").write_bytes(OLD_ROOT.pem + NEWSROOM.pem)
    succeed("trust", "download-c2pa", "--from", server.url)
    assert lists_of(pictures, "old", "news") == [None, "iptc"]


@pytest.mark.parametrize("missing", FILES)
def test_one_list_that_fails_loses_no_other(mirror, server, pictures, missing):
    (mirror / missing).write_bytes(b"<html>")
    result = aicpm("trust", "download-c2pa", "--from", server.url)
    is_official = missing.startswith("C2PA")
    assert (result.returncode, missing in result.stderr) == (2 if is_official else 0, True)
    assert lists_of(pictures, "news") == ["legacy" if missing == "end-entity-list.pem" else "iptc"]
    assert TrustStore(json.loads(succeed("trust", "list", "--json"))).lacks_lists == is_official


def test_an_early_download_is_replaced_and_packed_copies_fill_its_gaps(mirror):
    (anchor,) = entries_from_pem(OLD_ROOT.pem, "signer")
    early = {"version": 1, "c2pa_anchors": [anchor | {"official": True}]}
    packed = trust_lists.lists_from(str(mirror))
    anchors = TrustStore(with_lists(early, packed)).c2pa_anchors
    assert [a.der for a in anchors if a.listed_in == "official"] == [OLD_ROOT.der]
    assert [a.der for a in anchors if a.listed_in == "iptc"] == [NEWSROOM.der]
    download = {"action": "anchors", "entries": packed["c2pa_anchors"]}
    assert apply(early, download)["c2pa_anchors"] == packed["c2pa_anchors"]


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
        assert one.returncode == other.returncode
        assert json.loads(one.stdout)["origin"] == json.loads(other.stdout)["origin"]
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
        trust_lists.main(target)
        assert "anchors.pem" in capsys.readouterr().err
    (mirror / "C2PA-TRUST-LIST.pem").unlink()
    for source in str(mirror), server.url:
        monkeypatch.setenv("AICPM_C2PA_LISTS", source)
        with pytest.raises(SystemExit, match=r"C2PA-TRUST-LIST\.pem"):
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
