"""Types that the package's parts share, and the conversions from what users pass."""

import json
import os
from collections.abc import Mapping
from typing import Literal

import numpy as np
from numpy.typing import NDArray

from ._error import Error

Array = NDArray[np.float64]
Verdict = Literal["converged", "escaped", "cycle", "stalled", "diverged", "breakdown", "limit"]


def _type_of(value: object) -> str:
    return type(value).__name__ + ("; make it dense with .toarray()" if hasattr(value, "toarray") else "")


def to_json(field: str, value: object) -> str:
    """`value` as JSON, with any NumPy arrays and paths in it."""

    def plain(part: object) -> object:
        if isinstance(part, os.PathLike):
            return os.fspath(part)
        if isinstance(part, Mapping):
            return dict(part)
        if isinstance(part, np.longdouble):
            return float(part)
        if hasattr(part, "tolist"):
            return part.tolist()
        if hasattr(part, "__array__"):
            return np.asarray(part)
        raise Error("invalid", field, f"cannot hold a value of type {_type_of(part)}")

    # JSON has no NaN, so NaN and infinities become strings. The scene's reader then refuses them, and names their
    # field.
    return json.dumps(json.loads(json.dumps(value, default=plain), parse_constant=str))


def real_array(field: str, what: str, value: object) -> NDArray[np.number]:
    """`value` as an array of real numbers, in its own precision. An error's reason begins with `what`."""
    try:
        array = np.asarray(value)
    except ValueError as fault:
        raise Error("shape", field, f"{what}must be one array, not parts of different shapes") from fault
    except (TypeError, RuntimeError) as fault:
        raise Error("invalid", field, f"{what}must convert to a NumPy array: {fault}") from fault
    if array.dtype.kind not in "fiu":
        found = _type_of(value) if array.dtype == object else "text" if array.dtype.kind in "SU" else array.dtype.name
        raise Error("invalid", field, f"{what}must hold real numbers, not {found}")
    # A masked entry holds an arbitrary number, as where np.ma.log was outside its domain, so it becomes NaN.
    return np.where(value.mask, np.nan, array) if isinstance(value, np.ma.MaskedArray) else array
