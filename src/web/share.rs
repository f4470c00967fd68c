//! The Share panel: which controls readers get, a preview, snippets to copy, and files to save.
//!
//! Copying, saving and opening are left to `www/element/share.js`, which finds them by `data-` attributes.

use wasm_bindgen::prelude::*;
use web_sys::{Element, Event, HtmlCanvasElement};

use super::canvas::{Extent, paint};
use super::controls::{Icon, button, icon_button, select};
use super::dom::{Input, Mounted, Node, element, when};
use crate::export::{csv, snippets, svg};
use crate::parameter::{Parameter, Value};
use crate::plot::{Theme, poster};
use crate::scene::controls::{Controls, PARTS};
use crate::scene::{Job, Plan, Scene, SliderBinding, view};

/// The Share panel of one scene.
#[wasm_bindgen]
pub struct Share {
    page: Mounted,
    choices: Choices,
    job: Job,
}

struct Choices {
    scene: Scene,
    /// Every control that this scene could have: its word, and its label.
    offered: Vec<(&'static str, &'static str)>,
    sliders: usize,
    theme: String,
    /// The address of the built site's folder; empty if the script is inline and has none.
    base: String,
}

#[wasm_bindgen]
impl Share {
    /// Shows the panel in `dialog`, for a scene given as JSON.
    #[wasm_bindgen(constructor)]
    pub fn new(dialog: Element, scene: &str, base: String) -> Result<Share, JsError> {
        let scene = Scene::from_json(scene)?;
        let plan = Plan::new(&scene)?;
        let dials =
            [SliderBinding::of_problem(&scene, &plan), SliderBinding::of_methods(&scene.methods)].concat();
        let mut offered: Vec<_> = dials.iter().map(|dial| (dial.slider.name, dial.parameter.label)).collect();
        offered.dedup_by_key(|offer| offer.0);
        let sliders = offered.len();
        offered.extend(PARTS.iter().filter(|part| part.0 != "parameters"));
        let job = Job::for_view(&scene, plan)?;
        let choices = Choices { scene, offered, sliders, theme: String::new(), base };
        let mut share = Self { page: Mounted::new(dialog), choices, job };
        share.page.show(share.choices.panel());
        Ok(share)
    }

    /// Handles an event from inside the panel.
    pub fn handle(&mut self, event: &Event) {
        if self.page.dispatch(&mut self.choices, event) {
            self.page.show(self.choices.panel());
        }
    }

    /// Works on the runs that exports need. Returns whether they are done.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        super::advance(&mut self.job, milliseconds)
    }

    /// The content of the file with this `extension`. An HTML file gets the source of `script` inside.
    pub fn file(&self, extension: &str, script: &str) -> String {
        let scene = &self.choices.scene;
        match extension {
            "svg" => svg::document(&self.poster()),
            "csv" => csv::runs(&self.job, scene.view.text(&view::TITLE)),
            "html" => snippets::standalone(scene, &self.choices.theme, script),
            _ => scene.to_json() + "\n",
        }
    }

    /// Paints the figure that `file` gives as SVG, at `scale` pixels to each of its own.
    pub fn paint(&self, canvas: &HtmlCanvasElement, scale: f64) {
        let poster = self.poster();
        paint(canvas, Extent { size: poster.size, density: scale }, &poster.picture);
    }
}

impl Share {
    fn poster(&self) -> poster::ExportFigure {
        poster::draw(
            &self.choices.scene,
            &self.job,
            if self.choices.theme == "dark" { &Theme::DARK } else { &Theme::LIGHT },
        )
    }
}

impl Choices {
    fn controls(&self) -> Controls {
        Controls::read(self.scene.view.text(&view::CONTROLS)).unwrap_or_default()
    }

    fn set_text(&mut self, parameter: &Parameter, text: String) {
        self.scene.view.assign(parameter, Some(text).filter(|text| !text.is_empty()).map(Value::Text)).ok();
    }

    fn toggle(&mut self, word: &str, on: bool) {
        let controls = self.controls();
        let words: Vec<_> = self
            .offered
            .iter()
            .map(|offer| offer.0)
            .filter(|&own| if own == word { on } else { controls.has(own) })
            .collect();
        self.set_text(&view::CONTROLS, if words.is_empty() { "none".to_owned() } else { words.join(",") });
    }

    /// A height for the frame that leaves the picture about 430 px in a column of text.
    fn height(&self) -> usize {
        let controls = self.controls();
        let sliders = self.offered[..self.sliders].iter().filter(|offer| controls.has(offer.0)).count();
        let rows = ["problem", "formula", "timeline", "views", "advanced"]
            .iter()
            .filter(|word| controls.has(word))
            .count();
        480 + 34 * (sliders + rows)
            + 25 * self.scene.methods.len()
            + if controls.has("convergence") { 200 } else { 0 }
    }

    fn panel(&self) -> Node {
        let close = icon_button(Icon::CLOSE, "Close").flag("data-close", true);
        let heading = element("div", "row")
            .child(element("h2", "title").text("Share and export"))
            .child(element("span", "spring"))
            .child(close);
        let preview =
            element("saddle-scope", "").with("scene", &self.scene.to_json()).with("theme", &self.theme);
        let options = element("div", "options").children([self.settings(), self.snippets(), files()]);
        let preview =
            element("div", "preview").child(element("h3", "").text("What readers will see")).child(preview);
        element("div", "share").child(heading).child(element("div", "halves").child(options).child(preview))
    }

    fn settings(&self) -> Node {
        let controls = self.controls();
        let checkbox = |&(word, label): &(&'static str, &str)| {
            let input = element("input", "").with("type", "checkbox").truth("checked", controls.has(word));
            element("label", "")
                .child(
                    input
                        .on("change", move |choices: &mut Self, input| choices.toggle(word, input.checked())),
                )
                .text(label)
        };
        let all = |label, words: &'static str| {
            button(label)
                .on("click", move |choices: &mut Self, _| choices.set_text(&view::CONTROLS, words.to_owned()))
        };
        let title = element("input", "typed")
            .with("maxlength", "200")
            .with("value", self.scene.view.text(&view::TITLE));
        let title = title
            .on("input", |choices: &mut Self, input: &Input| choices.set_text(&view::TITLE, input.value()));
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
            field("Theme", themes.on("change", |choices: &mut Self, input| choices.theme = input.value())),
        ])
    }

    fn snippets(&self) -> Node {
        let Self { scene, base, theme, .. } = self;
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

fn files() -> Node {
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
