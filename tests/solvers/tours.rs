//! Tours in scenes and links.

use saddlescope::Scene;
use serde_json::json;

const CAPTION: &str = "50% & \"more\" <b>#1</b>, a=b\nλ";

fn tour() -> serde_json::Value {
    json!([
        { "caption": CAPTION, "scene": { "problem": { "kind": "quartic" }, "methods": [{ "kind": "egm", "step": 0.002 }] } },
        { "scene": { "problem": { "kind": "formula", "formula": "x^2+axy" }, "view": { "caption": "Its own" } } },
    ])
}

#[test]
fn a_tour_is_carried_whole_by_json_and_by_links() {
    for scene in [
        json!({ "steps": tour() }),
        json!({ "steps": tour(), "view": { "atStep": 2, "title": "Week 3", "controls": "step" } }),
        json!({ "problem": { "kind": "quadratic", "a": [[2]] }, "steps": tour() }),
        json!({ "problem": { "kind": "quartic", "interaction": 3 }, "steps": tour(), "view": { "atStep": 9 } }),
    ] {
        let scene = Scene::from_json(&scene.to_string()).unwrap();
        assert_eq!(Scene::from_link(&scene.to_link()).unwrap(), scene);
        assert_eq!(Scene::from_json(&scene.to_json()).unwrap(), scene);
        let written: serde_json::Value = serde_json::from_str(&scene.to_json()).unwrap();
        assert_eq!(written["steps"][0]["caption"], CAPTION);
        assert_eq!(written["steps"][1]["scene"]["view"]["caption"], "Its own");
    }
}

#[test]
fn a_tour_with_no_problem_of_its_own_opens_at_its_step() {
    let method = |scene: Scene| scene.solve().unwrap().runs[0].method;
    assert_eq!(method(Scene::preset("tour").unwrap()), "gda");
    for link in ["preset=tour&atStep=6", "steps=tour&atStep=6&v=1", "steps=tour&atStep=99&v=1"] {
        assert_eq!(method(Scene::from_link(link).unwrap()), "jsymm-tr", "{link}");
    }
}

#[test]
fn a_faulty_tour_is_refused_with_the_place_of_its_fault() {
    let step = json!({ "scene": { "problem": { "kind": "quartic" } } });
    for (scene, start) in [
        (json!({ "steps": [] }), "problem: is missing"),
        (json!({ "steps": [step], "starts": [[1, 2]] }), "problem: is missing"),
        (json!({ "steps": vec![&step; 51] }), "steps: a tour has at most 50 steps"),
        (json!({ "steps": [step, { "caption": "a" }] }), "steps[1].scene: is missing"),
        (json!({ "steps": [{ "text": "a" }] }), "steps[0].text: unknown key"),
        (json!({ "steps": [{ "scene": { "steps": [step] } }] }), "steps[0].scene.steps: a step cannot have"),
        (
            json!({ "steps": [{ "caption": "a".repeat(401), "scene": step["scene"] }] }),
            "steps[0].caption: is longer",
        ),
    ] {
        let message = Scene::from_json(&scene.to_string()).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
    for (link, start) in [
        ("step1.problem=quartic&step2=Cut", "link: is cut short"),
        ("step2.problem=quartic&v=1", "link: lacks step1"),
        ("step99999999999=a&v=1", "steps: a tour has at most 50"),
        ("step1.problem=quartic&step1.interaction=-1&v=1", "step1.interaction: must be at least 0"),
        ("problem=quartic&steps=limit-cycle&v=1", "steps: the preset \"limit-cycle\" is no tour"),
        ("steps=tour&step1.problem=quartic&v=1", "link: gives both"),
    ] {
        let message = Scene::from_link(link).unwrap_err().to_string();
        assert!(message.starts_with(start), "{message}");
    }
}
