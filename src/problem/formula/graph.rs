//! A formula and its derivatives, as one expression graph in which no operation appears twice.
//!
//! Operands are stored before the operations that use them. Differentiation adds a bounded number of operations for
//! each existing one, so the size of a derivative is linear in the size of the formula.

use std::collections::HashMap;

use super::function::Function;

/// An index into the graph.
pub type Node = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Operation {
    /// x or y.
    Variable,
    /// A number, stored as its bits so that it can be hashed.
    Constant(u64),
    Add(Node, Node),
    Subtract(Node, Node),
    Multiply(Node, Node),
    Divide(Node, Node),
    Power(Node, Node),
    Apply(Function, Node),
    /// The value of the first node where the second is defined, and NaN elsewhere.
    Provided(Node, Node),
}

use Operation::{Add, Apply, Constant, Divide, Multiply, Power, Provided, Subtract, Variable};

impl Operation {
    pub fn operands(self) -> Option<[Node; 2]> {
        match self {
            Variable | Constant(_) => None,
            Apply(_, a) => Some([a, a]),
            Add(a, b) | Subtract(a, b) | Multiply(a, b) | Divide(a, b) | Power(a, b) | Provided(a, b) => {
                Some([a, b])
            }
        }
    }

    /// The operation's value when its operands have the values `a` and `b`.
    pub fn of(self, a: f64, b: f64) -> f64 {
        match self {
            Add(..) => a + b,
            Subtract(..) => a - b,
            Multiply(..) => a * b,
            Divide(..) => a / b,
            Power(..) => libm::pow(a, b),
            Apply(function, _) => function.of(a),
            Provided(..) if b.is_nan() => b,
            Provided(..) | Variable | Constant(_) => a,
        }
    }

    /// Whether the operation overflowed or underflowed when it computed `result` from `a` and `b`.
    pub fn leaves_range(self, a: f64, b: f64, result: f64) -> bool {
        let (too_large, too_small) = (result.is_infinite(), result.abs() < f64::MIN_POSITIVE);
        a.is_finite()
            && b.is_finite()
            && match self {
                Multiply(..) | Divide(..) | Power(..) => a != 0.0 && b != 0.0 && (too_large || too_small),
                Apply(function, _) if function.is_positive() => too_large || too_small,
                Apply(function, _) => too_large && !function.is_partial(),
                _ => too_large,
            }
    }
}

pub struct Graph {
    pub operations: Vec<Operation>,
    known: HashMap<Operation, Node>,
    /// The nodes that are undefined at some points. Derivatives hide this: ln x has the slope 1/x, even for x < 0.
    partial: Vec<Node>,
}

impl Graph {
    pub const X: Node = 0;
    pub const Y: Node = 1;
    pub const ZERO: Node = 2;
    pub const ONE: Node = 3;

    pub fn new() -> Self {
        let mut graph =
            Self { operations: vec![Variable, Variable], known: HashMap::new(), partial: Vec::new() };
        graph.constant(0.0);
        graph.constant(1.0);
        graph
    }

    /// Whether this `node` may be made of different analytic pieces. A fractional power can join them, as in (t²)^0.5.
    pub fn is_piecewise(&self, node: Node) -> bool {
        let mut used = self.operations.iter().zip(self.uses(&[node])).filter(|(_, count)| *count > 0);
        used.any(|(&operation, _)| match operation {
            Apply(function, _) => function.joins_pieces(),
            Power(base, _) => self.value(base).is_none(),
            _ => false,
        })
    }

    pub fn value(&self, node: Node) -> Option<f64> {
        if let Constant(bits) = self.operations[node] { Some(f64::from_bits(bits)) } else { None }
    }

    fn insert(&mut self, operation: Operation) -> Node {
        if let Some([Some(a), Some(b)]) =
            operation.operands().map(|operands| operands.map(|node| self.value(node)))
        {
            // Fold constants, unless the result overflows or underflows. The tape can evaluate those in `Wide` numbers.
            let result = operation.of(a, b);
            if !operation.leaves_range(a, b, result) {
                return self.constant(result);
            }
        }
        *self.known.entry(operation).or_insert_with(|| {
            self.operations.push(operation);
            self.operations.len() - 1
        })
    }

    pub fn constant(&mut self, value: f64) -> Node {
        let node = self.insert(Constant((value + 0.0).to_bits()));
        if !value.is_finite() {
            let undefined = self.insert(Constant(f64::NAN.to_bits()));
            self.partial.push(undefined);
        }
        node
    }

    pub fn add(&mut self, a: Node, b: Node) -> Node {
        match (a, b) {
            (Self::ZERO, other) | (other, Self::ZERO) => other,
            _ => self.insert(Add(a.min(b), a.max(b))),
        }
    }

    pub fn subtract(&mut self, a: Node, b: Node) -> Node {
        match (a, self.operations[b]) {
            _ if b == Self::ZERO => a,
            (Self::ZERO, Subtract(first, second)) => self.subtract(second, first),
            // Use 1 − σ(t) = σ(−t). The difference rounds to zero for t ≥ 37, and a GAN's loss takes its logarithm.
            (Self::ONE, Apply(Function::Sigmoid, t)) => {
                let opposite = self.negative(t);
                self.apply(Function::Sigmoid, opposite)
            }
            _ => self.insert(Subtract(a, b)),
        }
    }

    pub fn negative(&mut self, a: Node) -> Node {
        self.subtract(Self::ZERO, a)
    }

    pub fn multiply(&mut self, a: Node, b: Node) -> Node {
        match (a, b) {
            (Self::ZERO, _) | (_, Self::ZERO) => Self::ZERO,
            (Self::ONE, other) | (other, Self::ONE) => other,
            _ => self.insert(Multiply(a.min(b), a.max(b))),
        }
    }

    pub fn divide(&mut self, a: Node, b: Node) -> Node {
        match (a, b) {
            (_, Self::ZERO) => self.constant(f64::NAN),
            (Self::ZERO, _) | (_, Self::ONE) => a,
            _ => self.insert(Divide(a, b)),
        }
    }

    /// Small integer powers are expanded into products, which are faster and have derivatives everywhere.
    pub fn power(&mut self, base: Node, exponent: Node) -> Node {
        match self.value(exponent) {
            _ if self.value(base) == Some(std::f64::consts::E) => self.apply(Function::Exp, exponent),
            Some(whole) if whole.fract() == 0.0 && whole.abs() <= 64.0 && self.value(base).is_none() => {
                let power = self.whole_power(base, whole.abs() as u32);
                if whole < 0.0 { self.divide(Self::ONE, power) } else { power }
            }
            _ => {
                let node = self.insert(Power(base, exponent));
                self.partial.push(node);
                node
            }
        }
    }

    fn whole_power(&mut self, base: Node, exponent: u32) -> Node {
        if exponent == 0 {
            return Self::ONE;
        }
        let root = self.whole_power(base, exponent / 2);
        let square = self.multiply(root, root);
        if exponent % 2 == 1 { self.multiply(square, base) } else { square }
    }

    pub fn apply(&mut self, function: Function, argument: Node) -> Node {
        let node = self.insert(Apply(function, argument));
        self.partial.extend(function.is_partial().then_some(node));
        node
    }

    /// A node that equals `node` in the domain of L, and is NaN outside it.
    pub fn within_domain(&mut self, node: Node) -> Node {
        self.partial.clone().into_iter().fold(node, |node, part| self.insert(Provided(node, part)))
    }

    /// The derivative of each of `nodes` with respect to `variable`.
    pub fn derivatives(&mut self, variable: Node, nodes: &[Node]) -> Vec<Node> {
        // Partial functions that appear only in a derivative must not restrict the domain of L.
        let partial = self.partial.len();
        let mut slopes: Vec<Node> = Vec::new();
        for (node, count) in self.uses(nodes).into_iter().enumerate() {
            let slope = match self.operations[node].operands() {
                Some([a, b]) if count > 0 && (slopes[a], slopes[b]) != (Self::ZERO, Self::ZERO) => {
                    self.chain(node, slopes[a], slopes[b])
                }
                _ if node == variable => Self::ONE,
                _ => Self::ZERO,
            };
            slopes.push(slope);
        }
        self.partial.truncate(partial);
        nodes.iter().map(|&node| slopes[node]).collect()
    }

    /// How often each node is used in computing `outputs`.
    pub fn uses(&self, outputs: &[Node]) -> Vec<usize> {
        let mut uses = vec![0; self.operations.len()];
        outputs.iter().for_each(|&node| uses[node] += 1);
        for node in (0..uses.len()).rev() {
            if let Some(operands) = self.operations[node].operands().filter(|_| uses[node] > 0) {
                operands.into_iter().for_each(|operand| uses[operand] += 1);
            }
        }
        uses
    }

    /// The derivative of `node`, given the derivatives `da` and `db` of its operands.
    fn chain(&mut self, node: Node, da: Node, db: Node) -> Node {
        match self.operations[node] {
            Variable | Constant(_) | Provided(..) => da,
            Add(..) => self.add(da, db),
            Subtract(..) => self.subtract(da, db),
            Multiply(a, b) => {
                let (left, right) = (self.multiply(da, b), self.multiply(a, db));
                self.add(left, right)
            }
            Divide(_, b) => {
                let correction = self.multiply(node, db);
                let numerator = self.subtract(da, correction);
                self.divide(numerator, b)
            }
            Power(a, b) => {
                let less = self.subtract(b, Self::ONE);
                let (lower, log) = (self.power(a, less), self.apply(Function::Ln, a));
                let (by_base, by_exponent) = (self.multiply(b, lower), self.multiply(node, log));
                let (left, right) = (self.multiply(by_base, da), self.multiply(by_exponent, db));
                self.add(left, right)
            }
            Apply(function, a) => {
                let slope = self.slope(function, a, node);
                self.multiply(slope, da)
            }
        }
    }

    /// The derivative of `function` at `a`, given the function's `value` there.
    fn slope(&mut self, function: Function, a: Node, value: Node) -> Node {
        let square = self.multiply(a, a);
        let (one_plus, one_minus) = (self.add(Self::ONE, square), self.subtract(Self::ONE, square));
        let denominator = match function {
            Function::Exp => return value,
            Function::Abs => return self.apply(Function::Sign, a),
            Function::Sign => return Self::ZERO,
            Function::Sin => return self.apply(Function::Cos, a),
            Function::Sinh => return self.apply(Function::Cosh, a),
            Function::Cosh => return self.apply(Function::Sinh, a),
            Function::Cos => {
                let sine = self.apply(Function::Sin, a);
                return self.negative(sine);
            }
            Function::Acos => {
                let asin_slope = self.slope(Function::Asin, a, value);
                return self.negative(asin_slope);
            }
            Function::Expm1 => return self.apply(Function::Exp, a),
            Function::Softplus => return self.apply(Function::Sigmoid, a),
            Function::Sigmoid => {
                let rest = self.subtract(Self::ONE, value);
                return self.multiply(value, rest);
            }
            Function::Ln => a,
            Function::Log1p => self.add(Self::ONE, a),
            Function::Cbrt => {
                let (three, squared) = (self.constant(3.0), self.multiply(value, value));
                self.multiply(three, squared)
            }
            Function::Sqrt => self.add(value, value),
            Function::Tan | Function::Tanh => {
                let cosine =
                    self.apply(if function == Function::Tan { Function::Cos } else { Function::Cosh }, a);
                self.multiply(cosine, cosine)
            }
            Function::Atan => one_plus,
            Function::Atanh => one_minus,
            Function::Asin => self.apply(Function::Sqrt, one_minus),
            Function::Asinh => self.apply(Function::Sqrt, one_plus),
            Function::Acosh => {
                let excess = self.negative(one_minus);
                self.apply(Function::Sqrt, excess)
            }
        };
        self.divide(Self::ONE, denominator)
    }
}
