//! Distributes a scene's work to workers, each of which has a copy of the scene.
//!
//! The page hands out pieces and takes back answers, both encoded as bytes. Each carries a generation number, which
//! changes whenever outstanding work becomes obsolete. Results do not depend on which thread does the work.

use std::sync::atomic::{AtomicU32, Ordering};
use std::task::Poll;

use crate::analysis::RunUpdate;
use crate::problem::Model;
use crate::scene::{Job, Plan, Scene, Work};
use crate::view::common::{Answer, Piece, View};
use crate::wire;

/// The record of which work has been given to workers.
pub struct Delegation {
    /// Whether workers may be used.
    pub has_workers: bool,
    /// Whether the problem is so large that the scene's own runs are left entirely to a worker.
    pub delegates_own_runs: bool,
    /// The current generation. Answers from any other are ignored.
    generation: u32,
    /// The number of pieces that have been handed out and not answered.
    pieces_out: usize,
}

/// Generations are unique across all scenes, so that one scene never accepts another's answer.
fn new_generation() -> u32 {
    static LAST: AtomicU32 = AtomicU32::new(0);
    LAST.fetch_add(1, Ordering::Relaxed)
}

impl Delegation {
    pub fn new(has_workers: bool, model: &Model) -> Self {
        Self {
            has_workers,
            delegates_own_runs: has_workers && model.is_large(),
            generation: new_generation(),
            pieces_out: 0,
        }
    }
}

/// The page's side of the exchange.
pub struct Workers<'a> {
    pub(super) delegation: &'a mut Delegation,
    pub(super) scene: &'a Scene,
    pub(super) job: &'a mut Job,
    pub(super) view: &'a mut dyn View,
}

impl Workers<'_> {
    pub fn generation(&self) -> u32 {
        self.delegation.generation
    }

    /// The number of workers that could be kept busy. A problem that is not in the plane gets only one, since each
    /// worker would have to repeat the scene's own runs.
    pub fn wanted(&mut self) -> usize {
        if !self.job.is_done() {
            usize::from(self.delegation.delegates_own_runs)
        } else if !self.delegation.has_workers || self.view.is_done() || self.view.pieces().is_none() {
            0
        } else if self.job.plan.model.plane().is_some() {
            usize::MAX
        } else {
            1
        }
    }

    /// See [`Work::awaits_workers`].
    pub fn are_awaited(&mut self) -> bool {
        match self.job.is_done() {
            true => {
                self.delegation.pieces_out > 0 || (self.delegation.delegates_own_runs && self.wanted() > 0)
            }
            false => self.have_own_runs(),
        }
    }

    pub(super) fn have_own_runs(&self) -> bool {
        self.delegation.delegates_own_runs && !self.job.is_done()
    }

    /// The next piece, encoded. A piece of a map has at most `size` runs.
    pub fn hand_out(&mut self, size: usize) -> Option<Vec<u8>> {
        let piece = match (self.wanted(), self.delegation.pieces_out) {
            // A single worker gets one piece at a time, because each answer extends the runs from where its piece
            // began.
            (0, _) | (1, 1..) => return None,
            _ if !self.job.is_done() => Piece::Runs(self.job.progress()),
            _ => self.view.pieces()?.hand_out(size)?,
        };
        self.delegation.pieces_out += 1;
        Some(wire::encode(&(self.generation(), piece)))
    }

    pub fn take_back(&mut self, answer: &[u8]) {
        let (generation, answer): (u32, Answer) = wire::decode(answer);
        if generation != self.generation() {
            return;
        }
        self.delegation.pieces_out -= 1;
        if let Answer::Runs { automatic_step, updates } = answer {
            if let Some(step) = automatic_step.filter(|_| self.job.plan.awaits_step) {
                self.job.plan.model.set_usual_step(step);
                self.job.plan = self.whole_plan();
            }
            self.job.apply(updates);
            if self.job.is_done() {
                // The view may have changed in the meantime. A new generation makes the page resend the scene.
                self.recall();
            }
        } else if let Some(pieces) = self.view.pieces() {
            pieces.take_back(answer, self.job);
        }
    }

    /// Does all further work on this thread.
    pub fn give_up(&mut self) {
        self.take_over();
        self.delegation.has_workers = false;
    }

    /// Moves the current work to this thread. A large problem's unfinished runs start again.
    pub(super) fn take_over(&mut self) {
        if std::mem::take(&mut self.delegation.delegates_own_runs) && !self.job.is_done() {
            self.job.change_to(self.whole_plan());
        }
        self.recall();
    }

    /// Abandons the pieces that have not been answered, and begins a new generation.
    pub fn recall(&mut self) {
        self.delegation.generation = new_generation();
        if std::mem::take(&mut self.delegation.pieces_out) > 0 {
            self.view.pieces().into_iter().for_each(|pieces| pieces.recall());
        }
    }

    fn whole_plan(&self) -> Plan {
        let whole =
            Plan::new(self.scene, self.job.plan.model.clone()).expect("no stepsize makes a plan wrong");
        Plan { series: self.job.plan.series, ..whole }
    }
}

/// A worker's side of the exchange: the work on one piece.
pub struct PieceWork<'a> {
    job: &'a mut Job,
    view: &'a mut dyn View,
    generation: u32,
    piece: Piece,
    answer: Option<Answer>,
}

impl<'a> PieceWork<'a> {
    pub(super) fn new(job: &'a mut Job, view: &'a mut dyn View, piece: &[u8]) -> Self {
        let (generation, piece) = wire::decode(piece);
        if let Piece::Runs(known) = &piece {
            job.postpone(|run| known[run].is_none());
        }
        Self { job, view, generation, piece, answer: None }
    }

    /// The encoded answer. The scene's own runs report what they have done so far; any other piece is finished first.
    pub fn answer(mut self) -> Vec<u8> {
        let answer = if let Piece::Runs(known) = &self.piece {
            let automatic_step = self.job.plan.model.usual_step_if_known();
            Answer::Runs { automatic_step, updates: RunUpdate::since(known, &self.job.runs) }
        } else {
            self.finish();
            self.answer.expect("a finished piece has its answer")
        };
        wire::encode(&(self.generation, answer))
    }
}

impl Work for PieceWork<'_> {
    fn advance(&mut self) {
        let Self { job, view, .. } = self;
        if matches!(self.piece, Piece::Runs(_)) || (job.plan.model.plane().is_none() && !job.is_done()) {
            return job.advance();
        }
        if view.seeks_roots() {
            return view.advance(job);
        }
        let pieces = view.pieces().expect("the page has the same view");
        if let Poll::Ready(answer) = pieces.work_on(&self.piece, job) {
            self.answer = Some(answer);
        }
    }

    fn is_done(&self) -> bool {
        if matches!(self.piece, Piece::Runs(_)) { self.job.is_done() } else { self.answer.is_some() }
    }
}
