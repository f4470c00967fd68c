//! A subexpression. Its node in the graph and its typeset form are built together, so that they always agree.

use super::vocabulary::{Meaning, Named};
use crate::number::exact;
use crate::problem::formula::function::Function;
use crate::problem::formula::graph::{Graph, Node};

/// The precedence of a piece of markup, which decides where it needs brackets.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Sum,
    Product,
    Atom,
}

pub struct Term {
    pub node: Node,
    pub markup: String,
    binding: Binding,
    /// Whether the markup ends in a word, which needs a dot to separate it from the next factor.
    ends_in_word: bool,
}

impl Term {
    fn new(node: Node, markup: String, binding: Binding) -> Self {
        Self { node, markup, binding, ends_in_word: false }
    }

    pub fn name(node: Node, markup: String) -> Self {
        Self { ends_in_word: starts_with_word(&markup), ..Self::new(node, markup, Binding::Atom) }
    }

    pub fn number(graph: &mut Graph, value: f64) -> Self {
        let (markup, binding) = match exact(value).split_once('e') {
            Some((digits, power)) => {
                (format!("{digits}×10^{{{}}}", power.replace('-', "−")), Binding::Product)
            }
            None => (exact(value), Binding::Atom),
        };
        Self::new(graph.constant(value), markup, binding)
    }

    /// The markup, in brackets if its precedence is less than `binding`.
    fn at_least(self, binding: Binding) -> String {
        if self.binding >= binding { self.markup } else { format!("({})", self.markup) }
    }

    /// The sum or the difference, as `sign` says.
    pub fn plus(mut self, graph: &mut Graph, sign: char, other: Self) -> Self {
        let node = if sign == '+' {
            graph.add(self.node, other.node)
        } else {
            graph.subtract(self.node, other.node)
        };
        self.markup.push(sign);
        Self::new(node, self.markup + &other.at_least(Binding::Product), Binding::Sum)
    }

    pub fn negated(self, graph: &mut Graph) -> Self {
        Self::new(graph.negative(self.node), format!("−{}", self.at_least(Binding::Product)), Binding::Sum)
    }

    pub fn times(self, graph: &mut Graph, other: Self) -> Self {
        let (node, ends_in_word) = (graph.multiply(self.node, other.node), other.ends_in_word);
        let right = other.at_least(Binding::Product);
        let needs_dot = self.ends_in_word
            || right.starts_with(|c: char| c.is_ascii_digit())
            || right.starts_with(r"\frac")
            || starts_with_word(&right);
        let markup = self.at_least(Binding::Product) + if needs_dot { "·" } else { " " } + &right;
        Self { node, markup, binding: Binding::Product, ends_in_word }
    }

    pub fn over(self, graph: &mut Graph, below: Self) -> Self {
        let markup = format!(r"\frac{{{}}}{{{}}}", self.markup, below.markup);
        Self::new(graph.divide(self.node, below.node), markup, Binding::Product)
    }

    pub fn raised(self, graph: &mut Graph, exponent: Self) -> Self {
        let node = graph.power(self.node, exponent.node);
        Self::new(
            node,
            format!("{{{}}}^{{{}}}", self.at_least(Binding::Atom), exponent.markup),
            Binding::Product,
        )
    }

    /// The root of the given `order`. A root of odd order is defined for negative numbers too.
    pub fn root(self, graph: &mut Graph, order: Self) -> Self {
        let inverse = graph.divide(Graph::ONE, order.node);
        let node = match graph.value(order.node) {
            Some(3.0) => graph.apply(Function::Cbrt, self.node),
            Some(odd) if odd % 2.0 == 1.0 && odd > 3.0 => {
                let [size, sign] = [Function::Abs, Function::Sign].map(|part| graph.apply(part, self.node));
                let root = graph.power(size, inverse);
                graph.multiply(sign, root)
            }
            _ => graph.power(self.node, inverse),
        };
        Self::new(node, format!(r"\root{{{}}}{{{}}}", self.markup, order.markup), Binding::Atom)
    }

    pub fn log(self, graph: &mut Graph, base: Self) -> Self {
        let [above, below] = [self.node, base.node].map(|node| graph.apply(Function::Ln, node));
        Self::new(
            graph.divide(above, below),
            format!(r"\log_{{{}}}({})", base.markup, self.markup),
            Binding::Atom,
        )
    }

    /// Applies a function of one argument to this term.
    pub fn applied(self, graph: &mut Graph, (name, meaning): Named) -> Self {
        let node = match meaning {
            Meaning::Plain(function) => graph.apply(function, self.node),
            Meaning::AnyLog(_) => graph.apply(Function::Ln, self.node),
            Meaning::Reciprocal(function) => {
                let value = graph.apply(function, self.node);
                graph.divide(Graph::ONE, value)
            }
            Meaning::Log(base) => {
                let (natural, scale) =
                    (graph.apply(Function::Ln, self.node), graph.constant(libm::log(base)));
                graph.divide(natural, scale)
            }
            Meaning::LogSigmoid => {
                let opposite = graph.negative(self.node);
                let softplus = graph.apply(Function::Softplus, opposite);
                graph.negative(softplus)
            }
            Meaning::Square | Meaning::Power => {
                let two = Self::number(graph, 2.0);
                return self.raised(graph, two);
            }
        };
        let argument = self.markup;
        let markup = match meaning {
            Meaning::Plain(Function::Sqrt) => format!(r"\sqrt{{{argument}}}"),
            Meaning::Plain(Function::Cbrt) => format!(r"\root{{{argument}}}3"),
            Meaning::Plain(Function::Abs) => format!("{{|{{{argument}}}|}}"),
            Meaning::Plain(Function::Log1p) => format!(r"\word{{log1p}}({argument})"),
            Meaning::Plain(Function::Expm1) => format!(r"\word{{expm1}}({argument})"),
            Meaning::LogSigmoid => format!(r"\ln(\sigmoid({argument}))"),
            Meaning::Log(base) => format!(r"\log_{{{base}}}({argument})"),
            Meaning::AnyLog(_) => format!(r"\ln({argument})"),
            _ => format!(r"\{name}({argument})"),
        };
        Self::new(node, markup, Binding::Atom)
    }
}

fn starts_with_word(markup: &str) -> bool {
    markup.trim_start_matches('{').starts_with(r"\word")
}
