//! Gradient descent-ascent: z⁺ = z − sF(z). With a `ratio` τ, w steps τ times as far (Fiez and Ratliff, 2021).

use super::prelude::*;
use crate::linalg::Vector;

pub static KIND: MethodKind = MethodKind {
    label: "GDA",
    name: "Gradient descent-ascent",
    help: "Gradient descent-ascent: both players follow their own gradient at once.",
    family: Family::GRADIENT,
    capabilities: Capabilities::FIRST_ORDER,
    rule: &["x⁺ = x − sF₁(z)", "y⁺ = y − τsF₂(z)"],
    appearance: Appearance::new(0xd92c3a, 0xff6b81, Marker::Cross, LineStyle::Plain),
    near_root,
    ..MethodKind::new("gda", PARAMETERS, build, build)
};

options! {
    /// Gradient descent–ascent.
    Gda {
        /// The stepsize. Default: as for [`Egm`](crate::methods::Egm).
        step: f64 = STEP,
        /// The stepsize of w divided by the stepsize of x. Default: 1.
        ratio: f64 = RATIO,
    }
}

const RATIO: Parameter = Parameter::number(
    "ratio",
    "Ratio τ",
    Range::POSITIVE,
    "The maximiser’s stepsize is so many times the minimiser’s.",
)
.or(1.0)
.in_name();

/// With equal stepsizes for both players, the error is multiplied by 1 − μ.
fn near_root(settings: &Settings) -> NearRoot {
    match settings.number(&RATIO) == 1.0 {
        true => NearRoot::Region(Region::new(|mu, _| 1.0 - mu, 1.0)),
        false => NearRoot::Matrix,
    }
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(GradientStep { step: settings.number(&STEP), ratio: settings.number(&RATIO), n: setup.n })
}

#[derive(Clone)]
struct GradientStep {
    step: f64,
    ratio: f64,
    n: usize,
}

impl<V: Vector> Stepper<V> for GradientStep {
    type Details = ();

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let direction = at.f.scaled_parts(self.n, [1.0, self.ratio]);
        Ok((context.evaluate(context.moved(&at.z, -self.step, &direction)), ()))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        report.number("s", self.step);
        report.number("τ", self.ratio);
        if self.ratio == 1.0 {
            report.say(
                "It moves along the flow’s tangent. Where the flow curves, a tangent always leads outwards.",
            );
        } else {
            report.arrow(&step.from.z, &step.from.z.add_scaled(-self.step, &step.from.f), "−sF, at τ = 1");
            report.say("y steps τ times as far as the flow would take it. The larger τ is, the nearer y stays to its best reply to x.");
        }
    }
}
