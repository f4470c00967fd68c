//! What each view opens on, how paths are named, and what colours mean.

use super::figure::Widget;
use super::holding;
use crate::PointKind;
use crate::html::Event;
use crate::html::EventKind::{Input, PointerDown, PointerUp};
use crate::linalg::Vector;
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{Align, Colour, Label, Picture, Rect, Shape, Theme};
use crate::scene::Scene;
use crate::scene::presets::Preset;
use crate::view::SceneEditor;

type Name = (String, Rect);

/// The lines of the paths and the names on a portrait of this `size`.
fn lines_and_names(widget: &Widget, size: [f64; 2]) -> (Vec<Vec<[f64; 2]>>, Vec<Name>) {
    let (layout, mut picture) =
        (widget.0.live().view().lay_out(widget.0.plot_input(), Rect::sized(size)), Picture::default());
    layout.draw_runs(&mut picture, &layout.draw_scenery(&mut Picture::default()));
    let (Some(Shape::Inset(_, paths)), Some(Shape::Inset(_, names))) =
        (picture.shapes.first(), picture.shapes.last())
    else {
        panic!()
    };
    let lines = paths
        .shapes
        .iter()
        .flat_map(|shape| if let Shape::Path(path) = shape { path.lines.clone() } else { Vec::new() });
    let name = |shape: &Shape| {
        let Shape::Label(Label { text, at: [x, y], align, .. }) = shape else { return None };
        let width = Label::width(text);
        let x = x - width
            * [Align::Start, Align::Middle, Align::End].iter().position(|own| own == align)? as f64
            / 2.0;
        Some((text.clone(), Rect { x, y: y - 6.0, width, height: 12.0 }))
    };
    (lines.collect(), names.shapes.iter().filter_map(name).collect())
}

#[test]
fn no_name_covers_a_path_and_the_opening_scene_names_every_path() {
    let sizes = [[800.0, 550.0], [370.0, 390.0], [470.0, 340.0], [1200.0, 860.0]];
    let quartics =
        [1, 10, 30, 100, 1000].map(|interaction| format!("problem=quartic&interaction={interaction}"));
    for link in Preset::gallery().map(|(name, _)| format!("preset={name}")).chain(quartics) {
        let widget = Widget::new(&link);
        for (lines, names) in sizes.map(|size| lines_and_names(&widget, size)) {
            for pair in lines.iter().flat_map(|line| line.windows(2)) {
                let steps = pair[0].distance(&pair[1]).ceil() as usize + 1;
                let mut points = (0..=steps)
                    .map(|i| pair[0].add_scaled(i as f64 / steps as f64, &pair[1].minus(&pair[0])));
                assert_eq!(
                    points.find_map(|point| names.iter().find(|name| name.1.contains(point))),
                    None,
                    "{link}"
                );
            }
        }
    }
    let widget = Widget::new("problem=quartic");
    for (_, names) in sizes.map(|size| lines_and_names(&widget, size)) {
        for wanted in ["EGM", "PPM", "Broyden", "J-symm", "J-symm-LS", "J-symm-Tr"] {
            assert!(names.iter().any(|name| name.0 == wanted), "{wanted}");
        }
        assert!(names.iter().any(|name| name.0.contains("minimax")));
    }
}

#[test]
fn a_name_waits_for_its_path_and_a_verdict_for_the_end_of_its_run() {
    let names = |iteration: usize| -> Vec<_> {
        let widget = Widget::new(&format!("problem=quartic&methods=egm,jsymm-tr&iteration={iteration}"));
        lines_and_names(&widget, [800.0, 550.0]).1.into_iter().map(|name| name.0).collect()
    };
    assert_eq!(names(0), ["drag the start"]);
    assert!(
        names(200).contains(&"Extragradient (EGM)".to_owned())
            && !names(200).contains(&"limit cycle".to_owned())
    );
}

#[test]
fn only_solutions_are_green() {
    let is_green = |colour: Colour| {
        let [red, green, blue] = colour.channels().map(i32::from);
        green > red + 12 && green > blue + 12
    };
    for theme in [&Theme::LIGHT, &Theme::DARK] {
        assert!(crate::method::KINDS.iter().all(|kind| !is_green(theme.colour(kind.appearance))));
        for outcome in OutcomeClass::ALL {
            let is_solution =
                matches!(outcome, OutcomeClass::Converged(PointKind::Nash | PointKind::Minimax));
            assert_eq!(is_green(outcome.colour(theme)), is_solution, "{}", outcome.label());
        }
    }
}

#[test]
fn a_basin_map_opens_on_a_method_with_something_to_show_and_keeps_it_during_a_drag() {
    let mut state = crate::ui::State::new().unwrap();
    let mut opening = |rest: &str| {
        state.open(Scene::from_link(&format!("problem=quartic&mode=basins&{rest}&v=2")));
        state.plan().label(state.plot_input().focus().0)
    };
    assert_eq!(
        ["interaction=1", "method=0", "methods=egm,jsymm-tr", "interaction=100"].map(&mut opening),
        ["EGM", "EGM", "J-symm-Tr", "Broyden"]
    );
    super::fire(&crate::ui::page(&state), &mut state, "sliders", Input, &holding("0"));
    assert!(state.scene().to_link().contains("interaction=1&mode=basins&method=2"));
}

#[test]
fn a_surface_of_many_methods_has_two_paths() {
    let svg = |rest: &str| {
        Scene::from_link(&format!("problem=quartic&mode=surface&controls=none{rest}&v=2"))
            .unwrap()
            .to_svg()
            .unwrap()
    };
    // Each method is named in the legend, and a method that is drawn is also named in the picture's key.
    let drawn = |svg: String| {
        ["EGM", "PPM", "Broyden", "J-symm-Tr"].map(|name| svg.matches(&format!(">{name}<")).count() - 1)
    };
    assert_eq!([drawn(svg("")), drawn(svg("&method=2"))], [[1, 0, 0, 1], [0, 1, 1, 0]]);
}

#[test]
fn a_view_says_what_it_lacks_and_never_refuses_an_edit() {
    let mut widget = Widget::new("problem=quartic&methods=egm,jsymm-tr&mode=jacobian");
    widget.set("J-symm-Tr", "");
    assert_eq!(widget.text("notice").unwrap(), "The view “Jacobian” needs a quasi-Newton method.");
    assert_eq!(Widget::new(widget.link().trim_end_matches("&v=2")).text("notice"), widget.text("notice"));
    widget.set("J-symm-Tr", "");
    assert_eq!((widget.text("notice"), widget.text("error")), (None, None));

    let mut widget = Widget::new("problem=formula&formula=x^2+a*x*y&methods=jsymm-tr&mode=bifurcation");
    widget.fire("Formula for", Input, &holding("x^2+x*y"));
    assert!(
        widget.link().contains("formula=x%5E2+x%2Ay&")
            && widget.text("notice").unwrap().contains("needs a parameter to vary")
    );
}

#[test]
fn a_tap_only_offers_to_add_a_start() {
    let mut widget = Widget::new("problem=quartic&methods=jsymm-tr");
    let tap = |widget: &mut Widget| {
        let pointer = crate::html::Pointer {
            is_touch: true,
            is_primary: true,
            is_main_button: true,
            ..Default::default()
        };
        let event =
            Event { position: widget.0.screen.frames()[0].pixel([-3.0, -3.0]), pointer, ..Event::default() };
        [PointerDown, PointerUp].into_iter().for_each(|kind| widget.fire("surface", kind, &event));
        (widget.0.plan().starts.len(), widget.text("Add a start here").is_some())
    };
    assert_eq!([tap(&mut widget), tap(&mut widget), tap(&mut widget)], [(1, true), (1, false), (1, true)]);
    widget.click("Add a start here");
    assert_eq!((widget.0.plan().starts[1].clone(), widget.text("offer")), (vec![-3.0, -3.0], None));
}

#[test]
fn the_tour_ends_on_the_opening_scene() {
    for button in ["Finish", "Leave the tour"] {
        let mut widget = Widget::new("steps=tour&atStep=6");
        widget.click(button);
        assert_eq!(*widget.0.scene(), Scene::default());
    }
}

#[test]
fn the_legend_counts_the_kinds_of_point_when_the_runs_reach_several() {
    let mut live = crate::view::LiveScene::new(Scene::preset("spurious-attractor").unwrap()).unwrap();
    crate::scene::Work::finish(&mut live);
    let details: Vec<_> =
        (0..live.job().plan.methods.len()).map(|method| live.job().detail(method)).collect();
    assert!(
        details.iter().any(|detail| detail.contains("1 Nash") && detail.contains("1 non-minimax")),
        "{details:?}"
    );
}
