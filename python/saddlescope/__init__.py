"""Minimax optimisation with the J-symmetric quasi-Newton method, and live figures of it for notebooks.

`minimax` runs a method on your own gradient. `solve`, `to_svg` and `save_svg` take a scene, and `Figure` shows one.
"""

from typing import TYPE_CHECKING

from ._error import Error
from ._minimax import MinimaxResult, Step, minimax
from ._native import __version__
from ._scene import Reading, Run, Series, Solution, read_file, save_svg, solve, to_svg

if TYPE_CHECKING:
    from ._figure import Figure
else:

    def __getattr__(name: str) -> object:
        # `Figure` is imported on first use, because it loads IPython, which would slow down scripts that only solve.
        if name == "Figure":
            from ._figure import Figure

            return Figure
        raise AttributeError(f"module 'saddlescope' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Error",
    "Figure",
    "MinimaxResult",
    "Reading",
    "Run",
    "Series",
    "Solution",
    "Step",
    "__version__",
    "minimax",
    "read_file",
    "save_svg",
    "solve",
    "to_svg",
]
