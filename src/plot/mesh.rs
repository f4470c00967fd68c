//! Rasterises a mesh of facets, interpolating the colours between their corners.
//!
//! A canvas cannot interpolate colours in this way, and without a graphics card it fills thousands of small shapes too
//! slowly.

use super::{Facet, Rect};
use crate::linalg::{Vector, bounding_box};

/// An image whose pixels are either opaque or transparent, stored by rows from the top.
pub struct Raster {
    /// The image's position in the picture.
    pub rect: Rect,
    pub columns: usize,
    /// Red, green, blue and alpha.
    pub pixels: Vec<[u8; 4]>,
}

/// A corner's x and y in the raster, and its red, green and blue.
type Vertex = [f64; 5];

impl Raster {
    /// Paints the `facets` in order, with `density` image pixels to each CSS pixel. `None` if there are no facets.
    pub fn of(facets: &[Facet], density: f64) -> Option<Self> {
        let (low, high) = bounding_box(facets.iter().flat_map(|facet| facet.corners))?;
        let low = low.map(f64::floor);
        let [columns, rows] = high.minus(&low).map(|side| (side * density).ceil() as usize + 1);
        let rect =
            Rect { x: low[0], y: low[1], width: columns as f64 / density, height: rows as f64 / density };
        let mut raster = Self { rect, columns, pixels: vec![[0; 4]; columns * rows] };
        for Facet { corners, colours } in facets {
            let vertex = |i: usize| {
                let ([x, y], [red, green, blue]) =
                    (corners[i].minus(&low).scaled(density), colours[i].channels());
                [x, y, red.into(), green.into(), blue.into()]
            };
            let [a, b, c, d] = [0, 1, 2, 3].map(vertex);
            raster.triangle([a, b, c]);
            raster.triangle([a, c, d]);
        }
        Some(raster)
    }

    /// Sets the pixels whose top left corner is in the triangle, so that adjacent triangles leave no gap.
    fn triangle(&mut self, mut corners: [Vertex; 3]) {
        corners.sort_by(|a, b| a[1].total_cmp(&b[1]));
        let [top, middle, bottom] = corners;
        for row in top[1].ceil() as usize..bottom[1].ceil() as usize {
            let y = row as f64;
            let long = at_height(&top, &bottom, y);
            let short =
                if y < middle[1] { at_height(&top, &middle, y) } else { at_height(&middle, &bottom, y) };
            let (left, right) = if long[0] < short[0] { (long, short) } else { (short, long) };
            let per_pixel = 1.0 / (right[0] - left[0]);
            for column in left[0].ceil() as usize..right[0].ceil() as usize {
                let share = (column as f64 - left[0]) * per_pixel;
                let (red, green, blue) = (
                    blend(&left, &right, 2, share),
                    blend(&left, &right, 3, share),
                    blend(&left, &right, 4, share),
                );
                self.pixels[row * self.columns + column] = [red as u8, green as u8, blue as u8, 255];
            }
        }
    }
}

fn blend(from: &Vertex, to: &Vertex, entry: usize, share: f64) -> f64 {
    from[entry] + share * (to[entry] - from[entry])
}

/// The interpolated vertex at which an edge crosses the horizontal line at `y`.
fn at_height(from: &Vertex, to: &Vertex, y: f64) -> Vertex {
    let share = (y - from[1]) / (to[1] - from[1]);
    std::array::from_fn(|entry| blend(from, to, entry, share))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plot::Colour;

    #[test]
    fn facets_blend_leave_no_gaps_and_cover_earlier_ones() {
        let facet = |x: f64, colours: [u32; 4]| Facet {
            corners: Rect { x, y: 0.0, width: 10.3, height: 8.0 }.corners(),
            colours: colours.map(Colour::new),
        };
        let facets =
            [facet(0.0, [0xff; 4]), facet(0.0, [0, 0xce0000, 0xce0000, 0]), facet(10.3, [0xff00; 4])];
        let Raster { columns, pixels, .. } = Raster::of(&facets, 2.0).unwrap();
        for row in pixels.chunks(columns).take(16) {
            assert!((0..=20).all(|x| row[x][0].abs_diff(10 * x as u8) <= 1 && row[x][1..] == [0, 0, 255]));
            assert!(row[21..=41].iter().all(|&pixel| pixel == [0, 255, 0, 255]) && row[42] == [0; 4]);
        }
    }
}
