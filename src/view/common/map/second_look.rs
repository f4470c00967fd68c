//! More iterations for the undecided cells of a map whose rows stand for stepsizes, with the shortest at the bottom.

use super::cell_runs::{CellRuns, Wanted};
use super::grid::Grid;

/// The most times that a cell gets the scene's iterations.
pub const MOST_FACTOR: f64 = 32.0;
/// After so many cells of a column that the most iterations did not decide, those under them are left as they are.
const PATIENCE: usize = 3;

/// The longer run that a cell is due, if any.
pub fn longer_run(grid: &Grid, index: usize, runs: &mut dyn CellRuns) -> Option<Wanted> {
    let shortness = grid.is_undecided(index).then(|| runs.shortness(grid.fractions(index)))?;
    (shortness > 1.0).then_some((index, shortness.min(MOST_FACTOR)))
}

/// The way down one column of a map whose every cell has had its usual run.
#[derive(Clone, Default)]
pub struct SecondLook {
    /// How many cells it has passed.
    passed: usize,
    /// How many cells in a row had the most iterations in vain.
    in_vain: usize,
    last: Option<Wanted>,
}

impl SecondLook {
    /// The next run in this `column`, once the last one is in the `grid`.
    pub fn next(&mut self, grid: &Grid, column: usize, runs: &mut dyn CellRuns) -> Option<Wanted> {
        if let Some((index, factor)) = self.last.take() {
            self.in_vain =
                if factor == MOST_FACTOR && grid.is_undecided(index) { self.in_vain + 1 } else { 0 };
        }
        while self.last.is_none() && self.passed < grid.side {
            self.passed += 1;
            let index = (grid.side - self.passed) * grid.side + column;
            if !grid.is_undecided(index) {
                self.in_vain = 0;
            } else if self.in_vain < PATIENCE {
                self.last = longer_run(grid, index, runs);
            }
        }
        self.last
    }
}
