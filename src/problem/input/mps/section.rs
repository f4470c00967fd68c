//! Tells an MPS file's section headings from its entries, and classifies each section.

use std::collections::HashMap;

use crate::error::quoted;
use crate::problem::input::fields::fortran_number;

/// Maps each row's name to its index among the constraints, or to `None` for an objective (N) row.
pub type RowIndices<'a> = HashMap<&'a str, Option<usize>>;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Section<'a> {
    /// Anything before ROWS: the name, the objective's sense, or free text.
    #[default]
    Preamble,
    /// The objective's sense or name, when it is given after ROWS.
    Setting,
    /// The objective's quadratic or piecewise linear terms.
    Objective,
    Rows,
    Columns,
    Right,
    Ranges,
    Bounds,
    /// An unsupported section, whose entries cannot be ignored without changing the problem.
    Refused {
        name: &'a str,
        why: &'static str,
    },
    End,
}

impl<'a> Section<'a> {
    /// The section that `line` opens, or `None` if the line is an entry of the current section.
    pub fn next(self, line: &'a str, words: &[&'a str], rows: &RowIndices) -> Result<Option<Self>, String> {
        let (alone, flush) = (words.len() == 1, !line.starts_with(char::is_whitespace));
        let has_number = words[1..].iter().any(|word| fortran_number(word).is_some());
        // Entries need not be indented, and a row, a column or a set may be called RHS or SOS.
        let names_a_row = has_number && words.iter().take(2).any(|word| rows.contains_key(word));
        let is_term = words.len() > 2 && ends_in_number(words);
        let is_short = alone || (flush && words.len() == 2 && !(has_number && rows.contains_key(words[0])));
        let named = Self::named(line, words, rows);
        let is_heading = match named {
            _ if is_short || (flush && self == Self::Preamble) => true,
            Some(Self::Refused { .. } | Self::Objective) if flush => !names_a_row && !is_term,
            Some(Self::Refused { .. } | Self::Objective) => !has_number,
            _ => false,
        };
        if is_heading && named.is_some() {
            return Ok(named);
        }
        let is_entry = match self {
            Self::Preamble | Self::Refused { .. } => true,
            Self::Setting => alone && (!flush || is_sense(words[0]) || rows.contains_key(words[0])),
            Self::Objective => is_term,
            _ => !(flush && is_short && (alone || words[0].len() > 2)),
        };
        match self {
            _ if is_entry => Ok(None),
            Self::Objective if !flush && !alone => {
                Err(format!("{} is no term of the objective, and no known section", quoted(line.trim())))
            }
            _ => Err(format!("the section {} is not supported", quoted(words[0]))),
        }
    }

    /// The section that `line` opens after ENDATA. Some files have notes or a quadratic objective there, which are
    /// ignored.
    pub fn after_the_end(line: &'a str, words: &[&'a str], rows: &RowIndices) -> Option<Self> {
        if !line.starts_with(|c: char| c.is_ascii_uppercase()) || words[0].contains(char::is_lowercase) {
            return None;
        }
        Some(match Self::named(line, words, rows)? {
            Self::Rows | Self::Columns | Self::Right | Self::Ranges | Self::Bounds if words.len() <= 2 => {
                Self::Refused { name: words[0], why: "it stands after ENDATA; give one program alone" }
            }
            refused @ Self::Refused { .. } => refused,
            _ => Self::End,
        })
    }

    /// The section whose keyword begins `line`.
    fn named(line: &'a str, words: &[&'a str], rows: &RowIndices) -> Option<Self> {
        let refused = |why| Self::Refused { name: words[0], why };
        // In fixed format a row's name may hold spaces.
        let row = || rows.get(line.trim()[words[0].len()..].trim()).or_else(|| rows.get(words.get(1)?));
        Some(match words[0].to_ascii_uppercase().as_str() {
            "NAME" | "OBJSENSE" | "OBJSENS" | "OBJNAME" if rows.is_empty() => Self::Preamble,
            "OBJSENSE" | "OBJSENS" | "OBJNAME" => Self::Setting,
            "QUADOBJ" | "QMATRIX" | "PWLOBJ" => Self::Objective,
            "QSECTION" if words.len() == 1 => Self::Objective,
            "QSECTION" | "QCMATRIX" => match row() {
                Some(None) => Self::Objective,
                Some(Some(_)) => refused("it makes a constraint quadratic"),
                None => refused("its quadratic terms belong to no N row above it"),
            },
            // Lazy constraints are ordinary constraints that a solver merely checks later.
            "ROWS" | "LAZYCONS" => Self::Rows,
            "COLUMNS" => Self::Columns,
            "RHS" => Self::Right,
            "RANGES" => Self::Ranges,
            "BOUNDS" => Self::Bounds,
            "ENDATA" => Self::End,
            "CSECTION" => refused("cones are not linear"),
            "SOS" | "SETS" => refused("special ordered sets are not linear"),
            "INDICATORS" => refused("it makes constraints conditional"),
            "GENCONS" | "PWLNAM" | "PWLCON" => refused("its constraints are not linear"),
            "USERCUTS" | "MODELCUTS" | "DELAYEDROWS" => {
                refused("its rows may or may not count as constraints; move them to ROWS, or remove them")
            }
            "SCENARIOS" => refused("it makes several programs of one"),
            _ => return None,
        })
    }
}

fn is_sense(word: &str) -> bool {
    word.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("MAX") || start.eq_ignore_ascii_case("MIN"))
}

/// Whether the last word, or the last before a comment, is a number.
fn ends_in_number(words: &[&str]) -> bool {
    let is_last = |i: usize| words.get(i + 1).is_none_or(|next| next.starts_with('$'));
    (0..words.len()).any(|i| is_last(i) && fortran_number(words[i]).is_some())
}
