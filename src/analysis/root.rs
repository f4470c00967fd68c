//! What is near a point of the plane where ‖F‖ is small: the root, and its kind.

use serde::Serialize;

use crate::linalg::{Point, Square, Square2, Vector};
use crate::problem::Field;

/// What the second derivatives of L say about a stationary point in the plane.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum PointKind {
    /// A local Nash equilibrium: Lxx > 0 and Lyy < 0.
    Nash,
    /// A local minimax point that is not a Nash equilibrium: Lyy < 0 and Lxx − Lxy²/Lyy > 0.
    Minimax,
    /// No local minimax point.
    Other,
    /// Second derivatives cannot tell.
    Degenerate,
}

/// A root, as well as Newton's method can place it.
pub struct Root {
    pub point: Point,
    /// How far the true root may be from there.
    pub uncertainty: f64,
    /// Whether there is no root after all: ‖F‖ fell with every step, and yet the steps did not shrink.
    recedes: bool,
}

/// Enough to see Newton's method close in on a root of high multiplicity.
const MOST_NEWTON_STEPS: usize = 60;

/// Newton's step −∇F⁻¹F; the shortest least-squares step where ∇F is singular.
pub fn newton_step(jacobian: &Square2, f: &Point) -> Point {
    jacobian.least_squares(1, f).scaled(-1.0)
}

/// Takes Newton's steps from `point` for as long as they lower ‖F‖.
pub fn polish(field: &dyn Field<Point>, mut point: Point) -> Root {
    let mut f = field.field(&point);
    let (mut uncertainty, mut first_step) = (0.0, None);
    for _ in 0..MOST_NEWTON_STEPS {
        let step = newton_step(&field.jacobian(&point), &f);
        let next = point.add_scaled(1.0, &step);
        let next_f = field.field(&next);
        uncertainty = step.norm();
        first_step.get_or_insert(uncertainty);
        if uncertainty <= 1e-14 * (1.0 + point.norm()) || !next_f.is_finite() || next_f.norm() >= f.norm() {
            return Root { point, uncertainty, recedes: false };
        }
        (point, f) = (next, next_f);
    }
    Root { point, uncertainty, recedes: Some(20.0 * uncertainty) > first_step }
}

impl Root {
    /// Whether F is small here only because it fades: towards infinity, or to nothing in floating point.
    pub fn is_false_root(&self, field: &dyn Field<Point>) -> bool {
        let vanishes = |z: &Point| field.field(z).norm() < 1e-290;
        // F may have underflowed on a whole patch beyond this point, although it is not zero nearer the origin.
        let beyond =
            |turn: f64| self.point.scaled(1.05).add_scaled(0.01 * turn, &[-self.point[1], self.point[0]]);
        let is_flat = self.point.norm() > 1.0 && [-1.0, 1.0].iter().all(|&turn| vanishes(&beyond(turn)));
        let is_nonzero_inside = || {
            [0.0, 1e-3, 0.1, 0.5]
                .iter()
                .any(|&fraction| !vanishes(&self.point.scaled(fraction).add_scaled(1.0, &[0.3, 0.7])))
        };
        // One entry of F may have underflowed far out along its own axis, while the other entry has a true root.
        let is_level = |axis: usize| {
            let moved =
                |scale: f64| Point::tabulate(2, |i| self.point[i] * if i == axis { scale } else { 1.0 });
            let entry = |scale: f64| field.field(&moved(scale))[axis].abs();
            self.point[axis].abs() > 10.0
                && entry(1.05) < 1e-290
                && entry(2.0) < 1e-290
                && entry(1.0 / self.point[axis].abs()) > 1e-100
        };
        self.recedes || (is_flat && is_nonzero_inside()) || is_level(0) || is_level(1)
    }
}

impl PointKind {
    /// A sign counts only if it holds all round the root, as far out as its position is uncertain.
    pub(crate) fn at(field: &dyn Field<Point>, root: &Root) -> Self {
        let reach = (20.0 * root.uncertainty).clamp(1e-9, 1e-2) * (1.0 + root.point.norm());
        let measures = |offset: Point| {
            let Square2([[xx, xy], [_, minus_yy]]) = field.jacobian(&root.point.add_scaled(reach, &offset));
            // The last has the sign of the Schur complement where Lyy < 0.
            [xx, minus_yy, xx * minus_yy + xy * xy, 1e-14 * xy * xy]
        };
        let here = measures([0.0, 0.0]);
        let around = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].map(measures);
        let sign = |i: usize, rounding: f64| {
            let sure = around.iter().all(|near| (near[i] - here[i]).abs() + rounding < here[i].abs());
            if sure { here[i].signum() as i8 } else { 0 }
        };
        match (sign(0, 0.0), sign(1, 0.0), sign(2, here[3])) {
            (1, 1, _) => Self::Nash,
            (_, 1, 1) => Self::Minimax,
            (_, 1, -1) | (_, -1, _) => Self::Other,
            _ => Self::Degenerate,
        }
    }

    /// Its name in a result.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nash => "nash",
            Self::Minimax => "minimax",
            Self::Other => "other",
            Self::Degenerate => "degenerate",
        }
    }

    /// Its name on the page.
    pub(crate) fn label(self) -> &'static str {
        match self {
            Self::Nash => "Nash point",
            Self::Minimax => "minimax point",
            Self::Other => "non-minimax point",
            Self::Degenerate => "degenerate point",
        }
    }
}
