//! Nothing that a user has set or typed is lost, and what is refused is named as the user sees it.

use super::figure::Widget;
use crate::scene::Scene;
use crate::ui::undo;
use crate::view::SceneEditor;

/// A figure without sliders, whose number fields would have the same names as the fields in the panel of parameters.
fn with_panel(link: &str) -> Widget {
    let mut widget = Widget::new(link);
    widget.0.force_controls(Some("advanced methods"));
    widget
}

#[test]
fn a_method_that_is_switched_off_keeps_its_own_value_of_a_shared_slider() {
    for settings in ["ppm.step=0.025", "egm.step=0.001", "egm.step=0.001&ppm.step=0.025"] {
        let link = format!("problem=quartic&methods=egm,ppm&{settings}");
        for label in ["PPM", "EGM"] {
            let mut widget = Widget::new(&link);
            (0..2).for_each(|_| widget.set(label, ""));
            assert_eq!(widget.link(), format!("{link}&v=2"));
        }
    }
}

#[test]
fn a_slider_also_sets_the_methods_that_are_switched_off() {
    let mut widget = Widget::new("problem=quartic&methods=egm,ppm&ppm.step=0.025");
    widget.set("PPM", "");
    widget.set("Stepsize, as a number", "0.004");
    widget.set("PPM", "");
    assert_eq!(widget.link(), "problem=quartic&methods=egm,ppm&egm.step=0.004&ppm.step=0.004&v=2");
}

#[test]
fn a_matrix_that_has_grown_waits_through_other_changes_with_a_hint() {
    let mut widget = with_panel("problem=quadratic&d=1&a=2&c=1&methods=egm,ppm");
    widget.set("Curvature D", "1 0 0\n0 2 0\n0 0 3");
    widget.set("PPM", "");
    widget.set("Iteration limit", "50");
    assert_eq!(widget.link(), "problem=quadratic&d=1&a=2&c=1&methods=egm&maxIterations=50&v=2");
    assert_eq!(
        (widget.value("Curvature D").as_str(), widget.text("error")),
        ("1, 0, 0\n0, 2, 0\n0, 0, 3", None)
    );
    assert!(widget.text("hint").unwrap().contains("A has one column for each row of D"));

    widget.set("Interaction A", "1 x");
    assert!(widget.text("error").unwrap().starts_with("Interaction A: "));
    widget.set("Interaction A", "1 2 3\n4 5 6");
    assert!(widget.text("error").is_none() && widget.text("hint").unwrap().contains("Curvature C is 1×1"));
    widget.set("Curvature C", "");
    assert_eq!(
        widget.link(),
        "problem=quadratic&d=1,0,0;0,2,0;0,0,3&a=1,2,3;4,5,6&methods=egm&maxIterations=50&v=2"
    );
    assert_eq!(widget.text("hint"), None);
}

#[test]
fn a_resized_problem_that_does_not_suit_a_method_is_shown_once_the_method_is_off() {
    let mut widget = with_panel("problem=quadratic&d=1&a=2&methods=egm,broyden&broyden.initialDiagonal=1,2");
    widget.set("Interaction A", "1 2");
    widget.set("Curvature D", "1 0\n0 1");
    assert!(widget.text("hint").unwrap().contains("of Broyden: must have 3 numbers"));
    widget.set("Broyden", "");
    assert_eq!(widget.link(), "problem=quadratic&d=1,0;0,1&a=1,2&methods=egm&v=2");
    widget.set("Solution", "1 2  3");
    assert!(widget.link().contains("solution=1,2,3&") && widget.text("hint").is_none());
}

#[test]
fn a_slider_still_works_while_another_matrix_is_being_resized() {
    let mut widget = with_panel("problem=quadratic&d=1&a=2&methods=egm");
    widget.set("Curvature D", "1 0\n0 1");
    widget.0.force_controls(Some("all"));
    widget.set("Interaction A, as a number", "3");
    assert_eq!(widget.link(), "problem=quadratic&d=1&a=3&methods=egm&v=2");
    widget.0.force_controls(Some("advanced"));
    assert_eq!(["Curvature D", "Interaction A"].map(|name| widget.value(name)), ["1, 0\n0, 1", "3"]);
}

#[test]
fn undo_gives_up_a_resizing() {
    let mut widget = with_panel("problem=quadratic&d=1&a=2");
    widget.set("Interaction A", "1 2");
    assert!(widget.text("hint").is_some());
    undo::undo(&mut widget.0);
    assert_eq!((widget.value("Interaction A").as_str(), widget.text("hint")), ("2", None));
}

#[test]
fn an_error_from_a_control_names_the_control_by_its_label() {
    let trust = "problem=quartic&methods=jsymm-tr&jsymm-tr.maxRadius=0.5";
    for (link, control, text, expected) in [
        (
            trust,
            "Trust-region radius, as a number",
            "0",
            "Trust-region radius: must be greater than 0, not 0",
        ),
        (
            trust,
            "First radius",
            "2",
            "First radius of J-symm-Tr: must be at most the trust-region radius, 0.5, not 2",
        ),
        (trust, "Iteration limit", "1.5", "Iteration limit: must be a whole number"),
        (trust, "Starts", "1 2 3", "Starts: must have n + m = 2 numbers"),
        (
            trust,
            "Least: Interaction A",
            "-1",
            "Start of the range of Interaction A: must be at least 0, not -1",
        ),
        (
            trust,
            "Greatest: Trust-region radius",
            "x",
            "End of the range of Trust-region radius: \"x\" is not",
        ),
        ("problem=quartic", "Stepsize, as a number", "-1", "Stepsize: must be greater than 0"),
        (
            "problem=formula&formula=axy",
            "Parameter a, as a number",
            "b",
            "Parameter a: \"b\" is not a number",
        ),
        (
            "problem=random-quadratic&methods=ppm",
            "Size n, as a number",
            "2000",
            "PPM: factors a dense matrix",
        ),
        (
            "problem=random-quadratic&methods=gda",
            "Size n, as a number",
            "6000",
            "Random quadratic: makes 6,010",
        ),
        ("problem=quartic&methods=egm", "Colour", "red", "Colour of EGM: must be a colour"),
        (
            "problem=quartic&methods=jsymm-tr",
            "Trust-region radius, as a number",
            "0",
            "Trust-region radius: must be",
        ),
    ] {
        let mut widget = Widget::new(link);
        widget.set(control, text);
        let shown = widget.text("error").unwrap();
        assert!(shown.starts_with(expected), "{shown}");
    }
}

#[test]
fn an_error_in_a_scene_names_its_key() {
    let mut widget = Widget::new("problem=quartic&interaction=3");
    undo::load(&mut widget.0, Scene::from_link("problem=quartic&jsymm-tr.maxRadius=0&v=2"));
    widget.0.explain_refused_scene(true);
    let expected = "jsymm-tr.maxRadius: must be greater than 0, not 0. The previous scene is still shown";
    assert_eq!(widget.text("error").unwrap(), expected);
}

#[test]
fn a_step_that_cannot_be_shown_does_not_keep_the_previous_steps_picture() {
    let mut widget =
        Widget::new("step1=A&step1.problem=quartic&step2=B&step2.problem=quartic&step2.starts=1,2,3");
    widget.click("Step 2");
    assert!(
        widget.text("refusal").unwrap().contains("steps[1].scene.starts[0]")
            && widget.text("stage").is_none()
    );
    widget.click("Step 1");
    assert!(widget.text("refusal").is_none() && widget.text("stage").is_some());
}

#[test]
fn another_problem_does_not_inherit_the_title_and_controls_chosen_in_share() {
    let mut widget = Widget::new("problem=quartic");
    let choices = &mut widget.0.interface.choices;
    (choices.title, choices.controls) = (Some("The quartic".to_owned()), Some("interaction".to_owned()));
    widget.set("Interaction A, as a number", "10");
    widget.click("Reset");
    assert!(widget.0.interface.choices.title.is_some() && widget.0.scene().steps.is_empty());
    widget.pick("problems", "preset:forsaken");
    assert_eq!((&widget.0.interface.choices.title, &widget.0.interface.choices.controls), (&None, &None));
}
