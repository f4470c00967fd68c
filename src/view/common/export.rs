//! Legends and plots that several views add to an exported figure.

use crate::linalg::Point;
use crate::plot::convergence;
use crate::plot::{Picture, PlotInput, Rect, legend};
use crate::scene::controls::Control;
use crate::scene::display;

/// Draws the legend below the picture. Returns the lower right corner of everything drawn.
pub fn legend_below(picture: &mut Picture, input: PlotInput, main: Rect) -> Point {
    [main.right(), legend::draw(picture, input, Rect { y: main.bottom(), ..main })]
}

/// Draws the legend, and also the convergence plot if the scene offers it and `side` is a column beside the picture.
pub fn legend_and_convergence(picture: &mut Picture, input: PlotInput, main: Rect, side: Rect) -> Point {
    if side.x < main.right() || !display::controls(&input.scene.view).has(Control::CONVERGENCE) {
        return legend_below(picture, input, main);
    }
    let y = legend::draw(picture, input, side);
    let chart = Rect { y, height: (main.bottom() - y - 40.0).max(240.0), ..side };
    [side.right(), main.bottom().max(convergence::draw_small(picture, input, chart))]
}
