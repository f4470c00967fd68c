//! A map's runs, which are made in pieces, on this thread or on others.
//!
//! A piece is its position in the pass, and then each run's two fractions and its factor. Its answer is that position,
//! and then each run's outcome, with its iterations, its steps and its named point if it has an outcome.

use std::task::Poll;

use super::cell_runs::CellRuns;
use super::grid::Cell;
use super::passes::Passes;
use crate::analysis::wire::{self, NONE, Numbers, Reader};
use crate::analysis::{Driver, Outcome, Run, Stationary, Verdict};
use crate::linalg::{Point, Vector};
use crate::scene::Job;
use crate::view::common::view::Pieces;

/// Stationary points that get a name and a colour of their own.
pub const MOST_NAMED: usize = 10;

pub struct Map {
    pub passes: Passes,
    runs: Box<dyn CellRuns>,
    /// The points that converged runs are told apart by.
    pub points: Vec<Stationary>,
    /// How near to one of those a run must end to count as having reached it.
    reach: f64,
    /// How many runs of the pass have been handed out, and how many of those have come back.
    handed_out: usize,
    taken_back: usize,
    /// Counts changes of the cells.
    pub revision: u32,
    /// The piece that [`Map::advance`] works on.
    own_piece: Option<Numbers>,
    progress: Progress,
}

/// How far a piece has got.
#[derive(Default)]
struct Progress {
    runs_made: usize,
    running: Option<(Box<dyn Driver>, Run)>,
    answer: Numbers,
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

    /// Gives each of at most [`MOST_NAMED`] `points` a letter and a colour, for the runs that end within `reach` of it.
    pub fn name_points(&mut self, points: Vec<Stationary>, reach: f64) {
        (self.points, self.reach) = (points, reach);
    }

    /// The named point that `z` counts as having reached.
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

    /// Takes one run a bounded number of iterations further, on this thread.
    pub fn advance(&mut self, job: &Job) {
        let Some(piece) = self.own_piece.take().or_else(|| self.hand_out(1)) else { return };
        match self.work_on(&piece, job) {
            Poll::Ready(answer) => self.take_back(&answer, job),
            Poll::Pending => self.own_piece = Some(piece),
        }
    }

    fn write(&mut self, run: &Run) {
        wire::write_outcome(
            &mut self.progress.answer,
            run.outcome.map(|own| Outcome { message: None, ..own }),
        );
        if let Some(Cell { verdict, iterations, steps, .. }) = Cell::of(run) {
            let point =
                self.point_near(&Point::from_slice(&run.point)).filter(|_| verdict == Verdict::Converged);
            let point = point.map_or(NONE, |index| index as f64);
            self.progress.answer.extend_from_slice(&[iterations as f64, steps as f64, point]);
        }
    }
}

impl Pieces for Map {
    fn hand_out(&mut self, size: usize) -> Option<Numbers> {
        if self.own_piece.is_some() {
            self.progress = Progress::default();
            return self.own_piece.take();
        }
        // Pieces shrink towards the end of a pass, so that no worker waits long for another.
        let left = &self.passes.wanted[self.handed_out..];
        let mut piece = vec![self.handed_out as f64];
        for &(index, factor) in left.get(..size.min(left.len() / 8).max(1))? {
            let [across, up] = self.passes.finest().fractions(index);
            piece.extend_from_slice(&[across, up, factor]);
            self.handed_out += 1;
        }
        Some(piece)
    }

    fn work_on(&mut self, piece: &[f64], _: &Job) -> Poll<Numbers> {
        let runs = piece[1..].as_chunks().0;
        let [across, up, factor] = runs[self.progress.runs_made];
        let mut running = self.progress.running.take();
        running = running.or_else(|| Some((self.runs.start([across, up], factor)?, Run::default())));
        if let Some((driver, run)) = &mut running {
            driver.advance_slice(run);
            if run.outcome.is_none() {
                self.progress.running = running;
                return Poll::Pending;
            }
        }
        if self.progress.runs_made == 0 {
            self.progress.answer.push(piece[0]);
        }
        self.write(&running.map(|(_, run)| run).unwrap_or_default());
        self.progress.runs_made += 1;
        match self.progress.runs_made == runs.len() {
            true => Poll::Ready(std::mem::take(&mut self.progress).answer),
            false => Poll::Pending,
        }
    }

    fn take_back(&mut self, answer: &[f64], _: &Job) {
        let mut reader = Reader(answer);
        let mut position = reader.count();
        while !reader.0.is_empty() {
            let cell = reader.outcome().map(|outcome| {
                let cell = Cell::new(outcome, reader.count(), reader.count());
                Cell { point: reader.optional().map(|index| index as u8), ..cell }
            });
            self.passes.put(position, cell);
            (position, self.taken_back) = (position + 1, self.taken_back + 1);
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
