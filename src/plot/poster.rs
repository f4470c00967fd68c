//! A figure that stands by itself, for export: the title, the picture, the legend and the convergence plot.

use super::convergence::Chart;
use super::{Face, Figure, Label, Picture, PlotInput, Rect, Theme, estimates, inspector, marks};
use crate::analysis::EstimateError;
use crate::linalg::{Point, Square2};
use crate::number::pretty;
use crate::scene::controls::Controls;
use crate::scene::{Job, Scene, view};

const MARGIN: f64 = 12.0;
const ROW: f64 = 22.0;

pub struct ExportFigure {
    pub title: String,
    pub size: Point,
    pub picture: Picture,
}

/// Draws a scene whose `job` is done. A portrait has the convergence plot if the scene's controls do.
pub fn draw(scene: &Scene, job: &Job, theme: &Theme) -> ExportFigure {
    let view = &scene.view;
    let subject = PlotInput { scene, job, view, theme, cursor: job.resting_iteration(view) as f64 };
    let (mode, title) = (view.text(&view::MODE), view.text(&view::TITLE));
    let top = MARGIN + if title.is_empty() { 0.0 } else { 28.0 };
    let (width, height) = match mode {
        "compare" => (900.0, 560.0),
        "figure" => (900.0, 760.0),
        "basins" | "regimes" => (780.0, 560.0),
        _ => (620.0, 560.0),
    };
    let main = Rect { x: MARGIN, y: top, width, height };
    let side = Rect { x: main.right() + MARGIN, width: 430.0, ..main };

    let mut picture = Picture::default();
    if mode == "convergence" {
        Chart::new(&subject.curves(), main).draw(&mut picture, &subject.curves(), None);
    } else {
        let figure = Figure::new(subject, main);
        let points = figure.scenery(&mut picture, subject);
        figure.runs(&mut picture, subject, &points);
    }
    let [right, mut bottom] = match mode {
        "step" => [side.right(), main.bottom().max(draw_step(&mut picture, subject, side))],
        "portrait" if Controls::read(view.text(&view::CONTROLS)).unwrap_or_default().has("convergence") => {
            let y = draw_legend(&mut picture, job, side, theme);
            let chart = Rect { y, height: (main.bottom() - y - 40.0).max(240.0), ..side };
            Chart::new(&subject.curves(), chart).draw(&mut picture, &subject.curves(), None);
            [side.right(), main.bottom().max(chart.bottom())]
        }
        "portrait" | "convergence" => {
            [main.right(), draw_legend(&mut picture, job, Rect { y: main.bottom(), ..main }, theme)]
        }
        _ => [main.right(), main.bottom()],
    };
    bottom = draw_words(
        &mut picture,
        view.text(&view::CAPTION),
        Rect { x: MARGIN + 8.0, y: bottom, width: right - 2.0 * MARGIN, height },
        theme,
    );

    let size = [right + MARGIN, bottom + MARGIN];
    let mut whole = Picture::default();
    whole.fill(Rect::sized(size), theme.paper);
    if !title.is_empty() {
        // A long title shrinks, so that none of it is lost.
        let fitting = (size[0] - 3.0 * MARGIN) / (1.15 * Label::width(title)) * Label::SIZE;
        whole.label(Label {
            face: Face::Bold,
            size: fitting.min(16.0),
            ..Label::new(title, [MARGIN + 4.0, MARGIN + 10.0], theme.ink)
        });
    }
    whole.shapes.append(&mut picture.shapes);
    ExportFigure {
        title: if title.is_empty() { scene.problem.kind.label } else { title }.to_owned(),
        size,
        picture: whole,
    }
}

/// Writes `text` from the top of `area`, wrapped to its width. Returns where it ends.
fn draw_words(picture: &mut Picture, text: &str, area: Rect, theme: &Theme) -> f64 {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| Label::width(line) + Label::width(word) + 5.0 <= area.width) {
            Some(line) => *line += &format!(" {word}"),
            None => lines.push(word.to_owned()),
        }
    }
    lines.into_iter().fold(area.y, |y, line| {
        picture.label(Label::new(line, [area.x, y + 10.0], theme.ink));
        y + 18.0
    })
}

/// The inspected step in words and numbers. Returns where they end.
fn draw_step(picture: &mut Picture, subject: PlotInput, area: Rect) -> f64 {
    let Some(step) = inspector::inspection(subject) else { return area.y };
    let (plan, method) = (&subject.job.plan, view::focus(subject.view, &subject.job.plan).0);
    let mut lines = vec![format!("{}, from iteration {}", plan.label(method), step.iteration)];
    lines.extend(plan.methods[method].kind.rule.iter().map(|&line| line.to_owned()));
    lines.extend(inspector::values(&step).into_iter().map(|(symbol, value)| format!("{symbol} = {value}")));
    if let Some(estimate) = step.estimate {
        let written =
            |Square2(rows): Square2| rows.map(|row| row.map(|entry| pretty(entry, 3)).join(", ")).join("; ");
        lines.push(format!("B = [{}] and ∇F = [{}]", written(estimate), written(step.jacobian)));
        lines.push(inspector::misfit_in_words(EstimateError::new(estimate, step.jacobian)));
    }
    lines.push(inspector::story(&step));
    let y = lines
        .iter()
        .fold(area.y, |y, line| draw_words(picture, line, Rect { y, ..area }, subject.theme) + 3.0);
    let Some(histories) = estimates::histories(subject) else { return y };
    estimates::draw(picture, subject, histories, Rect { y: y + 8.0, height: 200.0, ..area });
    y + 208.0
}

/// Returns where it ends.
fn draw_legend(picture: &mut Picture, job: &Job, area: Rect, theme: &Theme) -> f64 {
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
    area.y + ROW * job.plan.methods.len() as f64 + 8.0
}
