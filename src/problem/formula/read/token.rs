//! The tokens of a formula.

use super::vocabulary::{Named, greek};
use crate::error::{Error, ErrorKind, quoted};
use crate::problem::formula::parameters::FORMULA;
use crate::problem::name::Name;

#[derive(Clone, PartialEq)]
pub enum Token {
    Number(f64),
    /// Letters whose meaning has not been decided yet. `words::resolve` replaces them all before parsing.
    Word(Word),
    /// A variable, a parameter or a constant.
    Name(Name),
    Function(Named),
    /// An operator, a bracket or punctuation.
    Symbol(char),
    Fraction,
    /// A `\sqrt` that is followed by its order, as in `\sqrt[3]{x}`.
    Root,
    /// Unreadable text, with the reason. Only the parser reports it, because it is harmless in a heading.
    Fault(String),
    End,
}

/// A token, with the index of its first character.
pub type Placed = (Token, usize);

#[derive(Clone, Default, PartialEq)]
pub struct Word {
    pub letters: String,
    pub subscript: String,
    pub form: Form,
    /// The index of the first character after the word.
    pub end: usize,
}

/// How a word was written, which is evidence of what it means.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Form {
    #[default]
    Plain,
    /// The word ends in digits with no underscore, as `x1` does.
    Numbered,
    /// The word is certainly one name, as `learning_rate` and `self.decay` are.
    Whole,
    /// The word is the argument of a typeface command, as in `\mathrm{erf}`.
    Wrapped,
    /// The word is certainly a function or a constant, because it follows a prefix such as `np.`.
    Library,
    /// The word follows `math.`, so a logarithm takes its base as the second argument.
    PythonMath,
}

impl Word {
    /// The word as one name.
    pub fn name(&self) -> Option<Name> {
        Name::new(&greek(&self.letters).map_or(self.letters.clone(), String::from), &self.subscript)
    }

    pub fn written(&self) -> String {
        let is_numbered = matches!(self.form, Form::Numbered | Form::Library | Form::PythonMath)
            && self.subscript.starts_with(|c: char| c.is_ascii_digit());
        let joint = if self.subscript.is_empty() || is_numbered { "" } else { "_" };
        format!("{}{joint}{}", self.letters, self.subscript)
    }
}

impl Token {
    pub fn name(name: Option<Name>) -> Self {
        name.map_or_else(|| Self::Fault("this name is too long".to_owned()), Self::Name)
    }

    pub fn unknown_function(name: &str, usual_hint: &str) -> Self {
        let hint = match name.to_ascii_lowercase().as_str() {
            "relu" => "write (t + |t|)/2, or softplus(t) for a smooth one",
            "max" | "maximum" => "write (a + b + |a − b|)/2",
            "min" | "minimum" => "write (a + b − |a − b|)/2",
            "transpose" | "linalg" => "the variables are numbers, and no vectors",
            "logistic" | "σ" => "write sigmoid for the logistic function, or * for a product",
            _ => usual_hint,
        };
        Self::Fault(format!("{} is no function known here; {hint}", quoted(name)))
    }

    pub fn as_name(&self) -> Option<&Name> {
        if let Self::Name(name) = self { Some(name) } else { None }
    }

    pub fn is_word(&self, letters: &str) -> bool {
        matches!(self, Self::Word(word) if word.letters == letters && word.subscript.is_empty())
    }

    pub fn is_one_of(&self, symbols: &str) -> bool {
        matches!(self, Self::Symbol(symbol) if symbols.contains(*symbol))
    }
}

/// The token at `index`, or `Token::End` if the index is too large.
pub fn token_at(tokens: &[Placed], index: usize) -> &Token {
    tokens.get(index).map_or(&Token::End, |(token, _)| token)
}

/// An error at the character with this index.
pub fn fault(index: usize, message: &str) -> Error {
    FORMULA
        .error(format!("at character {}, {message}", index + 1))
        .of_kind(ErrorKind::Syntax)
        .pointing_at(index)
}
