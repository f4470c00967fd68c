//! Whatever the framing of a picture, each point that it marks is a root.

use crate::analysis::stationary_points;
use crate::linalg::{Point, Vector};
use crate::random::{Random, Stream};
use crate::scene::Scene;

/// Boxes of many shapes. Most are centred, so that rounding puts a line of the search's seeds just beside an axis.
fn framings() -> impl Iterator<Item = (Point, Point)> {
    let mut random = Random::new(1, Stream::Start);
    (0..60).map(move |index| {
        let half =
            [4.6 * (1.0 + random.uniform()), if index % 2 == 0 { 4.6 } else { 3.0 + 4.0 * random.uniform() }];
        let shift = if index % 5 == 0 { random.uniform() } else { 0.0 };
        (half.map(|half| shift - half), half.map(|half| shift + half))
    })
}

#[test]
fn no_pole_or_edge_of_the_domain_is_marked_as_a_root() {
    for (formula, roots) in [
        ("log(x) - y^2 + x*y", 0),
        ("x - log(x) - y^2", 1),
        ("sqrt(x*y)", 0),
        ("sqrt(x) - y^2", 0),
        ("1/x - y^2", 0),
        ("x^2 - log(y)", 0),
        ("1e-12 log(x) - y^2", 0),
        ("x*log(x) - y^2", 1),
        ("log(x^2 + y^2)", 0),
        ("log(|x|) - y^2", 0),
    ] {
        let scene = Scene::from_link(&format!("problem=formula&formula={formula}&v=2")).unwrap();
        let model = scene.model().unwrap();
        let field = model.plane().unwrap();
        for bounds in framings() {
            let points = stationary_points(field, bounds).points;
            assert!(
                points.iter().all(|marked| field.field(&marked.point).norm() < 1e-4),
                "{formula}: {points:?}"
            );
            assert!(points.len() == roots, "{formula} in {bounds:?}: {points:?}");
        }
    }
}

#[test]
fn a_root_at_which_f_is_steep_or_jumps_is_marked_when_a_seed_falls_just_beside_it() {
    for formula in ["|x|^1.2 - y^2", "|x|^1.1 - |y|^1.1", "|x| - |y|", "|x| + 0.5x - y^2"] {
        let model =
            Scene::from_link(&format!("problem=formula&formula={formula}&v=2")).unwrap().model().unwrap();
        for bounds in framings().filter(|(low, high)| low[0] == -high[0]) {
            let points = stationary_points(model.plane().unwrap(), bounds).points;
            assert!(
                matches!(points[..], [root] if root.point.norm() < 1e-6),
                "{formula} in {bounds:?}: {points:?}"
            );
        }
    }
}
