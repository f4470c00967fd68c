//! The settings in a scene's `view` that apply only to the portrait.

use crate::parameter::Parameter;
use crate::scene::{Plan, Scene};

pub const SWARM: Parameter = Parameter::flag(
    "swarm",
    "Swarm",
    false,
    "Scatters points over the window, which each take one method’s steps.",
);

pub const NAMES: Parameter =
    Parameter::flag("names", "Names", true, "Writes each method’s name beside its path.");

pub const PROJECTION: Parameter = Parameter::choice(
    "projection",
    "Projection",
    &[("axes", "two variables"), ("principal", "principal directions")],
    "The two coordinates in which a problem outside the plane is drawn.",
);

pub fn allows_swarm(plan: &Plan) -> bool {
    plan.model.plane().is_some() && !plan.methods.is_empty()
}

pub fn has_swarm(scene: &Scene, plan: &Plan) -> bool {
    scene.view.flag(&SWARM) && allows_swarm(plan)
}

pub fn has_principal_directions(scene: &Scene, plan: &Plan) -> bool {
    scene.view.text(&PROJECTION) == "principal" && plan.model.is_projected()
}
