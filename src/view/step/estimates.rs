//! Plots, against the iteration, the error of each quasi-Newton estimate B and its distance from J-symmetry.

use crate::analysis::EstimateError;
use crate::plot::axes::{self, Sides};
use crate::plot::{Axis, ClippedPath, Frame, Label, Picture, PlotInput, Rect, Spacing, marks};

/// Draws the two plots side by side. `histories` has one entry for each method.
pub fn draw(picture: &mut Picture, input: PlotInput, histories: &[Vec<EstimateError>], area: Rect) {
    let PlotInput { job, theme, cursor, .. } = input;
    let x =
        Axis::new(0.0, 1.2 * histories.iter().map(Vec::len).max().unwrap_or(0).max(5) as f64, Spacing::Count);
    let relative: fn(&EstimateError) -> f64 = |error| libm::log10(error.relative).clamp(-4.0, 2.0);
    let plots = [
        ("‖B − ∇F‖ / ‖∇F‖", Axis::new(-4.2, 2.2, Spacing::Decades), relative),
        ("B from J-symmetry", Axis::new(-0.06, 1.03, Spacing::Linear), |error| error.asymmetry),
    ];
    for (column, (title, y, height)) in plots.into_iter().enumerate() {
        let cell = area.cell([column, 0], [2, 1]);
        let frame = Frame { rect: cell.inside(38.0, 22.0, 10.0, 37.0), x, y };
        axes::draw(picture, &frame, Sides::BOTH, theme);
        axes::name(picture, &frame, 0.0, ["iterations", ""], theme);
        let left = if Label::width(title) > frame.rect.width { cell.x } else { frame.rect.x };
        picture.label(Label::new(title, [left, area.y + 10.0], theme.ink).fitted(cell.right() - left));

        let (local, mut inset) = (&frame.local(), Picture::default());
        let now = local.pixel([cursor.floor(), 0.0])[0];
        inset.stroke(vec![vec![[now, 0.0], [now, local.rect.height]]], theme.muted.pen(1.0));
        for (method, history) in histories.iter().enumerate() {
            let point = |k: usize| Some([k as f64, height(history.get(k)?)]).filter(|at| at[1].is_finite());
            let visible = ClippedPath::through(local, (0..history.len()).filter_map(point));
            inset.stroke(visible.lines, theme.pen(job.plan.appearance(method), 0.85));
            let head =
                point((cursor as usize).min(history.len().saturating_sub(1))).map(|at| local.pixel(at));
            marks::markers(&mut inset, job.plan.appearance(method), head.as_slice(), 4.0, theme);
        }
        picture.inset(frame.rect, inset);
    }
}
