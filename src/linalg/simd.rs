//! The two SIMD loops that long vectors spend their time in.

use wide::f64x2;

/// Splits eight numbers into four SIMD pairs: enough separate sums to hide an addition's latency.
#[inline(always)]
fn pairs(&[a, b, c, d, e, f, g, h]: &[f64; 8]) -> [f64x2; 4] {
    [
        f64x2::from_array([a, b]),
        f64x2::from_array([c, d]),
        f64x2::from_array([e, f]),
        f64x2::from_array([g, h]),
    ]
}

pub(super) fn dot(left: &[f64], right: &[f64]) -> f64 {
    let ((left, left_rest), (right, right_rest)) = (left.as_chunks(), right.as_chunks());
    let [mut s0, mut s1, mut s2, mut s3] = [f64x2::ZERO; 4];
    for (left, right) in left.iter().zip(right) {
        let (l, r) = (pairs(left), pairs(right));
        s0 += l[0] * r[0];
        s1 += l[1] * r[1];
        s2 += l[2] * r[2];
        s3 += l[3] * r[3];
    }
    let [even, odd] = ((s0 + s1) + (s2 + s3)).to_array();
    left_rest.iter().zip(right_rest).fold(even + odd, |sum, (l, r)| sum + l * r)
}

/// sum += scale·vector.
pub fn accumulate(sum: &mut [f64], scale: f64, vector: &[f64]) {
    let ((sum, sum_rest), (vector, vector_rest)) = (sum.as_chunks_mut(), vector.as_chunks());
    let scales = f64x2::splat(scale);
    for (sum, vector) in sum.iter_mut().zip(vector) {
        let (s, v) = (pairs(sum), pairs(vector));
        let ([a, b], [c, d]) = ((s[0] + scales * v[0]).to_array(), (s[1] + scales * v[1]).to_array());
        let ([e, f], [g, h]) = ((s[2] + scales * v[2]).to_array(), (s[3] + scales * v[3]).to_array());
        *sum = [a, b, c, d, e, f, g, h];
    }
    for (sum, entry) in sum_rest.iter_mut().zip(vector_rest) {
        *sum += scale * entry;
    }
}
