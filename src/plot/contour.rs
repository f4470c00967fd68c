//! Contours of a function over a picture, by marching squares.

use crate::linalg::{Point, Vector};

/// A function's values on a grid that extends just beyond the picture. The outermost ring of nodes is NaN, so every
/// contour is a closed curve and can be filled.
pub struct HeightGrid<'a> {
    height: &'a dyn Fn(Point) -> f64,
    spacing: f64,
    columns: usize,
    values: Vec<f64>,
}

/// The number of nodes outside the picture on each side: one with a value, and then the ring of NaN.
const BORDER: usize = 2;

impl<'a> HeightGrid<'a> {
    /// Samples `height`, a function of the pixel, every `spacing` pixels.
    pub fn new(size: Point, spacing: f64, height: &'a dyn Fn(Point) -> f64) -> Self {
        let [columns, rows] = size.map(|side| (side / spacing).ceil() as usize + 1 + 2 * BORDER);
        let mut grid = Self { height, spacing, columns, values: vec![f64::NAN; columns * rows] };
        for row in 1..rows - 1 {
            for column in 1..columns - 1 {
                grid.values[row * columns + column] = height([grid.offset(column), grid.offset(row)]);
            }
        }
        grid
    }

    /// The pixel coordinate of a row or a column of the grid.
    fn offset(&self, line: usize) -> f64 {
        (line as f64 - BORDER as f64) * self.spacing
    }

    fn place(&self, node: usize) -> Point {
        [self.offset(node % self.columns), self.offset(node / self.columns)]
    }

    /// The levels that divide the function's domain into `bands` of equal area.
    pub fn quantiles(&self, bands: usize) -> Vec<f64> {
        let mut values: Vec<_> = self.values.iter().copied().filter(|value| value.is_finite()).collect();
        values.sort_by(f64::total_cmp);
        (1..bands).filter_map(|band| values.get(band * values.len() / bands).copied()).collect()
    }

    /// The closed outlines of the region where the function is above `level`.
    pub fn above(&self, level: f64) -> Vec<Vec<Point>> {
        let crossing = |&(inside, outside): &(usize, usize)| self.crossing(inside, outside, level);
        self.boundaries(level).iter().map(|edges| edges.iter().map(crossing).collect()).collect()
    }

    /// The contour lines at `level`. Unlike `above`, this leaves out poles and the edge of the function's domain.
    pub fn lines(&self, level: f64) -> Vec<Vec<Point>> {
        let crossing = |&(inside, outside): &(usize, usize)| {
            let gap = self.values[inside] - self.values[outside];
            let is_near_level = |point: Point| ((self.height)(point) - level).abs() <= gap;
            (gap.is_finite() && is_near_level(self.bisected(inside, outside, level)))
                .then(|| self.crossing(inside, outside, level))
        };
        let mut lines = Vec::new();
        for edges in self.boundaries(level) {
            let points: Vec<_> = edges.iter().chain(edges.first()).map(crossing).collect();
            let unbroken = points.split(Option::is_none).filter(|line| line.len() > 1);
            lines.extend(unbroken.map(|line| line.iter().flatten().copied().collect()));
        }
        lines
    }

    /// The boundaries of the region above `level`. Each is a loop of grid edges, given as (node inside, node outside).
    fn boundaries(&self, level: f64) -> Vec<Vec<(usize, usize)>> {
        let inside = |node: usize| self.values[node] > level;
        let row = self.columns as isize;
        let directions = [-1, -row, 1, row];
        let mut seen = vec![false; self.values.len()];
        let mut loops = Vec::new();
        for first in 1..self.values.len() {
            if !inside(first) || inside(first - 1) || seen[first] {
                continue;
            }
            // Walk round the region. `node` is always inside it, and the neighbour in direction `facing` is outside.
            let (mut node, mut facing, mut outline) = (first, 0, Vec::new());
            while facing != 0 || !seen[node] {
                seen[node] |= facing == 0;
                let outside = node.wrapping_add_signed(directions[facing]);
                outline.push((node, outside));
                let onward = directions[(facing + 1) % 4];
                (node, facing) = match (node.wrapping_add_signed(onward), outside.wrapping_add_signed(onward))
                {
                    (next, _) if !inside(next) => (node, (facing + 1) % 4),
                    (_, corner) if inside(corner) => (corner, (facing + 3) % 4),
                    (next, _) => (next, facing),
                };
            }
            loops.push(outline);
        }
        loops
    }

    fn crossing(&self, inside: usize, outside: usize, level: f64) -> Point {
        let (from, to) = (self.place(inside), self.place(outside));
        let fraction = (self.values[inside] - level) / (self.values[inside] - self.values[outside]);
        // At the edge of the function's domain one value is NaN, so interpolation is impossible.
        if fraction.is_finite() {
            from.add_scaled(fraction, &to.minus(&from))
        } else {
            self.bisected(inside, outside, level)
        }
    }

    fn bisected(&self, inside: usize, outside: usize, level: f64) -> Point {
        let (mut from, mut to) = (self.place(inside), self.place(outside));
        for _ in 0..5 {
            let middle = from.add_scaled(0.5, &to.minus(&from));
            *if (self.height)(middle) > level { &mut from } else { &mut to } = middle;
        }
        from
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ring_has_two_outlines_at_the_right_radii() {
        let radius = |pixel: Point| pixel.distance(&[50.0, 50.0]);
        let ridge = |pixel: Point| -(radius(pixel) - 30.0).abs();
        let loops = HeightGrid::new([100.0, 100.0], 3.0, &ridge).above(-10.0);
        assert_eq!(loops.len(), 2);
        for (outline, expected) in loops.iter().zip([40.0, 20.0]) {
            assert!(outline.iter().all(|&pixel| (radius(pixel) - expected).abs() < 0.1));
        }
    }

    #[test]
    fn lines_follow_a_root_but_not_a_pole_or_the_edge_of_the_domain() {
        let function = |[x, y]: Point| (x - 20.5) / (x - 61.0) + 0.0 * (80.0 - y).sqrt();
        let points = HeightGrid::new([100.0, 100.0], 5.0, &function).lines(0.0).concat();
        assert!(points.len() > 15 && points.iter().all(|[x, _]| (x - 20.5).abs() < 0.1), "{points:?}");
    }
}
