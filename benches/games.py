"""Nonlinear minimax problems with 100 to 1,000 variables, each known only by its gradient."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.random import Generator
from scipy.special import expit, softmax
from transcription import Array


class Game(NamedTuple):
    gradient: Callable[[Array, Array], tuple[Array, Array]]
    x0: Array
    w0: Array


def coupling(random: Generator, m: int, n: int) -> Array:
    """An m×n matrix whose norm is about 2."""
    return random.normal(0, max(m, n) ** -0.5, (m, n))


def labelled_points(random: Generator, count: int, features: int) -> Array:
    """Random points, each multiplied by its label of ±1. The labels follow a logistic model."""
    points = random.normal(size=(count, features))
    chance = expit(2 * points @ random.normal(0, features**-0.5, features))
    return points * np.where(random.random(count) < chance, 1.0, -1.0)[:, None]


def reweighted_logistic(random: Generator) -> Game:
    """Σ(1 + wᵢ)·lossᵢ(x) + ‖x‖² − 2‖w‖²: an adversary weights 400 points."""
    points = labelled_points(random, 400, 40)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        margins = points @ x
        return 2 * x - points.T @ ((1 + w) * expit(-margins)), np.logaddexp(0, -margins) - 4 * w

    return Game(gradient, np.zeros(40), np.zeros(400))


def perturbed_logistic(random: Generator) -> Game:
    """Σ loss((aᵢ + wᵢ)ᵀx) + ½‖x‖² − 2‖w‖²: an adversary moves each of 90 points in 10 dimensions."""
    points = labelled_points(random, 90, 10)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        moved = points + w.reshape(points.shape)
        slopes = -expit(-moved @ x)
        return x + moved.T @ slopes, np.outer(slopes, x).ravel() - 4 * w

    return Game(gradient, np.zeros(10), np.zeros(900))


def smoothed_matrix_game(random: Generator) -> Game:
    """wᵀAx, with a log-sum-exp and a small quadratic for each player."""
    a = coupling(random, 150, 150)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        return a.T @ w + 10 * softmax(x) + 0.1 * x, a @ x - 10 * softmax(w) - 0.1 * w

    return Game(gradient, random.normal(size=150), random.normal(size=150))


def entropy_lagrangian(random: Generator) -> Game:
    """Σ(xᵢ log xᵢ − xᵢ) + wᵀ(Ax − b), which is undefined unless x > 0."""
    a = coupling(random, 60, 240)
    b = a @ random.lognormal(0, 0.7, 240)
    return Game(lambda x, w: (np.log(x) + a.T @ w, a @ x - b), np.ones(240), np.zeros(60))


def quadratic_constraints(random: Generator) -> Game:
    """½‖x − c‖² + Σwᵢ(aᵢᵀx + ¼(bᵢᵀx)² − 1): the nearest point on 40 curved surfaces."""
    a, b, c = coupling(random, 40, 160), coupling(random, 40, 160), random.normal(size=160)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        bent = b @ x
        return x - c + a.T @ w + b.T @ (w * bent) / 2, a @ x + bent**2 / 4 - 1

    return Game(gradient, np.zeros(160), np.zeros(40))


def coupled_quartics(random: Generator) -> Game:
    """Σ(xᵢ⁴/4 + xᵢ²/4) + wᵀAx − Σ(wᵢ⁴/4 + wᵢ²/4) + bᵀx, from far out."""
    a, b = coupling(random, 250, 250), random.normal(size=250)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        return x**3 + x / 2 + a.T @ w + b, a @ x - w**3 - w / 2

    return Game(gradient, random.normal(0, 2, 250), random.normal(0, 2, 250))


def rippled_game(random: Generator) -> Game:
    """Σ(xᵢ²/2 − 0.9 cos xᵢ) + 3wᵀAx − Σ(wᵢ²/2 − 0.9 cos wᵢ) + bᵀx, whose curvature swings from 0.1 to 1.9."""
    a, b = 3 * coupling(random, 500, 500), random.normal(0, 3, 500)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        return x + 0.9 * np.sin(x) + a.T @ w + b, a @ x - w - 0.9 * np.sin(w)

    return Game(gradient, random.normal(size=500), random.normal(size=500))


def nearly_bilinear(random: Generator) -> Game:
    """wᵀAx + bᵀx + 0.02·Σ(log cosh xᵢ − log cosh wᵢ) + 0.005(‖x‖² − ‖w‖²)."""
    a, b = coupling(random, 60, 60), random.normal(0, 0.1, 60)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        return a.T @ w + b + 0.02 * np.tanh(x) + 0.01 * x, a @ x - 0.02 * np.tanh(w) - 0.01 * w

    return Game(gradient, random.normal(size=60), random.normal(size=60))


def denoising(random: Generator) -> Game:
    """Σ√(1 + (xᵢ − bᵢ)²) + 0.1‖x‖² + wᵀDx − Σ cosh wᵢ, where D takes the differences along a noisy signal b."""
    b = np.repeat(random.normal(size=10), 30) + random.normal(0, 0.3, 300)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        fit = (x - b) / np.hypot(1, x - b)
        return fit + 0.2 * x - 2 * np.diff(w, prepend=0, append=0), 2 * np.diff(x) - np.sinh(w)

    return Game(gradient, np.zeros(300), np.zeros(299))


def weakly_coupled(random: Generator) -> Game:
    """Σ(exp xᵢ − bᵢxᵢ) + 0.05wᵀAx − Σ cosh wᵢ: nearly two minimisations."""
    a, b = 0.05 * coupling(random, 100, 100), random.uniform(0.5, 3, 100)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        return np.exp(x) - b + a.T @ w, a @ x - np.sinh(w)

    return Game(gradient, random.normal(size=100), random.normal(size=100))


def uneven_features(random: Generator) -> Game:
    """Σwᵢ(aᵢᵀx − bᵢ) − Σ cosh wᵢ + 0.005‖x‖²: a robust regression whose 30 features differ a hundredfold in scale."""
    a = random.normal(size=(300, 30)) * np.geomspace(0.1, 10, 30)
    b = a @ random.normal(size=30) + random.standard_t(3, 300)
    return Game(lambda x, w: (a.T @ w + 0.01 * x, a @ x - b - np.sinh(w)), np.zeros(30), np.zeros(300))


def stiff_adversary(random: Generator) -> Game:
    """Σwᵢ·lossᵢ(x) + 0.005‖x‖² − 1000‖w − 1/400‖², in which w is some 10⁴ times as stiff as x."""
    points = labelled_points(random, 400, 20)

    def gradient(x: Array, w: Array) -> tuple[Array, Array]:
        margins = points @ x
        return 0.01 * x - points.T @ (w * expit(-margins)), np.logaddexp(0, -margins) - 2000 * (w - 1 / 400)

    return Game(gradient, np.zeros(20), np.full(400, 1 / 400))


GAMES = [
    reweighted_logistic,
    perturbed_logistic,
    smoothed_matrix_game,
    entropy_lagrangian,
    quadratic_constraints,
    coupled_quartics,
    rippled_game,
    nearly_bilinear,
    denoising,
    weakly_coupled,
    uneven_features,
    stiff_adversary,
]
