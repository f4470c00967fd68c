//! The regimes along a slider's track: how the first method's run would end at each of the slider's values.

use crate::analysis::{Driver, Run, Verdict};
use crate::parameter::Value;
use crate::scene::{MAX_ITERATIONS, Plan, Scene, SliderBinding, Work};
use crate::view::sweepable;

/// Runs are made at the ends of so many even stretches, and then between neighbours that end differently.
const STRETCHES: usize = 32;
const FINEST: f64 = 1.0 / 256.0;
const MOST_RUNS: usize = 80;
/// The track is only a guide, so it does not wait for runs longer than this.
const MOST_ITERATIONS: usize = 8000;

/// A stretch of the track.
#[derive(Clone, Copy)]
pub struct Regime {
    /// Its share of the track's length.
    pub length: f64,
    /// `None` where the problem refuses the values.
    pub verdict: Option<Verdict>,
}

pub struct RegimeTrack {
    pub binding: SliderBinding,
    /// The method's name and its regimes, as they were last found. They stay while the next are sought.
    pub found: (&'static str, Vec<Regime>),
    /// With one method, and with the slider at its low end.
    scene: Scene,
    /// Fractions of the way along, in order, with the verdict at each.
    samples: Vec<(f64, Option<Verdict>)>,
    running: Option<(Box<dyn Driver>, Run)>,
}

impl RegimeTrack {
    /// The track of a scene in the plane, on its interaction or else on its problem's first slider. It takes over from the one `before`.
    pub fn of(scene: &Scene, plan: &Plan, before: Option<Self>) -> Option<Self> {
        plan.model.plane()?;
        let bindings = sweepable(SliderBinding::of_scene(scene, &plan.model).ok()?);
        let binding = bindings.into_iter().find(|binding| binding.of_problem)?;
        let mut fixed = Scene { methods: vec![scene.methods.first()?.clone()], ..scene.runs_alone() };
        binding.set(&mut fixed, Some(binding.slider.low)).ok()?;
        let iterations = plan.run_settings.max_iterations.min(MOST_ITERATIONS);
        fixed.run_settings.set(&MAX_ITERATIONS, Value::Number(iterations as f64)).ok()?;

        let name = |own: &SliderBinding| (own.key(), own.slider.high);
        let found = match before.filter(|before| name(&before.binding) == name(&binding)) {
            Some(before) if before.scene == fixed => return Some(before),
            before => before.map(|before| before.found).unwrap_or_default(),
        };
        Some(Self { binding, found, scene: fixed, samples: Vec::new(), running: None })
    }

    /// Where the next run is made.
    fn next_fraction(&self) -> Option<f64> {
        if self.samples.len() <= STRETCHES {
            return Some(self.samples.len() as f64 / STRETCHES as f64);
        }
        let borders = self.samples.windows(2).filter(|pair| pair[0].1 != pair[1].1);
        let widest = borders
            .map(|pair| (pair[1].0 - pair[0].0, pair[0].0))
            .reduce(|a, b| if b.0 > a.0 { b } else { a });
        let (width, from) = widest.filter(|&(width, _)| width > FINEST && self.samples.len() < MOST_RUNS)?;
        Some(from + width / 2.0)
    }

    fn start(&self, fraction: f64) -> Option<(Box<dyn Driver>, Run)> {
        let mut scene = self.scene.clone();
        self.binding.set(&mut scene, Some(self.binding.slider.value_along(fraction))).ok()?;
        let plan = Plan::new(&scene, scene.model().ok()?).ok()?;
        Some((plan.drive(0, &plan.starts[0]), Run::default()))
    }

    fn regimes(&self) -> Vec<Regime> {
        let mut regimes: Vec<Regime> = Vec::new();
        for pair in self.samples.windows(2) {
            let length = (pair[1].0 - pair[0].0) / 2.0;
            for &(_, verdict) in pair {
                match regimes.last_mut().filter(|last| last.verdict == verdict) {
                    Some(last) => last.length += length,
                    None => regimes.push(Regime { length, verdict }),
                }
            }
        }
        regimes
    }
}

impl Work for RegimeTrack {
    fn advance(&mut self) {
        let Some(fraction) = self.next_fraction() else { return };
        let mut verdict = None;
        if let Some((mut driver, mut run)) = self.running.take().or_else(|| self.start(fraction)) {
            driver.advance_slice(&mut run);
            let Some(outcome) = run.outcome else { return self.running = Some((driver, run)) };
            verdict = Some(outcome.verdict);
        }
        self.samples.insert(self.samples.partition_point(|sample| sample.0 < fraction), (fraction, verdict));
        if self.is_done() {
            self.found = (self.scene.methods[0].kind.label, self.regimes());
        }
    }

    fn is_done(&self) -> bool {
        self.next_fraction().is_none()
    }
}
