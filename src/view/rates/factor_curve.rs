//! Computes one method's factor along the axis: first on a grid, and then by bisection wherever a landmark lies.

use std::rc::Rc;

use super::landmarks::{self, CELL, Sample};
use crate::analysis::{Factors, root_near};
use crate::linalg::{Complex, Point, Vector};
use crate::problem::Model;
use crate::scene::ChosenMethod;
use crate::view::common::swept::Swept;

/// The spacing of the first pass, which goes outwards from the current value so that a root can be followed.
const FIRST_SPACING: f64 = 4.0 * CELL;
/// Roots that are nearer than this fraction of the home square's half-side count as one root.
const SAME_ROOT: f64 = 1e-6;

/// A root of a nonlinear problem in the plane, with that problem.
pub type Root = (Rc<Model>, Point);

/// The place from which a curve is computed: the parameter's current value, and the chosen root there.
#[derive(Clone)]
pub struct Origin {
    pub fraction: f64,
    pub root: Option<Root>,
}

pub struct FactorCurve {
    pub method: ChosenMethod,
    /// The samples so far, from left to right.
    pub samples: Vec<Sample>,
    /// The root at each sample, if one is being followed.
    roots: Vec<Option<Root>>,
    origin: Origin,
    /// The sample that is being computed, with its root.
    pending: Option<(f64, Option<Root>, Factors)>,
    is_done: bool,
}

/// The root of `model` that continues the root `from` a nearby problem. Newton's method could jump to another branch, so
/// it must also lead back again.
fn continued((earlier, point): &Root, model: &Rc<Model>) -> Option<Root> {
    let next = root_near(model.plane()?, *point)?.point;
    let back = root_near(earlier.plane()?, next)?.point;
    (back.distance(point) <= SAME_ROOT * model.home.1).then(|| (model.clone(), next))
}

impl FactorCurve {
    pub fn new(method: ChosenMethod) -> Self {
        let origin = Origin { fraction: 0.0, root: None };
        Self { method, samples: Vec::new(), roots: Vec::new(), origin, pending: None, is_done: false }
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Makes this the curve through `origin`. The samples so far are kept if they belong to the same root.
    pub fn pass_through(&mut self, origin: &Origin, swept: &Swept) {
        let is_same =
            |(model, point): &Root, other: &Root| other.1.distance(point) <= SAME_ROOT * model.home.1;
        let is_kept = match (&origin.root, &self.origin.root) {
            (None, None) => true,
            (Some(new), Some(old)) if !swept.sweep.binding.of_problem => is_same(new, old),
            (Some(new), Some(_)) => {
                let nearest = self.nearest(origin.fraction).and_then(|index| self.roots[index].as_ref());
                nearest.and_then(|root| continued(root, &new.0)).is_some_and(|root| is_same(new, &root))
            }
            _ => false,
        };
        if !is_kept || self.samples.is_empty() {
            *self = Self { origin: origin.clone(), ..Self::new(self.method.clone()) };
        }
    }

    /// The index of the sample that is nearest to a `fraction`. Of the two that enclose it, one with a factor is preferred.
    fn nearest(&self, fraction: f64) -> Option<usize> {
        let after = self.samples.partition_point(|sample| sample.fraction < fraction);
        let candidates = after.saturating_sub(1)..self.samples.len().min(after + 1);
        let cost = |index: &usize| {
            (self.samples[*index].factor.is_none(), (self.samples[*index].fraction - fraction).abs())
        };
        candidates.min_by(|a, b| cost(a).partial_cmp(&cost(b)).unwrap_or(std::cmp::Ordering::Equal))
    }

    fn next_fraction(&self) -> Option<f64> {
        let Some((first, last)) = self.samples.first().zip(self.samples.last()) else {
            let start =
                if self.origin.fraction.is_nan() { 0.0 } else { self.origin.fraction.clamp(0.0, 1.0) };
            return Some((start / FIRST_SPACING).round() * FIRST_SPACING);
        };
        let outwards = [first.fraction - FIRST_SPACING, last.fraction + FIRST_SPACING];
        outwards
            .into_iter()
            .find(|fraction| (0.0..=1.0).contains(fraction))
            .or_else(|| landmarks::next_to_refine(&self.samples))
    }

    /// Does a little more of the work. `at_root` has what is known about ∇F at the chosen root for the current value.
    pub fn advance(&mut self, swept: &Swept, at_root: Option<&Factors>) {
        match self.pending.take() {
            Some((fraction, root, factors)) if factors.is_done() => {
                self.insert(fraction, root, Some(&factors))
            }
            Some((fraction, root, mut factors)) => {
                factors.advance();
                self.pending = Some((fraction, root, factors));
            }
            None => match self.next_fraction() {
                Some(fraction) => match self.begin(fraction, swept, at_root) {
                    Some((root, factors)) => self.pending = Some((fraction, root, factors)),
                    None => self.insert(fraction, None, None),
                },
                None => self.is_done = true,
            },
        }
    }

    /// Prepares to compute the factor at a `fraction`. Returns `None` if there is no root there at which it decides.
    fn begin(
        &self,
        fraction: f64,
        swept: &Swept,
        at_root: Option<&Factors>,
    ) -> Option<(Option<Root>, Factors)> {
        let plan = swept.plan_at(fraction, &self.method)?;
        let (root, factors) = if !swept.sweep.binding.of_problem {
            (None, at_root?.with_methods(&plan.methods))
        } else if plan.model.is_linear() {
            (None, plan.factors(&plan.model.start))
        } else {
            let from_neighbour = self.nearest(fraction).and_then(|index| self.roots[index].as_ref());
            let is_beside_origin =
                (fraction - self.origin.fraction).abs() <= FIRST_SPACING || self.samples.is_empty();
            let from = from_neighbour.or(self.origin.root.as_ref().filter(|_| is_beside_origin))?;
            let root = continued(from, &plan.model)?;
            let factors = plan.factors(&root.1);
            (Some(root), factors)
        };
        // In the plane, all the work takes only microseconds.
        Some((root, if plan.model.plane().is_some() { factors.finished() } else { factors }))
    }

    fn insert(&mut self, fraction: f64, root: Option<Root>, factors: Option<&Factors>) {
        let factor = factors.and_then(|factors| factors.conclusive(0));
        let eigenvalues =
            factor.and(factors).and_then(|factors| factors.of_iteration_matrix(0)).unwrap_or_default();
        let neighbour = self.nearest(fraction).map_or(&[][..], |index| &self.samples[index].eigenvalues);
        let sample = Sample { fraction, factor, eigenvalues: in_order_of(neighbour, eigenvalues) };
        let index = self.samples.partition_point(|own| own.fraction < fraction);
        self.samples.insert(index, sample);
        self.roots.insert(index, root);
    }
}

/// The `values`, ordered so that each is near the entry of `neighbours` with the same index. Each index then has a path.
fn in_order_of(neighbours: &[Complex], mut values: Vec<Complex>) -> Vec<Complex> {
    for (index, neighbour) in neighbours.iter().enumerate().take(values.len()) {
        let distance = |other: &usize| (values[*other] - neighbour).norm_sqr();
        let nearest = (index..values.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        values.swap(index, nearest.unwrap_or(index));
    }
    values
}
