"""The extension module, from src/python."""

import os
from collections.abc import Callable
from typing import Any, final

from ._values import Array

__all__ = ["Scene", "__version__", "check_controls", "minimax"]
__version__: str

def minimax(
    derivatives: object,
    x0: Array,
    w0: Array,
    method: str,
    rules: tuple[float, int, int],
    on_step: Callable[[Array, Array, int, float], bool] | None,
) -> dict[str, Any]: ...
def check_controls(words: str) -> None: ...

@final
class Scene:
    @staticmethod
    def from_json(text: str) -> Scene: ...
    @staticmethod
    def from_link(link: str) -> Scene: ...
    @staticmethod
    def from_file(path: str | os.PathLike[str]) -> Scene: ...
    @staticmethod
    def preset(name: str) -> Scene: ...
    def to_checked_json(self) -> str: ...
    def solve(
        self, quantity: str | None, iterate: str | None
    ) -> tuple[int, int, list[dict[str, Any]], dict[str, Any] | None, list[str]]: ...
    def reading(self) -> tuple[Array, list[str], list[str], str]: ...
    def to_svg(self, width: str | None) -> str: ...
    def to_svg_within(self, seconds: float) -> str | None: ...
