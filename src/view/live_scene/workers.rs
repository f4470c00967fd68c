//! How a scene's work goes to workers, each of which has a copy of the scene.
//!
//! The page hands out pieces and takes back answers. Both are numbers, and begin with the generation that they belong
//! to and with what they are of: the scene's own runs, or its view's. Results do not depend on who does the work.

use std::sync::atomic::{AtomicU32, Ordering};
use std::task::Poll;

use crate::analysis::wire::{self, NONE, Numbers, Reader};
use crate::problem::Model;
use crate::scene::{Job, Plan, Scene, Work};
use crate::view::common::View;

const OWN_RUNS: f64 = 0.0;
const VIEWS_RUNS: f64 = 1.0;

/// Which of a scene's work is with workers.
pub struct Delegation {
    /// Whether there may be workers.
    pub has_workers: bool,
    /// Whether the problem is so large that this thread does not even begin its runs.
    pub delegates_own_runs: bool,
    /// Answers to the pieces of an earlier generation are of no use.
    generation: u32,
    /// How many pieces have not been answered.
    pieces_out: usize,
}

/// Generations are unique across all scenes, so one scene never takes another's answer.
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

/// The page's side.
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

    /// How many workers could be kept busy. Outside the plane a view gets one, since each would have to repeat
    /// the scene's own runs.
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

    /// The next piece, of at most `size` runs of a map.
    pub fn hand_out(&mut self, size: usize) -> Option<Numbers> {
        let (of, content) = match (self.wanted(), self.delegation.pieces_out) {
            // A lone worker has one piece at a time, since each answer must find the runs as its piece left them.
            (0, _) | (1, 1..) => return None,
            _ if !self.job.is_done() => (OWN_RUNS, wire::progress(&self.job.runs)),
            _ => (VIEWS_RUNS, self.view.pieces()?.hand_out(size)?),
        };
        self.delegation.pieces_out += 1;
        Some([&[f64::from(self.generation()), of], &content[..]].concat())
    }

    pub fn take_back(&mut self, answer: &[f64]) {
        let mut reader = Reader(answer);
        if reader.number() != f64::from(self.generation()) {
            return;
        }
        self.delegation.pieces_out -= 1;
        if reader.number() == OWN_RUNS {
            if let Some(step) = reader.optional().filter(|_| self.job.plan.awaits_step) {
                self.job.plan.model.set_usual_step(step);
                self.job.plan = self.whole_plan();
            }
            self.job.take_report(&mut reader);
            if self.job.is_done() {
                // The view may have changed meanwhile, so the worker must be sent the scene again.
                self.recall();
            }
        } else if let Some(pieces) = self.view.pieces() {
            pieces.take_back(reader.0, self.job);
        }
    }

    /// Does all further work on this thread.
    pub fn give_up(&mut self) {
        self.take_over();
        self.delegation.has_workers = false;
    }

    /// Moves the work to this thread. A large problem's unfinished runs begin again.
    pub(super) fn take_over(&mut self) {
        if std::mem::take(&mut self.delegation.delegates_own_runs) && !self.job.is_done() {
            self.job.change_to(self.whole_plan());
        }
        self.recall();
    }

    /// Gives up on the pieces that are out, and begins a new generation.
    pub fn recall(&mut self) {
        self.delegation.generation = new_generation();
        if std::mem::take(&mut self.delegation.pieces_out) > 0 {
            self.view.pieces().into_iter().for_each(|pieces| pieces.recall());
        }
    }

    fn whole_plan(&self) -> Plan {
        Plan::new(self.scene, self.job.plan.model.clone()).expect("no stepsize makes a plan wrong")
    }
}

/// A worker's side: one piece, and the work on it.
pub struct PieceWork<'a> {
    job: &'a mut Job,
    view: &'a mut dyn View,
    piece: &'a [f64],
    answer: Option<Numbers>,
}

impl<'a> PieceWork<'a> {
    pub(super) fn new(job: &'a mut Job, view: &'a mut dyn View, piece: &'a [f64]) -> Self {
        if piece[1] == OWN_RUNS {
            job.put_off(&|run| piece[2 + run] == NONE);
        }
        Self { job, view, piece, answer: None }
    }

    /// The answer. For the scene's own runs that is what they have done so far, and any other piece is finished first.
    pub fn answer(mut self) -> Numbers {
        let mut answer = self.piece[..2].to_vec();
        if self.piece[1] == OWN_RUNS {
            let Job { plan, runs, .. } = &self.job;
            answer.push(plan.model.usual_step_if_known().unwrap_or(NONE));
            wire::write_runs(&mut answer, runs, &self.piece[2..]);
        } else {
            self.finish();
            answer.append(&mut self.answer.unwrap_or_default());
        }
        answer
    }
}

impl Work for PieceWork<'_> {
    fn advance(&mut self) {
        let Self { job, view, .. } = self;
        if self.piece[1] == OWN_RUNS || (job.plan.model.plane().is_none() && !job.is_done()) {
            return job.advance();
        }
        if view.seeks_roots() {
            return view.advance(job);
        }
        let pieces = view.pieces().expect("the page has the same view");
        if let Poll::Ready(answer) = pieces.work_on(&self.piece[2..], job) {
            self.answer = Some(answer);
        }
    }

    fn is_done(&self) -> bool {
        if self.piece[1] == OWN_RUNS { self.job.is_done() } else { self.answer.is_some() }
    }
}
