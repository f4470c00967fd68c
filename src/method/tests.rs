//! Facts about whole methods, and about the derivatives that they are given.

use proptest::prelude::*;

use crate::linalg::{Square, Vector};
use crate::problem::{Field, KINDS, Space};
use crate::scene::Scene;
use crate::seeded;

fn check_derivatives<V: Vector>(field: &dyn Field<V>, n: usize, z: &V, along: &V) {
    let width = 1e-5;
    let (ahead, behind) = (z.add_scaled(width, along), z.add_scaled(-width, along));
    let close = |a: &V, b: &V| a.distance(b) <= 1e-6 * (1.0 + b.norm());

    let slope = (field.value(&ahead) - field.value(&behind)) / (2.0 * width);
    let gradient = field.field(z).times_j(n);
    assert!(
        (slope - gradient.dot(along)).abs() <= 1e-6 * (1.0 + gradient.norm()),
        "F is not J times the gradient of L"
    );

    let jacobian = field.jacobian(z);
    let difference = field.field(&ahead).minus(&field.field(&behind)).scaled(0.5 / width);
    assert!(close(&difference, &jacobian.times(along)), "∇F disagrees with finite differences");
    assert!(close(&field.transposed_jacobian_times(z, along), &jacobian.transposed_times(along)));
}

const PROBLEMS: &[&str] = &[
    "problem=quartic&interaction=0.5",
    "problem=quartic&interaction=1000",
    "problem=quadratic&d=2&a=-3&c=0.5&solution=1,-1",
    "problem=quadratic&d=2,0.5;0.5,1&a=1,-2&c=3&solution=1,0,2",
    "problem=random-quadratic&n=7&m=4&alpha=0.3",
    "problem=bilinear&a=1,0,2;-1,3,0",
    "problem=analytic-center&a=-1,0;0,-1;1,2&b=0,0,1",
];

/// The `PROBLEMS`, and every kind of problem as the page's menu first shows it.
fn problems() -> Vec<String> {
    let examples = KINDS.iter().map(|kind| format!("problem={}&{}", kind.key, kind.example));
    examples.chain(PROBLEMS.iter().map(|&link| link.to_owned())).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn derivatives_agree_with_finite_differences(
        problem in prop::sample::select(problems()),
        z in prop::collection::vec(0.1..4.0, 32),
        along in prop::collection::vec(-1.0..1.0, 32),
    ) {
        let model = Scene::from_link(&format!("{problem}&v=1")).unwrap().model().unwrap();
        let (z, along) = (&z[..model.size()], &along[..model.size()]);
        match &model.space {
            Space::Plane(field) => check_derivatives(field.as_ref(), 1, &[z[0] - 2.0, z[1] - 2.0], &[along[0], along[1]]),
            Space::General(field) => check_derivatives(field.as_ref(), model.n, &z.to_vec(), &along.to_vec()),
        }
    }

    #[test]
    fn the_residual_never_rises_under_the_trust_region(
        log_interaction in -1.0..3.0f64,
        start in [-6.0..6.0f64, -6.0..6.0f64],
        radius in 0.01..10.0f64,
        spread in prop::sample::select(&[0.0, 0.9][..]),
    ) {
        let (interaction, [x, y]) = (10f64.powf(log_interaction), start);
        let method = format!("methods=jsymm-tr&jsymm-tr.maxRadius={radius}&jsymm-tr.betaSpread={spread}");
        for problem in [format!("quartic&interaction={interaction}&starts={x},{y}"), "random-quadratic&n=3&m=2".into()] {
            let solution = Scene::from_link(&format!("problem={problem}&{method}&v=1")).unwrap().solve().unwrap();
            let residuals = &solution.runs[0].residuals;
            prop_assert!(residuals.is_sorted_by(|earlier, later| later <= earlier));
            prop_assert!(residuals.last() < residuals.first());
        }
    }

    #[test]
    fn the_proximal_step_solves_its_equation_to_rounding(
        interaction in 0.0..1000.0f64,
        step in 1e-4..0.049f64,
        [x, y] in [-6.0..6.0f64, -6.0..6.0f64],
    ) {
        let link = format!("problem=quartic&interaction={interaction}&methods=ppm&ppm.step={step}&starts={x},{y}&maxIterations=1&v=1");
        let scene = Scene::from_link(&link).unwrap();
        let u = <[f64; 2]>::from_slice(&scene.solve().unwrap().runs[0].point);
        let f = scene.model().unwrap().plane().unwrap().field(&u);
        prop_assert!(u.add_scaled(step, &f).distance(&[x, y]) < 1e-13);
    }
}
