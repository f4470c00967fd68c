"""The peers on the random quadratic at N = 1000, each on one thread.

Takes `plain`, `careful` or `scipy`, and prints its figures as JSON.
"""

import json
import sys
import time
import warnings
from collections.abc import Callable

import numpy as np
from numpy.linalg import eigvalsh, norm
from scipy.linalg.blas import dgemv, dger
from scipy.optimize import root
from threadpoolctl import threadpool_info, threadpool_limits
from transcription import Array, jsymm

HALF, ITERATIONS = 500, 1000
PEERS = ("direct", "krylov", "hybr", "broyden1", "df-sane")
Field = Callable[[Array], Array]


def problem(alpha: float) -> tuple[Field, Array, Array]:
    """F, ∇F and a start, drawn by the same recipe as ours, from NumPy's generator."""
    random = np.random.default_rng(1)

    def block() -> Array:
        return random.normal(0, HALF**-0.25, (HALF, HALF))

    def convex() -> Array:
        s = block()
        s = (s + s.T) / 2
        return alpha * (s + (abs(eigvalsh(s)[0]) + 1) * np.eye(HALF))

    a = block()
    matrix = np.block([[convex(), a.T], [-a, convex()]])
    solution = random.normal(size=2 * HALF)
    return lambda z: matrix @ (z - solution), matrix, random.normal(size=2 * HALF)


def careful(field: Field, z: Array, j: Array, count: int) -> Array:
    """`jsymm` again, with H updated in place by BLAS and no N×N temporary."""
    h, f = np.eye(len(z), order="F"), field(z)
    for _ in range(count):
        t = 1.0 if norm(f) < 0.1 else 0.01
        s = dgemv(-t, h, f)
        z = z + s
        after = field(z)
        r, ss, js = after - f + t * f, s @ s, j * s
        ha = dgemv(1.0, h, r - (js @ r) / ss * js)
        dger(-1 / (ss + s @ ha), ha, dgemv(1.0, h, s, trans=1), a=h, overwrite_a=True)
        qjs = dgemv(1.0, h, js)
        dger(-1 / (ss + (j * r) @ qjs), qjs, dgemv(1.0, h, j * r, trans=1), a=h, overwrite_a=True)
        f = after
    return f


def milliseconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return 1e3 * (time.perf_counter() - began)


def to_tolerance(method: str, alpha: float) -> dict[str, float]:
    field, matrix, start = problem(alpha)
    options = {
        "direct": {},
        "krylov": {"fatol": 1e-8, "tol_norm": norm, "maxiter": 2000},
        "broyden1": {"fatol": 1e-8, "tol_norm": norm, "maxiter": 2000},
        "hybr": {"xtol": 1e-13},
        "df-sane": {"fatol": 1e-8, "ftol": 0, "maxfev": 20_000},
    }[method]
    ends = [start]

    def solve() -> None:
        try:
            if method == "direct":
                ends.append(start - np.linalg.solve(matrix, field(start)))
            else:
                ends.append(root(field, start, method=method, options=options).x)
        except (ValueError, OverflowError):
            pass  # It overflowed, which counts as a miss.

    return {"milliseconds": milliseconds(solve), "residual": float(np.nan_to_num(norm(field(ends[-1])), nan=1e300))}


def measure(what: str) -> object:
    if what == "scipy":
        return {str(a): {m: to_tolerance(m, a) for m in PEERS} for a in (0.01, 1)}
    field, _, start = problem(0.0)
    signs = np.repeat([1.0, -1.0], HALF)
    assert np.allclose(jsymm(field, start, signs, 10), careful(field, start, signs, 10))
    method = jsymm if what == "plain" else careful
    each = milliseconds(lambda: method(field, start, signs, ITERATIONS)) / ITERATIONS
    return {"milliseconds": each, "kernel": threadpool_info()[0].get("architecture")}


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with threadpool_limits(1):
        print(json.dumps(measure(sys.argv[1])))
