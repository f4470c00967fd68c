//! The table in docs/methods.md: every method on the quartic, from the paper's twelve starts.

use std::ops::RangeInclusive;

use saddlescope::{PointKind, RunResult, Verdict};

use crate::{TWELVE_STARTS, distance, norm, runs};

fn twelve(interaction: u32, method: &str) -> Vec<RunResult> {
    let runs =
        runs(&format!("problem=quartic&interaction={interaction}&methods={method}&starts={TWELVE_STARTS}"));
    assert_eq!(runs.len(), 12);
    runs
}

/// `iterations` runs from the least count to the greatest, exactly.
#[track_caller]
fn assert_converged(runs: &[RunResult], iterations: RangeInclusive<usize>) {
    for run in runs {
        assert_eq!(run.verdict, Verdict::Converged, "start {}", run.start);
        assert!(*run.residuals.last().unwrap() <= 1e-6);
    }
    let counts = || runs.iter().map(|run| run.iterations);
    assert_eq!(counts().min().unwrap()..=counts().max().unwrap(), iterations);
}

/// `period` and `radii` are as the table rounds them.
#[track_caller]
fn assert_cycle(runs: &[RunResult], period: &str, radii: Option<RangeInclusive<f64>>) {
    let decimals = period.split_once('.').map_or(0, |(_, digits)| digits.len());
    for run in runs {
        assert_eq!(run.verdict, Verdict::Cycle, "start {}", run.start);
        assert_eq!(format!("{:.decimals$}", run.period.unwrap()), period);
        let last_turn = run.path.as_ref().unwrap().iter().rev().take(run.period.unwrap() as usize);
        let all: Vec<_> = last_turn.map(|z| norm(z)).collect();
        if let Some(radii) = &radii {
            let (least, greatest) =
                (all.iter().copied().fold(9.0, f64::min), all.iter().copied().fold(0.0, f64::max));
            let mean = all.iter().sum::<f64>() / all.len() as f64;
            let found = if radii.start() == radii.end() { (mean, mean) } else { (least, greatest) };
            assert!(
                (found.0 - radii.start()).abs() < 0.006 && (found.1 - radii.end()).abs() < 0.006,
                "{found:?}"
            );
        }
    }
}

#[test]
fn egm_converges_cycles_and_converges_again_as_the_interaction_grows() {
    assert_converged(&twelve(1, "egm"), 164..=207);
    assert_cycle(&twelve(10, "egm"), "345", Some(2.29..=2.93));
    assert_cycle(&twelve(100, "egm"), "33.0", Some(1.91..=1.91));
    assert_converged(&twelve(1000, "egm"), 319..=320);
}

#[test]
fn jsymm_auto_takes_a_dozen_iterations_of_one_evaluation_each_but_stalls_at_ten() {
    for (interaction, iterations) in [(1, 12..=14), (100, 10..=12), (1000, 9..=10)] {
        let runs = twelve(interaction, "jsymm-auto");
        assert_converged(&runs, iterations);
        assert!(runs.iter().all(|run| run.evaluations == run.iterations + 1));
    }
    assert!(twelve(10, "jsymm-auto").iter().all(|run| run.verdict == Verdict::Stalled));
}

#[test]
fn ppm_with_the_automatic_step_behaves_as_egm() {
    assert_converged(&twelve(1, "ppm"), 162..=205);
    assert_cycle(&twelve(10, "ppm"), "345", None);
    assert_cycle(&twelve(100, "ppm"), "34.0", Some(1.89..=1.89));
    assert_converged(&twelve(1000, "ppm"), 289..=290);
}

#[test]
fn ppm_with_a_long_step_cycles_only_at_ten() {
    let ppm = "ppm&ppm.step=0.025";
    assert_converged(&twelve(1, ppm), 26..=30);
    assert_cycle(&twelve(10, ppm), "36.3", None);
    assert_converged(&twelve(100, ppm), 22..=22);
    assert_converged(&twelve(1000, ppm), 7..=7);
}

#[test]
fn broyden_converges_slowly_except_at_ten() {
    assert_converged(&twelve(1, "broyden"), 642..=685);
    assert_converged(&twelve(100, "broyden"), 698..=1461);
    assert_converged(&twelve(1000, "broyden"), 1274..=1555);
    // The count depends on the random H₀, so a typical figure has to lie among those of several seeds.
    for (interaction, typical) in [(1, 550), (100, 870), (1000, 1450)] {
        let runs = (1..=8).flat_map(|seed| twelve(interaction, &format!("broyden&seed={seed}")));
        let mut counts: Vec<_> = runs.map(|run| run.iterations).collect();
        counts.sort();
        assert!((counts[4]..=counts[91]).contains(&typical), "{counts:?} at A = {interaction}");
    }
}

#[test]
fn jsymm_converges_slowly_except_at_ten() {
    assert_converged(&twelve(1, "jsymm"), 359..=408);
    assert_converged(&twelve(100, "jsymm"), 805..=917);
    let runs = twelve(1000, "jsymm");
    assert_converged(&runs, 1453..=1495);
    assert!(runs.iter().all(|run| (39.0..46.0).contains(&norm(&run.path.as_ref().unwrap()[1]))));
}

#[test]
fn fixed_steps_wander_at_ten() {
    for run in twelve(10, "broyden").iter().chain(&twelve(10, "jsymm")) {
        assert_eq!(run.verdict, Verdict::Limit, "{} from start {}", run.method, run.start);
    }
}

#[test]
fn the_line_search_converges_fast_but_not_from_an_axis_at_a_thousand() {
    assert_converged(&twelve(1, "jsymm-ls"), 8..=12);
    assert_converged(&twelve(100, "jsymm-ls"), 8..=10);
    for run in twelve(1000, "jsymm-ls") {
        let on_an_axis = run.path.as_ref().unwrap()[0].contains(&0.0);
        assert_eq!(
            run.verdict,
            if on_an_axis { Verdict::Limit } else { Verdict::Converged },
            "start {}",
            run.start
        );
    }
}

#[test]
fn the_trust_region_converges_fast() {
    assert_converged(&twelve(1, "jsymm-tr"), 11..=15);
    assert_converged(&twelve(100, "jsymm-tr"), 15..=16);
    assert_converged(&twelve(1000, "jsymm-tr"), 14..=16);
}

#[test]
fn at_ten_both_globalisations_stall_at_local_minimisers_of_the_residual() {
    let minimisers = [[1.2288, 2.4699], [-1.2288, -2.4699], [2.4699, -1.2288], [-2.4699, 1.2288]];
    for (method, reach) in [("jsymm-tr", 1e-4), ("jsymm-ls", 5e-3)] {
        for run in twelve(10, method) {
            assert_eq!(run.verdict, Verdict::Stalled, "{method} from start {}", run.start);
            assert!(
                minimisers.iter().any(|at| distance(at, &run.point) < reach),
                "{method}: {:?}",
                run.point
            );
            assert!((run.residuals.last().unwrap() - 7.6765).abs() < reach);
        }
    }
}

#[test]
fn at_one_quasi_newton_methods_can_end_at_points_that_are_no_minimax_points() {
    assert!(twelve(1, "egm").iter().all(|run| run.point_kind == Some(PointKind::Nash)));
    for method in ["broyden", "jsymm", "jsymm-ls", "jsymm-tr"] {
        assert!(twelve(1, method).iter().any(|run| run.point_kind == Some(PointKind::Other)), "{method}");
    }
}

/// Measures the period independently of the cycle test, by counting the turns of a long run.
#[test]
fn the_period_at_ten_is_the_one_that_a_long_run_winds_with() {
    let field =
        |[x, y]: [f64; 2]| [4.0 * x * x * x - 20.0 * x + 10.0 * y, 4.0 * y * y * y - 20.0 * y - 10.0 * x];
    let from = |z: [f64; 2], f: [f64; 2]| [z[0] - f[0] / 364.0, z[1] - f[1] / 364.0];
    let (mut z, mut turns) = ([4.0, 2.0], 0.0);
    for _ in 0..10_000_000 {
        let next = from(z, field(from(z, field(z))));
        turns += f64::from(z[1] < 0.0 && next[1] >= 0.0);
        z = next;
    }
    assert!((twelve(10, "egm")[11].period.unwrap() - 1e7 / turns).abs() < 0.05);
}
