//! The convergence plot as the main picture.

use super::common::{Ink, Layout, PageInput, SidePlot, Stage, View, ViewKind, controls, legend_below};
use crate::analysis::Stationary;
use crate::linalg::Point;
use crate::plot::convergence::{Chart, Curves};
use crate::plot::{Frame, Picture, PlotInput, Rect};

pub static KIND: ViewKind = ViewKind {
    about: "The residual ‖F‖ at each iteration.",
    sketch: &[
        (Ink::Axis, "M14 8v62h98"),
        (Ink::Method("egm"), "M14 14q8 6 16 6h78"),
        (Ink::Method("broyden"), "M14 14 90 36l4 32"),
        (Ink::Method("jsymm-tr"), "M14 14q14 4 18 54"),
    ],
    toolbar: &[controls::axis_menu, controls::starts_button, controls::pin_button],
    ..ViewKind::new("convergence", "Convergence plot", |_, _| Ok(Box::new(Convergence)))
};

struct Convergence;

impl View for Convergence {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        let curves = Curves::of(input);
        Box::new(ConvergenceLayout { chart: Chart::new(&curves, area), curves })
    }

    fn stage(&self, _: &PageInput) -> Stage {
        Stage::Convergence
    }

    fn side_plot<'a>(&'a self, _: PlotInput<'a>) -> SidePlot<'a> {
        SidePlot::None
    }

    fn annotate_export(&self, picture: &mut Picture, input: PlotInput, main: Rect, _: Rect) -> Point {
        legend_below(picture, input, main)
    }
}

struct ConvergenceLayout<'a> {
    curves: Curves<'a>,
    chart: Chart,
}

impl Layout for ConvergenceLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        vec![self.chart.frame]
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        self.chart.draw(picture, &self.curves, None);
    }
}
