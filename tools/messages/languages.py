"""The translations as data: a file for each language, which Python and TypeScript both read."""

import json
from collections.abc import Sequence
from pathlib import Path

from babel.core import get_global
from babel.numbers import get_decimal_symbol, get_group_symbol

from tools.messages import php, python
from tools.messages.catalogue import Groups, entries_in
from tools.messages.translations import Translation

FOLDER = python.FOLDER / "languages"
LABELS = python.FOLDER.parent / "_publish/disclosure.json"

_LABEL_IDS = {
    "ai-assisted": "disclosure.reviewed",
    "ai-autonomous": "disclosure.unreviewed",
    "generated": "disclosure.generated",
    "edited": "disclosure.edited",
}


def files(groups: Groups, translations: Sequence[Translation]) -> dict[Path, str]:
    english = {entry.id: entry.forms for entry in entries_in(groups)}
    labels = {
        tag: {kind: messages[name][0] for kind, name in _LABEL_IDS.items()}
        for tag, messages in [("en", english), *((t.tag, t.messages) for t in translations)]
    }
    on_pictures = [words[kind] for words in labels.values() for kind in ("generated", "edited")]
    return {
        **{FOLDER / f"{one.tag}.json": _json(_fields(one)) for one in translations},
        FOLDER / "index.json": _json(_index(translations)),
        LABELS: _json(labels),
        **python.constant("disclosure", "PICTURE_LABELS", tuple(on_pictures)),
    }


def _fields(translation: Translation) -> dict[str, object]:
    locale = translation.locale
    return {
        "tag": translation.tag,
        "direction": locale.text_direction,
        "decimal": get_decimal_symbol(locale),
        "grouping": get_group_symbol(locale),
        "plurals": "".join(map(str, translation.plurals)),
        "messages": {
            name: forms[0] if len(forms) == 1 else forms
            for name, forms in translation.messages.items()
            if name.partition(".")[0] not in (php.GROUP, "disclosure")
        },
    }


def _index(translations: Sequence[Translation]) -> dict[str, str]:
    """A tag is looked up here, and then without its last part, until it is found.

    Simplified Chinese serves "zh", but not "zh-Hant" or "zh-TW", where another script is written.
    """
    likely: dict[str, str] = dict(get_global("likely_subtags"))
    index = {"en": "en"}
    for one in translations:
        language, script = one.locale.language, one.locale.script
        for name, whole in likely.items() if script else ():
            if name.partition("_")[0] == language:
                tag = name.replace("_", "-").lower()
                if whole.split("_")[1] == script:
                    index[tag] = one.tag
                else:
                    index.setdefault(tag, "en")
        index.setdefault(language, one.tag)
    return dict(sorted((index | {one.tag.lower(): one.tag for one in translations}).items()))


def _json(data: object) -> str:
    return json.dumps(data, ensure_ascii=False, indent=1) + "\n"
