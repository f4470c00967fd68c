//! Undo, redo and Reset, and what else survives a change.

use super::figure::Widget;
use super::{find, holding};
use crate::html::Event;
use crate::html::EventKind::{Change, Input, KeyDown, PointerDown, PointerMove, PointerUp, Wheel};
use crate::scene::Scene;
use crate::ui::{events, page, undo};
use crate::view::SceneEditor;

/// Undoes every step, and returns the link after each.
fn undone(widget: &mut Widget) -> Vec<String> {
    let mut links = Vec::new();
    while widget.0.history.can_undo() {
        widget.click("Undo");
        links.push(widget.link());
    }
    links
}

#[test]
fn every_kind_of_change_is_undone_and_redone_in_order() {
    let mut widget = Widget::new("problem=quartic&maxIterations=50");
    let changes: [&dyn Fn(&mut Widget); 8] = [
        &|widget| widget.set("Interaction A, as a number", "7"),
        &|widget| widget.set("Broyden", ""),
        &|widget| widget.click("Zoom in"),
        &|widget| widget.click("Twelve starts"),
        &|widget| widget.click("Reset"),
        &|widget| widget.pick("problems", "preset:forsaken"),
        &|widget| widget.click("Show a cure"),
        &|widget| undo::load(&mut widget.0, Scene::preset("tour")),
    ];
    let mut links = Vec::new();
    for change in changes {
        links.insert(0, widget.link());
        change(&mut widget);
    }
    let last = widget.link();
    assert_eq!(undone(&mut widget), links);
    changes.iter().for_each(|_| widget.click("Redo"));
    assert!(widget.link() == last && !widget.0.history.can_redo());
    widget.click("Undo");
    widget.click("Zoom in");
    assert!(!widget.0.history.can_redo());
}

#[test]
fn a_drag_a_held_key_and_a_turn_of_the_wheel_are_one_step_each() {
    let mut widget = Widget::new("problem=quartic&methods=egm&starts=4,2");
    for (from, to) in [([4.0, 2.0], [1.0, 3.0]), ([1.0, 3.0], [-2.0, 3.0])] {
        widget.point("surface", PointerDown, from);
        [[0.0, 1.0], [2.0, 1.0], to].into_iter().for_each(|at| widget.point("surface", PointerMove, at));
        widget.point("surface", PointerUp, to);
    }
    for (position, is_repeat) in [("1", false), ("1.1", true), ("1.2", true)] {
        events::handle(&mut widget.0, KeyDown, &Event { is_repeat, ..Event::default() }, |_| false);
        widget.fire("sliders", Input, &holding(position));
        events::handle(&mut widget.0, Change, &Event::default(), |_| false);
    }
    let wheel = Event { control: true, scroll: 9.0, position: [300.0; 2], ..Event::default() };
    (0..3).for_each(|_| widget.fire("surface", Wheel, &wheel));
    let expected = [
        "interaction=15.8&methods=egm&starts=-2,3",
        "methods=egm&starts=-2,3",
        "methods=egm&starts=1,3",
        "methods=egm&starts=4,2",
    ];
    assert_eq!(undone(&mut widget), expected.map(|rest| format!("problem=quartic&{rest}&v=2")));
}

#[test]
fn moving_along_the_timeline_is_no_step() {
    let mut widget = Widget::new("problem=quartic");
    widget.click("Step back");
    assert!(widget.link().contains("iteration=") && !widget.0.history.can_undo());
}

#[test]
fn undo_brings_back_a_method_without_doubling_its_row() {
    let mut widget = Widget::new("problem=quartic&methods=newton");
    let legend = widget.text("legend");
    widget.set("Newton", "");
    assert!(widget.0.scene().methods.is_empty());
    widget.click("Undo");
    assert_eq!(widget.text("legend"), legend);
}

#[test]
fn reset_returns_to_what_was_opened_but_in_an_authors_figure_to_the_authors() {
    for (controls, expected) in [(Some("all"), "preset=forsaken"), (None, "preset=stuck")] {
        let mut widget = Widget::new("preset=stuck");
        widget.0.force_controls(controls);
        widget.pick("problems", "preset:forsaken");
        widget.set("Stepsize, as a number", "0.1");
        widget.click("Reset");
        assert_eq!(widget.link(), Scene::from_link(expected).unwrap().to_link());
    }
}

#[test]
fn a_typed_formula_is_there_again_after_other_problems() {
    let mut widget = Widget::new("problem=formula&formula=x^2+bxy&parameters=b:3&starts=1,2");
    let typed = widget.link();
    for problem in ["quartic", "preset:forsaken", "quadratic"] {
        widget.pick("problems", problem);
        assert_eq!(widget.problem(), problem);
    }
    widget.pick("problems", "formula");
    assert_eq!(widget.link(), typed);
}

#[test]
fn a_sliders_range_is_set_in_either_order_and_a_wrong_one_is_named() {
    let ends = |widget: &Widget| {
        let tree = page(&widget.0);
        let slider = &find(&tree, "slider").unwrap().children[1];
        ["min", "max", "step"].map(|name| slider.attribute(name).unwrap().to_owned())
    };
    let mut widget = Widget::new("problem=quartic&methods=egm");
    widget.set("Least: Interaction A", "2000");
    assert!(
        widget.text("error").unwrap().starts_with("Start of the range of Interaction A: the range must rise")
    );
    widget.set("Greatest: Interaction A", "2500");
    assert_eq!((widget.text("error"), ends(&widget)), (None, ["2000", "2500", "1"].map(str::to_owned)));
    widget.fire("sliders", Input, &holding("2345"));
    assert!(
        widget
            .link()
            .contains("interaction=2345&methods=egm&sliderMin=interaction:2000&sliderMax=interaction:2500")
    );
    widget.set("Least: Interaction A", "-1");
    assert!(widget.text("error").unwrap().contains("range of Interaction A: must be at least 0"));
    widget.set("Least: Interaction A", "1");
    assert_eq!(ends(&widget), ["0", "3.4", "0.01"]);
}

#[test]
fn a_typed_formula_survives_a_link_and_a_tour_too_even_unfinished() {
    let mut widget = Widget::new("problem=formula&formula=xy+sin(x)");
    widget.fire("Formula for", Input, &holding("xy+sin(x)+log(1+"));
    undo::load(&mut widget.0, Scene::preset("tour"));
    widget.click("Step 3");
    widget.pick("problems", "formula");
    assert_eq!(widget.value("Formula for"), "xy+sin(x)+log(1+");
    widget.click("Undo");
    assert_eq!(widget.value("Formula for"), "xy+sin(x)");
}
