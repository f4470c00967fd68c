//! Verdicts are right even in cases that are hard to decide.

use saddlescope::{PointKind, RunResult, Scene, Verdict};

use crate::{norm, one, runs};

fn ppm(interaction: f64, share_of_critical: f64) -> RunResult {
    let step = share_of_critical * 40.0 / (400.0 + interaction * interaction);
    one(&format!("problem=quartic&interaction={interaction}&methods=ppm&ppm.step={step}&maxIterations=20000"))
}

#[test]
fn ppm_cycle_collapses_above_critical_step() {
    for interaction in [50.0, 100.0, 300.0] {
        assert_eq!(ppm(interaction, 0.8).verdict, Verdict::Cycle, "A = {interaction}");
        assert_eq!(ppm(interaction, 1.2).verdict, Verdict::Converged, "A = {interaction}");
    }
}

#[test]
fn a_slow_spiral_is_no_cycle() {
    assert_eq!(ppm(100.0, 1.0001).verdict, Verdict::Limit);
    for (method, trend) in [
        ("gda&gda.step=0.01", "growing"),
        ("egm&egm.step=0.01", "falling"),
        ("ppm&ppm.step=0.02", "falling"),
        ("egm&egm.step=0.999999", "falling"),
        ("egm&egm.step=1.000001", "growing"),
        // The radius of these spirals changes by less than a millionth in each turn.
        ("gda&gda.step=0.1&d=0.0501256&c=0.0501256", "growing"),
        ("gda&gda.step=0.1&d=0.0501257&c=0.0501257", "falling"),
    ] {
        let run = one(&format!("problem=quadratic&a=1&methods={method}"));
        assert_eq!(run.verdict, Verdict::Limit, "{method}");
        assert!(run.message.unwrap().contains(trend), "{method}: {:?}", run.message);
    }
}

#[test]
fn short_and_whole_periods_are_found() {
    // With s = 1, EGM on xy is a quarter turn; GDA with s = 1 on x² − y² is a reflection.
    for (scene, period) in [("a=1&methods=egm&egm.step=1", 4.0), ("d=2&a=0&c=2&methods=gda&gda.step=1", 2.0)]
    {
        let run = one(&format!("problem=quadratic&{scene}"));
        assert_eq!(run.verdict, Verdict::Cycle);
        assert!((run.period.unwrap() - period).abs() < 1e-9);
    }
    // GDA with 1 − sD = cos θ and sA = sin θ turns by θ.
    for angle in [0.05f64, 0.7, 1.3, 2.5] {
        let (d, a) = (1.0 - angle.cos(), angle.sin());
        let run = one(&format!("problem=quadratic&d={d}&a={a}&c={d}&methods=gda&gda.step=1"));
        assert!(
            (run.period.unwrap() * angle / std::f64::consts::TAU - 1.0).abs() < 1e-5,
            "{angle}: {:?}",
            run.period
        );
    }
}

#[test]
fn a_tiny_step_is_slow_not_stalled() {
    assert_eq!(one("problem=quartic&methods=egm&egm.step=1e-12").verdict, Verdict::Limit);
}

#[test]
fn a_tolerance_under_rounding_ends_in_a_stall() {
    let run = one("problem=quartic&interaction=1&methods=egm&tolerance=0");
    assert_eq!(run.verdict, Verdict::Stalled);
}

#[test]
fn growth_and_overflow_are_divergence_and_leave_finite_numbers() {
    let mut all = runs("problem=quartic&interaction=1000&methods=egm&egm.step=0.01");
    all.extend(runs("problem=quadratic&a=1&methods=gda&gda.step=0.3"));
    all.extend(runs("problem=quartic&starts=1e200,1"));
    for run in all {
        assert_eq!(run.verdict, Verdict::Diverged, "{}", run.method);
        assert_eq!(run.residuals.len(), run.iterations + 1);
        assert!(!serde_json::to_string(&run).unwrap().contains("null"));
    }
}

#[test]
fn slow_growth_and_a_halt_far_out_are_divergence() {
    for scene in [
        "xy&methods=gda&gda.step=0.1",
        "-3x^2-y^2+4xy&methods=homotopy&starts=1.95,0.48",
        "x-y^2&methods=gda,egm",
    ] {
        for run in runs(&format!("problem=formula&formula={scene}")) {
            assert_eq!(run.verdict, Verdict::Diverged, "{scene}");
        }
    }
}

#[test]
fn a_line_search_that_will_move_on_has_not_stalled() {
    assert_eq!(
        one("problem=formula&formula=x^4-y^4&methods=jsymm-ls&starts=1,0.5").verdict,
        Verdict::Converged
    );
    let from_the_axis = one("problem=quartic&interaction=1000&methods=jsymm-ls&starts=4,0");
    assert!(from_the_axis.residuals[100] > 3990.0 && from_the_axis.residuals[2000] < 100.0);
    let patient = one("problem=quartic&interaction=1000&methods=jsymm-ls&starts=4,1&maxIterations=64000");
    assert!(patient.verdict == Verdict::Converged && patient.iterations > 5000);
}

#[test]
fn a_singular_implicit_step_is_a_breakdown_that_says_why() {
    let run = one("problem=quadratic&d=-2&a=0&c=1&methods=ppm&ppm.step=0.5");
    assert_eq!(run.verdict, Verdict::Breakdown);
    assert!(run.message.unwrap().contains("singular"));
}

#[test]
fn a_start_on_a_stationary_point_converges_at_once() {
    for run in runs("problem=quartic&starts=0,0") {
        assert_eq!((run.verdict, run.iterations, run.evaluations), (Verdict::Converged, 0, 1));
        assert_eq!(run.point_kind, Some(PointKind::Other));
    }
}

#[test]
fn points_are_told_apart_by_kind() {
    for (matrices, kind) in [
        ("d=1&a=1&c=1", PointKind::Nash),
        ("d=-6&a=4&c=2", PointKind::Minimax),
        ("d=0&a=1&c=1", PointKind::Nash),
        ("d=-6&a=1&c=2", PointKind::Other),
        ("d=6&a=4&c=-2", PointKind::Other),
        ("d=1&a=1&c=0", PointKind::Nash),
        ("d=-1&a=1&c=1", PointKind::Degenerate),
    ] {
        assert_eq!(
            one(&format!("problem=quadratic&{matrices}&starts=0,0")).point_kind,
            Some(kind),
            "{matrices}"
        );
    }
}

#[test]
fn convergence_near_a_root_is_superlinear() {
    // The root is the origin, so the error is ‖z‖.
    for method in ["jsymm&jsymm.step=1", "jsymm-ls", "jsymm-tr"] {
        let run =
            one(&format!("problem=quartic&interaction=30&starts=0.3,0.2&tolerance=1e-40&methods={method}"));
        let mut errors: Vec<_> = run.path.unwrap().iter().map(|z| norm(z)).collect();
        errors.dedup();
        // A linear rate would gain as many digits in the last four steps as in the first four.
        let gain = |window: &[f64]| (window[0] / window[4]).log10();
        let close: Vec<_> = errors.into_iter().skip_while(|&error| error > 0.1).collect();
        assert!(gain(&close[close.len() - 5..]) > 2.0 * gain(&close), "{method}: {close:?}");
        assert!(close[close.len() - 1] < 1e-3 * close[close.len() - 2], "{method}: {close:?}");
    }
}

#[test]
fn egm_evaluates_f_twice_an_iteration() {
    let run = one("problem=quartic&methods=egm");
    assert_eq!(run.evaluations, 2 * run.iterations + 1);
}

#[test]
fn a_random_quadratic_follows_its_seed_and_keeps_no_path_past_32_variables() {
    let scene = |seed: u32| runs(&format!("problem=random-quadratic&n=20&m=13&alpha=1&seed={seed}"));
    assert_eq!(scene(5), scene(5));
    assert_ne!(scene(5)[0].point, scene(6)[0].point);
    assert!(scene(5).iter().all(|run| run.verdict == Verdict::Converged && run.path.is_none()));
}

#[test]
fn an_orbit_with_sharp_corners_is_a_cycle() {
    for interaction in 10..=25 {
        let run = one(&format!("problem=quartic&interaction={interaction}&methods=ppm&ppm.step=0.025"));
        assert_eq!(run.verdict, Verdict::Cycle, "A = {interaction}");
    }
}

#[test]
fn null_steps_are_no_cycle() {
    // ‖F‖ falls with every step that a line search takes, so it can never come back to a point.
    for seed in 1..=40 {
        let (x, y) = (0.37 * f64::from(seed) % 4.0, 0.61 * f64::from(seed) % 4.0);
        for problem in [
            format!("quartic&interaction=1000&starts={x},{}", y / 10.0),
            format!("analytic-center&a=1,1;-1,2&b=1,1&tolerance=0&seed={seed}"),
        ] {
            assert_ne!(
                one(&format!("problem={problem}&methods=jsymm-ls&jsymm-ls.armijo=true")).verdict,
                Verdict::Cycle,
                "{problem}"
            );
        }
    }
}

#[test]
fn a_flat_valley_of_a_linear_problem_is_not_its_solution() {
    for (problem, solution) in [
        ("quadratic&a=0,0&d=1,0;0,1e-7&c=1", 0.0),
        ("quadratic&a=0,0&d=1,0;0,1e-7&c=1&solution=1e4,1e4,1e4", 1e4),
        ("bilinear&a=1,0;0,1e-5", 0.0),
    ] {
        for run in runs(&format!("problem={problem}&methods=egm,jsymm-auto,newton")) {
            let is_solved = norm(&Vec::from_iter(run.point.iter().map(|entry| entry - solution))) < 0.01;
            assert_eq!(
                (run.verdict == Verdict::Converged, run.method != "egm"),
                (is_solved, is_solved),
                "{run:?}"
            );
        }
    }
    // Any of many solutions will do, however far it is from the origin.
    let far = one("problem=bilinear&a=1,1;1,1&methods=newton&starts=3e6,-1e6,2e6,5e5");
    assert_eq!((far.verdict, far.iterations), (Verdict::Converged, 1));
}

#[test]
fn a_step_too_long_to_solve_with_is_no_stall() {
    for run in runs("problem=formula&formula=xy&methods=ppm,cgd&ppm.step=1e160&cgd.step=1e160&starts=1,1") {
        assert_eq!(run.verdict, Verdict::Breakdown);
    }
}

#[test]
fn a_diverged_run_ends_where_it_passed_the_bound() {
    // On xy each step of GDA multiplies ‖z‖ by √(1 + s²). With the longest stepsize the run overflows.
    let bound = 1e6 * (1.0 + 5.0);
    for step in [0.3f64, 1.32, 3.0, 10.0, 1e4] {
        let expected = ((bound / 5.0f64).ln() / step.hypot(1.0).ln()).ceil() as usize;
        let [small, large] = [2, 20].map(|size| {
            let row = |i| (0..size).map(|j| if i == j { "1" } else { "0" }).collect::<Vec<_>>().join(",");
            format!(
                "bilinear&a={}&starts=3,4{}",
                (0..size).map(row).collect::<Vec<_>>().join(";"),
                ",0".repeat(2 * size - 2)
            )
        });
        for problem in ["formula&formula=xy&starts=3,4", &small, &large] {
            let run = one(&format!("problem={problem}&methods=gda&gda.step={step}"));
            assert_eq!(
                (run.verdict, run.iterations, run.evaluations),
                (Verdict::Diverged, expected, expected + 1)
            );
            assert_eq!(run.residuals.len(), expected + 1);
            assert!((norm(&run.point) / run.residuals[expected] - 1.0).abs() < 1e-12, "{problem}");
            assert!(run.path.is_none_or(|path| path.len() == expected + 1 && path[expected] == run.point));
        }
    }
}

#[test]
fn a_quadratic_of_any_size_gets_its_kind_of_point() {
    use PointKind::*;
    for (problem, expected) in [
        ("quadratic&d=-2,0;0,-1&a=1,2;3,4&c=-1,0;0,-3", Other),
        ("quadratic&d=2,0;0,1&a=1,2;3,4&c=1,0;0,3", Nash),
        ("quadratic&a=1,2;3,4", Nash),
        ("quadratic&d=1,1;1,1&a=1,2;3,4&c=0.1,0.3;0.3,0.9", Nash),
        ("quadratic&d=-1,0;0,-1&a=2,0;0,3&c=1,0;0,1", Minimax),
        ("quadratic&d=-1,0;0,-1&a=2,0;0,0.5&c=1,0;0,1", Other),
        ("quadratic&d=0,1;1,0&a=1,0;0,2", Degenerate),
        // The negative curvature is real, although the variable's unit makes it tiny.
        ("quadratic&d=1,0;0,1&a=1,0;0,1&c=1,0;0,-1e-20", Other),
        ("quadratic&d=1,0;0,-1&a=", Other),
        ("random-quadratic&n=30&m=20", Nash),
        ("bilinear&a=1,2;3,4", Nash),
    ] {
        let link = format!("problem={problem}&methods=newton");
        assert_eq!(one(&link).point_kind, Some(expected), "{problem}");
        let picture = Scene::from_link(&format!("{link}&v=2")).unwrap().to_svg().unwrap();
        let label = match expected {
            Nash => "Nash point",
            Minimax => "minimax point",
            Other => "non-minimax point",
            _ => "degenerate point",
        };
        assert!(problem.starts_with("bilinear") || picture.contains(&format!(">{label}<")), "{problem}");
    }
}

#[test]
fn a_true_line_of_roots_is_not_taken_for_a_fading_valley_however_far_out() {
    for formula in [
        "(x-y)^2",
        "(x-0.3y)^4",
        "(y-sin(x))^2",
        "(x-y-700)^2",
        "(100-x%2B|100-x|)^2-(y-x/3)^2",
        "(y-sin(x))^4",
        "(x-2900)^4-y^2",
    ] {
        let run = one(&format!("problem=formula&formula={formula}&methods=newton&starts=3001,1000.4"));
        assert_eq!(run.verdict, Verdict::Converged, "{formula}: {:?}", run.point);
    }
}
