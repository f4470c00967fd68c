//! Vectors and matrices in two dimensions, on the stack.

use super::{Factored, Point, RankTwo, Square, Symmetric, Vector};

/// A 2×2 matrix, by rows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Square2(pub [Point; 2]);

/// A symmetric 2×2 matrix.
#[derive(Clone)]
pub struct Symmetric2 {
    xx: f64,
    xy: f64,
    yy: f64,
}

/// Converts a direction between the problem's coordinates, where y points up, and the screen's, where y points down.
pub fn flip_y([x, y]: Point) -> Point {
    [x, -y]
}

impl Vector for Point {
    type Square = Square2;
    type Symmetric = Symmetric2;
    const IS_POINT: bool = true;

    fn tabulate(_: usize, mut entry: impl FnMut(usize) -> f64) -> Self {
        [entry(0), entry(1)]
    }

    fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        [combine(self[0], other[0]), combine(self[1], other[1])]
    }

    fn dot(&self, other: &Self) -> f64 {
        self[0] * other[0] + self[1] * other[1]
    }

    fn is_finite(&self) -> bool {
        // Zero times an infinity or a NaN is NaN, so one product tests both entries without a branch.
        self[0] * 0.0 * self[1] == 0.0
    }

    fn project(&self, _: [usize; 2]) -> Point {
        *self
    }

    fn times_j(&self, _: usize) -> Self {
        [self[0], -self[1]]
    }
}

impl Square2 {
    /// The norm ‖·‖₂ of a matrix that is J-symmetric.
    pub fn j_symmetric_norm(&self) -> f64 {
        let [[xx, xy], [_, minus_yy]] = self.0;
        (xx - minus_yy).abs() / 2.0 + [(xx + minus_yy) / 2.0, xy].norm()
    }

    pub fn frobenius_norm(&self) -> f64 {
        self.0.map(|row| row.norm()).norm()
    }

    pub fn determinant(&self) -> f64 {
        let [[a, b], [c, d]] = self.0;
        a * d - b * c
    }

    /// The inverse, unless the determinant vanishes, overflows or is lost in the rounding of its two terms.
    pub fn inverse(&self) -> Option<Self> {
        let [[a, b], [c, d]] = self.0;
        let determinant = self.determinant();
        let scale = 1.0 / determinant;
        (determinant.abs() > 4.0 * f64::EPSILON * (a * d).abs() && scale.is_finite() && scale != 0.0)
            .then_some(Self([[d * scale, -b * scale], [-c * scale, a * scale]]))
    }
}

impl Square<Point> for Square2 {
    /// A 2×2 inverse costs no more than a factorisation, so the inverse is what is stored.
    type Factored = Self;

    fn tabulate(_: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        Self([[entry(0, 0), entry(0, 1)], [entry(1, 0), entry(1, 1)]])
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        self.0[i][j]
    }

    fn times(&self, vector: &Point) -> Point {
        [self.0[0].dot(vector), self.0[1].dot(vector)]
    }

    fn transposed_times(&self, vector: &Point) -> Point {
        self.0[0].scaled(vector[0]).add_scaled(vector[1], &self.0[1])
    }

    fn add_outer(&mut self, left: &Point, right: &Point) {
        self.0 = [self.0[0].add_scaled(left[0], right), self.0[1].add_scaled(left[1], right)];
    }

    fn least_squares(&self, _: usize, right: &Point) -> Point {
        let norm = [self.0[0].norm(), self.0[1].norm()].norm();
        // The matrix is scaled first, so that its determinant neither underflows nor overflows.
        let (unit, right) = (Self(self.0.map(|row| row.scaled(1.0 / norm))), right.scaled(1.0 / norm));
        match unit.inverse() {
            _ if norm < f64::MIN_POSITIVE => [0.0; 2],
            Some(inverse) => inverse.times(&right),
            // The pseudo-inverse of a matrix of rank one and norm one is its transpose.
            None => unit.transposed_times(&right),
        }
    }

    fn factor(&self, scale: f64, shift: f64) -> Option<Self> {
        let [[a, b], [c, d]] = self.0;
        Self([[scale * a + shift, scale * b], [scale * c, scale * d + shift]]).inverse()
    }
}

impl Factored<Point> for Square2 {
    fn solve(&self, right: &Point) -> Point {
        self.times(right)
    }

    fn sign(&self) -> f64 {
        (self.0[0][0] * self.0[1][1] - self.0[0][1] * self.0[1][0]).signum()
    }
}

impl Symmetric<Point> for Symmetric2 {
    fn signature(_: usize, _: usize) -> Self {
        Self { xx: 1.0, xy: 0.0, yy: -1.0 }
    }

    fn from_lower(_: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        Self { xx: entry(0, 0), xy: entry(1, 0), yy: entry(1, 1) }
    }

    fn entry(&self, i: usize, j: usize) -> f64 {
        [self.xx, self.xy, self.yy][i + j]
    }

    fn times(&self, &[x, y]: &Point) -> Point {
        [self.xx * x + self.xy * y, self.xy * x + self.yy * y]
    }

    fn times_both(&self, first: &Point, second: &Point) -> (Point, Point) {
        (self.times(first), self.times(second))
    }

    fn add(&mut self, update: RankTwo<Point>) {
        let (a, b) = (update.a, update.b);
        let (x, y) = (update.weights(a[0], b[0]), update.weights(a[1], b[1]));
        self.xx += x.0 * a[0] + x.1 * b[0];
        self.xy += x.0 * a[1] + x.1 * b[1];
        self.yy += y.0 * a[1] + y.1 * b[1];
    }
}
