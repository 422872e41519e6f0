"""Words for people. The modules beside this one are written from `locales/aicpm.pot`."""

from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping
from typing import Any, Generic, Self, TypeVar

_Code = TypeVar("_Code", bound=str)


class Translation:
    """One of the files in `languages/`."""

    def __init__(self, fields: Mapping[str, Any]) -> None:
        self.tag: str = fields["tag"]
        self.direction: str = fields["direction"]
        self._signs = str.maketrans({",": fields["grouping"], ".": fields["decimal"]})
        self._plurals: str = fields["plurals"]
        self._messages: Mapping[str, str | list[str]] = fields["messages"]

    def fill(self, name: str, arguments: Mapping[str, Any]) -> str:
        if isinstance(form := self._messages[name], list):
            count = arguments["count"]
            form = form[int(self._plurals[count if count < 100 else 100 + count % 100])]
        return form.format_map(
            {
                key: _in(self, value) if isinstance(value, str) else _Number(value, self._signs)
                for key, value in arguments.items()
            }
        )


class _Number:
    def __init__(self, value: float, signs: Mapping[int, str]) -> None:
        self._value, self._signs = value, signs

    def __format__(self, spec: str) -> str:
        return format(self._value, spec).translate(self._signs)


Language = Translation | None
"""None for English."""

language: Language = None
"""That of the screens. Reports are in English, whatever it is."""


class Message(str):
    """English, as a report keeps it, which a screen words again in its own language."""

    _wording: Callable[[Language], str]

    def __new__(cls, wording: Callable[[Language], str]) -> Self:
        text = super().__new__(cls, wording(None))
        text._wording = wording
        return text

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)


class Variants(Generic[_Code]):
    """A message for each code. The type checker refuses a code that has none."""

    def __init__(self, messages: Mapping[_Code, Message]) -> None:
        self._messages: dict[Any, Message] = dict(messages.items())

    def __getitem__(self, code: _Code) -> Message:
        return self._messages[code]

    def __iter__(self) -> Iterator[Message]:
        return iter(self._messages.values())

    def items(self) -> ItemsView[_Code, Message]:
        return self._messages.items()

    def get(self, name: str | None) -> Message | None:
        """For a name that may have no message, such as one that a file gives."""
        return self._messages.get(name)


def worded(text: str) -> str:
    """For a screen. Text that is not ours, such as a signer's name, stays as it is."""
    return _in(language, text) if language else text


def message(name: str, english: str, plural: str = "", /, **arguments: str | float) -> Message:
    def wording(tongue: Language) -> str:
        if tongue:
            return tongue.fill(name, arguments)
        return (plural if plural and arguments["count"] != 1 else english).format_map(arguments)

    return Message(wording)


def series(texts: Iterable[str | None], separator: str = " ") -> Message:
    """Whole sentences, or the items of a list. Empty and repeated ones are left out."""
    parts = list(dict.fromkeys(filter(None, texts)))

    def wording(tongue: Language) -> str:
        joined = _in(tongue, separator).join(_in(tongue, part) for part in parts)
        return joined.replace("。 ", "。") if tongue else joined  # that stop has its own space

    return Message(wording)


def restyled(text: str, style: Callable[[str], str]) -> Message:
    return Message(lambda tongue: style(_in(tongue, text)))


def capitalised(text: str) -> Message:
    return restyled(text, lambda words: words[:1].upper() + words[1:])


def unfinished(sentence: str) -> Message:
    """Without its full stop, for a message that goes on."""
    return restyled(sentence, lambda words: words[:-1] if words.endswith((".", "。")) else words)


def _in(tongue: Language, text: str) -> str:
    return text._wording(tongue) if isinstance(text, Message) else text
