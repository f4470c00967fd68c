//! What stands round the expression itself: `L(u, v) =`, `def f(x, y): return`, `\min_x \max_y`, a last semicolon.

use super::token::{Placed, Token, fault, token_at};
use super::vocabulary::{function, is_among};
use crate::error::Result;
use crate::problem::name::Name;

#[derive(Default)]
pub struct Heading {
    /// The function's arguments, each with its default value if it has one.
    pub arguments: Vec<(Name, Option<f64>)>,
    /// The names under `min` and under `max`.
    pub extrema: [Option<Name>; 2],
    /// Whether it belongs to a programming language, in which letters side by side are one name.
    pub is_code: bool,
    /// The `f` of a bare `f =`.
    pub bare_name: Option<Name>,
}

impl Heading {
    /// Every name that it introduces.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.arguments.iter().map(|&(name, _)| name).chain(self.extrema.into_iter().flatten())
    }
}

/// The heading, and the tokens of the expression.
pub fn split(tokens: &[Placed]) -> Result<(Heading, Vec<Placed>)> {
    let mut reader = Reader { tokens, next: 0, heading: Heading::default(), closer: None, bad_default: None };
    // Each kind of part can stand once or twice, as in `const f = (x, y) => { return`.
    for _ in 0..8 {
        if !(reader.extremum()? || reader.attempt(Reader::keyword) || reader.attempt(Reader::signature)) {
            break;
        }
    }
    if let Some(character) = reader.bad_default {
        return Err(fault(character, "a default must be a plain number, such as 0.5"));
    }
    let mut body = tokens[reader.next..].to_vec();
    while let [.., (last, _), _] = body.as_slice() {
        let closes = match reader.closer {
            Some(Closer::Brace) => last.is_one_of("}"),
            Some(Closer::End) => last.is_word("end"),
            None => false,
        };
        if !closes && !last.is_one_of(";,.") {
            break;
        }
        reader.closer = reader.closer.filter(|_| !closes);
        body.pop();
        body.last_mut().into_iter().for_each(|(token, _)| *token = Token::End);
    }
    Ok((reader.heading, body))
}

/// What ends the function that a heading begins.
#[derive(Clone, Copy)]
enum Closer {
    Brace,
    End,
}

struct Reader<'a> {
    tokens: &'a [Placed],
    next: usize,
    heading: Heading,
    closer: Option<Closer>,
    /// Where an argument has a default that is no number.
    bad_default: Option<usize>,
}

impl<'a> Reader<'a> {
    fn peek(&self) -> &'a Token {
        token_at(self.tokens, self.next)
    }

    fn take_if(&mut self, there: bool) -> Option<()> {
        self.next += usize::from(there);
        there.then_some(())
    }

    fn take(&mut self, symbols: &str) -> Option<()> {
        self.take_if(self.peek().is_one_of(symbols))
    }

    fn take_word(&mut self, words: &str) -> Option<()> {
        self.take_if(words.split(' ').any(|word| self.peek().is_word(word)))
    }

    fn skip_until(&mut self, symbols: &str) {
        while *self.peek() != Token::End && !self.peek().is_one_of(symbols) {
            self.next += 1;
        }
    }

    /// Reads a part, or nothing if it is not there whole.
    fn attempt(&mut self, read: fn(&mut Self) -> Option<()>) -> bool {
        let (next, arguments) = (self.next, self.heading.arguments.clone());
        let found = read(self).is_some();
        if !found {
            (self.next, self.heading.arguments) = (next, arguments);
        }
        found
    }

    fn name(&mut self) -> Option<Name> {
        let Token::Word(word) = self.peek() else { return None };
        self.next += 1;
        word.name()
    }

    /// `min_x`, or `\max_{y \in \mathbb{R}}`.
    fn extremum(&mut self) -> Result<bool> {
        let player = ["min", "max"].iter().position(|word| self.peek().is_word(word));
        // A copy from a page loses the underscore.
        let next = token_at(self.tokens, self.next + 1);
        let is_letter = matches!(next, Token::Word(word) if word.letters.chars().count() == 1);
        let Some(player) = player.filter(|_| next.is_one_of("_") || is_letter) else { return Ok(false) };
        let at = self.tokens[self.next].1;
        self.next += if is_letter { 1 } else { 2 };
        let name = if self.take("{").is_some() { self.free_variable() } else { self.name() };
        if name.is_none() || self.heading.extrema[player].is_some() {
            return Err(fault(at, "min and max each take one variable, with no constraint on it"));
        }
        self.heading.extrema[player] = name;
        self.take(":,");
        Ok(true)
    }

    /// A name, perhaps said to be real, and the brace after it.
    fn free_variable(&mut self) -> Option<Name> {
        let name = self.name()?;
        if self.take("∈").is_some() {
            let is_braced = self.take("{").is_some();
            self.take_word("R").or_else(|| self.take("ℝ"))?;
            if is_braced {
                self.take("}")?;
            }
        }
        self.take("}").map(|()| name)
    }

    /// A part that begins with a word or a sign of some programming language.
    fn keyword(&mut self) -> Option<()> {
        if self.take_word("def").is_some() {
            self.name()?;
            self.arguments()?;
            // Past the type of the result.
            self.skip_until(":");
            self.take(":")?;
        } else if self.take_word("lambda").is_some() {
            self.list(":")?;
        } else if self.take_word("function").is_some() {
            // MATLAB names the result first.
            self.attempt(|reader| reader.name().and_then(|_| reader.take("=")));
            self.name();
            self.arguments()?;
            self.closer = Some(Closer::End);
        } else if self.take("@").is_some() {
            self.arguments()?;
        } else if self.take_word("const let var").is_some() {
            self.name()?;
            self.take("=")?;
        } else {
            let is_braced = self.take("{").is_some();
            self.take_word("return")?;
            self.closer = if is_braced { Some(Closer::Brace) } else { self.closer };
        }
        self.heading.is_code = true;
        Some(())
    }

    /// `L =`, `L(x, y) =`, `f[x_, y_] :=`, `(x, y) ->` or `z =>`.
    fn signature(&mut self) -> Option<()> {
        if self.peek().is_one_of("(") {
            self.arguments()?;
            return self.take("→");
        }
        if token_at(self.tokens, self.next + 1).is_one_of("→") {
            return self.list("→");
        }
        let is_braced = self.take("{").is_some();
        let first = self.peek();
        self.take_if(*first != Token::End && !first.is_one_of("+−*/^|()[]{}="))?;
        if is_braced {
            self.take("}")?;
        }
        // The subscript of \mathcal{L}_{GAN}.
        if self.take("_").is_some() {
            self.skip_until("(=");
        }
        let has_arguments = self.peek().is_one_of("([");
        if has_arguments {
            self.arguments()?;
        }
        // `y = x^2`, `xy = 1` and `sin(x) = y` are equations.
        let is_equation = match first {
            Token::Word(word) if function(&word.letters).is_some() => true,
            Token::Word(word) if has_arguments => is_among(&word.letters, "x y"),
            Token::Word(word) => word.letters.len() < 4 && word.letters.contains(['x', 'y']),
            other => matches!(other, Token::Function(_)),
        };
        let is_heading = !is_equation && (has_arguments || !self.is_assignment(first));
        self.take(if has_arguments { "=" } else { "=:" }).filter(|()| is_heading)?;
        if let (Token::Word(word), false) = (first, has_arguments) {
            self.heading.bare_name = word.name();
        }
        Some(())
    }

    /// Whether `name`, before the next token, is only given a value, on a line that a paste has joined to the formula's.
    fn is_assignment(&self, name: &Token) -> bool {
        let Token::Word(name) = name else { return false };
        let rest = self.tokens.get(self.next + 1..).unwrap_or_default();
        let value = usize::from(token_at(rest, 0).is_one_of("−"));
        let opens_with_number =
            matches!(token_at(rest, value), Token::Number(_)) && self.heading.arguments.is_empty();
        (opens_with_number || matches!(self.closer, Some(Closer::End)))
            && name.letters != "L"
            && rest.iter().any(|(token, _)| matches!(token, Token::Word(word) if word.name() == name.name()))
    }

    fn arguments(&mut self) -> Option<()> {
        let close = if self.peek().is_one_of("[") { "]" } else { ")" };
        self.take("([")?;
        self.list(close)
    }

    /// Names up to the symbol `close`. Each may have a type and a default value.
    fn list(&mut self, close: &str) -> Option<()> {
        let mut arguments = Vec::new();
        loop {
            // What follows the variables only mentions the parameters, and may be anything, as in L(x, y; …).
            let name = if arguments.len() < 2 { Some(self.name()?) } else { self.name() };
            if name.is_none() || (close != ":" && self.peek().is_one_of(":")) {
                self.skip_until(",;=)]");
            }
            let default = if self.take("=").is_some() { Some(self.default(close)?) } else { None };
            arguments.extend(name.filter(|name| &**name != "self").map(|name| (name, default)));
            if self.take(",;|").is_none() {
                self.heading.arguments = arguments;
                return self.take(close);
            }
        }
    }

    /// The value after an argument's equals sign, in a list that ends at `close`.
    fn default(&mut self, close: &str) -> Option<f64> {
        let character = self.tokens[self.next].1;
        let value =
            self.signed_number().filter(|_| self.peek().is_one_of(",;|") || self.peek().is_one_of(close));
        self.bad_default = self.bad_default.or(value.is_none().then_some(character));
        value
    }

    fn signed_number(&mut self) -> Option<f64> {
        let sign = if self.take("−").is_some() { -1.0 } else { 1.0 };
        let &Token::Number(value) = self.peek() else { return None };
        self.next += 1;
        Some(sign * value)
    }
}
