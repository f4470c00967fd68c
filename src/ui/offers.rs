//! The controls that a scene could have, as checkboxes for an author to choose among.

use std::rc::Rc;

use crate::html::{EventKind, Node, element};
use crate::problem::Model;
use crate::scene::controls::{Control, Controls};
use crate::scene::{Scene, SliderBinding};

/// A control that a scene could have.
#[derive(Clone)]
pub struct Offer {
    pub word: &'static str,
    label: &'static str,
    pub is_on: bool,
}

/// Every control that `scene` could have, each marked as on if it is among these `controls`.
pub fn offers(scene: &Scene, model: &Model, controls: &Controls) -> Vec<Offer> {
    let slider = |binding: &SliderBinding| Offer {
        word: binding.slider.name,
        label: binding.parameter.label,
        is_on: binding.is_among(controls),
    };
    let mut bindings = SliderBinding::of_problem(scene, model);
    let in_steps = scene.steps.iter().flat_map(|step| &step.scene.methods);
    bindings.extend(SliderBinding::of_methods(scene.methods.iter().chain(in_steps)));
    let mut offers: Vec<_> = bindings.iter().map(slider).collect();
    offers.dedup_by_key(|offer| offer.word);
    // A tour's other steps may have other problems. Only the control `parameters` covers their sliders, so a tour is
    // offered that control.
    let has_parameters =
        scene.steps.is_empty() || offers.iter().any(|offer| offer.word == Control::PARAMETERS.word);
    let others = Control::ALL.iter().filter(|&&control| control != Control::PARAMETERS || !has_parameters);
    let other =
        |&control: &Control| Offer { word: control.word, label: control.label, is_on: controls.has(control) };
    offers.extend(others.map(other));
    offers
}

/// A checkbox for each of the `offers` for which `shown` is true. After a change, `choose` is given the new value for
/// the `controls` attribute: the names of the controls that are on, or `none`.
pub fn checkboxes<S: 'static>(
    offers: Vec<Offer>,
    shown: fn(&Offer) -> bool,
    choose: fn(&mut S, String),
) -> Node<S> {
    let offers: Rc<[Offer]> = offers.into();
    let checkbox = |offer: &Offer| {
        let (offers, word) = (offers.clone(), offer.word);
        let input = element("input", "").with("type", "checkbox").boolean("checked", offer.is_on);
        let input = input.on(EventKind::Change, move |state, event| {
            let on = offers.iter().filter(|own| if own.word == word { event.checked } else { own.is_on });
            let words: Vec<_> = on.map(|own| own.word).collect();
            choose(state, if words.is_empty() { "none".to_owned() } else { words.join(",") });
        });
        element("label", "").child(input).text(offer.label)
    };
    element("div", "checks").children(offers.iter().filter(|offer| shown(offer)).map(checkbox))
}
