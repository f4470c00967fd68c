//! The background of a picture of the plane: filled contours of L or ‖F‖ with the flow of −F, or a polygon with the
//! contours of its barrier.

use super::clip::ClippedPath;
use super::contour::HeightGrid;
use super::{Colour, Frame, Picture, Theme, marks};
use crate::linalg::{Point, Vector, flip_y};
use crate::parameter::Settings;
use crate::problem::{Field, Model};
use crate::scene::display::{self, Backdrop};

/// The number of filled bands. They have equal areas, not equal heights, so that any function shows its shape.
const BANDS: usize = 11;

/// Draws the backdrop of `frame`, with its origin at the frame's corner.
pub fn draw(model: &Model, frame: &Frame, settings: &Settings, theme: &Theme) -> Picture {
    let mut picture = Picture::default();
    let frame = &frame.local();
    let spacing = (frame.rect.width.max(frame.rect.height) / 64.0).max(5.0);
    if let Some(polygon) = &model.polygon {
        let height = |pixel: Point| polygon.barrier(&frame.data(pixel));
        let grid = HeightGrid::new(frame.rect.size(), spacing / 2.0, &height);
        bands(&mut picture, &grid, theme);
        let corners = polygon.corners();
        let outline = ClippedPath::through(frame, corners.iter().chain(corners.first()).copied());
        picture.stroke(outline.lines, theme.muted.pen(2.0));
    }
    let Some(field) = model.plane() else { return picture };
    if let Some(shown) = display::backdrop(settings) {
        let height = |pixel: Point| match shown {
            Backdrop::Value => field.value(&frame.data(pixel)),
            Backdrop::Residual => field.field(&frame.data(pixel)).norm(),
        };
        bands(&mut picture, &HeightGrid::new(frame.rect.size(), spacing, &height), theme);
    }
    if settings.flag(&display::FLOW) {
        flow(&mut picture, field, frame, theme);
    }
    picture
}

/// The colour for a value whose `rank` is 0 for the least value and 1 for the greatest.
pub fn tint(rank: f64, theme: &Theme) -> Colour {
    theme.tints[0].mixed(theme.tints[1], rank)
}

/// Draws filled contours. The tints alone are too faint to show a local minimum, so each band also has an outline.
fn bands(picture: &mut Picture, grid: &HeightGrid, theme: &Theme) {
    picture.path(grid.above(f64::NEG_INFINITY), Some(tint(0.0, theme)), None);
    for (band, level) in (1..).zip(grid.quantiles(BANDS)) {
        let colour = tint(f64::from(band) / (BANDS - 1) as f64, theme);
        picture.path(grid.above(level), Some(colour), Some(colour.mixed(theme.muted, 0.16).pen(0.7)));
    }
}

/// Draws short streamlines of −F. They start from a fixed hexagonal lattice, so they turn smoothly as a slider moves.
fn flow(picture: &mut Picture, field: &dyn Field<Point>, frame: &Frame, theme: &Theme) {
    let spacing = (frame.rect.width.min(frame.rect.height) / 11.0).clamp(30.0, 72.0);
    let heading = |pixel: Point| {
        let f = field.field(&frame.data(pixel));
        Some(flip_y(f).scaled(-1.0 / f.norm())).filter(Vector::is_finite)
    };
    // Integrate by the midpoint rule, and stop where the flow turns sharply, as it does at a stationary point.
    let advance = |pixel: Point, length: f64| {
        let first = heading(pixel)?;
        let second =
            heading(pixel.add_scaled(length / 2.0, &first)).filter(|second| second.dot(&first) > 0.8)?;
        Some(pixel.add_scaled(length, &second))
    };
    let stride = spacing * 0.115;
    let mut lines = Vec::new();
    for row in 0..(frame.rect.height / (0.87 * spacing)).ceil() as usize {
        for column in 0..=(frame.rect.width / spacing) as usize {
            let seed = [
                (column as f64 + 0.25 + 0.5 * (row % 2) as f64) * spacing,
                (row as f64 + 0.5) * 0.87 * spacing,
            ];
            let side =
                |length: f64| std::iter::successors(Some(seed), move |&pixel| advance(pixel, length)).take(3);
            let mut line: Vec<_> = side(-stride).skip(1).collect();
            line.reverse();
            line.extend(side(stride));
            if let [_, .., before, tip] = line[..] {
                lines.push(marks::chevron(tip, tip.minus(&before).scaled(1.0 / stride), 3.6));
                lines.push(line);
            }
        }
    }
    picture.stroke(lines, theme.muted.faded(0.36).pen(0.9));
}
