//! Numbers that do not overflow, and that carry a bound on their error.
//!
//! The derivatives of ln(1 + eˣ) divide one huge number by another, and then subtract nearly equal results. So each
//! number has a 128-bit exponent and twice the digits of a double.

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub enum Failure {
    /// A result may exist, but its digits have cancelled, or it is too large even for a `Wide`.
    Lost,
    /// An operand lies outside the domain.
    Undefined,
}

pub type Outcome = Result<Wide, Failure>;

/// (high + low ± error) · 2^exponent. The larger of |high| and error lies in [½, 1), unless both are zero.
#[derive(Clone, Copy)]
pub struct Wide {
    high: f64,
    low: f64,
    error: f64,
    exponent: i128,
}

/// The relative error of one of libm's functions.
pub const FUNCTION_ERROR: f64 = 2.0 * f64::EPSILON;
/// The relative error of arithmetic on pairs of doubles.
const PAIR_ERROR: f64 = 1e-30;
/// ln 2 minus the double that is nearest to it.
const LN_2_LOW: f64 = 2.319_046_813_846_299_6e-17;
/// The largest argument of exp. With this limit, no product in a formula overflows the exponent.
const LARGEST_POWER: f64 = 1e30;

/// a + b, and its rounding error.
fn exact_sum(a: f64, b: f64) -> (f64, f64) {
    let sum = a + b;
    let from_b = sum - a;
    (sum, (a - (sum - from_b)) + (b - from_b))
}

/// a·b, and its rounding error, by Dekker's algorithm. The factor 2²⁷ + 1 splits a double into two halves.
fn exact_product(a: f64, b: f64) -> (f64, f64) {
    let halves = |t: f64| {
        let spread = t * 134_217_729.0;
        let upper = spread - (spread - t);
        (upper, t - upper)
    };
    let (product, (a1, a2), (b1, b2)) = (a * b, halves(a), halves(b));
    (product, ((a1 * b1 - product) + a1 * b2 + a2 * b1) + a2 * b2)
}

fn shifted(value: f64, by: i128) -> f64 {
    libm::scalbn(value, by.clamp(-4000, 4000) as i32)
}

impl Wide {
    pub const ONE: Self = Self { high: 0.5, low: 0.0, error: 0.0, exponent: 1 };

    fn new(high: f64, low: f64, error: f64, exponent: i128) -> Self {
        let (high, low) = exact_sum(high, low);
        let shift = i128::from(libm::frexp(high.abs().max(error)).1);
        let [high, low, error] = [high, low, error].map(|part| shifted(part, -shift));
        // Nested integer powers can double the exponent thousands of times, so it is clamped.
        Self { high, low, error, exponent: (exponent + shift).clamp(i128::MIN / 4, i128::MAX / 4) }
    }

    pub fn exact(value: f64) -> Self {
        Self::within(value, 0.0)
    }

    pub fn within(value: f64, error: f64) -> Self {
        Self::new(value, 0.0, error, 0)
    }

    /// The nearest double, which may be zero or infinite.
    pub fn value(self) -> f64 {
        shifted(self.high, self.exponent)
    }

    pub fn error(self) -> f64 {
        shifted(self.error, self.exponent)
    }

    pub fn is_zero(self) -> bool {
        self.high == 0.0 && self.error == 0.0
    }

    pub fn is_negative(self) -> bool {
        self.high < 0.0
    }

    /// Whether the relative error is less than `fraction`.
    pub fn is_within(self, fraction: f64) -> bool {
        self.error < fraction * self.high.abs()
    }

    /// The number itself, if its error bound shows that it is not zero.
    pub fn nonzero(self) -> Outcome {
        match self.is_within(0.25) {
            true if self.exponent.abs() < i128::MAX / 8 => Ok(self),
            false if self.is_zero() => Err(Failure::Undefined),
            _ => Err(Failure::Lost),
        }
    }

    pub fn negative(self) -> Self {
        Self { high: -self.high, low: -self.low, ..self }
    }

    pub fn abs(self) -> Self {
        if self.is_negative() { self.negative() } else { self }
    }

    pub fn plus(self, other: Self) -> Self {
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self };
        }
        let (large, small) = if self.exponent >= other.exponent { (self, other) } else { (other, self) };
        let gap = small.exponent - large.exponent;
        let [high, low, error] = [small.high, small.low, small.error].map(|part| shifted(part, gap));
        let (sum, rest) = exact_sum(large.high, high);
        let rounding = if large.low == 0.0 && low == 0.0 && gap > -900 { 0.0 } else { PAIR_ERROR };
        Self::new(sum, rest + (large.low + low), large.error + error + rounding, large.exponent)
    }

    pub fn times(self, other: Self) -> Self {
        let (product, rest) = exact_product(self.high, other.high);
        let across = self.high * other.low + self.low * other.high;
        let rounding = if across == 0.0 { 0.0 } else { PAIR_ERROR };
        let error = self.error * (other.high.abs() + other.error) + other.error * self.high.abs();
        Self::new(product, rest + across, error + rounding, self.exponent + other.exponent)
    }

    pub fn over(self, other: Self) -> Outcome {
        let other = other.nonzero()?;
        let quotient = self.high / other.high;
        let (product, rest) = exact_product(quotient, other.high);
        let remainder = (self.high - product) - rest + self.low - quotient * other.low;
        let rounding = if remainder == 0.0 { 0.0 } else { PAIR_ERROR };
        let error = (self.error + quotient.abs() * other.error) / (other.high.abs() - other.error);
        Ok(Self::new(quotient, remainder / other.high, error + rounding, self.exponent - other.exponent))
    }

    pub fn exp(self) -> Outcome {
        let (power, error) = (self.value(), self.error());
        if power.abs() > LARGEST_POWER {
            let almost_zero = Self { high: 0.0, low: 0.0, error: 0.5, exponent: -LARGEST_POWER as i128 };
            return self.nonzero().and(if power < 0.0 { Ok(almost_zero) } else { Err(Failure::Lost) });
        }
        // Treat an argument that is accurate to double precision as exact, as the ordinary evaluation does. Its error
        // would cancel between the numerator and the denominator of eᵗ/(1 + eᵗ), but error bounds only add up.
        let error = if self.is_within(1e-13) { error.min(1e-12) } else { error };
        if error > 0.1 {
            return Err(Failure::Lost);
        }
        let (mut rest, mut doublings) = (self, 0);
        // Reduce the argument modulo ln 2. One pass is not enough for an argument larger than 2⁵³.
        for _ in 0..2 {
            let more = (rest.value() / std::f64::consts::LN_2).round();
            rest = rest.plus(Self::ln_2().times(Self::exact(-more)));
            doublings += more as i128;
        }
        let mantissa = libm::exp(rest.value());
        Ok(Self::new(mantissa, 0.0, mantissa * (2.0 * error + FUNCTION_ERROR), doublings))
    }

    pub fn ln(self) -> Outcome {
        if self.nonzero()?.is_negative() {
            return Err(Failure::Undefined);
        }
        // Leave a small exponent in the mantissa. Otherwise ln 1 would be computed as ln ½ + ln 2, which cancels.
        let kept = self.exponent.clamp(-1, 1);
        let near = libm::log(shifted(self.high, kept)) + self.low / self.high;
        let error = 2.0 * self.error / self.high + FUNCTION_ERROR * near.abs();
        Ok(Self::within(near, error).plus(Self::ln_2().times(Self::exact((self.exponent - kept) as f64))))
    }

    fn ln_2() -> Self {
        Self { high: std::f64::consts::LN_2, low: LN_2_LOW, error: 0.0, exponent: 0 }
    }
}
