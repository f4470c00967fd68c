"""`saddlescope.minimax` against every method of `scipy.optimize.root`, each on one thread. Prints JSON."""

import json
import multiprocessing
import resource
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from functools import partial

import numpy as np
import saddlescope
from games import GAMES, Game
from numpy.linalg import LinAlgError, norm
from scipy.optimize import root
from threadpoolctl import threadpool_limits
from transcription import Array

SCIPY = ["krylov", "hybr", "lm", "broyden1", "broyden2", "anderson", "df-sane", "diagbroyden", "linearmixing", "excitingmixing"]
# A run must bring ‖F‖ to this fraction of its first value, within this many evaluations.
FALL, MOST = 1e-8, 3000


class Over(Exception):
    """Ends a SciPy run at its first evaluation within the tolerance, whatever its own rule for stopping."""


def tolerance(game: Game) -> float:
    return FALL * float(norm(np.concatenate(game.gradient(game.x0, game.w0))))


def ours(game: Game, **options: object) -> int | None:
    """The number of evaluations that our method needs, including those that confirm its verdict."""
    result = saddlescope.minimax(game.gradient, game.x0, game.w0, tol=tolerance(game), maxiter=MOST, **options)
    return result.nfev if result.success and result.nfev <= MOST else None


def scipy(game: Game, method: str) -> int | None:
    n, goal, residuals = len(game.x0), tolerance(game), []

    def field(z: Array) -> Array:
        dx, dw = game.gradient(z[:n], z[n:])
        f = np.concatenate([dx, -dw])
        residuals.append(norm(f))
        if residuals[-1] <= goal or len(residuals) == MOST:
            raise Over
        return f

    # SciPy raises the other three when a run overflows or leaves the domain.
    with suppress(Over, ValueError, OverflowError, LinAlgError):
        options = {"maxfev": MOST} if method == "df-sane" else {}
        root(field, np.concatenate([game.x0, game.w0]), method=method, tol=1e-15, options=options)
    return len(residuals) if residuals[-1] <= goal else None


def timed(run: Callable[[Game], int | None], game: Game) -> dict[str, float | None]:
    """The best of up to three rounds, or of one if that takes over a second."""
    times: list[float] = []
    while len(times) < 3 and sum(times) < 1:
        began = time.perf_counter()
        evaluations = run(game)
        times.append(time.perf_counter() - began)
    return {"evaluations": evaluations, "milliseconds": 1e3 * min(times)}


def on_a_ring(size: int) -> dict[str, float]:
    """A nearly bilinear game that takes several times the memory of 20 to solve, and the peak memory that it adds."""

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        return 0.1 * np.sinh(x) + w + np.roll(w, -1) / 2 - 1, x + np.roll(x, 1) / 2 - 0.1 * np.sinh(w)

    start = np.random.default_rng(1).normal(size=(2, size // 2))
    before, began = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.perf_counter()
    result = saddlescope.minimax(gradient, *start, memory=20)
    assert result.success, result.message
    grown = 1024 * (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before)
    return {"size": size, "evaluations": result.nfev, "seconds": time.perf_counter() - began, "bytes": grown}


def measure() -> object:
    # Each size runs in a new process, because a process's peak memory cannot be reset.
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        rings = pool.map(on_a_ring, [100_000, 400_000], chunksize=1)
    runs = {
        "jsymm-auto": ours,
        "jsymm-auto, memory 20": partial(ours, memory=20),
        "jsymm-ls": partial(ours, method="jsymm-ls"),
        **{f"SciPy {method}": partial(scipy, method=method) for method in SCIPY},
    }
    games = {make.__name__: make(np.random.default_rng(2026)) for make in GAMES}
    return {
        "most": MOST,
        "games": [f"{name} ({len(game.x0) + len(game.w0)})" for name, game in games.items()],
        "runs": {name: [timed(run, game) for game in games.values()] for name, run in runs.items()},
        "rings": rings,
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    with threadpool_limits(1):
        print(json.dumps(measure()))
