//! Requirements on a scene that several views share.

use crate::problem::Model;
use crate::scene::Scene;

pub fn the_plane(_: &Scene, model: &Model) -> Option<&'static str> {
    model.plane().is_none().then_some("needs a problem in the plane")
}

pub fn a_method(scene: &Scene, _: &Model) -> Option<&'static str> {
    scene.methods.is_empty().then_some("needs a method")
}
