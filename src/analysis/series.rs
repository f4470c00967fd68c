//! What the convergence plot can chart beyond ‖F‖ at each iterate: other quantities, the running average, and the work.

use std::ops::Range;

use serde::{Deserialize, Serialize};

use super::Rate;
use crate::linalg::{Column, Point};
use crate::problem::Model;

/// The most coordinates of each player that are charted.
const MOST_COORDINATES: usize = 8;

/// What is measured at a point.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Quantity {
    /// ‖F‖.
    Residual,
    /// The distance to the series' [`Target`].
    Distance,
    /// L.
    Value,
    Coordinates,
}

impl Quantity {
    /// Whether the quantity is zero at a root, so that it has a logarithmic axis and a rate of convergence.
    pub fn is_error(self) -> bool {
        matches!(self, Self::Residual | Self::Distance)
    }

    /// The indices in z of the minimiser's and of the maximiser's coordinates that are charted.
    pub fn charted_coordinates(model: &Model) -> [Range<usize>; 2] {
        [0..model.n.min(MOST_COORDINATES), model.n..model.n + model.m.min(MOST_COORDINATES)]
    }

    /// How many numbers the quantity has at one point.
    pub fn columns(self, model: &Model) -> usize {
        match self {
            Self::Coordinates => Self::charted_coordinates(model).iter().map(Range::len).sum(),
            _ => 1,
        }
    }
}

/// The points at which the quantity is measured.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Iterates {
    Last,
    /// The mean of the start and all the iterates so far.
    Average,
    Both,
}

impl Iterates {
    pub fn has_last(self) -> bool {
        self != Self::Average
    }

    pub fn has_average(self) -> bool {
        self != Self::Last
    }
}

/// What to measure along each run.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub struct SeriesRequest {
    pub quantity: Quantity,
    pub iterates: Iterates,
    /// Whether to find the factor that the stability analysis predicts at the run's [`Target`].
    pub predicts: bool,
    /// In the plane, a point whose nearest root is to be the [`Target`] of every distance.
    pub near: Option<Point>,
}

impl SeriesRequest {
    pub fn needs_target(&self) -> bool {
        self.quantity == Quantity::Distance || self.predicts
    }

    /// How many numbers a series on `model` keeps for each iteration.
    pub fn numbers_per_iteration(&self, model: &Model) -> usize {
        2 + self.quantity.columns(model) * if self.iterates == Iterates::Both { 2 } else { 1 }
    }
}

/// The root to which a run's distance is measured, and at which its factor is predicted.
#[derive(Clone, Serialize, Deserialize)]
pub struct Target {
    pub point: Column,
    pub kind: TargetKind,
    /// Whether F is known to have other roots too.
    pub has_others: bool,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum TargetKind {
    /// An isolated root, at which F is smooth and ∇F is regular.
    Regular,
    /// The point stands for the whole subspace of a quadratic's roots, and distances are measured to that subspace.
    Subspace,
    /// A multiple root, a kink or a point on a curve of roots, which can be located only approximately.
    Singular,
    /// The solution that a large problem was built around. Nothing more is known about it.
    Given,
}

/// The measurements along one run. Each list has an entry for the start and one for each iteration. While the average
/// is measured, the iterations may go on beyond those of the run.
#[derive(Clone, Serialize, Deserialize)]
pub struct Series {
    pub request: SeriesRequest,
    pub evaluations: Vec<usize>,
    pub work: Vec<usize>,
    /// The quantity at the last iterate, as one list or, for the coordinates, as one list for each. There is no list if
    /// it was not requested, or if a distance has no target.
    pub last: Vec<Vec<f64>>,
    /// Likewise, at the running average.
    pub average: Vec<Vec<f64>>,
    pub target: Option<Target>,
    /// The predicted factor, if it was requested and the method has one.
    pub factor: Option<f64>,
    /// The measured rates of the last iterate and of the average.
    pub rates: [Option<Rate>; 2],
}

impl Series {
    pub fn iterations(&self) -> usize {
        self.work.len() - 1
    }
}
