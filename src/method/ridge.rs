//! Follow-the-Ridge (Wang, Zhang and Ba, 2020): Δx = −s∇ₓL, and Δw = s∇_w L − L_ww⁻¹L_wx Δx.
//!
//! The second term moves w by the change that Δx causes in w's best response. The rows of ∇F for w are −L_wx and −L_ww.

use super::prelude::*;
use crate::linalg::{Factored, Square, Vector, scattered};

pub static KIND: MethodKind = MethodKind {
    label: "Ridge",
    name: "Follow-the-Ridge",
    help: "Follow-the-Ridge (Wang et al., 2020): the maximiser keeps to its best reply, so minimax points attract.",
    family: Family::CURE,
    capabilities: Capabilities { second_derivatives: SecondDerivatives::Matrix, ..Capabilities::FIRST_ORDER },
    rule: &["Δx = −sL_x", "Δy = sL_y − (L_{yx}/L_{yy})Δx"],
    appearance: Appearance::new(0x2f6f9e, 0x8fc6f0, Marker::Tripod, LineStyle::Plain),
    near_root: |_| NearRoot::Matrix,
    ..MethodKind::new("ridge", PARAMETERS, build, build)
};

options! {
    /// Follow-the-Ridge. It needs second derivatives.
    Ridge {
        /// The stepsize. Default: as for [`Egm`](crate::methods::Egm).
        step: f64 = STEP,
    }
}

/// L_ww counts as singular if its inverse, times its largest entry, stretches a vector by more than this.
const MOST_STRETCH: f64 = 1e13;

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(RidgeStep::<V> { step: settings.number(&STEP), n: setup.n, reply: None })
}

#[derive(Clone)]
struct RidgeStep<V: Vector> {
    step: f64,
    n: usize,
    /// This is cached on a linear problem, where it never changes.
    reply: Option<Reply<V>>,
}

/// The derivative of w's best response with respect to x.
#[derive(Clone)]
struct Reply<V: Vector> {
    jacobian: V::Square,
    /// The largest entry of L_ww.
    scale: f64,
    /// diag(I, −L_ww/`scale`).
    factored: <V::Square as Square<V>>::Factored,
}

impl<V: Vector> Reply<V> {
    fn new(jacobian: V::Square, n: usize, size: usize) -> Result<Self, Breakdown> {
        let block = (n..size).flat_map(|i| (n..size).map(move |j| (i, j)));
        let scale = block.fold(0.0, |largest, (i, j)| jacobian.entry(i, j).abs().max(largest));
        let entry = |i, j| if i >= n && j >= n { jacobian.entry(i, j) / scale } else { f64::from(i == j) };
        let is_regular = |factored: &<V::Square as Square<V>>::Factored| {
            factored.solve(&scattered(size, 0)).norm() < MOST_STRETCH
        };
        let factored = V::Square::tabulate(size, entry).factor(1.0, 0.0).filter(is_regular);
        let why = "the maximiser’s second derivative is singular or not finite here, so there is no ridge to follow";
        Ok(Self { factored: factored.ok_or(why)?, jacobian, scale })
    }

    /// Maps (Δx, 0) to (0, −L_ww⁻¹L_wx Δx).
    fn to(&self, move_of_x: &V, n: usize) -> V {
        self.factored.solve(&self.jacobian.times(move_of_x).scaled_parts(n, [0.0, -1.0 / self.scale]))
    }
}

impl<V: Vector> Stepper<V> for RidgeStep<V> {
    /// The move that keeps w on the ridge.
    type Details = V;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let reply = match self.reply.take() {
            Some(reply) => reply,
            None => Reply::new(context.jacobian(&at.z), self.n, at.z.dimension())?,
        };
        let correction = reply.to(&at.f.scaled_parts(self.n, [-self.step, 0.0]), self.n);
        self.reply = context.linear.then_some(reply);
        let next = context.moved(&at.z, 1.0, &correction.add_scaled(-self.step, &at.f));
        Ok((context.evaluate(next), correction))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let (from, jacobian) = (step.from, step.problem.jacobian(&step.from.z));
        let along_flow = from.z.add_scaled(-self.step, &from.f);
        report.number("s", self.step);
        report.number("L_{yx}", -jacobian.entry(1, 0));
        report.number("L_{yy}", -jacobian.entry(1, 1));
        report.number("−(L_{yx}/L_{yy})Δx", step.details.as_ref()[1]);
        report.arrow(&from.z, &along_flow, "−sF, as GDA");
        report.arrow(&along_flow, &step.to.z, "with the ridge");
        report.say(
            "After GDA’s step, y moves again, by as much as x’s move has shifted the crest of the ridge.",
        );
        if jacobian.entry(1, 1) < 0.0 {
            report.say("Here L curves upwards in y, so what it follows is a valley.");
        }
    }
}
