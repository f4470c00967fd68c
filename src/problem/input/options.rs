//! The four options that say where in a table its matrix lies.

use std::ops::Index;

use crate::parameter::{Kind, Parameter, Settings};
use crate::problem::MOST_VARIABLES;

const fn count(key: &'static str, label: &'static str, help: &'static str) -> Parameter {
    Parameter::new(key, label, Kind::Whole(0, MOST_VARIABLES as u64), help)
}

/// The options as a scene gives them, in the order of [`Edge`].
pub const TABLE_OPTIONS: [Parameter; 4] = [
    count(
        "headerRows",
        "Header rows",
        "How many rows of the table lie above the matrix; automatic if left out.",
    ),
    count(
        "labelColumns",
        "Label columns",
        "How many columns lie to the left of the matrix; automatic if left out.",
    ),
    count("trailingRows", "Trailing rows", "How many rows lie below the matrix; automatic if left out."),
    count(
        "trailingColumns",
        "Trailing columns",
        "How many columns lie to the right of the matrix; automatic if left out.",
    ),
];

/// An edge of a table, from which an option counts rows or columns.
#[derive(Clone, Copy)]
pub enum Edge {
    Top,
    Left,
    Bottom,
    Right,
}

/// What an error message calls an option.
#[derive(Clone, Copy, Default)]
pub enum Naming {
    /// `headerRows`, in a scene.
    #[default]
    Key,
    /// `--header-rows`, on the command line.
    #[cfg(feature = "cli")]
    Flag,
    /// “Header rows”, on the page.
    Label,
    /// The user has no way to give the options, so messages do not suggest them.
    Unavailable,
}

#[derive(Clone, Copy, Default)]
pub struct TableOptions {
    /// How many rows or columns to skip at each [`Edge`]. `None` leaves the choice to the reader.
    pub counts: [Option<usize>; 4],
    pub naming: Naming,
}

impl TableOptions {
    /// The options in a problem's `settings`.
    pub fn of(settings: &Settings, naming: Naming) -> Self {
        let counts =
            TABLE_OPTIONS.map(|option| settings.optional_number(&option).map(|count| count as usize));
        Self { counts, naming }
    }

    /// These options, with `counts` in place of those that are left to the reader.
    pub fn or(self, counts: [Option<usize>; 4]) -> Self {
        Self { counts: std::array::from_fn(|edge| self.counts[edge].or(counts[edge])), ..self }
    }

    /// The name of the first option that is given, if any is.
    pub fn first_given(&self) -> Option<String> {
        let edges = [Edge::Top, Edge::Left, Edge::Bottom, Edge::Right];
        self.name(edges.into_iter().find(|&edge| self[edge].is_some())?)
    }

    pub fn name(&self, edge: Edge) -> Option<String> {
        let Parameter { key, label, .. } = TABLE_OPTIONS[edge as usize];
        match self.naming {
            Naming::Key => Some(key.to_owned()),
            #[cfg(feature = "cli")]
            Naming::Flag => Some(format!("--{}", label.to_lowercase().replace(' ', "-"))),
            Naming::Label => Some(format!("“{label}”")),
            Naming::Unavailable => None,
        }
    }
}

impl Index<Edge> for TableOptions {
    type Output = Option<usize>;

    fn index(&self, edge: Edge) -> &Self::Output {
        &self.counts[edge as usize]
    }
}
