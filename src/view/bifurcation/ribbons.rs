//! The ribbons below the diagram, which show each method's verdict along the axis.

use super::endings::Endings;
use crate::plot::key::Key;
use crate::plot::outcomes::OutcomeClass;
use crate::plot::{Align, Colour, Label, Picture, PlotInput, Rect, Theme, marks};
use crate::view::common::swept::Swept;

/// The most parts of a ribbon that its description lists.
const MOST_DESCRIBED: usize = 8;

/// The maximal runs of neighbouring columns with one class, each as its range of fractions and its class.
fn stretches(endings: &Endings) -> Vec<([f64; 2], OutcomeClass)> {
    let (columns, mut stretches, mut first) = (&endings.columns, Vec::new(), 0);
    let edge = |index: usize| match index {
        0 => 0.0,
        _ if index == columns.len() => 1.0,
        _ => columns[index - 1].fraction.midpoint(columns[index].fraction),
    };
    for alike in columns.chunk_by(|a, b| a.class() == b.class()) {
        stretches.extend(alike[0].class().map(|class| ([edge(first), edge(first + alike.len())], class)));
        first += alike.len();
    }
    stretches
}

/// Describes one ribbon and its onsets for a screen reader. Parts that are too narrow to see are left out.
pub fn describe(endings: &Endings, swept: &Swept) -> String {
    let all = stretches(endings);
    if all.is_empty() {
        return "the problem allows none of these values".to_owned();
    }
    let wide: Vec<_> = all.into_iter().filter(|([from, to], _)| to - from > 0.02).collect();
    let rough = |fraction: f64| swept.roughly(fraction);
    let stretch = |([from, to], class): &([f64; 2], OutcomeClass)| {
        format!("{} from {} to {}", class.spoken(), rough(*from), rough(*to))
    };
    let mut parts: Vec<_> = wide.iter().take(MOST_DESCRIBED).map(stretch).collect();
    parts.extend((wide.len() > MOST_DESCRIBED || wide.is_empty()).then(|| "many short stretches".to_owned()));
    for onset in endings.onsets.iter().flatten() {
        let side = if endings.columns[onset.cycle].fraction < onset.fraction { "above" } else { "below" };
        parts.push(format!("a root attracts it {side} {}", swept.shown(onset.fraction)));
    }
    parts.join("; ")
}

/// Fills `area` with the ribbons, and writes the methods' names between the pixel column `left` and that area.
pub fn draw(picture: &mut Picture, input: PlotInput, all: &[Endings], area: Rect, left: f64) {
    let (PlotInput { job, theme, .. }, height) = (input, area.height / all.len() as f64);
    for (method, endings) in all.iter().enumerate() {
        let y = area.y + (method as f64 + 0.5) * height;
        marks::markers(picture, job.plan.appearance(method), &[[area.x - 10.0, y]], 3.8, theme);
        let name = Label::shortened(&job.plan.steady_label(method), area.x - left - 18.0);
        let size = (height - 3.0).min(11.0);
        picture.label(Label { size, ..Label::new(name, [area.x - 19.0, y], theme.ink).aligned(Align::End) });
        for ([from, to], class) in stretches(endings) {
            let rect = Rect {
                x: area.x + from * area.width,
                y: y - height / 2.0 + 1.0,
                width: (to - from) * area.width,
                height: height - 2.0,
            };
            class.fill(picture, rect, colour(class, theme), theme);
            if has_room(class, rect.width) {
                let (at, width) = ([rect.x + rect.width / 2.0, y + 0.5], 0.9 * Label::width(class.label()));
                picture.fill(
                    Rect { x: at[0] - width / 2.0, width, ..rect.inside(0.0, 0.0, 0.0, 1.0) },
                    colour(class, theme),
                );
                picture.label(Label { size: size - 0.5, ..Label::centred(class.label(), at, theme.ink) });
            }
        }
    }
}

/// A class's colour in a ribbon. Convergence gets a middle shade of its colour in a map, so that text can be read on it.
fn colour(class: OutcomeClass, theme: &Theme) -> Colour {
    let paleness = if matches!(class, OutcomeClass::Converged(_)) { 0.25 } else { 0.0 };
    class.colour(theme).mixed(theme.paper, paleness)
}

/// Whether a part of a ribbon that is this many pixels wide has room for the name of its `class`.
fn has_room(class: OutcomeClass, width: f64) -> bool {
    Label::width(class.label()) < width
}

/// Adds to the key each class that occurs in ribbons of this `width`, and is never named on them.
pub fn add_to_key<'a>(key: &mut Key<'a>, theme: &'a Theme, all: &[Endings], width: f64) {
    let stretches: Vec<_> = all.iter().flat_map(stretches).collect();
    for class in OutcomeClass::ALL {
        let lengths = stretches.iter().filter(|own| own.1 == class).map(|([from, to], _)| to - from);
        if lengths.reduce(f64::max).is_some_and(|longest| !has_room(class, longest * width)) {
            key.add(16.0, class.label(), move |picture, at| {
                class.fill(picture, Rect::square(at, 7.0), colour(class, theme), theme)
            });
        }
    }
}
