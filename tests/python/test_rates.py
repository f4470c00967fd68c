"""The series and the table of rates that `solve` gives, against NumPy."""

import pickle
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import saddlescope
from saddlescope import solve

MANUAL = (Path(__file__).parents[2] / "docs/rates.md").read_text(encoding="utf-8")
A = np.random.default_rng(1).normal(size=(20, 30))
START = np.linspace(-1, 1, 50)
GAME = {
    "version": 2,
    "problem": {"kind": "bilinear", "a": A},
    "methods": [{"kind": "egm", "step": 0.05}],
    "starts": [START],
    "maxIterations": 60,
}
JACOBIAN = np.block([[np.zeros((30, 30)), A.T], [-A, np.zeros((20, 20))]])
STEP = np.eye(50) - 0.05 * JACOBIAN + 0.05**2 * JACOBIAN @ JACOBIAN


@pytest.mark.parametrize(
    ("quantity", "measure"),
    [
        ("residual", lambda z: np.linalg.norm(JACOBIAN @ z)),
        ("distance", lambda z: np.linalg.norm(np.linalg.pinv(JACOBIAN) @ JACOBIAN @ z)),
        ("value", lambda z: z[30:] @ A @ z[:30]),
        ("coordinates", lambda z: np.r_[z[:8], z[30:38]]),
    ],
)
def test_each_quantity_agrees_with_numpy_where_the_path_is_too_large_to_keep(quantity, measure):
    path = np.array([np.linalg.matrix_power(STEP, k) @ START for k in range(61)])
    means = np.cumsum(path, axis=0) / np.arange(1, 62)[:, None]
    (run,) = solve(GAME, quantity=quantity, iterate="both").runs
    assert run.path is None and np.array_equal(run.series.work, 1 + 2 * np.arange(61))
    np.testing.assert_allclose(run.series.last, [measure(z) for z in path], atol=1e-10)
    np.testing.assert_allclose(run.series.average, [measure(z) for z in means], atol=1e-10)


def test_a_series_follows_the_scenes_view_and_changes_no_result():
    plain = solve("limit-cycle").runs[0]
    charted = pickle.loads(pickle.dumps(solve("preset=limit-cycle&iterate=average&v=2"))).runs[0]
    assert plain.series is None and charted.series.last is None and charted.series.average.shape == (2001,)
    assert (charted.verdict, charted.iterations, charted.work) == (plain.verdict, plain.iterations, plain.evaluations)
    with pytest.raises(saddlescope.Error, match="quantity: unknown value"):
        solve("limit-cycle", quantity="gap")


def test_the_factors_are_the_spectral_radii_of_the_steps():
    rates = solve({**GAME, "view": {"mode": "rates", "verdicts": False}}).rates
    squares = np.outer(rates["value"], np.linalg.svd(A, compute_uv=False)) ** 2
    np.testing.assert_allclose(rates["factor"], np.sqrt(1 - squares + squares**2).max(axis=1), rtol=1e-7)
    assert list(rates["mark"][rates["mark"] != ""]) == ["least", "crossing"]
    assert solve(GAME).rates is None


def test_the_manuals_examples_run():
    subprocess.run([sys.executable, "-c", re.search(r"```python\n(.*?)```", MANUAL, re.DOTALL)[1]], check=True)
    links = re.findall(r"`(\S+&v=2)`", MANUAL)
    assert len(links) == 6 and all("<svg" in saddlescope.to_svg(link) for link in links)
