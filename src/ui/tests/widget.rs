//! A figure's controls.

use super::figure::Widget;
use super::{find, nodes};
use crate::html::Event;
use crate::html::EventKind::{Click, KeyDown, PointerCancel, PointerDown, PointerMove, PointerUp};
use crate::plot::Rect;
use crate::plot::convergence::{Chart, Curves};
use crate::scene::presets::Preset;
use crate::scene::{Scene, Work};
use crate::ui::{page, playback};
use crate::view::{self, SceneEditor};

#[test]
fn every_view_can_be_chosen_and_left() {
    let mut widget = Widget::new("problem=quartic&maxIterations=9");
    for kind in &view::KINDS[1..] {
        widget.pick("views", kind.key);
        assert_eq!(widget.link(), format!("problem=quartic&maxIterations=9&mode={}&v=2", kind.key));
        assert_eq!(page(&widget.0).attribute("data-mode"), Some(kind.key));
        let tree = page(&widget.0);
        assert!(nodes(find(&tree, "stage").unwrap()).iter().any(|node| node.tag == "canvas"), "{}", kind.key);
        widget.pick("views", view::KINDS[0].key);
        assert_eq!(widget.link(), "problem=quartic&maxIterations=9&v=2");
    }
}

#[test]
fn a_refused_number_stays_in_its_field_and_leaves_the_scene_alone() {
    let mut widget = Widget::new("problem=quartic&interaction=10");
    widget.set("Interaction A, as a number", "-1");
    assert_eq!(widget.link(), "problem=quartic&interaction=10&v=2");
    assert_eq!(widget.value("Interaction A, as a number"), "-1");
    assert_eq!(widget.text("error").unwrap(), "Interaction A: must be at least 0, not -1");
    widget.set("Interaction A, as a number", "1000");
    assert_eq!(widget.text("error"), None);
    assert!(widget.text("legend").unwrap().starts_with("EGMconverged in 3"));
}

#[test]
fn edits_that_only_fit_together_wait_for_each_other() {
    let mut widget = Widget::new("problem=quadratic&d=1&a=2&starts=1,1");
    // The sliders are hidden, because their number fields have the same names as the panel's fields.
    widget.0.force_controls(Some("advanced"));
    widget.set("Curvature D", "1 0\n0 2");
    assert!(widget.text("hint").unwrap().starts_with("Curvature D is 2×2"));
    widget.set("Interaction A", "3 4");
    assert_eq!(widget.link(), "problem=quadratic&d=1,0;0,2&a=3,4&v=2");
}

#[test]
fn a_method_that_is_switched_off_keeps_its_settings() {
    let link = "problem=quartic&methods=egm,jsymm-ls&jsymm-ls.c1=0.25";
    let mut widget = Widget::new(link);
    widget.set("J-symm-LS", "");
    assert_eq!(widget.link(), "problem=quartic&methods=egm&v=2");
    widget.set("J-symm-LS", "");
    assert_eq!(widget.link(), format!("{link}&v=2"));
}

#[test]
fn the_menu_knows_a_gallery_entry_by_its_runs_and_not_by_its_caption() {
    for (name, entry) in Preset::gallery() {
        let (link, name) = (Scene::preset(name).unwrap().to_link(), entry.failure().unwrap_or(name));
        assert_eq!(Widget::new(link.trim_end_matches("&v=2")).problem(), format!("preset:{name}"));
    }
    let mut widget = Widget::new("preset=forsaken");
    widget.set("Caption", "In my own words");
    assert_eq!(widget.problem(), "preset:forsaken");
    widget.set("Stepsize, as a number", "0.1");
    assert_eq!(widget.problem(), "formula");
    assert_eq!(widget.text("blurb").unwrap(), "In my own words");

    let mut widget = Widget::new("preset=stuck");
    widget.set("Interaction A, as a number", "50");
    assert_eq!(widget.problem(), "quartic");

    let borrowed = Preset::named("forsaken").unwrap().gallery.as_ref().unwrap().caption;
    assert_eq!(Widget::new(&format!("problem=quartic&caption={borrowed}")).problem(), "quartic");
    assert_eq!(Widget::new("problem=quartic&interaction=10").problem(), "quartic");
}

#[test]
fn a_swarms_pause_does_not_outlast_playing_again() {
    let mut widget = Widget::new("problem=quartic&methods=egm&swarm=true");
    widget.0.timeline.reduced_motion = false;
    widget.click("Pause");
    assert!(widget.0.show(Scene::from_link("problem=quartic&methods=egm&v=2")));
    widget.click("Play");
    widget.0.finish();
    assert_eq!(widget.0.cursor(), widget.0.last_iteration());
}

#[test]
fn a_cure_is_shown_in_the_view_that_its_failure_was() {
    let view = "window=0,0,1&title=Week%203";
    let mut widget = Widget::new(&format!("preset=forsaken&{view}&nullclines=true&iteration=4"));
    widget.click("Show a cure");
    let expected =
        Scene::from_link(&format!("preset=forsaken-published-cure&{view}&nullclines=true&v=2")).unwrap();
    assert_eq!(widget.link(), expected.to_link());

    let mut widget = Widget::new("preset=forsaken&mode=jacobian");
    widget.click("Show a cure");
    assert_eq!(widget.link(), Scene::preset("forsaken-published-cure").unwrap().to_link());
}

#[test]
fn a_gallerys_caption_goes_with_any_change_to_the_runs() {
    for (control, value) in
        [("Interaction A, as a number", "100"), ("Stepsize, as a number", "0.01"), ("EGM", "")]
    {
        let mut widget = Widget::new("preset=weak-interaction");
        assert!(widget.text("blurb").unwrap().contains("Nine stationary points"));
        widget.set(control, value);
        assert!(!widget.link().contains("caption"), "{control}");
        assert_eq!(widget.problem(), "quartic", "{control}");
    }
}

#[test]
fn an_undecided_run_can_run_on_as_far_as_the_limits_allow() {
    let slow = "problem=quadratic&a=1&methods=egm&egm.step=0.1";
    let mut widget = Widget::new(slow);
    widget.click("Continue");
    assert_eq!(widget.link(), format!("{slow}&maxIterations=8000&v=2"));
    assert!(widget.text("verdict").unwrap().starts_with("converged") && widget.text("Continue").is_none());

    let slower = "problem=quadratic&a=1&methods=egm&egm.step=1e-5";
    let mut widget = Widget::new(&format!("{slower}&maxIterations=400000"));
    widget.click("Continue");
    assert!(widget.link().contains("maxIterations=1000000") && widget.text("Continue").is_none());
    let mut still = Widget::new(slower);
    assert!(still.text("Continue").is_some());
    still.0.force_controls(Some("none"));
    assert!(still.text("Continue").is_none());
}

#[test]
fn a_start_can_be_dragged_added_and_removed_and_verdicts_are_announced_on_letting_go() {
    let mut widget = Widget::new("problem=quartic&methods=egm&starts=4,2");
    widget.point("surface", PointerDown, [4.0, 2.0]);
    widget.point("surface", PointerMove, [1.0, -3.0]);
    assert_eq!(widget.0.announcement.text, "");
    widget.point("surface", PointerUp, [1.0, -3.0]);
    assert_eq!(widget.0.announcement.text, "EGM: limit cycle, period 33.0.");
    assert_eq!(widget.0.plan().starts, [[1.0, -3.0]]);

    // The browser cancels a touch that turns into a scroll.
    widget.point("surface", PointerDown, [2.0, 2.0]);
    widget.point("surface", PointerCancel, [2.0, 2.0]);
    widget.point("surface", PointerDown, [-2.0, 2.0]);
    widget.point("surface", PointerUp, [-2.0, 2.0]);
    assert_eq!(widget.0.plan().starts, [[1.0, -3.0], [-2.0, 2.0]]);
    let delete = Event { key: "Delete".to_owned(), ..Event::default() };
    widget.fire("Start 2 of 2", KeyDown, &delete);
    assert!(delete.consumed.get() && widget.0.plan().starts == [[1.0, -3.0]]);
}

#[test]
fn the_inspector_takes_up_the_timeline_where_it_was_paused() {
    let mut widget = Widget::new("problem=quartic&methods=jsymm-tr&iteration=4");
    widget.pick("views", "step");
    widget.click("Step forward");
    assert!(widget.text("inspector").unwrap().starts_with("J-symm-Tr, from iteration 5 to 6"));
    widget.pick("views", "portrait");
    assert_eq!(widget.text("counter").unwrap(), "k = 16");
}

#[test]
fn a_click_on_the_regime_map_sets_both_sliders() {
    let mut widget = Widget::new("problem=quartic&methods=ppm&maxIterations=1&mode=regimes");
    widget.point("still", Click, [1.0, -2.0]);
    assert!(widget.link().starts_with("problem=quartic&interaction=10&methods=ppm&ppm.step=0.01&"));
}

#[test]
fn a_title_that_was_typed_in_share_gives_way_to_a_newer_one() {
    let mut widget = Widget::new("problem=quartic");
    widget.0.interface.choices.title = Some("Old".to_owned());
    widget.set("Interaction A, as a number", "10");
    assert!(widget.0.interface.choices.title.is_some());
    widget.set("Title", "New");
    assert_eq!(widget.0.interface.choices.title, None);
}

#[test]
fn the_papers_figure_says_nothing_of_runs_that_it_does_not_show() {
    let mut widget = Widget::new("preset=stuck&mode=figure");
    assert!(widget.text("blurb").is_some());
    widget.0.announcement.is_due = true;
    widget.frame();
    assert_eq!(widget.0.announcement.text, "");
    widget.click("Broyden at A = 1:");
    assert_eq!(widget.text("blurb"), None);
}

#[test]
fn a_start_outside_the_domain_leaves_the_convergence_plots_scale_alone() {
    let top = |starts: &str| {
        let widget = Widget::new(&format!(
            "problem=formula&formula=x log(x) - y^2&methods=egm&egm.step=0.1&starts={starts}"
        ));
        Chart::new(&Curves::of(widget.0.plot_input()), Rect::sized([400.0, 200.0])).frames[0].y.high
    };
    assert_eq!(top("1,1;-1,1"), top("1,1"));
}

#[test]
fn the_inspector_reaches_the_step_on_which_a_method_gave_up() {
    let widget =
        Widget::new("problem=formula&formula=x^3/3%2Bx-y^2&methods=jsymm-auto&mode=step&iteration=99999");
    assert!(widget.text("inspector").unwrap().contains("There is no step: no step lowers"));
}

#[test]
fn a_step_along_the_timeline_does_not_depend_on_how_far_the_runs_have_got() {
    for (iterations, expected) in [(1.0, 301.0), (-10.0, 290.0)] {
        let mut widget = Widget::new("problem=quartic&iteration=300");
        widget.0.edit(&|scene| scene.problem.settings.set_text(&crate::problem::quartic::INTERACTION, "10"));
        playback::step_by(&mut widget.0, iterations);
        widget.frame();
        assert_eq!(widget.0.cursor(), expected);
    }
}

#[test]
fn a_pause_holds_and_the_scrubber_reaches_the_end_while_the_runs_are_under_way() {
    let mut widget = Widget::new("problem=quartic");
    widget.0.edit(&|scene| scene.problem.settings.set_text(&crate::problem::quartic::INTERACTION, "10"));
    widget.0.timeline.play_from(0.5);
    let shown = widget.0.cursor();
    playback::play_or_pause(&mut widget.0);
    assert_eq!(widget.0.live().chosen_iteration(), Some(shown));
    playback::scrub(&mut widget.0, 1.0);
    assert!(!widget.0.job().is_done());
    assert_eq!(widget.0.live().chosen_iteration(), None);
}

#[test]
fn a_view_keeps_its_method_as_others_are_switched_and_its_last_may_go() {
    let mut widget =
        Widget::new("problem=quartic&methods=egm,ppm,broyden&mode=step&method=1&maxIterations=9");
    let shown = |widget: &Widget| widget.0.plan().label(widget.0.plot_input().focus().0);
    for name in ["EGM", "EGM", "EGM", "Broyden"] {
        widget.set(name, "");
        assert_eq!(shown(&widget), "PPM");
    }
    widget.set("PPM", "");
    assert!(widget.text("notice").unwrap().contains("needs a method"));
    assert_eq!(widget.0.disabled_methods.len(), 3);
}

#[test]
fn a_view_keeps_its_start_when_an_earlier_one_is_removed() {
    let mut widget = Widget::new("problem=quartic&starts=1,1;2,2;3,3&start=1&maxIterations=9");
    crate::ui::plane::remove_start(&mut widget.0, 0);
    assert_eq!(widget.0.plan().starts[widget.0.plot_input().focus().1], [2.0, 2.0]);
}
