//! The surface as a grid of heights, in a box whose floor is the window.
//!
//! A place is a point of the floor, with both coordinates between −1 and 1. A height is between 0 and 1, or is NaN
//! where the function has no finite value.

use super::height_scale::HeightScale;
use crate::linalg::{Point, Vector};
use crate::problem::Model;
use crate::scene::display::Backdrop;

/// The number of cells along each side of the floor.
pub const CELLS: usize = 80;

pub struct Terrain {
    pub shown: Backdrop,
    pub window: (Point, f64),
    pub scale: HeightScale,
    /// The heights at the nodes, by rows in order of increasing y.
    heights: Vec<f64>,
}

/// The place of a node of the grid.
pub fn place_of([column, row]: [usize; 2]) -> Point {
    [2.0 * column as f64 / CELLS as f64 - 1.0, 2.0 * row as f64 / CELLS as f64 - 1.0]
}

impl Terrain {
    pub fn new(model: &Model, shown: Backdrop, window: (Point, f64)) -> Self {
        let field = model.plane().expect("the view needs the plane");
        let place = |index: usize| place_of([index % (CELLS + 1), index / (CELLS + 1)]);
        let value = |index: usize| {
            let z = window.0.add_scaled(window.1, &place(index));
            let value = if shown == Backdrop::Value { field.value(&z) } else { field.field(&z).norm() };
            // Drop huge values, so that the difference of any two is finite.
            if value.abs() < 1e300 { value } else { f64::NAN }
        };
        let values: Vec<_> = (0..(CELLS + 1) * (CELLS + 1)).map(value).collect();
        let within = |reach: f64| {
            let near = move |index: &usize| place(*index).iter().all(|coordinate| coordinate.abs() <= reach);
            (0..values.len()).filter(near).map(|index| values[index]).filter(|value| !value.is_nan())
        };
        let bounds = [f64::min, f64::max].map(|pick| within(1.0).reduce(pick).unwrap_or(0.0));
        let level = if shown == Backdrop::Value { quantile(within(0.5).collect(), 0.5) } else { None };
        let level = level.unwrap_or(bounds[0]);
        // For ‖F‖ the small values matter most, so the scale is fitted to a smaller share of the values.
        let share = if shown == Backdrop::Value { 0.9 } else { 0.5 };
        let spread = quantile(within(0.5).map(|value| (value - level).abs()).collect(), share);
        let scale = HeightScale::new(bounds, level, spread.unwrap_or(0.0));
        Self { shown, window, heights: values.iter().copied().map(scale.heights()).collect(), scale }
    }

    /// The label of the vertical axis, which says if the scale is compressed.
    pub fn axis_name(&self) -> String {
        let name = if self.shown == Backdrop::Value { "L" } else { "‖F‖" };
        format!("{name}{}", if self.scale.is_compressed() { ", compressed (asinh scale)" } else { "" })
    }

    /// The place of a point of the plane, if it is in the window.
    pub fn place(&self, z: Point) -> Option<Point> {
        Some(z.minus(&self.window.0).scaled(1.0 / self.window.1)).filter(|place| is_on_floor(*place))
    }

    pub fn at_node(&self, [column, row]: [usize; 2]) -> f64 {
        self.heights[row * (CELLS + 1) + column]
    }

    /// The height above a place, by bilinear interpolation.
    pub fn at(&self, place: Point) -> f64 {
        let (x, y) = ((place[0] + 1.0) * (CELLS / 2) as f64, (place[1] + 1.0) * (CELLS / 2) as f64);
        let (column, row) = ((x as usize).min(CELLS - 1), (y as usize).min(CELLS - 1));
        let (right, up) = (x - column as f64, y - row as f64);
        let near = (1.0 - right) * self.at_node([column, row]) + right * self.at_node([column + 1, row]);
        let far =
            (1.0 - right) * self.at_node([column, row + 1]) + right * self.at_node([column + 1, row + 1]);
        (1.0 - up) * near + up * far
    }

    /// The gradient of the height at a node, by finite differences.
    pub fn slope(&self, node: [usize; 2]) -> Point {
        [0, 1].map(|axis| {
            let [mut before, mut after] = [node; 2];
            (before[axis], after[axis]) = (node[axis].saturating_sub(1), CELLS.min(node[axis] + 1));
            let [before, after] =
                [before, after].map(|near| if self.at_node(near).is_nan() { node } else { near });
            (self.at_node(after) - self.at_node(before)) * (CELLS / 2) as f64
                / (after[axis] - before[axis]).max(1) as f64
        })
    }
}

pub fn is_on_floor(place: Point) -> bool {
    place[0].abs() <= 1.0 + 1e-9 && place[1].abs() <= 1.0 + 1e-9
}

fn quantile(mut values: Vec<f64>, share: f64) -> Option<f64> {
    values.sort_by(f64::total_cmp);
    values.get((share * values.len() as f64) as usize).copied()
}
