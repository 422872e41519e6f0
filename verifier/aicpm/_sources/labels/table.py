"""Which of a file's fields are labels: IPTC's, China's, and those in `generators.py`."""

import re
from collections.abc import Iterator, Sequence

from aicpm._core import strict_json
from aicpm._core.errors import InputError
from aicpm._core.origin import AI_SOURCE_TYPES, CAPTURE_SOURCE_TYPES
from aicpm._core.sections import LabelSays
from aicpm._sources.labels.generators import COMMENTS, RECORDS, UUID, Record
from aicpm._sources.labels.model import Field, Label
from aicpm._sources.labels.scan import Scan

SOURCE_TYPES: dict[str, LabelSays] = {
    **AI_SOURCE_TYPES,
    **dict.fromkeys(CAPTURE_SOURCE_TYPES, "not_ai"),
}
_IPTC_CODE = re.compile(
    r"(?:https?://cv\.iptc\.org/newscodes/digitalsourcetype/|digsrctype:)?(\w+)"
)
_SPELLINGS = {code.lower(): code for code in SOURCE_TYPES}

_AIGC_LEVELS: dict[str, LabelSays] = {"1": "generated", "2": "possibly_ai", "3": "possibly_ai"}
# By the company's registration number, which its producer's code holds.
_AIGC_PRODUCERS = {"91110102MACQD9K640": "Doubao", "91110108MA01KP2T5U": "Z.ai"}


def labels_among(scan: Scan) -> list[Label]:
    """The standards' labels come first, since they tell generated from edited."""
    records = list(_records(scan.fields))
    credits = [label for label in records if label.kind == "iptc"]
    others = [label for label in records if label.kind != "iptc"]
    return [*_iptc(scan.fields), *credits, *_aigc(scan), *others]


def source_type(value: str) -> str | None:
    """The code in one of IPTC's addresses, if our table has it. Google writes a capital T."""
    match = _IPTC_CODE.fullmatch(value)
    return _SPELLINGS.get(match[1].lower()) if match else None


def _iptc(fields: Sequence[Field]) -> Iterator[Label]:
    system = next((f for f in fields if f.where == "XMP AISystemUsed" and f.text), None)
    tool = system.text if system else None
    descriptions = (field.text for field in fields if field.name.lower().endswith("description"))
    if not tool and any(re.search(f"Job ID: {UUID}", text) for text in descriptions):
        tool = "Midjourney"
    typed = [field for field in fields if field.where == "XMP DigitalSourceType"]
    codes = [code for field in typed if (code := source_type(field.text))]
    yield from (Label("iptc", typed[0].where, SOURCE_TYPES[code], code, tool) for code in codes)
    if system and not typed:  # AI took part, and nothing says how much
        yield Label("iptc", system.where, "edited", tool=tool)


def _aigc(scan: Scan) -> Iterator[Label]:
    for field in scan.fields:
        is_comment = field.name in (*COMMENTS, "ImageDescription") and field.text.startswith(
            ("{", '"{')
        )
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
    texts = {field.name: field.text for field in fields}

    def fits(record: Record, field: Field) -> bool:
        if field.name not in record.fields or (record.kind == "iptc" and field.place != "XMP"):
            return False
        other, pattern = record.beside or ("", ".*")
        is_shaped = all(re.search(part, field.text) for part in record.shape)
        return is_shaped and re.fullmatch(pattern, texts.get(other, "")) is not None

    for field in fields:
        if record := next((record for record in RECORDS if fits(record, field)), None):
            value = field.text if record.kind == "iptc" else None
            yield Label(record.kind, field.where, record.ai, value, record.tool)
