//! The one error type: a sentence for a person, which names what is wrong.

use std::fmt;

/// Why a scene, link or file was refused.
///
/// The message starts with the field at fault, as in `methods[0].step: must be greater than 0, not -1`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    message: String,
    /// The index of the character at fault in a formula.
    pub(crate) character: Option<usize>,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// An error in `field`.
    pub(crate) fn at(field: &str, message: impl AsRef<str>) -> Self {
        Self { message: format!("{field}: {}", message.as_ref()), character: None }
    }

    /// An error on a `line`, counted from 1, of the file called `name`.
    pub(crate) fn at_line(name: &str, line: usize, message: impl AsRef<str>) -> Self {
        Self::at(name, format!("line {line}: {}", message.as_ref()))
    }

    /// The same error, whose field turns out to lie inside `parent`.
    pub(crate) fn inside(self, parent: &str) -> Self {
        Self { message: format!("{parent}.{}", self.message), ..self }
    }

    pub(crate) fn pointing_at(self, character: usize) -> Self {
        Self { character: Some(character), ..self }
    }

    /// An error for a `name` that is none of the `known` ones, where `what` says what it names.
    pub(crate) fn unknown(field: &str, what: &str, name: &str, known: &[&str]) -> Self {
        let choices = match known {
            [] => "there is none here".to_owned(),
            _ => format!("use one of {}", known.join(", ")),
        };
        Self::at(field, format!("unknown {what} {}; {choices}", quoted(name)))
    }
}

/// A user's text, fit for a one-line message.
pub(crate) fn quoted(text: &str) -> String {
    let mut short: String = text.chars().take(40).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(40).is_some() {
        short.push('…');
    }
    format!("\"{short}\"")
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.message)
    }
}

impl std::error::Error for Error {}
