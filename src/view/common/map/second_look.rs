//! More iterations for the undecided cells of a map whose rows stand for stepsizes, with the shortest at the bottom.

use std::task::Poll;

use super::runs::Map;
use crate::analysis::Verdict;
use crate::linalg::Point;
use crate::scene::Plan;

/// The most times that a cell gets the scene's iterations.
pub const MOST_FACTOR: f64 = 32.0;
/// After so many cells of a column that the most iterations did not decide, those under them are left as they are.
const PATIENCE: usize = 3;

/// Goes down each column of a finished map in turn.
#[derive(Default)]
pub struct SecondLook {
    /// How many cells it has passed.
    passed: usize,
    /// How many cells in a row, in this column, had the most iterations in vain.
    in_vain: usize,
}

impl SecondLook {
    pub fn is_done(&self, map: &Map) -> bool {
        self.passed == map.cells.len()
    }

    /// Works on one cell. Given its column and its fractions, `plan` gives the cell's run, and how many times shorter than
    /// usual its step is. It gets so many times the iterations.
    pub fn advance(&mut self, map: &mut Map, plan: impl FnOnce(usize, Point) -> Option<(Plan, f64)>) {
        let (column, row) = (self.passed / map.side, map.side - 1 - self.passed % map.side);
        let (index, fractions) = (row * map.side + column, [map.fraction(column), map.fraction(row)]);
        let is_undecided = |map: &Map| map.cells[index].is_some_and(|cell| cell.verdict == Verdict::Limit);
        let due = (is_undecided(map) && self.in_vain < PATIENCE).then(|| plan(column, fractions)).flatten();
        if let Some((mut plan, shortness)) = due.filter(|&(_, shortness)| shortness > 1.0) {
            plan.run_settings.max_iterations = plan.longer(shortness.min(MOST_FACTOR));
            let Poll::Ready(cell) = map.work_on(|| Some(plan.drive(0, &plan.starts[0]))) else { return };
            map.cells[index] = cell;
            self.in_vain = if shortness >= MOST_FACTOR && is_undecided(map) { self.in_vain + 1 } else { 0 };
        }
        self.passed += 1;
        if row == 0 || !is_undecided(map) {
            self.in_vain = 0;
        }
    }
}
