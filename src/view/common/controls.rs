//! Controls that several views share. Those that take a [`PageInput`] are empty if the page does not offer them.

use super::{Editor, PageInput, ViewNode};
use crate::html::{EventKind, Node, button, element, option, select, when};
use crate::number::pretty;
use crate::parameter::{Fallback, Kind, Parameter, Value};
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

/// Lets a picture's upper `canvas` take the keyboard focus. The `hint` tells a screen reader what the keys do.
pub fn with_keys<S: ?Sized>(canvas: Node<S>, hint: &str) -> Node<S> {
    canvas.with("tabindex", "0").with("aria-description", hint)
}

/// A menu of the options of a choice `parameter` in the scene's `view`. The caller adds the event handler.
pub fn options(scene: &Scene, parameter: &Parameter) -> ViewNode {
    let Kind::Choice(options) = parameter.kind else { panic!("{} is no choice", parameter.key) };
    select(parameter.label, options, scene.view.text(parameter)).with("title", parameter.help)
}

/// An unlabelled menu that sets a choice `parameter` in the scene's `view`.
pub fn choice(scene: &Scene, parameter: &'static Parameter) -> ViewNode {
    setting(options(scene, parameter), parameter)
}

/// Adds a handler that sets `parameter` to the value chosen in `menu`.
pub fn setting(menu: ViewNode, parameter: &'static Parameter) -> ViewNode {
    menu.on(EventKind::Change, |editor: &mut Editor, event| {
        editor.set_display(parameter, Some(Value::Text(event.value.clone())));
    })
}

/// A toolbar control with a label before it.
pub fn captioned(label: &str, control: ViewNode) -> ViewNode {
    element("label", "caption").child(element("span", "").text(label)).child(control)
}

/// A labelled [`choice`] for the toolbar. It appears only on pages that let the user choose the view.
pub fn menu(page: &PageInput, parameter: &'static Parameter) -> ViewNode {
    when(page.controls.has(Control::VIEWS), || captioned(parameter.label, choice(page.plot.scene, parameter)))
}

pub fn backdrop_menu(page: &PageInput) -> ViewNode {
    when(page.plot.job.plan.model.plane().is_some(), || menu(page, &display::BACKDROP))
}

/// A checkbox for a flag `parameter` in the scene's `view`.
pub fn switch(page: &PageInput, parameter: &'static Parameter) -> ViewNode {
    switch_at(parameter, page.plot.scene.view.flag(parameter))
}

/// Like [`switch`], for a flag whose default depends on the view.
pub fn switch_at(parameter: &'static Parameter, is_on: bool) -> ViewNode {
    let input = element("input", "").with("type", "checkbox").boolean("checked", is_on);
    let input = input.on(EventKind::Change, move |editor: &mut Editor, event| {
        let is_default = matches!(parameter.default, Fallback::Flag(default) if default == event.checked);
        editor.set_display(parameter, (!is_default).then_some(Value::Flag(event.checked)));
    });
    element("label", "").with("title", parameter.help).child(input).text(parameter.label)
}

/// A menu that selects the method to show.
pub fn method_menu(page: &PageInput) -> ViewNode {
    menu_of_methods(page, 0..page.plot.job.plan.methods.len(), page.plot.focus().0)
}

/// A menu that selects among the methods with these `indices`. It is empty if there are none.
pub fn menu_of_methods(page: &PageInput, indices: impl Iterator<Item = usize>, chosen: usize) -> ViewNode {
    let options: Vec<_> = indices.map(|index| (index, page.plot.job.plan.label(index))).collect();
    when(may_pick_a_run(page) && !options.is_empty(), || index_menu(&display::METHOD, options, chosen))
}

/// A menu that selects the start to show.
pub fn start_menu(page: &PageInput) -> ViewNode {
    let starts = &page.plot.job.plan.starts;
    let label = |(index, start): (usize, &Vec<f64>)| match start[..] {
        [x, y] => (index, format!("({}, {})", pretty(x, 3), pretty(y, 3))),
        _ => (index, (index + 1).to_string()),
    };
    when(may_pick_a_run(page) && starts.len() > 1, || {
        index_menu(&display::START, starts.iter().enumerate().map(label).collect(), page.plot.focus().1)
    })
}

fn may_pick_a_run(page: &PageInput) -> bool {
    page.controls.has(Control::VIEWS) || page.controls.has(Control::METHODS)
}

fn index_menu(parameter: &'static Parameter, options: Vec<(usize, String)>, chosen: usize) -> ViewNode {
    let options = options.iter().map(|(index, label)| option(&index.to_string(), label));
    let menu = select(parameter.label, &[], &chosen.to_string()).children(options);
    let menu = menu.on(EventKind::Change, |editor: &mut Editor, event| {
        editor.set_display(parameter, parameter.read(&event.value).ok());
    });
    captioned(parameter.label, menu)
}

/// A button that switches from one start to the paper's twelve, or from several starts to one.
pub fn starts_button(page: &PageInput) -> ViewNode {
    let plan = &page.plot.job.plan;
    let several = plan.starts.len() > 1;
    let is_offered = page.controls.has(Control::STARTS) && page.controls.has(Control::VIEWS);
    when(is_offered && (several || plan.model.plane().is_some()), || {
        let (label, help, action): (_, _, fn(&mut Editor)) = match several {
            true => ("One start", "Keeps only the selected start", keep_selected_start),
            false => ("Twelve starts", "The paper’s twelve starts", take_twelve_starts),
        };
        button(label)
            .with("title", help)
            .flag("data-closes", true)
            .on(EventKind::Click, move |editor, _| action(editor))
    })
}

/// A button that keeps the current paths on the picture, so that they can be compared with later ones.
pub fn pin_button(page: &PageInput) -> ViewNode {
    when(page.controls.has(Control::PIN), || {
        button("Pin the paths")
            .with("title", "Keeps these paths as faint lines while you change the scene")
            .flag("data-closes", true)
            .on(EventKind::Click, |editor: &mut Editor, _| editor.pin_paths())
    })
}

fn keep_selected_start(editor: &mut Editor) {
    editor.set_starts(vec![editor.plan().starts[editor.selected_start()].clone()], 0);
}

/// Sets the paper's twelve starts, scaled from the quartic's home square to that of the current problem.
fn take_twelve_starts(editor: &mut Editor) {
    let ([x, y], half) = editor.plan().model.home;
    let starts = TWELVE_STARTS.iter().map(|start| vec![x + start[0] * half / 4.0, y + start[1] * half / 4.0]);
    editor.set_starts(starts.collect(), TWELVE_STARTS.len() - 1);
    // Twelve paths for each of several methods cannot be told apart in one panel.
    let (view, methods) = (&editor.scene().view, editor.scene().methods.len());
    if methods > 2 && view.text(display::mode(view)) == "portrait" {
        editor.set_display(display::mode(view), Some(Value::Text("compare".to_owned())));
    }
}
