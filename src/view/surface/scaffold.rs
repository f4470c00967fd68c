//! Draws the box round the surface: its floor, its two far walls and the three axes.

use super::camera::Camera;
use crate::linalg::{Point, Vector};
use crate::plot::{Align, Axis, Face, Label, Picture, Spacing, Theme, axes};

/// The least distance between tick labels, in pixels.
const LEAST_GAP: f64 = 15.0;

pub fn draw(picture: &mut Picture, camera: &Camera, names: [&str; 2], theme: &Theme) {
    let corner_towards = |direction: Point| direction.map(|entry| if entry < 0.0 { -1.0 } else { 1.0 });
    let far = corner_towards(camera.away);
    let (near, sides) = (far.scaled(-1.0), [[-far[0], far[1]], [far[0], -far[1]]]);
    let line =
        |places: &[Point], height: f64| places.iter().map(|&place| camera.pixel(place, height)).collect();
    let floor = vec![line(&[far, sides[0], near, sides[1]], 0.0)];
    picture.path(floor, Some(theme.rule.faded(0.13)), Some(theme.rule.pen(1.0)));

    let ticks = camera.terrain.scale.ticks();
    let mut walls: Vec<_> =
        ticks.iter().map(|&(height, _)| line(&[sides[0], far, sides[1]], height)).collect();
    walls.extend(
        [sides[0], far, sides[1]].map(|place| vec![camera.pixel(place, 0.0), camera.pixel(place, 1.0)]),
    );
    picture.stroke(walls, theme.rule.faded(0.55).pen(0.8));

    for (axis, name) in names.into_iter().enumerate() {
        floor_axis(picture, camera, axis, near[1 - axis], name, theme);
    }
    let left = sides[usize::from(sides[1].dot(&camera.right) < sides[0].dot(&camera.right))];
    height_axis(picture, camera, left, &ticks, theme);
}

fn tick_label(text: &str, at: Point, align: Align, theme: &Theme) -> Label {
    Label::new(text, at, theme.muted).aligned(align)
}

/// Draws one variable's axis along the near edge of the floor, where the other coordinate equals `edge`.
fn floor_axis(picture: &mut Picture, camera: &Camera, axis: usize, edge: f64, name: &str, theme: &Theme) {
    let (centre, half) = camera.terrain.window;
    let pixel = |along: f64, across: f64| {
        camera.pixel(if axis == 0 { [along, across] } else { [across, along] }, 0.0)
    };
    let outwards = pixel(0.0, edge).minus(&pixel(0.0, 0.0));
    let outwards = outwards.scaled(1.0 / outwards.norm());
    let values = Axis::new(centre[axis] - half, centre[axis] + half, Spacing::Linear);
    let widest = axes::round_values(&values, 6).iter().map(|tick| Label::width(&tick.1)).fold(0.0, f64::max);
    let length = pixel(-1.0, edge).distance(&pixel(1.0, edge));
    let beyond = |gap: f64| gap + outwards[0].abs() * widest / 2.0;
    let mut lines = Vec::new();
    for (value, text) in axes::round_values(&values, ((length / (widest + LEAST_GAP)) as usize).min(6)) {
        let along = (value - centre[axis]) / half;
        lines.push(vec![pixel(along, -edge), pixel(along, edge).add_scaled(4.0, &outwards)]);
        let at = pixel(along, edge).add_scaled(beyond(13.0), &outwards);
        picture.label(tick_label(&text, at, Align::Middle, theme));
    }
    picture.stroke(lines, theme.rule.faded(0.55).pen(0.8));
    let at = pixel(0.0, edge).add_scaled(beyond(beyond(34.0)), &outwards);
    picture.label(Label { face: Face::Math, size: 15.0, ..Label::centred(name, at, theme.muted) });
}

/// Draws the vertical axis above the corner `place`. Ticks that would overlap at a high tilt are left out.
fn height_axis(picture: &mut Picture, camera: &Camera, place: Point, ticks: &[(f64, String)], theme: &Theme) {
    let (mut lowest_free, mut widest) = (camera.pixel(place, 0.0)[1] - 2.0, 0.0);
    for (height, text) in ticks {
        let [x, y] = camera.pixel(place, *height);
        if y <= lowest_free || *height == 0.0 {
            picture.label(tick_label(text, [x - 6.0, y], Align::End, theme));
            (lowest_free, widest) = (y - LEAST_GAP, Label::width(text).max(widest));
        }
    }
    let (name, [x, y]) = (camera.terrain.axis_name(), camera.pixel(place, 0.5));
    let label = Label::centred(&name, [(x - widest - 20.0).max(8.0), y], theme.muted);
    picture.label(if name == "L" {
        Label { face: Face::Math, size: 15.0, ..label }
    } else {
        Label { is_vertical: true, ..label }
    });
}
