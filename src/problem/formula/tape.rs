//! Evaluates chosen nodes of a graph, as a straight list of instructions.
//!
//! Sums, differences and products all become the instruction a·b + c, so a polynomial is evaluated without branches.
//! The instruction rounds twice: it is not a fused multiply-add. If an intermediate result overflows or underflows, as
//! eˣ can in ln(1 + eˣ), the instructions are run again in `Wide` numbers.

use std::cell::Cell;

use super::graph::{Graph, Node, Operation};
use super::wide::{Failure, Outcome, Wide};
use super::wide_operation::evaluate;
use crate::linalg::Point;

/// A double and a `Wide` result agree if their relative difference is at most this, which rounding can explain.
const AGREEMENT: f64 = 1e-12;

struct Instruction {
    /// The operation to apply to a and b, or `None` for the instruction a·b + c.
    operation: Option<Operation>,
    /// The registers a, b and c.
    operands: [u32; 3],
}

pub struct Tape<const N: usize> {
    /// x, y, the constants, and then the result of each instruction.
    registers: Vec<Cell<f64>>,
    instructions: Vec<Instruction>,
    outputs: [u32; N],
}

/// The constants in the registers after x and y. Adding −0 leaves every number unchanged, even the sign of a zero.
const FIXED: [f64; 3] = [1.0, -1.0, -0.0];
const ONE: u32 = 2;
const MINUS_ONE: u32 = 3;
const MINUS_ZERO: u32 = 4;

/// The two operations in a·b + c. Their operands' values are passed separately, so the node indices are unused.
const PRODUCT: Operation = Operation::Multiply(0, 0);
const SUM: Operation = Operation::Add(0, 0);

impl<const N: usize> Tape<N> {
    pub fn new(graph: &Graph, outputs: [Node; N]) -> Self {
        let mut uses = graph.uses(&outputs);
        let mut values = [[0.0, 0.0].as_slice(), &FIXED].concat();
        let mut places: Vec<u32> = vec![0; uses.len()];
        places[Graph::Y] = 1;
        // For each sum that can absorb a product which nothing else uses, the nodes a, b and c of a·b + c.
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
                (Operation::Multiply(..), _) => (None, [a, b, MINUS_ZERO]),
                _ => (Some(operation), [a, b, MINUS_ZERO]),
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

    pub fn operations(&self) -> usize {
        self.instructions.len()
    }

    fn results(&self) -> &[Cell<f64>] {
        &self.registers[self.registers.len() - self.instructions.len()..]
    }

    pub fn run(&self, &[x, y]: &Point) -> [f64; N] {
        let registers = self.registers.as_slice();
        let read = |register: u32| registers[register as usize].get();
        registers[0].set(x);
        registers[1].set(y);
        // An overflow in a·b + c propagates to an output or to another kind of operation, so only those are checked.
        let mut is_doubtful = false;
        for (&Instruction { ref operation, operands: [a, b, c] }, result) in
            self.instructions.iter().zip(self.results())
        {
            result.set(match operation {
                None => read(a) * read(b) + read(c),
                Some(operation) => {
                    let (a, b) = (read(a), read(b));
                    let value = operation.of(a, b);
                    is_doubtful |= !((a + b).is_finite() & (value.abs() >= f64::MIN_POSITIVE));
                    value
                }
            });
        }
        let mut outputs = [0.0; N];
        for (output, &register) in outputs.iter_mut().zip(&self.outputs) {
            *output = read(register);
            is_doubtful |= !output.is_finite();
        }
        if is_doubtful { self.corrected(outputs) } else { outputs }
    }

    /// Recomputes any `outputs` of the last run that an overflow or an underflow has made wrong.
    #[cold]
    #[inline(never)]
    fn corrected(&self, mut outputs: [f64; N]) -> [f64; N] {
        if self.left_range() {
            let size = self.registers[0].get().abs().max(self.registers[1].get().abs());
            for (output, Repeated { wide, is_spoilt }) in outputs.iter_mut().zip(self.run_wide()) {
                *output = if is_spoilt { better(*output, wide, size) } else { *output };
            }
        }
        outputs
    }

    /// Whether some result of the last run was too large or too small for a double.
    fn left_range(&self) -> bool {
        self.instructions.iter().zip(self.results()).any(|(own, result)| self.leaves_range(own, result.get()))
    }

    fn leaves_range(&self, instruction: &Instruction, result: f64) -> bool {
        let [a, b, c] = instruction.operands.map(|register| self.registers[register as usize].get());
        match instruction.operation {
            Some(operation) => operation.leaves_range(a, b, result),
            None => PRODUCT.leaves_range(a, b, a * b) || SUM.leaves_range(a * b, c, result),
        }
    }

    /// Repeats the last run in `Wide` numbers, and returns the outputs.
    fn run_wide(&self) -> [Repeated; N] {
        let given = |register: &Cell<f64>| {
            let value = Some(register.get()).filter(|value| value.is_finite());
            Repeated { wide: value.map(Wide::exact).ok_or(Failure::Undefined), is_spoilt: false }
        };
        let inputs = &self.registers[..self.registers.len() - self.instructions.len()];
        let mut values: Vec<_> = inputs.iter().map(given).collect();
        for (instruction, fast) in self.instructions.iter().zip(self.results().iter().map(Cell::get)) {
            let [a, b, c] = instruction.operands.map(|register| values[register as usize]);
            let wide = match instruction.operation {
                Some(operation) => evaluate(operation, a.wide, b.wide),
                None => evaluate(SUM, evaluate(PRODUCT, a.wide, b.wide), c.wide),
            };
            let is_touched =
                a.is_spoilt || b.is_spoilt || c.is_spoilt || self.leaves_range(instruction, fast);
            // A term that underflowed does no harm once it has been added to a number of ordinary size.
            let is_right =
                |wide: Wide| fast.is_normal() && (fast - wide.value()).abs() <= AGREEMENT * fast.abs();
            values.push(Repeated { wide, is_spoilt: is_touched && !wide.is_ok_and(is_right) });
        }
        self.outputs.map(|register| values[register as usize])
    }

    /// For a `z` at which an output is not finite: whether the cause is a function's domain, and not an overflow.
    pub fn is_undefined(&self, z: &Point) -> bool {
        let outputs = self.run(z);
        let is_outside = |(fast, repeated): (&f64, Repeated)| {
            matches!(repeated.wide, Err(Failure::Undefined)) || !(fast.is_finite() || repeated.is_spoilt)
        };
        !self.left_range() || outputs.iter().zip(self.run_wide()).any(is_outside)
    }
}

/// The value of a register when the run is repeated in `Wide` numbers.
#[derive(Clone, Copy)]
struct Repeated {
    wide: Outcome,
    /// Whether the first run's value is wrong because of an overflow or an underflow, and not merely rounded.
    is_spoilt: bool,
}

/// Chooses `wide` if its error bound is small and `fast` disagrees with it. `size` is max(|x|, |y|).
fn better(fast: f64, wide: Outcome, size: f64) -> f64 {
    let Ok(wide) = wide else { return fast };
    // Also trust `wide` if its absolute error bound is small. Terms of order max(|x|, |y|)² can cancel, as in the
    // derivatives of exp(xy), so the limit allows for their rounding error. If two terms that overflowed are
    // subtracted, the bound is far above this limit, and `fast` is kept.
    let ordinary = 1e-4 + 1e-9 * (size * size).min(1e16);
    let is_trusted = wide.is_within(1e-6) || wide.error() <= ordinary;
    let agrees = (fast - wide.value()).abs() <= AGREEMENT * fast.abs() + wide.error() + 1e-290;
    if is_trusted && !(fast.is_finite() && agrees) { wide.value() } else { fast }
}
