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
        let own = KINDS.iter().flat_map(|kind| kind.parameters);
        display::common_parameters(&MODES).iter().chain(own).copied().collect()
    });
    &ALL
}

pub fn kind_of(scene: &Scene) -> &'static ViewKind {
    let key = scene.view.text(display::mode(&scene.view));
    KINDS.iter().find(|kind| kind.key == key).expect("a mode is checked as it is set")
}

/// The plan of a scene, or an error if the scene does not suit its view.
pub fn plan(scene: &Scene) -> Result<Plan> {
    let model = scene.model()?;
    check_fit(scene, &model).and_then(|()| Plan::new(scene, model))
}

/// Refuses a scene whose problem, `model`, does not suit its view or its sliders.
pub fn check_fit(scene: &Scene, model: &Model) -> Result<()> {
    let kind = kind_of(scene);
    match kind.unmet_need(scene, model) {
        Some(why) => {
            let error = display::mode(&scene.view).error(format!("{} {why}", kind.key));
            Err(error.on_page(format!("“{}” {why}", kind.label)).inside("view"))
        }
        None => SliderBinding::of_scene(scene, model).map(drop),
    }
}
