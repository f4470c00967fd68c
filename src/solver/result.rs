//! The result of a run on the caller's own function, and its message.

use serde::Serialize;

use crate::analysis::{Outcome, Run, Verdict};
use crate::number::{count, exact, significant};

/// What a method did on your own function.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(all(test, not(target_arch = "wasm32")), derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct MinimaxResult {
    /// The variables that minimise, at the last iterate.
    pub x: Vec<f64>,
    /// The variables that maximise, at the last iterate.
    pub w: Vec<f64>,
    /// Whether the verdict is `converged`: the point is a root of F, which need not be a minimax point.
    pub success: bool,
    /// How the run ended.
    pub verdict: Verdict,
    /// The verdict, explained in whole sentences.
    pub message: String,
    /// The number of iterations, including those in which the method updated its estimate but did not move.
    pub iterations: usize,
    /// How often the gradient was called, including the calls for finite differences and for confirming the verdict.
    pub evaluations: usize,
    /// ‖F‖ at the start and after each iteration.
    pub residuals: Vec<f64>,
    /// A cycle's period, in iterations.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub period: Option<f64>,
    /// Whether a cycle is a closed orbit that does not attract nearby iterates.
    pub neutral: bool,
}

impl MinimaxResult {
    /// An `outcome` of `None` means that the run is unfinished.
    pub(super) fn new(
        x: &[f64],
        w: &[f64],
        run: &Run,
        outcome: Option<Outcome>,
        evaluations: usize,
        tolerance: f64,
    ) -> Self {
        let residuals: Vec<_> = run.trace.iter().map(|sample| sample.residual).collect();
        let iterations = run.iterations();
        let message = message(outcome, iterations, residuals[iterations], tolerance);
        let outcome = outcome.unwrap_or(Outcome::new(Verdict::Limit));
        Self {
            x: x.to_vec(),
            w: w.to_vec(),
            success: outcome.verdict == Verdict::Converged,
            verdict: outcome.verdict,
            message,
            iterations,
            evaluations,
            residuals,
            period: outcome.period,
            neutral: outcome.is_neutral,
        }
    }
}

fn message(outcome: Option<Outcome>, iterations: usize, residual: f64, tolerance: f64) -> String {
    let place = format!("at iteration {}, with ‖F‖ = {}", count(iterations), exact(significant(residual, 3)));
    let Some(outcome) = outcome else { return format!("Unfinished {place}.") };
    let what = match outcome.verdict {
        Verdict::Converged => "Converged",
        Verdict::Escaped => "Escaped",
        Verdict::Cycle if outcome.is_neutral => "On a closed orbit that attracts nothing",
        Verdict::Cycle => "On a limit cycle",
        Verdict::Stalled => "Stalled",
        Verdict::Diverged => "Diverged",
        Verdict::Breakdown => "Broke down",
        Verdict::Limit => "Reached the limit",
    };
    let meaning = match outcome.verdict {
        Verdict::Converged => " This is a root of F, which need not be a minimax point.",
        Verdict::Stalled | Verdict::Limit if residual <= tolerance => {
            " That is within the tolerance, but F is too flat here to show that a root is near."
        }
        Verdict::Stalled => {
            " The cause may be a hollow of ‖F‖, badly scaled variables, or a tolerance under the gradient’s rounding."
        }
        _ => "",
    };
    // For an undecided run whose ‖F‖ is within the tolerance, `meaning` explains the verdict, so the trend is left out.
    let detail = outcome.message.filter(|_| outcome.verdict != Verdict::Limit || residual > tolerance);
    let (colon, detail) = detail.map_or(("", ""), |detail| (": ", detail));
    format!("{what} {place}{colon}{detail}.{meaning}")
}
