//! Lays out the heat maps in one row, or in two on a phone, above the charts of the ratios.

use super::heat_map::{self, largest_entry};
use super::history::{History, Snapshot};
use super::ratios;
use crate::analysis::Stationary;
use crate::number::{count, pretty};
use crate::plot::{Frame, Label, Picture, PlotInput, Rect, marks};
use crate::view::common::Layout;

/// The heights above a large map, for its title and its blocks' letters, and below it, for two lines of text.
const OVER_MAP: f64 = 38.0;
const UNDER_MAP: f64 = 40.0;
/// The width to the left of a map, for its blocks' letters.
const BESIDE_MAP: f64 = 18.0;
/// The greatest side of one entry of a map, which leaves the room to the charts if the matrices are small.
const LARGEST_ENTRY: f64 = 56.0;
/// In a picture that is narrower than this, one chart lies above the other.
const NARROW: f64 = 310.0;

pub struct JacobianLayout<'a> {
    pub input: PlotInput<'a>,
    pub histories: &'a [History],
    pub others: &'a [History],
    pub area: Rect,
}

/// Describes one run at the cursor, for a screen reader.
pub fn describe(input: PlotInput, history: &History) -> String {
    let snapshot = history.at(input.cursor, &input.job.plan.model);
    let mut parts: Vec<_> = errors(&snapshot).into_iter().filter(|part| !part.is_empty()).collect();
    let last_step = snapshot.iteration.checked_sub(1).map(|step| history.ratios[step]);
    for (ratio, [_, meaning]) in
        last_step.into_iter().flatten().zip(ratios::NAMES).filter(|own| !own.0.is_nan())
    {
        parts.push(format!("{meaning} {}", pretty(ratio, 2)));
    }
    let name = input.job.plan.label(history.method);
    format!("{name} at iteration {}: {}.", count(snapshot.iteration), parts.join(", "))
}

/// Describes the ratio of distances at the cursor, for a method that keeps no estimate.
pub fn describe_other(input: PlotInput, history: &History) -> Option<String> {
    let iteration = (input.cursor as usize).min(history.ratios.len());
    let ratio = Some(history.ratios[iteration.checked_sub(1)?][1]).filter(|ratio| !ratio.is_nan())?;
    let (name, [_, meaning]) = (input.job.plan.label(history.method), ratios::NAMES[1]);
    Some(format!("{name} at iteration {}: {meaning} {}.", count(iteration), pretty(ratio, 2)))
}

fn errors(snapshot: &Snapshot) -> [String; 2] {
    let Some([relative, asymmetry]) = snapshot.error.map(|error| error.in_percent()) else {
        return ["B is not finite".to_owned(), String::new()];
    };
    [
        format!("error {relative}"),
        if asymmetry == "0" { "J-symmetric".to_owned() } else { format!("{asymmetry} off J-symmetry") },
    ]
}

impl JacobianLayout<'_> {
    /// The squares for the large maps, the area for the updates, and the area for the charts.
    fn places(&self) -> (Vec<Rect>, Rect, Rect) {
        let (area, maps) = (self.area, self.histories.len() + 1);
        let captions = OVER_MAP + UNDER_MAP;
        // In the one-row layout, the updates take a column that is narrower than a map.
        let (columns, rows, widths) = if area.width >= 560.0 || area.width > 1.2 * area.height {
            (maps + 1, 1, maps as f64 + 0.8)
        } else {
            (2, 2, 2.0)
        };
        let for_charts = if area.width < NARROW { 290.0 } else { (0.36 * area.height).clamp(150.0, 260.0) };
        let tallest = (area.height - for_charts) / rows as f64 - captions;
        let largest = LARGEST_ENTRY * self.input.job.plan.model.size() as f64;
        let side = (area.width / widths - BESIDE_MAP - 6.0).min(tallest).min(largest).max(20.0).floor();
        let pitch = (area.width / widths).floor();
        let square = |index: usize| Rect {
            x: area.x + BESIDE_MAP + (index % columns) as f64 * pitch,
            y: area.y + OVER_MAP + (index / columns) as f64 * (side + captions),
            width: side,
            height: side,
        };
        let last = square(maps);
        let updates =
            Rect { y: last.y - OVER_MAP, width: area.right() - last.x, height: side + captions, ..last };
        let charts = area.inside(0.0, rows as f64 * (side + captions) + 4.0, 0.0, 0.0);
        ((0..maps).map(square).collect(), updates, charts)
    }

    fn draw_marker(&self, picture: &mut Picture, history: &History, at: [f64; 2], radius: f64) {
        let appearance = self.input.job.plan.appearance(history.method);
        marks::markers(picture, appearance, &[at], radius, self.input.theme);
    }

    /// Draws each method's last update of B. Each has its own scale, since updates shrink by many powers of ten.
    fn draw_updates(&self, picture: &mut Picture, area: Rect) {
        let (PlotInput { job, theme, cursor, .. }, count) = (self.input, self.histories.len());
        picture.heading("Last update", [area.x, area.y + 10.0], area.width + 12.0, theme.ink);
        for (row, history) in self.histories.iter().enumerate() {
            let cell = area.inside(0.0, 20.0, 0.0, 0.0).cell([0, row], [1, count]);
            let snapshot = history.at(cursor, &job.plan.model);
            let side = (cell.width - 4.0).min(cell.height - 22.0).max(8.0);
            // An update this small is only rounding error: the update was skipped, or B was already exact.
            let rounding = 1e-11 * snapshot.estimate.as_ref().map_or(0.0, largest_entry);
            let update = snapshot.update.as_ref().filter(|update| largest_entry(update) > rounding);
            let largest = update.map_or(0.0, largest_entry);
            let square = Rect { y: cell.y + 18.0, width: side, height: side, ..cell };
            heat_map::draw(picture, update.ok_or("none"), largest, square, &job.plan.model, theme);
            self.draw_marker(picture, history, [cell.x + 5.0, cell.y + 9.0], 4.0);
            let scale = update.map_or(String::new(), |_| format!("±{}", pretty(largest, 2)));
            picture.label(
                Label::new(scale, [cell.x + 14.0, cell.y + 9.0], theme.muted).fitted(cell.width - 4.0),
            );
        }
    }
}

impl Layout for JacobianLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        Vec::new()
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        let PlotInput { job, theme, cursor, .. } = self.input;
        let (model, (squares, updates, charts)) = (&*job.plan.model, self.places());
        let Some((last, last_square)) = self.histories.last().zip(squares.last()) else { return };
        let (truth, pitch) = (last.at(cursor, model), squares[1].x - squares[0].x);
        // If ∇F is zero, the entries of B set the scale instead.
        let of_estimate = || truth.estimate.as_ref().map_or(1.0, largest_entry);
        let largest =
            Some(largest_entry(&truth.jacobian)).filter(|&largest| largest > 0.0).unwrap_or_else(of_estimate);

        for (history, &square) in self.histories.iter().zip(&squares) {
            let (snapshot, name) = (history.at(cursor, model), job.plan.label(history.method));
            self.draw_marker(picture, history, [square.x + 5.0, square.y - 28.0], 4.2);
            let title = format!("{name}’s B");
            picture.heading(&title, [square.x + 15.0, square.y - 28.0], pitch - 18.0, theme.ink);
            let estimate = snapshot.estimate.as_ref().ok_or("not finite");
            heat_map::draw(picture, estimate, largest, square, model, theme);
            let [error, asymmetry] = errors(&snapshot);
            let first_line = format!("k = {}, {error}", count(snapshot.iteration));
            for (text, below) in [(first_line, 12.0), (asymmetry, 28.0)] {
                picture.label(
                    Label::new(text, [square.x, square.bottom() + below], theme.muted).fitted(pitch - 4.0),
                );
            }
        }
        let title = if model.is_linear() {
            "The true ∇F".to_owned()
        } else {
            format!("∇F at {}’s z", job.plan.label(last.method))
        };
        picture.heading(&title, [last_square.x, last_square.y - 28.0], pitch - 6.0, theme.ink);
        heat_map::draw(picture, Ok(&truth.jacobian), largest, *last_square, model, theme);
        let bar = Rect { y: last_square.bottom() + 8.0, height: 9.0, ..*last_square };
        heat_map::draw_scale(picture, largest, bar, theme);
        squares.iter().for_each(|&square| heat_map::name_blocks(picture, square, model, theme));

        self.draw_updates(picture, updates);
        for index in 0..2 {
            let cell = if charts.width < NARROW {
                charts.cell([0, index], [1, 2])
            } else {
                charts.cell([index, 0], [2, 1])
            };
            ratios::draw(picture, self.input, [self.histories, self.others], index, cell);
        }
    }
}
