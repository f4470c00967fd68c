//! Separates the expression from what surrounds it, such as `L(u, v) =`, `def f(x, y): return` or `\min_x \max_y`.

use super::brackets;
use super::token::{Placed, Token, fault, token_at};
use super::vocabulary::{function, is_among};
use crate::error::Result;
use crate::problem::name::Name;

#[derive(Default)]
pub struct Heading {
    /// The function's arguments, each with its default value if it has one.
    pub arguments: Vec<(Name, Option<f64>)>,
    /// The variables that are written below `min` and below `max`.
    pub extrema: [Option<Name>; 2],
    /// Whether the heading is in a programming language, in which adjacent letters form one name.
    pub is_code: bool,
    /// The `f` of a heading `f =` that has no arguments.
    pub bare_name: Option<Name>,
}

impl Heading {
    /// Every name that the heading introduces.
    pub fn names(&self) -> impl Iterator<Item = Name> {
        self.arguments.iter().map(|&(name, _)| name).chain(self.extrema.into_iter().flatten())
    }
}

/// Splits `tokens` into the heading and the expression. Closing punctuation is dropped.
pub fn split(tokens: &[Placed]) -> Result<(Heading, Vec<Placed>)> {
    let mut reader = Reader { tokens, next: 0, heading: Heading::default(), closer: None, bad_default: None };
    // A heading may have several parts, as `const f = (x, y) => { return` has. No real heading has more than eight.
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

/// The token that closes the function's body, and so must be dropped from the end of the expression.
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
    /// The position of the first default value that is not a plain number.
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

    /// Tries to read one part of the heading, and backtracks if that fails.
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

    /// Reads `min_x` or `\max_{y \in \mathbb{R}}`, and returns whether it was there.
    fn extremum(&mut self) -> Result<bool> {
        let player = ["min", "max"].iter().position(|word| self.peek().is_word(word));
        // Text that was copied from a page has no underscore: `min x`.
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

    /// Reads a name, an optional `∈ ℝ`, and the closing brace.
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

    /// Reads a part that begins with a keyword of some programming language, or with MATLAB's `@`.
    fn keyword(&mut self) -> Option<()> {
        if self.take_word("def").is_some() {
            self.name()?;
            self.arguments()?;
            // Skip the annotation of the return type.
            self.skip_until(":");
            self.take(":")?;
        } else if self.take_word("lambda").is_some() {
            self.list(":")?;
        } else if self.take_word("function").is_some() {
            // Skip the name of the result in MATLAB's `function L = f(x, y)`.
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

    /// Reads `L =`, `L(x, y) =`, `f[x_, y_] :=`, `(x, y) ->` or `z =>`.
    fn signature(&mut self) -> Option<()> {
        if self.peek().is_one_of("(") {
            self.arguments_before("→")?;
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
        // Skip a subscript, as in \mathcal{L}_{GAN}.
        if self.take("_").is_some() {
            self.skip_until("(=");
        }
        let has_arguments = self.peek().is_one_of("([");
        if has_arguments {
            self.arguments_before("=")?;
        }
        // `y = x^2`, `xy = 1` and `sin(x) = y` are equations, and not headings.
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

    /// Whether `name =` is an assignment and not a heading, as in `a = 2 a*x*y`, where pasting has joined two lines.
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

    /// Reads arguments only if `symbol` follows them. Otherwise the bracket is part of the expression, as in
    /// `log(x, base=e)`, and what it holds must not be judged as defaults.
    fn arguments_before(&mut self, symbol: &str) -> Option<()> {
        brackets::after(self.tokens, self.next).is_one_of(symbol).then_some(())?;
        self.arguments()
    }

    fn arguments(&mut self) -> Option<()> {
        let close = if self.peek().is_one_of("[") { "]" } else { ")" };
        self.take("([")?;
        self.list(close)
    }

    /// Reads a list of names up to the symbol `close`. Each name may have a type and a default value.
    fn list(&mut self, close: &str) -> Option<()> {
        let mut arguments = Vec::new();
        loop {
            // After the two variables the list may hold anything, as in L(x, y; …), so a missing name is no error.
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

    /// Reads an argument's default value, in a list that ends at `close`.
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
