"""Timestamps: RFC 3339 for our own formats, and ISO 8601 where other services write them."""

import re
from datetime import UTC, datetime
from functools import lru_cache

from aicpm._messages import date

_RFC_3339 = re.compile(
    r"\d{4}-\d\d-\d\d[Tt](?:[01]\d|2[0-3]):\d\d:(\d\d)(?:\.\d+)?(?:[Zz]|[+-]\d\d:[0-5]\d)", re.ASCII
)
_ISO_8601 = re.compile(
    r"\d{4}-?\d\d-?\d\d[T ]\d\d:?\d\d(?::?\d\d(?:[.,]\d+)?)?(?:Z| UTC|[+-]\d\d(?::?[0-5]\d)?)?",
    re.ASCII | re.IGNORECASE,
)


def parse_time(text: object) -> datetime | None:
    """None unless `text` is an RFC 3339 timestamp."""
    return _parsed(text) if isinstance(text, str) else None


@lru_cache(maxsize=1)  # the chunks of one answer share their time
def _parsed(text: str) -> datetime | None:
    if not (match := _RFC_3339.fullmatch(text)):
        return None
    if match[1] == "60":  # a leap second, which `datetime` cannot hold
        text = f"{text[:17]}59{text[19:]}"
    try:
        return datetime.fromisoformat(text.upper())
    except ValueError:
        return None


def parse_iso_time(text: object) -> datetime | None:
    """Any usual spelling of a date with a time. One without a zone is taken as UTC."""
    if not isinstance(text, str) or not _ISO_8601.fullmatch(text):
        return None
    try:
        moment = parse_time(text) or datetime.fromisoformat(text.upper().removesuffix(" UTC"))
    except ValueError:
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def format_time(moment: datetime) -> str:
    return moment.astimezone(UTC).isoformat(timespec="seconds").replace("+00:00", "Z")


def in_words(moment: datetime) -> str:
    month = date.MONTH.get(str(moment.month)) or ""
    return date.day(day=str(moment.day), month=month, year=str(moment.year))


def moment_in_words(moment: datetime) -> str:
    """With its own time zone, if it has one."""
    day, time = in_words(moment), f"{moment:%H:%M}"
    zone = moment.tzname()
    return date.zoned(day=day, time=time, zone=zone) if zone else date.moment(day=day, time=time)


def as_stated(text: str) -> str:
    """A camera's time often has no zone, and none is made up for it."""
    try:
        moment = datetime.fromisoformat(text)
    except ValueError:
        return text
    return moment_in_words(moment) if ":" in text else in_words(moment)
