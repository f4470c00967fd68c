//! J-symm-auto's H. It starts from I/σ, and takes either the paper's update or an update of rank one.
//!
//! The paper's update changes B as little as possible, but spoils the secant conditions of earlier steps, so it is slow
//! where ∇F is badly conditioned. In the notation of `j_symmetric_update.rs`, the symmetric rank-one update
//!
//! ```text
//! S⁺ = S + eeᵀ/sᵀe,   and so   G⁺ = G − GeeᵀG/(sᵀe + eᵀGe)
//! ```
//!
//! also keeps B J-symmetric and meets the secant condition, and on a linear problem it keeps the earlier ones too. It
//! is unbounded where e is orthogonal to s, so the paper's update is used there instead.

use super::{InverseUpdate, JSymmetricInverse, LOST_IN_ROUNDING, Secant};
use crate::linalg::{RankTwo, Symmetric, Vector};
use crate::method::Setup;

/// The least cosine between e and s for an update of rank one.
const LEAST_ALIGNMENT: f64 = 1e-8;

#[derive(Clone)]
pub struct AutoInverse<V: Vector> {
    /// 1/σ, where σ is the slope of F that H started from.
    scale: f64,
    /// The estimate for the scaled field F/σ. Its slope is about 1, so the units of F cannot cause an overflow.
    inner: JSymmetricInverse<V>,
    pub prefers_rank_one: bool,
}

impl<V: Vector> AutoInverse<V> {
    /// H = `scale`·I.
    pub fn new(setup: &Setup, scale: f64) -> Self {
        Self { scale, inner: JSymmetricInverse::new(setup), prefers_rank_one: false }
    }

    /// As [`InverseUpdate::update`], for the inner H.
    fn update_by_rank_one(&mut self, secant: &Secant<V>) -> Option<V> {
        let (step, error) = (secant.direction.scaled(secant.length), secant.error(self.inner.n));
        let along = step.dot(&error);
        if along.abs() <= LEAST_ALIGNMENT * step.norm() * error.norm() {
            return None;
        }
        let h_after = self.inner.times(secant.after);
        let g_error = h_after.add_scaled(1.0 - secant.length, secant.direction);
        let denominator = along + error.dot(&g_error);
        let is_regular = denominator.abs() > LOST_IN_ROUNDING * along.abs() && denominator.is_normal();
        is_regular.then(|| {
            let update = RankTwo { a: g_error, b: step, aa: -1.0 / denominator, ab: 0.0, bb: 0.0 };
            let next = update.times_onto(&secant.after.times_j(self.inner.n), &h_after);
            self.inner.inverse.add(update);
            next
        })
    }
}

impl<V: Vector> InverseUpdate<V> for AutoInverse<V> {
    fn times(&self, vector: &V) -> V {
        self.inner.times(&vector.scaled(self.scale))
    }

    fn update(&mut self, secant: &Secant<V>) -> Option<V> {
        let (before, after) = (&secant.before.scaled(self.scale), &secant.after.scaled(self.scale));
        let secant = Secant { before, after, ..*secant };
        let by_rank_one = if self.prefers_rank_one { self.update_by_rank_one(&secant) } else { None };
        by_rank_one.or_else(|| self.inner.update(&secant))
    }
}
