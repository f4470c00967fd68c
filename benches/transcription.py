"""The paper's formulas in plain NumPy, as a reader would first write them down."""

from collections.abc import Callable

import numpy as np
from numpy.linalg import norm, solve
from numpy.typing import NDArray

Array = NDArray[np.float64]


def jsymm(field: Callable[[Array], Array], z: Array, j: Array, count: int, search: bool = False) -> Array:
    """Algorithms 1 and 2, with the inverse update of the paper's proposition. `j` is J's diagonal."""
    h, f = np.eye(len(z)), field(z)
    for _ in range(count):
        d, size = -(h @ f), norm(f)
        t = 1.0 if search or size < 0.1 else 0.01
        while search and t >= 1e-8 and not size - norm(field(z + t * d)) >= 1e-4 * size:
            t /= 2
        moves = t >= 1e-8
        t = t if moves else 1.0
        s = t * d
        after = field(z + s)
        r, ss = after - f + t * f, s @ s
        ha = h @ (r - (s @ (j * r)) / ss * (j * s))
        q = h - np.outer(ha, s @ h) / (ss + s @ ha)
        qjs = q @ (j * s)
        h = q - np.outer(qjs, (j * r) @ q) / (ss + (j * r) @ qjs)
        if moves:
            z, f = z + s, after
    return f


def broyden(field: Callable[[Array], Array], z: Array, h: Array, count: int) -> None:
    f = field(z)
    for _ in range(count):
        s = -(1.0 if norm(f) < 0.1 else 0.01) * (h @ f)
        z = z + s
        after = field(z)
        hy = h @ (after - f)
        h, f = h + np.outer(s - hy, s @ h) / (s @ hy), after


def update(b: Array, j: Array, s: Array, y: Array) -> Array:
    r, js, ss = y - b @ s, j @ s, s @ s
    return b + (np.outer(js, j @ r) + np.outer(r, s)) / ss - (js @ r) * np.outer(js, s) / ss**2


def dogleg(b: Array, g: Array, radius: float) -> Array:
    try:
        newton = -solve(b, solve(b.T, g))
    except np.linalg.LinAlgError:
        newton = -g
    if norm(newton) <= radius:
        return newton
    cauchy = -min((g @ g) / norm(b @ g) ** 2, radius / norm(g)) * g
    leg = newton - cauchy
    along, room = cauchy @ leg, max(0.0, radius**2 - cauchy @ cauchy)
    return cauchy + room / (along + np.sqrt(along**2 + (leg @ leg) * room)) * leg
