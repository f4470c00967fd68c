//! The algebra that the methods are written in.
//!
//! A method is written once, over [`Vector`]. With two variables the vector is a [`Point`], which lives on the stack;
//! with more it is a [`Column`], whose matrices use SIMD kernels. No kernel fuses a multiplication with an
//! addition, and each sums in a fixed order, so results are identical, to the bit, on every platform.

mod bounds;
mod column;
mod complex;
mod dense;
mod eigenvalues;
mod packed;
mod plane;
mod rank;
mod simd;
mod sparse;
pub mod spectrum;
mod symmetric;
mod traits;

pub use bounds::{bounding_box, is_in_square};
pub use complex::{Complex, modulus, square_root};
pub use dense::{Matrix, null_space};
pub use eigenvalues::Eigenvalues;
pub use packed::Packed;
pub use plane::{Square2, flip_y};
pub use rank::DefectiveZero;
pub use simd::accumulate;
pub use sparse::{Sparse, SparseRow};
pub use traits::{Column, Factored, Point, RankTwo, Square, Symmetric, Vector, scattered};
