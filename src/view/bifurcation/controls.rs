//! The diagram's controls, which choose the varied parameter and its range, and set its value from the picture.

use super::layout::COORDINATE;
use super::swept::{self, AGAINST, SPAN};
use crate::html::{Event, EventKind, dropdown, element, option, select, when};
use crate::number::{self, exact};
use crate::parameter::Value;
use crate::plot::Spacing;
use crate::scene::controls::Control;
use crate::view::common::sweep::Sweep;
use crate::view::common::{Editor, PageInput, ViewNode, controls};

/// An arrow key moves the value by this fraction of the axis, or five times as far with Shift.
const KEY_STRIDE: f64 = 0.01;

pub fn axes_menu(page: &PageInput) -> ViewNode {
    let controls = || [parameter_menu, span_fields, coordinate_menu].map(|control| control(page));
    when(page.controls.has(Control::VIEWS), || dropdown("Axes", element("div", "").children(controls())))
}

fn parameter_menu(page: &PageInput) -> ViewNode {
    let (scene, plan) = (page.plot.scene, &page.plot.job.plan);
    let choices = swept::choices(scene, &plan.model);
    when(choices.len() > 1, || {
        let chosen = swept::sweep(scene, plan).map(|sweep| sweep.binding.key()).unwrap_or_default();
        let options = choices.iter().map(|binding| option(&binding.key(), &binding.label()));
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
fn span_fields(page: &PageInput) -> ViewNode {
    let Ok(span) = swept::sweep(page.plot.scene, &page.plot.job.plan).map(|sweep| sweep.span()) else {
        return ViewNode::default();
    };
    let field = |end: usize| {
        let input = element("input", "number")
            .with("type", "number")
            .with("step", "any")
            .with("value", &exact(span[end]));
        let input = input.with("aria-label", ["Least value", "Greatest value"][end]);
        input.on(EventKind::Change, move |editor: &mut Editor, event| {
            let with_end =
                |value: f64| Value::List(if end == 0 { vec![value, span[1]] } else { vec![span[0], value] });
            editor.set_display(&SPAN, number::read(&event.value).map(with_end));
        })
    };
    element("span", "caption span").text("From ").child(field(0)).text(" to ").child(field(1))
}

fn coordinate_menu(page: &PageInput) -> ViewNode {
    let [x, y] = page.plot.job.plan.model.projection.names();
    let menu = select(COORDINATE.label, &[("x", x), ("y", y)], page.plot.scene.view.text(&COORDINATE));
    controls::captioned(COORDINATE.label, controls::setting(menu, &COORDINATE))
}

/// The picture's canvases. If the page offers any controls, a click, a drag or an arrow key sets the parameter.
pub fn picker(page: &PageInput, sweep: Sweep, description: &str) -> ViewNode {
    let Some(frame) = page.frames.first().copied().filter(|_| !page.controls.is_none()) else {
        return controls::canvases(description);
    };
    let point = move |editor: &mut Editor, event: &Event| {
        let fraction = (event.position[0] - frame.rect.x) / frame.rect.width;
        if (-0.02..=1.02).contains(&fraction) && event.position[1] >= frame.rect.y {
            pick(editor, sweep, fraction);
        }
    };
    let key = move |editor: &mut Editor, event: &Event| {
        let Some([right, down]) = event.arrow() else { return };
        event.consume();
        let value = sweep.binding.value(editor.scene(), editor.plan(), 0);
        let now = if sweep.axis.spacing == Spacing::Decades && value <= 0.0 {
            0.0
        } else {
            sweep.axis.fraction(sweep.coordinate(value))
        };
        pick(editor, sweep, now + (right - down) * KEY_STRIDE * if event.shift { 5.0 } else { 1.0 });
    };
    let hint = format!("Arrow keys change {}.", sweep.binding.label());
    let [scenery, runs] = controls::layers(description);
    let canvases = element("div", "still").flag("data-picks", true).flag("data-prevent-swipe", true);
    canvases
        .child(scenery)
        .child(controls::with_keys(runs, &hint).on(EventKind::KeyDown, key))
        .on(EventKind::Click, point)
        .on(EventKind::PointerMove, move |editor, event| {
            if event.pointer.is_pressed && !event.pointer.is_touch {
                point(editor, event);
            }
        })
}

/// Sets the parameter to a `fraction` of the axis. A range that depends on the value is first stored in the scene, so
/// that the axis does not move under the pointer.
fn pick(editor: &mut Editor, sweep: Sweep, fraction: f64) {
    let usual = Sweep::new(sweep.binding, &editor.plan().model);
    editor.edit(&|scene| {
        if usual.axis != sweep.axis {
            scene.view.fill(SPAN.key, || Value::List(sweep.span().to_vec()));
        }
        sweep.pick(scene, sweep.axis.value(fraction.clamp(0.0, 1.0)))
    });
}
