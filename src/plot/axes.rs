//! Axes, ticks and their labels, drawn by plotters with a [`Picture`] for its backend.

use std::convert::Infallible;

use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::{BLACK, ChartBuilder, IntoDrawingArea};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};

use super::{Align, Axis, Face, Frame, Label, Picture, Shape, Spacing, Theme};
use crate::linalg::Point;
use crate::number::{pretty, superscript};

/// Plotters counts in whole units, so it is given this many to a pixel.
const FINE: f64 = 16.0;
/// Room for the labels of ticks.
const MARGIN: f64 = 64.0;

/// Which sides get ticks.
#[derive(Clone, Copy)]
pub struct Sides {
    pub left: bool,
    pub bottom: bool,
}

impl Sides {
    pub const BOTH: Self = Self { left: true, bottom: true };
}

/// Draws a box round `frame`, with ticks.
pub fn draw(picture: &mut Picture, frame: &Frame, sides: Sides, theme: &Theme) {
    let rect = frame.rect;
    let corners = rect.corners();
    picture.shapes.extend((0..4).map(|i| Shape::Rule(corners[i], corners[(i + 1) % 4], theme.rule)));

    let fine = |pixels: f64| (pixels * FINE) as u32;
    let (left, bottom) = (if sides.left { MARGIN } else { 0.0 }, if sides.bottom { MARGIN } else { 0.0 });
    let size = (fine(rect.width + left), fine(rect.height + bottom));
    let area =
        Recorder { picture, theme, origin: [rect.x - left, rect.y], size, is_small: rect.width < 260.0 }
            .into_drawing_area();
    let widest = [frame.x.low, frame.x.high].map(|end| Label::width(&frame.x.format_ext(&end)));
    let tick_spacing =
        if frame.x.spacing == Spacing::Linear { 18.0 + widest[0].max(widest[1]) } else { 40.0 };
    let mut builder = ChartBuilder::on(&area);
    builder.x_label_area_size(fine(bottom)).y_label_area_size(fine(left));
    // The recorder cannot fail, and so neither can these.
    if let Ok(mut chart) = builder.build_cartesian_2d(frame.x, frame.y) {
        let mut mesh = chart.configure_mesh();
        mesh.disable_mesh().max_light_lines(0).axis_style(BLACK).set_all_tick_mark_size(fine(3.5));
        mesh.x_labels(((rect.width / tick_spacing) as usize).clamp(3, 9));
        mesh.y_labels(((rect.height / 30.0) as usize).clamp(3, 9));
        mesh.draw().ok();
    }
}

/// The width that the labels left of `frame` take.
pub fn left_margin(frame: &Frame) -> f64 {
    let widths = frame.y.key_points(9).into_iter().map(|tick| Label::width(&frame.y.format_ext(&tick)));
    (widths.fold(0.0, f64::max) + 10.0).ceil()
}

/// Names the horizontal axis below its ticks, and the upright one at the picture's left edge `x`.
pub fn name(picture: &mut Picture, frame: &Frame, x: f64, [across, up]: [&str; 2], theme: &Theme) {
    let rect = frame.rect;
    let label = |text: &str, at: Point| {
        let symbol = text.chars().count() <= 3;
        let (face, size) =
            if symbol && !text.contains('‖') { (Face::Math, 15.0) } else { (Face::Plain, Label::SIZE) };
        Label { face, size, ..Label::new(text, at, theme.muted).aligned(Align::Middle) }
    };
    picture.label(label(across, [rect.x + rect.width / 2.0, rect.bottom() + 29.0]));
    picture
        .label(Label { upright: up.chars().count() > 2, ..label(up, [x + 8.0, rect.y + rect.height / 2.0]) });
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        let most = hint.max_num_points();
        let round = |low: f64, high: f64, most: usize| RangedCoordf64::from(low..high).key_points(most);
        match self.spacing {
            _ if most == 0 => Vec::new(),
            Spacing::Linear => {
                // Plotters compares with an absolute epsilon, so it gets a range about ten units long.
                let unit = libm::exp10(libm::log10(self.high - self.low).floor() - 1.0);
                round(self.low / unit, self.high / unit, most).into_iter().map(|tick| tick * unit).collect()
            }
            Spacing::Decades => {
                let stride = ((self.high - self.low) / most as f64).ceil().max(1.0);
                ((self.low / stride).ceil() as i32..=(self.high / stride).floor() as i32)
                    .map(|i| f64::from(i) * stride)
                    .collect()
            }
            Spacing::Count => {
                let ticks: &[f64] = if self.high < 60.0 {
                    &[0.0, 1.0, 2.0, 5.0, 10.0, 20.0, 50.0]
                } else {
                    &[0.0, 10.0, 1e2, 1e3, 1e4, 1e5, 1e6]
                };
                ticks.iter().copied().filter(|&tick| tick <= self.high).collect()
            }
        }
    }

    fn range(&self) -> std::ops::Range<f64> {
        self.low..self.high
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, &value: &f64) -> String {
        match self.spacing {
            Spacing::Decades if (-1.0..=3.0).contains(&value) => pretty(libm::exp10(value), 1),
            Spacing::Decades => format!("10{}", superscript(&(value as i32).to_string())),
            Spacing::Count => pretty(value, 6),
            Spacing::Linear => {
                let span = self.high - self.low;
                let digits = libm::log10(value.abs() / span).ceil().clamp(0.0, 12.0) as usize + 2;
                pretty(if value.abs() < 1e-6 * span { 0.0 } else { value }, digits)
            }
        }
    }
}

/// Keeps what plotters draws, in the theme's colours.
struct Recorder<'a> {
    picture: &'a mut Picture,
    theme: &'a Theme,
    origin: Point,
    size: (u32, u32),
    is_small: bool,
}

type Drawn<T = ()> = Result<T, DrawingErrorKind<Infallible>>;

impl Recorder<'_> {
    fn pixel(&self, (x, y): BackendCoord) -> Point {
        [self.origin[0] + f64::from(x) / FINE, self.origin[1] + f64::from(y) / FINE]
    }
}

impl DrawingBackend for Recorder<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, at: BackendCoord, _: BackendColor) -> Drawn {
        self.draw_line(at, at, &BLACK)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, _: &S) -> Drawn {
        // The long lines are the axes themselves, which the box has drawn.
        if f64::from((from.0 - to.0).abs() + (from.1 - to.1).abs()) < 8.0 * FINE {
            self.picture.shapes.push(Shape::Rule(self.pixel(from), self.pixel(to), self.theme.rule));
        }
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        let points: Vec<_> = path.into_iter().collect();
        points.windows(2).try_for_each(|ends| self.draw_line(ends[0], ends[1], style))
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, at: BackendCoord) -> Drawn {
        let [x, y] = self.pixel(at);
        let y = if matches!(style.anchor().v_pos, VPos::Top) { y + Label::SIZE / 2.0 } else { y };
        // Small panels stand side by side, where a label at the very edge would run into its neighbour's.
        let room = self.origin[0] + f64::from(self.size.0) / FINE - x;
        if self.is_small && matches!(style.anchor().h_pos, HPos::Center) && room < 8.0 {
            return Ok(());
        }
        let align = if matches!(style.anchor().h_pos, HPos::Center) { Align::Middle } else { Align::End };
        self.picture.label(Label { size: 11.5, ..Label::new(text, [x, y], self.theme.muted).aligned(align) });
        Ok(())
    }

    fn estimate_text_size<S: BackendTextStyle>(&self, text: &str, _: &S) -> Drawn<(u32, u32)> {
        Ok(((Label::width(text) * FINE) as u32, (Label::SIZE * FINE) as u32))
    }
}
