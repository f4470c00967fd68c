//! The legend of an exported figure: each method's line, name and verdict.

use super::{Face, Label, Picture, PlotInput, Rect, marks};

const NARROWEST_VERDICT: f64 = 120.0;

/// Draws the legend at the top of `area`, and returns the y coordinate of its bottom.
pub fn draw(picture: &mut Picture, input: PlotInput, area: Rect) -> f64 {
    let PlotInput { job, theme, .. } = input;
    let names: Vec<_> = (0..job.plan.methods.len()).map(|index| job.plan.label(index)).collect();
    let (x, widest) = (area.x + 8.0, names.iter().map(|name| Label::width(name)).fold(0.0, f64::max));
    let (verdicts, mut top) = (x + 50.0 + 1.15 * widest, area.y + 5.0);
    let room = |x: f64, y: f64| Rect { x, y, width: area.right() - x, ..area };
    for (index, name) in names.iter().enumerate() {
        let (appearance, y) = (job.plan.appearance(index), top + 10.0);
        picture.stroke(vec![vec![[x, y], [x + 28.0, y]]], theme.pen(appearance, 1.0));
        marks::markers(picture, appearance, &[[x + 14.0, y]], 4.6, theme);
        let below_name = picture.paragraph_in(Face::Bold, Label::SIZE, name, room(x + 36.0, top), theme.ink);
        // In a narrow figure, the verdict goes below the name.
        let is_narrow = area.right() - verdicts < NARROWEST_VERDICT;
        let room = if is_narrow { room(x + 36.0, below_name - 1.0) } else { room(verdicts, top) };
        top = picture
            .paragraph(&(input.verdict(index) + &input.detail(index)), room, theme.ink)
            .max(below_name)
            + 4.0;
    }
    top + 3.0
}
