//! The Share panel.

use super::{fire, holding};
use crate::html::Event;
use crate::html::EventKind::{self, Change, Click, Input};
use crate::scene::{Scene, Work};
use crate::ui::choices::Choices;
use crate::ui::share::{SharePanel, page};

fn panel(link: &str) -> SharePanel {
    let mut panel =
        SharePanel::new(Scene::from_link(link).unwrap(), Choices::default(), String::new()).unwrap();
    panel.live.finish();
    panel
}

fn act(panel: &mut SharePanel, name: &str, kind: EventKind, event: &Event) {
    fire(&page(panel), panel, name, kind, event);
}

#[test]
fn the_share_panel_writes_its_choices_into_the_scene_and_keeps_the_runs() {
    let mut panel = panel("preset=limit-cycle");
    act(&mut panel, "None", Click, &Event::default());
    act(&mut panel, "Timeline", Change, &Event { checked: true, ..Event::default() });
    act(&mut panel, "Title", Input, &holding("Week 3"));
    assert!(
        panel.file("json", "").unwrap().contains(r#""view": {"title": "Week 3", "controls": "timeline"}"#)
    );
    assert!(panel.live.is_done() && panel.file("svg", "").unwrap().contains("<title>Week 3</title>"));

    let again = SharePanel::new(Scene::default(), panel.choices.clone(), String::new()).unwrap();
    assert_eq!(again.live.scene(), panel.live.scene());
}

#[test]
fn a_width_that_is_refused_stops_only_the_files_that_need_it() {
    let mut panel = panel("preset=limit-cycle");
    act(&mut panel, "Width on paper", Input, &holding("12"));
    assert!(panel.file("svg", "").unwrap_err().to_string().starts_with("width: must be a number with mm"));
    assert!(panel.start_gif().is_err() && panel.file("csv", "").is_ok());
}

#[test]
fn a_view_with_no_timeline_is_offered_only_sweeps() {
    let (all, chosen) = panel("problem=quartic&methods=egm&maxIterations=1&mode=basins&v=1").animations();
    assert_eq!(all.iter().map(|own| own.0.as_str()).collect::<Vec<_>>(), ["interaction", "step"]);
    assert_eq!(chosen.as_deref(), Some("interaction"));
}
