//! The paper's Algorithm 3: the J-symmetric update with a dogleg trust region, from B₀ = I.

use super::quasi_newton::{BETA_SPREAD, MAX_RADIUS, RADIUS, TrustRegion, ZETA};
use super::{AnyStepper, Line, Look, Marker, MethodKind, Setup};
use crate::error::Result;
use crate::linalg::Vector;
use crate::number::exact;
use crate::parameter::{Settings, Value};
use crate::problem::Model;

pub static KIND: MethodKind = MethodKind {
    key: "jsymm-tr",
    label: "J-symm-Tr",
    help: "J-symm with a trust region: steps no further than its model of ‖F‖² has proved reliable.",
    in_paper: true,
    rule: &["m(s) = ½‖F‖² + gᵀs + ½‖Bs‖²", "z⁺ = z + s,   ‖s‖ ≤ Δ"],
    look: Look { light: 0x1769d1, dark: 0x62aaff, marker: Marker::Square, line: Line::Plain },
    parameters: &[MAX_RADIUS, RADIUS, ZETA, BETA_SPREAD],
    complete,
    in_plane: build,
    in_general: build,
};

fn complete(settings: &mut Settings, model: &Model) -> Result<()> {
    let in_plane = model.plane().is_some();
    let given = settings.optional_number(&RADIUS).unwrap_or(0.0);
    settings.fill(MAX_RADIUS.key, || Value::Number(given.max(if in_plane { 0.5 } else { 1.0 })));
    let largest = settings.number(&MAX_RADIUS);
    settings.fill(RADIUS.key, || Value::Number(if in_plane { largest / 5.0 } else { largest.min(0.05) }));
    if given > largest {
        return Err(RADIUS.error(format!(
            "must be at most maxRadius, {}, not {}",
            exact(largest),
            exact(given)
        )));
    }
    Ok(())
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(TrustRegion::<V>::new(settings, setup))
}
