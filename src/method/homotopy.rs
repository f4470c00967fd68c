//! A homotopy: follows tF(z) + (1 − t)(z − z₀) = 0 from t = 0 to 1.
//!
//! The curve is PPM's step from z₀ as its stepsize t/(1 − t) grows to infinity. It can fold back in t, so it
//! is followed by arclength: an iteration is one step along the tangent and Newton's correction back to the
//! curve. At t = 1 Newton's method takes over.

use super::newton::NewtonStep;
use super::prelude::*;
use crate::linalg::{Factored, Square, Vector};

pub static KIND: MethodKind = MethodKind {
    label: "Homotopy",
    name: "Homotopy",
    help: "Deforms an easy equation into F = 0, and follows its solution all the way, uphill in ‖F‖ if need be.",
    family: Family::NEWTON,
    capabilities: Capabilities::NEWTON,
    rule: &["tF(z) + (1 − t)(z − z₀) = 0"],
    appearance: Appearance::new(0x6f42d6, 0xb79cff, Marker::Hexagon, LineStyle::Plain),
    near_root: |_| NearRoot::NewtonLike,
    ..MethodKind::new("homotopy", PARAMETERS, build, build)
};

options! {
    /// A homotopy from the start to a root. It needs second derivatives.
    Homotopy {}
}

const MOST_HALVINGS: usize = 60;
/// The most Newton steps that may be used to bring one predicted point back to the curve.
const MOST_CORRECTIONS: usize = 8;
/// The most Newton steps that may be used to reach the root once the curve arrives at t = 1.
const MOST_FINAL_STEPS: usize = 20;
/// The largest correction, as a fraction of the step's length. A larger correction may have jumped to another branch.
const LARGEST_CORRECTION: f64 = 0.25;
/// The cosine of the largest angle by which the tangent may turn in one step.
const LEAST_ALIGNMENT: f64 = 0.85;

fn build<V: Vector>(_: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(Continuation::<V> { newton: NewtonStep { n: setup.n }, curve: None })
}

#[derive(Clone)]
struct Continuation<V> {
    newton: NewtonStep,
    curve: Option<CurveState<V>>,
}

/// A point or a direction in (z, t).
#[derive(Clone)]
struct Lifted<V>(V, f64);

impl<V: Vector> Lifted<V> {
    fn dot(&self, other: &Self) -> f64 {
        self.0.dot(&other.0) + self.1 * other.1
    }

    fn norm(&self) -> f64 {
        [self.0.norm(), self.1].norm()
    }

    fn scaled(&self, scale: f64) -> Self {
        Self(self.0.scaled(scale), scale * self.1)
    }

    fn add_scaled(&self, scale: f64, other: &Self) -> Self {
        Self(self.0.add_scaled(scale, &other.0), self.1 + scale * other.1)
    }
}

/// The method's position on the curve, and its next step.
#[derive(Clone)]
struct CurveState<V> {
    /// The start z₀.
    start: V,
    /// The homotopy parameter t.
    time: f64,
    /// The unit tangent.
    tangent: Lifted<V>,
    /// The length of the next step along the tangent.
    length: f64,
    /// Either 1 or −1. Multiplied by the sign of det(t∇F + (1 − t)I), it gives the sign of the change in t.
    orientation: f64,
}

/// Which kind of step was taken.
enum Phase<V> {
    /// A step along the curve, with its `predicted` point, and the values of t before and after.
    Curve { predicted: V, times: [f64; 2] },
    /// A step of Newton's method at t = 1, with that method's details.
    Newton((V, f64)),
}

impl<V: Vector> Stepper<V> for Continuation<V> {
    type Details = Phase<V>;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let curve = self.curve.get_or_insert_with(|| {
            let tangent = Lifted(at.f.scaled(-1.0), 1.0);
            let length = 0.05 * (1.0 + at.z.norm());
            CurveState {
                start: at.z.clone(),
                time: 0.0,
                tangent: tangent.scaled(1.0 / tangent.norm()),
                length,
                orientation: 1.0,
            }
        });
        if curve.time >= 1.0 {
            return self.newton.step(context, at).map(|(next, details)| (next, Phase::Newton(details)));
        }
        let here = Lifted(at.z.clone(), curve.time);
        for _ in 0..MOST_HALVINGS {
            let to_end = (1.0 - curve.time) / curve.tangent.1;
            let reaches_end = to_end > 0.0 && to_end <= curve.length;
            let length = if reaches_end { to_end } else { curve.length };
            let predicted = here.add_scaled(length, &curve.tangent);
            let next = match reaches_end {
                true => finish_at_root(&mut self.newton, context, &predicted.0, length)
                    .inspect(|_| curve.time = 1.0),
                false => curve.correct(context, &predicted),
            };
            if let Some(next) = next {
                return Ok((next, Phase::Curve { predicted: predicted.0, times: [here.1, curve.time] }));
            }
            curve.length = length / 2.0;
        }
        Err("the homotopy’s curve could not be followed further".into())
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let Taken { problem, from, to, details } = step;
        match details {
            Phase::Newton(details) => {
                report.say("The curve has reached t = 1, so Newton’s method polishes the root.");
                self.newton.explain(report, Taken { problem, from, to, details });
            }
            Phase::Curve { predicted, times: [before, after] } => {
                report.number("t", before);
                report.number("t⁺", after);
                report.arrow(&from.z, &predicted, "tangent");
                report.point(&predicted, "predicted");
                report.say(
                    "It steps along the curve’s tangent, and Newton’s method brings it back to the curve.",
                );
                if after < before {
                    report.say("Here the curve has folded, so t falls. Raising t alone would have stuck at the fold.");
                }
            }
        }
    }
}

/// The root that Newton's method finds at t = 1, provided that it is near `predicted` and every step halves ‖F‖.
fn finish_at_root<V: Vector>(
    newton: &mut NewtonStep,
    context: &mut Context<V>,
    predicted: &V,
    length: f64,
) -> Option<Iterate<V>> {
    let scale = 1.0 + predicted.norm();
    // Near a multiple root t hardly changes along the curve, and the correction can be longer than the step.
    let reach = (LARGEST_CORRECTION * length).max(1e-3 * scale);
    let mut at = context.evaluate(predicted.clone());
    for _ in 0..MOST_FINAL_STEPS {
        let (next, _) =
            newton.step(context, &at).ok().filter(|(next, _)| next.z.distance(predicted) <= reach)?;
        if next.z.distance(&at.z) <= 1e-8 * scale {
            return Some(next);
        }
        at = Some(next).filter(|next| next.residual <= 0.5 * at.residual)?;
    }
    Some(at)
}

impl<V: Vector> CurveState<V> {
    /// Corrects `predicted` back to the curve, at right angles to the tangent. Fails if the result may be on another
    /// branch.
    fn correct(&mut self, context: &mut Context<V>, predicted: &Lifted<V>) -> Option<Iterate<V>> {
        let mut point = predicted.clone();
        let mut allowed = LARGEST_CORRECTION * self.length;
        for corrections in 0..MOST_CORRECTIONS {
            let (at, time) = (context.evaluate(point.0.clone()), point.1);
            let offset = at.z.minus(&self.start);
            let factored = context.jacobian(&at.z).factor(time, 1.0 - time)?;
            let along = Lifted(factored.solve(&offset.minus(&at.f)), 1.0);
            let back = Lifted(factored.solve(&at.f.scaled(-time).add_scaled(time - 1.0, &offset)), 0.0);
            let correction = back.add_scaled(-back.dot(&self.tangent) / along.dot(&self.tangent), &along);
            let size = correction.norm();
            if size <= 1e-10 * (1.0 + at.z.norm()) && at.residual.is_finite() && (0.0..1.0).contains(&time) {
                let tangent = along.scaled(self.orientation * factored.sign() / along.norm());
                let alignment = tangent.dot(&self.tangent);
                // If the tangent reverses even over a tiny step, two branches cross here, and the method goes straight
                // on.
                let flip =
                    if alignment < 0.0 && self.length < 1e-6 * (1.0 + at.z.norm()) { -1.0 } else { 1.0 };
                if flip * alignment >= LEAST_ALIGNMENT {
                    (self.time, self.tangent, self.orientation) =
                        (time, tangent.scaled(flip), flip * self.orientation);
                    self.length *= if alignment > 0.98 && corrections <= 3 { 2.0 } else { 1.0 };
                    return Some(at);
                }
                return None;
            }
            if size > allowed || size.is_nan() {
                return None;
            }
            (point, allowed) = (point.add_scaled(1.0, &correction), size / 2.0);
        }
        None
    }
}
