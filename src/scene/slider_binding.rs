//! Ties a slider to the numbers of a scene that it sets.

use super::controls::{Control, Controls};
use super::display::{SLIDER_MAX, SLIDER_MIN};
use super::{ChosenMethod, MethodName, Plan, Scene};
use crate::error::{Error, Result};
use crate::method::STEP_SLIDER;
use crate::number::exact;
use crate::parameter::{Kind, Parameter, Scale, Settings, Slider, Value};
use crate::problem::{Model, Name, formula};

/// A slider that sets one of the problem's numbers, one number in every method that has that slider, or one number of
/// a single method.
#[derive(Clone, Copy)]
pub struct SliderBinding {
    pub parameter: &'static Parameter,
    pub slider: Slider,
    /// Whether the slider sets a number of the problem, and not of the methods.
    pub of_problem: bool,
    /// The formula's parameter that the slider sets, if the problem is a formula.
    pub letter: Option<Name>,
    /// The method whose number the slider sets, if it sets only that method's.
    pub method: Option<MethodName>,
}

const LETTER_SLIDER: Slider = Slider { name: "parameters", low: -1000.0, high: 1000.0, scale: Scale::Signed };

impl SliderBinding {
    /// The problem's bindings. A matrix parameter has a slider only in the plane, where the matrix is a single number.
    pub fn of_problem(scene: &Scene, model: &Model) -> Vec<Self> {
        let single =
            |parameter: &&Parameter| !matches!(parameter.kind, Kind::Matrix) || model.plane().is_some();
        let binding = |parameter: &'static Parameter| {
            Some(Self { parameter, slider: parameter.slider?, of_problem: true, letter: None, method: None })
        };
        let letter = |&(letter, _): &(Name, f64)| Self {
            parameter: &formula::PARAMETERS,
            slider: LETTER_SLIDER,
            of_problem: true,
            letter: Some(letter),
            method: None,
        };
        let own = scene.problem.kind.parameters.iter().filter(single).filter_map(binding);
        own.chain(model.formula_parameters.iter().map(letter)).collect()
    }

    /// The bindings of these methods, each once.
    pub fn of_methods<'a>(methods: impl IntoIterator<Item = &'a ChosenMethod>) -> Vec<Self> {
        let mut bindings: Vec<Self> = Vec::new();
        for parameter in methods.into_iter().flat_map(|method| method.kind.parameters) {
            if let Some(slider) = parameter
                .slider
                .filter(|slider| bindings.iter().all(|binding| binding.slider.name != slider.name))
            {
                bindings.push(Self { parameter, slider, of_problem: false, letter: None, method: None });
            }
        }
        bindings
    }

    /// A binding for each numeric parameter of each of a scene's `methods`.
    pub fn of_single_methods(methods: &[ChosenMethod]) -> Vec<Self> {
        let of_method = |index: usize| {
            let method = Some(MethodName::of(&methods[index]));
            methods[index].kind.parameters.iter().filter_map(move |parameter| {
                Some(Self {
                    parameter,
                    slider: parameter.any_slider()?,
                    of_problem: false,
                    letter: None,
                    method,
                })
            })
        };
        (0..methods.len()).flat_map(of_method).collect()
    }

    /// The bindings of the problem, those that the methods share, and those of single methods, each over the range that
    /// the scene gives it.
    ///
    /// # Errors
    /// If the scene gives an empty range, or a range with values that the parameter does not allow.
    pub fn of_scene(scene: &Scene, model: &Model) -> Result<Vec<Self>> {
        let usual = [
            Self::of_problem(scene, model),
            Self::of_methods(&scene.methods),
            Self::of_single_methods(&scene.methods),
        ];
        usual.into_iter().flatten().map(|binding| binding.within_range(scene)).collect()
    }

    fn within_range(self, scene: &Scene) -> Result<Self> {
        let given = self.given_range(scene);
        if given == [None; 2] {
            return Ok(self);
        }
        let refusal =
            |end: &Parameter, why: String| Error::at(&format!("view.{}.{}", end.key, self.key()), why);
        for (end, number) in [&SLIDER_MIN, &SLIDER_MAX].into_iter().zip(given) {
            self.set(&mut scene.clone(), number)
                .map_err(|error| refusal(end, format!("goes too far for {error}")).on_page(error.reason()))?;
        }
        let (low, high) = (given[0].unwrap_or(self.slider.low), given[1].unwrap_or(self.slider.high));
        if !Slider::can_span(low, high) || low.abs().max(high.abs()) > 1e12 {
            let (low, high) = (exact(low), exact(high));
            let why = format!("the range must rise, and stay within 1e12; not go from {low} to {high}");
            return Err(refusal(if given[1].is_some() { &SLIDER_MAX } else { &SLIDER_MIN }, why));
        }
        let is_wide = Slider::spans_decades(low, high) && !self.is_whole();
        let scale = if is_wide { Scale::Log } else { Scale::Linear };
        Ok(Self { slider: Slider { low, high, scale, ..self.slider }, ..self })
    }

    /// The lower and upper ends of the slider's range, where the scene gives them.
    pub fn given_range(&self, scene: &Scene) -> [Option<f64>; 2] {
        [&SLIDER_MIN, &SLIDER_MAX]
            .map(|end| scene.view.table(end).iter().find(|entry| entry.0 == self.key()).map(|entry| entry.1))
    }

    /// The slider's name in a scene: a formula's parameter, a problem's key, the name of a slider that methods share, or
    /// a method's parameter as a link names it.
    pub fn key(&self) -> String {
        match (self.letter, self.method) {
            (Some(letter), _) => letter.to_string(),
            (_, Some(method)) => format!("{method}.{}", self.parameter.key),
            _ => if self.of_problem { self.parameter.key } else { self.slider.name }.to_owned(),
        }
    }

    /// The word that asks for this slider in a figure's `controls`.
    pub fn word(&self) -> String {
        if self.method.is_some() { self.key() } else { self.slider.name.to_owned() }
    }

    pub fn is_among(&self, controls: &Controls) -> bool {
        match self.method {
            Some(method) => controls.has_slider_for(method, self.parameter.key),
            None => {
                controls.has_word(self.slider.name) || (self.of_problem && controls.has(Control::PARAMETERS))
            }
        }
    }

    /// The symbol of a problem's parameter, such as the A of "Interaction A". A slider of the methods gives its whole
    /// label.
    pub fn symbol(&self) -> String {
        let label = self.label();
        label.rsplit(' ').next().filter(|_| self.of_problem).unwrap_or(&label).to_owned()
    }

    /// Whether the slider takes only whole numbers.
    pub fn is_whole(&self) -> bool {
        matches!(self.parameter.kind, Kind::Whole(..))
    }

    pub fn label(&self) -> String {
        self.letter.map_or(self.parameter.label.to_owned(), |letter| format!("Parameter {letter}"))
    }

    /// Whether the slider sets the stepsize of the first-order methods.
    pub fn is_stepsize(&self) -> bool {
        self.slider.name == STEP_SLIDER
    }

    /// Like [`Self::label`], with the method's name if the slider is for one of these `methods` alone.
    pub fn label_among(&self, methods: &[ChosenMethod]) -> String {
        self.method
            .map_or_else(|| self.label(), |name| format!("{} of {}", self.label(), name.on_page(methods)))
    }

    /// Whether this is a slider that methods share, and `method` is of a kind that has it.
    pub fn is_shared_by(&self, method: &ChosenMethod) -> bool {
        // A parameter with no slider of its own is shared by its key.
        let name = |parameter: &Parameter| parameter.slider.map(|own| own.name).ok_or(parameter.key);
        let is_own = |parameter: &Parameter| name(parameter) == name(self.parameter);
        !self.of_problem && self.method.is_none() && method.kind.parameters.iter().any(is_own)
    }

    /// The indices of the `methods` whose number the slider sets.
    pub fn targets(&self, methods: &[ChosenMethod]) -> Vec<usize> {
        match self.method {
            Some(name) => name.find(methods).into_iter().collect(),
            None => (0..methods.len()).filter(|&index| self.is_shared_by(&methods[index])).collect(),
        }
    }

    /// The value that the runs use. A slider of the methods gives the value for the method with this index.
    pub fn value(&self, scene: &Scene, plan: &Plan, method: usize) -> f64 {
        let settings: &Settings =
            if self.of_problem { &scene.problem.settings } else { &plan.methods[method].settings };
        match (
            plan.model.formula_parameters.iter().find(|(letter, _)| Some(*letter) == self.letter),
            settings.effective(self.parameter),
        ) {
            (Some(&(_, number)), _) | (_, Some(Value::Number(number))) => number,
            (_, Some(Value::Matrix(rows))) => rows[0][0],
            _ => 0.0,
        }
    }

    /// The problem's one value, or one value for each method that the slider applies to.
    pub fn values(&self, scene: &Scene, plan: &Plan) -> Vec<f64> {
        if self.of_problem {
            return vec![self.value(scene, plan, 0)];
        }
        self.targets(&plan.methods).into_iter().map(|method| self.value(scene, plan, method)).collect()
    }

    /// Whether every method that the slider applies to uses its default value.
    pub fn is_automatic(&self, scene: &Scene) -> bool {
        self.targets(&scene.methods)
            .into_iter()
            .all(|index| scene.methods[index].settings.get(self.parameter).is_none())
    }

    /// Sets the number in `scene`. `None` restores the default.
    pub fn set(&self, scene: &mut Scene, number: Option<f64>) -> Result<()> {
        let value = match (self.letter, self.parameter.kind) {
            (Some(letter), _) => {
                let mut entries = scene.problem.settings.table(self.parameter).to_vec();
                entries.retain(|(name, _)| formula::name_of(name) != Some(letter));
                // Even at its default the parameter stays in the table, or the formula might read it as a variable.
                entries.push((letter.to_string(), number.unwrap_or(1.0)));
                Some(Value::Table(entries))
            }
            (_, Kind::Matrix) => number.map(|number| Value::Matrix(vec![vec![number]])),
            _ => number.map(Value::Number),
        };
        let assign = |settings: &mut Settings, owner| {
            settings.assign(self.parameter, value.clone()).map_err(|error| error.inside(owner))
        };
        if self.of_problem {
            return assign(&mut scene.problem.settings, "problem");
        }
        self.targets(&scene.methods).into_iter().try_for_each(|index| {
            let method = &mut scene.methods[index];
            assign(&mut method.settings, method.kind.key)
        })
    }
}
