//! A slider, with a number field beside it, for each dial of the scene.

use super::button;
use super::legend::rows;
use super::parts::filled;
use crate::error::quoted;
use crate::method::STEP;
use crate::number::{self, exact, pretty, significant};
use crate::parameter::{Kind, Scale};
use crate::scene::SliderBinding;
use crate::scene::controls::Controls;
use crate::web::dom::{Input, Node, element, when};
use crate::web::state::State;

/// A pointer snaps to a power of ten from this many decades away.
const SNAP: f64 = 0.035;

pub fn sliders(state: &State, controls: &Controls) -> Node {
    let rows = rows(state, controls);
    // Methods that are switched off keep their sliders, so that nothing moves under the pointer.
    let dials = [
        SliderBinding::of_problem(&state.scene, &state.job.plan),
        SliderBinding::of_methods(rows.iter().map(|row| &row.method)),
    ]
    .concat();
    let offered = |dial: &SliderBinding| {
        controls.has(dial.slider.name) || (dial.of_problem && controls.has("parameters"))
    };
    // The paper's figure has its own interactions.
    let shown = |dial: &SliderBinding| offered(dial) && !(dial.of_problem && state.mode() == "figure");
    element("div", "sliders").children(dials.into_iter().filter(shown).map(|dial| slider(state, dial)))
}

fn slider(state: &State, dial: SliderBinding) -> Node {
    let SliderBinding { parameter, slider, .. } = dial;
    let values = dial.values(&state.scene, &state.job.plan);
    let common = values.first().copied().filter(|first| values.iter().all(|value| value == first));
    let has_auto = slider.name == STEP.slider.map_or("", |step| step.name);
    let automatic = has_auto && !values.is_empty() && dial.is_automatic(&state.scene);
    let id = format!("{}-{}", slider.name, dial.letter.map_or(parameter.key.to_owned(), String::from));

    let grain = if matches!(parameter.kind, Kind::Whole(..)) { 1.0 } else { 0.01 };
    let position = |value: f64| exact(significant((slider.position(value) / grain).round() * grain, 6) + 0.0);
    let spoken = common.map_or("differs between methods".to_owned(), |value| pretty(value, 6));
    let range = element("input", "")
        .with("type", "range")
        .with("id", &id)
        .with("min", &position(slider.low))
        .with("max", &position(slider.high))
        .with("step", &exact(grain))
        .with("value", &position(values.first().copied().unwrap_or(slider.low)))
        .with("aria-valuetext", &if automatic { format!("automatic, {spoken}") } else { spoken })
        .flag("disabled", values.is_empty())
        .on("input", move |state: &mut State, input| slide(state, dial, input));

    // An automatic value has more digits than the field has room for, so it shows as a hint.
    let hint = match common {
        Some(value) => format!(
            "{}{}",
            if significant(value, 3) == value { "" } else { "≈" },
            exact(significant(value, 3))
        ),
        None => if values.is_empty() { "" } else { "mixed" }.to_owned(),
    };
    let field = element("input", "number")
        .with("type", "number")
        .with("step", "any")
        .with("aria-label", &format!("{}, as a number", dial.label()))
        .with("placeholder", &hint)
        .flag("disabled", values.is_empty());
    let field = filled(field, state, &id, &common.filter(|_| !automatic).map(exact).unwrap_or_default());
    let name = id.clone();
    let field = field.on("change", move |state: &mut State, input| typed(state, dial, &name, input));

    let auto = || {
        let toggle = move |state: &mut State, _: &Input| {
            state.edit(&|scene| {
                dial.set(scene, common.filter(|_| automatic).map(|step| significant(step, 3)))
            });
        };
        let auto = button("auto")
            .truth("aria-pressed", automatic)
            .with("title", "A stepsize that suits the problem");
        auto.flag("disabled", values.is_empty()).on("click", toggle)
    };
    let label = element("label", "").with("for", &id).with("title", parameter.help).text(&dial.label());
    element("div", "slider")
        .child(element("span", "name").child(label).child(when(has_auto, auto)))
        .child(range)
        .child(field)
}

fn slide(state: &mut State, dial: SliderBinding, input: &Input) {
    let Some(position) = number::read(&input.value()) else { return };
    let SliderBinding { slider, .. } = dial;
    let value = slider.value(position);
    let power = libm::exp10(libm::log10(value.abs()).round()).copysign(value);
    let near = |round: &f64| {
        slider.scale != Scale::Linear
            && !state.by_keyboard
            && (slider.position(*round) - position).abs() < SNAP
    };
    let landmarks =
        [(slider.scale == Scale::Signed || value == 0.0).then_some(0.0), Some(significant(power, 1))];
    let mut scene = state.scene.clone();
    let changed = dial.set(&mut scene, Some(landmarks.into_iter().flatten().find(near).unwrap_or(value)));
    state.drop_outgrown_starts(&mut scene);
    state.show(changed.map(|()| scene));
}

fn typed(state: &mut State, dial: SliderBinding, name: &str, input: &Input) {
    let text = input.value();
    state.edit_field(name, &text, &|scene| match number::read(&text) {
        None if input.is_unreadable() => Err(dial.parameter.error("must be a finite number")),
        None if !text.is_empty() => Err(dial.parameter.error(format!("{} is not a number", quoted(&text)))),
        value => dial.set(scene, value),
    });
}
