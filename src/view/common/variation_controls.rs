//! The controls that choose the varied parameter and its range, and that set its value from the picture.

use super::sweep::Sweep;
use super::variation::{AGAINST, SPAN, Variation};
use super::{Editor, PageInput, ViewNode, controls};
use crate::error::Result;
use crate::html::{Event, EventKind, dropdown, element, option, select, when};
use crate::linalg::Point;
use crate::number::{self, exact, rounded, significant};
use crate::parameter::Value;
use crate::plot::{Rect, Spacing};
use crate::scene::Scene;
use crate::scene::chart::ROOT;
use crate::scene::controls::Control;

/// An arrow key moves the value by this fraction of the axis, or five times as far with Shift.
const KEY_STRIDE: f64 = 0.01;

/// The menu of the `variation`, which ends with a control for the `vertical` axis.
pub fn axes_menu(page: &PageInput, variation: &Variation, vertical: ViewNode) -> ViewNode {
    when(page.controls.has(Control::VIEWS), || {
        let controls = [parameter_menu(page, variation), span_fields(variation.sweep), vertical];
        dropdown("Axes", element("div", "").children(controls))
    })
}

fn parameter_menu(page: &PageInput, Variation { choices, sweep, .. }: &Variation) -> ViewNode {
    when(choices.len() > 1, || {
        let (chosen, methods) = (sweep.binding.key(), &page.plot.scene.methods);
        let options = choices.iter().map(|binding| option(&binding.key(), &binding.label_among(methods)));
        let menu = select(AGAINST.label, &[], &chosen).children(options);
        let menu = menu.on(EventKind::Change, |editor: &mut Editor, event| {
            editor.edit(&|scene| {
                scene.view.clear(&SPAN);
                scene.view.set_text(&AGAINST, &event.value)
            });
        });
        controls::captioned(AGAINST.label, menu)
    })
}

/// An input for each end of the axis. Emptying either restores the automatic range.
fn span_fields(sweep: Sweep) -> ViewNode {
    let span = sweep.span();
    let field = |end: usize| {
        let input = element("input", "number")
            .with("type", "number")
            .with("step", "any")
            .with("value", &exact(span[end]));
        let input = input.with("aria-label", ["Least value", "Greatest value"][end]);
        input.on(EventKind::Change, move |editor: &mut Editor, event| {
            let with_end = |value: f64| if end == 0 { [value, span[1]] } else { [span[0], value] };
            editor.edit(&|scene| store_span(scene, sweep, number::read(&event.value).map(with_end)));
        })
    };
    element("span", "caption span").text("From ").child(field(0)).text(" to ").child(field(1))
}

/// Stores a `span` together with the name of its parameter, since another view may vary another parameter by default.
fn store_span(scene: &mut Scene, sweep: Sweep, span: Option<[f64; 2]>) -> Result<()> {
    scene.view.set_text(&AGAINST, &sweep.binding.key())?;
    scene.view.assign(&SPAN, span.map(|span| Value::List(span.to_vec())))
}

/// The picture's canvases. If the page offers any controls, an arrow key sets the parameter, and so does a click or a
/// drag in the part of the picture that lies along the `axis`. If the picture follows one root, `root_at` gives that root
/// at a value of the parameter.
pub fn picker(
    page: &PageInput,
    variation: &Variation,
    axis: Option<Rect>,
    root_at: impl Fn(f64) -> Option<Point> + Clone + 'static,
    description: &str,
) -> ViewNode {
    let Variation { sweep, usual, .. } = *variation;
    let pick = move |editor: &mut Editor, fraction: f64| {
        pick(editor, [sweep, usual], &root_at, fraction.clamp(0.0, 1.0))
    };
    let Some(rect) = axis.filter(|_| !page.controls.is_none()) else {
        return controls::canvases(description);
    };
    let pick_at_pointer = pick.clone();
    let point = move |editor: &mut Editor, event: &Event| {
        let fraction = (event.position[0] - rect.x) / rect.width;
        if (-0.02..=1.02).contains(&fraction) && (rect.y..=rect.bottom()).contains(&event.position[1]) {
            pick_at_pointer(editor, fraction);
        }
    };
    let key = move |editor: &mut Editor, event: &Event| {
        let Some([right, down]) = event.arrow() else { return };
        event.consume();
        let value = sweep.binding.values(editor.scene(), editor.plan())[0];
        let now = if sweep.axis.spacing == Spacing::Decades && value <= 0.0 {
            0.0
        } else {
            sweep.axis.fraction(sweep.coordinate(value))
        };
        pick(editor, now + (right - down) * KEY_STRIDE * if event.shift { 5.0 } else { 1.0 });
    };
    let hint = format!("Arrow keys change {}.", sweep.binding.label());
    let [scenery, runs] = controls::layers(description);
    let canvases = element("div", "still").flag("data-picks", true).flag("data-prevent-swipe", true);
    canvases
        .child(scenery)
        .child(controls::with_keys(runs, &hint).on(EventKind::KeyDown, key))
        .on(EventKind::Click, point.clone())
        .on(EventKind::PointerMove, move |editor, event| {
            if event.pointer.is_pressed && !event.pointer.is_touch {
                point(editor, event);
            }
        })
}

/// Sets the parameter to a `fraction` of the axis. A range that depends on the value is first stored in the scene, so that
/// the axis does not move under the pointer. The chosen root moves along its branch, so that the curves stay too.
fn pick(
    editor: &mut Editor,
    [sweep, usual]: [Sweep; 2],
    root_at: &impl Fn(f64) -> Option<Point>,
    fraction: f64,
) {
    let value = sweep.picked(sweep.axis.value(fraction));
    let root = root_at(value).map(|point| point.map(|entry| significant(rounded(entry, 1e-9), 6)));
    editor.edit(&|scene| {
        if usual.axis != sweep.axis {
            store_span(scene, sweep, Some(sweep.span()))?;
        }
        root.map(|point| scene.view.set(&ROOT, Value::List(point.to_vec()))).transpose()?;
        sweep.binding.set(scene, Some(value))
    });
}
