//! Properties that every view must have, including when it keeps its work across a change of scene.

use super::{KINDS, LiveScene, parameters};
use crate::parameter::{Fallback, Kind, Parameter};
use crate::problem;
use crate::scene::{RUN_PARAMETERS, Scene, Work};

fn scene(rest: &str) -> Scene {
    Scene::from_link(&format!("maxIterations=12&{rest}&v=2")).unwrap()
}

#[test]
fn no_two_views_have_one_key_or_one_label() {
    for (index, kind) in KINDS.iter().enumerate() {
        assert!(
            KINDS[..index].iter().all(|other| other.key != kind.key && other.label != kind.label),
            "{}",
            kind.key
        );
    }
}

#[test]
fn a_key_of_the_view_means_nothing_else_in_a_link() {
    let others = problem::KINDS.iter().flat_map(|kind| kind.parameters).chain(RUN_PARAMETERS);
    let mut taken: Vec<_> =
        others.map(|other| other.key).chain(["problem", "methods", "preset", "steps", "v"]).collect();
    for parameter in parameters() {
        assert!(!taken.contains(&parameter.key), "{}", parameter.key);
        taken.push(parameter.key);
    }
}

#[test]
fn the_manual_names_every_view_and_every_setting() {
    let manual = [
        include_str!("../../docs/scene.md"),
        include_str!("../../docs/views.md"),
        include_str!("../../docs/rates.md"),
    ]
    .concat();
    for key in KINDS.iter().map(|kind| kind.key).chain(parameters().iter().map(|parameter| parameter.key)) {
        assert!(manual.contains(&format!("`{key}`")), "docs/views.md lacks {key}");
    }
}

#[test]
fn every_view_draws_a_scene_or_refuses_it_by_name() {
    let scenes = [
        "problem=quartic&starts=4,2;1e200,1&method=9&start=9",
        "problem=quartic&methods=",
        "problem=formula&formula=ln(x)+xy&methods=newton&starts=-1,1",
        "problem=random-quadratic&n=3&m=2",
        "preset=polygon",
    ];
    for kind in KINDS {
        let mut drawn = 0;
        for rest in scenes {
            match scene(&format!("{rest}&mode={}", kind.key)).to_svg() {
                Ok(svg) => {
                    assert!(
                        svg.contains("<text") && !svg.contains("NaN") && !svg.contains("inf"),
                        "{}: {rest}",
                        kind.key
                    );
                    drawn += 1;
                }
                Err(error) => {
                    assert!(error.to_string().starts_with(&format!("view.mode: {} ", kind.key)), "{error}")
                }
            }
        }
        assert!(drawn > 0 && (drawn == scenes.len() || !kind.needs.is_empty()), "{}", kind.key);
    }
}

/// The scene that the following tests start from, before they change it.
const FIRST: &str = "problem=quartic&methods=egm,jsymm&starts=4,2;1,1";

fn finished(mode: &str) -> LiveScene {
    let mut live = LiveScene::new(scene(&format!("{FIRST}&mode={mode}"))).unwrap();
    live.finish();
    live
}

fn picture(live: &LiveScene) -> String {
    crate::export::svg::document(&crate::export::figure::draw(live, crate::export::figure::Style::PLAIN))
}

/// A `key=value` pair that gives `parameter` a value other than its default, if such a value is easy to find.
fn another_value(parameter: &Parameter) -> Option<String> {
    let value = match (parameter.kind, parameter.default) {
        (Kind::Choice(options), _) => options[1].0.to_owned(),
        (Kind::Flag, Fallback::Flag(default)) => (!default).to_string(),
        (Kind::Whole(low, _), _) => (low + 1).to_string(),
        (Kind::Number(_), Fallback::Number(default)) => (0.9 * default).to_string(),
        _ => return None,
    };
    Some(format!("{}={value}", parameter.key))
}

#[test]
fn work_that_a_view_keeps_gives_the_picture_that_new_work_would() {
    let of_runs = ["interaction=10", "egm.step=0.01", "jsymm.step=0.5", "tolerance=90", "window=1,1,2"];
    let of_display =
        parameters().iter().filter(|parameter| parameter.key != "mode").filter_map(another_value);
    let of_lists = ["span=1,20", "root=2,2&interaction=1", "tilt=70", "swarm=true&iteration=3"];
    let changes: Vec<_> = of_runs.into_iter().chain(of_lists).map(str::to_owned).chain(of_display).collect();
    for kind in KINDS {
        for change in &changes {
            let (mut live, changed) =
                (finished(kind.key), scene(&format!("{FIRST}&mode={}&{change}", kind.key)));
            picture(&live);
            live.change_to(changed.clone()).unwrap();
            live.finish();
            assert!(picture(&live) == changed.to_svg().unwrap(), "{} after {change}", kind.key);
        }
    }
}

#[test]
fn a_kept_swarm_or_projection_gives_the_picture_that_a_new_one_would() {
    let (swarm, principal) =
        ("problem=quartic&swarm=true", "problem=random-quadratic&n=3&m=2&projection=principal");
    for (first, changes) in [
        (swarm, ["iteration=3", "method=1", "window=1,1,2", "interaction=10", "starts=1,1"]),
        (principal, ["iteration=3", "methods=egm", "window=1,1,2", "alpha=0.3", "seed=4"]),
    ] {
        for change in changes {
            let (mut live, changed) =
                (LiveScene::new(scene(first)).unwrap(), scene(&format!("{first}&{change}")));
            live.finish();
            live.change_to(changed.clone()).unwrap();
            live.finish();
            assert!(picture(&live) == changed.to_svg().unwrap(), "{first} after {change}");
        }
    }
}

#[test]
fn a_change_that_a_view_does_not_depend_on_starts_nothing_again() {
    let restarts = |mode: &str, change: &str| {
        let restarted = finished(mode).change_to(scene(&format!("{FIRST}&mode={mode}&{change}"))).unwrap();
        (restarted.runs, restarted.extra_runs)
    };
    for kind in KINDS {
        assert_eq!(
            restarts(kind.key, "title=Another"),
            (false, false),
            "{} needs `is_still_valid`",
            kind.key
        );
    }
    assert_eq!(restarts("regimes", "interaction=10&egm.step=0.01"), (true, false));
    assert_eq!(restarts("basins", "jsymm.step=0.5"), (true, false));
    assert_eq!(restarts("figure", "interaction=10"), (true, false));
    assert_eq!(restarts("step", "method=1&iteration=3"), (false, false));
}

#[test]
fn many_starts_are_dots_and_every_one_keeps_its_path() {
    for mode in ["portrait", "surface", "convergence"] {
        let hairlines_and_symbols = |count: u32| {
            let starts: Vec<_> = (1..=count).map(|i| format!("{},1", f64::from(i) / 50.0)).collect();
            let link = format!("problem=quartic&methods=egm&mode={mode}&starts={}", starts.join(";"));
            let svg = scene(&link).to_svg().unwrap();
            ["0.5", "0.8"].map(|width| svg.matches(&format!("stroke-width=\"{width}\"")).count())
        };
        let (some, many) = (hairlines_and_symbols(100), hairlines_and_symbols(101));
        assert!(many[0] >= some[0] + 101 && many[1] + 100 <= some[1], "{mode}: {some:?}, then {many:?}");
    }
}

#[test]
fn a_picture_of_roots_says_where_they_form_lines() {
    for mode in ["portrait", "compare", "surface", "step", "basins"] {
        let link = format!("problem=formula&formula=x^2&methods=egm&egm.step=0.45&starts=1,1&mode={mode}");
        assert!(scene(&link).to_svg().unwrap().contains("(the roots form lines)"), "{mode}");
    }
}

#[test]
fn a_slice_of_the_surface_may_underflow() {
    let svg = scene("problem=formula&formula=exp(-x^2-y^2)&mode=surface&starts=27.27,0").to_svg().unwrap();
    assert!(svg.contains("x minimises") && !svg.contains("NaN"));
}

#[test]
fn a_regime_map_marks_only_a_setting_that_it_holds_and_heeds_ppms_damping() {
    let drawn =
        |rest: &str| scene(&format!("problem=quartic&methods=ppm&mode=regimes&{rest}")).to_svg().unwrap();
    let (at_edge, beyond) = (drawn("interaction=1000"), drawn("interaction=5000&ppm.damping=0.4"));
    assert!(at_edge.contains("the current setting") && at_edge.contains("s = 40/(400 + A²)"));
    assert!(beyond.contains("the setting is off the map") && beyond.contains("s = 25/(400 + A²)"));
}
