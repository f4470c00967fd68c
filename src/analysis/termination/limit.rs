//! A run that has used all its iterations without another verdict.

use crate::analysis::{Outcome, Sample, Verdict};

/// The outcome, whose message gives the trend of ‖F‖ over the last three quarters of the run.
pub fn outcome(trace: &[Sample], tolerance: f64) -> Outcome {
    let quarter = trace.len() / 4;
    if quarter < 2 {
        return Outcome::new(Verdict::Limit);
    }
    let [last, before, earlier] =
        [1, 2, 3].map(|back| Sample::residual_range(&trace[trace.len() - back * quarter..][..quarter]));
    let below = |a: (f64, f64), b: (f64, f64)| a.0 < b.0 && a.1 < b.1;
    let trend = if last.1 <= tolerance {
        "‖F‖ small, but no root near"
    } else if last.0 == last.1 && trace[trace.len() - quarter].point == trace[trace.len() - 1].point {
        "standing still lately"
    } else if below(last, before) && below(before, earlier) {
        "‖F‖ still falling"
    } else if below(earlier, before) && below(before, last) {
        "‖F‖ still growing"
    } else {
        "no steady trend"
    };
    Outcome::because(Verdict::Limit, trend)
}
