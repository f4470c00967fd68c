"""What is read from a problem's file."""

from pathlib import Path
from typing import Any

import numpy as np
import pytest
import saddlescope


def scene_of(sample: str, **options: int) -> dict[str, Any]:
    return {"problem": {"kind": "bilinear", "file": str(Path(__file__).parents[1] / "tables" / sample), **options}}


def test_read_file_shows_the_matrix_that_solve_uses() -> None:
    scene = scene_of("row-minimum.csv", trailingColumns=1)
    reading = saddlescope.read_file(scene)
    np.testing.assert_array_equal(reading.matrix, [[3, -1, 4], [-2, 5, 0]])
    assert reading.skipped[-1] == 'column 5 (trailing): "-1", "-2"'
    assert "size 2×3" in str(reading)
    assert saddlescope.solve(scene).n == 3
    assert "decimal point" in saddlescope.read_file(scene_of("payoff-pairs.tsv")).notes[0]


def test_read_file_names_the_cell_at_fault_or_the_missing_file() -> None:
    with pytest.raises(saddlescope.Error, match=r"line 2, cell 2.*headerRows to 2"):
        saddlescope.read_file(scene_of("bracketed-negatives-row.csv"))
    with pytest.raises(saddlescope.Error, match=r"problem\.file: is missing"):
        saddlescope.read_file({"problem": {"kind": "quartic"}})
