//! Measures the series of a plan's runs, one run after another, once all the runs have ended.

use super::Plan;
use crate::analysis::destination::{self, MOST_VARIABLES};
use crate::analysis::{Factors, Recorder, RootSearch, Run, Series, SeriesRequest, Target, Verdict, is_root};
use crate::linalg::{Column, Point, Vector};

/// Roots that are nearer than this fraction of the home square's half-side count as one root.
const SAME_ROOT: f64 = 1e-4;

#[derive(Default)]
pub struct Measuring {
    /// The search for the roots of a nonlinear problem in the plane.
    search: Option<RootSearch>,
    /// Whether a linear problem's ∇F is singular.
    is_singular: Option<bool>,
    /// The methods' factors, and the root at which they were last needed.
    factors: Option<(Column, Factors)>,
    recorder: Option<Recorder>,
}

impl Measuring {
    /// Does a slice of the work on the `run` with this `index`, and returns its series once that is finished. The caller
    /// must keep to one run until then.
    pub fn advance(
        &mut self,
        plan: &Plan,
        request: SeriesRequest,
        index: usize,
        run: &Run,
    ) -> Option<Series> {
        let (model, starts) = (&*plan.model, plan.starts.len());
        let (method, start) = (index / starts, &plan.starts[index % starts]);
        if let Some(field) = model.plane().filter(|_| request.needs_target() && !model.is_linear()) {
            let search = self.search.get_or_insert_with(|| RootSearch::in_square(model.home));
            if !search.is_done() {
                search.advance(field);
                return None;
            }
        }
        let Some(recorder) = &mut self.recorder else {
            let target = request.needs_target().then(|| self.target(plan, request, run, start)).flatten();
            let (repeated, limit) = (plan.retrace(method, start), plan.run_settings.max_iterations);
            self.recorder = Some(Recorder::new(repeated, run, request, target, model, limit));
            return None;
        };
        if !recorder.is_done() {
            recorder.advance(model);
            return None;
        }

        let has_factor = request.predicts && plan.methods[method].has_factor();
        let root =
            recorder.target().map(|target| &target.point).filter(|root| has_factor && decides(plan, root));
        let mut factor = None;
        if let Some(root) = root {
            self.factors.take_if(|(at, _)| at != root && !model.is_linear());
            let (_, factors) = self.factors.get_or_insert_with(|| (root.clone(), plan.factors(root)));
            if !factors.is_done() {
                factors.advance();
                return None;
            }
            factor = factors.conclusive(method);
        }
        Some(self.recorder.take()?.into_series(run, factor))
    }

    /// The known root that is nearest to where the `run` ends, or to its `start` if it has diverged.
    fn target(&mut self, plan: &Plan, request: SeriesRequest, run: &Run, start: &[f64]) -> Option<Target> {
        let model = &*plan.model;
        if model.size() > MOST_VARIABLES {
            return model.solution.clone().map(|point| Target { point, has_others: false });
        }
        let given = request.near.filter(|_| model.plane().is_some()).map(Vec::from);
        let has_arrived = given.is_none() && run.ended_as(Verdict::Converged);
        let end = if run.ended_as(Verdict::Diverged) { start } else { &run.point };
        let near = given.unwrap_or_else(|| end.to_vec());
        let by_newton = match has_arrived {
            true => Some(destination::polished(model, near.clone())),
            false => destination::root_from(model, &near, plan.run_settings),
        };
        let listed = self.search.as_ref().map(|search| search.found().points).unwrap_or_default();
        let roots: Vec<Column> =
            by_newton.into_iter().chain(listed.iter().map(|root| root.point.to_vec())).collect();
        let point = roots.iter().min_by(|a, b| a.distance(&near).total_cmp(&b.distance(&near)))?.clone();
        let has_others = match model.is_linear() {
            true => *self.is_singular.get_or_insert_with(|| destination::is_singular(model, &point)),
            false => roots.iter().any(|other| other.distance(&point) > SAME_ROOT * model.home.1),
        };
        Some(Target { point, has_others })
    }
}

/// Whether the eigenvalues at `root` can be found, and decide the methods' rates there.
fn decides(plan: &Plan, root: &[f64]) -> bool {
    let model = &plan.model;
    let is_simple = || model.plane().is_none_or(|field| is_root(field, Point::from_slice(root)));
    model.size() <= MOST_VARIABLES && (model.is_linear() || is_simple())
}
