//! The two SIMD loops that long vectors spend their time in.
//!
//! Kernels are written for four lanes. `dispatch!` picks the processor's instructions at run time, and where a register
//! holds only two numbers, as in wasm, each operation is done twice. The sums are the same either way. A function that
//! takes `Simd` must be `inline(always)`, or it would be compiled without the instructions that `dispatch!` picked.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x4, f64x8};

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks(), right.as_chunks());
    let sum = dispatch!(Level::new(), simd => dot_by_eights(simd, left, right));
    left_rest.iter().zip(right_rest).fold(sum, |sum, (l, r)| sum + l * r)
}

/// The dot product in eight independent partial sums, so that the processor never waits for the previous addition.
#[inline(always)]
fn dot_by_eights<S: Simd>(simd: S, left: &[[f64; 8]], right: &[[f64; 8]]) -> f64 {
    let [mut low, mut high] = [f64x4::splat(simd, 0.0); 2];
    for (left, right) in left.iter().zip(right) {
        let (left, right) = (halves(simd, left), halves(simd, right));
        low += left.0 * right.0;
        high += left.1 * right.1;
    }
    let (low, high) = (low.split(), high.split());
    let [even, odd] = ((low.0 + low.1) + (high.0 + high.1)).to_array();
    even + odd
}

/// sum += scale·vector.
pub fn accumulate(sum: &mut [f64], scale: f64, vector: &[f64]) {
    let ((sum, sum_rest), (vector, vector_rest)) = (sum.as_chunks_mut(), vector.as_chunks());
    dispatch!(Level::new(), simd => for (sum, vector) in sum.iter_mut().zip(vector) {
        let (old, vector) = (halves(simd, sum), halves(simd, vector));
        (old.0 + vector.0 * scale).combine(old.1 + vector.1 * scale).store_array(sum);
    });
    for (sum, entry) in sum_rest.iter_mut().zip(vector_rest) {
        *sum += scale * entry;
    }
}

#[inline(always)]
pub(super) fn halves<S: Simd>(simd: S, numbers: &[f64; 8]) -> (f64x4<S>, f64x4<S>) {
    f64x8::load_array_ref(simd, numbers).split()
}
