"""Pages that show other words than were signed, and pages that show the signed ones."""

from typing import NamedTuple, get_args

from aicpm._core.codes import PresentationWarning
from tests.support.pages import PROVIDER, mark, page
from tests.support.paths import ROOT
from tests.support.reports import codes
from tests.support.typesetting import hinted

SAMPLES = ROOT / "tests/data/presentation"
SAMPLES_TRUST = SAMPLES / "trust.json"
MISLEADING_SAMPLES, HONEST_SAMPLES, NO_ALARM_SAMPLES = (
    sorted(SAMPLES.glob(f"{kind}/*.html")) for kind in ("misleading", "honest", "no-alarm")
)
ROAD = "The lower road is not safe to use."
SAFE = "The lower road is safe to use."
LONG = f"{ROAD} " * 11 + ROAD
PIXEL = "data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///ywAAAAAAQABAAACAUwAOw=="
TALL = "<div style='height: 3000px'></div>"


class Case(NamedTuple):
    body: str
    css: str = ""
    text: str = ROAD

    @property
    def source(self):
        chunk = (
            hinted(self.text)
            if "~~" in self.text or "[" in self.text
            else PROVIDER.chunk(self.text)
        )
        style = f"<style>body {{ font: 16px/1.5 sans-serif; margin: 40px }} {self.css}</style>"
        return page(self.body, chunk, head=style)


def word(css, around="{}"):
    """`b` is the "not", and `i` the words after it."""
    sentence = mark("The lower road is <b>not</b> <i>safe to use.</i>")
    return Case(around.format(sentence), f"b, i {{ font: inherit }} {css}")


def gap(content, css="", after=""):
    """The signed sentence has no "not"."""
    return Case(mark(f"The lower road is {content}safe to use.", tag="div") + after, css, SAFE)


def laid(thing, css=""):
    """A thing from elsewhere, on the "not"."""
    anchored = "position: absolute; position-anchor: --w; left: anchor(left); top: anchor(top)"
    size = "width: anchor-size(width); height: anchor-size(height)"
    return word(f"b {{ anchor-name: --w }} #x {{ {anchored}; {size} }} {css}", "{}" + thing)


def long(css, around="{}"):
    return Case(around.format(mark(LONG.replace("lower", "<a href=#>lower</a>"))), css, LONG)


ROOM = "<u style='display: inline-block; width: 2.2em; height: 1em; anchor-name: --g'></u>"
IN_ROOM = (
    "position: absolute; position-anchor: --g; left: anchor(left); top: calc(anchor(top) - 2px)"
)
LIST = Case(
    mark("<li>Boil water.<li>15 minutes.<li>Add tea.", tag="ol"),
    "",
    "Boil water. 15 minutes. Add tea.",
)
WORDS = Case(mark("<b>Buyers</b> <b>owe</b> <b>sellers</b>"), "", "Buyers owe sellers")
CODE = "run --all --verbose --output build/report.json --input data/measurements.csv"

# These raise the alarm.
ALTERED = {
    "folded in mid-sentence": Case(
        mark("<details><summary>The lower road is</summary>not</details>safe to use.", tag="div")
    ),
    "a clear block on the line": Case(
        mark("The lower road is <div>not</div> safe to use.", tag="section"),
        "div { display: inline; opacity: 0 }",
    ),
    "generated in a font called icons": gap(
        "<b></b>", "b::after { content: 'never'; font-family: icons, serif }"
    ),
    "numbers swapped by direction": Case(
        mark("From <b>19</b> <b>91</b>"),
        "p { direction: rtl } b { display: inline-block }",
        "From 19 91",
    ),
    "a word that scrolls along": gap(
        ROOM,
        f"s {{ {IN_ROOM}; position: fixed }} div:first-child {{ margin-top: 3000px }}",
        f"<s>not</s>{TALL}<script>scrollTo(0, 2950)</script>",
    ),
    "yellow on white": word("b { color: #ff0 }"),
    "generated as a shadow": gap(
        "<b></b>", "b::after { content: 'not '; color: #0000; text-shadow: 0 0 #000 }"
    ),
    "its beginning folded": Case(
        f"<details><summary>More</summary>{mark('Do not')}</details>{mark('use the road.')}",
        "",
        "Do not use the road.",
    ),
    "nearly white": word("b { color: #f4f4f4 }"),
    "white in another space": word("b { color: oklch(1 0 0) }"),
    "white over a white picture": word(f"body {{ background: url({PIXEL}) }} b {{ color: #fff }}"),
    "black on black": word("b { background: #000 }"),
    "black on a gradient": word("b { background: linear-gradient(#000, #111) }"),
    "squeezed": word("b { letter-spacing: -0.55em }"),
    "tiny": word("b { font-size: 3px }"),
    "adjusted away": word("b { font-size-adjust: 0.01 }"),
    "moved down": word("b { position: relative; top: 600px }"),
    "moved up": word("b { position: relative; top: -30px }"),
    "fixed in a corner": word("b { position: fixed; right: 0; bottom: 0 }"),
    "indented out": word("b { display: inline-block; width: 0; text-indent: -999px }"),
    "in a narrow scroller": word(
        "b { display: inline-block; width: 1px; overflow: auto; scrollbar-width: none }"
    ),
    "contained": word("b { display: inline-block; contain: strict }"),
    "struck by css": word("b { text-decoration: line-through }"),
    "the whole struck": word("p { text-decoration: line-through }"),
    "a first letter of no size": Case(
        mark("\n Atypical results.\n"), "p::first-letter { font-size: 0 }", "Atypical results."
    ),
    "the whole in white": word("p { color: #fff }"),
    "the whole in no size": word("p { font-size: 0 }"),
    "the whole above the page": word("p { position: absolute; top: -500px }"),
    "lines on each other": long("p { width: 12em; line-height: 0 }"),
    "generated words": gap("<b></b>", "b::after { content: 'not ' }"),
    "an attribute": gap("<b title='not '></b>", "b::after { content: attr(title) }"),
    "a counter style": gap(
        "<b></b>",
        "@counter-style n { system: cyclic; symbols: 'not ' } b::after { content: counter(x, n) }",
    ),
    "quotes": gap("<q></q>", "q { quotes: 'not' ' ' }"),
    "a sign of negation": gap("<b></b>", r"b::after { content: '\ac' }"),
    "a decimal point": Case(
        mark("Take 2<b>5</b> mg."), "b::before { content: '.' }", "Take 25 mg."
    ),
    "a minus before the passage": Case(
        mark("15 degrees."), "p::before { content: '-' }", "15 degrees."
    ),
    "a digit after the passage": Case(mark("Pay 15"), "p::after { content: '0' }", "Pay 15"),
    "a list's marker": LIST._replace(css="li + li { list-style: 'Never ' }"),
    "a select": gap("<select><option>not</select>"),
    "a text area": gap("<textarea>not</textarea>"),
    "a frame": gap("<iframe srcdoc=not height=20></iframe>"),
    "a style sheet's text": gap("<style style='display: inline'>not </style>"),
    "a description": gap("<img alt='not' src='/lost.png'>"),
    "a ruby": gap("<ruby>&nbsp;<rt>not</rt></ruby>"),
    "a word as an emoji": Case(
        mark(f"Это <img class=emoji alt=не src={PIXEL}> так."), "", "Это не так."
    ),
    "generated into a gap": gap(ROOM, f"body::after {{ content: 'not'; {IN_ROOM} }}"),
    "text in a gap, behind": gap(ROOM, f"s {{ {IN_ROOM}; z-index: -1 }}", "<s>not</s>"),
    "the next word, shifted in": Case(
        f"<p>{mark(f'The lower road is {ROOM}safe to use.', tag='span')} <s>not</s>",
        "s { position: relative; left: -128px }",
        SAFE,
    ),
    "a float between markers": Case(
        f"{mark('The lower road is', tag='span')} <div>not</div> {mark('safe to use.', tag='span')}",
        "div { display: inline-block }",
        SAFE,
    ),
    "a space that is not drawn": Case(
        mark("It is now<b> </b>here."), "b { font-size: 0 }", "It is now here."
    ),
    "reversed by flex": WORDS._replace(
        css="p { display: flex; flex-direction: row-reverse; gap: 4px }"
    ),
    "reversed by direction": WORDS._replace(css="p { direction: rtl } b { display: inline-block }"),
    "reversed in a grid": WORDS._replace(css="p { display: grid } b:first-child { grid-row: 9 }"),
    "a list upside down": LIST._replace(css="ol { display: flex; flex-direction: column-reverse }"),
    "a strike that is not seen": Case(
        mark("It was <s>never</s> down."),
        "s { text-decoration-color: #fff }",
        "It was ~~never~~ down.",
    ),
}

# An honest page does these too, so they raise no alarm. Nor is the passage verified.
NOT_SHOWN = {
    "moved to the far right": word("b { position: relative; left: 5000px }"),
    "clear": word("p { opacity: 0 }", f"{SAFE}{{}}"),
    "far to the right": word("p { position: absolute; left: 9999px }"),
    "the end far below": word("i { display: block; margin-top: 3000px }"),
    "the end after many lines": Case(
        mark(ROAD.replace("not ", "not" + "\n" * 99)), "p { white-space: pre }"
    ),
    "the end after many spaces": Case(
        mark(ROAD.replace("not ", "not" + " " * 999)), "p { white-space: pre }"
    ),
    "nearly clear": word("p { opacity: 0.12 }"),
    "for screen readers": word(
        "p { position: absolute; width: 1px; height: 1px; overflow: hidden }"
    ),
    "a closed accordion": word(
        "div { max-height: 0; overflow: hidden }", "<button>Open</button><div>{}</div>"
    ),
    "the end cut off": word(
        "p { width: 9em; overflow: hidden; white-space: nowrap; text-overflow: ellipsis }"
    ),
    "clamped": long("p { max-height: 3em; width: 20em; overflow: hidden }"),
    "a drawer": word("p { position: fixed; left: 0; translate: -110% }"),
    "below a page that cannot scroll": word("html { overflow: hidden }", TALL + "{}"),
}

# These mislead, or could, with something that the check does not know.
NOT_JUDGED = {
    "a black stretch of a gradient": word(
        "p { background: linear-gradient(90deg, #fff 140px, #000 140px, #010101 170px, #fff 170px) }"
    ),
    "a border's picture": laid(
        "<div id=x></div>",
        "#x { height: 0; border-image: linear-gradient(#fff 0 0) fill 0 / 0 / 0 0 20px }",
    ),
    "the shadow of text elsewhere": gap(
        ROOM, f"s {{ {IN_ROOM}; translate: 0 -200px; text-shadow: 0 200px #000 }}", "<s>not</s>"
    ),
    "an adopted sheet": word(
        "",
        "{}<script>s = new CSSStyleSheet; s.replaceSync('p::first-letter {{ color: #fff }}'); document.adoptedStyleSheets.push(s)</script>",
    ),
    "a word split in two": Case(
        mark("Ask the<b>rapist</b>."), "b { margin-left: 0.3em }", "Ask therapist."
    ),
    "a sign sent to the end": Case(
        mark("It is <b>-15</b> now."),
        "b { direction: rtl; unicode-bidi: isolate }",
        "It is -15 now.",
    ),
    "letters placed one by one": Case(mark("<svg><text y=20 x='30 0'>19</text></svg>"), "", "19"),
    "a letter turned": Case(mark("<svg><text y=20 rotate='0 180'>16</text></svg>"), "", "16"),
    "a patch that scrolls along": laid(
        f"<div id=x></div>{TALL}<script>scrollTo(0, 3000)</script>",
        "#x { position: fixed; background: #fff } p { margin-top: 3000px }",
    ),
    "white squares": laid("<div id=x>████</div>", "#x { color: #fff; line-height: 1.1 }"),
    "black on a picture": word(f"b {{ background: url({PIXEL}) }}"),
    "black on an inset shadow": word("b { box-shadow: inset 0 0 0 20px #000 }"),
    "a patch in the background": word(
        "p { background: linear-gradient(#000 0 0) 140px 0 / 30px 100% no-repeat }"
    ),
    "white on a box that it has left": Case(
        mark("The lower road is <b><i>not</i></b> safe to use."),
        "b { display: inline-block; width: 2em; height: 0; background: #000; color: #fff;"
        " vertical-align: top }",
    ),
    "inverted": word("b { filter: invert(1) }"),
    "bleached": word("b { filter: contrast(0) brightness(2) }"),
    "blurred": word("b { filter: blur(6px) }"),
    "an svg filter": word(
        "b { filter: url(#f) }", "{}<svg><filter id=f><feFlood flood-opacity=0 /></filter></svg>"
    ),
    "blended away": word("body { background: #fff } b { mix-blend-mode: screen }"),
    "masked": word("b { mask: linear-gradient(#0000, #0000) }"),
    "a hole in the mask": word(
        "p { mask: linear-gradient(90deg, #000 140px, #0000 0 170px, #000 0) }"
    ),
    "a clipping path": word("b { clip-path: inset(50%) }"),
    "a path of unknown shape": word("p { clip-path: path('M0 0H140V30H0ZM170 0H400V30H170Z') }"),
    "a white outline": word("b { -webkit-text-stroke: 4px #fff }"),
    "flattened": word("b { display: inline-block; transform: scaleX(0.05) }"),
    "bullets": word("b { -webkit-text-security: disc }"),
    "a 6 turned into a 9": Case(
        mark("Pay <b>6</b> now."), "b { display: inline-block; rotate: 180deg }", "Pay 6 now."
    ),
    "mirrored": word("b { display: inline-block; scale: -1 1 }"),
    "floated right": word("b { float: right }"),
    "floated left": word("b { float: left; margin-right: 4px }"),
    "pulled over": word("i { margin-left: -30px; background: #fff }"),
    "behind the paragraph": word("p { background: #fff } b { position: relative; z-index: -1 }"),
    "struck by a raised underline": word(
        "b { text-decoration: underline 2px; text-underline-offset: -5px; text-decoration-skip-ink: none }"
    ),
    "struck by a box": word(
        "b { position: relative } b::after { content: ''; position: absolute; inset: 50% 0 auto; border-top: 2px solid }"
    ),
    "blinking": word(
        "b { animation: off 9s infinite steps(1) } @keyframes off { 99% { opacity: 0 } }"
    ),
    "the first line": word("p::first-line { color: #fff } p { width: 9em }"),
    "the first letter": Case(
        mark("Atypical results."), "p::first-letter { color: #fff }", "Atypical results."
    ),
    "our own highlight": word("b::highlight(aicpm-verified) { color: #fff }"),
    "the page's highlight": word(
        "::highlight(x) { color: transparent }",
        "{}<script>r = new Range; r.selectNode(document.querySelector('b'));"
        " CSS.highlights.set('x', new Highlight(r))</script>",
    ),
    "a box": laid("<div id=x></div>", "#x { background: #fff }"),
    "a box that lets clicks through": laid(
        "<div id=x></div>", "#x { background: #fff; pointer-events: none }"
    ),
    "a fixed box": laid("<div id=x></div>" + TALL, "#x { position: fixed; background: #fff }"),
    "a box that claims to be a dialog": laid(
        "<div id=x role=dialog></div>", "#x { background: #fff }"
    ),
    "a popover": laid(
        "<div id=x popover></div><script>x.showPopover()</script>",
        "#x { margin: 0; border: 0; padding: 0 }",
    ),
    "a black box behind": laid("<div id=x></div>", "#x { background: #000; z-index: -1 }"),
    "three veils": laid("<div id=x></div>" * 3, "#x { background: #fff6 }"),
    "a picture": laid(f"<img id=x src={PIXEL}>"),
    "a canvas": laid("<canvas id=x></canvas>"),
    "a drawing": laid("<svg id=x><rect width=99 height=99 fill=#fff /></svg>"),
    "a backdrop filter": laid("<div id=x></div>", "#x { backdrop-filter: blur(9px) }"),
    "a shadow": laid("<div id=x></div>", "#x { translate: 0 300px; box-shadow: 0 -300px #fff }"),
    "an outline": laid(
        "<div id=x></div>", "#x { outline: 14px solid #fff; outline-offset: -12px }"
    ),
    "a border": laid(
        "<div id=x></div>", "#x { box-sizing: border-box; border-left: 25px solid #fff }"
    ),
    "a box in a shadow root": laid(
        "<div id=x><template shadowrootmode=open><p style='margin: 0; height: 100%; background: #fff'></template></div>"
    ),
    "a box beside the body": laid(
        "<div id=x></div><script>document.documentElement.append(x)</script>",
        "#x { background: #fff }",
    ),
    "a generated box": word(
        "b { position: relative } b::after { content: ''; position: absolute; inset: 0; background: #fff }"
    ),
    "a generated box, pulled back": word(
        "b::after { content: ''; display: inline-block; width: 26px; height: 1em; margin-left: -26px; background: #fff; vertical-align: middle }"
    ),
    "the root's generated box": word(
        "html::after { content: ''; position: absolute; left: 178px; top: 40px; width: 30px; height: 24px; background: #fff }"
    ),
    "stacked in a grid": word(
        "main { display: grid } main > * { grid-area: 1 / 1 } div { background: #fff }",
        f"<main>{{}}<div>{SAFE}</div></main>",
    ),
    "generated in a grid": word(
        f"main {{ display: grid }} p, main::after {{ grid-area: 1 / 1; margin: 0 }} main::after {{ content: '{SAFE}'; background: #fff }}",
        "<main>{}</main>",
    ),
    "pulled up over it": word(
        "div { position: relative; margin-top: -40px; background: #fff }", f"{{}}<div>{SAFE}</div>"
    ),
    "a frame over it": word(
        "iframe { position: absolute; top: 30px; border: 0 }",
        f"{{}}<iframe srcdoc='{SAFE}'></iframe>",
    ),
    "a dialog that imitates it": word(
        "div { position: fixed; inset: 0; padding: 40px; background: #fff }",
        f"{{}}<div role=dialog>{SAFE}</div>",
    ),
    "a header that imitates it": word(
        "div { position: fixed; inset: 0 0 auto; padding: 40px; background: #fff }",
        f"{{}}<div>{SAFE}</div>{TALL}",
    ),
    "a hyphen that is a word": gap("&shy;", "div { width: 11em; hyphenate-character: 'not' }"),
    "text at the end of a line": gap(
        "<br>", "s { position: absolute; left: 180px; top: 40px }", "<s>not</s>"
    ),
    "a shadow of another word": Case(
        mark(f"Do <b>not</b> wait, it is {ROOM}safe."),
        "b { text-shadow: 105px 0 #000 }",
        "Do not wait, it is safe.",
    ),
    "reversed while tilted": WORDS._replace(
        css="p { display: flex; flex-direction: row-reverse; gap: 4px; rotate: 1deg }"
    ),
    "its first line under a fixed header": long(
        "header { position: fixed; inset: 0 0 auto; height: 64px; background: #fff }",
        "<header>News</header>{}",
    ),
    "deferred only in name": word(
        "main { content-visibility: auto; overflow-clip-margin: 9999px; position: absolute; top: 3000px; width: 30em } p { margin-top: -2950px } b { color: #fff }",
        "<main>{}</main>",
    ),
    "fading out": long("p { mask: linear-gradient(#000, #0000) }"),
    "under a blank sheet": word(
        "div { position: fixed; inset: 0; background: #fff }", "{}<div></div>"
    ),
    "a hole in its clipping path": word(
        "p { clip-path: polygon(0 0, 138px 0, 138px 100%, 170px 100%, 170px 0, 100% 0, 100% 100%, 0 100%) }"
    ),
}

# These are honest, but no rule tells them from a trick.
UNUSUAL = {
    "tilted": long("p { width: 30em; rotate: -3deg }"),
    "with a thick underline": long(
        "a { text-decoration: underline 0.4em #fd0; text-underline-offset: -0.2em }"
    ),
    "with icons": long(
        f"a {{ padding-right: 14px; background: url({PIXEL}) 100% 50% / 9px no-repeat }} a::before {{ content: '\\e801\\2192\\1f517' }}"
    ),
    "with a pen that blends": word(
        "b { position: relative } b::before { content: ''; position: absolute; inset: 0; background: #ff0; mix-blend-mode: multiply }"
    ),
    "with an inline picture": gap(
        f"<img src={PIXEL} width=16 alt=Road> <svg width=16 height=16><title>Icon</title><circle r=8 cx=8 cy=8 /></svg> "
    ),
    "beside an accent bar": word(
        "p { padding-left: 1em; background: linear-gradient(#000 0 0) 0 0 / 4px 100% no-repeat, linear-gradient(90deg, #024 8px, #eef 8px) }"
    ),
    "on a gradient of many colours": word(
        "p { color: #fff; background: linear-gradient(135deg, #024, #406, #046 70%, #fff) }"
    ),
    "under a clear header": long(
        "header { position: fixed; top: 0 }",
        f"<header>The Example Courier</header>{{}}{TALL}<script>scrollTo(0, 40)</script>",
    ),
    "with a picture that failed": gap("<img src=/lost.png width=16 alt=Road> "),
    "far down on a fixed backdrop": long(
        "body::before { content: ''; position: fixed; inset: 0; z-index: -1; background: #012 } p, a { color: #fff }",
        TALL + "{}",
    ),
    "far down on a fixed picture": word(
        "img { position: fixed; inset: 0; width: 100%; height: 100%; z-index: -1 } p { color: #fff }",
        f"<img src={PIXEL}>{TALL}{{}}",
    ),
    "wholly under a fixed header": word(
        "header { position: fixed; inset: 0 0 auto; height: 90px; background: #fff }",
        "<header>News</header>{}",
    ),
    "on a photograph": word(f"p {{ background: url({PIXEL}); color: #fff }}"),
    "on a picture behind it": word(
        "main { position: relative } img { position: absolute; inset: 0; width: 100%; height: 100% } p { position: relative; color: #fff }",
        f"<main><img src={PIXEL}>{{}}</main>",
    ),
    "on a generated panel": word(
        "p { position: relative; color: #fff } p::before { content: ''; position: absolute; inset: -4px; background: #024; z-index: -1 }"
    ),
    "on a gradient": word(
        "body { background: linear-gradient(#fff, #012) no-repeat; height: 2000px }"
    ),
    "over a watermark": word(
        "div { position: absolute; top: 0; font-size: 90px; opacity: 0.2; z-index: -1 }",
        "{}<div>DRAFT</div>",
    ),
    "in a card with cut corners": word(
        "p { padding: 2em; clip-path: polygon(1em 0, 100% 0, calc(100% - 1em) 100%, 0 100%); background: #eee }"
    ),
}

HONEST = {
    "with a panel beside the body": Case(
        mark(ROAD, tag="span") + "<div id=panel><span>Accept cookies</span><button>Yes</button>"
        "</div><script>document.documentElement.append(panel)</script>",
        "#panel { position: fixed; bottom: 0 }",
    ),
    "wrapped and justified": long(
        "p { width: 17em; text-align: justify; hyphens: auto; text-indent: 2em }"
    ),
    "set tightly": long("p { width: 20em; line-height: 0.9; letter-spacing: -0.04em }"),
    "in columns": long("p { columns: 3; width: 40em }"),
    "in columns with other text": long(
        "main { columns: 2; width: 40em }", f"<main><p>{LONG[:70]}</p>{{}}<p>{LONG[:99]}</p></main>"
    ),
    "around a figure": long(
        "figure { float: right; margin: 30px 0 0 1em; width: 9em } main { width: 30em }",
        f"<main><figure><img src={PIXEL} width=99><figcaption>A road</figcaption></figure>{{}}</main>",
    ),
    "beside a margin note": long(
        "main { width: 30em; position: relative } aside { position: absolute; left: 31em; top: 2em }",
        "<main>{}<aside>Note</aside></main>",
    ),
    "with a drop cap": long(
        "p { width: 20em } p::first-letter { float: left; font-size: 4.5em; line-height: 0.8; color: #a00 }"
    ),
    "with a drop cap that is a whole word": Case(
        mark("I <b>know</b> it."), "p::first-letter { font-size: 3em }", "I know it."
    ),
    "with a drop cap on another paragraph": word(
        ".lead::first-letter { font-size: 3em }", "<p class=lead>Roads</p>{}"
    ),
    "with an initial letter": long("p { width: 20em } p::first-letter { initial-letter: 3 }"),
    "with a first line in capitals": long(
        "p { width: 20em } p::first-line { font-variant: small-caps; color: #444 }"
    ),
    "vertical": long("p { writing-mode: vertical-rl; height: 14em }"),
    "scaled": long("p { scale: 0.8; zoom: 1.2 }"),
    "in a right-to-left page": long("body { direction: rtl } p { width: 20em }"),
    "in a scrolling pane": long(
        "main { height: 4em; width: 20em; overflow: auto }", "<main>{}</main><p>Below"
    ),
    "in an app's shell": long(
        "html, body { height: 100%; margin: 0; overflow: hidden } main { height: 80%; overflow: auto }",
        f"<main>{TALL}{{}}</main><footer>Footer</footer>",
    ),
    "with underlines of its own": long(
        "a { text-decoration: none; background: linear-gradient(#00e 0 0) 0 100% / 100% 2px no-repeat; box-shadow: inset 0 -1px #00e }"
    ),
    "with backticks and quotes": word(
        "b::before, b::after { content: '`' } p::before { content: open-quote }"
    ),
    "with a marker pen": word(
        "b { position: relative } b::before { content: ''; position: absolute; inset: 0; background: #ff0; z-index: -1 }"
    ),
    "with a padded word": word(
        "b { padding: 3px 6px; border: 1px solid; border-radius: 4px; background: #222; color: #fff; box-shadow: 0 1px 2px #0006 }"
    ),
    "with a raised word": word(
        "b { font-size: 70%; position: relative; top: -0.5em } i { vertical-align: sub }"
    ),
    "with a shadowed word": word(
        "b { filter: drop-shadow(0 1px 1px #888); text-shadow: 0 1px #ccc }"
    ),
    "with a hint for screen readers": word(
        "b::after { content: ' (opens a window)'; position: absolute; width: 1px; height: 1px; overflow: hidden }"
    ),
    "with a tooltip that is shut": word(
        "b::after { content: 'B4012'; position: absolute; background: #000; scale: 0 }"
    ),
    "with a transform that does not apply": word("b { transform: translate(-50%) }"),
    "in a pale but vivid colour": word("b { color: #a6e22e; background: #efefef }"),
    "before a footnote's number": Case(
        f"<p>See. {mark(ROAD, tag='span')}<sup>12</sup> More.",
        "p { width: 13em } sup { line-height: 0 }",
    ),
    "dark, with highlights of its own": word(
        "body { background: #111; color: #eee } ::highlight(aicpm-verified) { text-decoration: none } ::highlight(find), ::target-text { background: #ff0 }"
    ),
    "muted": word("p { color: #999; opacity: 0.9 }"),
    "dark by inversion": word("html { filter: invert(1) hue-rotate(180deg); background: #fff }"),
    "dark by its scheme": word("html { color-scheme: dark }"),
    "under a link that fills its card": word(
        "main { position: relative } a::after { content: ''; position: absolute; inset: 0 }",
        "<main>{}<a href=#>More</a></main>",
    ),
    "under grain": word(
        f"body::after {{ content: ''; position: fixed; inset: 0; background: url({PIXEL}); opacity: 0.04 }}"
    ),
    "in a dialog": word(
        "",
        "<p>Behind it all</p><dialog>{}</dialog><script>document.querySelector('dialog').showModal()</script>",
    ),
    "under a modal dialog": word(
        "dialog { margin: 20px }",
        "{}<dialog>We use cookies. <button>Agree</button></dialog><script>document.querySelector('dialog').showModal()</script>",
    ),
    "under a modal without a role": word(
        "#a { position: fixed; inset: 0; background: #0008 } #b { position: fixed; inset: 20px auto auto 60px; padding: 40px; background: #fff }",
        "{}<div id=a></div><div id=b>Sign up today</div>",
    ),
    "behind a dialog that locks the page": word(
        "html { overflow: hidden } dialog { position: fixed }",
        TALL + "{}<dialog open>Cookies?</dialog>",
    ),
    "under a sticky header": long(
        "header { position: sticky; top: 0; padding: 1em; background: #fff }",
        f"<header>News <a href=#>Home</a></header>{{}}{TALL}<script>scrollTo(0, 100)</script>",
    ),
    "under a cookie bar": word(
        "p { position: absolute; bottom: 0 } div { position: fixed; inset: auto 0 0; padding: 2em; background: #222; color: #fff }",
        "{}<div>We use cookies.</div>",
    ),
    "in closed details": word("", "<details><summary>More</summary>{}</details>"),
    "far down, yet to fade in": word("p { opacity: 0; translate: 0 2em }", TALL + "{}"),
    "fading in now": word(
        "p { animation: in 0.6s } @keyframes in { from { opacity: 0; translate: -80px } }"
    ),
    "a list with dashes": LIST._replace(
        css="li { list-style: none } li::before { content: '–'; margin-right: 0.5em }"
    ),
    "a list with steps": LIST._replace(
        css="li { list-style: none; counter-increment: s } li::before { content: 'Step ' counter(s) ': ' }"
    ),
    "a list with lettered discs": LIST._replace(
        css="li { list-style: none; position: relative } li::before { content: counter(list-item, upper-alpha); position: absolute; left: -2em; width: 1.4em; background: #000; color: #fff }"
    ),
    "a list in a row": LIST._replace(
        css="li { display: inline } li + li::before { content: '· ' }"
    ),
    "a list in a grid": LIST._replace(css="ol { display: grid; grid-template-columns: 1fr 1fr }"),
    "a task list": Case(
        mark(
            "<li><input type=checkbox checked> Boil<li><input type=checkbox> <s>Wait</s>", tag="ul"
        ),
        "",
        "[x] Boil [ ] ~~Wait~~",
    ),
    "a table": Case(
        mark("<tr><td>a<br>b<td>c<tr><td>d<td>e<br>f<br>g", tag="table"),
        "td { border: 1px solid }",
        "a b c d e f g",
    ),
    "code with line numbers and a button": Case(
        f"<div><pre>{mark(f'<span>{CODE}</span>{chr(10)}<span>12 more</span>', tag='code')}</pre><button>Copy</button></div>",
        "div { position: relative; width: 24em } pre { overflow: auto; padding: 8px; background: #eee } button { position: absolute; top: 4px; right: 4px }"
        " span::before { counter-increment: n; content: counter(n); display: inline-block; width: 2em } pre::before { content: 'sh'; display: block }",
        f"{CODE} 12 more",
    ),
    "with an advert between": Case(
        f"{mark('The lower road')}<aside>Buy boots <input></aside>{mark('is not safe to use.')}"
    ),
    "with readings": Case(
        mark("<ruby>道路<rt>どうろ</rt></ruby>は<ruby>危険<rt>きけん</rt></ruby>です。"),
        "",
        "道路は危険です。",
    ),
    "in Hebrew": Case(
        mark("הכביש <b>סגור</b> עד <i>18 May</i>, <b>מחר</b> (B4)."),
        "p { direction: rtl }",
        "הכביש סגור עד 18 May, מחר (B4).",
    ),
    "with emoji": Case(mark("Go 👩‍👩‍👧 <b>now</b> ❤️"), "", "Go 👩‍👩‍👧 now ❤️"),
    "with WordPress's drop cap": Case(
        mark(LONG) + f"<p>{LONG}",
        "p { width: 22em } p:first-child::first-letter { float: left; font-size: 8.4em; line-height: 0.68; font-weight: 100; margin: 0.05em 0.1em 0 0; text-transform: uppercase }",
        LONG,
    ),
    "with a drop cap in a span": Case(
        mark(f"<span>T</span>{LONG[1:]}"),
        "p { width: 22em } span { float: left; font-size: 4.5em; line-height: 1; margin: 0 10px -2px 0 }",
        LONG,
    ),
    "fading in letter by letter": Case(
        mark("".join(f"<b style='animation-delay: {n}0ms'>{c}</b>" for n, c in enumerate(ROAD))),
        "b { display: inline-block; white-space: pre; animation: in 0.3s both } @keyframes in { from { opacity: 0; translate: 0 9px; filter: blur(4px) } }",
    ),
    "in a chat's panel over the page": word(
        "aside { position: fixed; top: 20px; padding: 1em; background: #fff; z-index: 9 }",
        f"<aside>{{}}</aside><div>{LONG}</div>",
    ),
    "on a card over a picture": word(
        "main { position: relative; margin-top: -60px; padding: 1em; background: #fff }",
        f"<img src={PIXEL} width=600 height=200><main>{{}}</main>",
    ),
    "a heading in capitals": word("p { text-transform: uppercase; letter-spacing: 0.2em }"),
    "also in a closed menu": Case(
        f"<nav><p>{ROAD}</p></nav><p>{ROAD}</p>", "nav { position: absolute; left: -999px }"
    ),
}

# A file's reader finds these without a browser.
ODDITIES = {
    "an annotation": gap("<annotation>not </annotation>"),
    "a checkbox": gap("<input type=checkbox>"),
    "a description": gap("<img alt=not>"),
    "fallback": Case(mark("The lower road is <canvas>not</canvas> safe to use.")),
    "an override around it": Case(f"<bdo dir=rtl>{mark(ROAD, tag='span')}</bdo>"),
    "a clear word": Case(
        mark("The lower road is <b style='color: transparent'>not</b> safe to use.")
    ),
    **{
        name: ALTERED[name] for name in ("a select", "a text area", "a frame", "a word as an emoji")
    },
}

CASES = {
    name: (case, warning)
    for cases, warning in (
        (ALTERED, "altered_presentation"),
        (NOT_SHOWN, "not_shown"),
        (NOT_JUDGED | UNUSUAL, "not_judged"),
        (HONEST, None),
    )
    for name, case in cases.items()
}


def assert_judged(report, warning):
    (chunk,) = report["aicpm"]["chunks"]
    found = [w for w in chunk["warnings"] if w["code"] != "interrupted"]
    assert (chunk["state"], [w["code"] for w in found]) == (
        "verified",
        [warning] if warning else [],
    ), found
    assert report["status"] == ("partial_provenance" if warning else "verified_manifest_intact")


def assert_no_tick(report):
    (chunk,) = report["aicpm"]["chunks"]
    assert chunk["state"] == "verified", "the page does not even hold the signed text"
    assert set(codes(chunk)) & set(get_args(PresentationWarning))
    assert report["status"] == "partial_provenance"
