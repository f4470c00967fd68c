//! Runs a method far past its verdict, and reports any contradiction. Its criteria are written separately from the
//! termination tests.

use crate::analysis::walker::Walker;
use crate::analysis::{Outcome, Verdict};
use crate::linalg::{Square, Vector};
use crate::method::Until;

/// Iterations past the verdict: ten times as many as a run is allowed.
const LENGTH: usize = 20_000;

pub struct LongRun<V: Vector> {
    /// The method as it was at the verdict.
    walker: Walker<'static, V>,
    /// The iterates from the verdict on, for as long as the method could take steps.
    path: Vec<V>,
    residuals: Vec<f64>,
    roots_within: f64,
}

/// The next iterates of `walker`, and ‖F‖ at each.
fn follow<V: Vector>(mut walker: Walker<'static, V>, steps: usize) -> (Vec<V>, Vec<f64>) {
    let (mut path, mut residuals) = (vec![walker.at.z.clone()], vec![walker.at.residual]);
    while path.len() <= steps && walker.walk(1, Until::THE_END, &mut Vec::new()).is_ok() {
        path.push(walker.at.z.clone());
        residuals.push(walker.at.residual);
    }
    (path, residuals)
}

/// The root-mean-square distance of `path` from `centre`, under a Hann window.
fn radius<V: Vector>(path: &[V], centre: &V) -> f64 {
    let weight = |k: usize| libm::sin(std::f64::consts::PI * k as f64 / path.len() as f64).powi(2);
    let sum: f64 = path.iter().enumerate().map(|(k, z)| weight(k) * z.distance(centre).powi(2)).sum();
    (2.0 * sum / path.len() as f64).sqrt()
}

impl<V: Vector> LongRun<V> {
    pub fn new(walker: Walker<'static, V>, roots_within: f64) -> Self {
        let (path, residuals) = follow(walker.clone(), LENGTH);
        Self { walker, path, residuals, roots_within }
    }

    pub fn contradiction(&self, outcome: Outcome, start: &V) -> Option<&'static str> {
        let (here, last) = (&self.path[0], &self.path[self.path.len() - 1]);
        let fault = |is_wrong: bool, why| is_wrong.then_some(why);
        let is_far = |z: &V| z.norm() > 1e6 * (1.0 + start.norm());
        match outcome.verdict {
            Verdict::Converged => fault(!self.has_root_near(here), "converged, with no root nearby"),
            Verdict::Escaped => fault(self.reaches_root(), "escaped, but it goes on to a root"),
            Verdict::Stalled => {
                let moves = self.path.iter().zip(&self.residuals).any(|(z, &residual)| {
                    let moved = z.distance(here) / (1.0 + here.norm());
                    moved > 0.05 || (moved > 1e-6 && residual < 0.99 * self.residuals[0])
                });
                fault(moves, "stalled, but it moves on")
                    .or(fault(is_far(here) && !self.has_faded(), "stalled, but it has diverged"))
            }
            Verdict::Diverged => {
                let comes_back = self.path.len() > LENGTH && last.norm() < here.norm() / 100.0;
                fault(comes_back || self.reaches_root(), "diverged, but it comes back")
            }
            Verdict::Cycle => self.against_cycle(outcome),
            Verdict::Breakdown => fault(self.path.len() > 1, "broke down, but it takes another step"),
            Verdict::Limit => None,
        }
    }

    fn has_faded(&self) -> bool {
        self.residuals[0] < 1e-3
    }

    /// Whether the Levenberg–Marquardt method finds a root within a hundredth of the home square. A tenth is allowed
    /// where ∇F vanishes at the root, and outside the plane.
    fn has_root_near(&self, from: &V) -> bool {
        let problem = &*self.walker.context.problem;
        let size = from.dimension();
        let slope = |z: &V| {
            let unit = |j| V::tabulate(size, |i| f64::from(i == j));
            V::tabulate(size, |j| problem.jacobian(z).times(&unit(j)).norm()).norm()
        };
        let (mut z, mut damping) = (from.clone(), 1e-6);
        for _ in 0..400 {
            let (jacobian, scale) = (problem.jacobian(&z), 1.0 / slope(&z).max(1e-100));
            let column = |j| jacobian.times(&V::tabulate(size, |i| f64::from(i == j))).scaled(scale);
            let normal = V::Square::tabulate(size, |i, j| column(i).dot(&column(j)));
            let gradient = jacobian.transposed_times(&problem.field(&z).scaled(scale)).scaled(scale);
            let next = normal
                .factor(1.0, damping)
                .map(|factored| z.minus(&crate::linalg::Factored::solve(&factored, &gradient)));
            match next.filter(|next| problem.field(next).norm() < problem.field(&z).norm()) {
                Some(next) => (z, damping) = (next, damping / 4.0),
                None => damping *= 8.0,
            }
        }
        let around = |sign: f64| z.add_scaled(sign, &V::tabulate(size, |i| 0.3 + 0.2 * i as f64));
        let nearby = problem.field(&around(1.0)).norm().max(problem.field(&around(-1.0)).norm());
        let reach = if slope(&z) < 0.01 * slope(from) || size > 2 { 0.4 } else { 0.04 };
        z.norm() <= self.roots_within
            && z.distance(from) <= reach
            && problem.field(&z).norm() <= (1e-10 + 1e-15 * z.norm()) * nearby
    }

    fn reaches_root(&self) -> bool {
        let is_small =
            |k: &usize| self.residuals[*k] <= 1e-6 && self.path[*k].norm() <= self.roots_within.min(1e3);
        (0..self.path.len()).rev().find(is_small).is_some_and(|k| self.has_root_near(&self.path[k]))
    }

    fn against_cycle(&self, outcome: Outcome) -> Option<&'static str> {
        if self.path.len() <= LENGTH {
            return Some("a cycle, but the run ends");
        }
        let (early, late, here) = (&self.path[..LENGTH / 2], &self.path[LENGTH / 2..], &self.path[0]);
        let size = radius(late, here);
        if radius(late, &late[0]) <= 1e-9 * here.norm() || (radius(early, here) / size - 1.0).abs() > 0.01 {
            return Some("a cycle, but it leaves it");
        }
        let (last, period) = (&self.path[LENGTH], outcome.period.unwrap());
        let exact = (1..=200).find(|back| self.path[LENGTH - back].distance(last) <= 1e-10 * size);
        // An orbit may close after several turns, so the period may be a fraction of the exact one.
        let is_whole = |turns: f64| turns > 0.99 && (turns - turns.round()).abs() < 0.01 * turns;
        if exact.is_some_and(|exact| !is_whole(exact as f64 / period)) {
            return Some("a cycle, but of another period");
        }
        let perturbed = |distance: f64, slope: f64| {
            let offset = V::tabulate(here.dimension(), |i| distance * size * (0.6 + slope * i as f64));
            follow(self.walker.displaced(&offset), LENGTH).0
        };
        let separates = perturbed(1e-11, 0.3).get(LENGTH).is_none_or(|z| z.distance(last) > 1e-3 * size);
        if separates && exact.is_none() {
            return Some("a cycle, but it is chaos");
        }
        let returns = |slope: f64| {
            let perturbed = perturbed(1e-5, slope);
            perturbed.len() > LENGTH && (radius(&perturbed[LENGTH / 2..], here) / size - 1.0).abs() < 1e-7
        };
        match (returns(0.3) && returns(-1.1), outcome.is_neutral) {
            (true, true) => Some("a closed orbit, but it attracts"),
            (false, false) => Some("a limit cycle, but it does not attract"),
            _ => None,
        }
    }
}
