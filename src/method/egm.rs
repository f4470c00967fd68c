//! The extragradient method (Korpelevich, 1976): z̄ = z − sF(z), then z⁺ = z − θsF(z̄).

use super::prelude::*;
use crate::linalg::Vector;

pub static KIND: MethodKind = MethodKind {
    label: "EGM",
    name: "Extragradient",
    help: "The extragradient method (Korpelevich, 1976): looks one step ahead, then moves by the gradient that it found there.",
    family: Family::LOOK_AHEAD,
    capabilities: Capabilities::FIRST_ORDER,
    in_paper: true,
    rule: &["z̄ = z − sF(z)", "z⁺ = z − θsF(z̄)"],
    appearance: Appearance::new(0xe09200, 0xffc247, Marker::Circle, LineStyle::Wide),
    near_root,
    ..MethodKind::new("egm", PARAMETERS, build, build)
};

options! {
    /// The extragradient method.
    Egm {
        /// The stepsize. Default: half the inverse of ‖∇F‖₂ at the start.
        step: f64 = STEP,
        /// The fraction of the step that is taken. Default: 1.
        damping: f64 = DAMPING,
    }
}

/// The error is multiplied by 1 − θμ(1 − μ), where θ is the damping.
fn near_root(settings: &Settings) -> NearRoot {
    let multiplier = |mu, damping| 1.0 - damping * mu * (1.0 - mu);
    NearRoot::Region(Region::new(multiplier, settings.number(&DAMPING)))
}

fn build<V: Vector>(settings: &Settings, _: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(Extragradient { step: settings.number(&STEP), damping: settings.number(&DAMPING) })
}

#[derive(Clone)]
struct Extragradient {
    step: f64,
    damping: f64,
}

impl<V: Vector> Stepper<V> for Extragradient {
    /// z̄ and F(z̄).
    type Details = (V, V);

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let ahead = context.moved(&at.z, -self.step, &at.f);
        let field_ahead = context.field(&ahead);
        let next = context.evaluate(context.moved(&at.z, -self.damping * self.step, &field_ahead));
        Ok((next, (ahead, field_ahead)))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let (ahead, field_ahead) = step.details;
        report.number("s", self.step);
        report.number("θ", self.damping);
        report.vector("z̄", &ahead);
        report.vector("F(z̄)", &field_ahead);
        report.arrow(&step.from.z, &ahead, "−sF(z)");
        report.arrow(&ahead, &ahead.add_scaled(-self.step, &field_ahead), "−sF(z̄)");
        report.point(&ahead, "look-ahead z̄");
        report.say("It looks one step ahead, reads the gradient there, and applies that gradient from where it stood.");
    }
}
