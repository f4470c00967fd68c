//! Saddlescope's own safeguard for the paper's J-symmetric update. It is not in the paper, and has no proof.
//!
//! ```text
//! 1  probe a short way along −F, and start from H = I/σ, where σ is the slope ‖y‖/‖s‖ found there
//! 2  for k = 2, 3, 4, …
//! 3      s = −HF(z), shortened to the cap
//! 4      if F(z + s) is undefined, or over 1,000 times ‖F(z)‖: cap = ‖s‖/10, and go on to the next k
//! 5      update H from s and y = F(z + s) − F(z): as in the paper, or by rank one once the run has been slow
//! 6      if H is full or stale, start again from H = I/σ, with the steepest of the last ten slopes
//! 7      if ‖F(z + s)‖ is over M: cap = ‖s‖/2, and z stays
//! 8      else z⁺ = z + s; the cap is at least 2‖s‖ if ‖F‖ fell, and ‖s‖ if not
//! 9      if s is negligible, go back to line 1; or give up, if ‖F‖ has not fallen by 1% since the last time
//! ```
//!
//! M is 0.99 of the largest ‖F‖ at the last ten iterates, or ‖F(z)‖ if that is more. Each iteration, the probe included, is
//! one evaluation of F. H is *full* after `memory` updates, and *stale* if F has become much flatter than σ. The *cap* is
//! the longest step that may be tried. The updates are in `quasi_newton/auto_update.rs`.

use super::prelude::*;
use super::quasi_newton::{AutoInverse, Estimate, InverseJacobian, Secant};
use crate::error::{ErrorKind, Result};
use crate::linalg::Vector;
use crate::number::count;
use crate::problem::MOST_VARIABLES;

pub static KIND: MethodKind = MethodKind {
    label: "J-symm-auto",
    name: "Quasi-Newton, no tuning",
    help: "J-symm with Saddlescope’s own safeguards, not the paper’s: no stepsize, and one evaluation of F an iteration.",
    family: Family::QUASI_NEWTON,
    capabilities: Capabilities { searches_at_rest: true, ..Capabilities::J_SYMMETRIC },
    rule: &["s = −B⁻¹F(z),   ‖s‖ ≤ Δ", "z⁺ = z + s,   ‖F(z + s)‖ ≤ M"],
    appearance: Appearance::new(0x0b4f7a, 0xb4e4ff, Marker::Hourglass, LineStyle::Plain),
    fill_defaults,
    near_root: |_| NearRoot::NewtonLike,
    ..MethodKind::new("jsymm-auto", PARAMETERS, build, build)
};

options! {
    /// The J-symmetric update with Saddlescope's own safeguard, which needs no tuning. It is not in the paper.
    JSymmAuto {
        /// The estimate starts again after this many updates. Default: never, or at most 100 beyond 6,000 variables.
        memory: usize = MEMORY,
    }
}

const MEMORY: Parameter = Parameter::new(
    "memory",
    "Memory",
    Kind::Whole(1, 1000),
    "The estimate starts again after so many updates; if left out, never, or at most 100 beyond 6,000 variables.",
)
.in_name();

/// The memory for a problem that is too large for a dense H.
const USUAL_MEMORY: usize = 100;
/// The limit on `memory` times the number of variables. Each update stores two vectors, so this is 1.6 GB.
const MOST_KEPT: usize = 100_000_000;

/// The length of the probe, which is the short trial step that measures the slope of F, as a fraction of max(1, ‖z‖).
const PROBE: f64 = 1e-4;
/// A trial that multiplies ‖F‖ by more than this says nothing about F near z, so H is not updated from it.
const BLOW_UP: f64 = 1000.0;
/// A step may raise ‖F‖ only to this fraction of its recent maximum. Otherwise a run could circle a local minimum of
/// ‖F‖ for ever. The method also gives up if it gets stuck (see `STUCK`) again before ‖F‖ has fallen to this fraction
/// of its value on the previous occasion.
const FALL: f64 = 0.99;
/// The method is stuck when its step is less than this fraction of both the full step and the probe, or when a short
/// step leaves ‖F‖ exactly unchanged.
const STUCK: f64 = 1e-5;
/// A run is slow once it has gone this many iterations without a tenfold fall of ‖F‖.
const SLOW: usize = 20;
/// How many iterates and slopes count as recent.
const RECENT: usize = 10;

fn fill_defaults(settings: &mut Settings, setup: &Setup) -> Result<()> {
    let most = MOST_KEPT / setup.size;
    if setup.size > MOST_VARIABLES {
        settings.fill(MEMORY.key, || Value::Number(USUAL_MEMORY.min(most) as f64));
    }
    if settings.optional_number(&MEMORY).is_some_and(|memory| memory > most as f64) {
        let why = format!("may be at most {} for {} variables", count(most), count(setup.size));
        return Err(MEMORY.error(why).of_kind(ErrorKind::Limit));
    }
    Ok(())
}

fn build<V: Vector>(settings: &Settings, setup: &Setup) -> Box<dyn AnyStepper<V>> {
    Box::new(Auto::<V> {
        setup: *setup,
        memory: settings.optional_number(&MEMORY).map_or(usize::MAX, |memory| memory as usize),
        inverse: InverseJacobian::new(AutoInverse::new(setup, 1.0)),
        last_reset: None,
        cap: f64::INFINITY,
        residuals: Recent::default(),
        slopes: Recent::default(),
        pace: LastTenfoldFall { residual: f64::INFINITY, iterations_since: 0 },
        residual_when_stuck: f64::INFINITY,
        has_given_up: false,
    })
}

#[derive(Clone)]
struct Auto<V: Vector> {
    setup: Setup,
    memory: usize,
    inverse: InverseJacobian<V, AutoInverse<V>>,
    /// `None` until the probe has succeeded.
    last_reset: Option<Reset>,
    /// Δ, the longest step that may be tried.
    cap: f64,
    /// ‖F‖ at the latest iterates.
    residuals: Recent,
    /// ‖y‖/‖s‖ along the latest trials.
    slopes: Recent,
    pace: LastTenfoldFall,
    /// ‖F‖ when the method was last stuck.
    residual_when_stuck: f64,
    has_given_up: bool,
}

/// The state of the run when H was last reset to a multiple of I.
#[derive(Clone, Copy)]
struct Reset {
    slope: f64,
    residual: f64,
    updates_since: usize,
}

/// The last tenfold fall of ‖F‖. This is no longer updated once the run is slow.
#[derive(Clone)]
struct LastTenfoldFall {
    residual: f64,
    iterations_since: usize,
}

impl LastTenfoldFall {
    /// Counts an iteration that starts with this `residual`. Returns whether the run has ever been slow.
    fn is_slow(&mut self, residual: f64) -> bool {
        if self.iterations_since < SLOW && residual < self.residual / 10.0 {
            *self = Self { residual, iterations_since: 0 };
        }
        self.iterations_since += 1;
        self.iterations_since > SLOW
    }
}

/// The last [`RECENT`] of some numbers that are not negative.
#[derive(Clone, Default)]
struct Recent {
    numbers: [f64; RECENT],
    oldest: usize,
}

impl Recent {
    fn push(&mut self, number: f64) {
        self.numbers[self.oldest] = number;
        self.oldest = (self.oldest + 1) % RECENT;
    }

    fn largest(&self) -> f64 {
        self.numbers.into_iter().fold(0.0, f64::max)
    }
}

/// What became of a trial.
#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Probe,
    BlewUp,
    Refused,
    Taken,
}

struct Trial<V> {
    at: Iterate<V>,
    fate: Fate,
    /// The values of Δ and M that applied to this trial.
    cap: f64,
    ceiling: f64,
    has_restarted: bool,
    is_stuck: bool,
}

impl<V: Vector> Stepper<V> for Auto<V> {
    type Details = Trial<V>;

    fn step(&mut self, context: &mut Context<V>, at: &Iterate<V>) -> StepResult<V, Self::Details> {
        if self.has_given_up {
            return Err(Halt::GaveUp);
        }
        // Line 3, or the probe of line 1. An estimate that has overflowed is dropped.
        let learnt = self.last_reset.and_then(|_| self.inverse.direction(&at.f).ok());
        let direction = learnt.unwrap_or_else(|| {
            self.last_reset = None;
            at.f.scaled(-PROBE * default_scale(at))
        });
        let (cap, ceiling, whole) =
            (self.cap, (FALL * self.residuals.largest()).max(at.residual), direction.norm());
        let share = context.admissible(&at.z, (cap / whole).min(1.0), &direction);
        let (trial, length) = (context.evaluate(at.z.add_scaled(share, &direction)), share * whole);

        let fate = match self.last_reset {
            _ if !trial.residual.is_finite() => Fate::BlewUp,
            None => Fate::Probe,
            _ if trial.residual > BLOW_UP * at.residual => Fate::BlewUp,
            _ if trial.residual > ceiling => Fate::Refused,
            _ => Fate::Taken,
        };
        // Lines 4, 7 and 8.
        self.cap = match fate {
            Fate::Probe => f64::INFINITY,
            Fate::BlewUp => length / 10.0,
            Fate::Refused => length / 2.0,
            Fate::Taken if trial.residual >= at.residual => length,
            Fate::Taken if cap.is_finite() => cap.max(2.0 * length),
            Fate::Taken => 2.0 * length,
        };
        let next = if fate == Fate::Taken { trial.clone() } else { at.clone() };
        if matches!(fate, Fate::Probe | Fate::Taken) {
            self.residuals.push(next.residual);
        }

        // Lines 5 and 6.
        self.inverse.matrix.prefers_rank_one = self.pace.is_slow(at.residual);
        let secant = Secant { direction: &direction, length: share, before: &at.f, after: &trial.f };
        match fate {
            Fate::Taken => self.inverse.update(context, secant),
            Fate::Refused => self.inverse.update_without_moving(context, secant),
            Fate::Probe | Fate::BlewUp => {}
        }
        let has_restarted = fate != Fate::BlewUp && self.note_slope(trial.f.distance(&at.f) / length, &next);
        // Line 9.
        let of_probe = length / (PROBE * at.z.norm().max(1.0));
        let is_stuck = share.max(of_probe) < STUCK || (of_probe < 0.1 && trial.residual == at.residual);
        if is_stuck {
            self.has_given_up = next.residual >= FALL * self.residual_when_stuck;
            (self.last_reset, self.cap, self.residual_when_stuck) = (None, f64::INFINITY, next.residual);
        }
        Ok((next, Trial { at: trial, fate, cap, ceiling, has_restarted, is_stuck }))
    }

    fn explain(&self, report: &mut Report, step: Taken<V, Self::Details>) {
        let Trial { at, fate, cap, ceiling, has_restarted, is_stuck } = step.details;
        report.vector("s", &at.z.minus(&step.from.z));
        if cap.is_finite() {
            report.number("Δ", cap);
            report.circle(&step.from.z, cap);
        }
        if fate != Fate::Taken {
            report.rejected(&at.z, "z + s".to_owned());
        }
        if matches!(fate, Fate::Refused | Fate::Taken) {
            report.number("‖F(z + s)‖", at.residual);
            report.number("M", ceiling);
        }
        report.say(match fate {
            Fate::Probe => "It stays, and only probes how steep F is. B starts as that slope times I.",
            Fate::BlewUp => "F is undefined or huge at the trial, so z and B stay, and Δ becomes a tenth of the step.",
            Fate::Refused => "‖F‖ would pass M, about its largest at the last ten iterates. So z stays, B learns, and Δ becomes half the step.",
            Fate::Taken => "‖F‖ stays within M, about its largest at the last ten iterates, so the step is taken.",
        });
        if self.pace.iterations_since > SLOW {
            report.say("The run has been slow, so B now learns by updates of rank one where it can.");
        }
        if is_stuck {
            report.say("The steps have shrunk to nothing, so it probes again, unless that gained nothing the last time.");
        } else if has_restarted && fate != Fate::Probe {
            report.say("Its memory is full, so B starts again as a multiple of I.");
        }
    }

    fn estimate(&self) -> Option<&dyn Estimate<V>> {
        Some(&self.inverse)
    }
}

impl<V: Vector> Auto<V> {
    /// Records a trial's `slope`, and resets H if it is full or stale. Returns whether H was reset.
    fn note_slope(&mut self, slope: f64, at: &Iterate<V>) -> bool {
        self.slopes.push(slope);
        let slope = self.slopes.largest();
        if let Some(start) = &mut self.last_reset {
            start.updates_since += 1;
            // In directions that no step has explored, H still has the first slope. If F was much steeper where that
            // slope was measured, steps in those directions stay too short until each direction has been learnt.
            let is_stale = (RECENT..self.setup.size).contains(&start.updates_since)
                && slope < start.slope / 2.0
                && at.residual < start.residual / 2.0;
            if !is_stale && start.updates_since < self.memory {
                return false;
            }
        }
        let scale = if slope.recip().is_normal() { slope.recip() } else { default_scale(at) };
        self.inverse = InverseJacobian::new(AutoInverse::new(&self.setup, scale));
        self.last_reset = Some(Reset { slope, residual: at.residual, updates_since: 0 });
        true
    }
}

/// The c for which ‖cF‖ = max(1, ‖z‖). It scales the step when no slope is known.
fn default_scale<V: Vector>(at: &Iterate<V>) -> f64 {
    at.z.norm().max(1.0) / at.residual.max(1e-280)
}
