"""A made-up language without Latin letters, in which a word that bypasses the catalogue shows."""

import json
import re
import string

from aicpm._messages._choice import fields_of
from tools.messages.catalogue import entries_in, read_groups

_LETTERS = str.maketrans(string.ascii_letters, "".join(map(chr, range(0x30A2, 0x30A2 + 52))))

_SHOWN = """(root) => {
    const within = (node) => {
        if (node instanceof Text) return [node.data];
        if (node.matches?.("script, style")) return [];
        const names = ["title", "aria-label", "alt", "placeholder", "data-name"];
        const own = names.map((name) => node.getAttribute?.(name) ?? "");
        const isData = node.matches?.("code, article.sample");
        return [...own, ...isData ? [] : [...(node.shadowRoot ?? node).childNodes].flatMap(within)];
    };
    return within(root);
}"""


def translated(english):
    return re.sub(
        r"((?<!\{)\{\w.*?\})|[A-Za-z]+", lambda m: m[1] or m[0].translate(_LETTERS), english
    )


def messages(*names):
    """Those of some groups, or of all, in gettext's JSON form."""
    groups = read_groups()
    families = (family for name in names or groups for family in groups[name].values())
    return {"": {"plural_forms": "nplurals=2; plural=n != 1;"}} | {
        f"{entry.id}\x04{entry.forms[0]}": list(map(translated, entry.forms))
        for family in families
        for entry in family.entries.values()
    }


def fields(translate=translated):
    """A language's file. It poses as German, so that it is found the way a real one is."""
    forms = {entry.id: list(map(translate, entry.forms)) for entry in entries_in(read_groups())}
    return fields_of("de") | {"messages": {k: v if v[1:] else v[0] for k, v in forms.items()}}


def install(folder):
    """Into a copy of the embed or the extension."""
    for compressed in folder.glob("languages/de.json.*"):
        compressed.unlink()
    (folder / "languages/de.json").write_text(json.dumps(fields()))
    return folder


def in_english(texts, data=r"provider\.example"):
    """Those with Latin letters that the pattern `data` does not explain."""
    assert any(ord(character) in _LETTERS.values() for character in "".join(texts))
    return [text for text in texts if re.search("[A-Za-z]", re.sub(data, "", text))]


def shown(locator):
    """Every text under an element, open or folded, with those for tooltips and screen readers."""
    return locator.evaluate(_SHOWN)
