//! Chooses the vertical axis of a panel, so that a run that overshoots or diverges does not flatten the others.

use super::curve::Curve;
use super::curves::Curves;
use crate::analysis::Verdict;
use crate::plot::{Axis, Spacing};

/// The most decades of an error that are shown above its greatest first value, and below the tolerance.
const OVERSHOOT: f64 = 4.0;
const UNDERSHOOT: f64 = 2.0;
/// The decades that are shown below an error's first value if there is no tolerance.
const DECADES_WITHOUT_TOLERANCE: f64 = 20.0;
/// On a linear axis, the most that is shown on either side of the runs' usual range, as a multiple of that range.
const LINEAR_OVERSHOOT: f64 = 3.0;

/// A usual range that is narrower than this says nothing about the scale, as when L is zero at both ends of a run.
const NARROWEST_USUAL: f64 = 1e-6;
/// Values that differ by less than this fraction are equal but for rounding.
const ROUNDING: f64 = 1e-12;

/// The vertical axis for a panel with these `drawn` curves.
pub fn vertical_axis(curves: &Curves, drawn: &[Curve]) -> Axis {
    if curves.shown.quantity.is_error() { logarithmic(curves, drawn) } else { linear(drawn) }
}

/// The least and the greatest of the finite `heights`.
fn bounds(heights: impl Iterator<Item = f64>) -> Option<[f64; 2]> {
    let finite = heights.filter(|height| height.is_finite()).map(|height| [height; 2]);
    finite.reduce(|[low, high], [height, _]| [low.min(height), high.max(height)])
}

/// The least and the greatest height of a `curve` from the iteration `first` on.
fn extreme_heights(curve: &Curve, first: usize) -> [f64; 2] {
    curve.extremes(first..=curve.iterations()).map(|iteration| curve.place(iteration)[1])
}

fn logarithmic(curves: &Curves, drawn: &[Curve]) -> Axis {
    let greatest = |value: fn(&Curve) -> f64| drawn.iter().map(value).fold(0.0, f64::max);
    let (first, first_residual) =
        (greatest(|curve| curve.value(0)), greatest(|curve| curve.run.trace[0].residual));
    // The tolerance is on ‖F‖. A distance is expected to fall by about as many decades as ‖F‖ does.
    let unit = Some(first / first_residual).filter(|unit| unit.is_normal()).unwrap_or(1.0);
    let floor = match curves.tolerance > 0.0 {
        true => curves.shown.height(unit * curves.tolerance) - UNDERSHOOT,
        false => libm::log10(unit) - DECADES_WITHOUT_TOLERANCE,
    };
    let [low, high] = bounds(drawn.iter().flat_map(|curve| extreme_heights(curve, 0))).map_or(
        [floor, 2.0],
        |[low, high]| {
            [low.max(floor).floor(), high.min(curves.shown.height(first) + OVERSHOOT).max(floor).ceil()]
        },
    );
    Axis::new(low.min(high - 2.0) - 0.25, high + 0.25, Spacing::Decades)
}

fn linear(drawn: &[Curve]) -> Axis {
    let [low, high] = bounds(drawn.iter().flat_map(|curve| extreme_heights(curve, 0))).unwrap_or([-1.0, 1.0]);
    // The usual range holds the starts, and the second half of each run that has not diverged.
    let bounded = drawn.iter().filter(|curve| !curve.run.ended_as(Verdict::Diverged));
    let later = bounded.flat_map(|curve| extreme_heights(curve, curve.iterations().div_ceil(2)));
    let usual = bounds(drawn.iter().map(|curve| curve.place(0)[1]).chain(later));
    let [low, high] =
        match usual.filter(|[least, most]| most - least > NARROWEST_USUAL * (high - low).min(1.0)) {
            Some([least, most]) => {
                let reach = LINEAR_OVERSHOOT * (most - least);
                [low.max(least - reach), high.min(most + reach)]
            }
            None => [low, high],
        };
    let margin = Some(0.05 * (high - low))
        .filter(|&margin| margin > ROUNDING * high.abs())
        .unwrap_or(high.abs().max(1.0));
    Axis::new(low - margin, high + margin, Spacing::Linear)
}
