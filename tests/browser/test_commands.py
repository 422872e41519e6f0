"""Each command of the bridge, as the first act of a new interpreter in the built bundles."""

import json
import shutil
from base64 import b64encode
from collections.abc import Callable
from typing import NamedTuple

import pytest

import aicpm
from aicpm._browser.commands import COMMANDS
from aicpm._publish.insertions import read_markup
from aicpm._sources.c2pa.anchors import entries_from_pem
from tests.support import identities, labels
from tests.support.credentials import signed_jpeg
from tests.support.documents import mail, run, word
from tests.support.installed import run as run_program
from tests.support.pages import PROVIDER, Provider, manifest, mark, page, signed_page
from tests.support.paths import ROOT, third_party
from tests.support.pki import NOW, anchors, issue
from tests.support.real_files import list_files
from tools.browsers import WEB

TEXT = "Die Fähre fährt heute nicht, denn der Fluß steigt. Река поднимается. 川が増水する 🌊"
PAGE = signed_page(TEXT)
TRUST = json.dumps(PROVIDER.trust())
# asn1crypto reads an e-mail address with two codecs that nothing else here uses.
AUTHORITY = issue("Zürcher Wurzel", ca=True, email="ca@xn--zrich-kva.example")
PHOTO = signed_jpeg(party=issue("Müller", AUTHORITY, email="m@example.org"))
ABROAD = Provider("bücher.example")
FILES = {
    "C2PA-TRUST-LIST.pem": f"Zürich\n{AUTHORITY.pem.decode()}",
    "C2PA-TSA-TRUST-LIST.pem": AUTHORITY.pem.decode(),
    "anchors.pem": AUTHORITY.pem.decode(),
    "did.json": json.dumps(identities.did_document("did:web:id.example")),
    "aicpm.json": json.dumps(ABROAD.trust()),
}


class Case(NamedTuple):
    command: str
    options: dict
    parts: list
    holds: Callable


def reading(source):
    """What `web/src/dom/read.ts` makes of markup."""
    document = read_markup(source)

    def units(at):
        return len(document.text[:at].encode("utf-16-le")) // 2

    empty = "scopes elements hiddenHeads struck checkboxes pictures oddities links proofLinks"
    fields = {name: [] for name in f"{empty} c2paScripts disclosures jsonLd".split()} | {
        "text": document.text,
        "textSource": "markup",
        "manifests": document.manifests,
        "markers": [(name, units(start), units(end)) for name, start, end in document.markers],
        "url": "https://bücher.example/fähre",
        "json": None,
        "translated": False,
        "navigated": False,
    }
    return json.dumps(fields, ensure_ascii=False)


def page_case(source, state, **options):
    def holds(result):
        return [chunk["state"] for chunk in result["report"]["aicpm"]["chunks"]] == [state]

    return Case("verifyPage", {"session": "é", "trust": TRUST, **options}, [reading(source)], holds)


def file_case(name, data, holds):
    return Case("verifyFile", {"name": name}, [data, "", "", ""], holds)


def trust_case(count, **edit):
    return Case("changeTrust", {"edit": edit}, [], lambda result: len(result["entries"]) == count)


def says_ai(result):
    return result["report"]["origin"]["ai"] == "generated"


def has_text(text):
    return lambda result: text in result["text"]


def in_xmp(encoding):
    packet = labels.xmp().decode().replace("\ufeff", "").replace("<rdf:RDF", "<!--€--><rdf:RDF")
    declaration = f'<?xml version="1.0" encoding="{encoding}"?>'
    return labels.with_xmp("jpeg", (declaration + packet).encode(encoding))


CASES = {
    "manifests": Case(
        "preparePage",
        {"session": "é"},
        [
            json.dumps(
                [
                    [json.dumps(manifest(PROVIDER.chunk(TEXT, id="é")), ensure_ascii=False)],
                    [],
                    "name",
                ]
            )
        ],
        lambda result: result is None,
    ),
    "page": page_case(PAGE, "verified", transcript=True, copyable=True),
    "edited page": page_case(signed_page(TEXT, TEXT.replace("heute", "später")), "edited"),
    "international provider": page_case(
        page(mark(TEXT), ABROAD.chunk(TEXT), providers=[ABROAD.entry]), "verified"
    ),
    "markdown": Case(
        "renderFile", {"name": "fähre.md"}, [f"*{TEXT}*"], lambda result: TEXT in result["html"]
    ),
    "legacy encoding": Case(
        "renderFile",
        {"name": "川.html"},
        ['<meta charset="shift_jis"><p>川が増水する'.encode("shift_jis")],
        lambda result: "川が増水する" in result["html"],
    ),
    "unnamed encoding": file_case("a.txt", "Fähre: 5 €".encode("cp1252"), has_text("Fähre: 5 €")),
    "docx": file_case("fähre.docx", word(f"<w:p>{run(TEXT)}</w:p>"), has_text(TEXT)),
    "mail": file_case(
        "a.eml",
        mail("Река", attached={"résumé.txt": "é"}, charset="koi8-r").as_bytes(),
        has_text("Река"),
    ),
    "credentials": file_case("müller.jpg", PHOTO, says_ai),
    "identity": Case(
        "verifyFile",
        {"name": "a.jpg", "trust": json.dumps(anchors() | identities.TRUSTED_IDENTITIES)},
        [identities.jpeg(identities.certified, identities.aggregated), "", "", ""],
        lambda result: (
            [i["verdict"] for i in result["report"]["c2pa"]["identities"]] == ["confirmed"] * 2
        ),
    ),
    "identity issuer": trust_case(1, action="issuer", name="did:web:id.example"),
    "label": file_case("猫.jpg", in_xmp("cp858"), says_ai),
    "records": Case(
        "reviewRecords",
        {"trust": TRUST},
        [reading(PAGE), "[]"],
        lambda result: [passage["state"] for passage in result["passages"]] == ["verified"],
    ),
    "download": trust_case(2, action="download"),
    "certificates": trust_case(1, action="import", kind="", source=FILES["C2PA-TRUST-LIST.pem"]),
    "store": trust_case(1, action="import", kind="", source=FILES["aicpm.json"]),
    "key list": trust_case(1, action="fetch", name=ABROAD.id),
    "stored certificates": Case(
        "verifyFile",
        {"name": "müller.jpg", "trust": json.dumps(anchors(signer=[AUTHORITY], timestamp=[]))},
        [PHOTO, "", "", ""],
        lambda result: result["report"]["origin"]["evidence"] == "confirmed",
    ),
    "tile": Case(
        "verifyFile",
        {"name": "müller.jpg", "illustrate": True},
        [PHOTO, "", "", ""],
        lambda result: "müller.jpg" in result["tile"]["html"],
    ),
    "unreadable": Case(
        "unreadableTile", {"name": "é", "cause": "<"}, [], lambda tile: "&lt;" in tile["html"]
    ),
    "sheet": Case("frameSheet", {"tallies": []}, [], lambda frame: ".tiles" in frame["head"]),
    "expectation": Case(
        "expect",
        {"expectation": {"name": "states", "terms": {"expected": {"fähre": "verified"}}}},
        [json.dumps(aicpm.verify(PAGE.encode()).to_dict(), ensure_ascii=False)],
        lambda failure: "fähre" in failure,
    ),
}


@pytest.fixture(scope="module")
def in_new_python(tmp_path_factory):
    """Runs cases in order, under Node. Its `fetch` is a stand-in that reaches no host."""
    folder = tmp_path_factory.mktemp("engine")
    (folder / "python").symlink_to(WEB / "python")
    (folder / "engine").mkdir()
    engine = shutil.copy(ROOT / "dist/playwright/engine.js", folder / "engine/engine.mjs")

    def call(case):
        parts = (part.encode() if isinstance(part, str) else part for part in case.parts)
        encoded = [b64encode(part).decode() for part in parts]
        return {"command": case.command, "options": case.options, "parts": encoded}

    def results(*cases, files=FILES):
        script, now = ROOT / "tests/browser/run_commands.mjs", NOW.timestamp() * 1000
        given = json.dumps({"calls": list(map(call, cases)), "files": files})
        return json.loads(run_program("node", script, engine, now, input=given))

    return results


def test_every_command_has_a_case():
    assert {case.command for case in CASES.values()} == set(COMMANDS)


@pytest.mark.heavy
@pytest.mark.parametrize("name", CASES)
def test_a_command_needs_nothing_before_it(in_new_python, name):
    (result,) = in_new_python(CASES[name])
    assert CASES[name].holds(result), result


@pytest.mark.heavy
def test_the_order_of_commands_changes_no_result(in_new_python):
    forward, backward = in_new_python(*CASES.values()), in_new_python(*reversed(CASES.values()))
    assert forward == backward[::-1]


@pytest.mark.heavy
def test_a_name_stands_only_for_the_manifests_last_prepared_in_its_session(in_new_python):
    whole = json.loads(reading(PAGE))

    def prepared(name):
        lists = json.dumps([whole["manifests"], [], name])
        return Case("preparePage", {"session": "one"}, [lists], None)

    def named(name, session="one"):
        return Case(
            "verifyPage", {"session": session}, [json.dumps(whole | {"manifests": name})], None
        )

    too_soon, _, known, elsewhere, _, replaced = in_new_python(
        named("a"), prepared("a"), named("a"), named("a", "two"), prepared("b"), named("a")
    )
    assert known["report"]["aicpm"]["summary"]["verified_chunks"] == 1
    assert [too_soon, elsewhere, replaced] == [None] * 3


@pytest.mark.heavy
def test_the_official_lists_are_downloaded_first_thing(in_new_python):
    files = {name: data.decode() for name, data in list_files().items()}
    (result,) = in_new_python(CASES["download"], files=files)
    assert result["failures"] == []
    assert len(result["entries"]) >= files["C2PA-TRUST-LIST.pem"].count("BEGIN CERTIFICATE")


@pytest.mark.heavy
@pytest.mark.parametrize(
    "name", ["C2PA-TRUST-LIST", "C2PA-TSA-TRUST-LIST", "iptc-end-entities", "legacy-end-entities"]
)
def test_a_real_list_is_added_first_thing(in_new_python, name):
    source = third_party(f"c2pa/trust/{name}.pem").read_text()
    (result,) = in_new_python(trust_case(None, action="import", kind="", source=source))
    expected = {entry["certificate"] for entry in entries_from_pem(source.encode(), "signer")}
    assert {entry["certificate"] for entry in result["store"]["c2pa_anchors"]} == expected


@pytest.mark.heavy
def test_the_public_identities_give_their_codes(in_new_python):
    vectors = list(identities.public_vectors())
    cases = (
        Case(
            "verifyFile",
            {"name": v.path.name, "trust": json.dumps(v.trust), "now": v.now.timestamp() * 1000},
            [v.path.read_bytes(), "", "", ""],
            bool,
        )
        for v in vectors
    )
    for vector, result in zip(vectors, in_new_python(*cases), strict=True):
        (identity,) = result["report"]["c2pa"]["identities"]
        assert identity == vector.identity(), vector.path.name
