//! Schedules a map's runs in passes. The runs of one pass are independent, so they can be made in parallel.
//!
//! The grid is filled from coarse to fine, and each run colours its whole block until a finer pass replaces it.
//! Undecided cells are then rerun with more iterations. Finally, on a screen, the cells on the borders between outcomes
//! are repeatedly divided into four.

use super::cell_runs::{CellRuns, Wanted};
use super::grid::{Cell, Grid};
use super::second_look::{SecondLook, longer_run};

/// The number of blocks along each side in the first pass.
const FIRST_PASS: usize = 8;
/// The most cells along a side.
pub const LONGEST_SIDE: usize = 1024;
/// Refining the borders may cost this multiple of the grid's iterations, or `BORDERS_STEPS` iterations if that is more.
const BORDERS_FACTOR: f64 = 2.0;
const BORDERS_STEPS: f64 = 3e7;
/// The cost of starting a run and giving its verdict, measured in iterations.
const OVERHEAD: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// One run for each block of this side.
    Blocks(usize),
    SecondLook,
    Borders,
    /// Longer runs for the border cells that are still undecided.
    BordersAgain,
    None,
}

pub struct Passes {
    /// The grid from which the key's percentages, the letters and all exports are made.
    pub grid: Grid,
    /// A finer copy of `grid`, in which the borders have been refined.
    sharper: Option<Grid>,
    pass: Pass,
    /// The runs of the current pass.
    pub wanted: Vec<Wanted>,
    second_looks: Vec<SecondLook>,
    /// The length of the map's side in device pixels.
    pub pixels: f64,
    /// The estimated cost of refining the borders so far, in iterations.
    spent: f64,
}

/// One run at the corner of each block of side `stride`, except the corners that a coarser pass has already run.
fn corners(side: usize, stride: usize) -> Vec<Wanted> {
    let blocks = side / stride;
    let is_new = |block: &usize| blocks == FIRST_PASS || block % 2 == 1 || block / blocks % 2 == 1;
    let corner = |block: usize| (stride * (block / blocks * side + block % blocks), 1.0);
    (0..blocks * blocks).filter(is_new).map(corner).collect()
}

fn cost(cell: &Option<Cell>) -> f64 {
    (OVERHEAD + cell.map_or(0, |cell| cell.steps)) as f64
}

impl Passes {
    pub fn new(side: usize) -> Self {
        Self {
            grid: Grid { side, cells: vec![None; side * side] },
            sharper: None,
            pass: Pass::Blocks(side / FIRST_PASS),
            wanted: corners(side, side / FIRST_PASS),
            second_looks: vec![SecondLook::default(); side],
            pixels: 0.0,
            spent: 0.0,
        }
    }

    /// The finest grid so far, which is the one that the current pass fills.
    pub fn finest(&self) -> &Grid {
        self.sharper.as_ref().unwrap_or(&self.grid)
    }

    /// Whether every cell of [`Passes::grid`] is final.
    pub fn is_whole(&self) -> bool {
        !matches!(self.pass, Pass::Blocks(_) | Pass::SecondLook)
    }

    /// Stores the result of the run at this `position` in the current pass.
    pub fn put(&mut self, position: usize, cell: Option<Cell>) {
        let (grid, index) = (self.sharper.as_mut().unwrap_or(&mut self.grid), self.wanted[position].0);
        let stride = if let Pass::Blocks(stride) = self.pass { stride } else { 1 };
        (0..stride).for_each(|row| grid.cells[index + row * grid.side..][..stride].fill(cell));
    }

    /// Moves on to the next pass that has any runs to make, if there is one.
    pub fn next(&mut self, runs: &mut dyn CellRuns) {
        loop {
            let before = std::mem::take(&mut self.wanted);
            self.pass = match self.pass {
                Pass::Blocks(stride @ 2..) => {
                    self.wanted = corners(self.grid.side, stride / 2);
                    Pass::Blocks(stride / 2)
                }
                Pass::Blocks(_) | Pass::SecondLook => {
                    for (column, look) in self.second_looks.iter_mut().enumerate() {
                        self.wanted.extend(look.next(&self.grid, column, runs));
                    }
                    if self.wanted.is_empty() { Pass::None } else { Pass::SecondLook }
                }
                Pass::Borders => {
                    for (index, _) in before {
                        self.wanted.extend(longer_run(self.finest(), index, runs));
                    }
                    Pass::BordersAgain
                }
                Pass::BordersAgain => Pass::None,
                Pass::None => match self.cut_borders() {
                    true => Pass::Borders,
                    false => return,
                },
            };
            if !self.wanted.is_empty() {
                return;
            }
        }
    }

    /// Divides the cells on borders into four, if the screen has enough pixels and the budget allows. Returns whether
    /// it did.
    fn cut_borders(&mut self) -> bool {
        let coarse = self.sharper.as_ref().unwrap_or(&self.grid);
        if coarse.side >= LONGEST_SIDE || self.pixels < 1.25 * coarse.side as f64 {
            return false;
        }
        let borders = coarse.borders();
        let spent = borders.iter().fold(self.spent, |sum, &index| sum + 4.0 * cost(&coarse.cells[index]));
        let allowed = BORDERS_STEPS.max(BORDERS_FACTOR * self.grid.cells.iter().map(cost).sum::<f64>());
        if borders.is_empty() || spent > allowed {
            return false;
        }
        self.wanted
            .extend(borders.into_iter().flat_map(|index| coarse.quarters(index)).map(|index| (index, 1.0)));
        (self.sharper, self.spent) = (Some(coarse.doubled()), spent);
        true
    }
}
