//! The controls that several views have. Those that take a [`PageInput`] appear only where they are offered.

use super::{Editor, PageInput, ViewNode};
use crate::html::{EventKind, Node, button, element, option, select, when};
use crate::number::pretty;
use crate::parameter::{Kind, Parameter, Value};
use crate::problem::quartic::TWELVE_STARTS;
use crate::scene::controls::Control;
use crate::scene::{Scene, display};

/// The two canvases of a picture, with its description for a screen reader.
pub fn canvases(description: &str) -> ViewNode {
    element("div", "still").children(layers(description))
}

/// The canvases for the lower and the upper layer of a picture.
pub fn layers<S: ?Sized>(description: &str) -> [Node<S>; 2] {
    [
        element("canvas", "scenery").with("aria-hidden", "true"),
        element("canvas", "runs").with("role", "img").with("aria-label", description),
    ]
}

/// A bare menu for a parameter of the scene's `view` that is a choice.
pub fn choice(scene: &Scene, parameter: &'static Parameter) -> ViewNode {
    let Kind::Choice(options) = parameter.kind else { panic!("{} is no choice", parameter.key) };
    let menu = select(parameter.label, options, scene.view.text(parameter)).with("title", parameter.help);
    menu.on(EventKind::Change, |editor: &mut Editor, event| {
        editor.set_display(parameter, Some(Value::Text(event.value.clone())));
    })
}

/// A [`choice`] with its label, for the toolbar, where the reader may choose the view.
pub fn menu(page: &PageInput, parameter: &'static Parameter) -> ViewNode {
    when(page.controls.has(Control::VIEWS), || {
        element("label", "caption")
            .text(&format!("{} ", parameter.label))
            .child(choice(page.plot.scene, parameter))
    })
}

pub fn backdrop_menu(page: &PageInput) -> ViewNode {
    when(page.plot.job.plan.model.plane().is_some(), || menu(page, &display::BACKDROP))
}

/// Picks the method that the view is about.
pub fn method_menu(page: &PageInput) -> ViewNode {
    let plan = &page.plot.job.plan;
    let labels = (0..plan.methods.len()).map(|index| plan.label(index));
    when(may_pick_a_run(page), || index_menu(&display::METHOD, labels, page.plot.focus().0))
}

/// Picks the start that the view is about.
pub fn start_menu(page: &PageInput) -> ViewNode {
    let starts = &page.plot.job.plan.starts;
    let labels = starts.iter().map(|start| format!("({}, {})", pretty(start[0], 3), pretty(start[1], 3)));
    when(may_pick_a_run(page) && starts.len() > 1, || {
        index_menu(&display::START, labels, page.plot.focus().1)
    })
}

fn may_pick_a_run(page: &PageInput) -> bool {
    page.controls.has(Control::VIEWS) || page.controls.has(Control::METHODS)
}

fn index_menu(
    parameter: &'static Parameter,
    labels: impl Iterator<Item = String>,
    chosen: usize,
) -> ViewNode {
    let options = labels.enumerate().map(|(index, label)| option(&index.to_string(), &label));
    let menu = select(parameter.label, &[], &chosen.to_string()).children(options);
    let menu = menu.on(EventKind::Change, |editor: &mut Editor, event| {
        editor.set_display(parameter, parameter.read(&event.value).ok());
    });
    element("label", "caption").text(parameter.label).text(" ").child(menu)
}

/// Goes from one start to the paper's twelve, or from several to one.
pub fn starts_button(page: &PageInput) -> ViewNode {
    let plan = &page.plot.job.plan;
    let several = plan.starts.len() > 1;
    when(
        page.controls.has(Control::STARTS)
            && page.controls.has(Control::VIEWS)
            && (several || plan.model.plane().is_some()),
        || {
            let (label, help, action): (_, _, fn(&mut Editor)) = match several {
                true => ("One start", "Keeps only the selected start", keep_selected_start),
                false => ("Twelve starts", "The paper’s twelve starts", take_twelve_starts),
            };
            button(label).with("title", help).on(EventKind::Click, move |editor, _| action(editor))
        },
    )
}

fn keep_selected_start(editor: &mut Editor) {
    editor.set_starts(vec![editor.plan().starts[editor.selected_start()].clone()], 0);
}

/// The twelve starts are scaled to the problem's home square, which on the quartic leaves them as they are.
fn take_twelve_starts(editor: &mut Editor) {
    let ([x, y], half) = editor.plan().model.home;
    let starts = TWELVE_STARTS.iter().map(|start| vec![x + start[0] * half / 4.0, y + start[1] * half / 4.0]);
    editor.set_starts(starts.collect(), TWELVE_STARTS.len() - 1);
}
