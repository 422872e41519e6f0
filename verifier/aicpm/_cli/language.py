"""The language of the command's answer."""

import locale
import os
from argparse import ArgumentTypeError
from collections.abc import Iterator
from contextlib import contextmanager

from aicpm import _messages
from aicpm._messages._choice import ENGLISH, language_of, tag_for, tags


def language_argument(text: str) -> str:
    if tag := tag_for(text):
        return tag
    raise ArgumentTypeError(
        f"there is no translation for {text!r}; choose from {', '.join(tags())}"
    )


def language_of_locale() -> str:
    """By gettext's rules, so LANGUAGE lists preferences, and the locale C means English."""
    names = filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG")))
    if (name := next(names, "")) in ("C", "POSIX"):
        return ENGLISH
    # Windows sets none of them, and has names such as German_Germany.
    name = name or locale.normalize(locale.setlocale(locale.LC_CTYPE).partition(".")[0])
    preferences = os.environ.get("LANGUAGE", "").split(":")
    return next(filter(None, map(tag_for, [*preferences, name])), ENGLISH)


def speak(tag: str) -> None:
    _messages.language = language_of(tag)


@contextmanager
def speaking(tag: str) -> Iterator[None]:
    speak(tag)
    try:
        yield
    finally:
        speak(ENGLISH)
