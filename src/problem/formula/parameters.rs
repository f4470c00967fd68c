//! The settings of a problem that is given as a formula.

use crate::parameter::{Kind, Parameter, Range};

pub const FORMULA: Parameter = Parameter::new(
    "formula",
    "L(x, y)",
    Kind::Text(4000),
    "A formula in x and y, or in the variables that a heading such as L(u, v) = names.",
);
pub const PARAMETERS: Parameter = Parameter::new(
    "parameters",
    "Parameters",
    Kind::Table,
    "Values for the formula’s other letters and words; 1 if left out.",
);
pub const BOX: Parameter = Parameter::number(
    "box",
    "Half-width of the view",
    Range::from(1e-6).to(1e6),
    "Half the side of the square that is shown first, and that the automatic stepsize suits.",
)
.or(4.0);
