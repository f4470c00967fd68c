//! The fields in the panel of parameters that set where each slider begins and ends.

use super::field::filled;
use crate::error::{Error, quoted};
use crate::html::{Event, EventKind, Node, element, when};
use crate::number::{self, exact};
use crate::parameter::{Parameter, Value};
use crate::scene::display::{SLIDER_MAX, SLIDER_MIN};
use crate::scene::{Scene, SliderBinding};
use crate::ui::State;
use crate::view::SceneEditor;

/// The fields for the `scene` that is being edited.
pub fn ranges(state: &State, scene: &Scene) -> Node<State> {
    let bindings = state.live().sliders(&state.controls());
    let row = |binding: &SliderBinding| {
        let [low, high] = binding.given_range(scene);
        let ends = element("span", "ends")
            .child(end(state, binding, &SLIDER_MIN, low, binding.slider.low))
            .text("to")
            .child(end(state, binding, &SLIDER_MAX, high, binding.slider.high));
        element("div", "field")
            .child(element("span", "").text(&binding.label_among(&state.scene().methods)))
            .child(ends)
    };
    when(!bindings.is_empty(), || {
        element("fieldset", "")
            .child(element("legend", "").text("Sliders’ ranges"))
            .children(bindings.iter().map(row))
    })
}

/// A field for one `end` of a slider. It holds the value `given` in the scene. If none is given, its placeholder shows
/// the value that is `used`.
fn end(
    state: &State,
    binding: &SliderBinding,
    end: &'static Parameter,
    given: Option<f64>,
    used: f64,
) -> Node<State> {
    let (key, name) = (binding.key(), format!("{}.{}", end.key, binding.key()));
    let field = element("input", "typed")
        .with("aria-label", &format!("{}: {}", end.label, binding.label_among(&state.scene().methods)))
        .with("placeholder", &exact(used));
    let field = filled(field, state, &name, &given.map(exact).unwrap_or_default());
    field.on(EventKind::Change, move |state: &mut State, Event { value: text, .. }| {
        state.edit_field(&name, text, |scene| {
            let mut entries = scene.view.table(end).to_vec();
            entries.retain(|entry| entry.0 != key);
            if !text.trim().is_empty() {
                let refusal =
                    || Error::at(&format!("view.{name}"), format!("{} is not a number", quoted(text)));
                entries.push((key.clone(), number::read(text).ok_or_else(refusal)?));
            }
            scene.view.assign(end, (!entries.is_empty()).then_some(Value::Table(entries)))
        });
    })
}
