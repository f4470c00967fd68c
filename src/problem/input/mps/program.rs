//! The linear constraints and bounds that an MPS file describes.

use crate::linalg::Sparse;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sense {
    AtMost,
    AtLeast,
    Equal,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Constraint {
    pub sense: Sense,
    pub right: f64,
    pub range: Option<f64>,
}

impl Constraint {
    /// The least and the greatest value that the row may take.
    pub fn bounds(&self) -> [f64; 2] {
        let reach = self.range.map_or(if self.sense == Sense::Equal { 0.0 } else { f64::INFINITY }, f64::abs);
        let downward = self.sense == Sense::AtMost || (self.sense == Sense::Equal && self.range < Some(0.0));
        if downward { [self.right - reach, self.right] } else { [self.right, self.right + reach] }
            .map(infinite_if_huge)
    }
}

#[derive(Debug, PartialEq)]
pub struct Program {
    pub matrix: Sparse,
    pub constraints: Vec<Constraint>,
    /// Each column's lower and upper bound.
    pub bounds: Vec<[f64; 2]>,
}

/// Solvers write a huge number to mean that there is no bound.
pub fn infinite_if_huge(bound: f64) -> f64 {
    if bound.abs() >= 1e20 { f64::INFINITY.copysign(bound) } else { bound }
}
