//! Alternating gradient descent-ascent: x moves first, and w then uses the gradient at the new x.

use super::prelude::*;
use crate::linalg::Vector;

pub static KIND: MethodKind = MethodKind {
    label: "Alt-GDA",
    name: "Alternating gradient steps",
    help: "Alternating gradient descent-ascent: the players take turns.",
    family: Family::GRADIENT,
    capabilities: Capabilities::FIRST_ORDER,
    rule: &["x⁺ = x − sF₁(x, y)", "y⁺ = y − sF₂(x⁺, y)"],
    appearance: Appearance::new(0x7d6a1e, 0xe3d5a0, Marker::Right, LineStyle::Dashed),
    near_root: |_| NearRoot::Matrix,
    ..MethodKind::new("alt-gda", PARAMETERS, build, build)
};

options! {
    /// Gradient descent–ascent in which w sees the new x.
    AltGda {
        /// The stepsize. Default: as for [`Egm`](crate::methods::Egm).
        step: f64 = STEP,
    }
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(AlternatingGda { step: settings.number(&STEP), n: setup.n })
}

#[derive(Clone)]
struct AlternatingGda {
    step: f64,
    n: usize,
}

impl<V: Vector> Stepper<V> for AlternatingGda {
    /// (x⁺, w), and F there.
    type Details = (V, V);

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let between = context.moved(&at.z, self.step, &at.f.scaled_parts(self.n, [-1.0, 0.0]));
        let field_between = context.field(&between);
        let answer = field_between.scaled_parts(self.n, [0.0, -1.0]);
        let next = context.evaluate(between.add_scaled(self.step, &answer));
        Ok((next, (between, field_between)))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let (between, field_between) = step.details;
        report.number("s", self.step);
        report.vector("F(x⁺, y)", &field_between);
        report.arrow(&step.from.z, &between, "x moves");
        report.arrow(&between, &step.to.z, "y answers");
        report.say("x moves first. y then follows its gradient at the new x.");
    }
}
