//! The portrait's own controls, which choose its overlays and its projection.

use super::settings::{self, NAMES, PROJECTION, SWARM};
use crate::html::{EventKind, dropdown, element, when};
use crate::scene::controls::Control;
use crate::scene::display::{self, AVERAGE, NULLCLINES, WINDOW};
use crate::view::common::{PageInput, ViewNode, controls};

/// The Options menu. On a page that offers no choice of view, only the swarm's choice of method and the button that
/// pins the paths remain.
pub fn layers_menu(page: &PageInput) -> ViewNode {
    let (scene, plan) = (page.plot.scene, &page.plot.job.plan);
    let method_menu = when(settings::has_swarm(scene, plan), || controls::method_menu(page));
    let pin_button = when(!settings::has_principal_directions(scene, plan), || controls::pin_button(page));
    if !page.controls.has(Control::VIEWS) {
        return element("span", "row").child(method_menu).child(pin_button);
    }
    let switch = |parameter| controls::switch(page, parameter);
    let list = element("div", "").children([
        controls::backdrop_menu(page),
        when(plan.model.plane().is_some(), || switch(&NULLCLINES)),
        when(scene.view.text(display::mode(&scene.view)) == "portrait" && !scene.view.flag(&SWARM), || {
            switch(&NAMES)
        }),
        switch(&AVERAGE),
        when(settings::allows_swarm(plan), || switch(&SWARM)),
        method_menu,
        controls::starts_button(page),
        pin_button,
    ]);
    dropdown("Options", list)
}

pub fn projection_menu(page: &PageInput) -> ViewNode {
    when(page.controls.has(Control::VIEWS) && page.plot.job.plan.model.is_projected(), || {
        let menu = controls::options(page.plot.scene, &PROJECTION).on(EventKind::Change, |editor, event| {
            editor.edit(&|scene| {
                // The old window would be meaningless in the new coordinates.
                scene.view.clear(&WINDOW);
                scene.view.set_text(&PROJECTION, &event.value)
            });
        });
        controls::captioned("Onto", menu)
    })
}
