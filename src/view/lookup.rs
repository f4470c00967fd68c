//! Finds the view that a scene names, and checks that they suit each other. The `scene` module knows no views.

use std::sync::LazyLock;

use super::{KINDS, ViewKind};
use crate::error::Result;
use crate::parameter::Parameter;
use crate::problem::Model;
use crate::scene::{Plan, Scene, SliderBinding, display};

/// Every parameter that a scene's `view` may hold: the common ones, followed by those of each view.
pub fn parameters() -> &'static [Parameter] {
    static MODES: LazyLock<Vec<(&str, &str)>> =
        LazyLock::new(|| KINDS.iter().map(|kind| (kind.key, kind.label)).collect());
    static ALL: LazyLock<Vec<Parameter>> = LazyLock::new(|| {
        let mut all = display::common_parameters(&MODES);
        for parameter in KINDS.iter().flat_map(|kind| kind.parameters) {
            // Two views may share a parameter.
            if all.iter().all(|known| (known.key, known.help) != (parameter.key, parameter.help)) {
                all.push(*parameter);
            }
        }
        all
    });
    &ALL
}

pub fn kind_of(scene: &Scene) -> &'static ViewKind {
    let key = scene.view.text(display::mode(&scene.view));
    KINDS.iter().find(|kind| kind.key == key).expect("a mode is checked as it is set")
}

/// The plan of a scene, or an error if the scene does not suit its view or its sliders.
pub fn plan(scene: &Scene) -> Result<Plan> {
    let model = scene.model()?;
    check_needs(scene, &model)?;
    SliderBinding::of_scene(scene, &model)?;
    Plan::new(scene, model)
}

/// Refuses a scene that its view cannot show. The page does not call this, and shows a notice instead.
pub fn check_needs(scene: &Scene, model: &Model) -> Result<()> {
    let kind = kind_of(scene);
    let refusal = |why| display::mode(&scene.view).error(format!("{} {why}", kind.key)).inside("view");
    kind.unmet_need(scene, model).map_or(Ok(()), |why| Err(refusal(why)))
}
