"""The ways in which a call can fail."""


class InputError(ValueError):
    """A file or an argument cannot be used. The message says where and why."""


class NotJsonError(InputError):
    """What was given as a certificate is not JSON at all."""


class Rejection(Exception):
    """A certificate breaks a rule of the checker."""

    def __init__(self, rule: str, detail: str) -> None:
        super().__init__(rule, detail)
        self.rule = rule
        self.detail = detail

    def __str__(self) -> str:
        return f"{self.rule}: {self.detail}"


class UndecidedError(RuntimeError):
    """No verdict was reached: an engine gave up, or a solver's answer failed its check."""
