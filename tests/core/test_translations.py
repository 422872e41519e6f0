"""Each translation is whole, and writes numbers, dates and plurals in its own way."""

import json
import re
from datetime import UTC, datetime
from gettext import c2py

import pytest
from babel.dates import format_date
from babel.messages.pofile import read_po

from aicpm import _messages
from aicpm._core.times import in_words
from aicpm._messages import answer, labels, passage, sheet, worded
from aicpm._messages._choice import fields_of, language_of, tag_for, tags
from aicpm._messages.disclosure import PICTURE_LABELS
from tests.support.paths import ROOT
from tools.messages import languages
from tools.messages.catalogue import CATALOGUE, read_groups
from tools.messages.translations import TranslationError, read_translations

TRANSLATED = [tag for tag in tags() if tag != "en"]
SMALL = """msgctxt "a.plain"
msgid "Signed by {name}."
msgstr ""

msgctxt "a.counted"
msgid "{count:,} file"
msgid_plural "{count:,} files"
msgstr[0] ""
msgstr[1] ""
"""
ITALIAN = r"""msgid ""
msgstr "Plural-Forms: nplurals=2; plural=(n != 1);\n"

msgctxt "a.plain"
msgid "Signed by {name}."
msgstr "Firmato da {name}."

msgctxt "a.counted"
msgid "{count:,} file"
msgid_plural "{count:,} files"
msgstr[0] "un documento"
msgstr[1] "{count:,} documenti"
"""


@pytest.fixture
def speak(monkeypatch):
    return lambda tag: monkeypatch.setattr(_messages, "language", language_of(tag))


def read(folder, source, name="it.po"):
    (folder / "small.pot").write_text(SMALL)
    (folder / name).write_text(source)
    return read_translations(read_groups(folder / "small.pot"), folder)


def test_a_whole_translation_is_read(tmp_path):
    [italian] = read(tmp_path, ITALIAN)
    assert italian.messages["a.counted"] == ("un documento", "{count:,} documenti")


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("Firmato da {name}.", "", "it.po:5: a.plain is missing"),
        ('msgctxt "a.plain"', '#, fuzzy\nmsgctxt "a.plain"', "a.plain is missing, fuzzy"),
        ("Signed by", "Made by", "English that has changed"),
        ('"a.plain"', '"a.gone"', "a.gone is not in the catalogue"),
        ("da {name}", "da lui", "lacks the placeholder {name}"),
        ("da {name}", "da {name} {nome}", "has the unknown placeholder {nome}"),
        ("da {name}", "da {name} {name.__class__}", "has the unknown placeholder"),
        ("da {name}", "da {name} {", "has a stray brace"),
        ("{count:,} documenti", "molti documenti", "lacks the placeholder {count:,}"),
        ("{count:,} documenti", "{count} documenti", "has the unknown placeholder {count}"),
        ("{count:,} documenti", "", "lacks a plural form"),
        ("(n != 1)", "(n !! 1)", "it.po: "),
    ],
)
def test_a_faulty_translation_is_refused(old, new, fault, tmp_path):
    with pytest.raises(TranslationError, match=re.escape(fault)):
        read(tmp_path, ITALIAN.replace(old, new))


@pytest.mark.parametrize("name", ["italian.po", "pt_BR.po", "qq.po"])
def test_a_translation_is_named_by_its_tag(name, tmp_path):
    with pytest.raises(TranslationError, match=name):
        read(tmp_path, ITALIAN, name)


def test_a_new_language_needs_only_its_file(tmp_path):
    source = (CATALOGUE.parent / "es.po").read_text().replace("Language: es", "Language: pt_BR")
    (tmp_path / "pt-BR.po").write_text(source)
    groups = read_groups()
    files = languages.files(groups, read_translations(groups, tmp_path))
    index = json.loads(files[languages.FOLDER / "index.json"])
    assert index == {"en": "en", "pt": "pt-BR", "pt-br": "pt-BR"}
    assert list(json.loads(files[languages.LABELS])) == ["en", "pt-BR"]
    assert json.loads(files[languages.FOLDER / "pt-BR.json"])["decimal"] == ","


def test_tags_and_locales_find_their_translation():
    cases = json.loads((ROOT / "tests/support/language-tags.json").read_text())
    assert {wanted: tag_for(wanted) or "en" for wanted in cases} == cases
    assert (tag_for("de_DE.UTF-8@euro"), tag_for("C.UTF-8")) == ("de", None)


@pytest.mark.parametrize(
    ("tag", "share", "thousands"),
    [
        ("de", "KI: 72,5\xa0%", "12.345 konnten nicht geprüft werden."),
        ("fr", "IA\xa0: 72,5\xa0%", "12\u202f345 n’ont pas pu être contrôlés."),
        ("zh-Hans", "AI：72.5%", "12,345 个无法校验。"),
    ],
)
def test_numbers_are_the_languages_own(tag, share, thousands, speak):
    speak(tag)
    assert worded(passage.share(share=72.5)) == share
    assert worded(sheet.others("not_checked", count=12_345)) == thousands


def test_arabic_has_its_six_plurals(speak):
    speak("ar")
    counts = 1, 2, 3, 11, 100, 1_003
    nouns = [worded(labels.pictures_short(count=n)).partition("على ")[2] for n in counts]
    assert nouns == ["صورة واحدة", "صورتين", "3 صور", "11 صورة", "100 صورة", "1003 صور"]


@pytest.mark.parametrize("tag", TRANSLATED)
def test_the_table_of_plurals_gives_what_the_translators_rule_does(tag):
    header = (CATALOGUE.parent / f"{tag}.po").read_text().split("\n\n")[0]
    rule, table = c2py(read_po(header.splitlines()).plural_expr), fields_of(tag)["plurals"]
    assert all(rule(n) == int(table[n if n < 100 else 100 + n % 100]) for n in range(3_000))


@pytest.mark.parametrize("tag", TRANSLATED)
def test_dates_are_written_as_unicodes_data_has_them(tag, speak):
    speak(tag)
    for day in (datetime(2026, month, 3, tzinfo=UTC) for month in range(1, 13)):
        assert worded(in_words(day)) == format_date(day, "long", tag.replace("-", "_"))


@pytest.mark.parametrize("tag", TRANSLATED)
def test_what_has_little_room_fits(tag):
    messages = fields_of(tag)["messages"]
    signs = [text for name, text in messages.items() if name.startswith("toolbar.")]
    signs.append(messages["answer.toolbar_ai"])
    assert max(len(sign.format(pictures=99)) for sign in signs) <= 4
    assert len(messages["extension.description"]) <= 132


def test_a_tick_speaks_of_the_signature_and_never_of_checked_facts(speak):
    signature = {"de": "Signatur", "fr": "signature", "es": "firma", "zh-Hans": "签名"}
    for tag, word in (signature | {"ar": "التوقيع"}).items():
        speak(tag)
        assert word in worded(answer.VERIFIED)


def test_the_words_of_released_picture_labels_stay_out_of_the_shares():
    released = "KI-generiert", "Mit KI bearbeitet", "Générée par IA", "Retouchée par IA"
    released += "Generada con IA", "Editada con IA"
    assert {"AI-generated", "AI-edited", *(f"AI · {w}" for w in released)} <= set(PICTURE_LABELS)
