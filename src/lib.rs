//! First-order and J-symmetric quasi-Newton methods for minimax problems, after Asl, Lu and Yang,
//! "A J-Symmetric Quasi-Newton Method for Minimax Problems".
//!
//! Everything starts from a [`Scene`]: read one from JSON or a link, and [solve](Scene::solve) it.

// Without the page, the parts of `plot` and `scene` that only serve interaction go unused.
// The build with `web` checks for dead code.
#![cfg_attr(not(feature = "web"), allow(dead_code, unused_imports))]

mod analysis;
mod error;
mod linalg;
mod method;
mod number;
mod parameter;
mod plot;
mod problem;
mod random;
mod scene;
#[cfg(feature = "web")]
mod web;

pub use analysis::{PointKind, Verdict};
pub use error::Error;
pub use scene::{RunResult, Scene, Solution};

/// Settings for property tests that draw the same cases on every run.
#[cfg(all(test, not(target_arch = "wasm32")))]
fn seeded(cases: u32) -> proptest::test_runner::Config {
    use proptest::test_runner::{Config, RngSeed};
    Config { cases, rng_seed: RngSeed::Fixed(2022), failure_persistence: None, ..Config::default() }
}
