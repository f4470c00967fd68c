//! Alternating gradient descent-ascent: x moves first, and w answers the new x.

use super::{
    AnyStepper, Context, Iterate, Line, Look, Marker, MethodKind, STEP, Setup, Step, Stepper, automatic_step,
};
use crate::linalg::Vector;
use crate::parameter::Settings;

pub static KIND: MethodKind = MethodKind {
    key: "alt-gda",
    label: "Alt-GDA",
    help: "Alternating gradient descent-ascent: the players take turns.",
    in_paper: false,
    rule: &["x⁺ = x − sF₁(x, y)", "y⁺ = y − sF₂(x⁺, y)"],
    look: Look { light: 0x6b7f14, dark: 0xb5d14a, marker: Marker::Right, line: Line::Dashed },
    parameters: &[STEP],
    complete: automatic_step,
    in_plane: build,
    in_general: build,
};

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(AlternatingGda { step: settings.number(&STEP), n: setup.n })
}

struct AlternatingGda {
    step: f64,
    n: usize,
}

impl AlternatingGda {
    /// −F in the variables that minimise, or in the others, and zero in the rest.
    fn pull<V: Vector>(&self, f: &V, minimiser: bool) -> V {
        V::tabulate(f.dimension(), |i| if (i < self.n) == minimiser { -f.as_ref()[i] } else { 0.0 })
    }
}

impl<V: Vector> Stepper<V> for AlternatingGda {
    #[inline(always)]
    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> Step<V> {
        let between = context.moved(&at.z, self.step, &self.pull(&at.f, true));
        let field_between = context.field(&between);
        let next = context.visit(between.plus(self.step, &self.pull(&field_between, false)));
        context.report(|report| {
            report.number("s", self.step);
            report.vector("F(x⁺, y)", &field_between);
            report.arrow(&at.z, &between, "x moves");
            report.arrow(&between, &next.z, "y answers");
            report.say("x moves first. y then follows its gradient at the new x.");
        });
        Ok(next)
    }
}
