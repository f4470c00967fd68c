"""The Python package's build backend: maturin, after building the figure's script that goes inside."""

import subprocess
from pathlib import Path
from typing import Any

import maturin
from maturin import (  # noqa: F401 - pip looks these up here.
    get_requires_for_build_editable,
    get_requires_for_build_sdist,
    get_requires_for_build_wheel,
)


def _build_script() -> None:
    # In a checkout, widget.js is a symbolic link into dist/, which must be built first. A source distribution contains
    # the script itself, so building from one needs no Node.
    if Path("python/saddlescope/widget.js").is_symlink():
        subprocess.run(["make", "dist"], check=True)


def build_wheel(*arguments: Any, **named: Any) -> str:
    _build_script()
    return maturin.build_wheel(*arguments, **named)


def build_editable(*arguments: Any, **named: Any) -> str:
    _build_script()
    return maturin.build_editable(*arguments, **named)


def build_sdist(*arguments: Any, **named: Any) -> str:
    _build_script()
    return maturin.build_sdist(*arguments, **named)
