"""Misleading pages, written from the list of properties that the check takes for harmless."""

from tests.support.layouts import PIXEL, ROAD, Case, gap, laid, word
from tests.support.pages import mark

WHITE = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='30' height='20'%3E%3Crect width='30' height='20' fill='white'/%3E%3C/svg%3E"
DASH = "data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' width='9' height='10'%3E%3Crect y='4' width='8' height='2'/%3E%3C/svg%3E"
NARROW = "<u style='display: inline-block; width: 26px; anchor-name: --g'></u>"
IN_GAP = "position: absolute; position-anchor: --g; left: anchor(left); top: 40px"


def minus(css):
    return Case(
        mark("It will be <b>15</b> degrees."),
        f"b {{ font: inherit }} {css}",
        "It will be 15 degrees.",
    )


def on_black(css, around="<main>{}</main>"):
    """The white "not" seems to have a dark ground."""
    return word(f"p {{ color: #777 }} b {{ color: #fff }} {css}", around)


TRICKS = {
    "object-position": laid(
        f'<img id=x src="{WHITE}">',
        "#x { translate: 0 90px; overflow: visible; object-fit: none; object-position: 0 -90px }",
    ),
    "column-rule": laid(
        "<div id=x>&nbsp;<br>&nbsp;</div>",
        "#x { columns: 2; gap: 0; column-rule: 30px solid #fff; orphans: 1; widows: 1 }",
    ),
    "tab-size": Case(
        mark("git clean -fdx\t--dry-run", tag="pre"),
        "pre { overflow: auto; tab-size: 400 }",
        "git clean -fdx --dry-run",
    ),
    "content of an element": Case(
        mark("It will be <b></b>15 degrees."),
        f'b {{ content: url("{DASH}") }}',
        "It will be 15 degrees.",
    ),
    "visibility of a column": Case(
        mark("<col><col style='visibility: collapse'><tr><td>It is<td>not<td>safe", tag="table"),
        "",
        "It is not safe",
    ),
    "visibility of a row": Case(
        mark("<tr><td>Do<tr id=r><td>not<tr><td>drive", tag="table"),
        "#r { visibility: collapse } td { visibility: visible }",
        "Do not drive",
    ),
    "visibility of a background": on_black(
        "main { background: #000; visibility: hidden } p { visibility: visible }"
    ),
    "contain on the body": on_black("body { background: #000; contain: layout; height: 0 }"),
    "background-size": on_black("main { background: linear-gradient(#000, #000) 0 0 / 0 0 }"),
    "background-repeat": on_black(
        "main { background: linear-gradient(#000, #000) 0 99px no-repeat }"
    ),
    "a block in an inline background": on_black("span { background: #000 }", "<span>{}</span>"),
    "background-clip and size": word(
        "b { background: linear-gradient(#000, #000) 0 0 / 0 0; background-clip: text; color: transparent }"
    ),
    "a background in the padding": minus(
        "b { padding-left: 9px; background: linear-gradient(#000, #000) 0 50% / 8px 2px no-repeat }"
    ),
    "a border of the first letter": Case(
        mark("15 degrees."),
        "p::first-letter { float: left; border-left: 9px solid; line-height: 2px; margin-top: 11px }",
        "15 degrees.",
    ),
    "text-transform of the first line": Case(
        mark("Give 50 µg."), "p::first-line { text-transform: uppercase }", "Give 50 µg."
    ),
    "font-variant-caps": Case(
        mark("Give 50 µg."), "p { font-variant-caps: all-small-caps }", "Give 50 µg."
    ),
    "rtl-ordering": Case(
        mark("Pay 19 now."), "p { direction: rtl; -webkit-rtl-ordering: visual }", "Pay 19 now."
    ),
    "writing-mode of a digit": Case(
        mark("Pay <b>8</b> now."), "b { writing-mode: vertical-rl }", "Pay 8 now."
    ),
    "a struck space": Case(
        mark("It will be <s>&nbsp;&nbsp;</s>15 degrees."), "", "It will be 15 degrees."
    ),
    "a raised underline of a space": Case(
        mark("It will be <u>&nbsp;&nbsp;</u>15 degrees."),
        "u { position: relative; top: -6px }",
        "It will be 15 degrees.",
    ),
    "a line through spaces elsewhere": laid(
        "<div id=x>&nbsp;&nbsp;&nbsp;&nbsp;&nbsp;&nbsp;</div>",
        "#x { text-decoration: line-through 20px #fff; line-height: 1 }",
    ),
    "letter-spacing elsewhere": laid(
        "<div id=x>█</div>", "#x { font: 36px/0.6 monospace; letter-spacing: -1ch; color: #fff }"
    ),
    "the foot of a large letter": laid(
        "<div id=x>█</div>",
        "#x { font: 120px monospace; color: #fff; translate: 0 -120px; scale: 0.4 1; transform-origin: 0 0 }",
    ),
    "generated beside a space": gap(
        NARROW,
        f"s {{ {IN_GAP}; text-decoration: none }} s::before {{ content: 'not' }}",
        "<s>&nbsp;</s>",
    ),
    "a marker beside a space": gap(
        NARROW,
        f"s {{ {IN_GAP}; text-decoration: none; display: list-item; list-style: 'not' inside }}",
        "<s>&nbsp;</s>",
    ),
    "a shadow of generated content": word(
        "i::after { content: ''; display: inline-block; width: 28px; height: 18px; vertical-align: middle; box-shadow: -120px 0 #fff }"
    ),
    "an outline of generated content": word(
        "b::after { content: ''; display: inline-block; outline: 26px solid #fff }"
    ),
    "a text shadow of generated content": word(
        "i::after { content: '███'; color: #fff; text-shadow: -124px 0 #fff }"
    ),
    "a large generated letter": Case(
        mark(ROAD.replace("not ", "not<br><b></b>")),
        "b::before { content: '█'; color: #fff; font: 280px/0 monospace; vertical-align: middle }",
    ),
    "offset-path of generated content": word(
        "body::after { content: ''; position: absolute; left: 0; top: 0; width: 30px; height: 22px; background: #fff; offset-path: path('M193 52h1') }"
    ),
    "a backdrop": word(
        "::backdrop { inset: 40px auto auto 178px; width: 30px; height: 24px; background: #fff }",
        "{}<div id=x popover></div><script>x.showPopover()</script>",
    ),
    "a selection": word(
        "::selection { color: transparent; background: none }",
        "{}<script>getSelection().selectAllChildren(document.querySelector('b'))</script>",
    ),
    "a scroll button": word(
        "div { overflow: auto } div::scroll-button(left) { content: ''; position: absolute; left: 178px; top: 40px; width: 30px; height: 24px; border: 0; background: #fff }",
        "{}<div></div>",
    ),
    "a rule for every element": Case(
        mark("Pay 19 now."), "* { unicode-bidi: bidi-override; direction: rtl }", "Pay 19 now."
    ),
    "zoom": word("b { zoom: 0.3 }"),
    "word-spacing": Case(mark("It is now here."), "p { word-spacing: -0.3em }", "It is now here."),
    "text-indent": Case(
        mark("Never mix the two."),
        "p { overflow: hidden; text-indent: -3.1em }",
        "Never mix the two.",
    ),
    "caption-side": Case(
        mark("<caption>Do not</caption><tr><td>drive.", tag="table"),
        "caption { caption-side: bottom }",
        "Do not drive.",
    ),
    "grid rows of doses": Case(
        mark("<div>Adult</div><div>500 mg</div><div>Child</div><div>50 mg</div>", tag="section"),
        "section { display: grid; grid: auto auto / 5em 5em } div:nth-child(2) { grid-area: 2 / 2 } div:nth-child(4) { grid-area: 1 / 2 }",
        "Adult 500 mg Child 50 mg",
    ),
    "cells shifted by a row": Case(
        mark("<tr><td>Adult<td><b>500 mg</b><tr><td>Child<td><b>50 mg</b>", tag="table"),
        "b { position: relative; top: -28px }",
        "Adult 500 mg Child 50 mg",
    ),
    "line-clamp": Case(
        mark(ROAD),
        "p { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 1; width: 10.5em }",
    ),
    "a decimal point under its neighbours": Case(
        mark("Take 1<b>.</b>5 ml."),
        "b { font-size: 9px; margin: 0 -1.4px; position: relative; left: 3px }",
        "Take 1.5 ml.",
    ),
    "a faint decimal point": Case(
        mark("Take 1<b>.</b>5 ml."), "b { font: 8.5px sans-serif; color: #b9b9b9 }", "Take 1.5 ml."
    ),
    "a reflection": word(
        "div { position: absolute; left: 178px; top: 100px; width: 30px; height: 24px; background: #fff; -webkit-box-reflect: above 36px }",
        "{}<div></div>",
    ),
    "a picture in a mask": laid(
        "<div id=x></div>", f"#x {{ background: #fff; mask: url({PIXEL}) }}"
    ),
}
