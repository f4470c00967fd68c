//! Splits a formula into tokens. The formula may be plain text, Unicode, code or simple LaTeX.

use super::latex::{self, Command};
use super::token::{Form, Placed, Token, Word};
use super::vocabulary::{
    LIBRARIES, Meaning, WRITTEN, function, greek, is_among, is_letter, mathematica_letter,
};
use crate::error::quoted;
use crate::problem::formula::function::Function;
use crate::problem::name::Name;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
/// The most characters that are examined for a subscript or a group in braces. No name is this long.
const LOOKAHEAD: usize = 64;

/// The tokens of `text`, ending with `Token::End`. Comments must already have been removed by `source::cleaned`.
pub fn tokens(text: &str) -> Vec<Placed> {
    let opening = text.trim_start();
    let mut lexer = Lexer {
        chars: text.chars().collect(),
        at: 0,
        tokens: Vec::new(),
        bare_arguments: 0,
        form: Form::Plain,
        is_latex: opening.contains('\\'),
        has_extrema: [("min_", "max_"), ("max_", "min_")]
            .iter()
            .any(|(first, second)| opening.starts_with(first) && opening.contains(second)),
    };
    while lexer.at < lexer.chars.len() {
        lexer.next();
    }
    lexer.tokens.push((Token::End, lexer.chars.len()));
    lexer.tokens
}

struct Lexer {
    chars: Vec<char>,
    at: usize,
    tokens: Vec<Placed>,
    /// How many arguments of a `\frac` are still to come. Without braces each is a single character, as in `\frac12`.
    bare_arguments: usize,
    /// The form that a prefix such as `np.` gives the next word.
    form: Form,
    is_latex: bool,
    /// Whether the formula begins like `min_x max_y`, in which case `min_x` is not one name.
    has_extrema: bool,
}

fn is_identifier(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

impl Lexer {
    fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).copied().unwrap_or('\0')
    }

    /// Up to `most` consecutive characters that satisfy `belong`, starting `ahead` of the current position.
    fn run(&self, ahead: usize, most: usize, belong: fn(char) -> bool) -> String {
        self.chars.iter().skip(self.at + ahead).take(most).copied().take_while(|&c| belong(c)).collect()
    }

    fn push(&mut self, token: Token, length: usize) {
        self.bare_arguments = match &token {
            Token::Fraction => 2,
            Token::Word(word)
                if word.letters.len() > 1 && word.letters.is_ascii() && greek(&word.letters).is_none() =>
            {
                0
            }
            Token::Number(_) | Token::Word(_) => self.bare_arguments.saturating_sub(1),
            _ => 0,
        };
        self.tokens.push((token, self.at));
        self.at += length;
    }

    fn next(&mut self) {
        let symbol = Token::Symbol;
        match (self.peek(0), self.peek(1)) {
            (c, _) if c.is_whitespace() || "$`\u{200b}\u{feff}\u{2061}\u{2062}".contains(c) => self.at += 1,
            // Skip the alignment marks of a LaTeX formula that spans several lines.
            ('&', next) if self.is_latex || next == '=' => self.at += 1,
            ('0'..='9', _) | ('.', '0'..='9') => self.number(),
            // Skip the dot with which MATLAB and Julia mark an elementwise operation.
            ('.', '*' | '/' | '^' | '+' | '-' | '(') => self.at += 1,
            ('.', next) if next.is_ascii_alphabetic() => {
                self.push(symbol('.'), 1);
                self.form = Form::Library;
            }
            ('*', '*') => self.push(symbol('^'), 2),
            ('-' | '=', '>') => self.push(symbol('→'), 2),
            (':', '=') => self.push(symbol('='), 2),
            ('/', '/') => self.push(symbol('⫽'), 2),
            ('-' | '−' | '–', _) => self.push(symbol('−'), 1),
            ('*' | '·' | '⋅' | '×' | '∗' | '∙', _) => self.push(symbol('*'), 1),
            ('/' | '÷' | '⁄', _) => self.push(symbol('/'), 1),
            ('‖', _) => self.push(symbol('|'), 1),
            ('↦', _) => self.push(symbol('→'), 1),
            ('≔', _) => self.push(symbol('='), 1),
            ('√', _) => self.push(Token::Function(("sqrt", Meaning::Plain(Function::Sqrt))), 1),
            ('∛', _) => self.push(Token::Function(("cbrt", Meaning::Plain(Function::Cbrt))), 1),
            ('½', _) => self.push(Token::Number(0.5), 1),
            ('¼', _) => self.push(Token::Number(0.25), 1),
            ('\\', _) => self.command(),
            (c, _) if RAISED.contains(c) => self.superscript(),
            (c, _) if Name::ordinary_digit(c).is_some() => self.lowered_number(),
            (c, _) if c.is_ascii_alphabetic() => self.word(),
            (c, _) if is_letter(c) => self.finish_word(c.to_string(), 1),
            (c, _) => self.push(symbol(c), 1),
        }
    }

    fn number(&mut self) {
        let digits = |c: char| c.is_ascii_digit();
        let most = if self.bare_arguments > 0 { 1 } else { usize::MAX };
        let mut length = self.run(0, most, |c| c.is_ascii_digit() || c == '.').len();
        // Underscores may separate thousands, as in `1_000`.
        while self.peek(length) == '_' && self.run(length + 1, 4, digits).len() == 3 {
            length += 1 + self.run(length + 1, most, |c| c.is_ascii_digit() || c == '.').len();
        }
        // A second point at the end is not part of the number: it is a full stop, or the dot in `0.5.*x`.
        if self.peek(length - 1) == '.' && self.chars[self.at..][..length - 1].contains(&'.') {
            length -= 1;
        }
        if self.bare_arguments == 0 && matches!(self.peek(length), 'e' | 'E') {
            let signed = usize::from(matches!(self.peek(length + 1), '+' | '-' | '−'));
            let exponent = self.run(length + 1 + signed, most, digits).len();
            length += if exponent > 0 { 1 + signed + exponent } else { 0 };
        }
        let text = self.run(0, length, |_| true);
        let value = crate::number::read(&text.replace('_', "")).filter(|value| value.is_finite());
        let refusal = || Token::Fault(format!("{} is not a finite number", quoted(&text)));
        self.push(value.map_or_else(refusal, Token::Number), length);
    }

    fn superscript(&mut self) {
        let raised = self.run(0, usize::MAX, |c| RAISED.contains(c));
        let length = raised.chars().count();
        let lowered =
            |c: char| RAISED.chars().zip("0123456789-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
        let Ok(value) = raised.chars().filter_map(lowered).collect::<String>().parse::<i32>() else {
            return self.push(Token::Fault(format!("{} is not a power", quoted(&raised))), length);
        };
        self.push(Token::Symbol('^'), 0);
        if value < 0 {
            self.push(Token::Symbol('−'), 0);
        }
        self.push(Token::Number(value.unsigned_abs().into()), length);
    }

    fn lowered_digits(&self, ahead: usize) -> String {
        self.chars.iter().skip(self.at + ahead).map_while(|&c| Name::ordinary_digit(c)).collect()
    }

    /// Reads subscript digits that belong to no name, such as the base in log₂.
    fn lowered_number(&mut self) {
        let digits = self.lowered_digits(0);
        self.push(Token::Symbol('_'), 0);
        self.push(Token::Number(digits.parse().unwrap_or_default()), digits.len());
    }

    fn word(&mut self) {
        let letters = self.run(0, usize::MAX, |c| c.is_ascii_alphabetic());
        let identifier = letters.clone() + &self.run(letters.len(), LOOKAHEAD, is_identifier);
        let after_dot = self.peek(letters.len() + 1);
        let is_prefix = self.peek(letters.len()) == '.' && (is_letter(after_dot) || after_dot == ' ');
        let ends_in_function = (letters.len().saturating_sub(4)..letters.len())
            .any(|from| identifier.len() > letters.len() && function(&identifier[from..]).is_some());
        if is_prefix && (letters == "self" || is_among(&letters, LIBRARIES)) {
            self.at += letters.len() + 1;
            self.form = match letters.as_str() {
                "self" => Form::Whole,
                "math" => Form::PythonMath,
                _ => Form::Library,
            };
        } else if identifier == "lambda_" {
            self.push_word(letters, String::new(), identifier.len());
        } else if ends_in_function {
            self.push_word(identifier.clone(), String::new(), identifier.len());
        } else if self.has_extrema && is_among(&letters, "min max") {
            self.push_word(letters, String::new(), 3);
        } else if identifier.strip_prefix("log1").is_some_and(|rest| rest.starts_with(is_letter)) {
            // Nobody multiplies by log 1, so this must be a library function such as `log1mexp`.
            self.form = Form::Library;
            self.push_word(identifier.clone(), String::new(), identifier.len());
        } else if let Some((base, rest)) = self.snake_case(&identifier) {
            self.form = if self.form == Form::Plain { Form::Whole } else { self.form };
            self.push_word(base.to_owned(), rest.to_owned(), identifier.len());
        } else {
            self.finish_word(letters.clone(), letters.len());
        }
    }

    /// The two sides of the first underscore in a name such as `learning_rate` or `l2_weight`.
    fn snake_case<'a>(&self, identifier: &'a str) -> Option<(&'a str, &'a str)> {
        identifier.split_once('_').filter(|(base, rest)| {
            let is_base_of_log = *base == "log" && rest.len() < 3;
            !self.is_latex && !is_base_of_log && rest.starts_with(|c: char| c.is_ascii_alphabetic())
        })
    }

    /// Pushes a word of `letters`, which took `length` characters to write, together with any subscript after it.
    fn finish_word(&mut self, letters: String, length: usize) {
        let digits = self.run(length, LOOKAHEAD, |c| c.is_ascii_digit());
        let lowered = self.lowered_digits(length);
        let (subscript, taken) = if WRITTEN.iter().any(|(name, _)| letters.ends_with(name)) {
            // `sin2x` is the sine of 2x, but `atan2(` is a name. The exceptions are `sqrt2(` and `ln2(`: √2 and ln 2
            // are common factors.
            let is_factor = letters.ends_with("sqrt") || letters.ends_with("ln");
            let is_name = !digits.is_empty() && self.peek(length + digits.len()) == '(' && !is_factor;
            if is_name { (digits.clone(), digits.len()) } else { (String::new(), 0) }
        } else if !digits.is_empty() && self.bare_arguments == 0 {
            (digits.clone(), digits.len())
        } else if self.peek(length) == '_' {
            self.subscript(length + 1).map(|(text, taken)| (text, taken + 1)).unwrap_or_default()
        } else {
            (lowered.clone(), lowered.len())
        };
        if !digits.is_empty() && taken > 0 && self.form == Form::Plain {
            self.form = Form::Numbered;
        }
        self.push_word(letters, subscript, length + taken);
    }

    /// The subscript that starts `ahead` of the current position, and the number of characters that it occupies.
    fn subscript(&self, ahead: usize) -> Option<(String, usize)> {
        let text = match self.peek(ahead) {
            // The underscores in Mathematica's f[x_, y_] introduce no subscript.
            ',' | ']' => return Some((String::new(), 0)),
            '0'..='9' => self.run(ahead, LOOKAHEAD, |c| c.is_ascii_digit()),
            '{' => self.braced(ahead)?,
            '\\' => {
                let name = self.run(ahead + 1, LOOKAHEAD, |c| c.is_ascii_alphabetic());
                let is_face = matches!(latex::command(&name, ' '), Command::Face);
                let argument = if is_face { self.braced(ahead + 1 + name.len())? } else { String::new() };
                format!("\\{name}{argument}")
            }
            _ => self.run(ahead, if self.is_latex { 1 } else { LOOKAHEAD }, is_letter),
        };
        Some((latex::label(&text)?, text.chars().count()))
    }

    /// The group in braces that starts `ahead` of the current position, braces included. `None` if it is too long.
    fn braced(&self, ahead: usize) -> Option<String> {
        let mut depth = 0;
        let last = (0..LOOKAHEAD).find(|&i| {
            depth += i32::from(self.peek(ahead + i) == '{') - i32::from(self.peek(ahead + i) == '}');
            depth <= 0
        });
        last.filter(|&last| last > 0).map(|last| self.run(ahead, last + 1, |_| true))
    }

    fn push_word(&mut self, letters: String, subscript: String, length: usize) {
        let word = Word { letters, subscript, form: std::mem::take(&mut self.form), end: self.at + length };
        self.push(Token::Word(word), length);
    }

    fn command(&mut self) {
        let mut name = self.run(1, usize::MAX, |c| c.is_ascii_alphabetic());
        let length = 1 + name.len().max(1);
        if name.is_empty() {
            name = self.run(1, 1, |_| true);
        }
        let argument = self.run(length, LOOKAHEAD, |c| c != ']');
        // Mathematica writes α as \[Alpha].
        if let Some(letter) = mathematica_letter(&argument).filter(|_| name == "[") {
            return self.finish_word(letter.to_string(), length + argument.len() + 1);
        }
        if let Some(group) = self.braced(length).filter(|group| latex::is_layout(&name, group)) {
            self.at += length + group.chars().count();
            return;
        }
        match latex::command(&name, self.peek(length)) {
            Command::Token(token) => self.push(token, length),
            Command::Letter(letter) => self.finish_word(letter.to_string(), length),
            Command::Extremum => self.push_word(name, String::new(), length),
            Command::Face => self.face(length, name == "operatorname"),
            Command::Nothing => self.at += length,
        }
    }

    /// Reads a typeface command of `length` characters. If its braces hold a single word, they are dropped.
    fn face(&mut self, length: usize, is_operator: bool) {
        let letters = self.run(length + 1, LOOKAHEAD, |c| c.is_ascii_alphanumeric());
        let whole = length + letters.len() + 2;
        let is_word = letters.chars().all(|c| c.is_ascii_alphabetic()) || function(&letters).is_some();
        let is_wrapped = self.peek(length) == '{' && self.peek(whole - 1) == '}' && !letters.is_empty();
        if is_wrapped && is_word && (letters.len() > 1 || is_operator || self.peek(whole) == '_') {
            self.form = if is_operator { Form::Library } else { Form::Wrapped };
            self.finish_word(letters, whole);
        } else {
            self.at += length;
        }
    }
}
