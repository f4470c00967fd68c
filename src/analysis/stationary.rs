//! The stationary points in a box of the plane, found by Newton's method from a grid of seeds.

use super::root::{PointKind, newton_step, polish};
use crate::linalg::{Point, Vector};
use crate::problem::Field;

#[derive(Clone, Copy, Debug)]
pub struct Stationary {
    pub point: Point,
    pub kind: PointKind,
}

/// Seeds along each side of the box.
const SEEDS: usize = 40;
/// Roots can fill a curve or a region; so many stand for them all.
const MOST_POINTS: usize = 100;

/// The stationary points with `low` ≤ z ≤ `high`.
pub fn stationary_points(field: &dyn Field<Point>, low: Point, high: Point) -> Vec<Stationary> {
    let cell = high.minus(&low).scaled(1.0 / SEEDS as f64);
    let near = cell.norm();
    let mut found: Vec<Stationary> = Vec::new();
    for seed in 0..(SEEDS + 1) * (SEEDS + 1) {
        let seed =
            [low[0] + cell[0] * (seed % (SEEDS + 1)) as f64, low[1] + cell[1] * (seed / (SEEDS + 1)) as f64];
        // A root is within a cell of some seed, so a seed whose first step is long has none to offer.
        let f = field.field(&seed);
        let step = newton_step(&field.jacobian(&seed), &f);
        if !step.is_finite() || step.norm() > near {
            continue;
        }
        let root = polish(field, seed.add_scaled(1.0, &step));
        let residual = field.field(&root.point).norm();
        let scale = f.norm().max(field.field(&seed.add_scaled(0.5, &cell)).norm());
        let is_root =
            root.uncertainty <= 1e-4 * near && residual < 1e-7 * scale && !root.is_false_root(field);
        let inside = (0..2).all(|i| (low[i]..=high[i]).contains(&root.point[i]));
        if is_root && inside && found.iter().all(|known| known.point.distance(&root.point) > 1e-2 * near) {
            found.push(Stationary { point: root.point, kind: PointKind::at(field, &root) });
            if found.len() == MOST_POINTS {
                break;
            }
        }
    }
    found
}
