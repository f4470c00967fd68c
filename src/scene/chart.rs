//! The settings of the convergence plot, which are part of a scene's view. None of them changes a verdict.

use crate::analysis::{Iterates, Quantity, Run, SeriesRequest};
use crate::error::{ErrorKind, Result};
use crate::linalg::Point;
use crate::method::ChosenMethod;
use crate::parameter::{Kind, Parameter, Settings};

pub static PARAMETERS: &[Parameter] =
    &[QUANTITY, ITERATE, AXIS, LOG_AXIS, GUIDE_SQRT_K, GUIDE_K, GUIDE_K2, GUIDE_LINEAR, MEASURED_RATES, ROOT];

pub const QUANTITY: Parameter = Parameter::choice(
    "quantity",
    "Quantity",
    &[
        ("residual", "‖F‖"),
        ("distance", "distance to a root"),
        ("value", "value of L"),
        ("coordinates", "coordinates"),
    ],
    "What the convergence plot shows.",
);
pub const ITERATE: Parameter = Parameter::choice(
    "iterate",
    "Iterate",
    &[("last", "last"), ("average", "running average"), ("both", "both")],
    "Where the convergence plot measures its quantity. An average is followed up to the iteration limit.",
);
pub const AXIS: Parameter = Parameter::choice(
    "axis",
    "Cost",
    &[("iterations", "iterations"), ("evaluations", "evaluations of F"), ("work", "work")],
    "What the cost of a run is counted in. Work also counts Jacobians and products with them, but no linear solves.",
);
pub const LOG_AXIS: Parameter = Parameter::flag(
    "logAxis",
    "Logarithmic cost axis",
    false,
    "Spreads out the first iterations in the convergence plot. A rate of 1/k is then a straight line, and a linear rate a curve.",
);
const GUIDE_SQRT_K: Parameter =
    Parameter::flag("guideSqrtK", "Guide 1/√k", false, "Draws a curve that falls like 1/√k.");
const GUIDE_K: Parameter =
    Parameter::flag("guideK", "Guide 1/k", false, "Draws a curve that falls like 1/k.");
const GUIDE_K2: Parameter =
    Parameter::flag("guideK2", "Guide 1/k²", false, "Draws a curve that falls like 1/k².");
const GUIDE_LINEAR: Parameter = Parameter::flag(
    "guideLinear",
    "Predicted linear rates",
    false,
    "Draws the linear rate that the stability analysis predicts for each method.",
);
pub const MEASURED_RATES: Parameter = Parameter::new(
    "measuredRates",
    "Measured rates",
    Kind::Flag,
    "States the rate of each run over its final stretch. If left out, only the convergence view does so.",
);
pub const ROOT: Parameter = Parameter::new(
    "root",
    "Root",
    Kind::List,
    "Stability, rates and distances are about the root nearest to this x, y. If left out, they are about a root that a run reached.",
);

/// Each guide that falls like a power of 1/k, with its name and that power.
pub static POWER_GUIDES: [(Parameter, &str, f64); 3] =
    [(GUIDE_SQRT_K, "1/√k", 0.5), (GUIDE_K, "1/k", 1.0), (GUIDE_K2, "1/k²", 2.0)];

/// The unit in which the cost of a run is counted.
#[derive(Clone, Copy, PartialEq)]
pub enum Cost {
    Iterations,
    Evaluations,
    Work,
}

impl Cost {
    pub const ALL: [Self; 3] = [Self::Iterations, Self::Evaluations, Self::Work];

    pub fn of(view: &Settings) -> Self {
        match view.text(&AXIS) {
            "evaluations" => Self::Evaluations,
            "work" => Self::Work,
            _ => Self::Iterations,
        }
    }

    pub fn name(self) -> &'static str {
        ["iterations", "evaluations of F", "work"][self as usize]
    }

    /// The name, with what it counts if that is not plain.
    pub fn definition(self) -> &'static str {
        match self {
            Self::Work => {
                "work: 1 for each F or product with ∇F, N for each whole ∇F; linear solves are not counted"
            }
            _ => self.name(),
        }
    }

    pub fn of_run(self, run: &Run) -> usize {
        [run.iterations(), run.evaluations, run.work][self as usize]
    }
}

pub fn quantity(view: &Settings) -> Quantity {
    match view.text(&QUANTITY) {
        "distance" => Quantity::Distance,
        "value" => Quantity::Value,
        "coordinates" => Quantity::Coordinates,
        _ => Quantity::Residual,
    }
}

pub fn iterates(view: &Settings) -> Iterates {
    match view.text(&ITERATE) {
        "average" => Iterates::Average,
        "both" => Iterates::Both,
        _ => Iterates::Last,
    }
}

/// Whether the plot shows what a predicted linear rate describes, which is an error of the last iterate.
fn can_predict(view: &Settings) -> bool {
    quantity(view).is_error() && iterates(view).has_last()
}

/// The settings that make a difference to the view's plot of these `methods`, and that therefore deserve a control.
pub fn useful_parameters(view: &Settings, methods: &[ChosenMethod]) -> Vec<&'static Parameter> {
    let mut useful = vec![&QUANTITY, &ITERATE, &AXIS, &LOG_AXIS];
    if quantity(view).is_error() {
        useful.extend(POWER_GUIDES.iter().map(|guide| &guide.0));
        useful.extend(
            (can_predict(view) && methods.iter().any(ChosenMethod::has_factor)).then_some(&GUIDE_LINEAR),
        );
        useful.push(&MEASURED_RATES);
    }
    useful
}

/// The point in the view's [`ROOT`], if it has one.
pub fn given_root(view: &Settings) -> Result<Option<Point>> {
    match view.list(&ROOT).map(Vec::as_slice) {
        None => Ok(None),
        Some(&[x, y]) => Ok(Some([x, y])),
        Some(_) => Err(ROOT.error("must be two numbers, x and y").of_kind(ErrorKind::Shape).inside("view")),
    }
}

/// The series that the view's plot shows.
pub fn request(view: &Settings) -> Result<SeriesRequest> {
    let predicts = view.flag(&GUIDE_LINEAR) && can_predict(view);
    let request = SeriesRequest { quantity: quantity(view), iterates: iterates(view), predicts, near: None };
    Ok(SeriesRequest {
        near: if request.quantity == Quantity::Distance { given_root(view)? } else { None },
        ..request
    })
}

/// Whether the view's plot needs more than a run's own record holds.
pub fn needs_series(view: &Settings) -> bool {
    (quantity(view), iterates(view)) != (Quantity::Residual, Iterates::Last)
        || Cost::of(view) == Cost::Work
        || view.flag(&GUIDE_LINEAR)
}
