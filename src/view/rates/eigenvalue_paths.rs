//! Draws the paths that the eigenvalues of each method's iteration follow as the parameter moves, on the unit disc.

use super::study::Study;
use crate::linalg::{Complex, Point, Vector, bounding_box};
use crate::plot::{ClippedPath, Frame, Picture, PlotInput, Rect, marks};

/// The usual frame shows the complex plane out to this distance from the origin. A close-up is never smaller than `CLOSEST`.
const REACH: f64 = 1.45;
const CLOSEST: f64 = 0.02;
/// A method with more eigenvalues than this has thin paths, small markers and no arrowheads.
const FEW: usize = 4;

/// A frame that shows the whole unit disc or, if the paths keep to a small part of it, only that part.
pub fn frame(study: &Study, rect: Rect) -> Frame {
    let samples = study.factors.iter().flat_map(|(_, curve)| &curve.samples);
    let close_up =
        bounding_box(samples.flat_map(|sample| &sample.eigenvalues).map(place)).map(|(low, high)| {
            (low.zip(&high, f64::midpoint), (0.6 * (high[0] - low[0]).max(high[1] - low[1])).max(CLOSEST))
        });
    let is_small = |&(centre, half): &(Point, f64)| {
        study.has_all_factors() && half < REACH / 2.0 && (centre.norm() - 1.0).abs() < half
    };
    Frame::around(rect, close_up.filter(is_small).unwrap_or(([0.0; 2], REACH)))
}

fn place(value: &Complex) -> Point {
    [value.re, value.im]
}

/// The panel's content, in a `frame` whose corner is at the origin.
pub fn draw(input: PlotInput, study: &Study, frame: &Frame) -> Picture {
    let (mut picture, theme) = (Picture::default(), input.theme);
    let ([x, y], [width, height]) = (frame.pixel([0.0; 2]), frame.rect.size());
    // As in the panel of factors, the region in which the root repels is tinted.
    let circle = marks::circle([x, y], 1.0 / frame.unit());
    picture.path(vec![frame.rect.corners().to_vec(), circle.clone()], Some(theme.rule.faded(0.16)), None);
    picture
        .stroke(vec![vec![[0.0, y], [width, y]], vec![[x, 0.0], [x, height]], circle], theme.rule.pen(1.0));

    for (method, curve) in &study.factors {
        let (track, mut path) = (input.track(*method), ClippedPath::default());
        let count = curve.samples.iter().map(|sample| sample.eigenvalues.len()).max().unwrap_or(0);
        for piece in curve.samples.chunk_by(|a, b| a.eigenvalues.len() == b.eigenvalues.len()) {
            for index in 0..piece[0].eigenvalues.len() {
                path.follow(frame, piece.iter().map(|sample| place(&sample.eigenvalues[index])));
            }
        }
        let weight = if count > FEW { 0.4 } else { 0.75 } * track.emphasis.weight();
        let pen = theme.pen(track.appearance, weight).faded(track.emphasis.opacity());
        let arrows = path.lines.iter().filter(|_| count <= FEW).filter_map(|line| arrowhead(line)).collect();
        picture.stroke(path.lines, pen);
        picture.stroke(arrows, pen.colour.pen(1.3));
    }
    for &(method, _) in &study.factors {
        let values = study
            .current_factors()
            .and_then(|factors| factors.of_iteration_matrix(method))
            .unwrap_or_default();
        let pixels: Vec<_> =
            values.iter().map(place).filter(|&at| frame.shows(at)).map(|at| frame.pixel(at)).collect();
        let radius = if values.len() > FEW { 2.8 } else { 4.6 };
        marks::markers(&mut picture, input.job.plan.appearance(method), &pixels, radius, theme);
    }
    picture
}

/// An arrowhead two thirds of the way along a `line`, which points the way that the parameter grows. A short line has none.
fn arrowhead(line: &[Point]) -> Option<Vec<Point>> {
    let length = |pair: &[Point]| pair[0].distance(&pair[1]);
    let mut remaining =
        Some(line.windows(2).map(length).sum::<f64>()).filter(|&total| total > 30.0)? * 2.0 / 3.0;
    let pair = line.windows(2).find(|pair| {
        remaining -= length(pair);
        remaining <= 0.0
    })?;
    Some(marks::chevron(pair[1], pair[1].minus(&pair[0]).scaled(1.0 / length(pair)), 8.0))
}
