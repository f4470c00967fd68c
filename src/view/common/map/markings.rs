//! What makes a map readable without colour: a texture for each outcome, borders, and one name on each large region.

use super::colours::{class, colour, letter, outcome, shade, shares};
use super::runs::Map;
use crate::linalg::{Point, Vector};
use crate::plot::outcomes;
use crate::plot::{Face, Frame, Label, Picture, Rect, Theme};

/// Regions are found on a lattice with this many pixels between its points.
const PITCH: f64 = 8.0;
/// A border is drawn only where the regions on both sides are at least this many cells deep. A fractal basin would
/// otherwise be black with borders.
const DEPTH: usize = 2;
/// The most places in a region that are tried for its name.
const MOST_TRIES: usize = 300;

/// Draws the textures and the borders of a map that fills `frame`, whose corner is at the origin.
pub fn draw(picture: &mut Picture, map: &Map, frame: &Frame, theme: &Theme) {
    let (grid, size) = (map.passes.finest(), frame.rect.size());
    outcomes::draw_textures(picture, size, theme, |pixel| Some(grid.at_pixel(pixel, size)?.outcome()));
    if map.passes.is_whole() {
        picture.stroke(borders(map, size), theme.ink.faded(0.55).pen(0.9));
    }
}

/// Names the large regions of a finished map, away from the lines that `picture` already has.
pub fn name_regions(picture: &mut Picture, map: &Map, frame: &Frame, theme: &Theme) {
    for (class, points) in regions(map, frame.rect.size()).into_iter().filter(|_| map.passes.is_whole()) {
        name(picture, map, frame, class, &points, theme);
    }
}

/// The edges between cells of different classes, in the pixels of a picture of this `size`.
fn borders(map: &Map, size: Point) -> Vec<Vec<Point>> {
    let grid = map.passes.finest();
    let pixel = |[column, row]: [usize; 2]| {
        [size[0] * column as f64 / grid.side as f64, size[1] * (1.0 - row as f64 / grid.side as f64)]
    };
    let (classes, mut lines) =
        (grid.cells.iter().map(|cell| cell.as_ref().map(class)).collect::<Vec<_>>(), Vec::new());
    for index in 0..classes.len() {
        let corner = [index % grid.side, index / grid.side];
        for (axis, stride) in [(0, 1), (1, grid.side)] {
            let is_inside = (DEPTH..=grid.side - DEPTH).contains(&corner[axis]);
            let is_deep = |depth: usize| {
                classes[index + depth * stride] == classes[index]
                    && classes[index - (depth + 1) * stride] == classes[index - stride]
            };
            if is_inside && classes[index] != classes[index - stride] && (1..DEPTH).all(is_deep) {
                lines.push(vec![pixel(corner), pixel([corner[0] + axis, corner[1] + 1 - axis])]);
            }
        }
    }
    lines
}

/// The connected regions of one class, each as its class and the pixels of the lattice that lie in it.
fn regions(map: &Map, size: Point) -> Vec<(usize, Vec<Point>)> {
    let [columns, rows] = size.map(|side| (side / PITCH) as usize);
    let pixel = |index: usize| [index % columns, index / columns].map(|line| (line as f64 + 0.5) * PITCH);
    let class_at = |index| map.passes.grid.at_pixel(pixel(index), size).as_ref().map(class);
    let (mut unvisited, mut regions): (Vec<_>, _) = ((0..columns * rows).map(class_at).collect(), Vec::new());
    for seed in 0..unvisited.len() {
        let Some(class) = unvisited[seed] else { continue };
        let (mut waiting, mut points) = (vec![seed], Vec::new());
        while let Some(index) = waiting.pop() {
            if unvisited.get_mut(index).and_then(|own| own.take_if(|own| *own == class)).is_some() {
                points.push(pixel(index));
                waiting.extend([index.wrapping_sub(columns), index + columns]);
                waiting.extend((index % columns > 0).then(|| index - 1));
                waiting.extend((index % columns + 1 < columns).then_some(index + 1));
            }
        }
        regions.push((class, points));
    }
    regions
}

/// Writes a region's letter or outcome near its middle, if the text fits inside the region. The region that holds its
/// own root needs no letter, since the root has one.
fn name(picture: &mut Picture, map: &Map, frame: &Frame, own: usize, points: &[Point], theme: &Theme) {
    let is_at_root = |pixel: &Point| frame.pixel(map.points[own].point).distance(pixel) < PITCH;
    let letter = letter(map, own).map(String::from);
    if letter.is_some() && points.iter().any(is_at_root) {
        return;
    }
    let is_inside = |pixel: &Point| {
        frame.rect.contains(*pixel)
            && map.passes.grid.at_pixel(*pixel, frame.rect.size()).as_ref().map(class) == Some(own)
    };
    let middle = points.iter().fold([0.0; 2], |sum, point| sum.add_scaled(1.0 / points.len() as f64, point));
    let mut points = points.to_vec();
    points.sort_by(|a, b| a.distance(&middle).total_cmp(&b.distance(&middle)));
    let place = |text: &str| {
        let [width, height] = [Label::width(text) + 10.0, 18.0];
        let around = |&[x, y]: &Point| Rect { x: x - width / 2.0, y: y - height / 2.0, width, height };
        let inside = points.iter().map(around).filter(|rect| rect.corners().iter().all(is_inside));
        inside.take(MOST_TRIES).find(|rect| picture.crossings(rect.grown(4.0)) == 0)
    };
    let label = letter.as_deref().unwrap_or(outcome(map, own).label());
    let placed =
        [label, label.trim_end_matches(" point")].into_iter().find_map(|text| Some((text, place(text)?)));
    if let Some((text, rect)) = placed {
        picture.fill(rect, shade(colour(map, own, theme), 0.8, theme).faded(0.9));
        picture.label(Label::centred(
            text,
            [rect.x + rect.width / 2.0, rect.y + rect.height / 2.0],
            theme.ink,
        ));
    }
}

/// Draws a sample of a class's colour and texture, with its letter if it has one.
pub fn badge(picture: &mut Picture, map: &Map, class: usize, at: Point, theme: &Theme) {
    let (square, colour) = (Rect::square(at, 8.0), colour(map, class, theme));
    outcome(map, class).fill(picture, square, colour, theme);
    if let Some(letter) = letter(map, class) {
        picture.label(Label { face: Face::Bold, ..Label::centred(letter, at, theme.ink) });
    }
}

/// Writes each named point's letter beside it, if the point is in view and some cell has reached it.
pub fn letter_roots(picture: &mut Picture, map: &Map, frame: &Frame, theme: &Theme) {
    for (class, _) in shares(map) {
        if let Some(letter) = letter(map, class).filter(|_| frame.shows(map.points[class].point)) {
            let root = frame.pixel(map.points[class].point);
            let places = [[13.0, -11.0], [-13.0, -11.0], [13.0, 11.0], [-13.0, 11.0]]
                .map(|offset| root.add_scaled(1.0, &offset));
            let at =
                places.into_iter().min_by_key(|&at| picture.crossings(Rect::square(at, 7.0))).unwrap_or(root);
            picture.label(Label { face: Face::Bold, ..Label::centred(letter, at, theme.ink) });
        }
    }
}
