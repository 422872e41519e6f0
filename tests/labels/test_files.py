"""Unsigned labels in media files."""

import json
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import aicpm
from aicpm._core import limits
from tests.support.answers import answer, origin
from tests.support.command import aicpm as run
from tests.support.command import succeed
from tests.support.credentials import GENERATED, TRUSTED, app11, embedded, outcome, signed_by_peer
from tests.support.galleries import CAPTURED
from tests.support.labels import (
    AIGC,
    IPTC,
    PROMPT,
    labelled_files,
    ordinary_files,
    png_chunk,
    png_with,
    with_xmp,
    xmp,
)
from tests.support.media import KINDS, media
from tests.support.paths import third_party
from tests.support.pki import anchors
from tests.support.real_files import REAL_ORIGINS, official_lists
from tests.support.reports import codes, verify


@pytest.mark.parametrize("name", labelled_files())
def test_each_label_in_each_container(name):
    data, kind, expected = labelled_files()[name]
    report = verify(data)
    assert (origin(report), codes(report)) == (expected, ["text_not_read"] * name.endswith("pdf"))
    assert (report["status"], report["labels"]["entries"][0]["kind"]) == (
        "partial_provenance",
        kind,
    )
    assert answer(report)["headline"].startswith("Labelled as")
    assert PROMPT not in json.dumps(report)


@pytest.mark.parametrize("name", [*ordinary_files(), *KINDS])
def test_an_ordinary_file_is_not_called_ai(name):
    report = verify(ordinary_files().get(name) or media(name))
    assert (report["status"], origin(report)[0]) == ("no_provenance", None)
    assert codes(report) == ["text_not_read"] * (name == "pdf")
    assert "labels" not in report


@pytest.mark.parametrize("name", REAL_ORIGINS)
def test_real_tools_files(name):
    data = third_party(f"real-ai/{name}").read_bytes()
    ai, evidence, tool = REAL_ORIGINS[name]
    with_lists, without = verify(data, trust=official_lists()), verify(data)
    assert origin(with_lists) == (ai, evidence, tool)
    assert origin(without) == (ai, "signed" if evidence == "confirmed" else evidence, tool)
    assert "alert" not in (answer(with_lists)["tone"], answer(without)["tone"])


@given(
    st.from_regex(r"[a-w][A-Za-z0-9_.-]{0,12}", fullmatch=True).filter(lambda p: p != "rdf"),
    st.sampled_from(["attribute", "element", "resource", "list"]),
    st.sampled_from(
        ["", *(f"{s}://cv.iptc.org/newscodes/digitalsourcetype/" for s in ("http", "https"))]
    ),
    st.sampled_from(
        [
            ("trainedAlgorithmicMedia", "generated"),
            ("compositeSynthetic", "edited"),
            ("compositeWithTrainedAlgorithmicMedia", "edited"),
        ]
    ),
    st.sampled_from(["utf-8", "utf-16", "utf-16-be"]),
)
def test_xmp_is_read_in_every_spelling(prefix, form, address, meaning, encoding):
    packet = xmp(address + meaning[0], prefix=prefix, form=form).decode().encode(encoding)
    assert origin(verify(with_xmp("jpeg", packet)))[0] == meaning[1]


def test_the_system_that_iptc_names_and_the_label_of_a_placed_file():
    named = xmp(form="attribute").replace(b"a:Dig", b'a:AISystemUsed="Painter 2" a:Dig')
    assert origin(verify(with_xmp("png", named)))[2] == "Painter 2"
    pantry = xmp("PLACED", "Pantry", "http://ns.adobe.com/xap/1.0/mm/")
    placed = f'<rdf:li xmlns:i="{IPTC}" i:DigitalSourceType="{GENERATED}"/>'.encode()
    assert verify(with_xmp("png", pantry.replace(b"PLACED", placed)))["status"] == "no_provenance"


@pytest.mark.parametrize("level", ["2", "3"])
def test_a_suspicion_is_reported_as_one(level):
    report = verify(png_with({"AIGC": AIGC.replace('"1"', level)}))
    assert (origin(report)[0], report["badge"]) == (None, "Labelled as possibly made with AI")


def before_the_end(*chunks):
    return media("png")[:-12] + b"".join(chunks) + media("png")[-12:]


BOMB = b"<!DOCTYPE r [<!ENTITY a 'AIGC'>]><r>&a;</r>"
BROKEN = {
    "not valid JSON": png_chunk(b"tEXt", b"AIGC\0{" + PROMPT.encode()),
    "a Label of 1, 2 or 3": png_chunk(b"tEXt", b'AIGC\0{"Label": "yes"}'),
    "not well-formed XML": png_chunk(b"tEXt", b"XML:com.adobe.xmp\0" + xmp()[:230] + b"<"),
    "declarations of its own": png_chunk(b"tEXt", b"XML:com.adobe.xmp\0" + BOMB),
    "not valid compressed data": png_chunk(b"zTXt", b"parameters\0\0junk"),
    "not a profile in hex": png_chunk(b"tEXt", b"Raw profile type xmp\0 xmp 1 z"),
    limits.LABEL_BYTES.what: png_chunk(b"zTXt", b"prompt\0\0" + zlib.compress(bytes(20 << 20))),
    limits.LABEL_WORK.what: png_chunk(b"zTXt", b"a\0\0" + zlib.compress(b"a" * (7 << 20))) * 9,
    limits.LABEL_ITEMS.what: png_chunk(
        b"zTXt", b"XML:com.adobe.xmp\0\0" + zlib.compress(b"<AIGC>" * 250_000)
    ),
}


@pytest.mark.parametrize("cause", BROKEN)
def test_a_broken_label_is_a_warning_and_costs_no_other_result(cause):
    report = verify(before_the_end(BROKEN[cause]))
    assert (report["status"], set(codes(report))) == ("no_provenance", {"label_unread"})
    assert cause in report["warnings"][0]["message"]
    assert PROMPT not in json.dumps(report)

    data = before_the_end(png_chunk(b"tEXt", b"Software\0NovelAI"), BROKEN[cause])
    signed = embedded(data[:33], data[33:], lambda store: png_chunk(b"caBX", store))
    report = verify(signed, trust=anchors())
    assert (outcome(report), report["labels"]["tool"]) == (TRUSTED, "NovelAI")


@given(st.sampled_from(sorted(labelled_files())), st.data())
def test_a_damaged_file_gives_a_report_or_a_clear_error(name, data):
    damaged = bytearray(labelled_files()[name][0])
    places = st.integers(0, 600) | st.integers(-600, -1)
    for place, byte in data.draw(st.lists(st.tuples(places, st.integers(0, 255)), max_size=6)):
        damaged[place % len(damaged)] = byte
    try:
        report = verify(bytes(damaged[: data.draw(st.none() | st.integers(12, len(damaged)))]))
    except aicpm.InputError:
        assert name.endswith(("pdf", "svg")) or damaged[:12] != labelled_files()[name][0][:12]
    else:
        assert origin(report)[1] in (None, "unsigned")


def test_a_label_changes_nothing_that_a_signature_gave():
    labelled = signed_by_peer(with_xmp("jpeg", xmp()))
    for trust in anchors(), None:
        plain, report = (verify(d, trust=trust) for d in (signed_by_peer(media("jpeg")), labelled))
        kept = "status", "confidence", "badge", "origin", "warnings"
        assert [report[name] for name in kept] == [plain[name] for name in kept]
        assert report["labels"]["entries"][0]["where"] == "XMP DigitalSourceType"


@pytest.mark.parametrize(
    ("label", "signed", "ai", "headline"),
    [
        ("compositeSynthetic", {}, "generated", "Made with AI"),
        ("digitalCapture", {}, "generated", "Made with AI"),
        ("trainedAlgorithmicMedia", {"c2pa.actions.v2": CAPTURED}, None, "Taken with a camera"),
    ],
)
def test_a_disagreement_is_said_and_the_signature_leads(label, signed, ai, headline):
    data = with_xmp("jpeg", xmp(label))
    report = verify(embedded(data[:2], data[2:], app11, further=lambda _: signed), trust=anchors())
    assert (outcome(report), origin(report)[0], codes(report)) == (TRUSTED, ai, ["label_conflict"])
    assert answer(report)["headline"].startswith(headline)
    assert "An unsigned label says" in answer(report)["notes"][0]


def test_a_signature_that_is_silent_on_ai_lends_a_label_no_tick():
    data, silent = with_xmp("jpeg", xmp()), {"actions": [{"action": "c2pa.created"}]}
    signed = embedded(data[:2], data[2:], app11, further=lambda _: {"c2pa.actions.v2": silent})
    report = verify(signed, trust=anchors())
    assert (outcome(report), origin(report)[:2]) == (TRUSTED, ("generated", "unsigned"))
    assert answer(report)["tone"] == "caution"


def test_the_command_leads_with_the_answer(tmp_path):
    (path := tmp_path / "a.png").write_bytes(labelled_files()["midjourney.png"][0])
    headline = "Labelled as made with AI (Midjourney)"
    assert succeed("verify", path).startswith(f"{headline}\nAnyone can add or remove such a label.")
    assert succeed("verify", tmp_path).endswith(f"\n\n{path}: {headline}\n")
    assert f"<bdi>{headline}</bdi>" in succeed("verify", path, "--format=html")
    assert run("verify", path, "--strict").returncode == 1
