//! The methods beyond the paper's, runs on formulas, and exported figures.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use saddlescope::{Scene, Verdict};

use crate::{TWELVE_STARTS, distance, norm, runs};

#[test]
fn the_homotopy_reaches_a_root_from_all_twelve_starts_at_all_four_interactions() {
    for interaction in [1, 10, 100, 1000] {
        let runs = runs(&format!(
            "problem=quartic&interaction={interaction}&methods=homotopy&starts={TWELVE_STARTS}"
        ));
        assert!(
            runs.iter().all(|run| run.verdict == Verdict::Converged && run.iterations < 60),
            "A = {interaction}"
        );
    }
    let others = runs(&format!(
        "problem=quartic&interaction=10&methods=egm,broyden,jsymm,jsymm-ls,jsymm-tr,newton&starts={TWELVE_STARTS}"
    ));
    assert!(others.iter().all(|run| run.verdict != Verdict::Converged));
}

#[test]
fn the_homotopy_reaches_a_root_from_random_starts() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let arrives = |_: &usize| {
        let [share, x, y] = [(); 3].map(|()| random.next_u32() as f64 / f64::from(u32::MAX));
        let link = format!(
            "problem=quartic&interaction={}&starts={},{}&methods=homotopy",
            1000f64.powf(share),
            8.0 * x - 4.0,
            8.0 * y - 4.0
        );
        runs(&link)[0].verdict == Verdict::Converged
    };
    assert!((0..5000).filter(arrives).count() >= 4995);
}

#[test]
fn the_first_steps_of_the_other_methods_follow_their_rules() {
    let path = |method: &str| {
        runs(&format!("problem=quadratic&d=1&a=2&starts=1,1&maxIterations=2&methods={method}"))
            .remove(0)
            .path
            .unwrap()
    };
    // F = (x + 2y, −2x).
    assert_eq!(path("alt-gda&alt-gda.step=0.5")[1..], [[-0.5, 0.5], [-0.75, -0.25]]);
    assert_eq!(path("ogda&ogda.step=0.5")[1..], [[-0.5, 2.0], [-2.5, 0.0]]);
    assert!(norm(&path("newton")[1]) < 1e-15);
}

#[test]
fn where_the_jacobian_is_singular_newton_takes_the_shortest_step() {
    for (scene, nearest_root) in
        [("d=1&a=0&starts=3,2", vec![0.0, 2.0]), ("a=1,1&starts=3,1,5", vec![1.0, -1.0, 0.0])]
    {
        let run = runs(&format!("problem=quadratic&{scene}&methods=newton")).remove(0);
        assert!(run.iterations == 1 && distance(&run.point, &nearest_root) < 1e-12, "{run:?}");
    }
}

#[test]
fn the_quartic_as_a_formula_runs_as_the_built_in_one() {
    let rest = "starts=4,2&egm.step=0.002&ppm.step=0.002";
    let typed =
        runs(&format!("problem=formula&formula=(x^2-1)(x^2-9)+xAy-(y^2-1)(y^2-9)&parameters=A:100&{rest}"));
    let built_in = runs(&format!("problem=quartic&{rest}"));
    assert_eq!(typed.len(), built_in.len());
    for (typed, built_in) in typed.iter().zip(built_in) {
        assert_eq!((typed.verdict, typed.iterations), (built_in.verdict, built_in.iterations));
        assert!(distance(&typed.point, &built_in.point) < 1e-9);
    }
}

#[test]
fn leaving_the_domain_ends_a_run_but_newton_stays_inside() {
    let runs = runs("problem=formula&formula=x-ln(x)-y^2&methods=gda,newton&gda.step=9&starts=5,1;-1,1");
    let verdicts: Vec<_> = runs.iter().map(|run| run.verdict).collect();
    assert_eq!(verdicts, [Verdict::Breakdown, Verdict::Breakdown, Verdict::Converged, Verdict::Breakdown]);
    assert!(
        runs[0].message.unwrap().contains("leaves the domain")
            && runs[1].message.unwrap().contains("undefined at the start")
    );
}

#[test]
fn an_exported_figure_has_a_panel_for_each_of_its_plots() {
    for (view, layers) in
        [("mode=portrait", 3), ("controls=none", 2), ("mode=compare", 12), ("mode=convergence", 1)]
    {
        // A panel of the plane is two clipped layers, and a convergence plot is one.
        let svg =
            Scene::from_link(&format!("problem=quartic&{view}&names=false&v=1")).unwrap().to_svg().unwrap();
        assert_eq!(svg.matches("<clipPath").count(), layers, "{view}");
        assert!(svg.contains("limit cycle, period 33.0"), "{view}");
    }
}

#[test]
fn an_exported_view_has_its_own_words() {
    for (mode, words) in [
        ("step", "Cauchy point"),
        ("figure", "8 non-minimax, 4 undecided"),
        ("basins", "non-minimax point, 100%"),
        ("regimes", "A = √50"),
    ] {
        let svg = Scene::from_link(&format!("problem=quartic&mode={mode}&method=5&iteration=11&v=1"))
            .unwrap()
            .to_svg()
            .unwrap();
        assert!(svg.contains(words) && !svg.contains("NaN") && !svg.contains("inf"), "{mode}");
    }
}
