//! What users stored with a release must open, with the same meaning, in every later one.
//!
//! `tests/released` is only ever added to. If a change fails here, it needs a new scene version and a migration.

use saddlescope::Scene;
use serde_json::{Value, json};

use crate::{distance, norm};

#[test]
fn version_1_links_and_scenes_give_the_runs_that_they_gave() {
    let files =
        [include_str!("../released/v1-scenes.json"), include_str!("../released/v1-later-scenes.json")];
    let stored = files.map(|file| serde_json::from_str::<Vec<Value>>(file).unwrap()).concat();
    assert!(stored.len() > 60);
    for entry in stored {
        let mut scene = entry["link"]
            .as_str()
            .map_or_else(|| Scene::from_json(&entry["scene"].to_string()), Scene::from_link)
            .unwrap();
        if let Some(opened) = entry.get("opened") {
            assert_eq!(&serde_json::from_str::<Value>(&scene.to_json()).unwrap(), opened);
        }
        if let Some(file) = entry["file"].as_str() {
            scene.attach(file.as_bytes()).unwrap();
        }
        let runs = scene.solve().unwrap().runs;
        assert_eq!(runs.len(), entry["runs"].as_array().unwrap().len(), "{scene:?}");
        for (run, expected) in runs.iter().zip(entry["runs"].as_array().unwrap()) {
            assert_eq!(
                json!([run.method, run.verdict, run.iterations]),
                json!(expected.as_array().unwrap()[..3]),
                "{scene:?}"
            );
            let point: Vec<f64> = serde_json::from_value(expected[3].clone()).unwrap();
            assert!(
                distance(&run.point[..2], &point) <= 1e-9 * (1.0 + norm(&point)),
                "{} in {scene:?}",
                run.method
            );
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
