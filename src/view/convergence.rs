//! The convergence plot as the main picture.

use super::common::{
    Ink, Layout, PageInput, SidePlot, Stage, View, ViewKind, ViewNode, controls, legend_below,
};
use crate::analysis::Stationary;
use crate::html::{dropdown, element, when};
use crate::linalg::Point;
use crate::parameter::{Kind, Parameter};
use crate::plot::convergence::{Chart, Curves, words};
use crate::plot::{Frame, Picture, PlotInput, Rect};
use crate::scene::chart;
use crate::scene::controls::Control;

pub static KIND: ViewKind = ViewKind {
    about: "The error of each run, and its rate.",
    sketch: &[
        (Ink::Axis, "M14 8v62h98"),
        (Ink::Method("egm"), "M14 14q8 6 16 6h78"),
        (Ink::Method("broyden"), "M14 14 90 36l4 32"),
        (Ink::Method("jsymm-tr"), "M14 14q14 4 18 54"),
    ],
    toolbar: &[start_menu, options],
    ..ViewKind::new("convergence", "Convergence plot", |_, _| Ok(Box::new(Convergence)))
};

/// Chooses the start whose rates are stated.
fn start_menu(page: &PageInput) -> ViewNode {
    when(Curves::main(page.plot).states_rates && page.controls.has(Control::VIEWS), || {
        controls::start_menu(page)
    })
}

/// The Options menu or, on a page that offers no choice of view, only the button that pins the curves.
fn options(page: &PageInput) -> ViewNode {
    if !page.controls.has(Control::VIEWS) {
        return controls::pin_button(page);
    }
    let states_rates = Curves::main(page.plot).states_rates;
    let control = |parameter: &'static Parameter| match parameter.kind {
        Kind::Choice(_) => controls::menu(page, parameter),
        _ if parameter.key == chart::MEASURED_RATES.key => {
            when(page.plot.shows_verdicts(), || controls::switch_at(parameter, states_rates))
        }
        _ => controls::switch(page, parameter),
    };
    let settings =
        chart::useful_parameters(&page.plot.scene.view, &page.plot.job.plan.methods).into_iter().map(control);
    let rest = [controls::starts_button(page), controls::pin_button(page)];
    dropdown("Options", element("div", "").children(settings).children(rest))
}

struct Convergence;

impl View for Convergence {
    fn lay_out<'a>(&'a self, input: PlotInput<'a>, area: Rect) -> Box<dyn Layout + 'a> {
        let curves = Curves::main(input);
        Box::new(ConvergenceLayout { chart: Chart::new(&curves, area), curves })
    }

    fn stage(&self, _: &PageInput) -> Stage {
        Stage::Convergence
    }

    fn notes(&self, input: PlotInput) -> Vec<String> {
        words::notes(&Curves::main(input))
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
        self.chart.frames.clone()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        self.chart.draw(picture, &self.curves, None);
    }
}
