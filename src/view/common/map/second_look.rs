//! Reruns undecided cells with more iterations, in a map whose stepsize decreases from the top row to the bottom.

use super::cell_runs::{CellRuns, Wanted};
use super::grid::Grid;

/// The largest factor by which a cell's iteration limit is multiplied.
pub const MOST_FACTOR: f64 = 32.0;
/// If this many consecutive cells stay undecided at `MOST_FACTOR`, the undecided cells below them are not rerun.
const PATIENCE: usize = 3;

/// The longer run for an undecided cell whose stepsize is less than the default. `None` for any other cell.
pub fn longer_run(grid: &Grid, index: usize, runs: &mut dyn CellRuns) -> Option<Wanted> {
    let shortness = grid.is_undecided(index).then(|| runs.shortness(grid.fractions(index)))?;
    (shortness > 1.0).then_some((index, shortness.min(MOST_FACTOR)))
}

/// The progress of the reruns in one column, which is visited from top to bottom.
#[derive(Clone, Default)]
pub struct SecondLook {
    /// The number of cells visited.
    passed: usize,
    /// The number of consecutive cells that have stayed undecided at `MOST_FACTOR`.
    undecided_in_a_row: usize,
    last: Option<Wanted>,
}

impl SecondLook {
    /// The next rerun in this `column`. The result of the previous rerun must already be in the `grid`.
    pub fn next(&mut self, grid: &Grid, column: usize, runs: &mut dyn CellRuns) -> Option<Wanted> {
        if let Some((index, factor)) = self.last.take() {
            self.undecided_in_a_row = if factor == MOST_FACTOR && grid.is_undecided(index) {
                self.undecided_in_a_row + 1
            } else {
                0
            };
        }
        while self.last.is_none() && self.passed < grid.side {
            self.passed += 1;
            let index = (grid.side - self.passed) * grid.side + column;
            if !grid.is_undecided(index) {
                self.undecided_in_a_row = 0;
            } else if self.undecided_in_a_row < PATIENCE {
                self.last = longer_run(grid, index, runs);
            }
        }
        self.last
    }
}
