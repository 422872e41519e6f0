"""Errors that reach the caller. A check that fails is a result, never one of these."""


class InputError(ValueError):
    """An input cannot be used. The message names the cause."""


class LimitError(InputError):
    """An input is past one of the documented limits. The message names the limit."""


def encoding_advice(doubt: str) -> str:
    return f"the encoding cannot be told: {doubt}; save it as UTF-8, or name it with --encoding"


def needs_extra(work: str, extra: str) -> str:
    """By path, since the package's name on PyPI is not ours."""
    return f"{work} needs the {extra} extra: in aicpm's source folder, run pip install '.[{extra}]'"
