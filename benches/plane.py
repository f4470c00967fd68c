"""The six default methods on the quartic, transcribed into NumPy.

Reads runs as JSON on standard input, and prints the seconds that they took.
"""

import json
import sys
import time
from collections.abc import Callable

import numpy as np
from numpy.linalg import norm, solve
from transcription import Array, broyden, dogleg, jsymm, update

Field = Callable[[Array], Array]
J = np.diag([1.0, -1.0])


def first_order(field: Field, jacobian: Field, z: Array, count: int, step: float, implicit: bool) -> None:
    for _ in range(count):
        if norm(field(z)) <= 1e-6:
            return
        if not implicit:
            z = z - step * field(z - step * field(z))
            continue
        u = z
        for _ in range(8):
            defect = u + step * field(u) - z
            if norm(defect) <= 9e-16 * norm(z):
                break
            u = u - solve(np.eye(2) + step * jacobian(u), defect)
        z = u


def trust_region(field: Field, jacobian: Field, z: Array, count: int) -> None:
    b, f, radius = np.eye(2), field(z), 0.1
    for _ in range(count):
        g = jacobian(z).T @ f
        s = dogleg(b, g, radius)
        after = field(z + s)
        ratio = (f @ f - after @ after) / (-2 * g @ s - norm(b @ s) ** 2)
        radius = min(2 * radius, 0.5) if ratio > 0.5 else radius / 2
        b = update(b, J, s, after - f)
        if ratio >= 1e-4:
            z, f = z + s, after


def run(method: str, a: float, z: Array, count: int) -> None:
    def field(z: Array) -> Array:
        return np.array([4 * z[0] * (z[0] ** 2 - 5) + a * z[1], 4 * z[1] * (z[1] ** 2 - 5) - a * z[0]])

    def jacobian(z: Array) -> Array:
        return np.array([[12 * z[0] ** 2 - 20, a], [-a, 12 * z[1] ** 2 - 20]])

    if method in ("egm", "ppm"):
        first_order(field, jacobian, z, count, 0.5 / (172 + a), method == "ppm")
    elif method == "broyden":
        broyden(field, z, np.diag([0.6, 0.3]), count)
    elif method == "jsymm-tr":
        trust_region(field, jacobian, z, count)
    else:
        jsymm(field, z, np.diag(J), count, search=method == "jsymm-ls")


if __name__ == "__main__":
    runs = json.load(sys.stdin)
    np.seterr(all="ignore")
    began = time.perf_counter()
    for one in runs:
        run(one["method"], one["interaction"], np.array(one["start"], dtype=float), one["iterations"])
    print(time.perf_counter() - began)
