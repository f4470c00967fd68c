//! What users stored with a release must open, with the same meaning, in every later one.
//!
//! Entries are never removed from `tests/released`. A change that fails here needs a new scene version and a migration.
//!
//! A stored run is its method, its verdict, and the first two coordinates after [`EARLY`] iterations. The last
//! iteration and point follow, except for a cycle, a stall or a divergence: a later release may notice those sooner.

use saddlescope::{RunResult, Scene};
use serde_json::{Value, json};

use crate::{distance, norm};

const EARLY: usize = 5;

fn solve(mut scene: Scene, file: &Value) -> Vec<RunResult> {
    if let Some(file) = file.as_str() {
        scene.attach(file.as_bytes()).unwrap();
    }
    scene.solve().unwrap().runs
}

fn ends_at(run: &RunResult, stored: &Value) -> bool {
    let point: Vec<f64> = serde_json::from_value(stored.clone()).unwrap();
    distance(&run.point[..2], &point) <= 1e-9 * (1.0 + norm(&point))
}

/// A scene that a release wrote in version 1, with the defaults of that version written out.
fn in_version_2(mut scene: Value) -> Value {
    scene["version"] = json!(2);
    if scene["view"].get("logAxis").is_none() {
        scene["view"]["logAxis"] = json!(true);
    }
    for method in scene["methods"].as_array_mut().unwrap() {
        match method["kind"].as_str().unwrap() {
            "curvature-eg" => method["caution"] = json!(0),
            "ogda" if method.get("step").is_none() => method["egmStep"] = json!(true),
            _ => {}
        }
    }
    for step in scene.get_mut("steps").and_then(Value::as_array_mut).into_iter().flatten() {
        step["scene"] = in_version_2(step["scene"].take());
    }
    scene
}

#[test]
fn version_1_links_and_scenes_give_the_runs_that_they_gave() {
    let files = [
        include_str!("../released/v1-scenes.json"),
        include_str!("../released/v1-later-scenes.json"),
        include_str!("../released/v1-old-defaults.json"),
    ];
    let stored = files.map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap()).concat();
    assert!(stored.len() > 60);
    for entry in stored {
        let scene = entry["link"]
            .as_str()
            .map_or_else(|| Scene::from_json(&entry["scene"].to_string()), Scene::from_link)
            .unwrap();
        let mut written: Value = serde_json::from_str(&scene.to_json()).unwrap();
        if let Some(opened) = entry.get("opened") {
            assert_eq!(written, in_version_2(opened.clone()));
        }
        assert_eq!(Scene::from_link(&scene.to_link()).unwrap(), scene);
        written["maxIterations"] = json!(EARLY);
        let early_runs = solve(Scene::from_json(&written.to_string()).unwrap(), &entry["file"]);
        let (runs, stored_runs) = (solve(scene.clone(), &entry["file"]), entry["runs"].as_array().unwrap());
        assert_eq!(runs.len(), stored_runs.len(), "{scene:?}");
        for ((run, early), stored) in runs.iter().zip(&early_runs).zip(stored_runs) {
            assert_eq!(json!([run.method, run.verdict]), json!([stored[0], stored[1]]), "{scene:?}");
            assert!(ends_at(early, &stored[2]), "{} early in {scene:?}", run.method);
            if !["cycle", "stalled", "diverged"].contains(&run.verdict.name()) {
                assert_eq!(run.iterations, stored[3], "{} in {scene:?}", run.method);
                assert!(ends_at(run, &stored[4]), "{} at the end of {scene:?}", run.method);
            }
        }
    }
}

#[test]
fn a_version_1_view_that_says_nothing_keeps_its_defaults() {
    let picture =
        |view: &str| Scene::from_link(&format!("problem=quartic&{view}&v=1")).unwrap().to_svg().unwrap();
    assert!(
        picture("")
            == picture(
                "mode=portrait&backdrop=value&flow=true&window=0,0,4.6&axis=iterations&logAxis=true&controls=all"
            )
    );
    assert!(picture("mode=step") == picture("mode=step&method=0&start=0&iteration=0"));
}

#[test]
fn the_convergence_plot_is_semilogarithmic_from_version_2_on() {
    let picture = |rest: &str| {
        Scene::from_link(&format!("problem=quartic&mode=convergence&{rest}")).unwrap().to_svg().unwrap()
    };
    assert!(picture("v=2") == picture("logAxis=false&v=1"));
    assert!(picture("v=1") == picture("logAxis=true&v=2"));
    assert!(picture("v=1") != picture("v=2"));
}

#[test]
fn a_step_has_the_version_of_its_tour_unless_it_states_its_own() {
    let iterations = |of_tour: &str, of_step: &str| {
        let step = format!(
            r#"{{{of_step} "problem": {{"kind": "quartic"}}, "methods": [{{"kind": "curvature-eg"}}]}}"#
        );
        let tour = Scene::from_json(&format!(r#"{{{of_tour} "steps": [{{"scene": {step}}}]}}"#));
        tour.unwrap().solve().unwrap().runs[0].iterations
    };
    let [first, second] = [r#""version": 1,"#, r#""version": 2,"#];
    let counts =
        [("", ""), (second, ""), (second, first), ("", second)].map(|(tour, step)| iterations(tour, step));
    assert_eq!(counts, [306, 1829, 306, 1829]);
}

#[test]
fn a_link_without_a_version_does_not_change_the_preset_that_it_names() {
    for name in Scene::preset_names() {
        assert_eq!(Scene::from_link(&format!("preset={name}")).unwrap(), Scene::preset(name).unwrap());
    }
}
