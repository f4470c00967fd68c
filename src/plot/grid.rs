//! The paper's figure: its five methods at four interactions, each panel with its count of verdicts.

use std::rc::Rc;

use super::axes::{self, Sides};
use super::{Align, Face, Frame, Label, Picture, PlotInput, Rect, backdrop, marks, paths, portrait};
use crate::analysis::stationary_points;
use crate::scene::{FIGURE_INTERACTIONS, Job, view};

const HEADING: f64 = 22.0;
const TALLY_SIZE: f64 = 10.5;

pub struct Layout {
    area: Rect,
    /// Interactions outermost, methods innermost.
    pub frames: Vec<Frame>,
    /// Whether each method has a column. In a narrow picture it has a row, as in the paper.
    wide: bool,
}

impl Layout {
    pub fn new(subject: PlotInput, jobs: &[Job], area: Rect) -> Self {
        let (methods, wide) = (jobs[0].plan.methods.len(), area.width > 0.95 * area.height);
        let window = view::shown(subject.view, &jobs[0].plan.model);
        let panels = area.inside(HEADING, HEADING, 0.0, 0.0);
        let frame = |index: usize| {
            let (interaction, method) = (index / methods, index % methods);
            let cell = if wide {
                panels.cell([method, interaction], [methods, jobs.len()])
            } else {
                panels.cell([interaction, method], [jobs.len(), methods])
            };
            Frame::around(cell.inside(0.0, 0.0, 5.0, if cell.width < 140.0 { 30.0 } else { 19.0 }), window)
        };
        Self { area, frames: (0..jobs.len() * methods).map(frame).collect(), wide }
    }

    pub fn scenery(&self, picture: &mut Picture, subject: PlotInput, jobs: &[Job]) {
        let theme = subject.theme;
        let mut settings = subject.view.clone();
        settings.fill(view::FLOW.key, || crate::parameter::Value::Flag(false));
        let heading = |picture: &mut Picture, text: String, rect: Rect, on_top: bool| {
            let at = if on_top {
                [rect.x + rect.width / 2.0, self.area.y + 10.0]
            } else {
                [self.area.x + 9.0, rect.y + rect.height / 2.0]
            };
            picture.label(Label {
                face: Face::Bold,
                upright: !on_top,
                ..Label::new(text, at, theme.ink).aligned(Align::Middle)
            });
        };
        let methods = &jobs[0].plan.methods;
        for ((job, frames), interaction) in
            jobs.iter().zip(self.frames.chunks(methods.len())).zip(FIGURE_INTERACTIONS)
        {
            let behind = Rc::new(backdrop::draw(&job.plan.model, &frames[0], &settings, theme));
            for frame in frames {
                picture.inset(frame.rect, behind.clone());
                axes::draw(picture, frame, Sides { left: false, bottom: false }, theme);
            }
            heading(picture, format!("A = {interaction}"), frames[0].rect, !self.wide);
        }
        for (method, frame) in methods.iter().zip(&self.frames) {
            heading(picture, method.kind.label.to_owned(), frame.rect, self.wide);
        }
    }

    pub fn runs(&self, picture: &mut Picture, subject: PlotInput, jobs: &[Job]) {
        let theme = subject.theme;
        for (job, frames) in jobs.iter().zip(self.frames.chunks(jobs[0].plan.methods.len())) {
            let (low, high) = frames[0].bounds();
            let points =
                job.plan.model.plane().map(|field| stationary_points(field, low, high)).unwrap_or_default();
            for (index, frame) in frames.iter().enumerate() {
                let mut inset = paths::draw(
                    frame,
                    &[(job.plan.methods[index].kind.look, job.runs_of(index))],
                    subject.cursor,
                    theme,
                );
                let starts = job
                    .plan
                    .starts
                    .iter()
                    .map(|start| marks::circle(frame.local().pixel([start[0], start[1]]), 1.5));
                inset.path(starts.collect(), Some(theme.ink), None);
                portrait::landmarks(&mut inset, &frame.local(), &[], &points, theme);
                picture.inset(frame.rect, inset);

                let (tally, rect) = (job.summary(index), frame.rect);
                let lines: Vec<_> =
                    if rect.width < 135.0 { tally.splitn(2, ", ").collect() } else { vec![&tally] };
                for (line, text) in lines.into_iter().enumerate() {
                    let text = Label::shortened(text, (rect.width + 8.0) * Label::SIZE / TALLY_SIZE);
                    let at = [rect.x + rect.width / 2.0, rect.bottom() + 8.5 + 11.5 * line as f64];
                    picture.label(Label {
                        size: TALLY_SIZE,
                        ..Label::new(text, at, theme.muted).aligned(Align::Middle)
                    });
                }
            }
        }
    }
}
