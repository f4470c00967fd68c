//! Paints a picture on a canvas, at the screen's own resolution.
//!
//! Text and the axes' lines go through plotters-canvas, in whole device pixels. Paths are stroked directly, because
//! plotters-canvas has neither fractional coordinates nor round joins.

use plotters::prelude::{Color, DrawingBackend, FontDesc, FontFamily, FontStyle, FontTransform, RGBAColor};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters_canvas::CanvasBackend;
use wasm_bindgen::{Clamped, JsCast, JsValue};
use web_sys::{CanvasRenderingContext2d, CanvasWindingRule, HtmlCanvasElement, ImageData};

use super::font::Font;
use crate::linalg::{Point, Vector};
use crate::plot::mesh::Raster;
use crate::plot::thinning::thin;
use crate::plot::{Align, Cells, Colour, Face, Facet, Label, Path, Pen, Picture, Rect, Shape};
use crate::ui::painting::Quality;

/// Browsers silently leave a canvas blank if it has many more pixels than this.
const MOST_PIXELS: f64 = 16e6;
/// The most pixels of a mesh's image to a CSS pixel. A mesh's colours vary smoothly, so more would only cost time.
const FINEST_MESH: f64 = 2.0;

/// The pixels of a mesh's image to a CSS pixel, in a draft.
const DRAFT_MESH: f64 = 0.5;
/// Points of a polyline are skipped as long as the painted line stays within this many device pixels of the true line.
const TOLERANCE: f64 = 0.5;
/// If a draft's lines are longer than this many pixels in all, they are painted one pixel wide, which is several times
/// faster.
const MOST_DRAFT_STROKE_LENGTH: f64 = 25_000.0;

/// The size of something on the page.
#[derive(Clone, Copy, PartialEq)]
pub struct Extent {
    /// In CSS pixels, before any transform by the host page.
    pub size: Point,
    /// Device pixels to a CSS pixel, including any scaling by the host page.
    pub density: f64,
}

/// Whether `element` lies wholly above or below the window.
pub fn is_out_of_sight(element: &web_sys::Element) -> bool {
    let bounds = element.get_bounding_client_rect();
    let height = web_sys::window().and_then(|window| window.inner_height().ok()?.as_f64());
    bounds.bottom() < 0.0 || height.is_some_and(|height| bounds.top() > height)
}

impl Extent {
    /// `None` if the element is hidden or has no area.
    pub fn of(element: &web_sys::Element) -> Option<Self> {
        let size = [element.client_width(), element.client_height()].map(f64::from);
        let zoom = element.get_bounding_client_rect().width() / size[0];
        let density =
            web_sys::window()?.device_pixel_ratio() * if (zoom - 1.0).abs() < 0.02 { 1.0 } else { zoom };
        (size[0] >= 1.0 && size[1] >= 1.0 && density > 0.0).then_some(Self { size, density })
    }
}

/// Replaces what `canvas` shows by the `picture`.
pub fn paint(
    canvas: &HtmlCanvasElement,
    extent: Extent,
    picture: &Picture,
    quality: Quality,
    font: &Font,
) -> Option<()> {
    let is_draft = quality == Quality::Draft;
    let density = if is_draft {
        1.0
    } else {
        extent.density.min((MOST_PIXELS / (extent.size[0] * extent.size[1])).sqrt())
    };
    let [width, height] = extent.size.map(|side| (side * density).round() as u32);
    // Setting a canvas's width clears it, but also makes the browser lay the page out again, so a draft uses
    // `clearRect`. A full painting cannot, because it may be printed, and in Chromium's PDFs `clearRect` also erases
    // whatever lies below the canvas.
    if !is_draft || canvas.width() != width {
        canvas.set_width(width);
    }
    if canvas.height() != height {
        canvas.set_height(height);
    }
    let mut painter = Painter::new(canvas, picture, density, is_draft, font)?;
    if is_draft {
        painter.context.clear_rect(0.0, 0.0, width.into(), height.into());
    }
    painter.shapes(&picture.shapes, [0.0; 2]);
    Some(())
}

/// Replaces an `area` of the draft that `canvas` shows.
pub fn repaint_draft(canvas: &HtmlCanvasElement, picture: &Picture, area: Rect, font: &Font) -> Option<()> {
    let mut painter = Painter::new(canvas, picture, 1.0, true, font)?;
    let ([x, y], [width, height]) =
        ([area.x.floor(), area.y.floor()], [area.width.ceil() + 1.0, area.height.ceil() + 1.0]);
    painter.clip([x, y], [width, height]);
    painter.context.clear_rect(x, y, width, height);
    let cleared = Rect { x, y, width, height };
    let is_apart = |shape: &Shape| matches!(shape, Shape::Inset(rect, _) if rect.gap_to(&cleared) > 0.0);
    painter.shapes(picture.shapes.iter().filter(|shape| !is_apart(shape)), [0.0; 2]);
    painter.unclip();
    Some(())
}

/// What `canvas` shows, as red, green, blue and alpha, by rows from the top.
pub fn pixels(canvas: &HtmlCanvasElement) -> Option<Vec<u8>> {
    let context = context_of(canvas)?;
    Some(context.get_image_data(0.0, 0.0, canvas.width().into(), canvas.height().into()).ok()?.data().0)
}

fn context_of(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

struct Painter<'a> {
    font: &'a Font,
    context: CanvasRenderingContext2d,
    backend: CanvasBackend,
    density: f64,
    is_draft: bool,
    has_hairlines: bool,
    /// The context's current fill and pen, if known. Setting either makes the browser parse a string, so repeats are
    /// skipped.
    fill: Option<Colour>,
    pen: Option<Pen>,
}

fn rgba(colour: Colour) -> RGBAColor {
    let [red, green, blue] = colour.channels();
    RGBAColor(red, green, blue, colour.alpha)
}

impl<'a> Painter<'a> {
    fn new(
        canvas: &HtmlCanvasElement,
        picture: &Picture,
        density: f64,
        is_draft: bool,
        font: &'a Font,
    ) -> Option<Self> {
        let context = context_of(canvas)?;
        context.set_line_join(if is_draft { "bevel" } else { "round" });
        let backend = CanvasBackend::with_canvas_object(canvas.clone())?;
        let has_hairlines = is_draft && picture.stroke_length() > MOST_DRAFT_STROKE_LENGTH;
        Some(Self { font, context, backend, density, is_draft, has_hairlines, fill: None, pen: None })
    }

    /// Clips all painting to a rectangle of device pixels, until [`Self::unclip`] is called.
    fn clip(&self, [x, y]: Point, [width, height]: Point) {
        self.context.save();
        self.context.begin_path();
        self.context.rect(x, y, width, height);
        self.context.clip();
    }

    fn unclip(&mut self) {
        self.context.restore();
        (self.fill, self.pen) = (None, None);
    }

    fn set_fill(&mut self, colour: Colour) {
        if self.fill.replace(colour) != Some(colour) {
            self.context.set_fill_style_str(&colour.css());
        }
    }

    fn set_pen(&mut self, pen: Pen) {
        let before = self.pen.replace(pen);
        if before == Some(pen) {
            return;
        }
        self.context.set_stroke_style_str(&pen.colour.css());
        self.context.set_line_width(pen.width * self.density);
        if before.is_none_or(|before| before.dashed != pen.dashed) {
            let lengths: &[f64] = if pen.dashed { &Pen::DASH } else { &[] };
            let dashes: js_sys::Array =
                lengths.iter().map(|length| JsValue::from(length * self.density)).collect();
            self.context.set_line_dash(&dashes).ok();
        }
    }

    fn device(&self, origin: Point, point: Point) -> Point {
        origin.add_scaled(1.0, &point).scaled(self.density)
    }

    fn whole(&self, origin: Point, point: Point) -> (i32, i32) {
        let [x, y] = self.device(origin, point);
        (x.round() as i32, y.round() as i32)
    }

    fn shapes<'b>(&mut self, shapes: impl IntoIterator<Item = &'b Shape>, origin: Point) {
        let rule_width = self.density.round().max(1.0) as i32;
        for shape in shapes {
            match shape {
                Shape::Cells(cells) => self.cells(cells, origin).unwrap_or_default(),
                Shape::Path(path) => self.path(path, origin),
                Shape::Dots(centres, radius, colour) => self.dots(centres, *radius, *colour, origin),
                Shape::Mesh(facets) => self.mesh(facets, origin).unwrap_or_default(),
                Shape::Rule(from, to, colour) => {
                    let (from, to) = (self.whole(origin, *from), self.whole(origin, *to));
                    let low = (from.0.min(to.0) - rule_width, from.1.min(to.1) - rule_width);
                    let high = (from.0.max(to.0), from.1.max(to.1));
                    self.backend.draw_rect(low, high, &rgba(*colour), true).ok();
                    (self.fill, self.pen) = (None, None);
                }
                Shape::Label(label) => self.label(label, origin),
                Shape::Inset(rect, inner) => {
                    let low = self.whole(origin, [rect.x, rect.y]);
                    let high = self.whole(origin, [rect.right(), rect.bottom()]);
                    let size = [high.0 - low.0 - rule_width, high.1 - low.1 - rule_width];
                    self.clip([low.0.into(), low.1.into()], [size[0].into(), size[1].into()]);
                    self.shapes(&inner.shapes, origin.add_scaled(1.0, &[rect.x, rect.y]));
                    self.unclip();
                }
            }
        }
    }

    fn cells(&self, Cells { rect, columns, colours }: &Cells, origin: Point) -> Option<()> {
        let pixels = colours.iter().map(|rgb| (rgb << 8 | 0xff).to_be_bytes()).collect();
        self.context.set_image_smoothing_enabled(false);
        self.raster(&Raster { rect: *rect, columns: *columns, pixels }, origin)
    }

    fn mesh(&self, facets: &[Facet], origin: Point) -> Option<()> {
        self.context.set_image_smoothing_enabled(!self.is_draft);
        let density = self.density.min(if self.is_draft { DRAFT_MESH } else { FINEST_MESH });
        self.raster(&Raster::of(facets, density)?, origin)
    }

    fn raster(&self, Raster { rect, columns, pixels }: &Raster, origin: Point) -> Option<()> {
        let scratch: HtmlCanvasElement =
            web_sys::window()?.document()?.create_element("canvas").ok()?.unchecked_into();
        scratch.set_width(*columns as u32);
        scratch.set_height((pixels.len() / columns) as u32);
        let image =
            ImageData::new_with_u8_clamped_array(Clamped(pixels.as_flattened()), *columns as u32).ok()?;
        context_of(&scratch)?.put_image_data(&image, 0.0, 0.0).ok()?;
        let ([x, y], [width, height]) =
            (self.device(origin, [rect.x, rect.y]), rect.size().scaled(self.density));
        self.context.draw_image_with_html_canvas_element_and_dw_and_dh(&scratch, x, y, width, height).ok()
    }

    fn dots(&mut self, centres: &[Point], radius: f64, colour: Colour, origin: Point) {
        self.set_fill(colour);
        let (context, radius) = (&self.context, radius * self.density);
        context.begin_path();
        for &centre in centres {
            let [x, y] = self.device(origin, centre);
            if self.is_draft {
                context.fill_rect(x - 0.85 * radius, y - 0.85 * radius, 1.7 * radius, 1.7 * radius);
            } else {
                context.move_to(x, y);
                context.arc(x, y, radius, 0.0, std::f64::consts::TAU).ok();
            }
        }
        context.fill();
    }

    fn path(&mut self, path: &Path, origin: Point) {
        let (context, tolerance) =
            (&self.context, TOLERANCE / self.density * if self.is_draft { 3.0 } else { 1.0 });
        context.begin_path();
        for line in &path.lines {
            for (index, point) in thin(line, tolerance).enumerate() {
                let [x, y] = self.device(origin, point);
                if index == 0 { context.move_to(x, y) } else { context.line_to(x, y) }
            }
            if path.fill.is_some() {
                context.close_path();
            }
        }
        if let Some(fill) = path.fill {
            self.set_fill(fill);
            self.context.fill_with_canvas_winding_rule(CanvasWindingRule::Evenodd);
        }
        // A draft leaves out the thin outline that sets a filled marker off from its background.
        if let Some(pen) = path.pen.filter(|pen| !(self.is_draft && path.fill.is_some() && pen.width < 1.0)) {
            self.set_pen(if self.has_hairlines { Pen { width: pen.width.min(1.0), ..pen } } else { pen });
            self.context.stroke();
        }
    }

    fn label(&mut self, label: &Label, origin: Point) {
        let style = match label.face {
            Face::Plain => FontStyle::Normal,
            Face::Bold => FontStyle::Bold,
            Face::Math => FontStyle::Italic,
        };
        let across = match label.align {
            Align::Start => HPos::Left,
            Align::Middle => HPos::Center,
            Align::End => HPos::Right,
        };
        let turn = if label.is_vertical { FontTransform::Rotate270 } else { FontTransform::None };
        let (family, scale) = if label.face == Face::Math {
            (label.face.family(), 1.0)
        } else {
            (&*self.font.families, self.font.scale)
        };
        let font =
            FontDesc::new(FontFamily::Name(family), label.size * scale * self.density, style).transform(turn);
        let style = font.color(&rgba(label.colour).to_rgba()).pos(Pos::new(across, VPos::Center));
        self.backend.draw_text(&label.text, &style, self.whole(origin, label.at)).ok();
        self.fill = None;
    }
}
