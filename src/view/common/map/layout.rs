//! A map's cells, with their axes, title and key.

use super::colours::{outcome, shade, shaded, shaded_range, shares};
use super::markings::{self, badge};
use super::runs::Map;
use crate::analysis::Stationary;
use crate::number::count;
use crate::plot::axes::{self, Sides};
use crate::plot::key::{self, Key};
use crate::plot::{Frame, Picture, Rect, Shape, Theme, text};
use crate::view::common::Layout;

const KEY_WIDTH: f64 = 210.0;

/// A view's own drawing over the cells, in the pixels of the given frame. It may add entries to the key.
pub type Overlay<'a> = Box<dyn Fn(&mut Picture, &Frame, &mut Key<'a>) + 'a>;

pub struct MapLayout<'a> {
    pub map: &'a Map,
    pub theme: &'a Theme,
    pub area: Rect,
    /// The cells' frame, which must lie within [`room_for_cells`].
    pub frame: Frame,
    pub title: String,
    /// The names of the horizontal and the vertical axis. An axis with an empty name gets no ticks.
    pub names: [String; 2],
    pub overlay: Overlay<'a>,
}

/// What remains of `area` for the cells after the axes, the title and the key, and whether the key is beside the cells.
pub fn room_for_cells(area: Rect) -> (Rect, bool) {
    let [left_of_key, over_key] = [(KEY_WIDTH, 0.0), (14.0, 6.0 * key::ROW_HEIGHT)]
        .map(|(right, bottom)| area.inside(58.0, text::title_height(area), right, 40.0 + bottom));
    let is_key_beside = area.width >= 600.0 || left_of_key.width > over_key.height;
    (if is_key_beside { left_of_key } else { over_key }, is_key_beside)
}

impl Layout for MapLayout<'_> {
    fn frames(&self) -> Vec<Frame> {
        vec![self.frame]
    }

    fn draw_scenery(&self, picture: &mut Picture) -> Vec<Stationary> {
        let (map, theme, frame) = (self.map, self.theme, &self.frame.local());
        let mut inset = Picture::default();
        inset.shapes.push(Shape::Cells(shaded(map, frame.rect, theme)));
        markings::draw(&mut inset, map, frame, theme);
        picture.inset(self.frame.rect, inset);
        let names = self.names.each_ref().map(String::as_str);
        let sides = Sides { bottom: !names[0].is_empty(), left: !names[1].is_empty() };
        axes::draw(picture, &self.frame, sides, theme);
        axes::name(picture, &self.frame, self.area.x, names, theme);
        picture.title(&self.title, self.area, self.frame.rect.x, theme.ink);
        Vec::new()
    }

    fn scenery_revision(&self) -> Option<u32> {
        Some(self.map.revision)
    }

    fn draw_runs(&self, picture: &mut Picture, _: &[Stationary]) {
        let (map, theme, mut key) = (self.map, self.theme, Key::default());
        for (class, share) in shares(map) {
            let meaning = format!("{}, {share}", outcome(map, class).label());
            key.add(16.0, meaning, move |picture, at| badge(picture, map, class, at, theme));
        }
        if let Some((fewest, most)) = shaded_range(map) {
            key.add(24.0, format!("{} to {} iterations", count(fewest), count(most)), |picture, [x, y]| {
                let bar = Rect { x: x - 12.0, y: y - 6.0, width: 24.0, height: 12.0 };
                (0..4).for_each(|i| {
                    picture.fill(bar.cell([i, 0], [4, 1]), shade(theme.muted, i as f64 / 3.0, theme))
                });
            });
        }
        let mut inset = Picture::default();
        (self.overlay)(&mut inset, &self.frame.local(), &mut key);
        markings::name_regions(&mut inset, map, &self.frame.local(), theme);
        let (cells, area) = (self.frame.rect, self.area);
        picture.inset(cells, inset);
        let (_, is_key_beside) = room_for_cells(area);
        if is_key_beside {
            let [width, height] = [KEY_WIDTH - 18.0, area.bottom() - cells.y];
            key.draw_column(picture, Rect { x: cells.right() + 18.0, y: cells.y, width, height }, theme)
        } else {
            key.draw(picture, area.inside(8.0, cells.bottom() + 38.0 - area.y, 0.0, 0.0), theme)
        }
    }
}
