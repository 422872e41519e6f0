"""RFC 3339 timestamps."""

import re
from datetime import UTC, datetime

_RFC_3339 = re.compile(
    r"\d{4}-\d\d-\d\d[Tt](?:[01]\d|2[0-3]):\d\d:(\d\d)(?:\.\d+)?(?:[Zz]|[+-]\d\d:[0-5]\d)", re.ASCII
)


def parse_time(text: object) -> datetime | None:
    """None unless `text` is an RFC 3339 timestamp."""
    if not isinstance(text, str) or not (match := _RFC_3339.fullmatch(text)):
        return None
    if match[1] == "60":  # a leap second, which `datetime` cannot hold
        text = f"{text[:17]}59{text[19:]}"
    try:
        return datetime.fromisoformat(text.upper())
    except ValueError:
        return None


def format_time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")
