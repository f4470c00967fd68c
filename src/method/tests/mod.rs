//! Tests of whole methods, and of the derivatives that the problems give them.

mod capabilities;

use proptest::prelude::*;

use super::Mark;
use crate::analysis::Inspection;
use crate::linalg::{Point, Square, Vector};
use crate::number::pretty;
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

fn scene(link: &str) -> Scene {
    Scene::from_link(&format!("problem={link}&v=2")).unwrap()
}

/// The first 30 steps of a scene's first run, each with the step after it.
fn steps(link: &str) -> impl Iterator<Item = [Inspection; 2]> {
    let plan = crate::view::plan(&scene(link)).unwrap();
    (0..30).map(move |k| [k, k + 1].map(|k| plan.replay(0, 0).unwrap().inspect(k)))
}

fn value<'a>(step: &'a Inspection, symbol: &str) -> &'a str {
    &step.report.values.iter().find(|value| value.0 == symbol).unwrap().1
}

fn rejected(step: &Inspection) -> Vec<Point> {
    step.report
        .marks
        .iter()
        .filter_map(|mark| if let Mark::Rejected(z, _) = mark { Some(*z) } else { None })
        .collect()
}

#[test]
fn the_line_search_shows_as_rejected_each_trial_that_it_evaluated_but_the_last() {
    let link = "quartic&interaction=10&methods=jsymm-ls";
    let evaluations =
        |k: usize| scene(&format!("{link}&maxIterations={k}")).solve().unwrap().runs[0].evaluations;
    let mut shown = 0;
    for [step, _] in steps(link) {
        assert_eq!(rejected(&step).len() + 1, evaluations(step.iteration + 1) - evaluations(step.iteration));
        shown += rejected(&step).len();
    }
    assert!(shown > 30);
}

#[test]
fn the_trust_region_shows_the_rho_and_the_b_that_it_worked_with() {
    let link = "quartic&interaction=10&methods=jsymm-tr";
    let model = scene(link).model().unwrap();
    let mut null_steps = 0;
    for [step, next] in steps(link).take(20) {
        let (from, trial) = (&step.from, rejected(&step).first().copied().unwrap_or(next.from.z));
        let (s, after) = (trial.minus(&from.z), model.plane().unwrap().field(&trial));
        let (bs, g) = (step.estimate.unwrap().times(&s), step.jacobian.transposed_times(&from.f));
        let rho = 0.5 * (from.f.dot(&from.f) - after.dot(&after)) / (-g.dot(&s) - 0.5 * bs.dot(&bs));
        assert_eq!(value(&step, "ρ"), pretty(rho, 4));
        assert_eq!(value(&step, "Δ⁺"), value(&next, "Δ"));
        let y = after.minus(&from.f);
        assert!(next.estimate.unwrap().times(&s).distance(&y) < 1e-8 * y.norm());
        null_steps += rejected(&step).len();
    }
    assert!(null_steps > 0);
}

#[test]
fn beta_is_one_unless_it_has_a_spread() {
    // The first step learns from B = I that the curvature along x is 3, so it leaves 1 + 2β(2 − β) there.
    let weight = |spread: f64, seed: u64| {
        let link = format!(
            "quadratic&d=3&a=0&c=1&starts=5,0&methods=jsymm-tr&jsymm-tr.betaSpread={spread}&seed={seed}"
        );
        (steps(&link).next().unwrap()[1].estimate.unwrap().0[0][0] - 1.0) / 2.0
    };
    assert!((weight(0.0, 1) - 1.0).abs() < 1e-12);
    let least = (1..=200).map(|seed| weight(0.9, seed)).fold(1.0, f64::min);
    assert!((0.19..0.25).contains(&least), "{least}");
}

#[test]
fn an_update_that_would_be_singular_is_skipped_or_drawn_again() {
    // F is constant, so the secant condition asks for Bs = 0.
    let runs =
        scene("formula&formula=x&methods=broyden,jsymm,jsymm-ls&maxIterations=5").solve().unwrap().runs;
    assert_eq!(runs.iter().map(|run| run.skipped_updates).collect::<Vec<_>>(), [5; 3]);
    // Here F is the same at both ends of the first step, from x = 0.25 to −0.25.
    let link =
        "formula&formula=x^3/3+x-y^2&starts=0.25,0&methods=jsymm-tr&jsymm-tr.radius=0.5&maxIterations=1";
    assert_eq!(scene(link).solve().unwrap().runs[0].skipped_updates, 0);
    let curvature = steps(link).next().unwrap()[1].estimate.unwrap().0[0][0];
    assert!(curvature > 0.0 && curvature < 0.81, "{curvature}");
}

#[test]
fn a_problems_own_defaults_are_for_methods_that_exist() {
    let mut checked = 0;
    for link in problems() {
        for (method, key, _) in &Scene::from_link(&format!("{link}&v=2")).unwrap().model().unwrap().defaults {
            assert!(
                crate::scene::ChosenMethod::named(method).unwrap().settings.find(key).is_some(),
                "{method}.{key}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 10, "the bilinear game and the analytic centre have defaults of their own");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn derivatives_agree_with_finite_differences(
        problem in prop::sample::select(problems()),
        z in prop::collection::vec(0.1..4.0, 32),
        along in prop::collection::vec(-1.0..1.0, 32),
    ) {
        let model = Scene::from_link(&format!("{problem}&v=2")).unwrap().model().unwrap();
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
            let solution = Scene::from_link(&format!("problem={problem}&{method}&v=2")).unwrap().solve().unwrap();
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
        let link = format!("problem=quartic&interaction={interaction}&methods=ppm&ppm.step={step}&starts={x},{y}&maxIterations=1&v=2");
        let scene = Scene::from_link(&link).unwrap();
        let u = <[f64; 2]>::from_slice(&scene.solve().unwrap().runs[0].point);
        let f = scene.model().unwrap().plane().unwrap().field(&u);
        prop_assert!(u.add_scaled(step, &f).distance(&[x, y]) < 1e-13);
    }
}
