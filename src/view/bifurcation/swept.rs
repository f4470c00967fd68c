//! The family of scenes along the diagram's horizontal axis. A position on that axis is a fraction from 0 to 1.

use std::rc::Rc;

use crate::error::{Error, Result};
use crate::linalg::Point;
use crate::number::{pretty, rounded};
use crate::parameter::{Kind, Parameter, Slider, Value};
use crate::plot::Spacing;
use crate::problem::Model;
use crate::scene::{ChosenMethod, Plan, STARTS, Scene, SliderBinding, display};
use crate::view::common::sweep::{Sweep, sweepable};

pub const AGAINST: Parameter = Parameter::new(
    "against",
    "Against",
    Kind::Text(40),
    "The problem’s key, or the formula’s parameter, that a bifurcation diagram varies; else the interaction, or the first.",
);
pub const SPAN: Parameter = Parameter::new(
    "span",
    "From … to",
    Kind::List,
    "The least and the greatest value in a bifurcation diagram. Its axis is logarithmic if their ratio is at least 100.",
);

pub fn a_number_to_vary(scene: &Scene, model: &Model) -> Option<&'static str> {
    choices(scene, model).is_empty().then_some("needs a parameter to vary, such as the a in x^2 + axy")
}

pub fn choices(scene: &Scene, model: &Model) -> Vec<SliderBinding> {
    sweepable(SliderBinding::of_problem(scene, model))
}

/// The sweep that a scene asks for. If it names an unknown parameter, as it may while a formula is being retyped, the
/// first parameter is used.
pub fn sweep(scene: &Scene, plan: &Plan) -> Result<Sweep> {
    let choices = choices(scene, &plan.model);
    let binding = *choices.iter().find(|own| own.key() == scene.view.text(&AGAINST)).unwrap_or(&choices[0]);
    let refusal = |why: &str| -> Error { SPAN.error(why).inside("view") };
    match scene.view.list(&SPAN).map(Vec::as_slice) {
        Some(&[low, high]) if low.abs().max(high.abs()) > display::FURTHEST => {
            Err(refusal("must stay within 1e12"))
        }
        Some(&[low, high]) if Slider::can_span(low, high) => {
            let refused =
                [low, high].into_iter().find_map(|end| binding.set(&mut scene.clone(), Some(end)).err());
            refused.map_or(Ok(between(binding, low, high)), |error| {
                Err(refusal(&format!("goes too far for {error}")))
            })
        }
        Some(_) => Err(refusal("must be two numbers, the smaller first, that differ within nine digits")),
        None => Ok(widened(Sweep::new(binding, &plan.model), binding.value(scene, plan, 0))),
    }
}

fn between(binding: SliderBinding, low: f64, high: f64) -> Sweep {
    let spacing = if Slider::spans_decades(low, high) { Spacing::Decades } else { Spacing::Linear };
    Sweep::between(binding, low, high, spacing)
}

/// The `usual` sweep, extended to a power of ten if necessary to include the current `value`.
fn widened(usual: Sweep, value: f64) -> Sweep {
    let [low, high] = usual.span();
    let decade = |round: fn(f64) -> f64| libm::exp10(round(libm::log10(value.abs())).clamp(-12.0, 12.0));
    let (low, high) = match value {
        // Switch to a logarithmic axis, since a linear one of this length would hide what happens at small values.
        _ if value > high.max(10.0) && low < 0.0 => (0.1, decade(f64::ceil).max(1e3)),
        _ if value > high => (low, decade(f64::ceil)),
        _ if value < low.min(0.0) => (-decade(f64::ceil), high),
        _ if value < low && value > 0.0 => (decade(f64::floor), high),
        _ => return usual,
    };
    between(usual.binding, low, high)
}

pub struct Swept {
    pub sweep: Sweep,
    pub window: (Point, f64),
    /// The scene with no methods, one start, no display settings, and a constant value for the varied parameter.
    scene: Scene,
}

impl Swept {
    pub fn new(scene: &Scene, plan: &Plan) -> Result<Self> {
        let (sweep, window) = (sweep(scene, plan)?, display::window(&scene.view, &plan.model));
        let start = plan.starts[plan.focus(&scene.view).1].clone();
        let mut fixed = Scene { methods: Vec::new(), ..scene.runs_alone() };
        fixed.run_settings.set(&STARTS, Value::Matrix(vec![start]))?;
        sweep.binding.set(&mut fixed, Some(1.0))?;
        Ok(Self { sweep, window, scene: fixed })
    }

    pub fn has_roots_of(&self, other: &Self) -> bool {
        let problem = |own: &Self| (own.scene.problem.clone(), own.scene.seed(), own.sweep.binding.key());
        problem(self) == problem(other) && (self.sweep.axis, self.window) == (other.sweep.axis, other.window)
    }

    pub fn has_runs_of(&self, other: &Self) -> bool {
        self.has_roots_of(other) && self.scene == other.scene
    }

    pub fn start(&self) -> &[f64] {
        self.scene.run_settings.matrix(&STARTS).map_or(&[], |starts| &starts[0])
    }

    /// Formats the value at a `fraction` that bisection has located. A value within that search's error of 0 is shown
    /// as 0.
    pub fn shown(&self, fraction: f64) -> String {
        let (value, width) = self.value_and_width(fraction);
        let digits = (libm::log10(value.abs() / width).ceil() + 1.0).clamp(4.0, 12.0);
        pretty(if value.abs() < 1e-4 * width { 0.0 } else { rounded(value, 1e-5 * width) }, digits as usize)
    }

    /// Formats the value at a `fraction` that is known only to within about one column.
    pub fn roughly(&self, fraction: f64) -> String {
        let (value, width) = self.value_and_width(fraction);
        pretty(rounded(value, width), 12)
    }

    /// The value at a `fraction`, and its change over the next hundredth of the axis.
    fn value_and_width(&self, fraction: f64) -> (f64, f64) {
        let value = |fraction: f64| self.sweep.value(self.sweep.axis.value(fraction));
        (value(fraction), value(fraction + 0.01) - value(fraction))
    }

    fn scene_at(&self, fraction: f64) -> Option<Scene> {
        let mut scene = self.scene.clone();
        self.sweep.set(&mut scene, self.sweep.axis.value(fraction)).ok()?;
        Some(scene)
    }

    /// The problem at a `fraction`, or `None` if the parameter's value there is not allowed.
    pub fn model_at(&self, fraction: f64) -> Option<Rc<Model>> {
        self.scene_at(fraction)?.model().ok()
    }

    pub fn plan_at(&self, fraction: f64, method: &ChosenMethod) -> Option<Plan> {
        let scene = Scene { methods: vec![method.clone()], ..self.scene_at(fraction)? };
        Plan::new(&scene, scene.model().ok()?).ok()
    }
}
