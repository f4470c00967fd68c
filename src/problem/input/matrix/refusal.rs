//! Why a table is refused: the place, the cause, and the options that would settle it.

use crate::error::Error;
use crate::problem::input::options::{Edge, TableOptions};

#[derive(Default)]
pub struct Refusal {
    pub line: Option<usize>,
    /// The index of the cell in its line.
    pub column: Option<usize>,
    pub why: String,
    /// Each remedy is an option, its value, and the condition under which that value is right.
    pub remedies: Vec<(Edge, usize, &'static str)>,
}

impl Refusal {
    pub fn on_line(line: usize, why: impl Into<String>) -> Self {
        Self { line: Some(line), why: why.into(), ..Self::default() }
    }

    pub fn remedy(mut self, edge: Edge, count: usize, condition: &'static str) -> Self {
        self.remedies.push((edge, count, condition));
        self
    }

    /// Adds the remedy of skipping the line or the column at fault.
    pub fn skip(self, edge: Edge, count: usize) -> Self {
        let condition = match edge {
            Edge::Top => "this line is a header",
            Edge::Left => "this column holds only labels",
            Edge::Bottom => "the matrix ends above this line",
            Edge::Right => "the matrix ends before this column",
        };
        self.remedy(edge, count, condition)
    }

    /// The error for the file called `name`.
    pub fn error(&self, name: &str, options: &TableOptions) -> Error {
        let place = match (self.line, self.column) {
            (Some(line), Some(column)) => format!("line {line}, cell {}: ", column + 1),
            (Some(line), None) => format!("line {line}: "),
            (None, _) => String::new(),
        };
        let remedy = |&(edge, count, condition): &(Edge, usize, &str)| {
            Some(format!("{condition}, set {} to {count}", options.name(edge)?))
        };
        let advice = match self.remedies.iter().map(remedy).collect::<Option<Vec<_>>>() {
            None => ". Delete whatever is not part of the matrix".to_owned(),
            Some(remedies) if remedies.is_empty() => String::new(),
            Some(remedies) => format!(". If {}", remedies.join("; if ")),
        };
        Error::at(name, format!("{place}{}{advice}", self.why))
    }
}
