//! Reads the constraints and bounds of an MPS file, in fixed or free format. The objective is checked but not kept.
//!
//! The free format is tried first. If that fails, as it does when names contain spaces, the fixed format is tried.

mod program;
mod section;

use std::collections::HashMap;

use program::{Constraint, infinite_if_huge};
pub use program::{Program, Sense};
use section::{RowIndices, Section};

use super::fields::{check_rows_and_columns, fortran_number};
use crate::error::{Error, Result, quoted};
use crate::linalg::Sparse;

/// The lines that are neither blank nor comments, each with its line number.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty() && !line.trim_start().starts_with('*'))
}

/// Whether the text is meant as MPS, and not as a matrix.
pub fn looks_like(text: &str) -> bool {
    let first_word =
        |line: &str| line.split_whitespace().next().is_some_and(|word| word == "NAME" || word == "OBJSENSE");
    // A table's first column may be headed NAME too, but then the second line ends in a number.
    let ends_in_number = |line: &str| line.split_whitespace().last().and_then(fortran_number).is_some();
    lines(text).take(12).any(|(_, line)| line.trim().eq_ignore_ascii_case("ROWS"))
        || (lines(text).next().is_some_and(|(_, line)| first_word(line))
            && !lines(text).nth(1).is_some_and(|(_, line)| ends_in_number(line)))
}

pub fn read(name: &str, text: &str) -> Result<Program> {
    // If both formats fail, report the error of the one that read further, which is probably the file's format.
    let further = |free: Fault| {
        Reader::default().read(text, true).map_err(|fixed| if fixed.0 > free.0 { fixed } else { free })
    };
    let program = Reader::default()
        .read(text, false)
        .or_else(further)
        .map_err(|(line, why)| Error::at_line(name, line, why))?;
    if program.matrix.columns == 0 || program.matrix.rows.is_empty() {
        return Err(Error::at(name, "has no constraint or no column"));
    }
    Ok(program)
}

/// A line's number, and what is wrong there.
type Fault = (usize, String);
type Read<T = ()> = std::result::Result<T, String>;

#[derive(Default)]
struct Reader<'a> {
    section: Section<'a>,
    rows: RowIndices<'a>,
    columns: HashMap<&'a str, usize>,
    entries: Vec<Vec<(usize, f64)>>,
    constraints: Vec<Constraint>,
    /// Each column's bounds as given, and whether it is marked as an integer.
    bounds: Vec<(Option<f64>, Option<f64>, bool)>,
    /// The semi-continuous columns, which are either zero or within their bounds. The relaxation includes zero.
    semi_continuous: Vec<usize>,
    in_integers: bool,
    /// The name of the current section's first set of values. Any later sets are ignored.
    set: Option<&'a str>,
}

fn value(field: &str) -> Read<f64> {
    fortran_number(field)
        .filter(|value| !value.is_nan())
        .ok_or_else(|| format!("{} is not a number", quoted(field)))
}

/// The non-blank fields of a line in fixed format, where each field has its own range of character positions.
fn fixed_fields(line: &str) -> Read<Vec<&str>> {
    let offset = |column: usize| line.char_indices().nth(column).map_or(line.len(), |(offset, _)| offset);
    let cut = |(from, to): (usize, usize)| line[offset(from)..offset(to)].trim();
    let gaps = [(0, 1), (3, 4), (12, 14), (22, 24), (36, 39), (47, 49), (61, 72)];
    if gaps.into_iter().any(|gap| !cut(gap).is_empty()) {
        return Err("its fields are not in the columns of fixed MPS".to_owned());
    }
    let fields = [(1, 3), (4, 12), (14, 22), (24, 36), (39, 47), (49, 61)];
    Ok(fields.into_iter().map(cut).filter(|field| !field.is_empty()).collect())
}

impl<'a> Reader<'a> {
    fn read(mut self, text: &'a str, fixed: bool) -> std::result::Result<Program, Fault> {
        let (mut heading_line, mut has_ended) = (0, false);
        for (number, line) in lines(text) {
            let words: Vec<_> = line.split_whitespace().take(8).collect();
            let heading = match has_ended {
                true => Ok(Section::after_the_end(line, &words, &self.rows)),
                false => self.section.next(line, &words, &self.rows),
            };
            match (heading.map_err(|why| (number, why))?, self.section) {
                (Some(section), _) => (self.section, self.set, heading_line) = (section, None, number),
                // An unsupported section is an error only if it has an entry, because CPLEX writes empty ones.
                (None, Section::Refused { name, why }) => {
                    let message = format!("the section {} is not supported: {why}", quoted(name));
                    return Err((heading_line, message));
                }
                (None, Section::Preamble | Section::Setting | Section::Objective | Section::End) => {}
                (None, _) => self.entry(line, words, fixed).map_err(|why| (number, why))?,
            }
            has_ended |= self.section == Section::End;
        }
        if !has_ended {
            return Err((text.lines().count(), "the file ends without ENDATA, so it may be cut off".into()));
        }
        Ok(self.finish())
    }

    fn entry(&mut self, line: &'a str, words: Vec<&'a str>, fixed: bool) -> Read {
        let has = |name: &str| words.iter().skip(1).any(|word| word.trim_matches('\'') == name);
        if self.section == Section::Columns && has("MARKER") {
            if has("SOSORG") {
                return Err(
                    "the marker SOSORG is not supported: special ordered sets are not linear".to_owned()
                );
            }
            if line.contains("INT") {
                self.in_integers = line.contains("INTORG");
                return Ok(());
            }
        }
        let mut fields = if fixed { fixed_fields(line)? } else { words };
        // From the third field on, a dollar sign begins a comment, unless a row or a column has that name.
        let comment = |&i: &usize| {
            fields[i].starts_with('$')
                && !self.rows.contains_key(fields[i])
                && !self.columns.contains_key(fields[i])
        };
        fields.truncate((2..fields.len()).find(comment).unwrap_or(fields.len()));
        match (self.section, &fields[..]) {
            (Section::Rows, &[sense, name]) => self.row(sense, name),
            // One of several objectives, followed by its priority, its weight and two tolerances.
            (Section::Rows, &[sense @ ("N" | "n"), name, ref numbers @ ..]) if numbers.len() == 4 => {
                numbers.iter().try_for_each(|number| value(number).map(drop))?;
                self.row(sense, name)
            }
            (Section::Columns, [name, pairs @ ..]) if matches!(pairs.len(), 0 | 2 | 4) => {
                self.column(name, pairs)
            }
            (Section::Right | Section::Ranges, fields) if (2..=5).contains(&fields.len()) => {
                self.right_sides(fields)
            }
            (Section::Bounds, [kind, rest @ ..]) if (1..=3).contains(&rest.len()) => {
                self.bound(&kind.to_ascii_uppercase(), rest)
            }
            _ => Err(format!("{} has the wrong number of fields", quoted(line.trim()))),
        }
    }

    fn check_counts(&self) -> Read {
        // Objective (N) rows are not kept, but their names take memory, so their number is limited too.
        check_rows_and_columns(self.constraints.len(), self.bounds.len())
            .and(check_rows_and_columns(self.rows.len() / 2, 0))
    }

    fn row(&mut self, sense: &str, name: &'a str) -> Read {
        let sense = match sense {
            "N" | "n" => None,
            "L" | "l" => Some(Sense::AtMost),
            "G" | "g" => Some(Sense::AtLeast),
            "E" | "e" => Some(Sense::Equal),
            _ => return Err(format!("{} is no kind of row; use N, L, G or E", quoted(sense))),
        };
        if self.rows.insert(name, sense.map(|_| self.constraints.len())).is_some() {
            return Err(format!("the row {} is named twice", quoted(name)));
        }
        self.constraints.extend(sense.map(|sense| Constraint { sense, right: 0.0, range: None }));
        self.entries.resize(self.constraints.len(), Vec::new());
        self.check_counts()
    }

    /// Reads `pairs` of a row's name and a number, as (index of the constraint, number). Objective rows are skipped.
    fn pairs(&self, pairs: &[&str]) -> Read<Vec<(usize, f64)>> {
        let mut found = Vec::new();
        for &[name, number] in pairs.as_chunks().0 {
            let row = self.rows.get(name).ok_or_else(|| format!("there is no row {}", quoted(name)))?;
            let number = value(number)?;
            found.extend(row.map(|row| (row, number)));
        }
        Ok(found)
    }

    fn column(&mut self, name: &'a str, pairs: &[&str]) -> Read {
        let column = *self.columns.entry(name).or_insert(self.bounds.len());
        if column == self.bounds.len() {
            self.bounds.push((None, None, self.in_integers));
        }
        for (row, number) in self.pairs(pairs)? {
            let entries = &mut self.entries[row];
            match entries.binary_search_by_key(&column, |entry| entry.0) {
                Ok(_) => return Err(format!("the column {} has two entries in one row", quoted(name))),
                Err(_) if number.is_infinite() => return Err("a coefficient must be finite".to_owned()),
                Err(place) => entries.insert(place, (column, number)),
            }
        }
        self.check_counts()
    }

    /// Whether a line belongs to the section's first set, which is the only one used. A line that names no set does.
    fn is_in_first_set(&mut self, set: Option<&'a str>) -> bool {
        set.is_none_or(|set| *self.set.get_or_insert(set) == set)
    }

    fn right_sides(&mut self, fields: &[&'a str]) -> Read {
        let (set, pairs) = fields.split_at(fields.len() % 2);
        let pairs = self.pairs(pairs)?;
        if self.is_in_first_set(set.first().copied()) {
            for (row, number) in pairs {
                if self.section == Section::Right {
                    self.constraints[row].right = number
                } else {
                    self.constraints[row].range = Some(number)
                }
            }
        }
        Ok(())
    }

    fn bound(&mut self, kind: &str, fields: &[&'a str]) -> Read {
        let needs_number = !matches!(kind, "FR" | "MI" | "PL" | "BV");
        let has_set =
            fields.len() == 3 || (fields.len() == 2 && !needs_number && self.columns.contains_key(fields[1]));
        let (set, rest) = fields.split_at(usize::from(has_set));
        let column =
            *self.columns.get(rest[0]).ok_or_else(|| format!("there is no column {}", quoted(rest[0])))?;
        let number = match rest.get(1) {
            Some(field) => value(field)?,
            None if needs_number => return Err(format!("the bound on {} has no value", quoted(rest[0]))),
            None => 0.0,
        };
        let (lower, upper, integer) = self.bounds[column];
        let (lower, upper) = match kind {
            "LO" | "LI" => (Some(number), upper),
            "UP" | "UI" => (lower, Some(number)),
            "FX" => (Some(number), Some(number)),
            "FR" => (Some(f64::NEG_INFINITY), Some(f64::INFINITY)),
            "MI" => (Some(f64::NEG_INFINITY), upper),
            "PL" => (lower, Some(f64::INFINITY)),
            "BV" => (Some(0.0), Some(1.0)),
            "SC" | "SI" => (lower, Some(if number == 0.0 { f64::INFINITY } else { number })),
            _ => return Err(format!("{} is no kind of bound", quoted(kind))),
        };
        if self.is_in_first_set(set.first().copied()) {
            self.bounds[column] = (lower, upper, integer);
            self.semi_continuous.extend(matches!(kind, "SC" | "SI").then_some(column));
        }
        Ok(())
    }

    fn finish(mut self) -> Program {
        for column in self.semi_continuous {
            let (lower, ..) = &mut self.bounds[column];
            *lower = Some(lower.unwrap_or(0.0).min(0.0));
        }
        // By convention an integer without bounds is binary, and a negative upper bound alone removes the lower bound
        // of 0.
        let bounds = |&(lower, upper, integer): &(Option<f64>, Option<f64>, bool)| match (lower, upper) {
            (None, None) if integer => [0.0, 1.0],
            (None, Some(upper)) if upper < 0.0 => [f64::NEG_INFINITY, upper],
            _ => [lower.unwrap_or(0.0), upper.unwrap_or(f64::INFINITY)].map(infinite_if_huge),
        };
        self.entries.iter_mut().for_each(|row| row.retain(|entry| entry.1 != 0.0));
        let matrix = Sparse { columns: self.bounds.len(), rows: self.entries };
        Program { matrix, constraints: self.constraints, bounds: self.bounds.iter().map(bounds).collect() }
    }
}
