//! The Share panel's controls.

use super::{SharePanel, saving};
use crate::export::snippets;
use crate::html::{Event, EventKind, Icon, Node, button, element, icon_button, select, when};
use crate::scene::controls::Control;
use crate::scene::display;
use crate::ui::offers::{Offer, checkboxes, offers};

pub fn page(panel: &SharePanel) -> Node<SharePanel> {
    let close = icon_button(Icon::CLOSE, "Close").flag("data-close", true);
    let heading = element("div", "row")
        .child(element("h2", "title").text("Share and export"))
        .child(element("span", "spring"))
        .child(close);
    let preview = element("saddle-scope", "")
        .with("scene", &panel.live.scene().to_json())
        .with("theme", &panel.choices.theme);
    let options =
        element("div", "options").children([settings(panel), snippets(panel), saving::files(panel)]);
    let preview =
        element("div", "preview").child(element("h3", "").text("What readers will see")).child(preview);
    element("div", "share").child(heading).child(element("div", "halves").child(options).child(preview))
}

fn offered(panel: &SharePanel) -> Vec<Offer> {
    let scene = panel.live.scene();
    offers(scene, &panel.live.job().plan.model, &display::controls(&scene.view))
}

fn choose_controls(panel: &mut SharePanel, words: String) {
    panel.choices.controls = Some(words);
    panel.apply_choices();
}

fn settings(panel: &SharePanel) -> Node<SharePanel> {
    let all = |label, words: &'static str| {
        button(label).on(EventKind::Click, move |panel, _| choose_controls(panel, words.to_owned()))
    };
    let title = element("input", "typed")
        .with("maxlength", "200")
        .with("value", panel.live.scene().view.text(&display::TITLE));
    let title = title.on(EventKind::Input, |panel: &mut SharePanel, event: &Event| {
        panel.choices.title = Some(event.value.clone());
        panel.apply_choices();
    });
    let themes = [("", "Follows the page"), ("light", "Light"), ("dark", "Dark")];
    let themes = select("Theme", &themes, &panel.choices.theme)
        .on(EventKind::Change, |panel: &mut SharePanel, event| panel.choices.theme = event.value.clone());
    element("div", "").children([
        element("div", "row").children([
            element("h3", "").text("Controls for readers"),
            element("span", "spring"),
            all("All", "all"),
            all("None", "none"),
        ]),
        checkboxes(offered(panel), |_| true, choose_controls),
        saving::field("Title", title),
        saving::field("Theme", themes),
    ])
}

/// A height for the iframe that leaves about 430 px for the picture, when the iframe is as wide as a column of text.
fn frame_height(panel: &SharePanel) -> usize {
    let scene = panel.live.scene();
    let controls = display::controls(&scene.view);
    let sliders = panel.live.sliders().iter().filter(|binding| binding.is_among(&controls)).count();
    let rows = [Control::PROBLEM, Control::FORMULA, Control::TIMELINE, Control::VIEWS, Control::ADVANCED];
    let rows = rows.iter().filter(|&&control| controls.has(control)).count();
    480 + 34 * (sliders + rows)
        + 25 * scene.methods.len()
        + if controls.has(Control::CONVERGENCE) { 200 } else { 0 }
        + if scene.steps.is_empty() { 0 } else { 90 }
}

fn snippets(panel: &SharePanel) -> Node<SharePanel> {
    let (scene, base, theme) = (panel.live.scene(), &panel.base, &panel.choices.theme);
    let snippet = |label: &str, text: String| {
        let field = element("textarea", "typed")
            .flag("readonly", true)
            .with("rows", "2")
            .with("aria-label", label)
            .with("value", &text);
        let copy = button("Copy").flag("data-copy", true).with("aria-label", &format!("Copy: {label}"));
        element("div", "snippet").children([element("span", "").text(label), field, copy])
    };
    let lacking =
        "A link or an iframe needs Saddlescope’s pages beside its script, and none were found here.";
    element("div", "").children([
        element("h3", "").text("Put it in your notes"),
        when(panel.has_pages, || snippet("Link", format!("{base}index.html#{}", scene.to_link()))),
        when(panel.has_pages, || {
            snippet("Iframe", snippets::iframe(scene, base, theme, frame_height(panel)))
        }),
        snippet("Element", snippets::two_lines(scene, base, theme)),
        when(!panel.has_pages, || element("p", "note").text(lacking)),
    ])
}
