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
    pub doubt: f64,
}

/// Enough to see Newton's method close in on a root of high multiplicity.
const MOST_NEWTON_STEPS: usize = 60;

/// Newton's step −∇F⁻¹F; the shortest least-squares step where ∇F is singular.
pub fn newton_step(jacobian: &Square2, f: &Point) -> Point {
    if let Some(inverse) = jacobian.inverse() {
        return inverse.times(f).scaled(-1.0);
    }
    // The pseudo-inverse of a matrix of rank one is its transpose over the square of its norm.
    let norm = [jacobian.0[0].norm(), jacobian.0[1].norm()].norm();
    if norm == 0.0 { [0.0; 2] } else { jacobian.transposed_times(&f.scaled(-1.0 / norm)).scaled(1.0 / norm) }
}

/// Takes Newton's steps from `point` for as long as they lower ‖F‖.
pub fn polish(field: &dyn Field<Point>, mut point: Point) -> Root {
    let mut f = field.field(&point);
    let mut doubt = 0.0;
    for _ in 0..MOST_NEWTON_STEPS {
        let step = newton_step(&field.jacobian(&point), &f);
        let next = point.plus(1.0, &step);
        let next_f = field.field(&next);
        doubt = step.norm();
        if doubt <= 1e-14 * (1.0 + point.norm()) || !next_f.is_finite() || next_f.norm() >= f.norm() {
            break;
        }
        (point, f) = (next, next_f);
    }
    Root { point, doubt }
}

impl PointKind {
    /// A sign counts only if it holds all round the root, as far out as the root's place is in doubt.
    pub(crate) fn at(field: &dyn Field<Point>, root: &Root) -> Self {
        let reach = (20.0 * root.doubt).clamp(1e-9, 1e-2) * (1.0 + root.point.norm());
        let measures = |offset: Point| {
            let Square2([[xx, xy], [_, minus_yy]]) = field.jacobian(&root.point.plus(reach, &offset));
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
