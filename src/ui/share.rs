//! The Share panel: which controls readers get, a preview, snippets to copy, and files to save.
//!
//! Copying, saving and opening are left to `www/element/share.js`, which finds them by `data-` attributes.

use crate::error::Result;
use crate::export::figure::{self, ExportFigure};
use crate::export::{csv, snippets, svg};
use crate::html::{Event, EventKind, Icon, Node, button, element, icon_button, select, when};
use crate::parameter::{Parameter, Value};
use crate::plot::Theme;
use crate::scene::controls::{Control, Controls};
use crate::scene::{Scene, SliderBinding, display};
use crate::view::LiveScene;

pub struct SharePanel {
    /// The scene as readers will get it, with the runs that its files need.
    pub live: LiveScene,
    /// Every control that this scene could have: its word, and its label. The first `sliders` of them are sliders.
    offered: Vec<(&'static str, &'static str)>,
    sliders: usize,
    /// `light`, `dark`, or empty to follow the reader's page.
    theme: String,
    /// The address of the built site's folder; empty if the script is inline and has none.
    base: String,
}

impl SharePanel {
    pub fn new(scene: Scene, base: String) -> Result<Self> {
        let live = LiveScene::new(scene)?;
        let (scene, plan) = (live.scene(), &live.job().plan);
        let bindings =
            [SliderBinding::of_problem(scene, &plan.model), SliderBinding::of_methods(&scene.methods)]
                .concat();
        let mut offered: Vec<_> =
            bindings.iter().map(|binding| (binding.slider.name, binding.parameter.label)).collect();
        offered.dedup_by_key(|offer| offer.0);
        let sliders = offered.len();
        let others = Control::ALL.iter().filter(|&&control| control != Control::PARAMETERS);
        offered.extend(others.map(|control| (control.word, control.label)));
        Ok(Self { live, offered, sliders, theme: String::new(), base })
    }

    /// The content of the file with this `extension`. An HTML file gets the source of `script` inside.
    pub fn file(&self, extension: &str, script: &str) -> String {
        let scene = self.live.scene();
        match extension {
            "svg" => svg::document(&self.figure()),
            "csv" => csv::runs(self.live.job(), scene.view.text(&display::TITLE)),
            "html" => snippets::standalone(scene, &self.theme, script),
            "json" => scene.to_json() + "\n",
            _ => panic!("there is no export to .{extension}"),
        }
    }

    pub fn figure(&self) -> ExportFigure {
        figure::draw(&self.live, Theme::of(self.theme == "dark"))
    }

    fn controls(&self) -> Controls {
        display::controls(&self.live.scene().view)
    }

    fn set_text(&mut self, parameter: &Parameter, text: String) {
        let (mut scene, value) = (self.live.scene().clone(), Some(text).filter(|text| !text.is_empty()));
        // The fields allow nothing that would be refused.
        scene.view.assign(parameter, value.map(Value::Text)).and_then(|()| self.live.change_to(scene)).ok();
    }

    fn toggle(&mut self, word: &str, on: bool) {
        let controls = self.controls();
        let words: Vec<_> = self
            .offered
            .iter()
            .map(|offer| offer.0)
            .filter(|&own| if own == word { on } else { controls.has_word(own) })
            .collect();
        self.set_text(&display::CONTROLS, if words.is_empty() { "none".to_owned() } else { words.join(",") });
    }

    /// A height for the frame that leaves the picture about 430 px in a column of text.
    fn height(&self) -> usize {
        let controls = self.controls();
        let sliders = self.offered[..self.sliders].iter().filter(|offer| controls.has_word(offer.0)).count();
        let rows = [Control::PROBLEM, Control::FORMULA, Control::TIMELINE, Control::VIEWS, Control::ADVANCED]
            .iter()
            .filter(|&&control| controls.has(control))
            .count();
        480 + 34 * (sliders + rows)
            + 25 * self.live.scene().methods.len()
            + if controls.has(Control::CONVERGENCE) { 200 } else { 0 }
    }

    pub fn page(&self) -> Node<SharePanel> {
        let close = icon_button(Icon::CLOSE, "Close").flag("data-close", true);
        let heading = element("div", "row")
            .child(element("h2", "title").text("Share and export"))
            .child(element("span", "spring"))
            .child(close);
        let preview = element("saddle-scope", "")
            .with("scene", &self.live.scene().to_json())
            .with("theme", &self.theme);
        let options = element("div", "options").children([self.settings(), self.snippets(), files()]);
        let preview =
            element("div", "preview").child(element("h3", "").text("What readers will see")).child(preview);
        element("div", "share").child(heading).child(element("div", "halves").child(options).child(preview))
    }

    fn settings(&self) -> Node<SharePanel> {
        let controls = self.controls();
        let checkbox =
            |&(word, label): &(&'static str, &str)| {
                let input =
                    element("input", "").with("type", "checkbox").boolean("checked", controls.has_word(word));
                element("label", "")
                    .child(input.on(EventKind::Change, move |panel: &mut Self, event| {
                        panel.toggle(word, event.checked)
                    }))
                    .text(label)
            };
        let all = |label, words: &'static str| {
            button(label).on(EventKind::Click, move |panel: &mut Self, _| {
                panel.set_text(&display::CONTROLS, words.to_owned())
            })
        };
        let title = element("input", "typed")
            .with("maxlength", "200")
            .with("value", self.live.scene().view.text(&display::TITLE));
        let title = title.on(EventKind::Input, |panel: &mut Self, event: &Event| {
            panel.set_text(&display::TITLE, event.value.clone())
        });
        let themes =
            select("Theme", &[("", "Follows the page"), ("light", "Light"), ("dark", "Dark")], &self.theme);
        let field =
            |label, control| element("label", "field").child(element("span", "").text(label)).child(control);
        element("div", "").children([
            element("div", "row").children([
                element("h3", "").text("Controls for readers"),
                element("span", "spring"),
                all("All", "all"),
                all("None", "none"),
            ]),
            element("div", "checks").children(self.offered.iter().map(checkbox)),
            field("Title", title),
            field(
                "Theme",
                themes.on(EventKind::Change, |panel: &mut Self, event| panel.theme = event.value.clone()),
            ),
        ])
    }

    fn snippets(&self) -> Node<SharePanel> {
        let (scene, Self { base, theme, .. }) = (self.live.scene(), self);
        let snippet = |label: &str, text: String| {
            let field = element("textarea", "typed")
                .flag("readonly", true)
                .with("rows", "2")
                .with("aria-label", label)
                .with("value", &text);
            let copy = button("Copy").flag("data-copy", true).with("aria-label", &format!("Copy: {label}"));
            element("div", "snippet").children([element("span", "").text(label), field, copy])
        };
        element("div", "").children([
            element("h3", "").text("Put it in your notes"),
            when(!base.is_empty(), || snippet("Link", format!("{base}index.html#{}", scene.to_link()))),
            when(!base.is_empty(), || snippet("Iframe", snippets::iframe(scene, base, theme, self.height()))),
            snippet("Element", snippets::two_lines(scene, base, theme)),
        ])
    }
}

fn files() -> Node<SharePanel> {
    let save = |extension, label, help| button(label).with("data-save", extension).with("title", help);
    let scales = ["1", "2", "3", "4"].map(|scale| {
        element("option", "").with("value", scale).flag("selected", scale == "2").text(&format!("{scale}×"))
    });
    let open = element("input", "").with("type", "file").with("accept", ".json,.txt");
    element("div", "").children([
        element("h3", "").text("Save"),
        element("div", "row").children([
            save("html", "HTML", "One file with the live figure inside, which opens offline"),
            save("svg", "SVG", "A vector figure"),
            element("span", "")
                .child(save("png", "PNG", "An image, at the scale chosen"))
                .child(element("select", "scale").with("aria-label", "PNG scale").children(scales)),
            save("csv", "CSV", "Every iterate of every run"),
            save("json", "JSON", "The scene, which can be dropped back on the page"),
        ]),
        element("label", "field").child(element("span", "").text("Open a saved scene")).child(open),
        element("p", "note").with("role", "status"),
    ])
}
