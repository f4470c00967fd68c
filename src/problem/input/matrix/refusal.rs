//! Why a table is refused: the place, the cause, and the options that would settle it.

use crate::error::Error;
use crate::problem::input::options::{Edge, TableOptions};

#[derive(Default)]
pub struct Refusal {
    pub line: Option<usize>,
    /// The index of the cell in its line.
    pub column: Option<usize>,
    pub why: String,
    /// Each remedy is an option, its value, and what that value would do.
    pub remedies: Vec<(Edge, usize, &'static str)>,
}

impl Refusal {
    pub fn on_line(line: usize, why: impl Into<String>) -> Self {
        Self { line: Some(line), why: why.into(), ..Self::default() }
    }

    pub fn remedy(mut self, edge: Edge, count: usize, effect: &'static str) -> Self {
        self.remedies.push((edge, count, effect));
        self
    }

    /// The error for the file called `name`.
    pub fn error(&self, name: &str, options: &TableOptions) -> Error {
        let place = match (self.line, self.column) {
            (Some(line), Some(column)) => format!("line {line}, cell {}: ", column + 1),
            (Some(line), None) => format!("line {line}: "),
            (None, _) => String::new(),
        };
        let remedy = |&(edge, count, effect): &(Edge, usize, &str)| {
            Some(format!("{} to {count} to {effect}", options.name(edge)?))
        };
        let advice = match self.remedies.iter().map(remedy).collect::<Option<Vec<_>>>() {
            None => ". Delete whatever is not part of the matrix".to_owned(),
            Some(remedies) if remedies.is_empty() => String::new(),
            Some(remedies) => format!(". Set {}", remedies.join(", or ")),
        };
        Error::at(name, format!("{place}{}{advice}", self.why))
    }
}
