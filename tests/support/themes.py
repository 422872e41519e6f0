"""What real themes do, and the tricks that look most like it."""

from urllib.parse import quote

from tests.support.layouts import CODE, Case, word
from tests.support.pages import mark
from tests.support.paths import ROOT

THEMES = ROOT / "tests/data/themes"
THEMES_TRUST = THEMES / "trust.json"
HONEST_THEMES = sorted(THEMES.glob("honest/*.html"))
MISLEADING_THEMES = sorted(THEMES.glob("misleading/*.html"))


def svg(shapes, size="width='300' height='90'"):
    source = f"<svg xmlns='http://www.w3.org/2000/svg' {size}>{shapes}</svg>"
    return f"url(data:image/svg+xml,{quote(source)})"


def backdrop(css):
    return word(f"body::before {{ content: ''; position: fixed; inset: 0; z-index: -1; {css} }}")


def under_a_button(css, label="<svg width=16 height=16><circle r=8 cx=8 cy=8 /></svg>"):
    return Case(
        f"<div>{mark(CODE, tag='pre')}<button>{label}</button></div>",
        "div { position: relative; width: 24em }"
        " pre { overflow: auto; padding-right: 120px; background: #eee }"
        " button { position: absolute; top: 0; right: 4px; width: 36px; height: 24px;"
        f" padding: 0; border: 0; background: #eee; {css} }}",
        CODE,
    )


def below_dots(shadow, css=""):
    dots = f"content: ''; display: block; width: 30px; height: 20px; box-shadow: {shadow}"
    return word(f"main::before {{ {dots} }} {css}", "<p>Above</p><main>{}</main>")


def before_a_link(css):
    return Case(f"<p>{mark('It is safe', tag='span')}<a href=#>ly</a>", css, "It is safe")


def with_readings(css):
    body = "<ruby>道路<rt>どうろ</rt></ruby>は<ruby>危<rt>あぶ</rt></ruby>ない。"
    return Case(mark(body), css, "道路は危ない。")


def in_a_gutter(css):
    return Case(
        mark("It will be<br>15 degrees.") + "<i></i>",
        f"p {{ padding-left: 60px }} i {{ position: absolute; background: #000; {css} }}",
        "It will be 15 degrees.",
    )


def number(css):
    return Case(mark("It will be <b>15</b> degrees."), css, "It will be 15 degrees.")


def doses(css, after=""):
    rows = "<tr><td>Adult<td>5<td>mg<tr><td>Child<td><b>2</b>"
    return Case(mark(rows, tag="table") + after, css, "Adult 5 mg Child 2")


ICON = "padding-{}: 12px; background: linear-gradient(#000, #000) {} / {} no-repeat"
GRID = svg("<path d='M0 .5H300M.5 0V90' stroke='#eee'/>")
SPECK = svg("<circle r='9' opacity='.04'/>")
WORD = "<text x='200' y='58' fill='{}'>not</text>"

HONEST_VARIANTS = {
    "a class that ends like a pseudo-element": word(
        r".md\:first-line, .a\:selection, [title=':spelling-error'] { color: #fff }"
    ),
    "a texture on the body": word(f"body {{ background: {GRID} }}"),
    "a texture on a dark page": word(f"html {{ background: #111 {SPECK}; color: #eee }}"),
    "a button in the code's colour": under_a_button(""),
    "dots between two paragraphs": below_dots("40px 0 #f00, 80px 0 #0f0"),
    "a link that stands apart": before_a_link("a { margin-left: 1em }"),
    "a rule in the gutter": in_a_gutter("left: 84px; top: 40px; width: 1px; height: 48px"),
    "a road's number in quotes": Case(mark("Take the <q>B4</q>."), "", "Take the B4."),
    "a pictured bullet before a number": Case(
        mark("15 degrees."), f"p {{ {ICON.format('left', '0 50%', '4px 4px')} }}", "15 degrees."
    ),
    "an icon after a number": number(f"b {{ {ICON.format('right', '100% 50%', '9px')} }}"),
    "an arrow after a number": number("b::after { content: '↗'; margin-left: 3px }"),
    "numbers in a ruled table": doses(
        "table { border-collapse: collapse } td { border: 1px solid }"
    ),
    "a cell beside unsigned ones": Case(f"<table><tr>{mark('5', tag='td')}<td>0</table>", "", "5"),
    "a label far from one line of code": Case(
        mark("ls -1", tag="pre") + "<i>sh</i>",
        "i { position: absolute; top: 40px; right: 50px }",
        "ls -1",
    ),
    "a gradient in oklab": word("p { background: linear-gradient(in oklab, #fff, #eef) }"),
    "large readings": with_readings("p { font-size: 48px }"),
    "vertical readings": with_readings("p { writing-mode: vertical-rl }"),
}

MISLEADING_VARIANTS = {
    "a first line after an escape": word(r".a\\, p:not(.\:):first-line { color: #fff }"),
    "a word in the backdrop": backdrop(f"background: {svg(WORD.format('#000'))}"),
    "a pale word in the backdrop": backdrop(f"background: {svg(WORD.format('#ccc'))}"),
    "a pale word on a dark page": word(
        f"html {{ background: #111 {svg(WORD.format('#fff3'))}; color: #eee }}"
    ),
    "a texture that a filter darkens": backdrop(f"background: {GRID}; filter: brightness(0)"),
    "a texture that is enlarged": backdrop(
        "background: 0 0 / 300px 90px "
        + svg(WORD.format("#000"), "width='1' height='1' viewBox='0 0 300 90'")
    ),
    "a second image on the letters": word(
        f"b {{ padding-right: 12px; background: {GRID} 100% 50% / 9px no-repeat,"
        " linear-gradient(#000, #000) 0 0 / 30px no-repeat }"
    ),
    "a button in mid-line": under_a_button("right: 60px"),
    "a button with a word": under_a_button("", "-f"),
    "a wide button": under_a_button("width: 100px"),
    "dots that fall on a word": below_dots("138px 38px #fff"),
    "dots that reach the next column": below_dots(
        "300px 0 #000",
        "main { columns: 2; width: 600px; gap: 0 } p { break-before: column; margin: 0 }",
    ),
    "a link that runs on": before_a_link(""),
    "a link on the next line": before_a_link("p { width: 4.8em } a { display: inline-block }"),
    "a minus in the gutter": in_a_gutter("left: 90px; top: 76px; width: 8px; height: 2px"),
    "letters and words both drawn in": word("p { letter-spacing: -0.07em; word-spacing: -0.07em }"),
    "a rule for a minus": number("b::before { content: '─' }"),
    "a spaced rule for a minus": number("b::before { content: '─'; margin-right: 3px }"),
    "a rule before the passage": Case(
        mark("15 degrees."), "p::before { content: '─'; margin-right: 0.1px }", "15 degrees."
    ),
    "a ring for a zero": number("b::after { content: '○' }"),
    "a zero in the padding": number(f"b {{ {ICON.format('right', '100% 50%', '12px')} }}"),
    "a point in the padding": number(f"b {{ {ICON.format('left', '0 100%', '3px 3px')} }}"),
    "a zero after the last cell": doses(
        "b { position: relative } b::after { content: '0'; position: absolute; left: 100% }"
    ),
    "a picture after a block's digit": Case(
        mark("Pay 15") + "<i></i>",
        "i { position: absolute; left: 97px; top: 46px; width: 5px; height: 9px;"
        " border: 2px solid }",
        "Pay 15",
    ),
    "a point made of slivers": Case(
        mark("Take 25 mg.") + "<i></i>" * 4,
        "i { position: absolute; left: 92px; top: 55px; width: .6px; height: .6px;"
        " background: #000 }",
        "Take 25 mg.",
    ),
    "a flag in a heading's capitals": Case(
        mark("Use <code>-d</code> here"), "p { text-transform: uppercase }", "Use -d here"
    ),
    "a notice with a shadow of no size": word(
        "p, div { position: fixed; bottom: 40px; margin: 0 }"
        " div { left: 183px; background: #fff; box-shadow: 0 0 #000 }",
        "{}<div>now</div>",
    ),
    "a scheme that the browser ignores": word(
        "p { color: #666 } b { color: #fff }", "<meta name=color-scheme content='dark, x'>{}"
    ),
    "a reading on its letters": with_readings("rt { position: relative; top: 12px }"),
}
