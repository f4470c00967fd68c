//! The operations on vectors and matrices that the methods use, in any dimension.

/// A vector in the plane: (x, y).
pub type Point = [f64; 2];

/// A vector of any length.
pub type Column = Vec<f64>;

/// A vector of reals, with the matrices that go with it.
pub trait Vector: Clone + AsRef<[f64]> + 'static {
    type Square: Square<Self>;
    type Symmetric: Symmetric<Self>;
    const IS_POINT: bool = false;

    fn tabulate(len: usize, entry: impl FnMut(usize) -> f64) -> Self;
    /// Combines two vectors entry by entry.
    fn zip(&self, other: &Self, combine: impl Fn(f64, f64) -> f64) -> Self;
    fn dot(&self, other: &Self) -> f64;
    fn is_finite(&self) -> bool;
    /// J·self, where J = diag(I, −I) leaves the first `n` entries alone.
    fn times_j(&self, n: usize) -> Self;

    /// The two coordinates that a picture shows. A vector in the plane is its own projection.
    fn project(&self, axes: [usize; 2]) -> Point;

    fn from_slice(entries: &[f64]) -> Self {
        Self::tabulate(entries.len(), |i| entries[i])
    }

    fn dimension(&self) -> usize {
        self.as_ref().len()
    }

    /// self + scale·other.
    fn add_scaled(&self, scale: f64, other: &Self) -> Self {
        self.zip(other, |a, b| a + scale * b)
    }

    fn minus(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a - b)
    }

    fn scaled(&self, scale: f64) -> Self {
        self.zip(self, |a, _| scale * a)
    }

    /// Multiplies the first `n` entries by `scales[0]` and the rest by `scales[1]`. A scale of zero gives zero, even for
    /// an entry that is infinite.
    fn scaled_parts(&self, n: usize, scales: [f64; 2]) -> Self {
        Self::tabulate(self.dimension(), |i| match scales[usize::from(i >= n)] {
            0.0 => 0.0,
            scale => scale * self.as_ref()[i],
        })
    }

    /// The Euclidean norm, correct also where its square would overflow or underflow.
    fn norm(&self) -> f64 {
        norm_from_square(self.dot(self), self)
    }

    fn distance(&self, other: &Self) -> f64 {
        self.minus(other).norm()
    }
}

/// A fixed unit vector with irregular entries, for use in place of a random direction. Each `index` gives a different one.
pub fn scattered<V: Vector>(len: usize, index: usize) -> V {
    let vector = V::tabulate(len, |i| libm::sin(((i + 1) * (i + 1 + 3 * index)) as f64));
    vector.scaled(1.0 / vector.norm())
}

pub(super) fn norm_from_square(square: f64, vector: &impl Vector) -> f64 {
    // The rare branch borrows a copy. Borrowing the vector itself would make the compiler keep it in memory, and not in
    // registers, on the common branch too.
    if square > 1e-280 && square < 1e300 { square.sqrt() } else { rescaled_norm(vector.clone().as_ref()) }
}

#[cold]
fn rescaled_norm(entries: &[f64]) -> f64 {
    if entries.iter().any(|entry| entry.is_nan()) {
        return f64::NAN;
    }
    let largest = entries.iter().fold(0.0, |largest: f64, entry| largest.max(entry.abs()));
    if largest == 0.0 || largest.is_infinite() {
        return largest;
    }
    largest * entries.iter().map(|entry| (entry / largest) * (entry / largest)).sum::<f64>().sqrt()
}

/// A square matrix with no special structure.
pub trait Square<V>: Clone {
    type Factored: Factored<V>;

    fn tabulate(size: usize, entry: impl FnMut(usize, usize) -> f64) -> Self;
    fn entry(&self, i: usize, j: usize) -> f64;
    fn times(&self, vector: &V) -> V;
    fn transposed_times(&self, vector: &V) -> V;
    /// Adds left·rightᵀ.
    fn add_outer(&mut self, left: &V, right: &V);
    /// Solves self·x = right, or gives the least-squares solution of least norm if self is singular. The matrix must be
    /// J-symmetric, with `n` plus signs in J.
    fn least_squares(&self, n: usize, right: &V) -> V;
    /// Factors scale·self + shift·I; `None` if that is singular.
    fn factor(&self, scale: f64, shift: f64) -> Option<Self::Factored>;
}

/// A factorised matrix, with which linear systems can be solved.
pub trait Factored<V>: Clone {
    fn solve(&self, right: &V) -> V;
    /// The sign of the determinant.
    fn sign(&self) -> f64;
}

/// A symmetric matrix that changes by updates of rank two.
pub trait Symmetric<V>: Clone {
    /// J = diag(I, −I), with `n` plus signs.
    fn signature(n: usize, size: usize) -> Self;
    /// The matrix with these entries; `entry(i, j)` is called once for each j ≤ i, row by row.
    fn from_lower(size: usize, entry: impl FnMut(usize, usize) -> f64) -> Self;
    fn entry(&self, i: usize, j: usize) -> f64;
    fn times(&self, vector: &V) -> V;
    /// Multiplies by two vectors in a single pass over the matrix.
    fn times_both(&self, first: &V, second: &V) -> (V, V);
    fn add(&mut self, update: RankTwo<V>);
}

/// The symmetric matrix aa·aaᵀ + ab·(abᵀ + baᵀ) + bb·bbᵀ.
#[derive(Clone)]
pub struct RankTwo<V> {
    pub a: V,
    pub b: V,
    pub aa: f64,
    pub ab: f64,
    pub bb: f64,
}

impl<V: Vector> RankTwo<V> {
    /// Given aᵀv and bᵀv, returns (p, q) such that self·v = p·a + q·b.
    pub(super) fn weights(&self, along_a: f64, along_b: f64) -> (f64, f64) {
        (self.aa * along_a + self.ab * along_b, self.ab * along_a + self.bb * along_b)
    }

    /// sum + self·vector.
    pub fn times_onto(&self, vector: &V, sum: &V) -> V {
        let (of_a, of_b) = self.weights(self.a.dot(vector), self.b.dot(vector));
        sum.add_scaled(of_a, &self.a).add_scaled(of_b, &self.b)
    }
}
