//! Pointer, wheel and keys on the portrait: moving starts, and moving the window.

use wasm_bindgen::JsCast;
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

use super::dom::Input;
use super::state::State;
use crate::linalg::{Point, Vector};
use crate::number::significant;
use crate::parameter::{Rows, Value};
use crate::plot::Frame;
use crate::scene::{STARTS, view};

/// A press that moves less than this many pixels is a click.
const SLOP: f64 = 5.0;
/// How near a start, in pixels, a press takes hold of it.
const GRIP: f64 = 16.0;

#[derive(Default)]
pub struct Gesture {
    /// The pointers that are down, and where each was last.
    pointers: Vec<(i32, Point)>,
    /// The panel that the first of them came down in.
    panel: usize,
    /// The start in hand, and its offset from the pointer.
    held: Option<(usize, Point)>,
    moved: bool,
}

/// `value` to the last decimal that matters at this `unit`, which keeps links short.
fn rounded(value: f64, unit: f64) -> f64 {
    let grain = libm::exp10(libm::log10(unit).floor());
    significant((value / grain).round() * grain, 14) + 0.0
}

impl State {
    /// Where a start is drawn, or the nearest point in the frame if it is out of view.
    pub fn start_pixel(&self, frame: &Frame, index: usize) -> Point {
        let (low, high) = frame.bounds();
        frame.pixel(
            self.job
                .plan
                .model
                .projection
                .of(&self.job.plan.starts[index])
                .zip(&low, f64::max)
                .zip(&high, f64::min),
        )
    }

    pub fn set_starts(&mut self, starts: Rows) -> bool {
        self.edit(&|scene| scene.run_settings.set(&STARTS, Value::Matrix(starts.clone())))
    }

    /// Puts a start at `pixel`. An `index` past the last adds one, like the selected one in other coordinates.
    fn place_start(&mut self, index: usize, frame: &Frame, pixel: Point) {
        let mut starts = self.job.plan.starts.clone();
        if index >= starts.len() {
            starts.push(starts[self.selected].clone());
        }
        let index = index.min(starts.len() - 1);
        let (low, high) = frame.bounds();
        let point = frame.data(pixel).zip(&low, f64::max).zip(&high, f64::min);
        for (axis, coordinate) in self.job.plan.model.projection.axes.into_iter().zip(point) {
            starts[index][axis] = rounded(coordinate, frame.unit());
        }
        if let Some(polygon) = &self.job.plan.model.polygon {
            starts[index] = polygon
                .start_at(&starts[index].project([0, 1]))
                .into_iter()
                .map(|entry| significant(entry, 12))
                .collect();
        }
        if self.set_starts(starts) {
            self.selected = index;
        }
    }

    fn remove_start(&mut self, index: usize) {
        let mut starts = self.job.plan.starts.clone();
        if starts.len() > 1 {
            starts.remove(index);
            self.set_starts(starts);
        }
    }

    pub fn set_window(&mut self, (centre, half): (Point, f64)) {
        let (centre, half) = view::clamp_window(centre, half);
        let window =
            vec![rounded(centre[0], half / 1e3), rounded(centre[1], half / 1e3), significant(half, 4)];
        self.set_view(&view::WINDOW, Some(Value::List(window)));
    }

    /// Magnifies the picture by `factor` about a pixel of `frame`, or its middle, then drags it by `shift` pixels.
    pub fn move_window(&mut self, frame: &Frame, factor: f64, about: Option<Point>, shift: Point) {
        let (centre, half) = view::shown(&self.scene.view, &self.job.plan.model);
        let rect = frame.rect;
        let unit = 2.0 * half / rect.width.min(rect.height);
        let offset = about
            .map_or([0.0; 2], |about| about.minus(&[rect.x + rect.width / 2.0, rect.y + rect.height / 2.0]));
        let centre = centre
            .add_scaled(unit, &offset.add_scaled(-1.0 / factor, &offset.add_scaled(1.0, &shift)).times_j(1));
        self.set_window((centre, half / factor));
    }

    /// The panel under `pixel`, and the start that is there, if any.
    fn under(&self, pixel: Point) -> Option<(usize, Option<usize>)> {
        let panel =
            self.frames.iter().position(|frame| frame.rect.inside(-4.0, -4.0, -4.0, -4.0).contains(pixel))?;
        let distance = |index: usize| self.start_pixel(&self.frames[panel], index).distance(&pixel);
        let nearest = (0..self.job.plan.starts.len()).min_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        Some((panel, nearest.filter(|&index| distance(index) <= GRIP && self.controls().has("starts"))))
    }

    pub fn press(&mut self, input: &Input) {
        let (event, pixel): (&PointerEvent, _) = (input.event.unchecked_ref(), input.position());
        let Some((panel, start)) = self.under(pixel).filter(|_| event.button() == 0) else { return };
        if event.is_primary() {
            let held = start.map(|index| (index, self.start_pixel(&self.frames[panel], index).minus(&pixel)));
            self.gesture = Gesture { pointers: Vec::new(), panel, held, moved: false };
            self.selected = start.unwrap_or(self.selected);
        } else {
            (self.gesture.held, self.gesture.moved) = (None, true);
        }
        self.gesture.pointers.push((event.pointer_id(), pixel));
        input.element.set_pointer_capture(event.pointer_id()).ok();
    }

    pub fn drag(&mut self, input: &Input) {
        let event: &PointerEvent = input.event.unchecked_ref();
        let (id, pixel) = (event.pointer_id(), input.position());
        let gesture = &mut self.gesture;
        let Some(index) = gesture.pointers.iter().position(|pointer| pointer.0 == id) else { return };
        let before = gesture.pointers[index].1;
        let [across, down] = pixel.minus(&before).map(f64::abs);
        // A finger that sets off up or down is scrolling, and the browser is about to take it.
        let scrolls = event.pointer_type() == "touch" && down > across;
        gesture.moved |=
            if gesture.held.is_some() { across + down > 1.0 } else { across + down > SLOP && !scrolls };
        let Some(frame) = self.frames.get(gesture.panel).copied().filter(|_| gesture.moved) else { return };
        gesture.pointers[index].1 = pixel;
        let other = gesture.pointers.iter().find(|pointer| pointer.0 != id).map(|pointer| pointer.1);
        match (gesture.held, other) {
            (Some((start, offset)), _) => self.place_start(start, &frame, pixel.add_scaled(1.0, &offset)),
            _ if !self.controls().has("zoom") => {}
            (None, None) => self.move_window(&frame, 1.0, None, pixel.minus(&before)),
            (None, Some(other)) => {
                let factor = pixel.distance(&other).max(GRIP) / before.distance(&other).max(GRIP);
                let between = before.add_scaled(0.5, &other.minus(&before));
                self.move_window(&frame, factor, Some(between), pixel.minus(&before).scaled(0.5));
            }
        }
    }

    pub fn release(&mut self, input: &Input) {
        let id = input.event.unchecked_ref::<PointerEvent>().pointer_id();
        let Some(index) = self.gesture.pointers.iter().position(|pointer| pointer.0 == id) else { return };
        let (_, pixel) = self.gesture.pointers.remove(index);
        let clicked =
            input.event.type_() == "pointerup" && !self.gesture.moved && self.gesture.held.is_none();
        if let Some(frame) =
            self.frames.get(self.gesture.panel).copied().filter(|_| clicked && self.controls().has("starts"))
        {
            self.place_start(usize::MAX, &frame, pixel);
        }
    }

    pub fn double_click(&mut self, input: &Input) {
        if let Some((_, Some(start))) = self.under(input.position()) {
            self.remove_start(start);
        }
    }

    /// Zooms only with Ctrl or ⌘ held, which is also how a trackpad reports a pinch. A plain wheel scrolls the page.
    pub fn wheel(&mut self, input: &Input) {
        let (event, pixel): (&WheelEvent, _) = (input.event.unchecked_ref(), input.position());
        let wanted = (event.ctrl_key() || event.meta_key()) && self.controls().has("zoom");
        if let Some((panel, _)) = self.under(pixel).filter(|_| wanted) {
            input.consume();
            let pixels =
                event.delta_y() * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 16.0 };
            self.move_window(
                &self.frames[panel].clone(),
                libm::exp(-pixels.clamp(-30.0, 30.0) / 120.0),
                Some(pixel),
                [0.0; 2],
            );
        }
    }

    pub fn key_on_portrait(&mut self, input: &Input) {
        let Some(frame) = self.frames.first().copied().filter(|_| self.controls().has("zoom")) else {
            return;
        };
        match (input.key().as_str(), arrow(input)) {
            (_, Some(heading)) => self.move_window(&frame, 1.0, None, heading.scaled(-40.0)),
            ("+" | "=", _) => self.move_window(&frame, 1.5, None, [0.0; 2]),
            ("-", _) => self.move_window(&frame, 1.0 / 1.5, None, [0.0; 2]),
            ("0", _) => self.set_view(&view::WINDOW, None),
            _ => return,
        }
        input.consume();
    }

    pub fn key_on_start(&mut self, input: &Input) {
        let Some(frame) = self.frames.first().copied() else { return };
        let pixel = self.start_pixel(&frame, self.selected);
        // A round stride of 3 to 30 pixels.
        let stride = libm::exp10(libm::log10(30.0 * frame.unit()).floor()) / frame.unit();
        let stride =
            stride * if input.event.unchecked_ref::<KeyboardEvent>().shift_key() { 5.0 } else { 1.0 };
        match (input.key().as_str(), arrow(input)) {
            (_, Some(heading)) => self.place_start(self.selected, &frame, pixel.add_scaled(stride, &heading)),
            ("Enter" | " ", _) => self.selected = (self.selected + 1) % self.job.plan.starts.len(),
            ("a" | "Insert", _) => {
                self.place_start(usize::MAX, &frame, pixel.add_scaled(-3.0 * stride, &[1.0, 1.0]))
            }
            ("Delete" | "Backspace", _) => self.remove_start(self.selected),
            _ => return,
        }
        input.consume();
    }
}

/// The direction of an arrow key, in pixels.
pub fn arrow(input: &Input) -> Option<Point> {
    match input.key().as_str() {
        "ArrowLeft" => Some([-1.0, 0.0]),
        "ArrowRight" => Some([1.0, 0.0]),
        "ArrowUp" => Some([0.0, -1.0]),
        "ArrowDown" => Some([0.0, 1.0]),
        _ => None,
    }
}
