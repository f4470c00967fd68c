//! Lays out the stability view's three panels above its table of factors.

use super::regions::Regions;
use super::words;
use crate::analysis::Stationary;
use crate::plot::axes::{self, Sides};
use crate::plot::{Frame, Label, Picture, PlotInput, Projected, Rect, backdrop, marks, paths, plane};
use crate::scene::display;
use crate::view::common::Layout;
use crate::view::common::linearisation::{Linearisation, methods_with_factors};

/// The small portrait's index among the frames.
pub const PORTRAIT: usize = 2;

const ROW: f64 = 19.0;
/// A picture with fewer square pixels than this has only brief notes.
const ROOMY: f64 = 200_000.0;
/// The height above a panel for its title.
const TITLE: f64 = 22.0;

pub struct StabilityLayout<'a> {
    input: PlotInput<'a>,
    linearisation: &'a Linearisation,
    regions: Regions<'a>,
    area: Rect,
    /// The overview, the close-up and the portrait.
    frames: [Frame; 3],
    /// The table of factors and the notes, with the origin at the top left corner of `text_area`.
    text: std::rc::Rc<Picture>,
    text_area: Rect,
}

impl<'a> StabilityLayout<'a> {
    pub fn new(input: PlotInput<'a>, linearisation: &'a Linearisation, area: Rect) -> Self {
        let (text, text_height) =
            text(input, linearisation, area.width - 8.0, area.width * area.height < ROOMY);
        let text_height = text_height.min(0.45 * area.height);
        let panels = area.inside(0.0, 0.0, 4.0, text_height);
        let (main, small) = if area.width >= 540.0 || area.width > area.height {
            let side = panels.inside((0.54 * panels.width).round(), 0.0, 0.0, 0.0);
            let lower = side.inside(0.0, (0.6 * side.height).round(), 0.0, 0.0);
            (
                panels.inside(0.0, 0.0, side.width + 6.0, 0.0),
                [side.inside(0.0, 0.0, 0.0, lower.height), lower],
            )
        } else {
            let row = panels.inside(0.0, (0.6 * panels.height).round(), 0.0, 0.0);
            (panels.inside(0.0, 0.0, 0.0, row.height), [0, 1].map(|column| row.cell([column, 0], [2, 1])))
        };
        let regions = Regions::new(input, linearisation.factors.as_ref());
        let [close_up, portrait] = small.map(|cell| cell.inside(46.0, TITLE, 2.0, 24.0));
        let window = Projected::of(input.job).window(&input.scene.view, &input.job.plan.model, portrait);
        let frames = [
            regions.overview(main.inside(50.0, TITLE, 0.0, 42.0)),
            regions.close_up(close_up),
            Frame::around(portrait, window),
        ];
        let text_area = area.inside(8.0, area.height - text_height, 0.0, 0.0);
        Self { input, linearisation, regions, area, frames, text: text.into(), text_area }
    }

    /// Draws the paths of the methods that have a factor, or of all methods if none has, and circles the chosen root.
    fn portrait(&self) -> Picture {
        let (PlotInput { job, theme, cursor, .. }, frame) = (self.input, &self.frames[PORTRAIT].local());
        let mut methods = methods_with_factors(&job.plan);
        if methods.is_empty() {
            methods.extend(0..job.plan.methods.len());
        }
        let runs: Vec<_> = methods.into_iter().map(|i| self.input.track(i)).collect();
        let mut inset = paths::draw(frame, &runs, cursor, theme);
        plane::mark_points(
            &mut inset,
            frame,
            &Projected::of(job).starts,
            &self.linearisation.roots,
            self.input,
        );
        let chosen = self.linearisation.root().filter(|_| self.linearisation.roots.len() > 1);
        let ring = chosen.map(|root| marks::circle(frame.pixel(root.point), 9.0));
        inset.stroke(Vec::from_iter(ring), theme.ink.pen(1.4));
        inset
    }
}

/// Draws the table of factors and the notes in the given `width`. Returns the picture and its height.
fn text(input: PlotInput, linearisation: &Linearisation, width: f64, is_brief: bool) -> (Picture, f64) {
    let (plan, theme, mut picture) = (&input.job.plan, input.theme, Picture::default());
    let methods = methods_with_factors(plan);
    let names: Vec<_> = methods.iter().map(|&method| words::label(plan, method)).collect();
    let name_width =
        (names.iter().map(|name| Label::bold_width(name)).fold(0.0, f64::max) + 10.0).min(width / 2.0);
    let column_width = name_width + 215.0;
    let columns = ((width / column_width) as usize).max(1);
    for (place, (&method, name)) in methods.iter().zip(&names).enumerate() {
        let (x, y) = ((place % columns) as f64 * column_width, ((place / columns) as f64 + 0.5) * ROW);
        marks::markers(&mut picture, plan.appearance(method), &[[x + 7.0, y]], 4.4, theme);
        picture.heading(name, [x + 18.0, y], name_width, theme.ink);
        let factor = words::factor(input, linearisation, method);
        picture.label(
            Label::new(factor, [x + 18.0 + name_width, y], theme.ink).fitted(width - x - 18.0 - name_width),
        );
    }
    let under_table =
        Rect { y: methods.len().div_ceil(columns) as f64 * ROW + 2.0, ..Rect::sized([width, 0.0]) };
    let height = picture.paragraph(&words::notes(plan, linearisation, is_brief), under_table, theme.muted);
    (picture, height + 3.0)
}

impl Layout for StabilityLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        self.frames.to_vec()
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        let (PlotInput { scene, job, theme, .. }, portrait) = (self.input, &self.frames[PORTRAIT]);
        let settings = display::without_usual_flow(&scene.view);
        picture.inset(portrait.rect, backdrop::draw(&job.plan.model, portrait, &settings, theme));
        self.frames.iter().for_each(|frame| axes::draw(picture, frame, Sides::BOTH, theme));
        Vec::new()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        let ([overview, close_up, portrait], theme) = (&self.frames, self.input.theme);
        let symbol = self.regions.symbol;
        let [real, imaginary] = ["real", "imaginary"].map(|part| format!("{part} part of {symbol}"));
        axes::name(picture, overview, self.area.x, [&real, &imaginary], theme);
        let [across, up] = self.input.job.plan.model.projection.names();
        let is_brief = Label::bold_width(&words::heading(self.input, self.linearisation, false))
            > overview.rect.width + 50.0;
        let heading = words::heading(self.input, self.linearisation, is_brief);
        for (frame, title, inset) in [
            (overview, heading, self.regions.draw(overview, Some(close_up))),
            (close_up, "Close-up of the box".to_owned(), self.regions.draw(close_up, None)),
            (portrait, format!("Paths in {across}, {up}"), self.portrait()),
        ] {
            // A long title starts further left, above the tick labels.
            let left = frame.rect.x - if Label::bold_width(&title) > frame.rect.width { 44.0 } else { 0.0 };
            picture.heading(&title, [left, frame.rect.y - 11.0], frame.rect.right() - left + 30.0, theme.ink);
            picture.inset(frame.rect, inset);
        }
        picture.inset(self.text_area, self.text.clone());
    }
}
