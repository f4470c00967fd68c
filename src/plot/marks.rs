//! The small symbols: methods' markers, starts, stationary points and arrowheads.

use std::f64::consts::TAU;

use super::{Picture, Rect, Theme};
use crate::analysis::PointKind;
use crate::linalg::{Point, Vector};
use crate::method::{Appearance, Marker};

/// With more starts than this, symbols would hide the paths, so they become dots and the paths become hairlines.
pub const MANY_STARTS: usize = 100;

/// A polygon whose `corners` take the `radii` in rotation. `first` is the first corner's angle, in turns clockwise from
/// straight up.
fn polygon(centre: Point, corners: usize, first: f64, radii: &[f64]) -> Vec<Point> {
    let corner = |i: usize| {
        let (sin, cos) = libm::sincos(TAU * (first + i as f64 / corners as f64));
        centre.add_scaled(radii[i % radii.len()], &[sin, -cos])
    };
    (0..corners).map(corner).collect()
}

/// A closed polygon with enough corners to look like a circle.
pub fn circle(centre: Point, radius: f64) -> Vec<Point> {
    let mut outline = polygon(centre, (radius.sqrt() * 8.0).clamp(12.0, 400.0) as usize, 0.0, &[radius]);
    outline.push(outline[0]);
    outline
}

/// The outline of a marker that has about the area of a circle of this `radius`.
pub fn outline(marker: Marker, centre: Point, radius: f64) -> Vec<Point> {
    let arms = [1.3 * radius, 1.3 * radius, 0.52 * radius];
    match marker {
        Marker::Circle => circle(centre, radius),
        Marker::Square => polygon(centre, 4, 0.125, &[1.25 * radius]),
        Marker::Diamond => polygon(centre, 4, 0.0, &[1.4 * radius, 1.05 * radius]),
        Marker::Triangle => polygon(centre, 3, 0.0, &[1.4 * radius]),
        Marker::Wedge => polygon(centre, 3, 0.5, &[1.4 * radius]),
        Marker::Left => polygon(centre, 3, 0.75, &[1.4 * radius]),
        Marker::Right => polygon(centre, 3, 0.25, &[1.4 * radius]),
        Marker::Star => polygon(centre, 8, 0.0, &[1.6 * radius, 0.6 * radius]),
        Marker::Hexagon => polygon(centre, 6, 0.0, &[1.15 * radius]),
        Marker::Pentagon => polygon(centre, 5, 0.0, &[1.25 * radius]),
        Marker::Bowtie => polygon(centre, 6, 0.0, &[0.3 * radius, 1.5 * radius, 1.5 * radius]),
        Marker::Tripod => polygon(centre, 9, 1.0 / 9.0, &[1.4 * radius, 1.4 * radius, 0.42 * radius]),
        Marker::Burst => polygon(centre, 12, 0.0, &[1.45 * radius, 0.75 * radius]),
        Marker::Hourglass => polygon(centre, 6, 0.25, &[0.3 * radius, 1.5 * radius, 1.5 * radius]),
        Marker::Plus => polygon(centre, 12, -1.0 / 24.0, &arms),
        Marker::Cross => polygon(centre, 12, 2.0 / 24.0, &arms),
    }
}

/// Draws a method's marker at each of `centres`, with a thin outline that separates it from the lines below.
pub fn markers(picture: &mut Picture, appearance: Appearance, centres: &[Point], radius: f64, theme: &Theme) {
    let shape = outline(appearance.marker, [0.0; 2], radius);
    for centre in centres {
        let placed = shape.iter().map(|corner| corner.add_scaled(1.0, centre)).collect();
        picture.path(vec![placed], Some(theme.colour(appearance)), Some(theme.paper.pen(0.8)));
    }
}

/// An arrowhead at `tip` that points along the unit vector `heading`.
pub fn chevron(tip: Point, heading: Point, size: f64) -> Vec<Point> {
    let (base, across) = (tip.add_scaled(-size, &heading), [-heading[1], heading[0]]);
    vec![base.add_scaled(0.55 * size, &across), tip, base.add_scaled(-0.55 * size, &across)]
}

pub fn start(picture: &mut Picture, centre: Point, radius: f64, theme: &Theme) {
    picture.path(vec![circle(centre, radius)], Some(theme.paper), Some(theme.ink.pen(1.5)));
    picture.path(vec![circle(centre, radius / 3.0)], Some(theme.ink), None);
}

/// Draws the starts at `centres`. `in_all` is the scene's number of starts, including any that are out of view.
pub fn starts(picture: &mut Picture, centres: Vec<Point>, in_all: usize, radius: f64, theme: &Theme) {
    match in_all > MANY_STARTS {
        true => picture.dots(centres, radius / 4.5, theme.ink),
        false => centres.iter().for_each(|&centre| start(picture, centre, radius, theme)),
    }
}

/// Draws four arrowheads round a start, to show that it can be dragged.
pub fn drag_arrows(picture: &mut Picture, [x, y]: Point, theme: &Theme) {
    let (mut inset, reach) = (Picture::default(), 18.0);
    let arrow = |heading: Point| chevron([reach; 2].add_scaled(15.0, &heading), heading, 5.5);
    let arrows = [[1.0, 0.0], [-1.0, 0.0], [0.0, 1.0], [0.0, -1.0]].map(arrow);
    inset.path(arrows.into(), Some(theme.muted), None);
    picture.inset(Rect { x: x - reach, y: y - reach, width: 2.0 * reach, height: 2.0 * reach }, inset);
}

/// Draws a filled star for a Nash point, an empty star for a minimax point, a crossed ring for the other kinds, and a
/// plain ring if the kind is hidden.
pub fn stationary(picture: &mut Picture, kind: Option<PointKind>, centre: Point, radius: f64, theme: &Theme) {
    let pen = theme.ink.pen(1.3);
    let Some(kind) = kind else {
        return picture.path(vec![circle(centre, 0.8 * radius)], Some(theme.paper), Some(pen));
    };
    let star = || vec![polygon(centre, 10, 0.0, &[1.45 * radius, 0.62 * radius])];
    match kind {
        PointKind::Nash => picture.path(star(), Some(theme.ink), Some(theme.paper.pen(0.8))),
        PointKind::Minimax => picture.path(star(), Some(theme.paper), Some(pen)),
        PointKind::Other | PointKind::Degenerate => {
            picture.path(vec![circle(centre, radius)], Some(theme.paper), Some(pen));
            let ends = polygon(centre, 4, 0.125, &[radius]);
            let strokes = if kind == PointKind::Other { 2 } else { 1 };
            picture.stroke((0..strokes).map(|i| vec![ends[i], ends[i + 2]]).collect(), pen);
        }
    }
}
