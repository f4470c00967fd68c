//! Lays out the view: the factors above the costs, and the eigenvalues beside them or, on a phone, below them.

use super::study::Study;
use super::{eigenvalue_paths, panels, words};
use crate::analysis::Stationary;
use crate::plot::axes::{self, Sides};
use crate::plot::{Frame, Label, Picture, PlotInput, Rect};
use crate::scene::chart::Cost;
use crate::view::common::Layout;

/// The room above a panel for its title, to its left for the vertical axis, and below it for ticks and for the axis's name.
const TITLE: f64 = 24.0;
const LEFT: f64 = 58.0;
const TICKS: f64 = 20.0;
const NAME: f64 = 18.0;
/// In a picture that is at least this wide, the eigenvalues lie beside the factors, and take this share of the width.
const WIDE: f64 = 540.0;
const EIGENVALUES_SHARE: f64 = 0.4;

/// The part of the picture in which a click sets the parameter, given the `frames` of the last layout.
pub fn along_axis(study: &Study, frames: &[Frame]) -> Option<Rect> {
    let panels = usize::from(!study.factors.is_empty()) + usize::from(!study.costs.is_empty());
    let (first, last) = (frames.first()?.rect, frames.get(panels - 1)?.rect);
    Some(Rect { height: last.bottom() + TICKS - first.y, ..first })
}

pub struct RatesLayout<'a> {
    input: PlotInput<'a>,
    study: &'a Study,
    area: Rect,
    factors: Option<Frame>,
    costs: Option<Frame>,
    eigenvalues: Option<Frame>,
}

impl<'a> RatesLayout<'a> {
    pub fn new(input: PlotInput<'a>, study: &'a Study, area: Rect) -> Self {
        let (has_factors, has_costs) = (!study.factors.is_empty(), !study.costs.is_empty());
        let is_wide = area.width >= WIDE || area.width > 1.2 * area.height;
        let (main, square) = if !has_factors {
            (area, None)
        } else if is_wide {
            let beside = area.inside(((1.0 - EIGENVALUES_SHARE) * area.width).round(), 0.0, 0.0, 0.0);
            (area.inside(0.0, 0.0, beside.width, 0.0), Some(beside))
        } else {
            let below =
                area.inside(0.0, (if has_costs { 0.66 } else { 0.56 } * area.height).round(), 0.0, 0.0);
            (area.inside(0.0, 0.0, 0.0, below.height), Some(below))
        };

        let factor_axis = panels::factor_axis(study);
        // Factors that are very near 1 have long tick labels.
        let left = LEFT.max(axes::left_margin(&Frame { rect: main, x: factor_axis, y: factor_axis }) + 14.0);
        let main = main.inside(left, 0.0, 14.0, TICKS + NAME);
        let share_of_factors = if has_costs { 0.56 * f64::from(has_factors) } else { 1.0 };
        let split = (share_of_factors * main.height).round();
        let x = study.swept.sweep.axis;
        let factors = has_factors.then(|| Frame {
            rect: main.inside(0.0, TITLE, 0.0, main.height - split),
            x,
            y: factor_axis,
        });
        let costs = has_costs.then(|| Frame {
            rect: main.inside(0.0, split + TITLE, 0.0, 0.0),
            x,
            y: panels::cost_axis(study, Cost::of(&input.scene.view)),
        });
        let eigenvalues = square.map(|room| {
            let rect = room.inside(LEFT, TITLE, if is_wide { 4.0 } else { 14.0 }, TICKS + NAME);
            eigenvalue_paths::frame(
                study,
                Rect { height: rect.height.min(1.25 * rect.width).round(), ..rect },
            )
        });
        Self { input, study, area, factors, costs, eigenvalues }
    }

    /// Draws a panel's axes, its title and its `content`.
    fn draw_panel(
        &self,
        picture: &mut Picture,
        frame: &Frame,
        title: &str,
        has_ticks: bool,
        content: Picture,
    ) {
        let (theme, rect) = (self.input.theme, frame.rect);
        axes::draw(picture, frame, Sides { left: true, bottom: has_ticks }, theme);
        // A long title starts further left, above the tick labels.
        let left = rect.x - if Label::bold_width(title) > rect.width { 40.0 } else { 0.0 };
        picture.heading(title, [left, rect.y - 11.0], rect.right() - left + 4.0, theme.ink);
        picture.inset(rect, content);
    }
}

impl Layout for RatesLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        [self.factors, self.costs, self.eigenvalues].into_iter().flatten().collect()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        let Self { input, study, .. } = *self;
        let (theme, unit) = (input.theme, Cost::of(&input.scene.view));
        let varied = words::axis_name(input, study);
        if let Some(frame) = &self.factors {
            let content = panels::factors(input, study, &frame.local());
            self.draw_panel(
                picture,
                frame,
                &words::factors_title(input, study),
                self.costs.is_none(),
                content,
            );
            let across = if self.costs.is_none() { &varied } else { "" };
            axes::name(picture, frame, self.area.x, [across, "factor"], theme);
        }
        if let Some(frame) = &self.costs {
            let content = panels::costs(input, study, &frame.local());
            self.draw_panel(picture, frame, &words::costs_title(study), true, content);
            axes::name(picture, frame, self.area.x, [&varied, unit.name()], theme);
        }
        if let Some(frame) = &self.eigenvalues {
            let content = eigenvalue_paths::draw(input, study, &frame.local());
            self.draw_panel(picture, frame, "Eigenvalues of one step", true, content);
            axes::name(picture, frame, frame.rect.x - LEFT, ["real part", "imaginary part"], theme);
        }
    }
}
