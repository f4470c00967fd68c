//! A picture as SVG, with only paths and real text.

use super::escape::escaped;
use super::figure::ExportFigure;
use super::width::PIXELS_IN_A_MILLIMETRE;
use crate::linalg::Point;
use crate::number::significant;
use crate::plot::{Align, Cells, Colour, Face, Label, Path, Pen, Picture, Shape};

pub fn document(figure: &ExportFigure) -> String {
    let [width, height] = figure.size.map(number);
    let on_paper = |side: f64| number(side / PIXELS_IN_A_MILLIMETRE) + "mm";
    let [across, down] =
        figure.size.map(|side| if figure.has_set_width { on_paper(side) } else { number(side) });
    let mut writer = Writer { text: String::new(), clips: 0 };
    writer.picture(&figure.picture);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{across}\" height=\"{down}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"{}\" stroke-linejoin=\"round\" fill-rule=\"evenodd\" role=\"img\">\n<title>{}</title>\n{}</svg>\n",
        Face::Plain.family(),
        escaped(&figure.title, '"'),
        writer.text
    )
}

fn number(value: f64) -> String {
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}

fn pair([x, y]: Point) -> String {
    format!("{} {}", number(x), number(y))
}

/// The attributes that make `colour` the `fill` or the `stroke`.
fn paint(role: &str, colour: Colour) -> String {
    let opacity = if colour.alpha < 1.0 {
        format!(" {role}-opacity=\"{}\"", number(colour.alpha))
    } else {
        String::new()
    };
    format!(" {role}=\"{}\"{opacity}", colour.hex())
}

struct Writer {
    text: String,
    clips: usize,
}

impl Writer {
    fn picture(&mut self, picture: &Picture) {
        for shape in &picture.shapes {
            match shape {
                Shape::Cells(cells) => self.cells(cells),
                Shape::Path(path) => self.path(path),
                Shape::Dots(centres, radius, colour) => {
                    // Each disc is written as a line of length zero with round ends, so that one path holds them all.
                    let dots: String = centres.iter().map(|&centre| format!("M{}h0", pair(centre))).collect();
                    self.text += &format!(
                        "<path d=\"{dots}\"{} stroke-width=\"{}\" stroke-linecap=\"round\"/>\n",
                        paint("stroke", *colour),
                        number(2.0 * radius)
                    );
                }
                // SVG cannot blend a facet's colours. An outline in the facet's colour hides the gaps between facets.
                Shape::Mesh(facets) => facets.iter().for_each(|facet| {
                    let colour = facet.mean_colour();
                    self.path(&Path {
                        lines: vec![facet.corners.to_vec()],
                        fill: Some(colour),
                        pen: Some(colour.pen(0.8)),
                    })
                }),
                Shape::Rule(from, to, colour) => {
                    self.path(&Path { lines: vec![vec![*from, *to]], fill: None, pen: Some(colour.pen(1.0)) })
                }
                Shape::Label(label) => self.label(label),
                Shape::Inset(rect, inner) => {
                    self.clips += 1;
                    let ([width, height], corner) = (rect.size().map(number), pair([rect.x, rect.y]));
                    // The id includes the size, so that if two figures in one page share an id, their clips are equal.
                    let id = format!("clip-{}-{width}-{height}", self.clips);
                    self.text += &format!(
                        "<clipPath id=\"{id}\"><rect width=\"{width}\" height=\"{height}\"/></clipPath>\n"
                    );
                    self.text += &format!("<g transform=\"translate({corner})\" clip-path=\"url(#{id})\">\n");
                    self.picture(inner);
                    self.text += "</g>\n";
                }
            }
        }
    }

    /// Writes one path for each colour, with a rectangle for each stretch of that colour in a row. A thin outline in
    /// the same colour hides the gaps between rectangles.
    fn cells(&mut self, Cells { rect, columns, colours }: &Cells) {
        let mut paths: Vec<(u32, String)> = Vec::new();
        for (y, row) in colours.chunks(*columns).enumerate() {
            let mut x = 0;
            for run in row.chunk_by(|a, b| a == b) {
                let index = paths.iter().position(|path| path.0 == run[0]).unwrap_or(paths.len());
                if index == paths.len() {
                    paths.push((run[0], String::new()));
                }
                paths[index].1 += &format!("M{x} {y}h{0}v1h-{0}z", run.len());
                x += run.len();
            }
        }
        let scale = [rect.width / *columns as f64, rect.height * *columns as f64 / colours.len() as f64];
        self.text += &format!(
            "<g transform=\"translate({}) scale({} {})\" stroke-width=\"{}\">\n",
            pair([rect.x, rect.y]),
            scale[0],
            scale[1],
            significant(0.6 / scale[0].max(scale[1]), 2)
        );
        for (rgb, path) in paths {
            self.text += &format!(
                "<path d=\"{path}\"{}{}/>\n",
                paint("fill", Colour::new(rgb)),
                paint("stroke", Colour::new(rgb))
            );
        }
        self.text += "</g>\n";
    }

    fn path(&mut self, path: &Path) {
        self.text += "<path d=\"";
        for line in &path.lines {
            for (i, &point) in line.iter().enumerate() {
                self.text.push(if i == 0 { 'M' } else { 'L' });
                self.text += &pair(point);
            }
            self.text += if path.fill.is_some() { "Z" } else { "" };
        }
        self.text += "\"";
        self.text += &path.fill.map_or(" fill=\"none\"".to_owned(), |fill| paint("fill", fill));
        if let Some(pen) = path.pen {
            self.text += &format!("{} stroke-width=\"{}\"", paint("stroke", pen.colour), number(pen.width));
            if pen.dashed {
                self.text += &format!(" stroke-dasharray=\"{}\"", pair(Pen::DASH));
            }
        }
        self.text += "/>\n";
    }

    fn label(&mut self, label: &Label) {
        let anchor = match label.align {
            Align::Start => "start",
            Align::Middle => "middle",
            Align::End => "end",
        };
        let face = match label.face {
            Face::Plain => String::new(),
            Face::Bold => " font-weight=\"bold\"".to_owned(),
            Face::Math => format!(" font-style=\"italic\" font-family=\"{}\"", label.face.family()),
        };
        // Not every converter to PDF knows `dominant-baseline`, so the baseline is placed here.
        self.text += &format!(
            "<text transform=\"translate({}){}\" y=\"{}\" font-size=\"{}\" text-anchor=\"{anchor}\"{face}{}>{}</text>\n",
            pair(label.at),
            if label.is_vertical { " rotate(-90)" } else { "" },
            number(0.35 * label.size),
            number(label.size),
            paint("fill", label.colour),
            escaped(&label.text, '"')
        );
    }
}
