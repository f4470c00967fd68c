//! What a view tells its map.

use crate::analysis::Driver;
use crate::linalg::Point;
use crate::scene::{Plan, Scene};

/// The runs of a map's cells, each of which is named by its fractions of the way across and up.
pub trait CellRuns {
    /// Begins a cell's run, with `factor` times the scene's iterations. `None` if its settings are refused.
    fn start(&mut self, fractions: Point, factor: f64) -> Option<Box<dyn Driver>>;

    /// How many times shorter than usual a cell's step is. If it is undecided, it gets so many times the iterations.
    fn shortness(&mut self, _fractions: Point) -> f64 {
        1.0
    }
}

/// A run that is wanted: the index of its cell, and its factor on the iterations.
pub type Wanted = (usize, f64);

/// `scene` with only the method that its view is about, and with nothing about how it is shown.
pub fn focused_scene(scene: &Scene, plan: &Plan) -> Scene {
    let methods = vec![scene.methods[plan.focus(&scene.view).0].clone()];
    Scene { methods, ..scene.runs_alone() }
}
