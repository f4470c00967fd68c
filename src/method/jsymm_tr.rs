//! The paper's Algorithm 3: the J-symmetric update with a trust region on the merit function ½‖F‖².
//!
//! ```text
//!  1      start from z, B = I and the radius Δ₀
//!  2      for k = 1, 2, 3, …
//!  3–14       s = the dogleg step within Δ, for the model m(s) = ½‖F‖² + gᵀs + ½‖Bs‖² with g = ∇FᵀF
//! 15          ρ = (½‖F(z)‖² − ½‖F(z + s)‖²)/(m(0) − m(s))
//! 16–20       Δ = min(2Δ, R₀) if ρ > ½, else Δ/2
//! 21–25       z⁺ = z + s if ρ ≥ ζ, else z
//! 26          y = F(z + s) − F(z)
//! 27          update B from s and y, with β drawn from 1 ± β̂
//! ```
//!
//! R₀ is `maxRadius`, Δ₀ is `radius`, and β̂ is `betaSpread`. Lines 3 to 14 are in `quasi_newton/dogleg.rs`.

use super::prelude::*;
use super::quasi_newton::{Dogleg, Estimate, JSymmetricPair, Leg};
use crate::error::Result;
use crate::linalg::Vector;
use crate::number::exact;
use crate::random::{Random, Stream};

pub static KIND: MethodKind = MethodKind {
    label: "J-symm-Tr",
    name: "Quasi-Newton, trust region",
    help: "J-symm with a trust region: steps no further than its model of ‖F‖² has proved reliable.",
    family: Family::QUASI_NEWTON,
    capabilities: Capabilities {
        second_derivatives: SecondDerivatives::Products,
        // Line 27 draws β at random. No cycle is missed by this, since every accepted step lowers ‖F‖.
        is_time_invariant: false,
        ..Capabilities::J_SYMMETRIC
    },
    in_paper: true,
    rule: &["g = ∇FᵀF", "m(s) = ½‖F‖² + gᵀs + ½‖Bs‖²", "z⁺ = z + s,   ‖s‖ ≤ Δ"],
    appearance: Appearance::new(0x1f5ce0, 0x6f9fff, Marker::Square, LineStyle::Plain),
    fill_defaults,
    near_root: |_| NearRoot::NewtonLike,
    ..MethodKind::new("jsymm-tr", PARAMETERS, build, build)
};

options! {
    /// The paper's Algorithm 3: the J-symmetric update with a trust region. It needs second derivatives.
    JSymmTr {
        /// The longest step. Default: 0.5 in the plane, else 1.
        max_radius: f64 = MAX_RADIUS,
        /// The first radius. Default: a fifth of the longest in the plane, else 0.05.
        radius: f64 = RADIUS,
        /// A step is taken when it achieves this fraction of the predicted decrease. Default: 1e-4.
        zeta: f64 = ZETA,
        /// Each update is weighted by a β drawn from 1 ± this. Default: 0.
        beta_spread: f64 = BETA_SPREAD,
    }
}

const MAX_RADIUS: Parameter = Parameter::number(
    "maxRadius",
    "Trust-region radius",
    Range::POSITIVE,
    "The longest step that J-symm-Tr may take.",
)
.slider("radius", 0.01, 10.0, Scale::Log);

const RADIUS: Parameter =
    Parameter::number("radius", "First radius", Range::POSITIVE, "The radius at the start.");

const ZETA: Parameter = Parameter::number(
    "zeta",
    "Acceptance ζ",
    Range::POSITIVE.to(0.5),
    "A step is taken when ρ is at least this.",
)
.or(1e-4);

const BETA_SPREAD: Parameter = Parameter::number(
    "betaSpread",
    "Spread of β",
    Range::NOT_NEGATIVE.below(1.0),
    "Each update is weighted by a β drawn from 1 ± this.",
)
.or(0.0);

/// The paper's spread of β. It is used to draw again when the first β would make B singular.
const REDRAW_SPREAD: f64 = 0.9;
const MOST_DRAWS: usize = 4;

fn fill_defaults(settings: &mut Settings, setup: &Setup) -> Result<()> {
    check_storable(&KIND, setup)?;
    let in_plane = setup.is_plane();
    let given = settings.optional_number(&RADIUS).unwrap_or(0.0);
    settings.fill(MAX_RADIUS.key, || Value::Number(given.max(if in_plane { 0.5 } else { 1.0 })));
    let largest = settings.number(&MAX_RADIUS);
    settings.fill(RADIUS.key, || Value::Number(if in_plane { largest / 5.0 } else { largest.min(0.05) }));
    if given > largest {
        let why = |name: &str| format!("must be at most {name}, {}, not {}", exact(largest), exact(given));
        return Err(RADIUS
            .error(why(MAX_RADIUS.key))
            .on_page(why(&format!("the {}", MAX_RADIUS.label.to_lowercase()))));
    }
    Ok(())
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(TrustRegion::<V> {
        estimate: JSymmetricPair::new(setup),
        gradient: None,
        radius: settings.number(&RADIUS),
        max_radius: settings.number(&MAX_RADIUS),
        zeta: settings.number(&ZETA),
        beta_spread: settings.number(&BETA_SPREAD),
        random: Random::new(setup.seed, Stream::Beta),
    })
}

#[derive(Clone)]
struct TrustRegion<V: Vector> {
    estimate: JSymmetricPair<V>,
    /// g = ∇FᵀF at the current iterate, once it is known.
    gradient: Option<V>,
    radius: f64,
    max_radius: f64,
    zeta: f64,
    beta_spread: f64,
    random: Random,
}

/// A trial step, the radius Δ that it was chosen within, and its ρ.
struct Trial<V> {
    dogleg: Dogleg<V>,
    radius: f64,
    ratio: f64,
}

impl<V: Vector> Stepper<V> for TrustRegion<V> {
    type Details = Trial<V>;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        if !context.positive.is_empty() {
            return Err("it does not apply here, since a trust region cannot keep the slacks positive".into());
        }
        // Lines 3 to 14.
        let gradient =
            self.gradient.take().unwrap_or_else(|| context.transposed_jacobian_times(&at.z, &at.f));
        let dogleg = Dogleg::new(&self.estimate, &gradient, self.radius);
        if !dogleg.step.is_finite() {
            return Err("the trust region’s model overflowed".into());
        }

        // Line 15.
        let trial = context.evaluate(at.z.add_scaled(1.0, &dogleg.step));
        let fall = 0.5 * (at.residual - trial.residual) * (at.residual + trial.residual);
        let predicted = dogleg.predicted_fall(&gradient);
        // Rounding can make the predicted decrease zero, and F can be undefined at the trial. A NaN rejects the step.
        let ratio = if predicted > 0.0 { fall / predicted } else { f64::NAN };

        // Lines 16 to 20.
        let radius = self.radius;
        self.radius = if ratio > 0.5 { self.max_radius.min(2.0 * radius) } else { radius / 2.0 };

        // Lines 21 to 25. The next gradient is computed before the update, so that the problem's matrix and then H are
        // each used several times in a row while they are in the cache.
        let accepted = ratio >= self.zeta;
        self.gradient =
            Some(if accepted { context.transposed_jacobian_times(&trial.z, &trial.f) } else { gradient });
        // Lines 26 and 27.
        context.skipped_updates += usize::from(self.update(&dogleg, &trial.f.minus(&at.f)).is_none());
        Ok((if accepted { trial } else { at.clone() }, Trial { dogleg, radius, ratio }))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let (Trial { dogleg, radius, ratio }, z) = (step.details, &step.from.z);
        let (cauchy, newton) = (z.add_scaled(1.0, &dogleg.cauchy), z.add_scaled(1.0, &dogleg.newton));
        report.vector("s", &dogleg.step);
        report.number("ρ", ratio);
        report.number("Δ", radius);
        report.number("Δ⁺", self.radius);
        report.circle(z, radius);
        report.arrow(z, &cauchy, "");
        report.arrow(&cauchy, &newton, "dogleg");
        report.point(&cauchy, "Cauchy point");
        report.point(&newton, "quasi-Newton point");
        report.say("g is the gradient of ½‖F‖², and m models that within the radius Δ.");
        report.say(match dogleg.leg {
            Leg::Newton => "The quasi-Newton point lies in the region, so that is the trial.",
            Leg::Cauchy => "The model still falls where −g meets the boundary, so the Cauchy point is the trial.",
            Leg::Between => "The trial is where the dogleg, from the Cauchy point to the quasi-Newton point, meets the boundary.",
        });
        report.say("ρ is the fall in ½‖F‖² over the fall in the model m.");
        report.say(match ratio {
            _ if ratio > 0.5 && radius >= self.max_radius => {
                "It is over ½: the step is taken, and the radius stays at its largest."
            }
            _ if ratio > 0.5 => "It is over ½: the step is taken, and the radius doubles, up to its largest.",
            _ if ratio >= self.zeta => "It is at most ½: the step is taken, but the radius halves.",
            _ => "It is under ζ: this is a null step. z stays, B learns, and the radius halves.",
        });
        if ratio < self.zeta || ratio.is_nan() {
            report.rejected(&z.add_scaled(1.0, &dogleg.step), "trial".to_owned());
        }
    }

    fn estimate(&self) -> Option<&dyn Estimate<V>> {
        Some(&self.estimate)
    }
}

impl<V: Vector> TrustRegion<V> {
    /// Updates B and H from the trial step, over which F changed by `change`. Returns `None` if every β made B
    /// singular.
    fn update(&mut self, dogleg: &Dogleg<V>, change: &V) -> Option<()> {
        (0..MOST_DRAWS).find_map(|draw| {
            let spread = if draw == 0 { self.beta_spread } else { REDRAW_SPREAD };
            let beta = if spread == 0.0 { 1.0 } else { 1.0 + spread * (2.0 * self.random.uniform() - 1.0) };
            self.estimate.update(&dogleg.step, change, &dogleg.product, beta)
        })
    }
}
