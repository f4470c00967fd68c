//! Axes, ticks and their labels. Plotters chooses the round values on a linear axis.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

use super::{Align, Axis, Face, Frame, Label, Picture, Shape, Spacing, Theme};
use crate::linalg::{Point, Vector};
use crate::number::{pretty, superscript};

/// Each pixel is divided into this many units, and a tick's position is rounded to a whole number of units.
const UNITS_PER_PIXEL: f64 = 16.0;
const TICK_LENGTH: f64 = 3.5;
/// The distance from an axis to its tick labels, in pixels.
const LABEL_GAP: f64 = 7.0;
/// A frame that is narrower than this may have another frame close beside it.
const SMALL_PANEL: f64 = 260.0;

/// Which sides of a frame have ticks.
#[derive(Clone, Copy)]
pub struct Sides {
    pub left: bool,
    pub bottom: bool,
}

impl Sides {
    pub const BOTH: Self = Self { left: true, bottom: true };
    pub const NONE: Self = Self { left: false, bottom: false };
}

/// Draws a box round `frame`, with ticks.
pub fn draw(picture: &mut Picture, frame: &Frame, sides: Sides, theme: &Theme) {
    let rect = frame.rect;
    picture.outline(rect, theme.rule);

    let label = |text: String, at: Point, align| Label::new(text, at, theme.muted).aligned(align);
    let [across, up] = ticks(frame);
    for (y, text) in up.into_iter().filter(|_| sides.left) {
        picture.label(label(text, [rect.x - LABEL_GAP, y], Align::End));
        // End the tick just outside the frame.
        let end = [rect.x - 1.0 / UNITS_PER_PIXEL, y];
        picture.shapes.push(Shape::Rule(end.minus(&[TICK_LENGTH, 0.0]), end, theme.rule));
    }
    let mut last_end = f64::MIN;
    for (x, text) in across.into_iter().filter(|_| sides.bottom) {
        // Small panels lie side by side, so a label at an edge moves inwards, away from the next panel's.
        let half = Label::width(&text) / 2.0;
        let middle = if rect.width < SMALL_PANEL {
            x.min(rect.right() + 1.0 - half).max(rect.x - 3.0 + half)
        } else {
            x
        };
        if middle - half >= last_end {
            picture.label(label(
                text,
                [middle, rect.bottom() + LABEL_GAP + Label::SIZE / 2.0],
                Align::Middle,
            ));
            last_end = middle + half;
        }
        picture.shapes.push(Shape::Rule([x, rect.bottom()], [x, rect.bottom() + TICK_LENGTH], theme.rule));
    }
}

/// The ticks of the horizontal and of the vertical axis, each as its pixel along the axis and its label.
fn ticks(frame: &Frame) -> [Vec<(f64, String)>; 2] {
    let rect = frame.rect;
    let widest = [frame.x.low, frame.x.high].map(|end| Label::width(&tick_label(&frame.x, end)));
    let spacing = if frame.x.spacing == Spacing::Linear { 18.0 + widest[0].max(widest[1]) } else { 40.0 };
    let [right, bottom] = rect.size().map(|side| (side * UNITS_PER_PIXEL).trunc() - 1.0);
    let across = ticks_along(&frame.x, [0.0, right], rect.x, rect.width / spacing);
    let up = ticks_along(&frame.y, [bottom, 0.0], rect.y, rect.height / 30.0);
    [across, up]
}

/// The ticks of one `axis`, whose low and high ends lie `from` and `to` units past the pixel `origin`. `room` is the
/// number of labels that would fit.
fn ticks_along(axis: &Axis, [from, to]: [f64; 2], origin: f64, room: f64) -> Vec<(f64, String)> {
    let place = |(value, label)| {
        let units = from + (axis.fraction(value) * (to - from)).round();
        (0.0..=from.max(to)).contains(&units).then_some((origin + units / UNITS_PER_PIXEL, label))
    };
    round_values(axis, (room as usize).clamp(3, 9)).into_iter().filter_map(place).collect()
}

/// Up to `most` round values on an `axis`, with their labels. One value alone would give no scale, so there are at least
/// two if `most` allows it.
pub fn round_values(axis: &Axis, most: usize) -> Vec<(f64, String)> {
    let mut finer = (most..=4 * most).filter(|_| most >= 2).map(|allowed| tick_values(axis, allowed));
    let mut values = finer.find(|values| values.len() >= 2).unwrap_or_else(|| tick_values(axis, most));
    if values.len() > most && axis.spacing != Spacing::Count {
        // Keep every second value, or for a very short axis every third, and zero among them.
        let (spacing, stride) = (values[1] - values[0], values.len().div_ceil(most));
        let first = (-values[0] / spacing).round().rem_euclid(stride as f64) as usize;
        let first = if first + stride < values.len() { first } else { 0 };
        values = values.into_iter().skip(first).step_by(stride).collect();
    }
    values.into_iter().map(|value| (value, tick_label(axis, value))).collect()
}

/// The width of the tick labels to the left of `frame`.
pub fn left_margin(frame: &Frame) -> f64 {
    let widths = round_values(&frame.y, 9).into_iter().map(|(_, text)| Label::width(&text));
    (widths.fold(0.0, f64::max) + 10.0).ceil()
}

/// Writes the axes' names: the horizontal one below its ticks, and the vertical one at the pixel column `x`.
pub fn name(picture: &mut Picture, frame: &Frame, x: f64, [across, up]: [&str; 2], theme: &Theme) {
    let rect = frame.rect;
    picture.label(name_label(across, [rect.x + rect.width / 2.0, rect.bottom() + 29.0], theme));
    name_vertical(picture, frame, x, up, theme);
}

/// Writes the name of the vertical axis at the pixel column `x`.
pub fn name_vertical(picture: &mut Picture, frame: &Frame, x: f64, name: &str, theme: &Theme) {
    let label = name_label(name, [x + 8.0, frame.rect.y + frame.rect.height / 2.0], theme);
    picture.label(Label { is_vertical: name.chars().count() > 2, ..label });
}

/// A short name is a symbol, and is set as mathematics.
fn name_label(text: &str, at: Point, theme: &Theme) -> Label {
    let is_symbol = text.chars().count() <= 3 && !text.contains('‖');
    let (face, size) = if is_symbol { (Face::Math, 15.0) } else { (Face::Plain, Label::SIZE) };
    Label { face, size, ..Label::centred(text, at, theme.muted) }
}

fn tick_values(axis: &Axis, most: usize) -> Vec<f64> {
    match axis.spacing {
        _ if most == 0 => Vec::new(),
        Spacing::Linear => {
            // Plotters compares with an absolute epsilon, so rescale the range to between 10 and 100 units.
            let unit = libm::exp10(libm::log10(axis.high - axis.low).floor() - 1.0);
            let (low, high) = (axis.low / unit, axis.high / unit);
            // Plotters would loop for ever if adding one tick's spacing to a value were lost in rounding.
            if !(unit.is_normal() && low.abs() + high.abs() < 1e15) {
                return Vec::new();
            }
            RangedCoordf64::from(low..high).key_points(most).into_iter().map(|tick| tick * unit).collect()
        }
        Spacing::Decades => {
            let stride = ((axis.high - axis.low) / most as f64).ceil().max(1.0);
            ((axis.low / stride).ceil() as i32..=(axis.high / stride).floor() as i32)
                .map(|i| f64::from(i) * stride)
                .collect()
        }
        Spacing::Count => {
            let ticks: &[f64] = if axis.high < 60.0 {
                &[0.0, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0]
            } else {
                &[0.0, 10.0, 1e2, 1e3, 1e4, 1e5, 1e6]
            };
            ticks.iter().copied().filter(|&tick| tick <= axis.high).collect()
        }
    }
}

fn tick_label(axis: &Axis, value: f64) -> String {
    match axis.spacing {
        Spacing::Decades if (-1.0..=3.0).contains(&value) => pretty(libm::exp10(value), 1),
        Spacing::Decades => format!("10{}", superscript(&(value as i32).to_string())),
        Spacing::Count => pretty(value, 6),
        Spacing::Linear => {
            let span = axis.high - axis.low;
            let digits = libm::log10(value.abs() / span).ceil().clamp(0.0, 12.0) as usize + 2;
            pretty(if value.abs() < 1e-6 * span { 0.0 } else { value }, digits)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::Rect;

    #[test]
    fn an_axis_too_short_or_too_long_to_count_along_has_no_ticks() {
        for (low, high) in
            [(0.0, 1e-323), (1.0, 1.0), (1.0, 1.0 + f64::EPSILON), (-1e308, 1e308), (0.0, f64::NAN)]
        {
            assert_eq!(round_values(&Axis::new(low, high, Spacing::Linear), 6), [], "{low} to {high}");
        }
    }

    #[test]
    fn a_short_axis_has_enough_ticks_to_give_its_scale() {
        let labels = |low, high, spacing, most| -> Vec<_> {
            round_values(&Axis::new(low, high, spacing), most).into_iter().map(|tick| tick.1).collect()
        };
        assert_eq!(labels(-4.6, 4.6, Spacing::Linear, 3), ["−4", "0", "4"]);
        for (shift, length, most) in
            (0..3000).map(|i| (f64::from(i % 50), f64::from(i / 100), 2 + i as usize / 50 % 2))
        {
            for spacing in [Spacing::Linear, Spacing::Decades] {
                let low = 0.37 * shift - 9.0;
                let ticks = labels(low, low + 2.1 + 0.6 * length, spacing, most);
                assert!((2..=most).contains(&ticks.len()), "from {low}: {ticks:?}");
            }
        }
    }

    #[test]
    fn ticks_are_round_and_lie_where_their_values_do() {
        let rect = Rect { x: 50.0, y: 10.0, width: 300.0, height: 120.0 };
        let frame = Frame {
            rect,
            x: Axis::new(-1.2, 2.2, Spacing::Linear),
            y: Axis::new(-6.25, 2.25, Spacing::Decades),
        };
        let [across, up] = ticks(&frame);
        let labels =
            |ticks: &[(f64, String)]| ticks.iter().map(|tick| tick.1.as_str()).collect::<Vec<_>>().join(" ");
        assert_eq!([labels(&across), labels(&up)], ["−1 0 1 2", "10⁻⁶ 10⁻³ 1"]);
        assert!([across[0].0, up[1].0].distance(&frame.pixel([-1.0, -3.0])) < 0.15);
    }
}
