//! Shows L or ‖F‖ as a shaded surface that the user can rotate, with the paths and the two players' slices on it.

mod camera;
mod height_scale;
mod layout;
mod relief;
mod scaffold;
mod slices;
mod terrain;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use super::common::{
    Editor, Ink, Layout, PageInput, Stage, StageShape, View, ViewKind, controls, legend_and_convergence,
    needs,
};
use crate::linalg::Point;
use crate::number::pretty;
use crate::parameter::{Parameter, Range, Value};
use crate::plot::{Picture, PlotInput, Rect};
use crate::problem::Model;
use crate::scene::display::{self, Backdrop};
use crate::scene::{Plan, Scene};
use layout::SurfaceLayout;
use slices::Slices;
use terrain::Terrain;

pub static KIND: ViewKind = ViewKind {
    about: "L as a landscape that you can turn.",
    sketch: &[
        (Ink::Backdrop, "M8 22q34 44 70-14l34 26q-30 42-72 38Q20 58 8 22z"),
        (Ink::Axis, "M8 22q34 44 70-14l34 26q-30 42-72 38Q20 58 8 22zM18 46q40 26 76-26M42 41q20 6 36 25"),
        (Ink::Method("egm"), "M96 34c-20 0-50 2-50 14s34 10 34-2-26-6-24 2"),
    ],
    parameters: &[HEIGHT, TURN, TILT],
    needs: &[needs::the_plane],
    toolbar: &[|page| controls::menu(page, &HEIGHT), controls::method_menu, controls::start_menu],
    shape: StageShape::Panels,
    export_size: [860.0, 580.0],
    ..ViewKind::new("surface", "Surface", |scene, plan| {
        let terrain = Terrain::new(&plan.model, shown(scene), display::window(&scene.view, &plan.model));
        Ok(Box::new(Surface { model: plan.model.clone(), terrain }))
    })
};

const HEIGHT: Parameter = Parameter::choice(
    "height",
    "Height",
    &[("value", "L"), ("residual", "‖F‖")],
    "The function that the surface shows.",
);
const TURN: Parameter = Parameter::number(
    "turn",
    "Turn",
    Range::from(-180.0).to(180.0),
    "From where the surface is seen, in degrees anticlockwise from the side where y is least.",
)
.or(28.0);
const TILT_LIMITS: [f64; 2] = [5.0, 90.0];
const TILT: Parameter = Parameter::number(
    "tilt",
    "Tilt",
    Range::from(TILT_LIMITS[0]).to(TILT_LIMITS[1]),
    "From how far above the surface is seen, in degrees: 36 for L if left out, and 60 for ‖F‖.",
);

const DEGREES_A_PIXEL: f64 = 0.375;

fn shown(scene: &Scene) -> Backdrop {
    if scene.view.text(&HEIGHT) == "value" { Backdrop::Value } else { Backdrop::Residual }
}

/// The turn and the tilt. The default tilt is higher for ‖F‖, whose bowl would otherwise hide its minimum.
fn angles(scene: &Scene) -> [f64; 2] {
    let usual_tilt = if shown(scene) == Backdrop::Value { 36.0 } else { 60.0 };
    [scene.view.number(&TURN), scene.view.optional_number(&TILT).unwrap_or(usual_tilt)]
}

struct Surface {
    model: Rc<Model>,
    terrain: Terrain,
}

impl View for Surface {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        Box::new(SurfaceLayout::new(input, &self.terrain, angles(input.scene), area))
    }

    fn stage(&self, page: &PageInput) -> Stage {
        let ([turned, tilted], [x, y]) = (angles(page.plot.scene), self.model.projection.names());
        let names: Vec<_> = layout::drawn_methods(page.plot)
            .into_iter()
            .map(|method| page.plot.job.plan.label(method))
            .collect();
        let description = format!(
            "Surface of {}, over {x} and {y}, with the paths of {} on it. It is turned by {}° and seen from {}° above. {}",
            self.terrain.axis_name(),
            if names.is_empty() { "no method".to_owned() } else { names.join(", ") },
            pretty(turned, 3),
            pretty(tilted, 3),
            Slices::new(page.plot, self.terrain.window.1).describe(),
        );
        Stage::Turnable { description, turn }
    }

    fn annotate_export(&self, picture: &mut Picture, input: PlotInput, main: Rect, side: Rect) -> Point {
        legend_and_convergence(picture, input, main, side)
    }

    fn is_still_valid(&self, scene: &Scene, plan: &Plan, _: bool) -> bool {
        Rc::ptr_eq(&self.model, &plan.model)
            && (self.terrain.shown, self.terrain.window)
                == (shown(scene), display::window(&scene.view, &plan.model))
    }
}

/// Rotates the surface so that its near side follows the `drag`. `None` restores the default angles.
fn turn(editor: &mut Editor, drag: Option<Point>) {
    editor.edit(&|scene| {
        let ([turn, tilt], view) = (angles(scene), &mut scene.view);
        let angles = drag.map(|[right, down]| {
            let turn = (turn - DEGREES_A_PIXEL * right + 180.0).rem_euclid(360.0) - 180.0;
            [turn, (tilt + DEGREES_A_PIXEL * down).clamp(TILT_LIMITS[0], TILT_LIMITS[1])]
        });
        let angle =
            |index: usize| angles.map(|angles| Value::Number((10.0 * angles[index]).round() / 10.0 + 0.0));
        view.assign(&TURN, angle(0))?;
        view.assign(&TILT, angle(1))
    });
}
