//! Optional additions to a picture of the plane: the nullclines, and each path's running average.

use super::contour::HeightGrid;
use super::key::Key;
use super::paths::Track;
use super::{ClippedPath, Frame, Pen, Picture, Theme, marks, paths};
use crate::analysis::Run;
use crate::linalg::{Point, Vector};
use crate::problem::Field;

fn nullcline_pen(player: usize, theme: &Theme) -> Pen {
    theme.player_pen(player, 1.4)
}

/// Draws the curves across which each entry of F changes sign. The `frame` must have its corner at the origin.
pub fn nullclines(picture: &mut Picture, field: &dyn Field<Point>, frame: &Frame, theme: &Theme) {
    for player in 0..2 {
        let entry = |pixel: Point| field.field(&frame.data(pixel))[player];
        picture
            .stroke(HeightGrid::new(frame.rect.size(), 5.0, &entry).lines(0.0), nullcline_pen(player, theme));
    }
}

pub fn add_nullclines_to_key(key: &mut Key, names: [&str; 2], theme: &Theme) {
    for (player, name) in names.into_iter().enumerate() {
        key.add_line(format!("∂L/∂{name} = 0"), nullcline_pen(player, theme));
    }
}

/// The mean of the start and all iterates so far, after each iteration up to the `cursor`.
pub fn running_average(run: &Run, cursor: f64) -> impl Iterator<Item = Point> {
    let passed = paths::so_far(run, cursor).map_or(&[][..], |(passed, _)| passed);
    passed.iter().zip(1..).scan([0.0; 2], |mean: &mut Point, (sample, count)| {
        let share = 1.0 / f64::from(count);
        *mean = mean.scaled(1.0 - share).add_scaled(share, &sample.point);
        Some(*mean)
    })
}

/// Draws each run's running average as a thin line with an unfilled marker. The `frame` must have its corner at the
/// origin.
pub fn averages(picture: &mut Picture, frame: &Frame, tracks: &[Track], cursor: f64, theme: &Theme) {
    for &Track { appearance, runs, emphasis, .. } in tracks {
        let colour = theme.colour(appearance).faded(emphasis.opacity());
        for run in runs {
            let mut head = None;
            let means = running_average(run, cursor).inspect(|&mean| head = Some(mean));
            let visible = ClippedPath::through(frame, means);
            picture.stroke(visible.lines, colour.pen(1.0));
            let head = head.filter(|&head| frame.shows(head));
            let marker = head.map(|head| marks::outline(appearance.marker, frame.pixel(head), 5.0));
            picture.path(marker.into_iter().collect(), Some(theme.paper), Some(colour.pen(1.6)));
        }
    }
}

pub fn add_averages_to_key<'a>(key: &mut Key<'a>, theme: &'a Theme) {
    key.add(22.0, "running average", |picture, [x, y]| {
        picture.stroke(vec![vec![[x - 11.0, y], [x + 7.0, y]]], theme.muted.pen(1.0));
        picture.path(vec![marks::circle([x + 7.0, y], 4.0)], Some(theme.paper), Some(theme.muted.pen(1.6)));
    });
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scene::{Job, Plan, Scene, Work};

    #[test]
    fn the_running_average_is_the_mean_of_the_start_and_the_iterates_so_far() {
        // On xy, GDA with a step of 1 goes from (1, 0) to (1, 1), (0, 2) and (−2, 2).
        let scene = Scene::from_link("problem=quadratic&a=1&methods=gda&gda.step=1&starts=1,0&v=1").unwrap();
        let mut job = Job::new(Plan::new(&scene, scene.model().unwrap()).unwrap());
        job.finish();
        let means: Vec<_> = running_average(&job.runs[0], 3.0).collect();
        assert_eq!(means.len(), 4);
        for (mean, expected) in means.iter().zip([[1.0, 0.0], [1.0, 0.5], [2.0 / 3.0, 1.0], [0.0, 1.25]]) {
            assert!(mean.distance(&expected) < 1e-15, "{mean:?}");
        }
    }
}
