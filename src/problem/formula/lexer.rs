//! Splits a formula into tokens, taking plain text, Unicode and simple LaTeX alike.

use super::FORMULA;
use super::function::{Function, Meaning, NAMES};
use crate::error::{Error, Result, quoted};

#[derive(Clone, Copy, PartialEq)]
pub enum Token {
    Number(f64),
    /// x, y, e, π or a parameter.
    Letter(char),
    Function(&'static str, Meaning),
    /// One of + − * / ^ |, or a bracket.
    Symbol(char),
    Fraction,
    End,
}

const GREEK: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ kappa κ lambda λ \
                     mu μ nu ν xi ξ pi π rho ρ sigma σ tau τ phi φ varphi φ chi χ psi ψ omega ω";
/// LaTeX commands that change only how a formula looks.
const COSMETIC: &str =
    "left right big Big bigl bigr Bigl Bigr quad qquad displaystyle mathrm mathit mathcal operatorname text";
const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic() || ('Α'..='ω').contains(&c)
}

/// The letter that a name stands for: itself, or a Greek one spelt out.
pub fn letter_named(name: &str) -> Option<char> {
    let spelt = GREEK.split_whitespace().skip_while(|&word| word != name).nth(1);
    (if name.chars().count() == 1 { Some(name) } else { spelt })?.chars().next()
}

/// An error at the character with this index.
pub fn fault(index: usize, message: &str) -> Error {
    FORMULA.error(format!("at character {}, {message}", index + 1)).pointing_at(index)
}

/// The tokens, each with the index of its first character. A leading `L(x, y) =` is passed over.
pub fn tokens(text: &str) -> Result<Vec<(Token, usize)>> {
    let chars: Vec<char> = text.chars().collect();
    let at = chars
        .iter()
        .position(|&c| c == '=')
        .filter(|&equals| is_heading(&chars[..equals]))
        .map_or(0, |equals| equals + 1);
    let mut lexer = Lexer { chars, at, tokens: Vec::new(), bare_arguments: 0 };
    while lexer.at < lexer.chars.len() {
        lexer.next()?;
    }
    lexer.tokens.push((Token::End, lexer.at));
    Ok(lexer.tokens)
}

/// Whether `before` is a name, alone or followed by (x, y) or (x, y; …).
fn is_heading(before: &[char]) -> bool {
    let text: String = before.iter().filter(|c| !c.is_whitespace() && !"$:{}\\".contains(**c)).collect();
    let text = text.replace("left(", "(").replace("right)", ")").replace("mathcal", "");
    let (name, variables) = text.split_once('(').unwrap_or((&text, "x,y)"));
    name.chars().count() == 1
        && !matches!(name, "x" | "y")
        && variables.starts_with("x,y")
        && variables.ends_with(')')
}

struct Lexer {
    chars: Vec<char>,
    at: usize,
    tokens: Vec<(Token, usize)>,
    /// How many arguments of a `\frac` may still come without braces, as single digits.
    bare_arguments: usize,
}

impl Lexer {
    fn peek(&self, ahead: usize) -> char {
        self.chars.get(self.at + ahead).copied().unwrap_or('\0')
    }

    /// The run of characters from `ahead` on that `belong`.
    fn run(&self, ahead: usize, belong: fn(char) -> bool) -> String {
        self.chars.iter().skip(self.at + ahead).copied().take_while(|&c| belong(c)).collect()
    }

    fn push(&mut self, token: Token, length: usize) {
        self.tokens.push((token, self.at));
        self.bare_arguments = if token == Token::Fraction {
            2
        } else if matches!(token, Token::Number(_) | Token::Letter(_)) {
            self.bare_arguments.saturating_sub(1)
        } else {
            0
        };
        self.at += length;
    }

    fn next(&mut self) -> Result<()> {
        match self.peek(0) {
            c if c.is_whitespace() || "$\u{200b}\u{feff}\u{2061}\u{2062}".contains(c) => self.at += 1,
            '0'..='9' | '.' => self.number()?,
            '*' if self.peek(1) == '*' => self.push(Token::Symbol('^'), 2),
            '-' | '−' | '–' => self.push(Token::Symbol('−'), 1),
            '*' | '·' | '⋅' | '×' | '∗' | '∙' => self.push(Token::Symbol('*'), 1),
            '/' | '÷' | '⁄' => self.push(Token::Symbol('/'), 1),
            c @ ('+' | '^' | '|' | '(' | ')' | '[' | ']' | '{' | '}') => self.push(Token::Symbol(c), 1),
            '√' => self.push(Token::Function("sqrt", Meaning::Plain(Function::Sqrt)), 1),
            '½' => self.push(Token::Number(0.5), 1),
            '¼' => self.push(Token::Number(0.25), 1),
            '\\' => self.command()?,
            c if RAISED.contains(c) => self.superscript()?,
            c if is_letter(c) => self.word()?,
            ',' => {
                return Err(fault(
                    self.at,
                    "a comma cannot stand here; decimals take a point, and functions one argument",
                ));
            }
            '=' => return Err(fault(self.at, "only \"L(x, y)\" may stand before an equals sign")),
            c => return Err(fault(self.at, &format!("{} is not understood", quoted(&c.to_string())))),
        }
        Ok(())
    }

    fn number(&mut self) -> Result<()> {
        let mut text = self.run(0, |c| c.is_ascii_digit() || c == '.');
        let signed = usize::from(matches!(self.peek(text.len() + 1), '+' | '-' | '−'));
        let exponent = self.run(text.len() + 1 + signed, |c| c.is_ascii_digit());
        if self.bare_arguments > 0 {
            text.truncate(1);
        } else if matches!(self.peek(text.len()), 'e' | 'E') && !exponent.is_empty() {
            text = self.chars[self.at..][..text.len() + 1 + signed + exponent.len()].iter().collect();
        }
        let value = crate::number::read(&text).filter(|value| value.is_finite());
        let value =
            value.ok_or_else(|| fault(self.at, &format!("{} is not a finite number", quoted(&text))))?;
        self.push(Token::Number(value), text.chars().count());
        Ok(())
    }

    fn superscript(&mut self) -> Result<()> {
        let raised = self.run(0, |c| RAISED.contains(c));
        let lowered =
            |c: char| RAISED.chars().zip("0123456789-".chars()).find(|pair| pair.0 == c).map(|pair| pair.1);
        let value = raised.chars().filter_map(lowered).collect::<String>().parse::<i32>();
        let value = value.map_err(|_| fault(self.at, &format!("{} is not a power", quoted(&raised))))?;
        self.push(Token::Symbol('^'), 0);
        if value < 0 {
            self.push(Token::Symbol('−'), 0);
        }
        self.push(Token::Number(value.unsigned_abs().into()), raised.chars().count());
        Ok(())
    }

    /// The longest name of a function that `word` begins with.
    fn function(word: &str) -> Option<(&'static str, Meaning)> {
        // "log2x" is the logarithm of 2x.
        let fits = |name: &str| {
            word.strip_prefix(name).is_some_and(|rest| rest.is_empty() || !name.ends_with(['0', '2']))
        };
        NAMES.iter().copied().filter(|(name, _)| fits(name)).max_by_key(|(name, _)| name.len())
    }

    /// Letters side by side are a product, but for the names of functions and Greek letters among them.
    fn word(&mut self) -> Result<()> {
        let word = self.run(0, |c| c.is_ascii_alphanumeric());
        let letters = self.run(0, |c| c.is_ascii_alphabetic());
        let has_function = (0..letters.len()).any(|from| Self::function(&word[from..]).is_some());
        let greek = letter_named(&letters).filter(|_| letters.len() > 1 && letters != "xi");
        if let Some((name, meaning)) = Self::function(&word) {
            self.push(Token::Function(name, meaning), name.len());
        } else if matches!(word.as_str(), "np" | "math" | "Math") && self.peek(word.len()) == '.' {
            self.at += word.len() + 1;
        } else if let Some(letter) = greek {
            self.push(Token::Letter(letter), letters.len());
        } else if letters.starts_with("pi") {
            self.push(Token::Letter('π'), 2);
        } else if self.peek(letters.len()) == '('
            && !has_function
            && (matches!(letters.as_str(), "max" | "min")
                || letters.len() > 2 && !letters.contains(['x', 'y']))
        {
            return Err(fault(
                self.at,
                &format!("{} is no function known here; write * for a product", quoted(&letters)),
            ));
        } else {
            self.push(Token::Letter(self.peek(0)), 1);
        }
        Ok(())
    }

    fn command(&mut self) -> Result<()> {
        let name = self.run(1, |c| c.is_ascii_alphabetic());
        let length = 1 + name.len();
        let is_cosmetic = COSMETIC.split(' ').any(|cosmetic| cosmetic == name);
        let wrapped = self.run(length + 1, |c| c.is_ascii_alphabetic());
        let function = |name: &str| Self::function(name).filter(|found| found.0 == name);
        match (name.as_str(), self.peek(length)) {
            ("", ',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']') => self.at += 2,
            ("", '{' | '}') => self.push(Token::Symbol(if self.peek(1) == '{' { '(' } else { ')' }), 2),
            ("frac" | "dfrac" | "tfrac", _) => self.push(Token::Fraction, length),
            ("cdot" | "times", _) => self.push(Token::Symbol('*'), length),
            ("div", _) => self.push(Token::Symbol('/'), length),
            ("lvert" | "rvert" | "vert", _) => self.push(Token::Symbol('|'), length),
            ("sqrt", '[') => return Err(fault(self.at, "write other roots as powers, such as x^(1/3)")),
            // As in \operatorname{sech}, whose braces are no group.
            (_, '{')
                if is_cosmetic
                    && self.peek(length + 1 + wrapped.len()) == '}'
                    && function(&wrapped).is_some() =>
            {
                function(&wrapped).into_iter().for_each(|(name, meaning)| {
                    self.push(Token::Function(name, meaning), length + name.len() + 2)
                });
            }
            _ if is_cosmetic => self.at += length,
            _ => match (function(&name), letter_named(&name).filter(|_| name.len() > 1)) {
                (Some((name, meaning)), _) => self.push(Token::Function(name, meaning), length),
                (_, Some(letter)) => self.push(Token::Letter(letter), length),
                _ => {
                    return Err(fault(
                        self.at,
                        &format!("the command {} is not understood", quoted(&format!("\\{name}"))),
                    ));
                }
            },
        }
        Ok(())
    }
}
