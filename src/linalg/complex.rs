//! Complex numbers, with a modulus and a square root that give the same bits on every platform.

use super::Vector;

pub type Complex = nalgebra::Complex<f64>;

pub fn modulus(z: Complex) -> f64 {
    [z.re, z.im].norm()
}

/// The square root whose real part is not negative.
pub fn square_root(z: Complex) -> Complex {
    let larger = ((modulus(z) + z.re.abs()) / 2.0).sqrt();
    let smaller = if larger == 0.0 { 0.0 } else { z.im.abs() / (2.0 * larger) };
    let (re, im) = if z.re >= 0.0 { (larger, smaller) } else { (smaller, larger) };
    Complex::new(re, im.copysign(z.im))
}
