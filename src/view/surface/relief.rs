//! Draws the surface itself: its shaded facets, its contours and its edge.

use super::camera::{BOX_HEIGHT, Camera};
use super::terrain::{CELLS, is_on_floor, place_of};
use crate::linalg::{Point, Vector};
use crate::plot::{Colour, Facet, HeightGrid, Picture, Shape, Theme};

const CONTOURS: usize = 14;
/// The direction towards the light, in the viewer's coordinates: right, away and up.
const LIGHT: [f64; 3] = [-0.48, -0.36, 0.8];

pub fn draw(picture: &mut Picture, camera: &Camera, theme: &Theme) {
    picture.shapes.push(Shape::Mesh(facets(camera, theme)));
    let cell = 2.0 / CELLS as f64;
    picture.stroke(camera.drape(&contours(camera), 2.0 * cell), theme.ink.faded(0.2).pen(0.7));
    picture.stroke(rim(camera), theme.ink.faded(0.6).pen(1.1));
}

/// The facets from the furthest to the nearest, so that painting them in order hides the right ones.
fn facets(camera: &Camera, theme: &Theme) -> Vec<Facet> {
    let corner = |index: usize| {
        let node = [index % (CELLS + 1), index / (CELLS + 1)];
        (camera.pixel(place_of(node), camera.terrain.at_node(node)), colours(camera, node, theme))
    };
    let corners: Vec<_> = (0..(CELLS + 1) * (CELLS + 1)).map(corner).collect();
    let far_first = |axis: usize, i: usize| if camera.away[axis] > 0.0 { CELLS - 1 - i } else { i };
    let facet = |index: usize| {
        let first = far_first(1, index / CELLS) * (CELLS + 1) + far_first(0, index % CELLS);
        let own = [first, first + 1, first + CELLS + 2, first + CELLS + 1].map(|index| corners[index]);
        let ([a, b], [c, d]) = (own[2].0.minus(&own[0].0), own[3].0.minus(&own[1].0));
        // The corners run anticlockwise when seen from above, so their winding tells which side is visible.
        let winding = a * d - b * c;
        let side = usize::from(winding > 0.0);
        winding
            .is_finite()
            .then(|| Facet { corners: own.map(|own| own.0), colours: own.map(|own| own.1[side]) })
    };
    (0..CELLS * CELLS).filter_map(facet).collect()
}

/// The colours of the surface's upper side and of its underside at a node.
fn colours(camera: &Camera, node: [usize; 2], theme: &Theme) -> [Colour; 2] {
    let (height, slope) = (camera.terrain.at_node(node), camera.terrain.slope(node).scaled(BOX_HEIGHT));
    let facing = LIGHT[2] - LIGHT[0] * slope.dot(&camera.right) - LIGHT[1] * slope.dot(&camera.away);
    let light = facing / (1.0 + slope.dot(&slope)).sqrt();
    let tint = theme.relief[0].mixed(theme.relief[1], height);
    let (shadow, depth) =
        if theme.dark { (Colour::new(0x05080e), 0.62) } else { (Colour::new(0x3d4a63), 0.36) };
    let lit = tint.mixed(shadow, depth * (1.0 - light).min(1.3) * 0.85);
    let gleam = (light - 0.85).max(0.0) / 0.15;
    [lit.mixed(Colour::new(0xffffff), 0.16 * gleam * gleam), tint.mixed(shadow, depth * (1.25 + 0.3 * light))]
}

/// The contours at evenly spaced heights, as lines on the floor.
fn contours(camera: &Camera) -> Vec<Vec<Point>> {
    let place = |point: Point| point.add_scaled(-1.0, &[1.0; 2]);
    let height =
        |point: Point| if is_on_floor(place(point)) { camera.terrain.at(place(point)) } else { f64::NAN };
    let grid = HeightGrid::new([2.0; 2], 2.0 / CELLS as f64, &height);
    // The levels avoid the middle height, where the contours of a symmetric saddle would cross.
    let lines = (0..CONTOURS).flat_map(|i| grid.lines((i as f64 + 0.5) / CONTOURS as f64));
    lines.map(|line| line.into_iter().map(place).collect()).collect()
}

fn rim(camera: &Camera) -> Vec<Vec<Point>> {
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]];
    camera.drape(&[corners.to_vec()], 2.0 / CELLS as f64)
}
