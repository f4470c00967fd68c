//! Taking a tour, making one, and presenting it.

use super::figure::Widget;
use super::holding;
use crate::html::EventKind::Input;
use crate::scene::Scene;
use crate::view::SceneEditor;

fn add(widget: &mut Widget, caption: &str) {
    widget.click("Add as a step");
    widget.fire("The step’s caption", Input, &holding(caption));
}

fn captions(widget: &Widget) -> Vec<String> {
    widget.0.scene().steps.iter().map(|step| step.caption.clone()).collect()
}

#[test]
fn a_tour_is_recorded_across_problems_then_reordered_mended_and_read_back() {
    let mut widget = Widget::new("problem=quartic&methods=egm&title=Week");
    widget.click("Make a tour");
    add(&mut widget, "One & <b>");
    widget.pick("problems", "preset:forsaken");
    add(&mut widget, "Two");
    widget.pick("problems", "quadratic");
    add(&mut widget, "Three");
    widget.click("Move earlier");
    assert_eq!(captions(&widget), ["One & <b>", "Three", "Two"]);
    widget.click("Delete the step");
    widget.set("Interaction A, as a number", "3");
    widget.click("Update the step");
    widget.set("Interaction A, as a number", "4");
    widget.click("Reset");
    widget.click("Done");
    assert!(widget.link().starts_with("title=Week&") && widget.text("Leave the tour").is_none());

    let mut reader = Widget::new(widget.link().trim_end_matches("&v=2"));
    assert_eq!(
        (reader.text("captions").unwrap(), reader.value("Interaction A, as a number")),
        ("One & <b>".into(), "3".into())
    );
    reader.click("Next");
    assert_eq!(
        (reader.text("captions").unwrap(), reader.problem()),
        ("Two".into(), "preset:forsaken".into())
    );
}

#[test]
fn reset_returns_to_the_step_and_the_figures_title_and_controls_hold_throughout() {
    let mut widget = Widget::new("steps=tour&title=Week 3&controls=all");
    widget.click("Step 3");
    let link = widget.link();
    assert_eq!(link, "title=Week%203&controls=all&atStep=3&steps=tour&v=2");
    widget.set("Interaction A, as a number", "1");
    widget.click("Reset");
    assert_eq!(widget.link(), link);
    widget.click("Leave the tour");
    assert_eq!(widget.link(), "problem=quartic&interaction=100&starts=4,2&controls=all&v=2");
    widget.click("Reset");
    assert!(widget.link().ends_with("atStep=1&steps=tour&v=2"));
}

#[test]
fn a_step_that_cannot_be_shown_is_named_and_can_be_passed() {
    let mut widget =
        Widget::new("step1.preset=stuck&step2.problem=quartic&step2.starts=1,2,3&step3.preset=polygon");
    widget.click("Next");
    assert!(widget.text("refusal").unwrap().contains("steps[1].scene.starts[0]: must have"));
    widget.click("Next");
    assert!(widget.0.scene().has_runs_of(&Scene::preset("polygon").unwrap()));
}

#[test]
fn the_lecturers_keys_work_only_in_present() {
    let mut widget = Widget::new("preset=tour");
    assert!(["PageDown", "PageUp", " ", "ArrowLeft", "Escape"].iter().all(|key| !widget.press(key)));
    widget.0.interface.is_presenting = true;
    assert!(
        ["PageUp", "PageDown", "PageDown", "PageUp", "Home", "ArrowRight"]
            .iter()
            .all(|key| widget.press(key))
    );
    assert_eq!((widget.0.scene().current_step(), widget.text("counter").unwrap()), (Some(1), "k = 1".into()));
}

#[test]
fn present_has_the_controls_chosen_in_share_else_the_authors_else_a_lecturers() {
    let mut widget = Widget::new("problem=quartic");
    let shown = |widget: &Widget| {
        ["Interaction A", "Stepsize", "Timeline", "tabs"].map(|name| widget.text(name).is_some())
    };
    widget.0.interface.is_presenting = true;
    assert_eq!(shown(&widget), [true, true, true, false]);
    widget.0.force_controls(Some("step present"));
    assert_eq!(shown(&widget), [false, true, false, false]);
    widget.0.interface.choices.controls = Some("interaction".to_owned());
    assert_eq!(shown(&widget), [true, false, false, false]);
    widget.0.interface.choices.presented_controls = Some("timeline".to_owned());
    assert_eq!(shown(&widget), [false, false, true, false]);
}
