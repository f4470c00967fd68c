"""The one exception that the package raises for bad input."""

from typing import Literal

Kind = Literal["syntax", "unknown", "missing", "invalid", "shape", "not-finite", "limit", "file"]


class Error(ValueError):
    """Why input was refused. `field` names what is at fault, such as "x0" or "methods[0].step"."""

    __module__ = "saddlescope"

    def __init__(self, kind: Kind, field: str, reason: str) -> None:
        super().__init__(kind, field, reason)
        self.kind = kind
        self.field = field
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.field}: {self.reason}"
