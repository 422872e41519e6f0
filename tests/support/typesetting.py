"""Signed texts, and what real typesetters make of them."""

from aicpm._sources.aicpm.records import hints_for
from tests.support.pages import PROVIDER

TYPESET = [
    ("It's the '90s", "It’s the ‘90s"),
    ('Say "no" to 27" screens', "Say “no” to 27″ screens"),
    ("Say ''no'' twice", "Say ”no” twice"),
    ("Wait -- then --- go", "Wait – then —- go"),
    ("In 2019 - a year later", "In 2019 – a year later"),
    ("Wait... then go", "Wait… then go"),
    ("Use 3x4 grids", "Use 3×4 grids"),
    ("Sync(tm) is (C) us (r)", "Sync™ is © us ®"),
    ("Add 1/2 or 3/4 cup", "Add ½ or ¾ cup"),
    ('Il dit "oui" puis: quoi?', "Il dit «\xa0oui\xa0» puis\xa0: quoi\u202f?"),
    ('Er sagte "ja" dazu', "Er sagte »ja« dazu"),
    ("推荐使用Python来管理100个项目。", "推荐使用 Python 来管理 100 个项目。"),
    ("生活， 它可以 帮助我们", "生活，它可以帮助我们"),
]
DRAWN = [
    ("It was ~~never, ever~~ rarely down", "It was <del>never, <b>ever</b></del> rarely down"),
    ("~~All of it.~~", "<s>All of it.</s>"),
    (
        "[x] Done [ ] Don't [X] Too",
        "<ul><li><input type=checkbox checked> Done<li><input type=checkbox>Don’t"
        "<li><input type=checkbox checked>Too</ul>",
    ),
]


def hinted(text, id="c1", **fields):
    return PROVIDER.chunk(text, id, **fields) | {"extensions": hints_for(text)}


def with_original(text, id="c1"):
    return PROVIDER.chunk(text, id) | {"extensions": hints_for(text) | {"original": text}}
