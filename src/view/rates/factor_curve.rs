//! Computes one method's factor along the axis: first on a grid, and then by bisection wherever a landmark lies.

use super::continuation::BranchPoint;
use super::landmarks::{self, CELL, Sample};
use crate::analysis::Factors;
use crate::linalg::{Complex, Vector};
use crate::problem::Model;
use crate::scene::ChosenMethod;
use crate::view::common::swept::Swept;

/// The spacing of the first pass, which goes outwards from the current value so that a root can be followed.
const FIRST_SPACING: f64 = 4.0 * CELL;
/// A root is followed across a gap of at most this fraction of the axis, such as one value at which it is singular.
const WIDEST_GAP: f64 = 2.0 * FIRST_SPACING;
/// Roots that are nearer than this fraction of the home square's half-side count as one root.
const SAME_ROOT: f64 = 1e-6;

pub struct FactorCurve {
    pub method: ChosenMethod,
    /// The samples so far, from left to right.
    pub samples: Vec<Sample>,
    /// The chosen root at the value from which the curve is computed. A quadratic needs none, since its ∇F is constant.
    origin: Option<BranchPoint>,
    /// The roots that have been reached from the origin, each with its fraction of the axis.
    roots: Vec<(f64, BranchPoint)>,
    /// Fractions that have no factor, but that a root has since come nearer to.
    retries: Vec<f64>,
    /// The fraction whose factor is being computed.
    pending: Option<(f64, Factors)>,
    is_done: bool,
}

impl FactorCurve {
    pub fn new(method: ChosenMethod) -> Self {
        Self {
            method,
            samples: Vec::new(),
            origin: None,
            roots: Vec::new(),
            retries: Vec::new(),
            pending: None,
            is_done: false,
        }
    }

    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// Makes this the curve through `origin`, which is a root of `model`. The samples so far are kept if they belong to the
    /// same root.
    pub fn pass_through(&mut self, origin: Option<BranchPoint>, model: &Model, swept: &Swept) {
        let leads_to = |from: BranchPoint, to: BranchPoint, model: &Model| {
            let reached = if swept.sweep.binding.of_problem {
                from.followed(to.value, model, swept)
            } else {
                Some(from)
            };
            reached.is_some_and(|root| root.point.distance(&to.point) <= SAME_ROOT * model.home.1)
        };
        // Two branches can merge, so each root must lead to the other.
        let is_same = |new: BranchPoint, old: BranchPoint| {
            leads_to(old, new, model)
                && swept.model_with(old.value).is_some_and(|earlier| leads_to(new, old, &earlier))
        };
        if !origin
            .zip(self.origin)
            .map_or(origin.is_none() && self.origin.is_none(), |(new, old)| is_same(new, old))
        {
            *self = Self { origin, ..Self::new(self.method.clone()) };
        }
    }

    /// The root from which to go on to a `fraction`: the nearest that has been reached on the way there from the `origin`. A
    /// root is never followed back towards the origin, since it may have merged with another.
    fn root_before(&self, fraction: f64, origin: BranchPoint, swept: &Swept) -> Option<BranchPoint> {
        let value = swept.value(fraction);
        let on_the_way =
            self.roots.iter().filter(|(_, root)| (root.value - origin.value) * (value - root.value) >= 0.0);
        let nearest = on_the_way.min_by(|a, b| (a.0 - fraction).abs().total_cmp(&(b.0 - fraction).abs()));
        let (from, root) = nearest.copied().unwrap_or((self.first_fraction(swept), origin));
        ((from - fraction).abs() <= WIDEST_GAP).then_some(root)
    }

    /// The fraction at which the first pass begins.
    fn first_fraction(&self, swept: &Swept) -> f64 {
        let origin =
            self.origin.filter(|_| swept.sweep.binding.of_problem).map(|root| swept.fraction(root.value));
        (origin.filter(|fraction| !fraction.is_nan()).unwrap_or(0.0).clamp(0.0, 1.0) / FIRST_SPACING).round()
            * FIRST_SPACING
    }

    fn next_fraction(&self, swept: &Swept) -> Option<f64> {
        let Some((first, last)) = self.samples.first().zip(self.samples.last()) else {
            return Some(self.first_fraction(swept));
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
            Some((fraction, factors)) if factors.is_done() => self.insert(fraction, Some(&factors)),
            Some((fraction, mut factors)) => {
                factors.advance();
                self.pending = Some((fraction, factors));
            }
            None => match self.retries.pop().or_else(|| self.next_fraction(swept)) {
                Some(fraction) => match self.begin(fraction, swept, at_root) {
                    Some(factors) => self.pending = Some((fraction, factors)),
                    None => self.insert(fraction, None),
                },
                None => self.is_done = true,
            },
        }
    }

    /// Prepares to compute the factor at a `fraction`. Returns `None` if the root cannot be followed there, or is singular.
    fn begin(&mut self, fraction: f64, swept: &Swept, at_root: Option<&Factors>) -> Option<Factors> {
        let plan = swept.plan_at(fraction, &self.method)?;
        let factors = match self.origin {
            _ if !swept.sweep.binding.of_problem => at_root?.with_methods(&plan.methods),
            None => plan.model.is_quadratic().then(|| plan.factors(&plan.model.start))?,
            Some(origin) => {
                let from = self.root_before(fraction, origin, swept)?;
                let root = from.followed(swept.value(fraction), &plan.model, swept)?;
                self.roots.push((fraction, root));
                plan.factors(&root.point)
            }
        };
        // In the plane, all the work takes only microseconds.
        Some(if plan.model.plane().is_some() { factors.finished() } else { factors })
    }

    /// Records the `factors` at a `fraction`, in place of any earlier sample there.
    fn insert(&mut self, fraction: f64, factors: Option<&Factors>) {
        self.samples.retain(|sample| sample.fraction != fraction);
        let factor = factors.and_then(|factors| factors.conclusive(0));
        let eigenvalues =
            factor.and(factors).and_then(|factors| factors.of_iteration_matrix(0)).unwrap_or_default();
        let index = self.samples.partition_point(|own| own.fraction < fraction);
        let around = index.saturating_sub(1)..self.samples.len().min(index + 1);
        let neighbours = self.samples[around.clone()].iter().map(|sample| &sample.eigenvalues[..]);
        let eigenvalues =
            in_order_of(neighbours.max_by_key(|values| values.len()).unwrap_or_default(), eigenvalues);
        if factor.is_some() && !self.roots.is_empty() {
            self.retries.extend(
                self.samples[around].iter().filter(|own| own.factor.is_none()).map(|own| own.fraction),
            );
        }
        self.samples.insert(index, Sample { fraction, factor, eigenvalues });

        // Where a quadratic becomes singular, its factor leaves an eigenvalue out, and would put a spike in the curve.
        let most = self.samples.iter().map(|sample| sample.eigenvalues.len()).max().unwrap_or(0);
        for sample in self.samples.iter_mut().filter(|sample| sample.eigenvalues.len() < most) {
            (sample.factor, sample.eigenvalues) = (None, Vec::new());
        }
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
