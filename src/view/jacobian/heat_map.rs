//! Draws a matrix as a heat map, with lines between its four blocks.

use crate::linalg::Matrix;
use crate::number::pretty;
use crate::plot::{Align, Cells, Colour, Face, Label, Picture, Rect, Shape, Theme};
use crate::problem::Model;

/// The number of shades on each side of zero. With few shades, an SVG export stays small.
const SHADES: f64 = 32.0;

/// The largest absolute value among a matrix's finite entries.
pub fn largest_entry(matrix: &Matrix) -> f64 {
    matrix.iter().map(|entry| entry.abs()).filter(|size| size.is_finite()).fold(0.0, f64::max)
}

/// The colour of an entry that is `share` times the largest. The scale follows the square root, since otherwise only
/// the diagonal would be visible.
fn colour(share: f64, theme: &Theme) -> Colour {
    let strength = (SHADES * share.abs().min(1.0).sqrt()).round() / SHADES;
    if share.is_nan() {
        theme.paper
    } else {
        theme.paper.mixed(theme.signs[usize::from(share > 0.0)], strength)
    }
}

/// Draws `matrix` in the square `rect`, on a scale that ends at ±`largest`. If `matrix` is an error, writes its text.
pub fn draw(
    picture: &mut Picture,
    matrix: Result<&Matrix, &str>,
    largest: f64,
    rect: Rect,
    model: &Model,
    theme: &Theme,
) {
    let (size, cell) = (model.size(), rect.width / model.size() as f64);
    match matrix {
        Ok(matrix) => {
            let entry = |at: usize| matrix[(at / size, at % size)];
            let colours = (0..size * size).map(|at| colour(entry(at) / largest, theme).rgb).collect();
            picture.shapes.push(Shape::Cells(Cells { rect, columns: size, colours }));
            for at in (0..size * size).filter(|_| cell >= 44.0) {
                let value = if entry(at).abs() < 1e-9 * largest { 0.0 } else { entry(at) };
                let text = pretty(value, if cell < 70.0 { 2 } else { 3 });
                let place =
                    [rect.x + ((at % size) as f64 + 0.5) * cell, rect.y + ((at / size) as f64 + 0.5) * cell];
                let is_light = colour(entry(at) / largest, theme).lightness() > 0.55;
                let ink = Theme::of(!is_light).ink;
                let size = (Label::SIZE * (cell - 4.0) / Label::width(&text)).min(cell / 6.0 + 3.0).min(16.0);
                picture.label(Label { size, ..Label::centred(text, place, ink) });
            }
        }
        Err(why_none) => {
            let middle = [rect.x + rect.width / 2.0, rect.y + rect.height / 4.0];
            picture.label(Label::centred(why_none, middle, theme.muted));
        }
    }
    picture.outline(rect, theme.rule);
    let split = model.n as f64 * cell;
    let across = vec![[rect.x, rect.y + split], [rect.right(), rect.y + split]];
    let down = vec![[rect.x + split, rect.y], [rect.x + split, rect.bottom()]];
    picture.stroke(vec![across, down], theme.muted.pen(0.8));
}

/// Writes each player's letter above its columns and beside its rows.
pub fn name_blocks(picture: &mut Picture, rect: Rect, model: &Model, theme: &Theme) {
    let names = if model.plane().is_some() { model.projection.names() } else { ["x", "w"] };
    let middles =
        [model.n, model.n + model.size()].map(|ends| rect.width * ends as f64 / (2 * model.size()) as f64);
    for (name, middle) in names.into_iter().zip(middles).take(if model.m == 0 { 1 } else { 2 }) {
        for (at, align) in
            [([rect.x + middle, rect.y - 9.0], Align::Middle), ([rect.x - 4.0, rect.y + middle], Align::End)]
        {
            picture.label(Label {
                face: Face::Math,
                size: 14.0,
                ..Label::new(name, at, theme.muted).aligned(align)
            });
        }
    }
}

/// Draws the colour scale as a bar, with its range written below it.
pub fn draw_scale(picture: &mut Picture, largest: f64, bar: Rect, theme: &Theme) {
    let colours = (-32..=32).map(|step| colour(f64::from(step) / 32.0, theme).rgb).collect();
    picture.shapes.push(Shape::Cells(Cells { rect: bar, columns: 65, colours }));
    for (share, align) in [(-1.0, Align::Start), (0.0, Align::Middle), (1.0, Align::End)] {
        let at = [bar.x + bar.width * (share + 1.0) / 2.0, bar.bottom() + 10.0];
        picture.label(Label::new(pretty(share * largest, 3), at, theme.muted).aligned(align));
    }
}
