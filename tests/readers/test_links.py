"""Signature links in DOCX, mail and PDF."""

import pytest

import aicpm
from aicpm._readers.markdown import to_html
from tests.support.documents import mail, parts_of, run, word, zipped
from tests.support.links import address, link
from tests.support.pages import HALL, PROVIDER, RIVER, html

ADDRESS = address(RIVER)
PAGE, FRAGMENT = ADDRESS.split("#")
LABEL = run("[AI]")
RELATIONS = "word/_rels/document.xml.rels"
HYPERLINK = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/hyperlink"


def states(data, **options):
    report = aicpm.verify(data, trust=PROVIDER.trust(), **options)
    return [chunk.reason or chunk.state for chunk in report.chunks]


def field(*instruction):
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    return (
        begin + "".join(run(own, tag="instrText") for own in instruction) + separate + LABEL + end
    )


WORD_LINKS = {
    "whole": f'<w:hyperlink r:id="whole">{LABEL}</w:hyperlink>',
    "anchor": f'<w:hyperlink r:id="page" w:anchor="{FRAGMENT}">{LABEL}</w:hyperlink>',
    "simple field": f"<w:fldSimple w:instr='HYPERLINK \"{ADDRESS}\"'>{LABEL}</w:fldSimple>",
    "field": field(f' HYPERLINK "{PAGE}" \\l "{FRAGMENT[:99]}', f'{FRAGMENT[99:]}" \\h'),
}


@pytest.mark.parametrize("markup", WORD_LINKS.values(), ids=WORD_LINKS)
@pytest.mark.parametrize(("text", "state"), [(RIVER, "verified"), (RIVER[4:], "hash_mismatch")])
def test_each_way_that_word_stores_a_link(markup, text, state):
    parts = parts_of(word(f"<w:p>{run('unseen', '<w:vanish/>')}{run(f'{text} ')}{markup}</w:p>"))
    added = "".join(
        f'<Relationship Id="{id}" Type="{HYPERLINK}" Target="{target}" TargetMode="External"/>'
        for id, target in (("whole", ADDRESS), ("page", PAGE))
    )
    end = "</Relationships>"
    parts[RELATIONS] = parts[RELATIONS].decode().replace(end, added + end)
    assert states(zipped(parts)) == [state]


def test_both_parts_of_a_mail():
    plain = f"{RIVER} [AI]\n<{ADDRESS}>\n\nRegards"
    for message in mail(plain), mail(plain, f"<p>{RIVER} {link(RIVER)}<p>Regards"):
        assert states(message.as_bytes(), media_type="message/rfc822") == ["verified"]


@pytest.mark.parametrize("width", [230, 600])
def test_a_printed_pdf(tab, width):
    long = "This paragraph runs on across the end of the page. " * 60 + "It ends here."
    shown = {"a": RIVER, "b": long, "c": HALL.replace("seven", "eight")}
    signed = shown | {"c": HALL}
    source = "\n\n".join(f"{shown[id]} [[AI]]({address(signed[id], id)})" for id in shown)
    tab.set_content(html(to_html(source), f"<style>body {{ width: {width}px }}</style>"))
    report = aicpm.verify(tab.pdf(format="A5"), trust=PROVIDER.trust())
    assert [chunk.state for chunk in report.chunks] == ["verified", "verified", "edited"]
    assert report.aicpm.summary.ai_percent == 100
