"""Writes Python's types out as the report's schema, and as TypeScript's types."""

import json
import re
import subprocess
from pathlib import Path
from typing import get_args, get_type_hints

from aicpm._browser import wire
from aicpm._core import codes, issues, offsets, sections, status, trust
from aicpm._core.presentation import layout
from aicpm._core.report import REPORT_VERSION, Report
from aicpm._core.strict_json import Json
from aicpm._display import answers, diff_text, totals
from aicpm._sheet.frame import Frame
from aicpm._sources.aicpm.model import STATE_OF
from tools import ROOT
from tools.types.schema import Definitions, is_later
from tools.types.typescript import declaration

_HEAD = "// Generated from Python's types by `python -m tools.types`.\n\n"
_ALIASES = (
    codes,
    sections,
    status,
    trust,
    issues,
    offsets,
    layout,
    answers,
    diff_text,
    totals,
    wire,
)
_RELEASED_NAMES = {
    "ChunkResult": "Chunk",
    "KeyListing": "KeySource",
    "SourceSection": "Section",
    "SearchSection": "Search",
    "LabelsSection": "Labels",
}
_RELEASED_FIELDS = {
    "C2paSection": ("validation_state", "failures", "ai_declared", "lists_missing"),
    "AnchorSection": ("result", "time"),
    "Labels": ("entries",),
    "Candidate": ("found_in", "distance", "ai_declared"),
    "Search": ("result", "candidates"),
    **dict.fromkeys(("FingerprintSection", "WatermarkSection"), ()),
    **dict.fromkeys(("AppSection", "AttestationSection", "TrstdSection"), ()),
}
"""TypeScript requires only these, so that a report which a user's test builds stays valid."""
_WIRE = (
    wire.Command, wire.Lookups, wire.PageOptions, wire.Options, wire.Result, wire.Review,
    wire.TrustResult, Frame, layout.Area, layout.MeasuredLayout,
)  # fmt: skip


def expected_files() -> dict[Path, str]:
    known = Definitions(_ALIASES, _RELEASED_NAMES)
    known.of(Report)
    schema = _report_schema(known.schemas)
    known.of(sections.SourceSection)
    known.of(sections.SearchSection)
    public = list(known.schemas)
    for kind in _WIRE:
        known.of(kind)
    report = "\n".join(_declaration(name, known) for name in public)
    bridge = "\n".join(_declaration(name, known) for name in known.schemas if name not in public)
    imports = ", ".join(name for name in sorted(public) if f" {name}" in bridge)
    files = {
        ROOT / "verifier/aicpm/report.schema.json": json.dumps(schema, indent=2),
        ROOT / "web/src/report.ts": _HEAD + report,
        ROOT / "web/src/python/wire.ts": (
            f'{_HEAD}import type {{{imports}}} from "../report.ts";\n\n{bridge}'
        ),
    }
    return {path: _formatted(path, text) for path, text in files.items()}


def _report_schema(schemas: dict[str, Json]) -> Json:
    linked = re.sub(r"(?<=#/\$defs/)\w+", lambda name: _key_of(name[0]), json.dumps(schemas))
    definitions = json.loads(linked)
    definitions["WarningCode"] = {
        "description": "The examples are all that this release gives.",
        "type": "string",
        "examples": get_args(codes.WarningCode),
    }
    definitions["Chunk"]["oneOf"] = list(map(_chunk_that_is, get_args(codes.ChunkState)))
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$comment": _HEAD.strip("/ \n"),
        "title": f"aicpm report, version {REPORT_VERSION}",
        **definitions.pop("Report"),
        "description": "Later releases may add fields and warning codes.",
        "$defs": {_key_of(name): schema for name, schema in definitions.items()},
    }


def _key_of(name: str) -> str:
    """As released, since another schema may refer to it: `C2paSection` is `c2pa`."""
    return name[0].lower() + name[1:].removesuffix("Section")


def _chunk_that_is(state: codes.ChunkState) -> Json:
    reasons = [reason for reason, own in STATE_OF.items() if own == state]
    signed = {"signed": {"type": "string"}, "ranges": {"minItems": 1}}
    rest = signed if state == "verified" else {"signed": {"const": None}}
    return {"properties": {"state": {"const": state}, "reason": {"enum": reasons}, **rest}}


def _declaration(name: str, known: Definitions) -> str:
    schema, kind = known.schemas[name], known.classes[name]
    if "properties" not in schema:
        return declaration(name, schema)
    hints, fields = get_type_hints(kind, include_extras=True), schema["properties"]
    required = _RELEASED_FIELDS.get(
        name, [*schema["required"], *(key for key in fields if is_later(hints[key]))]
    )
    if kind is sections.SourceSection:
        return declaration(name, schema, head="extends Record<string, unknown>")
    if not issubclass(kind, sections.SourceSection):
        return declaration(name, schema, fields.keys() - required)
    is_search = sections.SearchSection in kind.__bases__
    base = "Search" if is_search else "Section"
    own = {key: one for key, one in fields.items() if key not in known.schemas[base]["properties"]}
    return declaration(name, schema | {"properties": own}, own.keys() - required, f"extends {base}")


def _formatted(path: Path, text: str) -> str:
    biome = ROOT / "node_modules/.bin/biome", "check", "--write", "--unsafe"
    command = *biome, f"--stdin-file-path={path.relative_to(ROOT)}"
    return subprocess.check_output(command, input=text, cwd=ROOT, encoding="utf-8")
