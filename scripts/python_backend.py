"""The Python package's build backend: maturin, after building the figure's script that goes inside."""

import shutil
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
    # Only a source distribution has PKG-INFO. It also contains the script, so building from one needs no Node.
    if Path("PKG-INFO").exists():
        return
    if not (shutil.which("make") and shutil.which("bash")):
        raise SystemExit("Building Saddlescope needs make and Bash. On Windows, install it inside WSL.")
    subprocess.run(["make", "widget"], check=True)


def build_wheel(*arguments: Any, **named: Any) -> str:
    _build_script()
    return maturin.build_wheel(*arguments, **named)


def build_editable(*arguments: Any, **named: Any) -> str:
    _build_script()
    return maturin.build_editable(*arguments, **named)


def build_sdist(*arguments: Any, **named: Any) -> str:
    _build_script()
    return maturin.build_sdist(*arguments, **named)
