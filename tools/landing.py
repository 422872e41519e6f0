"""Writes Python's tables out for the landing page, which checks a link without Python."""

import json
import re
from pathlib import Path

from aicpm._core import canonical, plain_form, signatures, times
from aicpm._sources.aicpm import link_format, typesetting
from aicpm._sources.aicpm.manifest import SIGNED_FIELDS
from aicpm._trust_store.key_lists import WELL_KNOWN
from tools import ROOT

_CLASS_OR_ESCAPE = re.compile(r"\[(?:\\.|[^]])+\]|\\.")
_WORD = r"\p{L}\p{N}_"


def expected_files() -> dict[Path, str]:
    places = ("_CHECKSUM", "_KEY", "_HASH", "_SIGNATURE", "_UUID", "_FIELDS")
    slices = {name[1:].lower(): getattr(link_format, name) for name in places}
    tables = {
        "link": {
            "label": link_format.LABEL,
            "path": link_format.PATH,
            "prefix": link_format.PREFIX,
            "laterVersion": link_format._LATER_VERSION.pattern,
            "host": _for_javascript(link_format._HOST.pattern),
            "bytes": {
                name: [own.start, own.stop][: 1 + bool(own.stop)] for name, own in slices.items()
            },
            "texts": link_format._TEXTS,
            "hasSpelling": link_format._HAS_SPELLING,
        },
        "keyList": f"/{WELL_KNOWN}",
        "time": times._RFC_3339.pattern,
        "signedFields": sorted(SIGNED_FIELDS),
        "curve": {
            "prime": str(signatures._FIELD_PRIME),
            "order": str(signatures._GROUP_ORDER),
            "smallOrder": [str(y) for y in sorted(signatures._SMALL_ORDER_Y)],
        },
        "canonical": {
            "invisible": _for_javascript(canonical._INVISIBLE.pattern),
            "spaces": f" \n{canonical._OTHER_SPACES}",
        },
        "plain": {
            "anyRow": _for_javascript(plain_form._ANY_ROW.pattern),
            "spellings": [plain for _, plain in plain_form._TABLE],
            "unspaced": plain_form.CJK,
        },
        "typesetting": {
            "keyboard": typesetting._KEYBOARD,
            "longDashes": typesetting._LONG_DASHES,
            "opening": typesetting._OPENING,
            "closing": typesetting._CLOSING,
            "angles": typesetting._ANGLES,
        },
    }
    return {ROOT / "web/src/landing/tables.json": f"{json.dumps(tables, indent=2)}\n"}


def _for_javascript(pattern: str) -> str:
    """There `\\w` and `\\d` are ASCII only, and no quantifier is possessive."""

    def translated(match: re.Match[str]) -> str:
        word = _WORD if match[0].startswith("[") else f"[{_WORD}]"
        return match[0].replace(r"\w", word).replace(r"\d", r"\p{Nd}").replace(r"\Z", "$")

    return _CLASS_OR_ESCAPE.sub(translated, pattern).replace("*+", "*").replace("++", "+")


if __name__ == "__main__":
    for path, content in expected_files().items():
        path.write_text(content)
