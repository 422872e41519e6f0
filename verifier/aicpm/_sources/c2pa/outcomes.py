"""The two ways in which a check can stop. "Checked and wrong" is not "could not check"."""


class FailureError(Exception):
    """Validation failed, with one of the specification's failure codes."""

    def __init__(self, code: str, detail: str = "") -> None:
        super().__init__(code)
        self.code = code
        self.detail = detail


class ChangedError(FailureError):
    """The content's hash differs from the signed one. No other failure shows that it changed."""


class LooseError(FailureError):
    """The hash matches, but it leaves out more of the file than the rules allow."""


class UncheckedError(Exception):
    """Something is outside what this verifier reads."""

    def __init__(self, part: str) -> None:
        super().__init__(part)
        self.part = part
