"""Refuses markup on which HTML's own parsing rules take quadratic time or memory.

The parser cannot be stopped once it runs, so the tags are counted first. This is an estimate
that errs towards "still open". It never decides what a document says.
"""

import re
from collections import Counter
from collections.abc import Set

from aicpm._core import limits

_TAG = re.compile(
    r"<!--(?:-?>|.*?(?:--!?>|\Z))|<[!?][^>]*+"
    r"""|<(/?)([A-Za-z][^\s/>]*+)((?:[^>=]++|=\s*+(?:"[^"]*+"?|'[^']*+'?)?)*+)""",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""[^\s/=]++(?:\s*+=\s*+(?:"[^"]*+"?|'[^']*+'?|\S*+))?""")


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_VOID = _names("area base br col embed hr img input link meta param source track wbr")
_RAW_TEXT = _names("script style textarea title xmp iframe noembed noframes noscript")
_FORMATTING = _names("b big code em font i nobr s small strike strong tt u")
_INLINE = _FORMATTING | _names("a abbr cite label mark q span sub sup time")
_IN_TABLE = _names("caption colgroup tbody td tfoot th thead tr")
_BARRIERS = _IN_TABLE | _names(
    "applet button foreignobject marquee object ol select table template ul"
)
_ENDED_BY = {
    **{name: {name, "p"} for name in ("li", "option")},
    **dict.fromkeys(("dd", "dt"), frozenset({"dd", "dt", "p"})),
    **dict.fromkeys(("td", "th"), frozenset({"td", "th", "p"})),
    "tr": {"tr", "td", "th", "p"},
    "p": {"p"},
    "a": {"a"},
}
_ENDS_FOREIGN = _INLINE | _names(
    "blockquote center dd div dl dt h1 h2 h3 h4 h5 h6 li menu ol p pre table ul"
)
_FEW_TAGS = 1_000
_LONG_TAG = 2_000


def check_markup(source: str) -> None:
    if len(source) < 20 * _LONG_TAG and source.count("<") < _FEW_TAGS:
        return
    tree = _OpenElements()
    position = 0
    while match := _search(_TAG, source, position):
        position = match.end()
        is_end, name, attributes = match.groups()
        if name is None:
            continue
        name = name.lower()
        if len(attributes) > _LONG_TAG or name in ("html", "body"):  # these two gather attributes
            tree.add_attributes(name, len(_ATTRIBUTE.findall(attributes)))
        if is_end:
            tree.close(name)
        elif name in _RAW_TEXT and not tree.is_foreign:
            end = _search(re.compile(f"</{name}[\\s/>]", re.IGNORECASE), source, position)
            position = end.start() if end else len(source)
        elif name not in _VOID and not (attributes.endswith("/") and tree.closes_itself(name)):
            tree.open(name, attributes)


def _search(tag: re.Pattern[str], source: str, position: int) -> re.Match[str] | None:
    """`find` passes over text many times as fast as a pattern does."""
    position = source.find("<", position)
    return tag.search(source, position) if position >= 0 else None


class _OpenElements:
    def __init__(self) -> None:
        self._stack: list[tuple[str, str]] = []
        self._counts = Counter[str]()
        self._unclosed: dict[str, set[str]] = {}
        """Formatting that ended without its end tag. The parser copies it into each new block."""
        self._unclosed_count = 0
        self._gathered = 0
        self._work = limits.Budget(limits.HTML_WORK)

    @property
    def is_foreign(self) -> bool:
        return bool(self._counts["svg"] or self._counts["math"])

    def closes_itself(self, name: str) -> bool:
        """Whether `<name/>` is empty. In HTML it is not, and an HTML element ends an SVG."""
        return name in ("svg", "math") or (self.is_foreign and name not in _ENDS_FOREIGN)

    def add_attributes(self, name: str, count: int) -> None:
        if name in ("html", "body"):
            self._gathered = count = self._gathered + count
        limits.ATTRIBUTES.check(count)

    def open(self, name: str, attributes: str) -> None:
        stack = self._stack
        if ended := _ENDED_BY.get(name):
            self._end_implied(ended)
        stack.append((name, attributes))
        self._counts[name] += 1
        limits.DOM_DEPTH.check(len(stack) + self._unclosed_count)
        self._work.spend(len(stack) + 200 * self._unclosed_count)

    def close(self, name: str) -> None:
        stack = self._stack
        if stack and stack[-1][0] == name:
            self._counts[stack.pop()[0]] -= 1
            return
        self._work.spend(20 * len(stack))
        if not self._counts[name]:
            if pending := self._unclosed.get(name):
                pending.pop()
                self._unclosed_count -= 1
            return
        for depth in range(len(stack) - 1, -1, -1):
            above = stack[depth][0]
            if above == name:
                self._pop_to(depth)
                return
            passes_table = (name in _IN_TABLE or name == "table") and above != "table"
            if above not in _INLINE and (
                name in _INLINE or (above in _BARRIERS and not passes_table)
            ):
                return  # the parser ignores such an end tag

    def _end_implied(self, ended: Set[str]) -> None:
        for depth in range(len(self._stack) - 1, -1, -1):
            above = self._stack[depth][0]
            if above in ended:
                self._pop_to(depth)
            elif above not in _INLINE:
                return
            self._work.spend(20)

    def _pop_to(self, depth: int) -> None:
        ends_cell = self._stack[depth][0] in _IN_TABLE or self._stack[depth][0] == "table"
        while len(self._stack) > depth:
            name, attributes = self._stack.pop()
            self._counts[name] -= 1
            if name in _FORMATTING and len(self._stack) > depth and not ends_cell:
                pending = self._unclosed.setdefault(name, set())
                self._unclosed_count += attributes not in pending
                pending.add(attributes)
