"""Every result for the test data, held still so that a change to one is a decision.

`python -m tests.support.frozen` records today's results. With a folder after it, it writes them
there in full, to be compared with those of another commit.
"""

import io
import json
import sys
from datetime import UTC, datetime
from functools import cache
from hashlib import sha256
from pathlib import Path

from aicpm import InputError
from aicpm._browser.results import result_of
from aicpm._cli.failing import Rules
from aicpm._cli.formats import FORMATS
from aicpm._cli.show import show_report
from aicpm._cli.terminal import Terminal
from aicpm._core.losses import Provenance
from aicpm._core.trust import TrustStore
from aicpm._native.checking import Options, check
from aicpm._native.files import read_trust, with_c2pa_anchors
from aicpm._native.inputs import load_file
from aicpm._sheet.previews import Previews
from aicpm._sheet.tiles import tile
from tests.support.paths import CONFORMANCE_TRUST, ROOT, THIRD_PARTY

RECORD = ROOT / "tests/data/frozen.json"
ROOTS = {"ours": ROOT / "tests/data", "shared": THIRD_PARTY}

_NOW = datetime(2026, 12, 1, tzinfo=UTC)
_NOT_CONTENT = (".pem", ".der", ".cfg", ".jsx", ".ts", ".jsonl")
_NOTES = ("README.md", "SOURCES.md", "expected.json", RECORD.name)
_ANSWER = ("headline", "detail", "short", "caveat", "notes", "tone")
_PASSAGE = ("spans", "doubted", "changed", "diff")
_EXHIBIT = ("title", "facts", "hosts", "state", "ranges", "history", "summary")


def path_of(name):
    root, _, rest = name.partition("/")
    return ROOTS[root] / rest


def names():
    return [
        f"{root}/{path.relative_to(folder).as_posix()}"
        for root, folder in ROOTS.items()
        for path in sorted(folder.rglob("*"))
        if path.is_file() and path.suffix not in _NOT_CONTENT and path.name not in _NOTES
    ]


@cache
def _options(name_of_root, folder):
    """With no trust at all, and with all that lies near the file."""
    stores = [*folder.glob("trust.json"), *folder.parent.glob("trust.json"), CONFORMANCE_TRUST]
    lists = sorted((THIRD_PARTY / "c2pa/trust").glob("*.pem")) if name_of_root == "shared" else []
    anchors = [*sorted(folder.glob("*anchor*.pem")), *lists]
    trusting = with_c2pa_anchors(read_trust(stores[0]), anchors)
    return Options(TrustStore(), _NOW), Options(TrustStore(trusting), _NOW)


def checks_of(name):
    path = path_of(name)
    source = load_file(str(path))
    return [check(source, options) for options in _options(name.partition("/")[0], path.parent)]


def outputs_of(name):
    try:
        results = [_outputs(checked) for checked in checks_of(name)]
    except InputError as error:
        return {"badge": str(error)}
    joined = {kind: "\n".join(result[kind] for result in results) for kind in results[0]}
    return joined | {"badge": results[-1]["badge"]}


def _outputs(checked):
    report, subject, _ = checked
    terminal = io.StringIO()
    show_report(report, Terminal(terminal), subject.document.canonical.text)
    judgement = Rules(strict=False, fail_on=()).judge(report)
    shapes = [FORMATS[name](Options(TrustStore(), _NOW)) for name in ("summary", "junit", "csv")]
    audits = [shape.entry("input", checked, judgement) for shape in shapes]
    audits.append(tile("input", report, subject, Previews(None, [])))
    result = result_of(report, subject, with_transcript=True)
    screens = [
        [result["answer"][field] for field in _ANSWER],
        [[_state(p), *map(p.get, _PASSAGE)] for p in result["passages"]],
        result["answer"]["share"],
        [{field: one[field] for field in _EXHIBIT} for one in result["exhibits"]],
        result["transcript"],
    ]
    return {
        "badge": report.badge,
        "report": json.dumps(report.to_dict(), indent=1, sort_keys=True),
        "terminal": terminal.getvalue() + "".join(audits),
        "screens": json.dumps(screens, indent=1, sort_keys=True),
        "losses": "\n".join(Provenance.of(report).lost_in(Provenance([], []))),
    }


def _state(passage):
    return "verified" if passage["highlight"] == "doubted" else passage["highlight"]


def digests_of(name):
    """Only the badge is kept in words, since reports quote files that are not ours."""
    outputs = outputs_of(name)
    hashes = {kind: sha256(ascii(text).encode()).hexdigest()[:8] for kind, text in outputs.items()}
    return hashes | {"badge": outputs["badge"]}


if __name__ == "__main__":
    if len(sys.argv) == 1:
        lines = (f"{json.dumps(name)}: {json.dumps(digests_of(name))}" for name in names())
        RECORD.write_text("{\n" + ",\n".join(lines) + "\n}\n")
    else:
        for name in names():
            target = Path(sys.argv[1], f"{name}.txt")
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text("\n".join(outputs_of(name).values()), errors="backslashreplace")
