//! Optimistic gradient descent-ascent (Daskalakis et al., 2018): z⁺ = z − 2sF(z) + sF(z⁻), with z⁻ = z at first.

use super::prelude::*;
use crate::linalg::{Complex, Vector, modulus, square_root};

pub static KIND: MethodKind = MethodKind {
    label: "OGDA",
    name: "Optimistic gradient steps",
    help: "Optimistic gradient descent-ascent (Daskalakis et al., 2018): guesses the next gradient from the last two.",
    family: Family::LOOK_AHEAD,
    capabilities: Capabilities::FIRST_ORDER,
    rule: &["z⁺ = z − 2sF(z) + sF(z⁻)"],
    appearance: Appearance::new(0x7b2f9e, 0xc98bff, Marker::Left, LineStyle::Plain),
    near_root,
    longest_automatic_step: |settings| if settings.flag(&EGM_STEP) { f64::INFINITY } else { LONGEST_STEP },
    ..MethodKind::new("ogda", PARAMETERS, build, build)
};

options! {
    /// Optimistic gradient descent–ascent.
    Ogda {
        /// The stepsize. Default: as for [`Egm`](crate::methods::Egm), but at most 0.5/‖∇F‖₂.
        step: f64 = STEP,
        /// Whether the default stepsize is EGM's even where that is longer than 0.5/‖∇F‖₂. Default: false.
        egm_step: bool = EGM_STEP,
    }
}

/// On a linear convex–concave problem, OGDA is stable if s‖∇F‖₂ < 1/√3. On a pure rotation it is fastest at this value.
const LONGEST_STEP: f64 = 0.5;

pub const EGM_STEP: Parameter = Parameter::flag(
    "egmStep",
    "Automatic stepsize as for EGM",
    false,
    "Takes EGM’s automatic stepsize, although on a linear problem that can make OGDA diverge.",
);

/// The roots g of g² − (1 − 2μ)g − μ, with the larger modulus first. The error is multiplied by that root.
fn roots(mu: Complex) -> [Complex; 2] {
    let (middle, offset) = (0.5 - mu, square_root(0.25 + mu * mu));
    let [plus, minus] = [middle + offset, middle - offset];
    if modulus(plus) > modulus(minus) { [plus, minus] } else { [minus, plus] }
}

fn near_root(_: &Settings) -> NearRoot {
    NearRoot::Region(Region { lesser: Some(|mu| roots(mu)[1]), ..Region::new(|mu, _| roots(mu)[0], 1.0) })
}

fn build<V: Vector>(settings: &Settings, _: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(OptimisticStep::<V> { step: settings.number(&STEP), earlier: None })
}

#[derive(Clone)]
struct OptimisticStep<V> {
    step: f64,
    /// F(z⁻).
    earlier: Option<V>,
}

impl<V: Vector> Stepper<V> for OptimisticStep<V> {
    /// F(z⁻).
    type Details = V;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        let earlier = self.earlier.replace(at.f.clone()).unwrap_or_else(|| at.f.clone());
        let next = context.evaluate(context.moved(&at.z, -self.step, &at.f.scaled(2.0).minus(&earlier)));
        Ok((next, earlier))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let doubled = step.from.z.add_scaled(-2.0 * self.step, &step.from.f);
        report.number("s", self.step);
        report.vector("F(z⁻)", &step.details);
        report.arrow(&step.from.z, &doubled, "−2sF(z)");
        report.arrow(&doubled, &step.to.z, "+sF(z⁻)");
        report.say("It takes a double step, then takes back the last gradient. That imitates EGM’s look-ahead at no extra cost.");
    }
}
