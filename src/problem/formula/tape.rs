//! Evaluates some nodes of a graph, as a straight list of instructions.
//!
//! Sums, differences and products all become a·b + c, often two at once, so a polynomial runs without a
//! branch. That is two roundings, as written, not a fused operation.

use std::cell::Cell;

use super::function::Function;
use super::graph::{Graph, Node, Operation};
use crate::linalg::Point;

struct Instruction {
    /// `None` for a·b + c.
    operation: Option<Operation>,
    /// The registers a, b and c.
    operands: [u32; 3],
}

pub struct Tape<const N: usize> {
    /// x, y, the constants, and then one for each instruction.
    registers: Vec<Cell<f64>>,
    instructions: Vec<Instruction>,
    outputs: [u32; N],
}

/// The registers after x and y. Adding −0 changes no number, not even its sign.
const FIXED: [f64; 3] = [1.0, -1.0, -0.0];
const ONE: u32 = 2;
const MINUS_ONE: u32 = 3;
const NOTHING: u32 = 4;

impl<const N: usize> Tape<N> {
    pub fn new(graph: &Graph, outputs: [Node; N]) -> Self {
        let mut uses = graph.uses(&outputs);
        let mut values = [[0.0, 0.0].as_slice(), &FIXED].concat();
        let mut places: Vec<u32> = vec![0; uses.len()];
        places[Graph::Y] = 1;
        // For each sum, a product that only it uses, and its other operand.
        let mut merged = vec![None; uses.len()];
        for node in 0..uses.len() {
            match graph.operations[node] {
                _ if uses[node] == 0 => {}
                Operation::Constant(bits) => {
                    places[node] = values.len() as u32;
                    values.push(f64::from_bits(bits));
                }
                Operation::Add(a, b) => {
                    merged[node] = [(b, a), (a, b)].into_iter().find_map(|(product, other)| {
                        match graph.operations[product] {
                            Operation::Multiply(left, right) if uses[product] == 1 => {
                                uses[product] = 0;
                                Some([left, right, other])
                            }
                            _ => None,
                        }
                    });
                }
                _ => {}
            }
        }

        let mut instructions = Vec::new();
        for (node, &operation) in graph.operations.iter().enumerate().filter(|&(node, _)| uses[node] > 0) {
            let Some([a, b]) = operation.operands().map(|operands| operands.map(|operand| places[operand]))
            else {
                continue;
            };
            let (operation, operands) = match (operation, merged[node]) {
                (_, Some(three)) => (None, three.map(|operand| places[operand])),
                (Operation::Add(..), _) => (None, [a, ONE, b]),
                (Operation::Subtract(..), _) => (None, [b, MINUS_ONE, a]),
                (Operation::Multiply(..), _) => (None, [a, b, NOTHING]),
                _ => (Some(operation), [a, b, NOTHING]),
            };
            instructions.push(Instruction { operation, operands });
            places[node] = values.len() as u32;
            values.push(0.0);
        }
        Self {
            registers: values.into_iter().map(Cell::new).collect(),
            instructions,
            outputs: outputs.map(|node| places[node]),
        }
    }

    fn results(&self) -> &[Cell<f64>] {
        &self.registers[self.registers.len() - self.instructions.len()..]
    }

    #[inline(always)]
    pub fn run(&self, &[x, y]: &Point) -> [f64; N] {
        let registers = self.registers.as_slice();
        let read = |register: u32| registers[register as usize].get();
        registers[0].set(x);
        registers[1].set(y);
        for (&Instruction { ref operation, operands: [a, b, c] }, result) in
            self.instructions.iter().zip(self.results())
        {
            result.set(match operation {
                None => read(a) * read(b) + read(c),
                Some(operation) => operation.of(read(a), read(b)),
            });
        }
        let mut outputs = [0.0; N];
        for (output, &register) in outputs.iter_mut().zip(&self.outputs) {
            *output = read(register);
        }
        outputs
    }

    /// Whether the first thing to go wrong at `z` is outside some domain, and not an overflow.
    pub fn is_undefined(&self, z: &Point) -> bool {
        self.run(z);
        let first =
            self.instructions.iter().zip(self.results()).find(|(_, result)| !result.get().is_finite());
        first.is_none_or(|(instruction, result)| {
            let [a, b, _] = instruction.operands.map(|register| self.registers[register as usize].get());
            let is_pole = match instruction.operation {
                Some(Operation::Divide(..)) => b == 0.0,
                Some(Operation::Power(..)) => a == 0.0,
                Some(Operation::Apply(function, _)) => Function::is_partial(function),
                _ => false,
            };
            is_pole || result.get().is_nan()
        })
    }
}
