//! The interface through which a view defines the runs of its map.

use crate::analysis::Driver;
use crate::linalg::Point;
use crate::scene::{Plan, Scene};

/// The run for each cell of a map. A cell is identified by `fractions`, the position of its centre in the unit square.
pub trait CellRuns {
    /// Starts a cell's run, with `factor` times the scene's iteration limit. `None` if the cell's settings are invalid.
    fn start(&mut self, fractions: Point, factor: f64) -> Option<Box<dyn Driver>>;

    /// The default stepsize divided by the cell's stepsize. An undecided cell is rerun with this factor on its
    /// iterations.
    fn shortness(&mut self, _fractions: Point) -> f64 {
        1.0
    }
}

/// A run to be made: the index of its cell, and the factor that multiplies its iteration limit.
pub type Wanted = (usize, f64);

/// A copy of `scene` with only the selected method, and without its display settings.
pub fn focused_scene(scene: &Scene, plan: &Plan) -> Scene {
    let methods = vec![scene.methods[plan.focus(&scene.view).0].clone()];
    Scene { methods, ..scene.runs_alone() }
}
