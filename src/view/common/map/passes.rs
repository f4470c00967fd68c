//! Which of a map's runs are made, and in what order. Those of one pass do not depend on each other.
//!
//! The grid is filled coarse to fine, and each run stands for its whole block until a finer one replaces it. Undecided
//! cells then get a second look. Last, on a screen, the cells along borders are cut in four, again and again.

use super::cell_runs::{CellRuns, Wanted};
use super::grid::{Cell, Grid};
use super::second_look::{SecondLook, longer_run};

/// Blocks along each side in the first pass.
const FIRST_PASS: usize = 8;
/// The most cells along a side.
pub const LONGEST_SIDE: usize = 1024;
/// Borders may take so many times the grid's steps, or so many steps if that is more.
const BORDERS_FACTOR: f64 = 2.0;
const BORDERS_STEPS: f64 = 3e7;
/// What it costs to begin and to judge a run, in steps.
const OVERHEAD: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Pass {
    /// Of blocks with this side.
    Blocks(usize),
    SecondLook,
    Borders,
    /// Longer runs for the border cells that are still undecided.
    BordersAgain,
    None,
}

pub struct Passes {
    /// What the map's shares, its letters and its exports are made from.
    pub grid: Grid,
    /// The same with finer borders.
    sharper: Option<Grid>,
    pass: Pass,
    /// The runs of the pass under way.
    pub wanted: Vec<Wanted>,
    second_looks: Vec<SecondLook>,
    /// The device pixels along the map's side.
    pub pixels: f64,
    /// The steps that borders have been reckoned to take so far.
    spent: f64,
}

/// The corner of each block with this side, but for those that a coarser pass has run.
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

    /// The finest grid there is, which the pass under way fills.
    pub fn finest(&self) -> &Grid {
        self.sharper.as_ref().unwrap_or(&self.grid)
    }

    /// Whether every cell of [`Passes::grid`] is final.
    pub fn is_whole(&self) -> bool {
        !matches!(self.pass, Pass::Blocks(_) | Pass::SecondLook)
    }

    /// Takes the result of the run at this `position` in the pass.
    pub fn put(&mut self, position: usize, cell: Option<Cell>) {
        let (grid, index) = (self.sharper.as_mut().unwrap_or(&mut self.grid), self.wanted[position].0);
        let stride = if let Pass::Blocks(stride) = self.pass { stride } else { 1 };
        (0..stride).for_each(|row| grid.cells[index + row * grid.side..][..stride].fill(cell));
    }

    /// Goes on to the next pass that wants any run, if there is one.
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

    /// Cuts the cells along borders in four, if the screen can show that and it does not cost too much.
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
        for index in borders {
            coarse.quarters(index).into_iter().for_each(|quarter| self.wanted.push((quarter, 1.0)));
        }
        (self.sharper, self.spent) = (Some(coarse.doubled()), spent);
        true
    }
}
