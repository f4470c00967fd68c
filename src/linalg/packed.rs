//! Half of a symmetric matrix, laid out for SIMD.
//!
//! The matrix is T + Tᵀ, where T holds the 4×4 blocks below the diagonal and half of each block on it, so
//! the kernels need no special case for the diagonal. T is stored in bands of four rows, and a band in
//! tiles of 4×2. Each tile that a product loads serves both its rows and its columns.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x2, f64x4};

use super::simd::{dot, halves};
use super::{Column, Point, RankTwo};

/// Two adjacent columns of a band, stored row by row in the order 0, 2, 1, 3. A tile fills one cache line.
#[derive(Clone, Copy)]
#[repr(align(64))]
struct Tile([f64; 8]);

#[derive(Clone)]
pub struct Packed {
    size: usize,
    tiles: Vec<Tile>,
    /// For each band, how many tiles come before its trailing zero tiles. Products skip the zero tiles, which in a
    /// bilinear game are half of the matrix.
    widths: Vec<usize>,
}

/// The indices of a band's tiles.
fn span(band: usize) -> std::ops::Range<usize> {
    band * (band + 1)..(band + 1) * (band + 2)
}

/// The index of the tile that holds T's entry (i, j), and the entry's index within that tile.
fn place(i: usize, j: usize) -> (usize, usize) {
    (span(i / 4).start + j / 2, 4 * (i % 2) + (i & 2) + j % 2)
}

impl Packed {
    /// The matrix with these entries; `entry(i, j)` is called once for each j ≤ i, row by row.
    pub fn from_lower(size: usize, mut entry: impl FnMut(usize, usize) -> f64) -> Self {
        let mut tiles = vec![Tile([0.0; 8]); span(size.div_ceil(4)).start];
        let mut set = |(tile, index): (usize, usize), value: f64| tiles[tile].0[index] = value;
        for i in 0..size {
            for j in 0..=i {
                let value = entry(i, j);
                if i / 4 == j / 4 {
                    set(place(i, j), value / 2.0);
                    set(place(j, i), value / 2.0);
                } else {
                    set(place(i, j), value);
                }
            }
        }
        let is_used = |tile: &Tile| tile.0 != [0.0; 8];
        let width = |band| tiles[span(band)].iter().rposition(is_used).map_or(0, |last| last + 1);
        Self { size, widths: (0..size.div_ceil(4)).map(width).collect(), tiles }
    }

    pub fn entry(&self, i: usize, j: usize) -> f64 {
        let stored = |i: usize, j: usize| match place(i, j) {
            (tile, index) if j / 4 <= i / 4 => self.tiles[tile].0[index],
            _ => 0.0,
        };
        stored(i, j) + stored(j, i)
    }

    fn bands(&self) -> usize {
        self.size.div_ceil(4)
    }

    /// `vector`, padded with zeros to a whole number of bands.
    fn padded(&self, vector: &[f64]) -> Column {
        let mut padded = vec![0.0; 4 * self.bands()];
        padded[..vector.len()].copy_from_slice(vector);
        padded
    }

    /// Multiplies the matrix by each of the `vectors`. Each band is applied to all the vectors while it is in the cache.
    pub fn times_each(&self, vectors: &[&Column]) -> Vec<Column> {
        let vectors: Vec<_> = vectors.iter().map(|vector| self.padded(vector)).collect();
        let mut products = vec![self.padded(&[]); vectors.len()];
        // Zero times an infinity is NaN, so zero tiles may be skipped only if the vectors are finite.
        let are_finite = vectors.iter().all(|vector| dot(vector, vector).is_finite());
        for (band, &width) in self.widths.iter().enumerate() {
            let tiles = &self.tiles[span(band)];
            for (vector, product) in vectors.iter().zip(&mut products) {
                multiply_band(if are_finite { &tiles[..width] } else { tiles }, band, vector, product);
            }
        }
        products.iter_mut().for_each(|product| product.truncate(self.size));
        products
    }

    /// Adds all the updates in one pass over the matrix.
    pub fn add_all(&mut self, updates: &[RankTwo<Column>]) {
        let columns: Vec<_> = updates.iter().map(|u| (self.padded(&u.a), self.padded(&u.b))).collect();
        for band in 0..self.bands() {
            self.widths[band] = span(band).len();
            let (below, diagonal) = self.tiles[span(band)].split_at_mut(2 * band);
            for (update, (a, b)) in updates.iter().zip(&columns) {
                let (own_a, own_b) = (&a[4 * band..], &b[4 * band..]);
                let (mut of_a, mut of_b) = ([0.0; 4], [0.0; 4]);
                for row in 0..4 {
                    (of_a[row], of_b[row]) = update.weights(own_a[row], own_b[row]);
                }
                update_band(below, [&of_a, &of_b], a, b);
                of_a.iter_mut().chain(&mut of_b).for_each(|weight| *weight /= 2.0);
                update_band(diagonal, [&of_a, &of_b], own_a, own_b);
            }
        }
    }
}

/// Broadcasts one number for each row of a band into the SIMD lanes in which a tile stores that row.
#[inline(always)]
fn by_rows<S: Simd>(simd: S, rows: &[f64]) -> (f64x4<S>, f64x4<S>) {
    let pair = |row: usize| f64x2::splat(simd, rows[row]);
    (pair(0).combine(pair(2)), pair(1).combine(pair(3)))
}

/// Broadcasts one number for each of a tile's two columns into the SIMD lanes in which half a tile stores that column.
#[inline(always)]
fn by_columns<S: Simd>(simd: S, columns: &Point) -> f64x4<S> {
    f64x4::block_splat(f64x2::load_array_ref(simd, columns))
}

/// product += (band + bandᵀ)·vector.
#[inline(never)]
fn multiply_band(tiles: &[Tile], band: usize, vector: &[f64], product: &mut [f64]) {
    let [s0, t0, s2, t2, s1, t1, s3, t3] = dispatch!(Level::new(), simd => {
        let rows = by_rows(simd, &vector[4 * band..]);
        let [mut even_sums, mut odd_sums] = [f64x4::splat(simd, 0.0); 2];
        for ((tile, columns), sum) in tiles.iter().zip(vector.as_chunks().0).zip(product.as_chunks_mut().0) {
            let ((even, odd), columns) = (halves(simd, &tile.0), by_columns(simd, columns));
            even_sums += even * columns;
            odd_sums += odd * columns;
            let (upper, lower) = (even * rows.0 + odd * rows.1).split();
            (f64x2::load_array_ref(simd, sum) + (upper + lower)).store_array(sum);
        }
        even_sums.combine(odd_sums).to_array()
    });
    let own = &mut product[4 * band..];
    (own[0], own[1], own[2], own[3]) =
        (own[0] + (s0 + t0), own[1] + (s1 + t1), own[2] + (s2 + t2), own[3] + (s3 + t3));
}

/// Row i of the band += of_a[i]·a + of_b[i]·b.
#[inline(never)]
fn update_band(tiles: &mut [Tile], [of_a, of_b]: [&[f64; 4]; 2], a: &[f64], b: &[f64]) {
    dispatch!(Level::new(), simd => {
        let (of_a, of_b) = (by_rows(simd, of_a), by_rows(simd, of_b));
        for ((tile, a), b) in tiles.iter_mut().zip(a.as_chunks().0).zip(b.as_chunks().0) {
            let ((even, odd), a, b) = (halves(simd, &tile.0), by_columns(simd, a), by_columns(simd, b));
            (even + (of_a.0 * a + of_b.0 * b)).combine(odd + (of_a.1 * a + of_b.1 * b)).store_array(&mut tile.0);
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The Hessian of a bilinear game. Its entries are whole numbers, so the order of summation does not matter.
    fn bilinear(i: usize, j: usize) -> f64 {
        if (i < 9) == (j < 9) { 0.0 } else { ((i + 1) * (j + 1) % 7) as f64 - 3.0 }
    }

    #[test]
    fn products_skip_zero_tiles_only_while_those_are_zero_and_the_vector_is_finite() {
        let (size, mut matrix) = (22, Packed::from_lower(22, bilinear));
        let mut vector: Column = (0..size).map(|i| i as f64 - 5.0).collect();
        let plainly = |entry: &dyn Fn(usize, usize) -> f64| -> Column {
            (0..size).map(|i| (0..size).map(|j| entry(i, j) * vector[j]).sum()).collect()
        };
        assert_eq!(matrix.widths, [0, 0, 6, 5, 5, 5]);
        assert_eq!(matrix.times_each(&[&vector]), [plainly(&bilinear)]);

        let mut updated = matrix.clone();
        updated.add_all(&[RankTwo { a: vector.clone(), b: vec![1.0; size], aa: 0.0, ab: 1.0, bb: 0.0 }]);
        assert_eq!(updated.times_each(&[&vector]), [plainly(&|i, j| bilinear(i, j) + vector[i] + vector[j])]);

        (vector[0], matrix) = (f64::INFINITY, Packed::from_lower(size, |_, _| 0.0));
        assert!(matrix.times_each(&[&vector])[0].iter().all(|entry| entry.is_nan()));
    }
}
