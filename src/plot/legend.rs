//! The legend of an exported figure: each method's line, name and verdict.

use super::{Face, Label, Picture, Rect, Theme, marks};
use crate::scene::Job;

const ROW: f64 = 22.0;

/// Draws it from the top of `area`. Returns the y at which it ends.
pub fn draw(picture: &mut Picture, job: &Job, area: Rect, theme: &Theme) -> f64 {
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
