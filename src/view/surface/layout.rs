//! Lays out the surface with its paths and symbols, and the charts of the two slices beside it.

use super::camera::Camera;
use super::slices::Slices;
use super::terrain::Terrain;
use super::{relief, scaffold};
use crate::analysis::{Run, Stationary};
use crate::linalg::{Point, Vector, flip_y};
use crate::plot::key::{Key, ROW_HEIGHT};
use crate::plot::{Annotations, Frame, Picture, PlotInput, Rect, marks, paths, plane};
use crate::scene::display::Backdrop;
use crate::view::common::Layout;

/// Paths are clipped and thinned as they would be in a portrait with sides of this many pixels.
const FLAT_SIDE: f64 = 500.0;
/// The approximate limit on the number of segments in all the paths on the surface.
const MOST_PIECES: f64 = 12_000.0;
/// The least length of a segment, in units of the floor.
const PIECE: f64 = 0.016;
/// With more methods than this, the paths on a surface would be a tangle.
const MOST_METHODS: usize = 3;

/// The methods whose paths are drawn. Among many, these are the selected method and one to compare it with: the method
/// under the pointer, or else the last of another family.
pub fn drawn_methods(input: PlotInput) -> Vec<usize> {
    let (methods, selected) = (&input.job.plan.methods, input.focus().0);
    if methods.len() <= MOST_METHODS {
        return (0..methods.len()).collect();
    }
    let unlike =
        (0..methods.len()).rfind(|&other| methods[other].kind.family != methods[selected].kind.family);
    [selected].into_iter().chain(input.highlighted.filter(|&other| other != selected).or(unlike)).collect()
}

pub struct SurfaceLayout<'a> {
    input: PlotInput<'a>,
    camera: Camera<'a>,
    /// The window, seen from straight above.
    flat: Frame,
    area: Rect,
    charts: [Rect; 2],
    key: Rect,
}

impl<'a> SurfaceLayout<'a> {
    pub fn new(input: PlotInput<'a>, terrain: &'a Terrain, angles: [f64; 2], area: Rect) -> Self {
        let is_wide = area.width >= 560.0 || area.width > 1.2 * area.height;
        let key_height = ROW_HEIGHT * if area.width >= 560.0 { 2.0 } else { 3.0 };
        let key = area.inside(8.0, area.height - key_height, plane::BUTTON_ROOM, 0.0);
        let above_key = area.inside(0.0, 0.0, 0.0, key_height);
        let (room, charts) = if is_wide {
            let width = (0.25 * area.width).clamp(170.0, 280.0);
            let spare = (above_key.height - 2.0 * width).max(0.0) / 2.0;
            let column = above_key.inside(area.width - width, spare, 0.0, spare);
            (
                area.inside(58.0, 6.0, width + 30.0, key_height + 14.0),
                [0, 1].map(|row| column.cell([0, row], [1, 2])),
            )
        } else {
            let height = (0.3 * area.height).min(170.0);
            let row = above_key.inside(0.0, above_key.height - height, 0.0, 0.0);
            (
                above_key.inside(46.0, 6.0, 18.0, height + 22.0),
                [0, 1].map(|column| row.cell([column, 0], [2, 1])),
            )
        };
        let flat = Frame::around(Rect::sized([FLAT_SIDE; 2]), terrain.window);
        Self { input, camera: Camera::new(terrain, angles, room), flat, area, charts, key }
    }

    /// The pixel of the surface above the point `z` of the plane, if it is visible.
    fn seen(&self, z: Point) -> Option<Point> {
        self.camera.seen(self.camera.terrain.place(z)?)
    }

    /// The run's path up to the cursor, as lines on the floor, and their total length.
    fn on_floor(&self, run: &Run) -> (Vec<Vec<Point>>, f64) {
        let budget = paths::MOST_POINTS / 10 / self.input.job.runs.len();
        let visible = paths::visible(&self.flat, run, self.input.cursor, budget);
        let place = |pixel: &Point| flip_y(pixel.scaled(2.0 / FLAT_SIDE).minus(&[1.0; 2]));
        (
            visible.lines.iter().map(|line| line.iter().map(place).collect()).collect(),
            visible.length * 2.0 / FLAT_SIDE,
        )
    }

    fn draw_paths(&self, picture: &mut Picture) {
        let PlotInput { job, theme, cursor, .. } = self.input;
        let tracks: Vec<_> =
            drawn_methods(self.input).into_iter().map(|method| self.input.track(method)).collect();
        let runs = || tracks.iter().flat_map(|track| track.runs.iter().map(move |run| (track, run)));
        let weight =
            (self.camera.scale / 150.0).clamp(0.75, 1.2) * if job.plan.starts.len() > 2 { 0.7 } else { 1.0 };
        let on_floor: Vec<_> = runs().map(|(_, run)| self.on_floor(run)).collect();
        let piece = PIECE.max(on_floor.iter().map(|path| path.1).sum::<f64>() / MOST_PIECES);
        let piece = if self.input.is_draft { 3.0 * piece } else { piece };
        for ((track, run), (path, length)) in runs().zip(&on_floor) {
            let (paths::Track { appearance, emphasis, .. }, period) = (*track, paths::period(run));
            let usual = paths::pen(appearance, weight * emphasis.weight(), length / 2.0, period, theme);
            let pen = track.pen(usual, theme);
            picture.stroke(self.camera.drape(path, piece), pen.faded(emphasis.opacity()));
        }
        for track in &tracks {
            let heads = track.runs.iter().filter_map(|run| self.seen(paths::so_far(run, cursor)?.1));
            track.mark_heads(picture, heads.collect(), 5.2 * weight, theme);
        }
    }

    /// Draws each player's slice through the current point, labelled at the end that is nearer the viewer.
    fn draw_slices(&self, notes: &mut Annotations, slices: &Slices) {
        let (theme, names) = (self.input.theme, self.input.job.plan.model.projection.names());
        let Some(place) = self.camera.terrain.place(slices.point) else { return };
        for player in 0..2 {
            let near = -self.camera.away[player].signum();
            let ends = [-near, near].map(|end| if player == 0 { [end, place[1]] } else { [place[0], end] });
            let lines = self.camera.drape(&[ends.to_vec()], PIECE);
            let end = lines.last().and_then(|line| line.last());
            notes.labels.extend(end.map(|&end| (end, format!("{} fixed", names[1 - player]))));
            notes.picture.stroke(lines.clone(), theme.paper.faded(0.5).pen(3.4));
            notes.picture.stroke(lines, theme.player_pen(player, 1.4));
        }
    }
}

impl Layout for SurfaceLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        vec![self.flat]
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        let (model, theme) = (&self.input.job.plan.model, self.input.theme);
        scaffold::draw(picture, &self.camera, model.projection.names(), theme);
        relief::draw(picture, &self.camera, theme);
        let roots = self.input.roots_in(&self.flat);
        plane::key_to_points(self.input, &roots).draw(
            picture,
            self.key.inside(0.0, ROW_HEIGHT, 0.0, 0.0),
            theme,
        );
        roots.points
    }

    fn draw_runs(&self, picture: &mut Picture, roots: &[Stationary]) {
        let PlotInput { job, theme, .. } = self.input;
        let slices = Slices::new(self.input, self.camera.terrain.window.1);
        let frame = Frame { rect: self.area, ..self.flat };
        let mut notes = Annotations { frame: &frame, picture: Picture::default(), labels: Vec::new() };
        if self.camera.terrain.shown == Backdrop::Value {
            self.draw_slices(&mut notes, &slices);
        }
        self.draw_paths(&mut notes.picture);
        let starts = job.plan.starts.iter().filter_map(|start| self.seen(Point::from_slice(start)));
        marks::starts(&mut notes.picture, starts.collect(), job.plan.starts.len(), 5.0, theme);
        for (kind, at) in roots.iter().filter_map(|root| Some((root.kind, self.seen(root.point)?))) {
            marks::stationary(&mut notes.picture, self.input.shown_kind(kind), at, 4.8, theme);
        }
        picture.shapes.append(&mut notes.labelled(theme).shapes);
        let mut key = Key::default();
        for method in drawn_methods(self.input) {
            key.add_line(job.plan.label(method), theme.pen(job.plan.appearance(method), 1.0));
        }
        let has_others = drawn_methods(self.input).len() < job.plan.methods.len() && !picture.is_export;
        key.add_note(has_others.then_some("point at the legend for other paths"));
        key.draw(picture, Rect { height: ROW_HEIGHT, ..self.key }, theme);
        (0..2).for_each(|player| slices.draw_chart(picture, player, self.charts[player]));
    }
}
