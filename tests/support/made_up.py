"""A made-up language without Latin letters, in which a word that bypasses the catalogue shows."""

import json
import re
import string
import subprocess

from tests.support.paths import ROOT
from tools.messages.catalogue import read_groups

_LETTERS = str.maketrans(string.ascii_letters, "".join(map(chr, range(0x30A2, 0x30A2 + 52))))

# Python's words have their own test. Here they are blanked as they arrive, and its codes are kept.
_SET_LANGUAGE = """
import Tannin from "%(root)s/node_modules/tannin";
import { setLanguage } from "%(root)s/web/src/language.ts";
setLanguage("ja", new Tannin({ aicpm: %(messages)s }));

const parse = JSON.parse;
const blank = (key, value) =>
  typeof value === "string" && (key === "caveat" || /[ A-Z]/.test(value))
    ? value.replace(/[a-z]/gi, "ー")
    : value;
JSON.parse = (text, reviver) => parse(text, parse(text)?.report ? blank : reviver);
"""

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
    return re.sub(r"(\{.*?\})|[A-Za-z]+", lambda m: m[1] or m[0].translate(_LETTERS), english)


def messages(*names):
    """Those of some groups, or of all, in gettext's JSON form."""
    groups = read_groups()
    families = (family for name in names or groups for family in groups[name].values())
    return {"": {"plural_forms": "nplurals=2; plural=n != 1;"}} | {
        f"{entry.id}\x04{entry.forms[0]}": list(map(translated, entry.forms))
        for family in families
        for entry in family.entries.values()
    }


def bundle(folder, scripts, *options):
    """Writes each of `scripts`, a source by its name, into `folder` with the language set."""
    setter = folder / "set-language.js"
    setter.write_text(_SET_LANGUAGE % {"root": ROOT, "messages": json.dumps(messages())})
    entries = (f"{name}={source}" for name, source in scripts.items())
    flags = "--bundle", "--loader:.css=text", "--log-level=error", "--target=es2024"
    command = "node_modules/.bin/esbuild", *entries, *flags, *options
    subprocess.run([*command, f"--inject:{setter}", f"--outdir={folder}"], cwd=ROOT, check=True)


def in_english(texts, data=r"provider\.example"):
    """Those with Latin letters that the pattern `data` does not explain."""
    assert any(ord(character) in _LETTERS.values() for character in "".join(texts))
    return [text for text in texts if re.search("[A-Za-z]", re.sub(data, "", text))]


def shown(locator):
    """Every text under an element, open or folded, with those for tooltips and screen readers."""
    return locator.evaluate(_SHOWN)
