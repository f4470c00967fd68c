//! Computes a map's runs in pieces, on this thread or in workers.

use std::task::Poll;

use super::cell_runs::CellRuns;
use super::grid::Cell;
use super::passes::Passes;
use crate::analysis::{Driver, Run, Stationary, Verdict};
use crate::linalg::{Point, Vector};
use crate::scene::Job;
use crate::view::common::{Answer, Piece, Pieces};

/// The most stationary points that get a letter and a colour of their own.
pub const MOST_NAMED: usize = 10;

pub struct Map {
    pub passes: Passes,
    runs: Box<dyn CellRuns>,
    /// The named stationary points. A converged run is coloured by which of them it reached.
    pub points: Vec<Stationary>,
    /// The distance within which a run counts as having reached a named point.
    reach: f64,
    /// The numbers of runs in the current pass that have been handed out, and that have been answered.
    handed_out: usize,
    taken_back: usize,
    /// A number that increases whenever the cells change.
    pub revision: u32,
    /// The piece that [`Map::advance`] is computing on this thread.
    own_piece: Option<Piece>,
    progress: Progress,
}

/// The state of the piece that is being computed.
#[derive(Default)]
struct Progress {
    running: Option<(Box<dyn Driver>, Run)>,
    finished: Vec<Option<Cell>>,
}

impl Map {
    pub fn new(side: usize, runs: Box<dyn CellRuns>) -> Self {
        Self {
            passes: Passes::new(side),
            runs,
            points: Vec::new(),
            reach: 0.0,
            handed_out: 0,
            taken_back: 0,
            revision: 0,
            own_piece: None,
            progress: Progress::default(),
        }
    }

    /// Names up to [`MOST_NAMED`] `points`. Runs that converge within `reach` of a point get its letter and colour.
    pub fn name_points(&mut self, points: Vec<Stationary>, reach: f64) {
        (self.points, self.reach) = (points, reach);
    }

    /// The index of the nearest named point that is within reach of `z`.
    fn point_near(&self, z: &Point) -> Option<usize> {
        let distance = |index: &usize| self.points[*index].point.distance(z);
        (0..self.points.len())
            .filter(|index| distance(index) < self.reach)
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    pub fn is_done(&self) -> bool {
        self.passes.wanted.is_empty()
    }

    /// See [`View::fit_screen`](crate::view::common::View::fit_screen).
    pub fn fit_screen(&mut self, pixels: f64) {
        let has_grown = pixels > std::mem::replace(&mut self.passes.pixels, pixels);
        if has_grown && self.is_done() {
            self.passes.next(&mut *self.runs);
        }
    }

    /// Advances one run by a bounded number of iterations, on this thread.
    pub fn advance(&mut self, job: &Job) {
        let Some(piece) = self.own_piece.take().or_else(|| self.hand_out(1)) else { return };
        match self.work_on(&piece, job) {
            Poll::Ready(answer) => self.take_back(answer, job),
            Poll::Pending => self.own_piece = Some(piece),
        }
    }

    /// The cell of a finished run, with the named point that the run reached.
    fn cell_of(&self, run: &Run) -> Option<Cell> {
        let cell = Cell::of(run)?;
        let point =
            self.point_near(&Point::from_slice(&run.point)).filter(|_| cell.verdict == Verdict::Converged);
        Some(Cell { point: point.map(|index| index as u8), ..cell })
    }
}

impl Pieces for Map {
    fn hand_out(&mut self, size: usize) -> Option<Piece> {
        if self.own_piece.is_some() {
            self.progress = Progress::default();
            return self.own_piece.take();
        }
        // Pieces shrink towards the end of a pass, so that no worker waits long for another.
        let left = &self.passes.wanted[self.handed_out..];
        let wanted = left.get(..size.min(left.len() / 8).max(1))?;
        let cells =
            wanted.iter().map(|&(index, factor)| (self.passes.finest().fractions(index), factor)).collect();
        let first = self.handed_out;
        self.handed_out += wanted.len();
        Some(Piece::Cells { first, cells })
    }

    fn work_on(&mut self, piece: &Piece, _: &Job) -> Poll<Answer> {
        let Piece::Cells { first, cells } = piece else { unreachable!("a map hands out only cells") };
        let (place, factor) = cells[self.progress.finished.len()];
        let mut running = self.progress.running.take();
        running = running.or_else(|| Some((self.runs.start(place, factor)?, Run::default())));
        if let Some((driver, run)) = &mut running {
            driver.advance_slice(run);
            if run.outcome.is_none() {
                self.progress.running = running;
                return Poll::Pending;
            }
        }
        let cell = running.and_then(|(_, run)| self.cell_of(&run));
        self.progress.finished.push(cell);
        if self.progress.finished.len() < cells.len() {
            return Poll::Pending;
        }
        Poll::Ready(Answer::Cells { first: *first, cells: std::mem::take(&mut self.progress.finished) })
    }

    fn take_back(&mut self, answer: Answer, _: &Job) {
        let Answer::Cells { first, cells } = answer else { unreachable!("a map hands out only cells") };
        self.taken_back += cells.len();
        for (position, cell) in (first..).zip(cells) {
            self.passes.put(position, cell);
        }
        self.revision += 1;
        if self.taken_back == self.passes.wanted.len() {
            self.passes.next(&mut *self.runs);
            self.recall();
        }
    }

    fn recall(&mut self) {
        (self.handed_out, self.taken_back, self.own_piece) = (0, 0, None);
        self.progress = Progress::default();
    }
}
