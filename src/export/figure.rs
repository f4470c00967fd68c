//! Lays out an exported figure: the title, the view's picture and legend, the caption, and the settings of the runs.

use super::facts;
use crate::linalg::Point;
use crate::plot::{Align, Face, Label, Picture, Rect, Theme};
use crate::scene::display;
use crate::view::LiveScene;

const MARGIN: f64 = 12.0;
/// The width of the column beside the picture, for a view that uses it.
const SIDE_WIDTH: f64 = 430.0;

pub struct ExportFigure {
    pub title: String,
    pub size: Point,
    /// Whether the user has chosen a printed width, in which case an SVG states its size in millimetres.
    pub has_set_width: bool,
    pub picture: Picture,
}

/// How a figure is to look.
#[derive(Clone, Copy)]
pub struct Style {
    pub theme: &'static Theme,
    /// The width in CSS pixels, or `None` for a size that suits a screen.
    pub width: Option<f64>,
}

impl Style {
    pub const PLAIN: Self = Self { theme: &Theme::LIGHT, width: None };
}

/// The inputs that differ from one frame of an animation to the next.
pub struct AnimationFrame {
    pub cursor: f64,
    /// The text in the frame's top right corner, such as "k = 12".
    pub stamp: String,
    /// The figure's height, which all frames share. It is `None` for the first frame, which sets the height.
    pub height: Option<f64>,
}

/// Draws a scene whose runs are done.
pub fn draw(live: &LiveScene, style: Style) -> ExportFigure {
    draw_at(live, style, None)
}

/// Like [`draw`], but as one `frame` of an animation if that is given.
pub fn draw_at(
    live: &LiveScene,
    Style { theme, width }: Style,
    frame: Option<AnimationFrame>,
) -> ExportFigure {
    let cursor = frame.as_ref().map_or(live.resting_iteration() as f64, |frame| frame.cursor);
    let (scene, input, kind) = (live.scene(), live.plot_input(theme, cursor), live.kind());
    let (title, mut picture) = (scene.view.text(&display::TITLE), Picture::default());
    let inner = width.map(|width| width - 2.0 * MARGIN);
    let size = inner.map_or(kind.export_size, |width| [width, kind.export_height(width)]);
    let top = MARGIN + if title.is_empty() && frame.is_none() { 0.0 } else { 28.0 };
    let main = Rect { x: MARGIN, y: top, ..Rect::sized(size) };
    let side = match width {
        Some(_) => Rect { y: main.bottom(), ..main.inside(8.0, 0.0, 0.0, 0.0) },
        None => Rect { x: main.right() + MARGIN, width: SIDE_WIDTH, ..main },
    };

    let layout = live.view().lay_out(input, main);
    let points = layout.draw_scenery(&mut picture);
    layout.draw_runs(&mut picture, &points);
    let [right, bottom] = live.view().annotate_export(&mut picture, input, main, side);
    let below = Rect { x: MARGIN + 8.0, y: bottom, width: right - 2.0 * MARGIN, ..main };
    let bottom = write_captions(&mut picture, live, below, theme) + MARGIN;

    // The first frame leaves two lines spare, because a later frame's caption may be longer.
    let height = frame.as_ref().map_or(bottom, |frame| frame.height.unwrap_or(bottom + 36.0));
    let (size, mut whole) = ([right + MARGIN, height], Picture::default());
    whole.fill(Rect::sized(size), theme.paper);
    let mut room = size[0] - 3.0 * MARGIN;
    if let Some(AnimationFrame { stamp, .. }) = frame {
        room -= 1.4 * Label::width(&stamp) + MARGIN;
        let stamp = Label::new(stamp, [right - 6.0, MARGIN + 10.0], theme.ink).aligned(Align::End);
        whole.label(Label { size: 16.0, ..stamp });
    }
    if !title.is_empty() {
        // A long title shrinks, so that none of it is lost.
        let fitting = room / (1.15 * Label::width(title)) * Label::SIZE;
        let title = Label::new(title, [MARGIN + 4.0, MARGIN + 10.0], theme.ink);
        whole.label(Label { face: Face::Bold, size: fitting.min(16.0), ..title });
    }
    whole.shapes.append(&mut picture.shapes);
    let title = if title.is_empty() { scene.problem.kind.label } else { title }.to_owned();
    ExportFigure { title, size, has_set_width: width.is_some(), picture: whole }
}

/// Writes the captions and the facts from the top of `area`. Returns the y at which they end.
fn write_captions(picture: &mut Picture, live: &LiveScene, area: Rect, theme: &Theme) -> f64 {
    let (scene, plan, kind) = (live.scene(), &live.job().plan, live.kind());
    let step =
        scene.current_step().map(|index| &scene.steps[index]).filter(|step| step.scene.has_runs_of(scene));
    let paragraphs = [
        (step.map(|step| step.caption.clone()).unwrap_or_default(), theme.ink),
        (scene.view.text(&display::CAPTION).to_owned(), theme.ink),
        (facts::problem(scene, plan, kind.problem_sliders), theme.ink),
        (
            if kind.instead_of_legend.is_none() { facts::runs(scene, plan) } else { String::new() },
            theme.muted,
        ),
        (plan.model.warnings.join(" "), theme.muted),
    ];
    paragraphs.iter().fold(area.y, |y, (text, colour)| picture.paragraph(text, Rect { y, ..area }, *colour))
}
