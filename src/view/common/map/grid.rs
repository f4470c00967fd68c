//! A square of cells, each with what is drawn of one run.

use serde::{Deserialize, Serialize};

use crate::analysis::{Outcome, PointKind, Run, Verdict};
use crate::linalg::Point;

/// Only what is drawn of a run, since a map holds up to a million.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct Cell {
    pub verdict: Verdict,
    pub point_kind: Option<PointKind>,
    pub is_neutral: bool,
    pub iterations: usize,
    /// The steps that it took, with those that confirmed its verdict.
    pub steps: usize,
    /// Which of the map's points a converged run ended at.
    pub point: Option<u8>,
}

impl Cell {
    /// The cell of a run, with `point` left empty; `None` until the run has ended.
    pub fn of(run: &Run) -> Option<Self> {
        let (Outcome { verdict, point_kind, is_neutral, .. }, iterations) = (run.outcome?, run.iterations());
        Some(Self {
            verdict,
            point_kind,
            is_neutral,
            iterations,
            steps: iterations + run.steps_ahead,
            point: None,
        })
    }
}

pub struct Grid {
    /// Cells along each side: a power of two.
    pub side: usize,
    /// By rows, from the bottom. A cell is empty before its first run, or if its settings are refused.
    pub cells: Vec<Option<Cell>>,
}

impl Grid {
    /// Where the middle of a row or a column lies between the edges, from 0 to 1.
    pub fn fraction(&self, line: usize) -> f64 {
        (line as f64 + 0.5) / self.side as f64
    }

    /// The same for a cell, across and up.
    pub fn fractions(&self, index: usize) -> Point {
        [self.fraction(index % self.side), self.fraction(index / self.side)]
    }

    pub fn is_undecided(&self, index: usize) -> bool {
        self.cells[index].is_some_and(|cell| cell.verdict == Verdict::Limit)
    }

    /// The cells that end otherwise than one of the four beside them.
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

    /// The same picture with each cell cut in four.
    pub fn doubled(&self) -> Self {
        let mut cells = Vec::with_capacity(4 * self.cells.len());
        for row in self.cells.chunks(self.side) {
            row.iter().for_each(|&cell| cells.extend_from_slice(&[cell; 2]));
            cells.extend_from_within(cells.len() - 2 * self.side..);
        }
        Self { side: 2 * self.side, cells }
    }

    /// Where a cell's four quarters are in the [doubled](Self::doubled) grid.
    pub fn quarters(&self, index: usize) -> [usize; 4] {
        let corner = 4 * (index - index % self.side) + 2 * (index % self.side);
        [corner, corner + 1, corner + 2 * self.side, corner + 2 * self.side + 1]
    }
}
