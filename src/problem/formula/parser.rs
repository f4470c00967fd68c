//! Reads a formula by recursive descent, building its graph and its typeset form side by side.
//!
//! From loose to tight: sums; products and quotients, written or implied, from left to right; signs; powers,
//! from right to left. So −x^2 is −(x²), 2^3^2 is 512, and 1/2x is x/2.

use super::function::{Function, Meaning};
use super::graph::{Graph, Node};
use super::lexer::{Token, fault, letter_named, tokens};
use crate::error::Result;
use crate::number::exact;

const DEEPEST: usize = 64;

pub struct Parsed {
    pub value: Node,
    /// In the markup that the page typesets.
    pub markup: String,
    /// Each parameter, with its value.
    pub letters: Vec<(char, f64)>,
}

/// Parses `text`, with the `given` values for its letters.
pub fn parse(text: &str, given: &[(String, f64)], graph: &mut Graph) -> Result<Parsed> {
    let mut parser = Parser {
        tokens: tokens(text)?,
        next: 0,
        depth: 0,
        in_bars: false,
        graph,
        given,
        letters: Vec::new(),
    };
    let term = parser.sum()?;
    match parser.peek() {
        Token::End => Ok(Parsed { value: term.node, markup: term.markup, letters: parser.letters }),
        _ => Err(parser.fault("this closes a bracket that was never opened")),
    }
}

/// How tightly a piece of markup holds together, which decides where it needs brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

struct Term {
    node: Node,
    markup: String,
    binding: Binding,
}

impl Term {
    fn at_least(&self, binding: Binding) -> String {
        if self.binding >= binding { self.markup.clone() } else { format!("({})", self.markup) }
    }
}

struct Parser<'a> {
    tokens: Vec<(Token, usize)>,
    next: usize,
    depth: usize,
    /// Whether a bar would close an absolute value.
    in_bars: bool,
    graph: &'a mut Graph,
    given: &'a [(String, f64)],
    letters: Vec<(char, f64)>,
}

impl Parser<'_> {
    fn peek(&self) -> Token {
        self.tokens[self.next].0
    }

    fn take(&mut self, symbol: char) -> bool {
        let there = self.peek() == Token::Symbol(symbol);
        self.next += usize::from(there);
        there
    }

    fn fault(&self, message: &str) -> crate::Error {
        fault(self.tokens[self.next].1, message)
    }

    fn descend(&mut self) -> Result<()> {
        self.depth += 1;
        if self.depth > DEEPEST {
            Err(self.fault(&format!("the formula is nested more than {DEEPEST} deep")))
        } else {
            Ok(())
        }
    }

    fn nested(&mut self, read: impl FnOnce(&mut Self) -> Result<Term>) -> Result<Term> {
        self.descend()?;
        let term = read(self);
        self.depth -= 1;
        term
    }

    fn sum(&mut self) -> Result<Term> {
        let mut sum = self.product(false)?;
        while let Token::Symbol(sign @ ('+' | '−')) = self.peek() {
            self.next += 1;
            let term = self.product(false)?;
            sum.node = if sign == '+' {
                self.graph.add(sum.node, term.node)
            } else {
                self.graph.subtract(sum.node, term.node)
            };
            sum.markup.push(sign);
            sum.markup += &term.at_least(Binding::Product);
            sum.binding = Binding::Sum;
        }
        Ok(sum)
    }

    /// The `bare` argument of a function, as in sin 2x, ends at the first operator or function.
    fn product(&mut self, bare: bool) -> Result<Term> {
        let depth = self.depth;
        let mut signs = String::new();
        while let Token::Symbol(sign @ ('+' | '−')) = self.peek() {
            signs.push(sign);
            self.next += 1;
        }
        let mut product = self.power()?;
        loop {
            let implied = match self.peek() {
                Token::Letter(_) | Token::Fraction => true,
                Token::Function(..) | Token::Symbol('(' | '[' | '{') => !bare,
                Token::Symbol('|') => !bare && !self.in_bars,
                Token::Number(_) if matches!(self.tokens[self.next - 1].0, Token::Symbol(_)) => !bare,
                Token::Number(_) => {
                    return Err(self.fault("an operator such as * or ^ is missing before this number"));
                }
                _ => false,
            };
            if !bare && self.take('/') {
                // Each quotient is typeset inside the next.
                self.descend()?;
                let divisor = self.signed()?;
                product = self.quotient(product, divisor);
            } else if implied || (!bare && self.take('*')) {
                let factor = self.signed()?;
                let right = factor.at_least(Binding::Product);
                let dot = if right.starts_with(|c: char| c.is_ascii_digit()) || right.starts_with(r"\frac") {
                    "·"
                } else {
                    " "
                };
                product.node = self.graph.multiply(product.node, factor.node);
                (product.markup, product.binding) =
                    (product.at_least(Binding::Product) + dot + &right, Binding::Product);
            } else {
                self.depth = depth;
                return Ok(if signs.matches('−').count() % 2 == 1 {
                    self.negated(product)
                } else {
                    product
                });
            }
        }
    }

    fn negated(&mut self, term: Term) -> Term {
        Term {
            node: self.graph.negative(term.node),
            markup: format!("−{}", term.at_least(Binding::Product)),
            binding: Binding::Sum,
        }
    }

    fn quotient(&mut self, above: Term, below: Term) -> Term {
        let markup = format!(r"\frac{{{}}}{{{}}}", above.markup, below.markup);
        Term { node: self.graph.divide(above.node, below.node), markup, binding: Binding::Product }
    }

    fn signed(&mut self) -> Result<Term> {
        if self.take('−') {
            let term = self.nested(Self::signed)?;
            return Ok(self.negated(term));
        }
        if self.take('+') { self.nested(Self::signed) } else { self.power() }
    }

    fn power(&mut self) -> Result<Term> {
        let base = self.atom()?;
        if !self.take('^') {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(self.raised(base, exponent))
    }

    fn raised(&mut self, base: Term, exponent: Term) -> Term {
        let markup = format!("{{{}}}^{{{}}}", base.at_least(Binding::Atom), exponent.markup);
        Term { node: self.graph.power(base.node, exponent.node), markup, binding: Binding::Product }
    }

    fn atom(&mut self) -> Result<Term> {
        let (token, index) = self.tokens[self.next];
        self.next += usize::from(token != Token::End);
        let atom = |node, markup| Term { node, markup, binding: Binding::Atom };
        match token {
            Token::Number(value) => Ok(match exact(value).split_once('e') {
                Some((digits, power)) => {
                    let markup = format!("{digits}×10^{{{}}}", power.replace('-', "−"));
                    Term { node: self.graph.constant(value), markup, binding: Binding::Product }
                }
                None => atom(self.graph.constant(value), exact(value)),
            }),
            Token::Letter(letter) => Ok(atom(self.letter(letter), letter.to_string())),
            Token::Symbol(open @ ('(' | '[' | '{' | '|')) => {
                let outer = std::mem::replace(&mut self.in_bars, open == '|');
                let inner = self.nested(Self::sum)?;
                self.in_bars = outer;
                let close = [('(', ')'), ('[', ']'), ('{', '}')]
                    .iter()
                    .find(|pair| pair.0 == open)
                    .map_or('|', |pair| pair.1);
                match self.take(close) {
                    true if open == '|' => Ok(self.applied("abs", Meaning::Plain(Function::Abs), inner)),
                    true => Ok(inner),
                    false if self.peek() == Token::End => Err(fault(index, "this bracket is never closed")),
                    false => Err(self.fault(&format!("\"{close}\" is expected"))),
                }
            }
            Token::Fraction => {
                let (above, below) = (self.nested(Self::atom)?, self.nested(Self::atom)?);
                Ok(self.quotient(above, below))
            }
            Token::Function(name, meaning) => self.nested(|parser| parser.call(name, meaning)),
            Token::End => {
                Err(fault(index, "the formula ends where a number, a letter or a bracket should be"))
            }
            Token::Symbol(_) => Err(fault(index, "a number, a letter or a bracket should be here")),
        }
    }

    fn letter(&mut self, letter: char) -> Node {
        let value = match letter {
            'x' => return Graph::X,
            'y' => return Graph::Y,
            'e' => std::f64::consts::E,
            'π' => std::f64::consts::PI,
            _ => {
                let value = self
                    .given
                    .iter()
                    .find(|(name, _)| letter_named(name) == Some(letter))
                    .map_or(1.0, |given| given.1);
                if self.letters.iter().all(|known| known.0 != letter) {
                    self.letters.push((letter, value));
                }
                value
            }
        };
        self.graph.constant(value)
    }

    /// What follows a function's name: perhaps a power, as in sin²x, and then the argument.
    fn call(&mut self, name: &str, meaning: Meaning) -> Result<Term> {
        let mut exponent = None;
        if self.take('^') {
            let ambiguous =
                self.fault("a negative power of a function is ambiguous; write arcsin(x) or 1/sin(x)");
            let power = if self.peek() == Token::Symbol('−') { None } else { Some(self.atom()?) };
            exponent = Some(power.filter(|power| !power.markup.starts_with('−')).ok_or(ambiguous)?);
        }
        let tight = name == "sqrt" || matches!(self.peek(), Token::Symbol('(' | '[' | '{' | '|'));
        let argument = if tight { self.atom()? } else { self.product(true)? };
        let value = self.applied(name, meaning, argument);
        Ok(match exponent {
            Some(exponent) => self.raised(value, exponent),
            None => value,
        })
    }

    fn applied(&mut self, name: &str, meaning: Meaning, argument: Term) -> Term {
        let graph = &mut *self.graph;
        let node = match meaning {
            Meaning::Plain(function) => graph.apply(function, argument.node),
            Meaning::Reciprocal(function) => {
                let value = graph.apply(function, argument.node);
                graph.divide(Graph::ONE, value)
            }
            Meaning::Log(base) => {
                let (natural, scale) =
                    (graph.apply(Function::Ln, argument.node), graph.constant(libm::log(base)));
                graph.divide(natural, scale)
            }
        };
        let markup = match (name, meaning) {
            ("sqrt", _) => format!(r"\sqrt{{{}}}", argument.markup),
            ("abs", _) => format!("{{|{{{}}}|}}", argument.markup),
            (_, Meaning::Log(base)) => format!(r"\log_{{{base}}}({})", argument.markup),
            ("log", _) => format!(r"\ln({})", argument.markup),
            _ => format!(r"\{name}({})", argument.markup),
        };
        Term { node, markup, binding: Binding::Atom }
    }
}
