//! Rectangles, axes, and the transform between data coordinates and pixels.

use crate::linalg::Point;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Rect {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

impl Rect {
    pub fn sized([width, height]: Point) -> Self {
        Self { x: 0.0, y: 0.0, width, height }
    }

    /// The square with this `centre` and `half` its side.
    pub fn square([x, y]: Point, half: f64) -> Self {
        Self { x: x - half, y: y - half, width: 2.0 * half, height: 2.0 * half }
    }

    /// The rectangle with a `margin` added on every side.
    pub fn grown(&self, margin: f64) -> Self {
        self.inside(-margin, -margin, -margin, -margin)
    }

    /// The point of the rectangle that is nearest to a given point.
    pub fn nearest(&self, [x, y]: Point) -> Point {
        [x.clamp(self.x, self.right()), y.clamp(self.y, self.bottom())]
    }

    pub fn right(&self) -> f64 {
        self.x + self.width
    }

    pub fn bottom(&self) -> f64 {
        self.y + self.height
    }

    pub fn size(&self) -> Point {
        [self.width, self.height]
    }

    pub fn corners(&self) -> [Point; 4] {
        [[self.x, self.y], [self.right(), self.y], [self.right(), self.bottom()], [self.x, self.bottom()]]
    }

    /// The larger of the horizontal and vertical gaps between the two rectangles. It is negative if they overlap.
    pub fn gap_to(&self, other: &Self) -> f64 {
        (other.x - self.right())
            .max(self.x - other.right())
            .max(other.y - self.bottom())
            .max(self.y - other.bottom())
    }

    pub fn contains(&self, [x, y]: Point) -> bool {
        (self.x..=self.right()).contains(&x) && (self.y..=self.bottom()).contains(&y)
    }

    /// The rectangle that remains inside these margins. Its sides are at least one pixel.
    pub fn inside(&self, left: f64, top: f64, right: f64, bottom: f64) -> Self {
        let (width, height) = ((self.width - left - right).max(1.0), (self.height - top - bottom).max(1.0));
        Self { x: self.x + left, y: self.y + top, width, height }
    }

    /// One cell when the rectangle is divided into a grid. The cell's sides are whole numbers of pixels.
    pub fn cell(&self, [column, row]: [usize; 2], [columns, rows]: [usize; 2]) -> Self {
        let (width, height) = ((self.width / columns as f64).floor(), (self.height / rows as f64).floor());
        Self { x: self.x + column as f64 * width, y: self.y + row as f64 * height, width, height }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Spacing {
    Linear,
    /// The axis is linear in values that are already base-10 logarithms, and is labelled with powers of ten.
    Decades,
    /// The axis of a count from zero, which is nearly linear at first and logarithmic afterwards.
    Count,
}

#[derive(Clone, Copy, PartialEq)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    pub spacing: Spacing,
}

/// The count around which [`Spacing::Count`] turns from linear to logarithmic.
const KNEE: f64 = 2.0;

impl Axis {
    pub fn new(low: f64, high: f64, spacing: Spacing) -> Self {
        Self { low, high, spacing }
    }

    /// The position of `value` along the axis, from 0 to 1.
    #[inline]
    pub fn fraction(&self, value: f64) -> f64 {
        match self.spacing {
            Spacing::Count => libm::log(1.0 + value / KNEE) / libm::log(1.0 + self.high / KNEE),
            _ => (value - self.low) / (self.high - self.low),
        }
    }

    pub fn value(&self, fraction: f64) -> f64 {
        match self.spacing {
            Spacing::Count => KNEE * (libm::exp(fraction * libm::log(1.0 + self.high / KNEE)) - 1.0),
            _ => self.low + fraction * (self.high - self.low),
        }
    }
}

/// A rectangle with two axes.
#[derive(Clone, Copy, PartialEq)]
pub struct Frame {
    pub rect: Rect,
    pub x: Axis,
    pub y: Axis,
}

impl Frame {
    /// The smallest frame with equal scales that shows a window, which is a square given by its centre and half-side.
    pub fn around(rect: Rect, (centre, half): (Point, f64)) -> Self {
        let unit = half / rect.width.min(rect.height);
        let axis =
            |middle: f64, side: f64| Axis::new(middle - unit * side, middle + unit * side, Spacing::Linear);
        Self { rect, x: axis(centre[0], rect.width), y: axis(centre[1], rect.height) }
    }

    /// The window from which [`Frame::around`] would make this frame.
    pub fn window(&self) -> (Point, f64) {
        let centre = [self.x, self.y].map(|axis| axis.value(0.5));
        (centre, self.unit() * self.rect.width.min(self.rect.height) / 2.0)
    }

    /// The same frame with its top left corner at the origin, for drawing an inset.
    pub fn local(&self) -> Self {
        Self { rect: Rect::sized(self.rect.size()), ..*self }
    }

    #[inline]
    pub fn pixel(&self, [x, y]: Point) -> Point {
        [
            self.rect.x + self.x.fraction(x) * self.rect.width,
            self.rect.bottom() - self.y.fraction(y) * self.rect.height,
        ]
    }

    pub fn data(&self, [x, y]: Point) -> Point {
        [
            self.x.value((x - self.rect.x) / self.rect.width),
            self.y.value((self.rect.bottom() - y) / self.rect.height),
        ]
    }

    /// The width of one pixel in data units. The x axis must be linear.
    pub fn unit(&self) -> f64 {
        (self.x.high - self.x.low) / self.rect.width
    }

    /// The lower left and upper right corners of the frame, in data coordinates.
    pub fn bounds(&self) -> (Point, Point) {
        ([self.x.low, self.y.low], [self.x.high, self.y.high])
    }

    pub fn shows(&self, [x, y]: Point) -> bool {
        (self.x.low..=self.x.high).contains(&x) && (self.y.low..=self.y.high).contains(&y)
    }
}
