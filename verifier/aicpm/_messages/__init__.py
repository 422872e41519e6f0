"""Words for people. The modules beside this one are written from `locales/aicpm.pot`."""

from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Generic, Self, TypeVar

if TYPE_CHECKING:
    from gettext import NullTranslations

    Language = NullTranslations | None
    """None for English."""

_Code = TypeVar("_Code", bound=str)


class Message(str):
    """English, as a report keeps it, which can be worded again in another language."""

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
        self._messages: dict[object, Message] = dict(messages.items())

    def __getitem__(self, code: _Code) -> Message:
        return self._messages[code]

    def get(self, name: str | None) -> Message | None:
        """For a name that a file gives, which may be anything."""
        return self._messages.get(name)


def worded(text: str, language: "Language") -> str:
    """Text that is not ours, such as a signer's name, stays as it is."""
    return text._wording(language) if isinstance(text, Message) else text


def message(name: str, english: str, plural: str = "", /, **arguments: str | float) -> Message:
    def wording(language: "Language") -> str:
        if plural:
            count = int(arguments["count"])
            form = english if count == 1 else plural
            form = language.npgettext(name, english, plural, count) if language else form
        else:
            form = language.pgettext(name, english) if language else english
        return form.format_map(
            {key: worded(v, language) if isinstance(v, str) else v for key, v in arguments.items()}
        )

    return Message(wording)


def series(texts: Iterable[str | None], separator: str = " ") -> Message:
    """Whole sentences, or the items of a list. Empty and repeated ones are left out."""
    parts = list(dict.fromkeys(filter(None, texts)))
    return Message(lambda language: separator.join(worded(part, language) for part in parts))


def capitalised(text: str) -> Message:
    return Message(lambda language: (words := worded(text, language))[:1].upper() + words[1:])
