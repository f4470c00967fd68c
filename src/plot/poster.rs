//! A figure that stands by itself, for export: the title, the picture, the legend and the convergence plot.

use super::convergence::Chart;
use super::portrait::Layout;
use super::{Face, Label, Picture, Rect, Subject, Theme, marks};
use crate::linalg::Point;
use crate::scene::controls::Controls;
use crate::scene::{Job, Scene, view};

const MARGIN: f64 = 12.0;
const ROW: f64 = 22.0;

pub struct Poster {
    pub title: String,
    pub size: Point,
    pub picture: Picture,
}

/// Draws a scene whose `job` is done. It has the convergence plot if the scene's controls do.
pub fn draw(scene: &Scene, job: &Job, theme: &Theme) -> Poster {
    let view = &scene.view;
    let cursor = view.optional_number(&view::ITERATION).unwrap_or(f64::INFINITY).min(job.longest() as f64);
    let subject = Subject { job, view, theme, cursor };
    let (mode, title) = (view.text(&view::MODE), view.text(&view::TITLE));
    let with_chart = mode == "portrait"
        && Controls::read(view.text(&view::CONTROLS)).unwrap_or_default().has("convergence");
    let top = MARGIN + if title.is_empty() { 0.0 } else { 28.0 };
    let main =
        Rect { x: MARGIN, y: top, width: if mode == "compare" { 900.0 } else { 620.0 }, height: 560.0 };
    let legend_height = if mode == "compare" { 0.0 } else { ROW * job.plan.methods.len() as f64 + 8.0 };
    let legend = match with_chart {
        true => Rect { x: main.right() + MARGIN, y: top, width: 430.0, height: legend_height },
        false => Rect { y: main.bottom(), height: legend_height, ..main },
    };
    let chart =
        Rect { y: legend.bottom(), height: (main.height - legend.height - 40.0).max(240.0), ..legend };
    let bottom = main.bottom().max(if with_chart { chart.bottom() } else { legend.bottom() });
    let size = [legend.right() + MARGIN, bottom + MARGIN];

    let mut picture = Picture::default();
    picture.fill(Rect::sized(size), theme.paper);
    if !title.is_empty() {
        // A long title shrinks, so that none of it is lost.
        let fitting = (size[0] - 3.0 * MARGIN) / (1.15 * Label::width(title)) * Label::SIZE;
        picture.label(Label {
            face: Face::Bold,
            size: fitting.min(16.0),
            ..Label::new(title, [MARGIN + 4.0, MARGIN + 10.0], theme.ink)
        });
    }
    if mode == "convergence" {
        Chart::new(subject, main).draw(&mut picture, subject, None);
    } else {
        let layout = Layout::new(subject, main);
        let points = layout.scenery(&mut picture, subject);
        layout.runs(&mut picture, subject, &points);
    }
    if legend_height > 0.0 {
        draw_legend(&mut picture, job, legend, theme);
    }
    if with_chart {
        Chart::new(subject, chart).draw(&mut picture, subject, None);
    }
    Poster {
        title: if title.is_empty() { scene.problem.kind.label } else { title }.to_owned(),
        size,
        picture,
    }
}

fn draw_legend(picture: &mut Picture, job: &Job, area: Rect, theme: &Theme) {
    let names: Vec<_> = (0..job.plan.methods.len())
        .map(|index| Label::shortened(&job.plan.label(index), area.width / 2.0))
        .collect();
    let (x, widest) = (area.x + 8.0, names.iter().map(|name| Label::width(name)).fold(0.0, f64::max));
    for (index, name) in names.into_iter().enumerate() {
        let (look, y) = (job.plan.methods[index].kind.look, area.y + (index as f64 + 0.7) * ROW);
        picture.stroke(vec![vec![[x, y], [x + 28.0, y]]], theme.pen(look, 1.0));
        marks::markers(picture, look, &[[x + 14.0, y]], 4.6, theme);
        picture.label(Label { face: Face::Bold, ..Label::new(name, [x + 36.0, y], theme.ink) });
        let left = x + 50.0 + 1.15 * widest;
        let verdict = Label::shortened(&(job.summary(index) + &job.detail(index)), area.right() - left);
        picture.label(Label::new(verdict, [left, y], theme.ink));
    }
}
