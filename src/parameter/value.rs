//! A parameter's value, and its plain-text form, which links and the page's fields share.

use super::{Kind, Parameter};
use crate::error::{Result, quoted};
use crate::number::{self, exact};

/// A matrix as an array of rows, which need not be of one length yet.
pub type Rows = Vec<Vec<f64>>;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Number(f64),
    Flag(bool),
    Text(String),
    List(Vec<f64>),
    Matrix(Rows),
    Table(Vec<(String, f64)>),
}

impl Value {
    /// Every number in the value.
    pub(super) fn numbers(&self) -> Box<dyn Iterator<Item = &f64> + '_> {
        match self {
            Self::Number(number) => Box::new(std::slice::from_ref(number).iter()),
            Self::List(list) => Box::new(list.iter()),
            Self::Matrix(rows) => Box::new(rows.iter().flatten()),
            Self::Table(entries) => Box::new(entries.iter().map(|(_, number)| number)),
            Self::Flag(_) | Self::Text(_) => Box::new([].iter()),
        }
    }

    /// The value with `comma` between numbers and `semicolon` between rows.
    pub fn to_text(&self, comma: &str, semicolon: &str) -> String {
        let list = |numbers: &[f64]| numbers.iter().map(|&n| exact(n)).collect::<Vec<_>>().join(comma);
        match self {
            Self::Number(number) => exact(*number),
            Self::Flag(flag) => flag.to_string(),
            Self::Text(text) => text.clone(),
            Self::Table(entries) => entries
                .iter()
                .map(|(name, n)| format!("{name}:{}", exact(*n)))
                .collect::<Vec<_>>()
                .join(comma),
            Self::List(numbers) => list(numbers),
            Self::Matrix(rows) => rows.iter().map(|row| list(row)).collect::<Vec<_>>().join(semicolon),
        }
    }
}

impl Parameter {
    /// Reads what [`Value::to_text`] wrote with commas, and with semicolons or line breaks.
    pub fn read(&self, text: &str) -> Result<Value> {
        let one = |text: &str| {
            number::read(text).ok_or_else(|| self.error(format!("{} is not a number", quoted(text.trim()))))
        };
        let list = |text: &str| match text.trim() {
            "" => Ok(Vec::new()),
            text => text.split(',').map(one).collect(),
        };
        Ok(match self.kind {
            Kind::Number(_) | Kind::Whole(..) => Value::Number(one(text)?),
            Kind::Flag => match text.parse() {
                Ok(flag) => Value::Flag(flag),
                Err(_) => return Err(self.error(format!("must be true or false, not {}", quoted(text)))),
            },
            Kind::Choice(_) | Kind::Text(_) => Value::Text(text.to_owned()),
            Kind::List => Value::List(list(text)?),
            Kind::Table => {
                let entry = |entry: &str| match entry.split_once([':', '=']) {
                    Some((name, number)) => Ok((name.trim().to_owned(), one(number)?)),
                    None => {
                        Err(self.error(format!("{} is not a name and a number, such as A:2", quoted(entry))))
                    }
                };
                Value::Table(
                    text.split(',')
                        .filter(|entry| !entry.trim().is_empty())
                        .map(entry)
                        .collect::<Result<_>>()?,
                )
            }
            Kind::Matrix => {
                let rows = text.split([';', '\n']).filter(|row| !row.trim().is_empty());
                Value::Matrix(rows.map(list).collect::<Result<_>>()?)
            }
        })
    }
}
