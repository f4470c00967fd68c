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

#[test]
fn version_1_links_and_scenes_give_the_runs_that_they_gave() {
    let files =
        [include_str!("../released/v1-scenes.json"), include_str!("../released/v1-later-scenes.json")];
    let stored = files.map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap()).concat();
    assert!(stored.len() > 60);
    for entry in stored {
        let scene = entry["link"]
            .as_str()
            .map_or_else(|| Scene::from_json(&entry["scene"].to_string()), Scene::from_link)
            .unwrap();
        let mut written: Value = serde_json::from_str(&scene.to_json()).unwrap();
        if let Some(opened) = entry.get("opened") {
            assert_eq!(&written, opened);
        }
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
