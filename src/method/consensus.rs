//! Consensus optimisation (Mescheder, Nowozin and Geiger, 2017): z⁺ = z − s(F + γ∇FᵀF).
//!
//! ∇FᵀF is the gradient of ½‖F‖², so both players also take a step that lowers ‖F‖.

use super::prelude::*;
use crate::error::Result;
use crate::linalg::Vector;

pub static KIND: MethodKind = MethodKind {
    label: "Consensus",
    name: "Consensus optimisation",
    help: "Consensus optimisation (Mescheder et al., 2017): both players also step down ‖F‖², which damps rotation.",
    family: Family::CURE,
    capabilities: Capabilities {
        second_derivatives: SecondDerivatives::Products,
        ..Capabilities::FIRST_ORDER
    },
    rule: &["z⁺ = z − s(F + γ∇FᵀF)"],
    appearance: Appearance::new(0xb3265e, 0xff8fb8, Marker::Pentagon, LineStyle::Plain),
    fill_defaults,
    near_root: |_| NearRoot::Matrix,
    ..MethodKind::new("consensus", PARAMETERS, build, build)
};

options! {
    /// Consensus optimisation. It needs second derivatives.
    Consensus {
        /// The stepsize. Default: as for [`Egm`](crate::methods::Egm).
        step: f64 = STEP,
        /// The weight of the gradient of ½‖F‖². Default: twice the stepsize.
        weight: f64 = WEIGHT,
    }
}

const WEIGHT: Parameter = Parameter::number(
    "weight",
    "Weight γ",
    Range::NOT_NEGATIVE,
    "The weight of the gradient of ½‖F‖²; twice the stepsize if left out.",
);

fn fill_defaults(settings: &mut Settings, _: &Setup) -> Result<()> {
    let weight = (2.0 * settings.number(&STEP)).min(f64::MAX);
    settings.fill(WEIGHT.key, || Value::Number(weight));
    Ok(())
}

fn build<V: Vector>(settings: &Settings, _: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(ConsensusStep { step: settings.number(&STEP), weight: settings.number(&WEIGHT) })
}

#[derive(Clone)]
struct ConsensusStep {
    step: f64,
    weight: f64,
}

impl<V: Vector> Stepper<V> for ConsensusStep {
    /// ∇FᵀF.
    type Details = V;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let gradient = context.transposed_jacobian_times(&at.z, &at.f);
        // Where ‖F‖ is huge, ∇FᵀF has merely overflowed. The step then goes ahead, so that the verdict is divergence.
        if !gradient.is_finite() && at.residual < 1e100 {
            return Err("∇F is not finite here".into());
        }
        let next = context.moved(&at.z, -self.step, &at.f.add_scaled(self.weight, &gradient));
        Ok((context.evaluate(next), gradient))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let along_flow = step.from.z.add_scaled(-self.step, &step.from.f);
        report.number("s", self.step);
        report.number("γ", self.weight);
        report.vector("∇FᵀF", &step.details);
        report.arrow(&step.from.z, &along_flow, "−sF, as GDA");
        report.arrow(&along_flow, &step.to.z, "down ‖F‖²");
        report.say("To GDA’s step it adds one down ½‖F‖², whose gradient is ∇FᵀF. That pulls towards any root, a solution or not.");
    }
}
