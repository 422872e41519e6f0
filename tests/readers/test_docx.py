"""The text of a Word document is what a word processor shows."""

import struct
from html import escape

import pytest

import aicpm
from tests.support.documents import AFTER, BEFORE, MANIFEST, parts_of, run, word, zipped
from tests.support.pages import RIVER, block
from tests.support.paths import third_party
from tests.support.reports import codes, states, states_of, verify

VANISH = "<w:vanish/>"
STYLES = "".join(
    f'<w:style w:type="{kind}" w:styleId="{name}">{content}</w:style>'
    for kind, name, content in [
        ("character", "Gone", f"<w:rPr>{VANISH}</w:rPr>"),
        ("character", "Heir", '<w:basedOn w:val="Gone"/>'),
        ("character", "Loop", '<w:basedOn w:val="Loop"/>'),
        ("paragraph", "Secret", f"<w:rPr>{VANISH}</w:rPr>"),
    ]
)


def field(*marks):
    return "".join(f'<w:r><w:fldChar w:fldCharType="{mark}"/></w:r>' for mark in marks)


def styled(name, more=""):
    return f'<w:rStyle w:val="{name}"/>{more}'


def outcome(middle):
    """With `middle` in the place of the signed word "not"."""
    data = word(f"<w:p>{run(BEFORE)}{middle}{run(AFTER)}</w:p>", STYLES)
    report = verify(data, manifest=MANIFEST)
    return states(report)[0].partition(":")[0], codes(report["aicpm"]["chunks"][0])


NOT = run("not ")
SHOWN = [
    run("n") + run("ot ", "<w:b/>"),
    f"<w:ins>{NOT}</w:ins>",
    f"<w:moveTo>{NOT}</w:moveTo>",
    f"<w:hyperlink><w:smartTag>{NOT}</w:smartTag></w:hyperlink>",
    f"<w:sdt><w:sdtPr/><w:sdtContent>{NOT}</w:sdtContent></w:sdt>",
    NOT + f"<w:del>{run('very ', tag='delText')}</w:del>" + run("ever ", VANISH),
    field("begin") + run("REF a", tag="instrText") + field("separate") + NOT + field("end"),
    run("not ", styled("Gone", '<w:vanish w:val="0"/>')),
    run("not ", styled("Loop", f"<w:rPrChange><w:rPr>{VANISH}</w:rPr></w:rPrChange>")),
    "<w:r><w:t> no </w:t><w:softHyphen/><w:t>t</w:t><w:br/></w:r>",
    run("not ", '<w:color w:val="FFFFFF"/><w:highlight w:val="black"/>'),
    f"{NOT}<w:r><w:pict><w:txbxContent><w:p>{run('Aside')}</w:p></w:txbxContent></w:pict></w:r>",
]
CHANGED = [
    f"<w:del>{run('not ', tag='delText')}</w:del>",
    f"<w:del>{NOT}</w:del>",
    f"<w:moveFrom>{NOT}</w:moveFrom>",
    run("not ", VANISH),
    run("not ", styled("Heir")),
    field("begin") + NOT + field("end"),
    field("begin", "begin", "separate") + NOT + field("end", "separate", "end"),
    f"<w:r><w:pict><w:txbxContent><w:p>{NOT}</w:p></w:txbxContent></w:pict></w:r>",
    f"<mc:AlternateContent><mc:Choice/><mc:Fallback>{NOT}</mc:Fallback></mc:AlternateContent>",
    NOT + run("un", tag="instrText"),
    NOT + '<w:r><w:sym w:font="Symbol" w:char="F0D8"/></w:r>',
    NOT + "<m:oMath><m:r><m:t>un</m:t></m:r></m:oMath>",
    f'</w:p><w:p><w:pPr><w:pStyle w:val="Secret"/></w:pPr>{NOT}</w:p><w:p>',
]
ILLEGIBLE = ["<w:strike/>", '<w:color w:val="FDFDFD"/>', '<w:sz w:val="2"/>', '<w:w w:val="1"/>']


@pytest.mark.parametrize("middle", SHOWN, ids=range(len(SHOWN)))
def test_what_is_shown_counts_and_nothing_else(middle):
    assert outcome(middle) == ("verified", [])


@pytest.mark.parametrize("middle", CHANGED, ids=range(len(CHANGED)))
def test_a_word_that_is_deleted_hidden_or_added_is_an_edit(middle):
    assert outcome(middle) == ("edited", [])


@pytest.mark.parametrize("properties", ILLEGIBLE)
def test_a_word_that_cannot_be_read_is_an_alarm(properties):
    assert outcome(run("not ", properties)) == ("verified", ["altered_presentation"])


def test_a_deleted_paragraph_mark_joins_two_paragraphs_and_a_deleted_row_is_gone():
    joined = f"<w:p><w:pPr><w:rPr><w:del/></w:rPr></w:pPr>{run(RIVER[:6])}</w:p>"
    assert states_of(word(f"{joined}<w:p>{run(RIVER[6:])}</w:p>"), manifest=MANIFEST) == [
        "verified"
    ]
    for mark, state in ("", "verified"), ("<w:del/>", "unverifiable:text_not_found"):
        row = f"<w:tr><w:trPr>{mark}</w:trPr><w:tc><w:p>{run(RIVER)}</w:p></w:tc></w:tr>"
        assert states_of(word(f"<w:tbl>{row}</w:tbl>"), manifest=MANIFEST) == [state]


def test_a_manifest_may_be_in_the_text_hidden_or_packed():
    share = verify(word(), manifest=MANIFEST)["aicpm"]["summary"]["ai_percent"]
    inline = (run(escape(block(MANIFEST)), properties) for properties in ("", VANISH))
    for data in (
        *(word(f"<w:p>{run(RIVER)}</w:p><w:p>{text}</w:p>") for text in inline),
        word(**{"customXml/report.aicpm.json": MANIFEST}),
    ):
        report = verify(data)
        assert (states(report), report["aicpm"]["summary"]["ai_percent"]) == (["verified"], share)
    assert verify(word())["status"] == "no_provenance"


def test_the_aigc_label():
    label = escape('{"Label":"1","ContentProducer":"Writer"}')
    custom = f'<Properties><property pid="2" name="AIGC"><vt:lpwstr>{label}</vt:lpwstr></property>'
    report = verify(word(**{"docProps/custom.xml": f"{custom}</Properties>"}))
    assert report["origin"] == {"ai": "generated", "evidence": "unsigned", "tool": "Writer"}


def understated():
    data = word(**{"a.aicpm.json": " " * 2**20})
    size_at = data.rindex(b"PK\1\2") + 24
    return data[:size_at] + struct.pack("<I", 9) + data[size_at + 4 :]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: word()[:-99], "not a ZIP file, or is damaged"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(999), "or encrypted"),
        (lambda: word() + word(), "other data in front"),
        (lambda: word(**{"word/Document.xml": "<a/>"}), "two parts of one name"),
        (lambda: word("<w:p>"), "not well-formed"),
        (lambda: zipped({"a.txt": RIVER}), "not a Word document"),
        (lambda: zipped({"_rels/.rels": parts_of(word())["_rels/.rels"]}), "lacks word/document"),
        (lambda: word(**{"word/styles.xml": "<!DOCTYPE a><a/>"}), "document type declaration"),
        (lambda: word(" " * 70_000_000), "bytes that the files read from a ZIP expand to"),
        (lambda: word("<w:p/>" * 2_100_000), "XML tags"),
        (lambda: word("<w:p>" * 999 + "</w:p>" * 999), "levels of nested elements"),
        (lambda: zipped((str(n), "") for n in range(20_001)), "files in a ZIP"),
        (understated, "damaged or encrypted in a.aicpm.json"),
    ],
    ids=range(13),
)
def test_a_bad_file_is_refused_by_its_cause(make, cause):
    with pytest.raises(aicpm.InputError, match=cause):
        aicpm.verify(make(), media_type="docx", manifest=MANIFEST)


@pytest.mark.parametrize("name", ["report.docx", "page-break.pdf", "soft-hyphens.pdf"])
def test_one_answer_as_other_programs_wrote_it(name):
    data, listed = (
        third_party(f"documents/{n}").read_bytes() for n in (name, "printed.aicpm.json")
    )
    assert states_of(data, manifest=listed) == ["verified"] * 3


def test_a_ruby_reading_is_not_text():
    parts = f"<w:rt>{run('reading')}</w:rt><w:rubyBase>{run(RIVER[:5])}</w:rubyBase>"
    ruby = f"<w:r><w:ruby>{parts}</w:ruby></w:r>"
    assert states_of(word(f"<w:p>{ruby}{run(RIVER[5:])}</w:p>"), manifest=MANIFEST) == ["verified"]


@pytest.mark.parametrize(
    ("colour", "warnings"), [("FFFFFF", []), ("C00000", ["altered_presentation"])]
)
def test_text_is_judged_against_its_character_styles_shading(colour, warnings):
    look = f'<w:rPr><w:color w:val="{colour}"/><w:shd w:val="clear" w:fill="C00000"/></w:rPr>'
    style = f'<w:style w:type="character" w:styleId="Key">{look}</w:style>'
    body = run(RIVER[:9], '<w:rStyle w:val="Key"/>') + run(RIVER[9:])
    (chunk,) = verify(word(f"<w:p>{body}</w:p>", style), manifest=MANIFEST)["aicpm"]["chunks"]
    assert (chunk["state"], codes(chunk)) == ("verified", warnings)
