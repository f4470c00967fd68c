//! The result of a scene, in the form that callers of the library receive.

use serde::Serialize;

use super::Job;
use crate::analysis::{PointKind, Verdict};

/// Every run of a scene. It serialises to the JSON that `docs/scene.md` describes, with only finite numbers.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Solution {
    /// How many variables minimise.
    pub n: usize,
    /// How many variables maximise.
    pub m: usize,
    /// Methods outermost, starts innermost.
    pub runs: Vec<RunResult>,
}

/// What one method did from one start.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct RunResult {
    /// The method's kind.
    pub method: &'static str,
    /// The start's index in the scene.
    pub start: usize,
    /// How the run ended.
    pub verdict: Verdict,
    /// How many iterations it took, null steps included.
    pub iterations: usize,
    /// How often it asked for F, the start included.
    pub evaluations: usize,
    /// The last iterate.
    pub point: Vec<f64>,
    /// ‖F‖ at the start and after each iteration. Where it has no finite value at the start, `f64::MAX`.
    pub residuals: Vec<f64>,
    /// The start and each iterate, when n + m ≤ 32.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<Vec<Vec<f64>>>,
    /// A cycle's period, in iterations.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<f64>,
    /// Whether a cycle is only a closed orbit, which attracts nothing. JSON has it only if it is true.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(all(test, not(target_arch = "wasm32")), ts(as = "Option<bool>"))]
    pub neutral: bool,
    /// The kind of point that a run in the plane converged to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub point_kind: Option<PointKind>,
    /// More about the verdict, such as the cause of a breakdown.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub message: Option<&'static str>,
    /// Quasi-Newton updates that were left out because a denominator vanished.
    pub skipped_updates: usize,
}

impl Job {
    /// The results of the runs, up to the first unfinished run.
    pub fn solution(&self) -> Solution {
        let mut solution = self.solution_without_paths();
        for (index, run) in solution.runs.iter_mut().enumerate() {
            let path = self.path(index);
            run.residuals = self.residuals(index);
            run.path = (!path.is_empty())
                .then(|| path.chunks(self.plan.model.size()).map(<[f64]>::to_vec).collect());
        }
        solution
    }

    /// The solution in which every run's `residuals` is empty, and it has no `path`.
    pub fn solution_without_paths(&self) -> Solution {
        let (model, starts) = (&self.plan.model, self.plan.starts.len());
        let runs = self.runs.iter().enumerate().map_while(|(index, run)| {
            let outcome = run.outcome?;
            Some(RunResult {
                method: self.plan.methods[index / starts].kind.key,
                start: index % starts,
                verdict: outcome.verdict,
                iterations: run.iterations(),
                evaluations: run.evaluations,
                point: run.point.clone(),
                residuals: Vec::new(),
                path: None,
                period: outcome.period,
                neutral: outcome.is_neutral,
                point_kind: outcome.point_kind,
                message: outcome.message,
                skipped_updates: run.skipped_updates,
            })
        });
        Solution { n: model.n, m: model.m, runs: runs.collect() }
    }

    pub fn residuals(&self, run: usize) -> Vec<f64> {
        self.runs[run].trace.iter().map(|sample| sample.residual).collect()
    }

    /// A run's iterates, concatenated. This is empty if the problem is too large for them to be kept.
    pub fn path(&self, run: usize) -> Vec<f64> {
        match self.plan.model.plane() {
            Some(_) => self.runs[run].trace.iter().flat_map(|sample| sample.point).collect(),
            None => self.runs[run].path.clone(),
        }
    }
}
