//! Parses a formula's tokens by recursive descent.
//!
//! In order of increasing precedence: sums; products and quotients, written or implied, from left to right; signs;
//! powers, from right to left. So −x^2 is −(x²), 2^3^2 is 512, and 1/2x is x/2.

use std::ops::Range;

use super::brackets;
use super::symbols::objection;
use super::term::Term;
use super::token::{Placed, Token, fault, token_at};
use super::vocabulary::{Meaning, Named};
use crate::error::{Error, ErrorKind, Result};
use crate::problem::formula::function::Function;
use crate::problem::formula::graph::{Graph, Node};
use crate::problem::name::Name;

/// The limit on nesting, which keeps the recursion from overflowing the stack.
const DEEPEST: usize = 64;

/// Gives the node that a name stands for.
type Lookup<'a> = &'a dyn Fn(&mut Graph, Name) -> Node;

/// Parses `tokens`, which end with `Token::End`.
pub fn parse(tokens: &[Placed], graph: &mut Graph, lookup: Lookup) -> Result<Term> {
    // Report unknown words and symbols first, since they are the real cause of any syntax error near them.
    for (index, (token, character)) in tokens.iter().enumerate() {
        match token {
            Token::Fault(why) => return Err(fault(*character, why)),
            Token::Symbol('=') if brackets::is_in_call(tokens, index) => {
                let why = "a function’s arguments cannot be named; give them in order, as in log(x, 2)";
                return Err(fault(*character, why));
            }
            &Token::Symbol(symbol) if !",._".contains(symbol) => {
                objection(symbol).map_or(Ok(()), |why| Err(fault(*character, &why)))?
            }
            _ => {}
        }
    }
    let mut parser = Parser { tokens, next: 0, depth: 0, in_bars: false, after_comma: 0, graph, lookup };
    let term = parser.sum()?;
    match parser.peek() {
        Token::End => Ok(term),
        _ => Err(parser.unexpected("this closes a bracket that was never opened")),
    }
}

struct Parser<'a> {
    tokens: &'a [Placed],
    next: usize,
    depth: usize,
    /// Whether the innermost open bracket is a bar, so that the next `|` closes an absolute value.
    in_bars: bool,
    /// The index of the token after the comma in the most recently closed bracket with two arguments.
    after_comma: usize,
    graph: &'a mut Graph,
    lookup: Lookup<'a>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a Token {
        token_at(self.tokens, self.next)
    }

    fn take(&mut self, symbol: char) -> bool {
        let there = *self.peek() == Token::Symbol(symbol);
        self.next += usize::from(there);
        there
    }

    fn fault(&self, message: &str) -> Error {
        fault(self.tokens[self.next].1, message)
    }

    /// An error at the next token. A symbol that is never allowed gets its own explanation in place of `message`.
    fn unexpected(&self, message: &str) -> Error {
        let own = if let Token::Symbol(symbol) = self.peek() { objection(*symbol) } else { None };
        self.fault(own.as_deref().unwrap_or(message))
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            let message = format!("the formula is nested more than {DEEPEST} deep");
            return Err(self.fault(&message).of_kind(ErrorKind::Limit));
        }
        Ok(())
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Term>) -> Result<Term> {
        self.descend()?;
        let term = read(self);
        self.depth -= 1;
        term
    }

    fn sum(&mut self) -> Result<Term> {
        let mut sum = self.product(false)?;
        while let &Token::Symbol(sign @ ('+' | '−')) = self.peek() {
            self.next += 1;
            let term = self.product(false)?;
            sum = sum.plus(self.graph, sign, term);
        }
        Ok(sum)
    }

    /// Parses a product. A `bare` product is an argument without brackets, as in sin 2x, and ends at the first operator
    /// or function.
    fn product(&mut self, bare: bool) -> Result<Term> {
        let (depth, mut is_negative) = (self.depth, false);
        while let &Token::Symbol(sign @ ('+' | '−')) = self.peek() {
            is_negative ^= sign == '−';
            self.next += 1;
        }
        let mut product = self.power()?;
        loop {
            let implied = match self.peek() {
                Token::Name(_) | Token::Fraction => true,
                Token::Function(_) | Token::Root | Token::Symbol('(' | '[' | '{') => !bare,
                Token::Symbol('|') => !bare && !self.in_bars,
                Token::Number(_) if matches!(self.tokens[self.next - 1].0, Token::Symbol(_)) => !bare,
                Token::Number(_) => {
                    return Err(self.fault("an operator such as * or ^ is missing before this number"));
                }
                _ => false,
            };
            if !bare && self.take('/') {
                // A chain of divisions is typeset as nested fractions, so each counts towards the limit on nesting.
                self.descend()?;
                let divisor = self.signed()?;
                product = product.over(self.graph, divisor);
            } else if implied || (!bare && self.take('*')) {
                let factor = self.signed()?;
                product = product.times(self.graph, factor);
            } else {
                self.depth = depth;
                return Ok(if is_negative { product.negated(self.graph) } else { product });
            }
        }
    }

    fn signed(&mut self) -> Result<Term> {
        if self.take('−') {
            return Ok(self.nested(Self::signed)?.negated(self.graph));
        }
        if self.take('+') { self.nested(Self::signed) } else { self.power() }
    }

    fn power(&mut self) -> Result<Term> {
        let (mut base, depth) = (self.atom()?, self.depth);
        while self.take('.') {
            self.descend()?;
            base = self.method(base)?;
        }
        self.depth = depth;
        if !self.take('^') {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(base.raised(self.graph, exponent))
    }

    fn atom(&mut self) -> Result<Term> {
        let (token, index) = &self.tokens[self.next];
        if *token == Token::End {
            return Err(self.fault("the formula ends where a number, a letter or a bracket should be"));
        }
        if token.is_one_of("([{|") {
            let inner = self.bracketed(1)?.remove(0);
            let abs = ("abs", Meaning::Plain(Function::Abs));
            return Ok(if token.is_one_of("|") { inner.applied(self.graph, abs) } else { inner });
        }
        self.next += 1;
        match *token {
            Token::Number(value) => Ok(Term::number(self.graph, value)),
            Token::Name(name) => Ok(Term::name((self.lookup)(self.graph, name), name.markup())),
            Token::Fraction | Token::Root => {
                let (first, second) = (self.nested(Self::atom)?, self.nested(Self::atom)?);
                Ok(if *token == Token::Root {
                    second.root(self.graph, first)
                } else {
                    first.over(self.graph, second)
                })
            }
            Token::Function(named) => self.nested(|parser| parser.call(named, *index)),
            _ => {
                self.next -= 1;
                Err(self.unexpected("a number, a letter or a bracket should be here"))
            }
        }
    }

    /// Parses a bracket that holds between one and `most` terms, separated by commas.
    fn bracketed(&mut self, most: usize) -> Result<Vec<Term>> {
        let (open, index) = &self.tokens[self.next];
        let pair = [("(", ')'), ("[", ']'), ("{", '}')].into_iter().find(|pair| open.is_one_of(pair.0));
        let close = pair.map_or('|', |pair| pair.1);
        self.next += 1;
        let outer = std::mem::replace(&mut self.in_bars, close == '|');
        let mut terms = vec![self.nested(Self::sum)?];
        while terms.len() < most && self.take(',') {
            let after_comma = self.next;
            terms.push(self.nested(Self::sum)?);
            self.after_comma = after_comma;
        }
        self.in_bars = outer;
        match self.take(close) {
            true => Ok(terms),
            false if *self.peek() == Token::End => Err(fault(*index, "this bracket is never closed")),
            false => Err(self.unexpected(&format!("\"{close}\" is expected"))),
        }
    }

    /// Parses a call of the function named at character `index`: any base or power, as in log₂ or sin², then arguments.
    fn call(&mut self, (name, meaning): Named, index: usize) -> Result<Term> {
        let is_log = matches!(meaning, Meaning::AnyLog(_));
        let base = if is_log && self.take('_') { Some(self.nested(Self::atom)?) } else { None };
        let exponent = if self.take('^') { Some(self.power_of_function()?) } else { None };
        let opening = self.next;
        let takes_two = meaning == Meaning::Power || (is_log && base.is_none());
        let mut arguments = match self.peek() {
            Token::Symbol('(' | '[') if takes_two => self.bracketed(2)?,
            next if name == "sqrt" || name == "cbrt" || next.is_one_of("([{|") => vec![self.atom()?],
            _ => vec![self.product(true)?],
        };
        let first = arguments.remove(0);
        let value = match (meaning, base, arguments.pop()) {
            (Meaning::Power, _, Some(second)) => first.raised(self.graph, second),
            (Meaning::Power, _, None) => return Err(fault(index, &format!("{name} takes two arguments"))),
            (Meaning::AnyLog(place), _, Some(second)) => {
                self.log_of_two([first, second], place, opening, index)?
            }
            (_, Some(base), _) => first.log(self.graph, base),
            _ => first.applied(self.graph, (name, meaning)),
        };
        Ok(match exponent {
            Some(exponent) => value.raised(self.graph, exponent),
            None => value,
        })
    }

    fn power_of_function(&mut self) -> Result<Term> {
        let ambiguous =
            self.fault("a negative power of a function is ambiguous; write arcsin(x) or 1/sin(x)");
        let power = if self.peek().is_one_of("−") { None } else { Some(self.atom()?) };
        power.filter(|power| !power.markup.starts_with('−')).ok_or(ambiguous)
    }

    /// Builds log(a, b), whose arguments were just parsed from the token `opening` on. Python puts the base second and
    /// Julia puts it first. If `place` does not say which, the base is whichever argument is constant.
    fn log_of_two(
        &mut self,
        [first, second]: [Term; 2],
        place: Option<usize>,
        opening: usize,
        index: usize,
    ) -> Result<Term> {
        let parts = [opening..self.after_comma, self.after_comma..self.next];
        match (place, parts.map(|part| self.is_constant(part))) {
            (Some(0), _) | (None, [true, false]) => Ok(second.log(self.graph, first)),
            (Some(_), _) | (None, [false, true]) => Ok(first.log(self.graph, second)),
            _ => Err(fault(index, "languages differ on which argument is the base; write ln(a)/ln(b)")),
        }
    }

    /// Whether these tokens name no variable. The graph cannot tell, because it simplifies ax to 0 when a is zero.
    fn is_constant(&mut self, tokens: Range<usize>) -> bool {
        self.tokens[tokens].iter().filter_map(|(token, _)| token.as_name()).all(|&name| {
            let node = (self.lookup)(self.graph, name);
            self.graph.value(node).is_some()
        })
    }

    /// Parses the call after the dot in `x.exp()` or `x.pow(2)`.
    fn method(&mut self, object: Term) -> Result<Term> {
        let misuse =
            self.fault("after a dot comes a call such as exp() or pow(2); leave out a library's name");
        let &Token::Function(named) = self.peek() else { return Err(misuse) };
        self.next += 1;
        if named.1 == Meaning::Power && self.peek().is_one_of("(") {
            let exponent = self.atom()?;
            return Ok(object.raised(self.graph, exponent));
        }
        let is_bare_call = named.1 != Meaning::Power && self.take('(') && self.take(')');
        if is_bare_call { Ok(object.applied(self.graph, named)) } else { Err(misuse) }
    }
}
