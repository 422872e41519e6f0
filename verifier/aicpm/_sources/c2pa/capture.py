"""What a manifest's metadata says of the taking: with what, when, by whom and where."""

import re
from collections.abc import Callable
from contextlib import suppress

from aicpm._core import strict_json
from aicpm._core.codes import CaptureFact
from aicpm._core.errors import InputError
from aicpm._core.sections import C2paCapture
from aicpm._sources.c2pa.manifests import Assertion, Manifest, Map, maps_in, text_of

_Fields = dict[str, object]
"""By lower-case name without its prefix, since writers differ in both."""

_HOLDERS = ("stds.exif", "stds.iptc", "stds.schema-org.CreativeWork")
_MOST_NAMES = 5
_NUMBER = r"\d{1,3}(?:\.\d{1,20})?"
_COORDINATE = re.compile(rf"(-?)({_NUMBER})(?:,({_NUMBER}))?(?:,({_NUMBER}))? ?([NSEW]?)", re.ASCII)


def capture_of(manifest: Manifest, *, with_place: bool) -> C2paCapture | None:
    holders = [
        assertion
        for assertion in manifest.assertions.values()
        if assertion.name.startswith(_HOLDERS) or assertion.name.endswith(".metadata")
    ]
    facts: dict[CaptureFact, str] = {}
    gathered: list[CaptureFact] = []
    for assertion in sorted(holders, key=_is_gathered):
        fields = _by_plain_name(_fields(assertion))
        for name, read in _READERS.items():
            if name not in facts and (value := text_of(read(fields))):
                facts[name] = value
                gathered += [name] if _is_gathered(assertion) else []
    if not facts:
        return None
    return C2paCapture(
        device=facts.get("device"),
        time=facts.get("time"),
        author=facts.get("author"),
        place=facts.get("place") if with_place else None,
        has_place="place" in facts,
        gathered=gathered,
    )


def _is_gathered(assertion: Assertion) -> bool:
    return assertion.listed_in == "gathered_assertions"


def _fields(assertion: Assertion) -> Map:
    """Validation parses only C2PA's own assertions, and `cawg.metadata` is not one."""
    if not assertion.fields and (content := assertion.box.content(b"json")):
        with suppress(InputError):
            return strict_json.parse_object(bytes(content))
    return assertion.fields


def _by_plain_name(fields: Map) -> _Fields:
    return {str(name).rpartition(":")[2].lower(): value for name, value in fields.items()}


def _first(fields: _Fields, *names: str) -> str:
    return next(filter(None, (_text(fields.get(name)) for name in names)), "")


def _text(value: object) -> str:
    return (text_of(value) or "").strip("\0 ")


def _device(fields: _Fields) -> str:
    make, model = _first(fields, "make"), _first(fields, "model")
    # "NIKON CORPORATION" makes the "NIKON Z 9".
    is_repeated = model.lower().startswith(make.partition(" ")[0].lower())
    return model if is_repeated else f"{make} {model}".strip()


def _time(fields: _Fields) -> str:
    time = _first(fields, "datetimeoriginal", "datecreated", "createdate")
    return re.sub(r"^(\d{4}):(\d\d):(\d\d) ", r"\1-\2-\3T", time)  # Exif's own spelling


def _author(fields: _Fields) -> str:
    named = next(filter(None, map(fields.get, ("creator", "author", "artist"))), [])
    if isinstance(named, dict):
        named = named.get("@list") or named.get("@set") or [named]
    people = named[:_MOST_NAMES] if isinstance(named, list) else [named]
    names = (_text(one.get("name") if isinstance(one, dict) else one) for one in people)
    return ", ".join(dict.fromkeys(filter(None, names)))


def _place(fields: _Fields) -> str:
    for location in maps_in(fields.get("locationcreated"))[:1]:
        fields = _by_plain_name(location) | fields
    names = ("sublocation", "city", "provincestate", "state", "countryname", "country")
    parts = [_first(fields, name) for name in names]
    latitude, longitude = _degrees(fields, "gpslatitude", 90), _degrees(fields, "gpslongitude", 180)
    if latitude is not None and longitude is not None:
        parts.append(f"{latitude:.5f}, {longitude:.5f}")
    return ", ".join(dict.fromkeys(filter(None, parts)))


def _degrees(fields: _Fields, name: str, most: int) -> float | None:
    """From -74.44, or from XMP's "74,26.57W" and "74,26,34W"."""
    value = fields.get(name)
    is_number = isinstance(value, int | float) and abs(value) <= most
    if not (parts := _COORDINATE.fullmatch(f"{value:f}" if is_number else _text(value))):
        return None
    sign, *numbers, side = parts.groups("0")
    degrees = sum(float(number) / 60.0**place for place, number in enumerate(numbers))
    is_negative = sign or (side or _first(fields, f"{name}ref")[:1]) in ("S", "W")
    return None if degrees > most else -degrees if is_negative else degrees


_READERS: dict[CaptureFact, Callable[[_Fields], str]] = {
    "device": _device,
    "time": _time,
    "author": _author,
    "place": _place,
}
