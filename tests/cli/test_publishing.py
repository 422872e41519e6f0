import json
import re
import stat
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.command import aicpm, refuse, report_of, succeed
from tests.support.pages import HALL, PROVIDER, RIVER, Provider, html, mark, page, signed_page
from tests.support.reports import states

NAMED = "--provider", "writer.example"
SIGN = "sign", "--key", "key.pem", "--model", "m", *NAMED


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "draft.txt").write_text(f"{RIVER}\n \n{HALL}\n")
    (tmp_path / "page.html").write_text(html(f"<p>{RIVER}</p>"))
    return tmp_path


def openssl(*arguments):
    return subprocess.run(
        ["openssl", *arguments], capture_output=True, text=True, check=True
    ).stdout


def trust_in_page():
    return report_of("-", input=signed_page())["aicpm"]["chunks"][0]["key_trust"]


@pytest.mark.heavy
def test_keygen_writes_a_private_key_that_openssl_reads_and_never_overwrites(folder):
    succeed("keygen", "key.pem", *NAMED)
    pem = (folder / "key.pem").read_bytes()
    assert stat.S_IMODE((folder / "key.pem").stat().st_mode) == 0o600
    assert "ED25519" in openssl("pkey", "-in", "key.pem", "-text", "-noout")
    assert "never overwrites" in refuse("keygen", "key.pem", *NAMED)
    assert "would be lost" in refuse(*SIGN, "draft.txt", "-o", "key.pem")
    assert (folder / "key.pem").read_bytes() == pem
    assert {path.name for path in folder.iterdir()} == {
        "draft.txt",
        "page.html",
        "key.pem",
        "key.pub.json",
    }


@pytest.mark.heavy
def test_a_passphrase_protects_the_key():
    secret = {"AICPM_PASSPHRASE": "correct horse"}
    succeed("keygen", "key.pem", "--passphrase", *NAMED, env=secret)
    openssl("pkey", "-in", "key.pem", "-passin", "pass:correct horse", "-noout")
    assert len(succeed(*SIGN, "draft.txt", env=secret).splitlines()) == 2
    assert "passphrase is needed" in refuse(*SIGN, "draft.txt")
    assert "passphrase is wrong" in refuse(*SIGN, "draft.txt", env={"AICPM_PASSPHRASE": "x"})


@pytest.mark.heavy
def test_a_key_from_openssl_signs_and_is_pinned():
    openssl("genpkey", "-algorithm", "ed25519", "-out", "key.pem")
    openssl("pkey", "-in", "key.pem", "-pubout", "-out", "public.pem")
    succeed("trust", "add", "writer.example", "public.pem")
    succeed(*SIGN, "draft.txt", "--whole", "-o", "records.jsonl")
    succeed("manifest", "records.jsonl", "-o", "draft.txt.aicpm.json")
    report = report_of("draft.txt")
    assert (report["status"], states(report)) == ("verified_manifest_intact", ["verified"])


@pytest.mark.heavy
def test_what_cannot_be_signed_is_refused():
    openssl("genpkey", "-algorithm", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-out", "key.pem")
    assert "key.pem: not an Ed25519 key" in refuse(*SIGN, "draft.txt")
    succeed("keygen", "good.pem", *NAMED)
    sign = *SIGN, "--key", "good.pem"
    assert "encoding cannot be told" in refuse(*sign, "-", input="café".encode("cp1252"))
    assert "no text" in refuse(*sign, "-", input=" \n")
    assert "only plain text and Markdown" in refuse(*sign, "page.html")


def test_embed_names_what_it_cannot_place_and_keeps_the_files_mode(folder):
    succeed("keygen", "key.pem", *NAMED)
    records = succeed(*SIGN, "draft.txt")
    (folder / "page.html").chmod(0o640)
    result = aicpm("embed", "page.html", "-", input=records)
    assert result.returncode == 1
    assert f"{json.loads(records.splitlines()[1])['chunk']['id']} was not placed" in result.stderr
    assert states(report_of("page.html")) == ["verified"]
    assert stat.S_IMODE((folder / "page.html").stat().st_mode) == 0o640
    assert "line 2: not valid JSON" in refuse("embed", "page.html", "-", input=records[:-9])


def test_records_may_be_indented_or_in_an_array():
    succeed("keygen", "key.pem", *NAMED)
    records = [json.loads(line) for line in succeed(*SIGN, "draft.txt").splitlines()]
    indented = "\r\n".join(json.dumps(record, indent=2) for record in records)
    for saved in json.dumps(records), json.dumps(records, indent=2), indented:
        chunks = json.loads(succeed("manifest", "-", input=saved))["chunks"]
        assert [chunk["id"] for chunk in chunks] == [record["chunk"]["id"] for record in records]
    assert "record 2: not a chunk record" in refuse(
        "manifest", "-", input=json.dumps([records[0], 1])
    )
    assert "holds no chunk records" in refuse("manifest", "-", input="[]")


def test_explain_makes_an_invisible_difference_visible(folder):
    shown = RIVER.replace("old mill", "old\u200d mіll")
    output = succeed(
        "explain", "-", "c1", "--original", "draft.txt", input=signed_page(shown=shown)
    )
    assert output.startswith("c1: edited:hash_mismatch")
    assert "the [-old mill-]{+old<U+200D> mіll+} rose" in output
    assert "U+200D ZERO WIDTH JOINER" in output
    assert "U+0456 CYRILLIC SMALL LETTER" in output
    assert "the ids are 'c1'" in refuse("explain", "-", "c9", input=signed_page())


def test_explain_without_an_id_takes_each_chunk_that_is_not_verified():
    chunks = PROVIDER.chunk(RIVER), PROVIDER.chunk(HALL, "c2"), PROVIDER.chunk("Gone.", "c3")
    source = page(mark(RIVER) + mark(HALL.replace("seven", "six"), "c2"), *chunks)
    output = succeed("explain", "-", "--original", "draft.txt", input=source)
    assert re.findall(r"^c\d: .*", output, re.MULTILINE) == [
        "c2: edited:hash_mismatch",
        "c3: unverifiable:text_not_found",
    ]
    assert "at [-seven,-]{+six,+} with" in output
    assert succeed("explain", "-", input=signed_page()).startswith("Every chunk is verified.")


def test_verify_uses_the_store_that_trust_keeps():
    assert trust_in_page() == "self_asserted"
    succeed("trust", "add", "--key-id", "first", PROVIDER.id, "--", PROVIDER.public)
    assert trust_in_page() == "pinned"
    succeed("trust", "revoke", PROVIDER.id, "first")
    assert trust_in_page() == "revoked"
    assert "revoked" in succeed("trust", "list")
    assert "is revoked" in refuse("trust", "add", PROVIDER.id, "--", PROVIDER.public)
    succeed("trust", "remove", PROVIDER.id)
    assert trust_in_page() == "self_asserted"
    assert "has no key" in refuse("trust", "remove", PROVIDER.id)


def test_an_import_never_undoes_a_revocation(folder):
    for name, revoked in ("a.json", False), ("b.json", True), ("c.json", False):
        (folder / name).write_text(json.dumps(PROVIDER.trust(revoked=revoked)))
        succeed("trust", "add", name)
    assert trust_in_page() == "revoked"


def test_a_damaged_store_is_left_as_it_is(folder):
    (folder / "store.json").write_text("{broken")
    add = "trust", "add", "--trust", "store.json", PROVIDER.id, "--", PROVIDER.public
    assert "not valid JSON" in refuse(*add)
    assert (folder / "store.json").read_text() == "{broken"


def test_commands_that_run_at_once_lose_nothing():
    def pin(number):
        succeed("trust", "add", f"p{number}.example", "--", Provider(seed=str(number)).public)

    list(ThreadPoolExecutor(6).map(pin, range(6)))
    assert len(json.loads(succeed("trust", "list", "--json"))["providers"]) == 6
