//! Lays out an exported figure: the title, the view's picture and legend, the caption, and the settings of the runs.

use super::{captions, framing};
use crate::linalg::Point;
use crate::number::count;
use crate::plot::convergence;
use crate::plot::{Align, Face, Label, Picture, PlotInput, Rect, Theme, legend};
use crate::scene::display;
use crate::view::{LiveScene, Playback, SidePlot, StageShape};

const MARGIN: f64 = 12.0;
/// The width of the column beside the picture, for a view that uses it.
const SIDE_WIDTH: f64 = 430.0;
/// The size of the title, which is 12 pt. In a figure that is less wide than `NARROW`, the title is smaller.
const TITLE_SIZE: f64 = 16.0;
const NARROW: f64 = 400.0;
/// The height of a convergence plot that lies below the picture. In a figure that is at least `TWO_COLUMNS` wide, the plot
/// is beside the legend, and takes this share of the width.
const CHART_HEIGHT: f64 = 180.0;
const TWO_COLUMNS: f64 = 560.0;
const CHART_SHARE: f64 = 0.42;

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
    /// The size of the picture on the author's screen, if there is a screen. The figure shows all that is in view there.
    pub stage: Option<Point>,
    /// Whether the small convergence plot goes below the picture, unless the view has put it beside the picture.
    pub has_chart_below: bool,
}

impl Style {
    pub const PLAIN: Self = Self { theme: &Theme::LIGHT, width: None, stage: None, has_chart_below: false };
}

/// The inputs that differ from one frame of an animation to the next.
pub struct AnimationFrame {
    pub cursor: f64,
    /// Whether the runs are drawn only in part, in this frame or in others. The caption then states the iteration.
    pub is_partial: bool,
    /// The text above the frame's top right corner, such as "k = 12".
    pub stamp: String,
    /// The figure's height, which all frames share. It is `None` for the first frame, which sets the height.
    pub height: Option<f64>,
}

/// Draws a scene whose runs are done.
pub fn draw(live: &LiveScene, style: Style) -> ExportFigure {
    draw_at(live, style, None)
}

/// Whether the scene is paused at an iteration, in a view that draws the runs up to that iteration.
pub fn is_paused(live: &LiveScene) -> bool {
    draws_runs_in_part(live) && live.chosen_iteration().is_some()
}

/// Whether the timeline decides how much of the runs is drawn. A view of single steps names its step itself.
pub fn draws_runs_in_part(live: &LiveScene) -> bool {
    matches!(live.kind().playback, Playback::Automatic | Playback::OnRequest)
}

/// Like [`draw`], but as one `frame` of an animation if that is given.
pub fn draw_at(live: &LiveScene, style: Style, frame: Option<AnimationFrame>) -> ExportFigure {
    let (scene, theme) = (live.scene(), style.theme);
    let cursor = frame.as_ref().map_or(live.resting_iteration() as f64, |frame| frame.cursor);
    let is_partial = match &frame {
        Some(frame) => frame.is_partial,
        None => is_paused(live) && live.resting_iteration() < live.last_iteration(),
    };
    let own_stamp = is_partial.then(|| format!("k = {}", count(cursor as usize)));
    let stamp = frame.as_ref().map(|frame| frame.stamp.clone()).or(own_stamp);

    let input = live.plot_input(theme, cursor);
    let size = framing::size(live, input, style.width.map(|width| width - 2.0 * MARGIN), style.stage);
    let framed = framing::framed(live, input, size, style.stage);
    let input = PlotInput { scene: &framed, ..input };

    let (title, mut picture) =
        (scene.view.text(&display::TITLE), Picture { is_export: true, ..Picture::default() });
    let top =
        write_heading(&mut picture, title, stamp, Rect { x: MARGIN, y: MARGIN, ..Rect::sized(size) }, theme);
    let mut main = Rect { x: MARGIN, y: top, ..Rect::sized(size) };
    let layout = live.view().lay_out(input, main);
    let points = layout.draw_scenery(&mut picture);
    layout.draw_runs(&mut picture, &points);
    // A key may need more rows than the view has set aside for it, or fewer.
    main.height = picture.bottom() - top + 4.0;

    let has_chart = style.has_chart_below && matches!(live.view().side_plot(input), SidePlot::Convergence);
    let [right, bottom] =
        annotate(&mut picture, live, input, main, Style { has_chart_below: has_chart, ..style });
    let some_methods = live.view().only_methods(input).filter(|_| !has_chart);
    let methods = some_methods.unwrap_or_else(|| (0..input.job.plan.methods.len()).collect());
    let below = Rect { x: MARGIN + 8.0, y: bottom, width: right - 2.0 * MARGIN, ..main };
    let drawn_until = is_partial.then_some(cursor as usize);
    let bottom = captions::write(&mut picture, live, drawn_until, &methods, below, theme) + MARGIN;

    // The first frame leaves two lines spare, because a later frame's caption may be longer.
    let height = frame.as_ref().map_or(bottom, |frame| frame.height.unwrap_or(bottom + 36.0));
    let (size, mut whole) = ([right + MARGIN, height], Picture::default());
    whole.fill(Rect::sized(size), theme.paper);
    whole.shapes.append(&mut picture.shapes);
    let title = if title.is_empty() { scene.problem.kind.label } else { title }.to_owned();
    ExportFigure { title, size, has_set_width: style.width.is_some(), picture: whole }
}

/// Writes the `title` and the `stamp` at the top of `area`. Returns the y at which the picture may begin.
fn write_heading(
    picture: &mut Picture,
    title: &str,
    stamp: Option<String>,
    area: Rect,
    theme: &Theme,
) -> f64 {
    let size = if area.width < NARROW { 0.875 * TITLE_SIZE } else { TITLE_SIZE };
    let mut y = picture.paragraph_in(Face::Bold, size, title, area.inside(4.0, 0.0, 0.0, 0.0), theme.ink);
    if let Some(stamp) = stamp {
        let stamp = Label::new(stamp, [area.right() - 6.0, y + 10.0], theme.ink).aligned(Align::End);
        picture.label(Label { size, ..stamp }.fitted(area.width - 6.0));
        y += size + 6.0;
    }
    if y > area.y { y + 6.0 } else { y }
}

/// Adds whatever goes beside or below the picture, which fills `main`. Returns the lower right corner of all of it.
fn annotate(picture: &mut Picture, live: &LiveScene, input: PlotInput, main: Rect, style: Style) -> Point {
    let (view, has_chart) = (live.view(), style.has_chart_below);
    let is_chart_beside = has_chart && main.width >= TWO_COLUMNS;
    let column = main.inside(0.0, 0.0, if is_chart_beside { CHART_SHARE * main.width } else { 0.0 }, 0.0);
    let side = match style.width {
        Some(_) => Rect { y: main.bottom(), ..column.inside(8.0, 0.0, 0.0, 0.0) },
        None => Rect { x: main.right() + MARGIN, width: SIDE_WIDTH, ..main },
    };
    let [right, mut bottom] = view.annotate_export(picture, input, column, side);
    // A view that uses the column beside the picture puts either its own text or the convergence plot there.
    let has_own_text = matches!(live.kind().shape, StageShape::WithAside);
    let has_drawn_chart = style.width.is_none() && right > main.right() && !has_own_text;
    if has_chart && !has_drawn_chart {
        // The curves need a legend, which a view has not drawn if it added nothing or added its own text.
        if bottom == main.bottom() || has_own_text {
            bottom = legend::draw(picture, input, Rect { y: bottom, ..column });
        }
        let chart = match is_chart_beside {
            true => Rect {
                x: column.right(),
                y: main.bottom(),
                width: main.width - column.width,
                height: CHART_HEIGHT,
            },
            false => Rect { y: bottom, height: CHART_HEIGHT, ..main },
        };
        bottom = bottom.max(convergence::draw_small(picture, input, chart) + 4.0);
    }
    [if style.width.is_some() { main.right() } else { right.max(main.right()) }, bottom]
}
