//! The crate's error type. It has a message for a person, and a kind and a field for a program.

use std::fmt;

/// Why a scene, a link, a file or a function was refused.
///
/// The message starts with the field at fault, as in `methods[0].step: must be greater than 0, not -1`.
///
/// ```
/// use saddlescope::{ErrorKind, Scene};
///
/// let scene = r#"{ "problem": { "kind": "quartic" }, "methods": [{ "kind": "egm", "step": -1 }] }"#;
/// let error = Scene::from_json(scene).unwrap_err();
/// assert_eq!((error.kind(), error.field()), (ErrorKind::Invalid, "methods[0].step"));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    /// The length in bytes of the field's name, with which the message begins.
    field_length: usize,
    /// The index of the character at fault in a formula.
    pub(crate) character: Option<usize>,
    /// What the page says instead of the reason, if a control caused the error.
    pub(crate) on_page: Option<OnPage>,
}

/// Words for a user who has changed a control, and who sees the controls' labels and not the scene's keys.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum OnPage {
    /// The reason, with labels in place of any keys.
    Reason(String),
    /// The input is no mistake, but needs a further edit to go with it. The sentence says which edit.
    NextEdit(String),
}

/// What sort of fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// JSON, a link or a formula cannot be read.
    Syntax,
    /// A key or a name is none of the known ones.
    Unknown,
    /// Something that is needed was left out.
    Missing,
    /// A value is of the wrong type, is out of range, or does not suit the rest.
    Invalid,
    /// A vector or a matrix has the wrong size.
    Shape,
    /// A number is NaN or infinite.
    NotFinite,
    /// The input exceeds a stated limit.
    Limit,
    /// A file cannot be read or written, or a problem's file is damaged, ambiguous or too large.
    File,
}

pub(crate) type Result<T> = std::result::Result<T, Error>;

impl Error {
    /// What sort of fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What is at fault: a path into a scene such as `methods[0].step`, an argument such as `x0`, or a file's name.
    pub fn field(&self) -> &str {
        &self.message[..self.field_length]
    }

    /// The message without its field.
    pub fn reason(&self) -> &str {
        &self.message[self.field_length + ": ".len()..]
    }

    /// An error of this `kind` in `field`.
    pub(crate) fn new(kind: ErrorKind, field: &str, message: &str) -> Self {
        Self {
            kind,
            message: format!("{field}: {message}"),
            field_length: field.len(),
            character: None,
            on_page: None,
        }
    }

    /// An invalid value in `field`.
    pub(crate) fn at(field: &str, message: impl AsRef<str>) -> Self {
        Self::new(ErrorKind::Invalid, field, message.as_ref())
    }

    pub(crate) fn missing(field: &str) -> Self {
        Self::new(ErrorKind::Missing, field, "is missing")
    }

    pub(crate) fn of_kind(self, kind: ErrorKind) -> Self {
        Self { kind, ..self }
    }

    /// An error on a `line`, counted from 1, of the file called `name`.
    pub(crate) fn at_line(name: &str, line: usize, message: impl AsRef<str>) -> Self {
        Self::at(name, format!("line {line}: {}", message.as_ref()))
    }

    /// Prefixes the field with `parent`, so that `step` becomes `methods[0].step`.
    pub(crate) fn inside(self, parent: &str) -> Self {
        let field_length = parent.len() + 1 + self.field_length;
        Self { message: format!("{parent}.{}", self.message), field_length, ..self }
    }

    /// Gives the error another `reason` for the page, because its own reason mentions a key.
    pub(crate) fn on_page(self, reason: impl Into<String>) -> Self {
        Self { on_page: Some(OnPage::Reason(reason.into())), ..self }
    }

    /// Marks an error in the size of one input that goes with another. On the page the two can only be edited one after
    /// the other, so the page gives this `hint` and no error.
    pub(crate) fn until_next_edit(self, hint: String) -> Self {
        Self { kind: ErrorKind::Shape, on_page: Some(OnPage::NextEdit(hint)), ..self }
    }

    /// The same error with another `field` and `reason`.
    pub(crate) fn reworded(&self, field: &str, reason: &str) -> Self {
        Self { character: self.character, ..Self::new(self.kind, field, reason) }
    }

    pub(crate) fn pointing_at(self, character: usize) -> Self {
        Self { character: Some(character), ..self }
    }

    /// An error for a `name` that is not in the `known` list. `what` is the sort of thing that was named, such as "key".
    pub(crate) fn unknown(field: &str, what: &str, name: &str, known: &[&str]) -> Self {
        let choices = match known {
            [] => "there is none here".to_owned(),
            _ => format!("use one of {}", known.join(", ")),
        };
        Self::new(ErrorKind::Unknown, field, &format!("unknown {what} {}; {choices}", quoted(name)))
    }
}

/// Quotes a user's text for a one-line message: control characters become spaces, and long text is shortened.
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
