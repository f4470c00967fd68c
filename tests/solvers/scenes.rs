//! Scenes are read exactly or refused with the name of the field at fault.

use saddlescope::{Error, Scene};

#[track_caller]
fn assert_refused(scene: Result<Scene, Error>, expected: &str) {
    let message = scene.and_then(|scene| scene.solve()).map(|_| ()).unwrap_err().to_string();
    assert!(message.contains(expected), "{message:?} lacks {expected:?}");
    assert!(!message.contains('\n'));
}

#[test]
fn a_bad_scene_names_its_field() {
    for (rest, expected) in [
        (r#""tolerence": 1"#, r#"unknown key "tolerence""#),
        (r#""tolerance": -1"#, "tolerance: must be at least 0, not -1"),
        (r#""tolerance": null"#, "tolerance: must be a finite number, not null"),
        (r#""tolerance": 1e999"#, "tolerance: must be a finite number"),
        (r#""tolerance": "1""#, r#"tolerance: must be a finite number, not the text "1""#),
        (r#""seed": 1, "seed": 2"#, "seed: is given twice"),
        (r#""maxIterations": 2.5"#, "maxIterations: must be a whole number"),
        (r#""maxIterations": 1e9"#, "maxIterations: must be a whole number from 0 to 1000000"),
        (r#""maxIterations": 1e6, "starts": [[1,1],[2,2],[3,3]]"#, "maxIterations: may be at most"),
        (r#""starts": [[1, 2], [1, 2, 3]]"#, "starts[1]: must have n + m = 2 numbers, not 3"),
        (r#""starts": [[1, null]]"#, "starts[0][1]: must be a finite number"),
        (r#""starts": [1, 2]"#, "starts[0]: must be an array"),
        (r#""starts": []"#, "starts: must hold 1 to 1,000 starts"),
        (r#""methods": [{"kind": "adam"}]"#, r#"methods[0].kind: unknown method "adam""#),
        (
            r#""methods": [{"kind": "egm"}, {"kind": "egm", "step": 0}]"#,
            "methods[1].step: must be greater than 0",
        ),
        (r#""methods": [{"kind": "egm", "radius": 1}]"#, "methods[0].radius: unknown key"),
        (
            r#""methods": [{"kind": "jsymm-tr", "radius": 2, "maxRadius": 1}]"#,
            "methods[0].radius: must be at most",
        ),
        (
            r#""methods": [{"kind": "broyden", "initialDiagonal": [1, 2, 3]}]"#,
            "methods[0].initialDiagonal: must have 2",
        ),
        (r#""view": {"zoom": 2}"#, "view.zoom: unknown key"),
        (r#""view": {"window": [0, 0, 0]}"#, "view.window"),
        (r#""version": 3, "new": true"#, "version 3, from a newer Saddlescope"),
        (r#""seed": "#, "not valid JSON"),
    ] {
        assert_refused(
            Scene::from_json(&format!(r#"{{"problem": {{"kind": "quartic"}}, {rest}}}"#)),
            expected,
        );
    }
}

#[test]
fn a_bad_problem_names_its_field() {
    for (problem, expected) in [
        (r#""kind": "cubic""#, r#"problem.kind: unknown problem "cubic""#),
        (r#""interaction": 1"#, "problem.kind: is missing"),
        (r#""kind": "quartic", "interaction": -1"#, "problem.interaction: must be at least 0"),
        (r#""kind": "quadratic", "d": [[1, 2], [3, 1]], "a": [[1, 1]]"#, "problem.d: must be symmetric"),
        (r#""kind": "quadratic", "a": [[1], [1]], "c": [[1, 2], [0, 1]]"#, "problem.c: must be symmetric"),
        (r#""kind": "quadratic", "d": [[1]], "a": [[1, 1]]"#, "problem.a: row 1 has 2 numbers, but d is 1×1"),
        (r#""kind": "quadratic", "d": [[1, 0]], "a": [[1]]"#, "problem.d: row 1 has 2 numbers"),
        (r#""kind": "quadratic", "a": [[1]], "c": [[1, 0], [0, 1]]"#, "problem.c: must be 1×1"),
        (r#""kind": "quadratic", "a": [[1]], "solution": [1]"#, "problem.solution: must have n + m = 2"),
        (r#""kind": "random-quadratic", "n": 1e9"#, "problem.n: must be a whole number from 1 to 6000"),
        (r#""kind": "random-quadratic", "n": 4000, "m": 4000"#, "makes 8,000 variables; the limit is 6,000"),
    ] {
        assert_refused(Scene::from_json(&format!(r#"{{"problem": {{{problem}}}}}"#)), expected);
    }
}

#[test]
fn a_bad_link_names_its_fault() {
    for (link, expected) in [
        ("problem=quartic&interaction=ten&v=1", r#"interaction: "ten" is not a number"#),
        ("problem=quartic&interaction=NaN&v=1", "interaction: must be finite"),
        ("problem=quartic&intraction=1&v=1", r#"unknown key "intraction""#),
        ("problem=quartic&gda.step=1&v=1", r#"unknown method "gda""#),
        ("problem=quartic&egm.step=-1&v=1", "egm.step: must be greater than 0"),
        ("problem=quartic&seed=1&seed=2&v=1", "twice"),
        ("problem=quartic&seed=%FF&v=1", "damaged"),
        ("problem=quartic&v=3", "newer Saddlescope"),
        ("%%%", "damaged"),
        ("preset=nope", r#"unknown preset "nope""#),
    ] {
        assert_refused(Scene::from_link(link), expected);
    }
}

const FULL: &str = "problem=quadratic&d=0.30000000000000004,1e-200;1e-200,2&a=-1,2&solution=1,2,3&methods=ppm,jsymm-ls,ppm\
    &ppm.step=0.025&jsymm-ls.armijo=true&ppm2.damping=0.5&starts=1,2,3;4,5,6&tolerance=1e-9&seed=7&mode=compare&v=2";

#[test]
fn links_and_json_round_trip_exactly() {
    let scene = Scene::from_link(FULL).unwrap();
    assert_eq!(scene.to_link(), FULL);
    assert_eq!(Scene::from_json(&scene.to_json()).unwrap(), scene);
}

#[test]
fn numbers_by_name_survive_a_link_or_are_refused() {
    let formula =
        r#""problem": {"kind": "formula", "formula": "a_{i,j}xy+b", "parameters": {"a_{i,j}": 2, "b": 3}}"#;
    let with = |entries: &str| {
        Scene::from_json(&format!(r#"{{{formula}, "view": {{"sliderMin": {{{entries}}}}}}}"#))
    };
    let scene = with(r#""b": 1, "lacking": 2"#).unwrap();
    assert!(scene.solve().is_ok() && Scene::from_link(&scene.to_link()).unwrap() == scene);
    for name in ["a,b", ",b", "a:1,b", "a=b", " b", "b{"] {
        assert_refused(
            with(&format!(r#""{name}": 1"#)),
            &format!(r#"view.sliderMin: "{name}" is not a name"#),
        );
    }
    assert_refused(with(r#""b": 1, "b": 2"#), r#"view.sliderMin: gives "b" twice"#);
    let many: Vec<_> = (0..257).map(|i| format!(r#""a{i}": 1"#)).collect();
    assert_refused(with(&many.join(",")), "view.sliderMin: has more than 256 entries");
}

#[test]
fn too_many_rows_are_refused_before_they_are_read() {
    let json = format!(r#"{{"problem": {{"kind": "quartic"}}, "starts": [{}null]}}"#, "[0],".repeat(6000));
    let link = format!("problem=quartic&starts={}none&v=1", "0;".repeat(6000));
    for scene in [Scene::from_json(&json), Scene::from_link(&link)] {
        assert_refused(scene, "starts: has more than 6,000 rows");
    }
}

#[test]
fn a_link_cut_short_anywhere_is_refused() {
    assert!((0..FULL.len()).all(|length| Scene::from_link(&FULL[..length]).is_err()));
}

#[test]
fn a_link_survives_being_escaped_again() {
    let scene = Scene::from_link(FULL).unwrap();
    assert_eq!(Scene::from_link(&FULL.replace('&', "&amp;")).unwrap(), scene);
    assert_eq!(Scene::from_link(&FULL.replace('&', "%26").replace('=', "%3D")).unwrap(), scene);
}

#[test]
fn json_in_a_link_keeps_its_percent_signs() {
    let json = r#"{"problem":{"kind":"quartic"},"view":{"caption":"50%faster, %41"}}"#;
    let escaped: String = json.bytes().map(|byte| format!("%{byte:02X}")).collect();
    let escaped_again = json.replace('%', "%25").replace('"', "%22").replace('%', "%25");
    for link in [escaped, escaped_again] {
        assert_eq!(Scene::from_link(&link).unwrap(), Scene::from_json(json).unwrap());
    }
}

#[test]
fn every_preset_runs() {
    assert!(Scene::preset_names().count() >= 24, "a released preset has been removed");
    for name in Scene::preset_names() {
        assert!(!Scene::preset(name).unwrap().solve().unwrap().runs.is_empty(), "{name}");
    }
}
