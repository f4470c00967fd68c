//! Competitive gradient descent (Schäfer and Anandkumar, 2019): z⁺ = z − s(I + sK)⁻¹F, where K is ∇F with its two
//! diagonal blocks set to zero.

use super::prelude::*;
use crate::linalg::{Factored, Square, Vector};

pub static KIND: MethodKind = MethodKind {
    label: "CGD",
    name: "Competitive gradient descent",
    help: "Competitive gradient descent (Schäfer and Anandkumar, 2019): each player allows for the other’s next move.",
    family: Family::CURE,
    capabilities: Capabilities { second_derivatives: SecondDerivatives::Matrix, ..Capabilities::FIRST_ORDER },
    rule: &["z⁺ = z − s(I + sK)⁻¹F"],
    appearance: Appearance::new(0x3d3a9e, 0x9a9cf5, Marker::Bowtie, LineStyle::Dashed),
    near_root: |_| NearRoot::Matrix,
    ..MethodKind::new("cgd", PARAMETERS, build, build)
};

options! {
    /// Competitive gradient descent. It needs second derivatives.
    Cgd {
        /// The stepsize. Default: as for [`Egm`](crate::methods::Egm).
        step: f64 = STEP,
    }
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(CompetitiveStep::<V> { step: settings.number(&STEP), n: setup.n, factored: None })
}

#[derive(Clone)]
struct CompetitiveStep<V: Vector> {
    step: f64,
    n: usize,
    /// I + sK, which on a linear problem is factored once.
    factored: Option<<V::Square as Square<V>>::Factored>,
}

impl<V: Vector> Stepper<V> for CompetitiveStep<V> {
    /// (I + sK)⁻¹F.
    type Details = V;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let factored = self.factored.take().or_else(|| {
            let jacobian = context.jacobian(&at.z);
            let coupling = |i, j| if (i < self.n) == (j < self.n) { 0.0 } else { jacobian.entry(i, j) };
            V::Square::tabulate(at.z.dimension(), coupling).factor(self.step, 1.0)
        });
        // K is antisymmetric, so I + sK is never singular.
        let factored = factored.ok_or("sK is not finite, or too large to solve with")?;
        let direction = factored.solve(&at.f);
        self.factored = context.linear.then_some(factored);
        Ok((context.evaluate(context.moved(&at.z, -self.step, &direction)), direction))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let from = step.from;
        report.number("s", self.step);
        report.number("L_{xy}", step.problem.jacobian(&from.z).entry(0, 1));
        report.vector("(I + sK)⁻¹F", &step.details);
        report.arrow(&from.z, &from.z.add_scaled(-self.step, &from.f), "−sF, as GDA");
        report.say("K is the part of ∇F that couples the players. Each takes its best move given the other’s, so the step turns inwards from GDA’s.");
    }
}
