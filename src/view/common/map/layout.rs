//! A map's cells, with their axes, title and key.

use super::colours::{badge, draw_letters, outcomes, shade, shaded, shaded_range};
use super::runs::Map;
use crate::number::count;
use crate::plot::axes::{self, Sides};
use crate::plot::key::{self, Key};
use crate::plot::{Frame, Picture, Rect, Shape, Theme};

const KEY_WIDTH: f64 = 215.0;

pub struct MapLayout<'a> {
    pub frame: Frame,
    map: &'a Map,
    theme: &'a Theme,
    area: Rect,
    key: Rect,
}

impl<'a> MapLayout<'a> {
    /// Reserves room in `area` for the axes, the title and the key. `place` puts the frame in the remaining rectangle.
    pub fn new(map: &'a Map, theme: &'a Theme, area: Rect, place: impl FnOnce(Rect) -> Frame) -> Self {
        let [left_of_key, over_key] = [(KEY_WIDTH, 0.0), (14.0, 7.0 * key::ROW_HEIGHT)]
            .map(|(right, bottom)| area.inside(58.0, 24.0, right, 40.0 + bottom));
        let beside = area.width >= 600.0 || left_of_key.width > over_key.height;
        let frame = place(if beside { left_of_key } else { over_key });
        let key = match beside {
            true => Rect {
                x: frame.rect.right() + 18.0,
                y: frame.rect.y,
                width: KEY_WIDTH - 18.0,
                height: area.bottom() - frame.rect.y,
            },
            false => area.inside(8.0, frame.rect.bottom() + 38.0 - area.y, 0.0, 0.0),
        };
        Self { frame, map, theme, area, key }
    }

    /// Draws the cells, the axes with their `names`, and the title. An axis with an empty name gets no ticks.
    pub fn draw_scenery(&self, picture: &mut Picture, title: &str, names: [&str; 2]) {
        let (map, theme, frame) = (self.map, self.theme, &self.frame.local());
        let mut inset = Picture::default();
        inset.shapes.push(Shape::Cells(shaded(map, frame.rect, theme)));
        draw_letters(&mut inset, map, frame, theme);
        picture.inset(self.frame.rect, inset);
        let sides = Sides { bottom: !names[0].is_empty(), left: !names[1].is_empty() };
        axes::draw(picture, &self.frame, sides, theme);
        axes::name(picture, &self.frame, self.area.x, names, theme);
        let left = self.frame.rect.x;
        picture.heading(title, [left, self.area.y + 11.0], self.area.right() - left, theme.ink);
    }

    pub fn revision(&self) -> u32 {
        self.map.revision
    }

    /// Calls `overlay` to draw over the cells and add to the key, and then draws the key.
    pub fn draw_overlay(
        &self,
        picture: &mut Picture,
        overlay: impl FnOnce(&mut Picture, &Frame, &mut Key<'a>),
    ) {
        let (map, theme, mut key) = (self.map, self.theme, Key::default());
        for (class, meaning) in outcomes(map) {
            key.add(16.0, meaning, move |picture, at| badge(picture, class, at, theme));
        }
        if let Some((fewest, most)) = shaded_range(map) {
            key.add(32.0, format!("{} to {} steps", count(fewest), count(most)), |picture, [x, y]| {
                let bar = Rect { x: x - 16.0, y: y - 6.0, width: 32.0, height: 12.0 };
                (0..4).for_each(|i| {
                    picture.fill(bar.cell([i, 0], [4, 1]), shade(theme.muted, i as f64 / 3.0, theme))
                });
            });
        }
        let mut inset = Picture::default();
        overlay(&mut inset, &self.frame.local(), &mut key);
        picture.inset(self.frame.rect, inset);
        if self.key.x > self.frame.rect.right() {
            key.draw_column(picture, self.key, theme)
        } else {
            key.draw(picture, self.key, theme)
        }
    }
}
