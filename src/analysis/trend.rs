//! Whether a run is still going anywhere.

use super::Sample;
use crate::linalg::Vector;

/// For how many iterations a run in so many variables must stand still. After a null step a quasi-Newton method tries
/// another direction, and there are `size` of them.
pub fn patience(size: usize) -> usize {
    36 + 2 * size
}

/// Whether the run has stopped: it stands still to rounding, or it creeps with no change in ‖F‖.
///
/// `moved` is how far the whole iterate, of length `norm`, has gone since the last checkpoint.
pub fn has_stalled(trace: &[Sample], size: usize, moved: f64, norm: f64) -> bool {
    let (Some(last), Some(from)) = (trace.last(), trace.len().checked_sub(patience(size))) else {
        return false;
    };
    let within =
        |reach: f64| moved <= reach && trace[from..].iter().all(|s| s.point.distance(&last.point) <= reach);
    let level = || trace[from..].iter().all(|s| (s.residual - last.residual).abs() <= 1e-12 * last.residual);
    // Where F is constant, equal steps go on for ever, however short they are.
    let marches = || {
        let steps = || trace[from..].windows(2).map(|pair| pair[1].point.minus(&pair[0].point));
        steps().next().is_some_and(|first| steps().all(|step| step.distance(&first) < 0.01 * first.norm()))
    };
    within(1e-14 * norm) || (within(1e-6 * norm) && level() && !marches())
}

/// The least and the greatest ‖F‖ in `samples`. None is NaN, and comparing is far faster than `min` in wasm.
pub fn residual_range(samples: &[Sample]) -> (f64, f64) {
    samples.iter().fold((f64::INFINITY, 0.0), |(low, high), s| {
        (if s.residual < low { s.residual } else { low }, if s.residual > high { s.residual } else { high })
    })
}

/// What ‖F‖ was doing when the iterations ran out, if the run is long enough to tell.
pub fn describe(trace: &[Sample], tolerance: f64) -> Option<&'static str> {
    let quarter = Some(trace.len() / 4).filter(|&quarter| quarter > 1)?;
    let [last, before, earlier] =
        [1, 2, 3].map(|back| residual_range(&trace[trace.len() - back * quarter..][..quarter]));
    let below = |a: (f64, f64), b: (f64, f64)| a.0 < b.0 && a.1 < b.1;
    Some(if last.1 <= tolerance {
        "‖F‖ small, but no root near"
    } else if last.0 == last.1 && trace[trace.len() - quarter].point == trace[trace.len() - 1].point {
        "standing still lately"
    } else if below(last, before) && below(before, earlier) {
        "‖F‖ still falling"
    } else if below(earlier, before) && below(before, last) {
        "‖F‖ still growing"
    } else {
        "no steady trend"
    })
}
