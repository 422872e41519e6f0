"""One input in the sheet: a tile with its picture and answer, which opens to the whole result."""

from collections.abc import Sequence

from aicpm._core.report import Report
from aicpm._core.subject import Subject
from aicpm._display.exhibits import Exhibit, Step
from aicpm._display.particulars import particulars_of, sha256_of
from aicpm._display.totals import UNREADABLE, Tally, gist_of, tally_of
from aicpm._messages import answer as answers
from aicpm._messages import capitalised, printout
from aicpm._messages import sheet as say
from aicpm._pipeline import answer_of, exhibits_of
from aicpm._readers.formats import extension_of
from aicpm._sheet.markup import bullets, facts, paragraphs, safe
from aicpm._sheet.passages import passages_of
from aicpm._sheet.previews import Figure, Previews
from aicpm._sources.c2pa.identity_rows import identity_lines

_DEEPEST_INDENT = 4


def tile(
    name: str, report: Report, subject: Subject, previews: Previews, failure: Sequence[str] = ()
) -> str:
    """`failure` says why the input fails the command's check, if it does."""
    answer, exhibits, about = answer_of(report), exhibits_of(report), particulars_of(report)
    headline, aside = gist_of(report, answer)
    signer = about.signer and (
        say.signed_by("confirmed" if about.is_signer_confirmed else "claimed", name=about.signer)
    )
    identities = identity_lines(report.c2pa) if report.c2pa else []
    face = (
        _picture(name, previews.present),
        _line("flag", report.origin.ai and answers.TOOLBAR_AI),
        _line("name", name),
        _line(f"answer {answer['tone']}", headline),
        _line(f"caveat {answer['tone']}", aside),
        _line("signer", None if answer["tone"] == "verified" else signer),
        *(_line("signer", line) for line in identities),
        _hash(sha256_of(subject)),
    )
    warnings = (warning.message for warning in report.warnings)
    notes = answer["detail"], *failure, *warnings
    result = (
        paragraphs(dict.fromkeys(line for line in notes if line != aside)),
        _comparison(previews.comparison),
        passages_of(report, exhibits, subject.document.canonical.blocks()),
        *map(_exhibit, exhibits),
        bullets(printout.PROVES, report.proves),
        bullets(printout.DOES_NOT_PROVE, report.does_not_prove),
    )
    attributes = f' data-time="{safe(about.signed_at)}"' if about.signed_at else ""
    attributes += f' data-signer="{safe(about.signer)}"' if about.signer else ""
    attributes += " data-failed" if failure else ""
    return _tile(tally_of(report, answer), attributes, face, result)


def unreadable_tile(name: str, cause: str, sha256: str | None) -> str:
    face = (
        _picture(name, None),
        _line("name", name),
        _line("answer", answers.NOT_CHECKED),
        _line("caveat", capitalised(cause)),
        _hash(sha256),
    )
    return _tile(UNREADABLE, "", face, [paragraphs([answers.NOT_READ])])


def _tile(tally: Tally, attributes: str, face: Sequence[str], result: Sequence[str]) -> str:
    attributes += " data-alarm" if tally["isAlarm"] else ""
    return (
        f'<details class="file" data-group="{tally["group"]}"{attributes}>'
        f'<summary>{"".join(face)}</summary><div class="report">{"".join(result)}</div></details>\n'
    )


def _picture(name: str, source: str | None) -> str:
    if source:
        return f'<img class="picture" src="{source}" alt="" loading="lazy">'
    kind = safe(extension_of(name)[:5].upper())
    return f'<span class="picture blank" aria-hidden="true">{kind}</span>'


def _line(kind: str, text: str | None) -> str:
    return f'<span class="{kind}"><bdi>{safe(text)}</bdi></span> ' if text else ""


def _hash(sha256: str | None) -> str:
    return f'<span class="hash">{safe(say.sha256(hash=sha256))}</span>' if sha256 else ""


def _comparison(figures: Sequence[Figure]) -> str:
    def drawn(source: str | None) -> str:
        if source:
            return f'<img src="{source}" alt="" loading="lazy">'
        return f'<span class="blank">{safe(say.NO_PICTURE)}</span>'

    items = "".join(
        f"<figure>{drawn(one['source'])}<figcaption>{safe(one['caption'])}</figcaption></figure>"
        for one in figures
    )
    return f'<div class="comparison">{items}</div>' if items else ""


def _exhibit(exhibit: Exhibit) -> str:
    rows = f"<h2>{safe(exhibit['title'])}</h2>{facts(exhibit['summary'] + exhibit['facts'])}"
    if steps := "".join(map(_step, exhibit["history"])):
        return f'{rows}<h2>{safe(printout.HISTORY)}</h2><ol class="timeline">{steps}</ol>'
    return rows


def _step(step: Step) -> str:
    depth = min(step["depth"], _DEEPEST_INDENT)
    note = f'<p class="standing">{safe(step["note"])}</p>' if step["note"] else ""
    return (
        f'<li data-depth="{depth}" data-standing="{step["standing"] or ""}">'
        f"<strong><bdi>{safe(step['title'])}</bdi></strong>{note}{facts(step['facts'])}</li>"
    )
