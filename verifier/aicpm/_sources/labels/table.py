"""The closed table of what counts as a label in a file. `docs/labels.md` spells it out."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from aicpm._core import strict_json
from aicpm._core.errors import InputError
from aicpm._core.origin import AI_SOURCE_TYPES, CAPTURE_SOURCE_TYPES
from aicpm._core.sections import Ai, LabelSays
from aicpm._sources.labels.model import COMMENT, Field, Label
from aicpm._sources.labels.scan import Scan

SOURCE_TYPES: dict[str, LabelSays] = {
    **AI_SOURCE_TYPES,
    **dict.fromkeys(CAPTURE_SOURCE_TYPES, "not_ai"),
}
_IPTC_CODE = re.compile(
    r"(?:https?://cv\.iptc\.org/newscodes/digitalsourcetype/|digsrctype:)?(\w+)"
)
_CREDITS: dict[str, tuple[Ai, str]] = {
    "Made with Google AI": ("generated", "Google AI"),
    "Edited with Google AI": ("edited", "Google AI"),
    "Apple Photos Clean Up": ("edited", "Apple Photos Clean Up"),
}

_AIGC_LEVELS: dict[str, LabelSays] = {"1": "generated", "2": "possibly_ai", "3": "possibly_ai"}
# By the company's registration number, which its producer's code holds.
_AIGC_PRODUCERS = {"91110102MACQD9K640": "Doubao", "91110108MA01KP2T5U": "Z.ai"}

_UUID = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"
_COMMENTS = (COMMENT, "UserComment", "Comment")
_MODEL_NODE = 'Sampler|CheckpointLoader|TextEncode|"(?:noise_)?seed"'


class _Record(NamedTuple):
    """A generator's own record. Its field has an ordinary name, so the value's shape decides."""

    tool: str
    names: Sequence[str]
    shape: Sequence[str]
    """Patterns that must all be found."""
    ai: Ai = "generated"


_RECORDS = (
    _Record(
        "Fooocus", ("parameters", *_COMMENTS), (r'Version: Fooocus v|^\{(?s:.*)"base_model":',)
    ),
    _Record("SwarmUI", ("parameters", *_COMMENTS), (r'^\{\s*"sui_image_params":',)),
    _Record(
        "AUTOMATIC1111 Stable Diffusion",
        ("parameters", *_COMMENTS),
        (r"(?m)^Steps: \d+, .*(?:Sampler|CFG scale|Seed): ",),
    ),
    # A graph that only resizes a photo is no sign of AI. WebP files have theirs in EXIF.
    _Record(
        "ComfyUI",
        ("prompt", "workflow", "Make", "Model", COMMENT),
        (r"^(?:\w+:)?\{", r'"(?:class_type|last_node_id|widgets_values)\\?":', _MODEL_NODE),
    ),
    _Record(
        "InvokeAI",
        ("invokeai_metadata", "sd-metadata"),
        (r"^\{", '"(?:generation_mode|positive_prompt|model_weights|app_id|seed)":'),
    ),
    _Record("InvokeAI", ("Dream",), (r" -s ?\d+", r" -S ?\d+")),
    _Record("NovelAI", ("Software",), ("^NovelAI$",)),
    _Record("Ideogram", ("Make",), ("^Ideogram AI$",)),
    _Record("Samsung Galaxy AI", ("genAIType",), ("[1-9]",), "edited"),
    _Record("Suno", (COMMENT,), (r"(?i)^made with suno\b",)),
)


def labels_among(scan: Scan) -> list[Label]:
    """The standards' labels come first, since they tell generated from edited."""
    fields = scan.fields
    return [*_iptc(fields), *_aigc(scan), *_records(fields), *_grok(fields)]


def source_type(value: str) -> str | None:
    """The code in one of IPTC's addresses, if our table has it."""
    match = _IPTC_CODE.fullmatch(value)
    return match[1] if match and match[1] in SOURCE_TYPES else None


def _iptc(fields: Sequence[Field]) -> Iterator[Label]:
    tool = next((field.text for field in fields if field.name == "AISystemUsed"), None)
    descriptions = (field.text for field in fields if field.name.lower().endswith("description"))
    if not tool and any(re.search(f"Job ID: {_UUID}", text) for text in descriptions):
        tool = "Midjourney"
    for field in (field for field in fields if field.place == "XMP"):
        if field.name == "DigitalSourceType" and (code := source_type(field.text)):
            yield Label("iptc", field.where, SOURCE_TYPES[code], code, tool)
    for field in fields:
        if field.where == "XMP Credit" and field.text in _CREDITS:
            ai, product = _CREDITS[field.text]
            yield Label("iptc", field.where, ai, field.text, product)


def _aigc(scan: Scan) -> Iterator[Label]:
    for field in scan.fields:
        is_comment = field.name in _COMMENTS and field.text.startswith(("{", '"{'))
        if field.name == "AIGC" or (
            is_comment and re.search(r'"(AIGC|ContentProducer)\\*"', field.text)
        ):
            with scan.reading(field.where):
                yield _aigc_label(field)


def _aigc_label(field: Field) -> Label:
    """GB 45438-2025. Its object may be flat, wrapped, or encoded again at either level."""
    value: object = field.text
    for _ in range(4):
        try:
            value = strict_json.parse(value) if isinstance(value, str) else value
        except InputError:  # its message could quote a prompt
            raise InputError("not valid JSON") from None
        value = value.get("AIGC", value) if isinstance(value, dict) else value
    if not isinstance(value, dict) or (level := str(value.get("Label"))) not in _AIGC_LEVELS:
        raise InputError("not an object with a Label of 1, 2 or 3")
    producer = value.get("ContentProducer")
    name = producer if isinstance(producer, str) else ""
    known = (product for number, product in _AIGC_PRODUCERS.items() if number in name)
    tool = next(known, None if re.search(r"\d{6}", name) else name)
    return Label("aigc", field.where, _AIGC_LEVELS[level], level, tool)


def _records(fields: Sequence[Field]) -> Iterator[Label]:
    for field in fields:
        for tool, names, shape, ai in _RECORDS:
            if field.name in names and all(re.search(part, field.text) for part in shape):
                yield Label("generator", field.where, ai, tool=tool)
                break


def _grok(fields: Sequence[Field]) -> Iterator[Label]:
    """We cannot check that signature, whose key is not published."""
    texts = {field.where: field.text for field in fields}
    where = "EXIF ImageDescription"
    is_signed = re.match("Signature: [A-Za-z0-9+/]", texts.get(where, ""))
    if is_signed and re.fullmatch(_UUID, texts.get("EXIF Artist", "").lower()):
        yield Label("generator", where, "generated", tool="Grok")
