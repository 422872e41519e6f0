"""A made-up language, in which a word that bypasses the catalogue stands out."""

import io
import json
import re
from html import unescape

from aicpm._browser.results import result_of
from aicpm._cli.failing import Ruling
from aicpm._cli.formats import FORMATS
from aicpm._cli.show import show_report
from aicpm._cli.terminal import Terminal
from aicpm._core.trust import TrustStore
from aicpm._core.views import json_of
from aicpm._messages import Message, Translation, worded
from aicpm._native.checking import Options
from tests.support import made_up

_WORD = re.compile(r"[a-z]{2,}")
_CODES = ("finding", "tone", "icon", "mark", "state", "standing")


def without_letters():
    """It leaves out the diagnostics, which stay in English."""

    def translate(english):
        return " ".join(["¤", *re.findall(r"(?<!\{)\{(?!cause)\w+[^{}]*\}", english)])

    return Translation(made_up.fields(translate))


def texts_in(value):
    if isinstance(value, dict):
        value = [item for name, item in value.items() if name not in _CODES]
    if isinstance(value, list | tuple):
        return [text for item in value for text in texts_in(item)]
    return [value] if isinstance(value, str) else []


def words_shown(checked):
    """By the screens, the terminal and the HTML report."""
    report, subject, _ = checked
    result, terminal = result_of(report, subject, with_transcript=False), io.StringIO()
    show_report(report, Terminal(terminal), subject.document.canonical.text)
    page = FORMATS["html"](Options(TrustStore())).entry("", checked, Ruling(True, []))
    summary = FORMATS["summary"](Options(TrustStore())).entry("", checked, Ruling(False, []))
    texts = texts_in([result["answer"], result["exhibits"], _sentences(json_of(report))])
    printed = terminal.getvalue(), unescape(re.sub("<[^>]*>|[0-9a-f]{64}", " ", page)), summary
    return set(_WORD.findall(" ".join([*map(worded, texts), *printed]).lower()))


def words_given(checked):
    """By the file itself: its text, and the names and codes in the report's facts."""
    facts = _facts(json_of(checked.report))
    subject = checked.subject
    texts = json.dumps(facts), subject.document.canonical.text, subject.source
    return set(_WORD.findall(" ".join([*texts_in(facts), *texts]).lower()))


def _sentences(report):
    own = [report[name] for name in ("badge", "user_explanation", "proves", "does_not_prove")]
    chunks = report["aicpm"]["chunks"]
    warnings = [*report["warnings"], *(warning for c in chunks for warning in c["warnings"])]
    return [own, [c["explanation"] for c in chunks], [warning["message"] for warning in warnings]]


def _facts(value):
    worded_fields = ("badge", "message", "proves", "does_not_prove", "unchecked", "still_trusts")
    if isinstance(value, dict):
        names = (n for n in value if n not in worded_fields and not n.endswith("explanation"))
        return [_facts(value[name]) for name in names]
    if isinstance(value, list):
        return list(map(_facts, value))
    return None if isinstance(value, Message) else value
