"""What stands around the sheet's tiles: the answer, how it was reached, and the controls."""

from binascii import b2a_base64
from collections import Counter
from collections.abc import Iterator, Sequence
from hashlib import sha256
from pkgutil import get_data
from typing import TypedDict

from aicpm import __version__, _messages
from aicpm._core.subject import Policy
from aicpm._core.times import moment_in_words
from aicpm._core.trust import TrustStore
from aicpm._messages import c2pa, printout, punctuation, series
from aicpm._messages import sheet as say
from aicpm._sheet.markup import facts, paragraphs, safe


class Frame(TypedDict):
    """A file is `head`, `opening`, the tiles, `closing` and `tail`. A page takes the middle."""

    head: str
    opening: str
    closing: str
    tail: str


def frame_of(totals: Sequence[str], policy: Policy) -> Frame:
    style, script = (
        (get_data("aicpm._sheet", name) or b"").decode() for name in ("sheet.css", "sheet.js")
    )
    # Only this very script may run, whatever a name or a signature in the sheet may hold.
    digest = b2a_base64(sha256(script.encode()).digest(), newline=False).decode()
    rules = (
        "default-src 'none'; img-src data:; style-src 'unsafe-inline'; "
        f"script-src 'sha256-{digest}'; base-uri 'none'; form-action 'none'"
    )
    tongue = _messages.language
    language = f'lang="{tongue.tag}" dir="{tongue.direction}"' if tongue else 'lang="en"'
    return Frame(
        head=f'<!doctype html>\n<html class="ui" {language}><head><meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{rules}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{safe(printout.TITLE)}</title><style>{style}</style></head>\n"
        f"<body><main><h1>{safe(printout.TITLE)}</h1>\n",
        opening=f'<div class="sheet"><div class="totals" role="status">{paragraphs(totals)}</div>\n'
        f'<div class="method">{facts(_method(policy))}</div>\n{_controls()}\n<div class="tiles">\n',
        closing="</div></div>\n",
        tail=f"</main><script>{script}</script></body></html>\n",
    )


def _method(policy: Policy) -> list[tuple[str, str]]:
    checker = say.checker("online" if policy.online else "offline", version=__version__)
    return [
        (say.METHOD["time"], moment_in_words(policy.now)),
        (say.METHOD["checker"], checker),
        (say.METHOD["lists"], series(_lists(policy.trust), punctuation.SEMICOLON) or say.NO_LISTS),
    ]


def _lists(trust: TrustStore) -> Iterator[str]:
    """Lists have no versions, so a short hash tells two copies of one apart."""
    certificates = sorted({(anchor.listed_in, anchor.der) for anchor in trust.c2pa_anchors})
    for source, count in Counter(source for source, _ in certificates).items():
        digest = sha256(b"".join(der for listed, der in certificates if listed == source))
        yield say.list_used(name=c2pa.SIGNER_LIST[source], count=count, hash=digest.hexdigest()[:8])
    if providers := len(trust.providers):
        yield say.providers(count=providers)


def _controls() -> str:
    """They stay hidden where the script does not run."""
    filters = "".join(
        f'<label><input type="radio" name="show" value="{code}"{" checked" * (code == "all")}>'
        f'{safe(words)} <span class="count"></span></label>'
        for code, words in say.FILTER.items()
    )
    orders = "".join(f'<option value="{code}">{safe(text)}' for code, text in say.ORDER.items())
    showing = safe(say.showing(shown="{shown}", total="{total}", choice="{choice}"))
    return (
        '<div class="controls" hidden>'
        f'<div class="filters" role="radiogroup" aria-label="{safe(say.SHOW)}">{filters}</div>'
        f'<label>{safe(say.SEARCH)} <input type="search"></label>'
        f"<label>{safe(say.SORT)} <select>{orders}</select></label></div>"
        f'<p class="showing" aria-live="polite" data-words="{showing}"></p>'
    )
