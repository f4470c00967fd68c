//! The part of the Share panel that saves and opens files.

use super::SharePanel;
use super::panel::WIDTH_LABEL;
use crate::export::width::PIXELS_IN_A_MILLIMETRE;
use crate::html::{EventKind, Node, button, element, option, select, when};
use crate::number::{self, exact};

/// The height of the text on a Letter sheet with margins of an inch, in centimetres.
const SHEET_HEIGHT: f64 = 22.9;

pub fn field(label: &str, control: Node<SharePanel>) -> Node<SharePanel> {
    element("label", "field").child(element("span", "").text(label)).child(control)
}

fn save(extension: &str, label: &str, help: &str) -> Node<SharePanel> {
    button(label).with("data-save", extension).with("title", help)
}

pub fn files(panel: &SharePanel) -> Node<SharePanel> {
    let scales = [("1", "1×"), ("2", "2×"), ("3", "3×"), ("4", "4×")];
    let scales = select("PNG scale", &scales, &exact(panel.choices.scale))
        .on(EventKind::Change, |panel: &mut SharePanel, event| {
            panel.choices.scale = number::read(&event.value).unwrap_or(2.0)
        });
    let width = element("input", "typed")
        .with("placeholder", "such as 12cm, for 9 pt labels")
        .with("value", &panel.choices.width)
        .boolean("aria-invalid", panel.style().is_err())
        .on(EventKind::Input, |panel: &mut SharePanel, event| panel.choices.width = event.value.clone());
    let open = element("input", "").with("type", "file").with("accept", ".json,.txt");
    element("div", "").children([
        element("h3", "").text("Save"),
        field(WIDTH_LABEL, width),
        element("p", "note").text(&height_on_paper(panel).unwrap_or_default()),
        element("div", "row").children([
            save("html", "HTML", "One file with the live figure inside, which opens offline"),
            save("svg", "SVG", "A vector figure"),
            element("span", "").child(save("png", "PNG", "An image, at the scale chosen")).child(scales),
            when(panel.live.kind().instead_of_legend.is_none(), || {
                save("csv", "CSV", "The numbers of the runs, or of the rates that are plotted")
            }),
            save("json", "JSON", "The scene, which can be dropped back on the page"),
        ]),
        animation(panel),
        picture(panel),
        field("Open a saved scene", open),
        element("p", "note").with("role", "status"),
    ])
}

/// States the picture's height, once the picture has been previewed at the width that is typed.
fn height_on_paper(panel: &SharePanel) -> Option<String> {
    let width = panel.style().ok()?.width?;
    let [_, height] = panel.previewed_size.filter(|size| (size[0] - width).abs() < 1e-6)?;
    let centimetres = height / PIXELS_IN_A_MILLIMETRE / 10.0;
    let warning = if centimetres > SHEET_HEIGHT { ", which may not fit on a sheet" } else { "" };
    Some(format!("Height on paper: {centimetres:.1} cm{warning}."))
}

/// The preview of a saved picture. `www/element/share.js` has the canvas painted once the runs are done.
fn picture(panel: &SharePanel) -> Node<SharePanel> {
    let canvas =
        element("canvas", "").with("role", "img").with("aria-label", "The picture that will be saved");
    let caption = match panel.style() {
        Ok(_) => "The picture in a saved SVG or PNG, and the layout of a GIF.".to_owned(),
        Err(error) => error.to_string(),
    };
    element("figure", "saved")
        .flag("data-refused", panel.style().is_err())
        .child(canvas)
        .child(element("figcaption", "caption").text(&caption))
}

/// The row for saving a GIF. The same button starts and cancels, so that it keeps the keyboard's focus.
fn animation(panel: &SharePanel) -> Node<SharePanel> {
    let (all, chosen) = panel.animations();
    let Some(chosen) = chosen else { return Node::default() };
    let menu = select("What the GIF shows", &[], &chosen)
        .children(all.iter().map(|(key, label)| option(key, label)))
        .on(EventKind::Change, |panel: &mut SharePanel, event| panel.choices.swept = event.value.clone());
    let done = panel.gif.as_ref().map(|(own, _)| own.next as f64 / own.frames as f64);
    let main = match done {
        Some(_) => button("Cancel").on(EventKind::Click, |panel: &mut SharePanel, _| panel.gif = None),
        None => save("gif", "GIF", "An animation that loops"),
    };
    let bar =
        || element("progress", "").with("aria-label", "Progress").with("value", &exact(done.unwrap_or(0.0)));
    element("div", "row animation").children([main, menu, when(done.is_some(), bar)])
}
