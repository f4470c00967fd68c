//! What each player sees from the current point: L along its own variable, while the other holds still.

use crate::linalg::{Point, Vector};
use crate::number::pair;
use crate::plot::axes::{self, Sides};
use crate::plot::{Axis, ClippedPath, Frame, Label, Picture, PlotInput, Rect, Spacing, marks, paths};

/// A chart reaches so far to each side of the point, in half windows.
const REACH: f64 = 0.55;
const SAMPLES: usize = 80;

/// A slice at the current point, for the player who moves along it.
enum Bend {
    Straight,
    /// It bends the wrong way.
    Adverse,
    /// It bends the right way, but the chart holds no best place.
    Slope,
    /// A valley for the minimiser, or a ridge for the maximiser.
    Wanted,
}

pub struct Slices<'a> {
    input: PlotInput<'a>,
    /// Where the run that the view is about stands.
    pub point: Point,
    reach: f64,
}

impl<'a> Slices<'a> {
    /// In a window with this `half` side.
    pub fn new(input: PlotInput<'a>, half: f64) -> Self {
        let (plan, (method, start)) = (&input.job.plan, input.focus());
        let run = input.job.runs.get(method * plan.starts.len() + start);
        let head = run.and_then(|run| paths::so_far(run, input.cursor)).map(|(_, head)| head);
        Self { input, point: head.unwrap_or(Point::from_slice(&plan.starts[start])), reach: REACH * half }
    }

    fn moved(&self, player: usize, offset: f64) -> Point {
        let mut z = self.point;
        z[player] += offset;
        z
    }

    /// L where this player has moved alone, by `offset`.
    fn value(&self, player: usize, offset: f64) -> f64 {
        self.input.job.plan.model.plane().map_or(f64::NAN, |field| field.value(&self.moved(player, offset)))
    }

    /// The slope of what this player lowers, L or −L, where it has moved alone by `offset`.
    fn slope(&self, player: usize, offset: f64) -> f64 {
        self.input
            .job
            .plan
            .model
            .plane()
            .map_or(f64::NAN, |field| field.field(&self.moved(player, offset))[player])
    }

    /// What the slopes on the two sides say, so that a kink or a fourth power counts too. `None` if they are not finite.
    fn bend(&self, player: usize) -> Option<Bend> {
        let [before, after] = [-1e-3, 1e-3].map(|offset| self.slope(player, offset * self.reach));
        if !(after - before + self.value(player, 0.0)).is_finite()
            || self.point[player].abs() > 1e9 * self.reach
        {
            return None;
        }
        let downhill = (1..=SAMPLES).map(|i| -after.signum() * self.reach * i as f64 / SAMPLES as f64);
        let levels_out = |offset: f64| self.slope(player, offset) * after <= 0.0;
        let is_straight = (after - before).abs() <= 1e-12 * after.abs();
        Some(match is_straight {
            true if after == 0.0 => Bend::Straight,
            false if after < before => Bend::Adverse,
            _ if before * after <= 0.0 || downhill.into_iter().any(levels_out) => Bend::Wanted,
            true => Bend::Straight,
            false => Bend::Slope,
        })
    }

    /// What a player wants, and whether it is there.
    pub fn words(&self, player: usize) -> [String; 2] {
        let name = self.input.job.plan.model.projection.names()[player];
        let [verb, wanted, good, bad] =
            [["minimises", "valley", "up", "down"], ["maximises", "ridge", "down", "up"]][player];
        let found = match self.bend(player) {
            None => "L has no shape to show here".to_owned(),
            Some(Bend::Straight) => format!("L is straight: no {wanted}"),
            Some(Bend::Adverse) => format!("L bends {bad}: no {wanted}"),
            Some(Bend::Slope) => format!("L slopes: no {wanted} near"),
            Some(Bend::Wanted) => format!("L bends {good}: a {wanted}"),
        };
        [format!("{name} {verb}"), found]
    }

    pub fn describe(&self) -> String {
        let [first, second] = [0, 1].map(|player| self.words(player).join(", and "));
        format!("At {}, {first}; {second}.", pair(self.point))
    }

    /// One player's chart, on a linear scale, under its words.
    pub fn draw_chart(&self, picture: &mut Picture, player: usize, area: Rect) {
        let (theme, [who, found]) = (self.input.theme, self.words(player));
        picture.heading(&who, [area.x + 4.0, area.y + 9.0], area.width, theme.players[player]);
        picture.label(Label::new(
            Label::shortened(&found, area.width + 16.0),
            [area.x + 4.0, area.y + 26.0],
            theme.ink,
        ));
        if self.bend(player).is_none() {
            return;
        }
        let (middle, here) = (self.point[player], self.value(player, 0.0));
        let offsets = (0..=SAMPLES).map(|i| self.reach * (2.0 * i as f64 / SAMPLES as f64 - 1.0));
        let curve: Vec<_> = offsets.map(|offset| [middle + offset, self.value(player, offset)]).collect();
        let is_drawn = |point: &Point| point[1].abs() < 1e300;
        let values = || curve.iter().filter(|point| is_drawn(point)).map(|point| point[1]);
        let Some((low, high)) = values().reduce(f64::min).zip(values().reduce(f64::max)) else { return };
        // Less than this is rounding or underflow, and is drawn flat.
        let least = (1e-12 * high.abs()).max(f64::MIN_POSITIVE);
        let room = if high - low > least { 0.12 * (high - low) } else { high.abs().max(1.0) };

        let x = Axis::new(middle - self.reach, middle + self.reach, Spacing::Linear);
        let mut frame = Frame { rect: area, x, y: Axis::new(low - room, high + room, Spacing::Linear) };
        // Far out, as after a run has diverged, the ticks would have too many digits to fit.
        let margin = axes::left_margin(&frame).max(42.0);
        let sides = Sides { left: margin <= 0.42 * area.width, bottom: middle.abs() < 1e3 * self.reach };
        frame.rect = area.inside(if sides.left { margin } else { 42.0 }, 39.0, 8.0, 24.0);
        axes::draw(picture, &frame, sides, theme);
        let mut visible = ClippedPath::default();
        curve
            .split(|point| !is_drawn(point))
            .for_each(|piece| visible.follow(&frame, &mut piece.iter().copied()));
        picture.stroke(visible.lines, theme.players[player].pen(2.2));
        if frame.shows([middle, here]) {
            self.draw_point(picture, frame.pixel([middle, here]), 5.0);
        }
    }

    fn draw_point(&self, picture: &mut Picture, at: Point, radius: f64) {
        let PlotInput { job, theme, .. } = self.input;
        match job.plan.methods.get(self.input.focus().0) {
            Some(method) => marks::markers(picture, method.kind.appearance, &[at], radius, theme),
            None => marks::start(picture, at, radius, theme),
        }
    }
}
