//! Tests of what the surface hides, of its scale, and of the captions of its slices.

use super::camera::{BOX_HEIGHT, Camera};
use super::slices::Slices;
use super::terrain::Terrain;
use crate::plot::{Rect, Theme};
use crate::scene::display::Backdrop;
use crate::scene::{Scene, Work};
use crate::view::LiveScene;

fn scene(problem: &str) -> Scene {
    Scene::from_link(&format!("problem={problem}&v=2")).unwrap()
}

fn terrain(problem: &str) -> Terrain {
    Terrain::new(&scene(problem).model().unwrap(), Backdrop::Value, ([0.0; 2], 4.6))
}

#[test]
fn a_ridge_hides_exactly_what_lies_in_its_shadow() {
    // The height is 1 − y². A line of sight from the front is tangent to it where its slope equals that of the tilt.
    let (terrain, tilt) = (terrain("formula&formula=-y^2"), 30f64);
    let touching = tilt.to_radians().tan() / (2.0 * BOX_HEIGHT);
    for (turn, side) in [(0.0, 1.0), (180.0, -1.0)] {
        let camera = Camera::new(&terrain, [turn, tilt], Rect::sized([500.0; 2]));
        let is_seen = |y: f64| camera.seen([0.3, side * y]).is_some();
        assert_eq!(
            [-0.9, 0.0, touching - 0.02, touching + 0.08, 0.9].map(is_seen),
            [true, true, true, false, false]
        );
    }
    let from_above = Camera::new(&terrain, [0.0, 90.0], Rect::sized([500.0; 2]));
    assert_eq!(from_above.drape(&[vec![[0.0, -1.0], [0.0, 1.0]]], 0.02).concat().len(), 101);
}

#[test]
fn only_a_steep_rim_is_compressed_and_the_axis_says_so() {
    for plain in
        ["formula&formula=xy", "formula&formula=x^2-y^2", "formula&formula=3", "quartic&interaction=1000"]
    {
        assert_eq!(terrain(plain).axis_name(), "L", "{plain}");
    }
    let quartic = terrain("quartic&interaction=1");
    assert!(quartic.axis_name().contains("compressed"));
    // From a minimum in x to a maximum in y, L rises by only 50 of its range of 540.
    let well = 5f64.sqrt() / 4.6;
    assert!(quartic.at([0.0, well]) - quartic.at([well, 0.0]) > 1.0 / 3.0);
}

#[test]
fn every_tick_stands_at_the_height_of_its_value() {
    for problem in ["quartic&interaction=1", "formula&formula=exp(3x)+1000-y^2", "formula&formula=xy"] {
        let scale = terrain(problem).scale;
        let ticks = scale.ticks();
        assert!(ticks.len() >= 3 && ticks.is_sorted_by(|a, b| a.0 < b.0), "{problem}");
        for (height, label) in
            ticks.iter().filter(|tick| !tick.1.contains("10") || !tick.1.contains(['×', '⁶']))
        {
            let value = crate::number::read(label).unwrap();
            assert!((scale.heights()(value) - height).abs() < 1e-9, "{problem}: {label}");
        }
    }
}

#[test]
fn the_slices_tell_a_saddle_from_its_lack() {
    for (problem, expected) in [
        ("formula&formula=x^4-y^4", ["convex: a valley", "concave: a ridge"]),
        ("formula&formula=|x|-y^2", ["convex: a valley", "concave: a ridge"]),
        ("formula&formula=(x-1)^2-(y-9)^2", ["convex: a valley", "concave, but sloping"]),
        ("formula&formula=|x-1|-|y-9|", ["convex: a valley", "linear: no ridge"]),
        ("quartic", ["concave here: not a valley", "convex here: not a ridge"]),
        ("formula&formula=xy+3x-y", ["linear: no valley", "linear: no ridge"]),
        ("formula&formula=xy+3x", ["linear: no valley", "nearly constant"]),
        ("formula&formula=ln(x)+y", ["to show here", "to show here"]),
    ] {
        let mut live = LiveScene::new(scene(&format!("{problem}&starts=0,0&methods=gda"))).unwrap();
        live.finish();
        let slices = Slices::new(live.plot_input(&Theme::LIGHT, 0.0), 4.0);
        (0..2).for_each(|i| {
            assert!(slices.words(i)[1].ends_with(expected[i]), "{problem}: {:?}", slices.words(i))
        });
    }
}
