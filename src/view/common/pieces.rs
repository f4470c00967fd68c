//! The pieces of work that a page hands to its workers, and the answers that the workers send back.

use std::task::Poll;

use serde::{Deserialize, Serialize};

use super::map::Cell;
use crate::analysis::{Progress, RunUpdate};
use crate::linalg::{Column, Point};
use crate::scene::Job;

#[derive(Serialize, Deserialize)]
pub enum Piece {
    /// Continue the scene's own runs. The `Progress` says how much of each run the page already has.
    Runs(Progress),
    /// Compute some consecutive cells of a map's current pass, from position `first` in that pass. Each cell is given by
    /// its place in the unit square and by the factor that multiplies its iteration limit.
    Cells { first: usize, cells: Vec<(Point, f64)> },
    /// Find the principal directions of the scene's paths.
    PrincipalDirections,
}

/// The answer to the [`Piece`] of the same name.
#[derive(Serialize, Deserialize)]
pub enum Answer {
    /// `automatic_step` is the problem's default stepsize, which a large problem leaves to its worker to compute.
    Runs { automatic_step: Option<f64>, updates: Vec<RunUpdate> },
    /// A cell is `None` if the scene's settings are invalid there.
    Cells { first: usize, cells: Vec<Option<Cell>> },
    /// `paths` holds each run's iterates in the two `directions`, measured from the `centre`.
    PrincipalDirections {
        share: Option<f64>,
        centre: Column,
        directions: [Column; 2],
        paths: Vec<Vec<Point>>,
    },
}

/// A view's extra runs, if workers can compute them. The page's view hands out pieces, and a worker's view of the same
/// scene works on them, so an implementation only ever meets its own kind of [`Piece`] and [`Answer`].
pub trait Pieces {
    /// The next piece, of at most `size` runs, or `None` if the next piece depends on an answer that is still to come.
    fn hand_out(&mut self, size: usize) -> Option<Piece>;

    /// Does a short slice of the work on `piece`, and returns the answer once the piece is finished. For a problem with
    /// more than two variables, the caller finishes the scene's own `job` first.
    fn work_on(&mut self, piece: &Piece, job: &Job) -> Poll<Answer>;

    /// Takes an answer that `work_on` gave. Answers may come in any order.
    fn take_back(&mut self, answer: Answer, job: &Job);

    /// Forgets the pieces that were handed out and not answered, so that they are handed out again.
    fn recall(&mut self) {}
}
