"""Words for people. The modules beside this one are written from `locales/aicpm.pot`."""

from collections.abc import Callable, ItemsView, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar

if TYPE_CHECKING:
    from gettext import NullTranslations

    Language = NullTranslations | None
    """None for English."""

_Code = TypeVar("_Code", bound=str)

language: "Language" = None
"""That of the screens. Reports are in English, whatever it is."""


class Message(str):
    """English, as a report keeps it, which a screen words again in its own language."""

    _wording: "Callable[[Language], str]"

    def __new__(cls, wording: "Callable[[Language], str]") -> Self:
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
    def wording(tongue: "Language") -> str:
        if plural:
            count = int(arguments["count"])
            form = english if count == 1 else plural
            form = tongue.npgettext(name, english, plural, count) if tongue else form
        else:
            form = tongue.pgettext(name, english) if tongue else english
        return form.format_map(
            {key: _in(tongue, v) if isinstance(v, str) else v for key, v in arguments.items()}
        )

    return Message(wording)


def series(texts: Iterable[str | None], separator: str = " ") -> Message:
    """Whole sentences, or the items of a list. Empty and repeated ones are left out."""
    parts = list(dict.fromkeys(filter(None, texts)))
    return Message(lambda tongue: separator.join(_in(tongue, part) for part in parts))


def restyled(text: str, style: Callable[[str], str]) -> Message:
    return Message(lambda tongue: style(_in(tongue, text)))


def capitalised(text: str) -> Message:
    return restyled(text, lambda words: words[:1].upper() + words[1:])


def unfinished(sentence: str) -> Message:
    """Without its full stop, for a message that goes on."""
    return restyled(sentence, lambda words: words.removesuffix("."))


def _in(tongue: "Language", text: str) -> str:
    return text._wording(tongue) if isinstance(text, Message) else text
