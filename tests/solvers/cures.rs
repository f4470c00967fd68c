//! Compares the methods that cure a failure of GDA or EGM with the iteration counts of independent implementations.

use saddlescope::methods::CurvatureEg;
use saddlescope::{Method, Minimax, PointKind, Verdict};

use crate::{TWELVE_STARTS, distance, norm, one, runs};

/// The fewest and the most iterations from the twelve starts, if all converge; `None` if none does.
fn counts(interaction: u32, methods: &str) -> Option<(usize, usize)> {
    let runs =
        runs(&format!("problem=quartic&interaction={interaction}&starts={TWELVE_STARTS}&methods={methods}"));
    let converged = runs.iter().filter(|run| run.verdict == Verdict::Converged);
    let counts: Vec<_> = converged.map(|run| run.iterations).collect();
    assert!([0, 12].contains(&counts.len()), "{methods} at A = {interaction}: {counts:?}");
    Some((*counts.iter().min()?, *counts.iter().max()?))
}

#[test]
fn the_cures_take_the_reference_counts_on_the_quartic() {
    for (methods, expected) in [
        // Near the origin Curvature-EG's step test is nearly an equality, so rounding decides the last iterations. At A
        // = 100 NumPy takes 305 to 306, and arithmetic with 60 digits takes the counts given here.
        ("curvature-eg&curvature-eg.caution=0", [Some((21, 34)), None, Some((306, 307)), Some((72, 73))]),
        ("consensus", [Some((117, 171)), None, Some((1160, 1162)), Some((86, 87))]),
        ("cgd", [Some((145, 191)), None, None, Some((293, 294))]),
        ("cgd&cgd.step=0.005", [Some((80, 108)), None, Some((1135, 1136)), Some((15, 15))]),
    ] {
        assert_eq!([1, 10, 100, 1000].map(|interaction| counts(interaction, methods)), expected, "{methods}");
    }
}

#[test]
fn published_curvature_eg_takes_the_counts_that_the_manual_gives() {
    let expected = [Some((25, 43)), None, Some((1807, 1829)), Some((1512, 1549))];
    assert_eq!([1, 10, 100, 1000].map(|interaction| counts(interaction, "curvature-eg")), expected);
}

#[test]
fn damped_egm_leaves_the_cycle_at_100_but_not_at_10() {
    let damped = "egm&egm.step=0.005&egm.damping=0.5";
    assert_eq!([counts(100, damped), counts(10, damped)], [Some((807, 808)), None]);
}

#[test]
fn curvature_eg_solves_both_forsaken_games() {
    let runs = ["forsaken", "global-forsaken"]
        .map(|name| one(&format!("preset={name}&methods=curvature-eg&curvature-eg.caution=0")));
    assert_eq!(runs.map(|run| (run.verdict, run.iterations)), [109, 29].map(|k| (Verdict::Converged, k)));
}

#[test]
fn curvature_eg_needs_its_published_caution_on_its_authors_example() {
    let example = "problem=formula&formula=sqrt(8)xy - x^2/2 %2B y^2/2&starts=1,0.5&methods=curvature-eg&maxIterations=100000";
    assert_eq!(one(example).verdict, Verdict::Converged);
    assert_eq!(one(&format!("{example}&curvature-eg.caution=0")).verdict, Verdict::Diverged);
    // The count depends on rounding. Independent runs with 16 to 60 digits take from 1,816 to 1,879 iterations.
    let on_quartic = one("problem=quartic&methods=curvature-eg");
    assert!(on_quartic.verdict == Verdict::Converged && (1816..=1879).contains(&on_quartic.iterations));
}

#[test]
fn minimax_takes_the_published_caution() {
    let root = 8f64.sqrt();
    let gradient = |x: &[f64], w: &[f64]| (vec![root * w[0] - x[0]], vec![root * x[0] + w[0]]);
    let distance_after = |method: Method| {
        let result =
            Minimax::new(gradient, &[1.0], &[0.5]).method(method).max_iterations(500).solve().unwrap();
        result.x[0].hypot(result.w[0])
    };
    assert!(distance_after(CurvatureEg::new().into()) < 1.0);
    assert!(distance_after(Method::from_json(r#"{"kind": "curvature-eg"}"#).unwrap()) < 1.0);
    assert!(distance_after(CurvatureEg::new().caution(0.0).into()) > 10.0);
}

#[test]
fn ogdas_automatic_stepsize_is_stable_on_convex_concave_problems() {
    for problem in [
        "random-quadratic&n=50&m=50&alpha=0.1",
        "quadratic&a=1",
        "quadratic&d=1&a=0&c=1",
        "bilinear&a=1,0;1,2",
    ] {
        let link = format!("problem={problem}&methods=ogda");
        assert_eq!(one(&link).verdict, Verdict::Converged, "{problem}");
        assert_eq!(one(&format!("{link}&ogda.egmStep=true")).verdict, Verdict::Diverged, "{problem}");
    }
    // Where EGM's automatic stepsize is short enough, the two methods share it.
    let path = |rest: &str| one(&format!("problem=quartic&methods=ogda&maxIterations=9{rest}")).point;
    assert_eq!(path(""), path("&ogda.egmStep=true"));
}

#[test]
fn the_ridge_leads_to_a_minimax_point_and_away_from_a_false_solution() {
    let run = |preset: &str| one(&format!("preset={preset}&methods=ridge&ridge.step=0.05"));
    let solved = run("repelling-minimax");
    assert_eq!((solved.point_kind, solved.iterations), (Some(PointKind::Minimax), 156));
    assert_eq!(run("attracting-non-solution").verdict, Verdict::Diverged);
}

#[test]
fn gda_does_the_same_once_its_ratio_passes_three() {
    let verdicts = |ratio: f64| {
        ["repelling-minimax", "attracting-non-solution"].map(|preset| {
            one(&format!("preset={preset}&methods=gda&gda.step=0.002&gda.ratio={ratio}&maxIterations=100000"))
                .verdict
        })
    };
    assert_eq!(verdicts(2.8), [Verdict::Diverged, Verdict::Converged]);
    assert_eq!(verdicts(3.2), [Verdict::Converged, Verdict::Diverged]);
}

#[test]
fn the_ridge_breaks_down_only_where_the_maximisers_block_is_singular() {
    let run = |problem: &str| one(&format!("problem={problem}&methods=ridge"));
    // The last C has rank one, but rounding leaves a tiny nonzero pivot.
    for problem in ["formula&formula=xy", "bilinear&a=1,2;3,4", "quadratic&a=1;2&c=0.1,0.3;0.3,0.9"] {
        let run = run(problem);
        assert!(run.verdict == Verdict::Breakdown && run.message.unwrap().contains("singular"), "{problem}");
    }
    for problem in ["quadratic&d=1e-170&a=1e-170&c=1e-170&tolerance=1e-180", "quadratic&d=2,0;0,1&a="] {
        assert_eq!(run(problem).verdict, Verdict::Converged, "{problem}");
    }
}

#[test]
fn every_cure_solves_a_convex_concave_game_of_many_variables() {
    let runs =
        runs("problem=random-quadratic&n=30&m=20&alpha=1&methods=newton,consensus,cgd,ridge,curvature-eg");
    for run in &runs {
        let is_near = distance(&run.point, &runs[0].point) < 1e-5 * norm(&runs[0].point);
        assert!(run.verdict == Verdict::Converged && is_near, "{}: {:?}", run.method, run.verdict);
    }
}
