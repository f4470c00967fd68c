//! Public MPS files from MIPLIB and Netlib, in the folder that `SADDLESCOPE_DATA` names.

use saddlescope::{Scene, Solution, Verdict};
use serde_json::{Value, json};

fn instances() -> Vec<Value> {
    serde_json::from_str(include_str!("../reference/matrices.json")).unwrap()
}

fn of_the_paper() -> Vec<Value> {
    let twelve: Vec<_> =
        instances().into_iter().filter(|instance| instance["bilinear"].is_object()).collect();
    assert_eq!(twelve.len(), 12);
    twelve
}

/// Runs a scene whose file is named as in the reference.
fn solve(scene: Value) -> Solution {
    let mut scene = Scene::from_json(&scene.to_string()).unwrap();
    let folder = std::env::var("SADDLESCOPE_DATA")
        .expect("SADDLESCOPE_DATA names the folder with miplib/ and netlib/");
    scene.attach(&std::fs::read(scene.file().unwrap().replacen("data", &folder, 1)).unwrap()).unwrap();
    scene.solve().unwrap()
}

/// Runs from the reference's start, multiplied by 1 + `roundings`·ε.
fn game(instance: &Value, methods: &[&str], max_iterations: usize, roundings: u32) -> Solution {
    let size = instance["rows"].as_u64().unwrap() + instance["columns"].as_u64().unwrap();
    let start: Vec<_> = (1..=size)
        .map(|i| (i as f64 * 0.6180339887498949).fract() * (1.0 + f64::from(roundings) * f64::EPSILON))
        .collect();
    let methods: Vec<_> = methods.iter().map(|kind| json!({ "kind": kind })).collect();
    solve(
        json!({ "problem": { "kind": "bilinear", "file": instance["file"] }, "methods": methods, "starts": [start], "maxIterations": max_iterations }),
    )
}

#[test]
#[ignore = "needs SADDLESCOPE_DATA"]
fn every_file_has_the_size_and_start_residual_of_the_reference() {
    assert_eq!(instances().len(), 19);
    for instance in instances() {
        let solution = game(&instance, &["jsymm"], 0, 0);
        assert_eq!(
            json!([solution.m, solution.n]),
            json!([instance["rows"], instance["columns"]]),
            "{}",
            instance["file"]
        );
        assert!(
            (solution.runs[0].residuals[0] / instance["startResidual"].as_f64().unwrap() - 1.0).abs() < 1e-12,
            "{}",
            instance["file"]
        );
    }
}

#[test]
#[ignore = "needs SADDLESCOPE_DATA"]
fn the_games_take_within_a_quarter_of_the_reference_counts() {
    for instance in of_the_paper() {
        for run in game(&instance, &["jsymm", "jsymm-ls", "jsymm-tr"], 4000, 0).runs {
            let (name, expected) =
                (instance["file"].as_str().unwrap(), instance["bilinear"][run.method].as_f64().unwrap());
            let is_near = |count: usize| (count as f64 / expected - 1.0).abs() <= 0.25;
            assert_eq!(run.verdict, Verdict::Converged, "{name} {}", run.method);
            if run.method == "jsymm-tr"
                && ["assign1-5-8", "gr4x6", "prod1", "prod2"].iter().any(|long| name.contains(long))
            {
                // On these instances, the start's last bit changes the count by more than a quarter. So the test checks
                // that it does, and that several perturbed starts come within a quarter of the reference.
                let counts: Vec<_> = (0..16)
                    .map(|roundings| game(&instance, &[run.method], 4000, roundings).runs[0].iterations)
                    .collect();
                let (least, most) = (*counts.iter().min().unwrap(), *counts.iter().max().unwrap());
                let near = counts.iter().filter(|&&count| is_near(count)).count();
                assert!(4 * most > 5 * least && near >= 3, "{name}: {counts:?}");
            } else {
                assert!(is_near(run.iterations), "{name} {}: {}, not {expected}", run.method, run.iterations);
            }
        }
    }
}

#[test]
#[ignore = "needs SADDLESCOPE_DATA"]
fn the_polytopes_as_published_have_no_centre() {
    let mut escaped = 0;
    for instance in of_the_paper() {
        for run in solve(json!({ "problem": { "kind": "analytic-center", "file": instance["file"], "asPublished": true } })).runs {
            assert!(!matches!(run.verdict, Verdict::Converged | Verdict::Cycle), "{} {}", instance["file"], run.method);
            assert_eq!(run.verdict == Verdict::Escaped, *run.residuals.last().unwrap() <= 1e-4);
            escaped += usize::from(run.verdict == Verdict::Escaped);
        }
    }
    assert!(escaped >= 12, "{escaped}");
}

#[test]
#[ignore = "needs SADDLESCOPE_DATA"]
fn the_centres_of_b_ball_and_neos5_are_found() {
    for (name, columns, method, barrier) in [
        ("b-ball", 100, "jsymm-ls", 112.41),
        ("b-ball", 100, "newton", 112.41),
        ("neos5", 63, "newton", -77.936),
    ] {
        let solution = solve(
            json!({ "problem": { "kind": "analytic-center", "file": format!("data/miplib/{name}.mps.gz") }, "methods": [{ "kind": method }] }),
        );
        let run = &solution.runs[0];
        let found: f64 = run.point[columns..solution.n].iter().map(|slack| -slack.ln()).sum();
        assert!(
            run.verdict == Verdict::Converged && (found - barrier).abs() < 0.01,
            "{name} {method}: {:?} after {}, {found}",
            run.verdict,
            run.iterations
        );
    }
}
