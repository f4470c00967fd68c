//! The graph's operations, on `Wide` numbers.

use super::function::Function;
use super::graph::Operation;
use super::wide::{FUNCTION_ERROR, Failure, Outcome, Wide};

/// Below this, f(t) = t to far more digits than a `Wide` has, for functions such as sin, tanh and expm1.
const TINY: f64 = 1e-100;
/// Above this, asinh, acosh, tanh and atan equal their asymptotes.
const HUGE: f64 = 1e100;
/// Above this, sinh, cosh, expm1 and log1p can be computed from exp and ln without cancellation.
const LARGE: f64 = 20.0;

pub fn evaluate(operation: Operation, a: Outcome, b: Outcome) -> Outcome {
    let (a, b) = match (operation, b) {
        (Operation::Provided(..), Err(Failure::Lost)) => return a,
        // Being undefined takes precedence over any loss of digits in `a`.
        (_, Err(Failure::Undefined)) => return b,
        _ => (a?, b?),
    };
    match operation {
        Operation::Add(..) => Ok(a.plus(b)),
        Operation::Subtract(..) => Ok(a.plus(b.negative())),
        Operation::Multiply(..) => Ok(a.times(b)),
        Operation::Divide(..) => a.over(b),
        Operation::Power(..) => power(a, b),
        Operation::Apply(function, _) => apply(function, a),
        Operation::Provided(..) | Operation::Variable | Operation::Constant(_) => Ok(a),
    }
}

fn power(base: Wide, exponent: Wide) -> Outcome {
    if exponent.is_zero() {
        return Ok(Wide::ONE);
    }
    if base.is_zero() {
        return if exponent.is_negative() { Err(Failure::Undefined) } else { Ok(base) };
    }
    let (size, times) = (base.abs().ln()?.times(exponent).exp(), exponent.value());
    match base.is_negative() {
        true if times.fract() != 0.0 => Err(Failure::Undefined),
        true if times % 2.0 != 0.0 => size.map(Wide::negative),
        _ => size,
    }
}

fn apply(function: Function, a: Wide) -> Outcome {
    use Function::*;
    let (size, half) = (a.value().abs(), Wide::exact(0.5));
    let odd = |value: Wide| if a.is_negative() { value.negative() } else { value };
    let decay = || a.abs().negative().exp();
    match function {
        Exp => a.exp(),
        Ln => a.ln(),
        Abs => Ok(a.abs()),
        Sign | Sqrt | Cbrt if a.is_zero() => Ok(a),
        Sign => a.nonzero().map(|_| odd(Wide::ONE)),
        Sqrt => power(a, half),
        Cbrt => power(a.abs(), Wide::ONE.over(Wide::exact(3.0))?).map(odd),
        Sigmoid => (if a.is_negative() { decay()? } else { Wide::ONE }).over(decay()?.plus(Wide::ONE)),
        Softplus => apply(Log1p, decay()?).map(|rest| if a.is_negative() { rest } else { a.plus(rest) }),
        Sin | Tan | Asin | Atan | Sinh | Tanh | Asinh | Atanh | Log1p | Expm1 if size + a.error() < TINY => {
            Ok(a.times(Wide::within(1.0, TINY)))
        }
        Cosh if size > LARGE => Ok(a.abs().exp()?.plus(decay()?).times(half)),
        Sinh if size > LARGE => Ok(odd(a.abs().exp()?.plus(decay()?.negative()).times(half))),
        Expm1 if size > LARGE => Ok(a.exp()?.plus(Wide::ONE.negative())),
        Log1p if size > LARGE => a.plus(Wide::ONE).ln(),
        Asinh if size > HUGE => a.plus(a).abs().ln().map(odd),
        Acosh if size > HUGE => a.plus(a).ln(),
        Tanh | Atan | Asin | Acos | Atanh if size > HUGE => {
            in_doubles(function, odd(Wide::exact(HUGE))).and_then(|limit| a.nonzero().map(|_| limit))
        }
        _ => in_doubles(function, a),
    }
}

/// Applies `function` in double precision. The error is estimated from its values at both ends of the error interval.
fn in_doubles(function: Function, a: Wide) -> Outcome {
    let (t, error) = (a.value(), a.error());
    let is_periodic = matches!(function, Function::Sin | Function::Cos | Function::Tan);
    if !t.is_finite() || error > 1e-3 * if is_periodic { 1.0 } else { t.abs().max(1.0) } {
        return Err(Failure::Lost);
    }
    let value = function.of(t);
    let ends = if error == 0.0 { [value; 2] } else { [t - error, t + error].map(|end| function.of(end)) };
    let spread = ends.iter().fold(0.0, |spread, end| (end - value).abs().max(spread));
    match value.is_finite() && spread.is_finite() {
        true => Ok(Wide::within(value, spread + FUNCTION_ERROR * value.abs())),
        false if error == 0.0 || ends.iter().all(|end| end.is_nan()) => Err(Failure::Undefined),
        false => Err(Failure::Lost),
    }
}
