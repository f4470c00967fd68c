//! Tests that what the page tells a new visitor agrees with the runs.

use super::figure::Widget;
use super::find;
use crate::Verdict;
use crate::html::EventKind::{PointerLeave, PointerMove};
use crate::linalg::Vector;
use crate::plot::paths;
use crate::scene::{Scene, Work};
use crate::ui::page;
use crate::view::SceneEditor;

#[test]
fn the_sentence_says_what_each_method_did() {
    for (rest, expected) in [
        (
            "interaction=100",
            "At A = 100, EGM and PPM cycle with this stepsize; the quasi-Newton methods converge, but to a stationary point that is not a minimax point.",
        ),
        (
            "interaction=10",
            "At A = 10, EGM and PPM cycle with this stepsize; Broyden and J-symm are undecided; J-symm-LS and J-symm-Tr stall.",
        ),
        (
            "interaction=1000",
            "At A = 1000, all the methods converge, but to a stationary point that is not a minimax point.",
        ),
        (
            "interaction=1",
            "At A = 1, EGM and 4 others converge to a Nash point; J-symm-LS converges, but to a stationary point that is not a minimax point.",
        ),
        (
            "interaction=1&methods=jsymm-tr&starts=4,2;4,0",
            "At A = 1, J-symm-Tr converges, from some starts to a non-minimax point.",
        ),
        (
            "interaction=1000&methods=jsymm-ls&starts=4,2;4,0",
            "At A = 1000, for J-symm-LS, it depends on the start.",
        ),
    ] {
        assert_eq!(Widget::new(&format!("problem=quartic&{rest}")).text("summary").unwrap(), expected);
    }
}

#[test]
fn the_tracks_regimes_are_the_verdicts_that_the_slider_gives_there() {
    for rest in
        ["", "&egm.step=0.004", "&methods=jsymm-tr", "&sliderMin=interaction:5&sliderMax=interaction:9"]
    {
        let widget = Widget::new(&format!("problem=quartic{rest}"));
        let (track, mut from) = (widget.0.shown_regime_track().unwrap(), 0.0);
        assert!(track.found.1.len() > 1, "{rest}");
        for regime in &track.found.1 {
            let value = track.binding.slider.value_along(from + regime.length / 2.0);
            let runs = Scene::from_link(&format!("problem=quartic&interaction={value}{rest}&v=2"))
                .unwrap()
                .solve()
                .unwrap()
                .runs;
            assert!(
                regime.length < 0.03 || regime.outcome.map(|own| own.verdict()) == Some(runs[0].verdict),
                "{rest} at {value}"
            );
            from += regime.length;
        }
        assert!((from - 1.0).abs() < 1e-12);
    }
    let widget = Widget::new("problem=quartic");
    let track = widget.0.shown_regime_track().unwrap();
    assert!((track.binding.slider.value_along(track.found.1[0].length) - 50f64.sqrt()).abs() < 0.3);
}

#[test]
fn the_word_under_a_narrow_regime_takes_the_space_of_its_neighbours() {
    let words = |interaction: u32| {
        let widget = Widget::new(&format!("problem=quartic&interaction={interaction}"));
        widget.text("regimes").unwrap()
    };
    assert_eq!(words(100), "Nash pointlimit cycleundecidednon-minimax point");
    assert_eq!(words(200), "Nash pointundecided");
}

#[test]
fn unfinished_runs_show_every_method_and_mark_the_sentence_as_stale() {
    let mut widget = Widget::new("problem=quartic&starts=1,2;2,3;3,1;-1,2");
    let is_stale =
        |widget: &Widget| find(&page(&widget.0), "summary").unwrap().attribute("data-stale").is_some();
    assert!(!is_stale(&widget));
    widget.0.show(Scene::from_link("problem=quartic&interaction=50&starts=1,2;2,3;3,1;-1,2&v=2"));
    (0..6).for_each(|_| widget.0.work(|live| live.advance()));
    assert!((0..6).all(|method| !widget.0.job().runs_of(method)[0].trace.is_empty()) && is_stale(&widget));
}

#[test]
fn two_runs_are_named_on_the_picture_by_what_they_did() {
    let picture =
        |rest: &str| Scene::from_link(&format!("problem=quartic&{rest}&v=2")).unwrap().to_svg().unwrap();
    let two = |rest: &str| picture(&format!("methods=egm,jsymm-tr&{rest}"));
    let words =
        [">Extragradient (EGM)<", ">limit cycle<", ">Quasi-Newton (J-symm-Tr)<", ">stationary, but not<"];
    assert!(words.iter().all(|words| two("").contains(words)) && !picture("").contains("Extragradient"));
    assert!(two("interaction=10").contains(">stalled<") && !two("interaction=1000").contains("cycle"));
    assert!(!two("interaction=1").contains("stationary, but not"));
    assert!(!two("names=false").contains("Extragradient") && !two("").contains("drag the start"));
}

#[test]
fn pointing_at_a_path_highlights_its_method_and_spells_out_its_name() {
    let mut widget = Widget::new("problem=quartic");
    let on_path = widget.0.job().runs[4].trace[3].point;
    widget.point("surface", PointerMove, on_path);
    assert_eq!(widget.text("spelled").unwrap(), "Quasi-Newton, line search");
    widget.point("surface", PointerLeave, on_path);
    assert_eq!(widget.0.interaction.highlighted, None);
}

#[test]
fn past_its_runs_end_a_cycle_turns_as_a_longer_run_would() {
    let widget = Widget::new("problem=quartic&methods=egm");
    let run = &widget.0.job().runs[0];
    let end = run.iterations();
    for iteration in [end + 5, end + 100, end + 430] {
        let truth = widget.0.plan().replay(0, 0).unwrap().inspect(iteration).from.z;
        assert!(paths::so_far(run, iteration as f64).unwrap().1.distance(&truth) < 0.1, "{iteration}");
    }
}

#[test]
fn each_step_of_the_tour_ends_as_its_caption_says() {
    use Verdict::{Converged, Cycle, Diverged, Stalled};
    let tour = Scene::preset("tour").unwrap();
    let runs: Vec<_> = tour.steps.iter().map(|step| step.scene.solve().unwrap().runs).collect();
    let verdicts: Vec<Vec<_>> =
        runs.iter().map(|runs| runs.iter().map(|run| run.verdict).collect()).collect();
    let expected: [&[_]; 6] =
        [&[Diverged], &[Converged, Diverged], &[Cycle], &[Cycle, Converged], &[Cycle, Stalled], &[Converged]];
    assert_eq!(verdicts, expected);
    assert_eq!(runs[5][0].point_kind, Some(crate::PointKind::Other));
}

#[test]
fn the_legend_has_only_the_scenes_methods_and_no_slider_is_dead() {
    let mut widget = Widget::new("problem=quartic&methods=egm");
    assert!(widget.text("Trust-region radius").is_none() && !widget.text("legend").unwrap().contains("PPM"));
    widget.click("Add GDA");
    assert_eq!(widget.link(), "problem=quartic&methods=egm,gda&v=2");
}

#[test]
fn a_slider_whose_methods_are_switched_off_keeps_its_row() {
    let mut widget = Widget::new("problem=quartic&methods=egm,jsymm-tr");
    widget.set("J-symm-Tr", "");
    assert!(widget.text("Trust-region radius").is_none());
    assert!(widget.text("slider unused").unwrap().starts_with("Trust-region radius"));
}

#[test]
fn twelve_starts_get_a_panel_for_each_method() {
    let mut widget = Widget::new("problem=quartic&maxIterations=20");
    widget.click("Twelve starts");
    assert!(widget.link().contains("mode=compare"));
}
