//! A square grid of cells, each of which summarises one run.

use serde::{Deserialize, Serialize};

use crate::analysis::{Outcome, PointKind, Run, Verdict};
use crate::linalg::Point;
use crate::plot::outcomes::OutcomeClass;

/// The summary of one run. It is kept small because a map holds up to a million cells.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub verdict: Verdict,
    pub point_kind: Option<PointKind>,
    pub is_neutral: bool,
    pub iterations: usize,
    /// The iterations of the run, plus the further iterations that were taken to confirm its verdict.
    pub steps: usize,
    /// The index of the map's named point to which the run converged, if any.
    pub point: Option<u8>,
}

impl Cell {
    /// The cell of a run, with `point` left empty; `None` until the run has ended.
    pub fn of(run: &Run) -> Option<Self> {
        let (Outcome { verdict, point_kind, is_neutral, .. }, iterations) = (run.outcome?, run.iterations());
        let steps = iterations + run.steps_ahead;
        Some(Self { verdict, point_kind, is_neutral, iterations, steps, point: None })
    }

    pub fn outcome(&self) -> OutcomeClass {
        let Self { verdict, point_kind, is_neutral, .. } = *self;
        OutcomeClass::of(Outcome { point_kind, is_neutral, ..Outcome::new(verdict) })
    }
}

pub struct Grid {
    /// The number of cells along each side, which is a power of two.
    pub side: usize,
    /// The cells by rows, from the bottom. A cell is `None` before its first run, or if its settings are invalid.
    pub cells: Vec<Option<Cell>>,
}

impl Grid {
    /// The position of the centre of a row or a column, from 0 to 1.
    pub fn fraction(&self, line: usize) -> f64 {
        (line as f64 + 0.5) / self.side as f64
    }

    /// The position of a cell's centre in the unit square.
    pub fn fractions(&self, index: usize) -> Point {
        [self.fraction(index % self.side), self.fraction(index / self.side)]
    }

    /// The cell at a pixel of a picture of this `size`.
    pub fn at_pixel(&self, [x, y]: Point, [width, height]: Point) -> Option<Cell> {
        let line = |fraction: f64| ((fraction * self.side as f64) as usize).min(self.side - 1);
        self.cells[line(1.0 - y / height) * self.side + line(x / width)]
    }

    pub fn is_undecided(&self, index: usize) -> bool {
        self.cells[index].is_some_and(|cell| cell.verdict == Verdict::Limit)
    }

    /// The indices of the cells whose outcome differs from that of one of their four neighbours.
    pub fn borders(&self) -> Vec<usize> {
        let ending = |index: usize| {
            self.cells[index].map(|cell| (cell.verdict, cell.point_kind, cell.is_neutral, cell.point))
        };
        let mut is_border = vec![false; self.cells.len()];
        for index in 0..self.cells.len() {
            let right = if (index + 1).is_multiple_of(self.side) { index } else { index + 1 };
            let above = if index + self.side < self.cells.len() { index + self.side } else { index };
            for other in [right, above] {
                if ending(other) != ending(index) {
                    (is_border[index], is_border[other]) = (true, true);
                }
            }
        }
        (0..self.cells.len()).filter(|&index| is_border[index]).collect()
    }

    /// The same grid with each cell divided into four.
    pub fn doubled(&self) -> Self {
        let mut cells = Vec::with_capacity(4 * self.cells.len());
        for row in self.cells.chunks(self.side) {
            row.iter().for_each(|&cell| cells.extend_from_slice(&[cell; 2]));
            cells.extend_from_within(cells.len() - 2 * self.side..);
        }
        Self { side: 2 * self.side, cells }
    }

    /// The indices of a cell's four quarters in the [doubled](Self::doubled) grid.
    pub fn quarters(&self, index: usize) -> [usize; 4] {
        let corner = 4 * (index - index % self.side) + 2 * (index % self.side);
        [corner, corner + 1, corner + 2 * self.side, corner + 2 * self.side + 1]
    }
}
