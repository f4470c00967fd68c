//! A known matrix, however it is decorated, is read as itself or refused with a line and a cell.

use crate::problem::input::{Reading, TABLE_OPTIONS, TableOptions};
use crate::random::{Random, Stream};

const LABELS: &[&str] = &[
    "Rock",
    "Paper",
    "A1",
    "Attack north",
    "Größe",
    "% high",
    "2nd",
    "Top 10 % of firms",
    "a, b",
    "say \"no\"",
    "Attack\nnorth",
    "2024-01-31",
    "x;y",
    "log(gdp)",
    "Plan #2",
];
const NOTES: &[&str] = &["", "", "best", "poor, really", "see below; or not", "n.b."];
const TITLES: &[&str] =
    &["Payoffs", "Payoff matrix", "Results for the spring term", "# saved on 2024-01-31", "% 3 players"];
const FOOTERS: &[&str] = &["Source: a survey", "# end", "All figures are estimates."];
const COMMENTS: &[&str] = &[" # best", "  # row 2, or 3", " % as before"];
/// Ways of writing a number that the reader does not know. `{}` stands for the number.
const ODD_SIGNS: &[&str] = &[
    "({})",
    "${}",
    "{}%",
    "{} %",
    "€{}",
    "{} €",
    "{}*",
    "~{}",
    "{}-",
    "{}kg",
    "USD {}",
    "<{}",
    "{}/1",
    "Rs. {}",
    "approx. {}",
];

struct Draw(Random);

impl Draw {
    fn below(&mut self, limit: usize) -> usize {
        (self.0.uniform() * limit as f64) as usize
    }

    fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    fn matrix(&mut self) -> Vec<Vec<f64>> {
        let (rows, columns, unit) = (2 + self.below(4), 2 + self.below(4), self.pick(&[1.0, 1.0, 0.25]));
        (0..rows).map(|_| (0..columns).map(|_| (self.below(41) as f64 - 20.0) * unit).collect()).collect()
    }

    /// The cells of the `matrix` as text. If `is_odd`, an outer row, an outer column or one cell has an odd sign.
    fn cells(&mut self, matrix: &[Vec<f64>], point: &str, is_odd: bool) -> Vec<Vec<String>> {
        let (minus, plus) = (self.pick(&["-", "-", "−", "–", "—"]), self.pick(&["", "", "", "+"]));
        let (height, width, sign) = (matrix.len(), matrix[0].len(), self.pick(ODD_SIGNS));
        let one = (Some(self.below(height)), Some(self.below(width)));
        let odd = self.pick(&[
            (Some(0), None),
            (Some(height - 1), None),
            (None, Some(0)),
            (None, Some(width - 1)),
            one,
        ]);
        let cell = |i: usize, j: usize| {
            let number = matrix[i][j];
            let text =
                format!("{}{}", if number < 0.0 { minus } else { plus }, number.abs()).replace('.', point);
            let is_odd = is_odd && odd.0.is_none_or(|row| row == i) && odd.1.is_none_or(|column| column == j);
            // Nothing tells "Rs. 1" and "Rs. 2" from names that count, such as "Plan 1" and "Plan 2".
            let odd_text = if text == "1" { "1.0" } else { &text };
            if is_odd { sign.replace("{}", odd_text) } else { text }
        };
        (0..height).map(|i| (0..width).map(|j| cell(i, j)).collect()).collect()
    }

    fn table(&mut self, matrix: &[Vec<f64>], is_odd: bool) -> String {
        let separator = self.pick(&[",", ",", ", ", ";", "\t", " ", "   ", " | "]);
        let point = if [";", "\t"].contains(&separator) { self.pick(&[".", ","]) } else { "." };
        let [has_header, has_labels, has_notes] = [2, 2, 3].map(|odds| self.one_in(odds));
        let mut rows = self.cells(matrix, point, is_odd);
        let names = ["left", "middle", "B3", "Plan D", "e"].map(String::from)[..matrix[0].len()].to_vec();
        rows.splice(0..0, has_header.then_some(names));
        for (index, row) in rows.iter_mut().enumerate() {
            let is_header = has_header && index == 0;
            let label = self.pick(if is_header { &["", "Strategy"] } else { LABELS });
            row.splice(0..0, has_labels.then(|| label.to_owned()));
            row.extend(has_notes.then(|| if is_header { "Note" } else { self.pick(NOTES) }.to_owned()));
        }
        // A quote opens a cell only directly after a separator, so a table with padding cannot have cells that need one.
        let (mark, is_padded) = (separator.trim().chars().next(), [", ", " | "].contains(&separator));
        let quotes_all = !is_padded && self.one_in(6);
        let written = |cell: &String| {
            let is_special = |c: char| {
                Some(c) == mark || "\"\n".contains(c) || c == ' ' && separator.trim_matches(' ').is_empty()
            };
            match cell.contains(is_special) {
                true if is_padded => cell.replace(is_special, ""),
                needs_quotes if needs_quotes || quotes_all => format!("\"{}\"", cell.replace('"', "\"\"")),
                _ => cell.clone(),
            }
        };
        let mut lines: Vec<_> =
            rows.iter().map(|row| row.iter().map(written).collect::<Vec<_>>().join(separator)).collect();
        if self.one_in(4) {
            let index = usize::from(has_header) + self.below(matrix.len());
            lines[index] += self.pick(COMMENTS);
        }
        if self.one_in(5) {
            lines.insert(self.below(lines.len()), self.pick(&["", "# a remark"]).to_owned());
        }
        lines.splice(0..0, self.one_in(3).then(|| self.pick(TITLES).to_owned()));
        lines.extend(self.one_in(4).then(|| self.pick(FOOTERS).to_owned()));
        let end = self.pick(&["\n", "\n", "\r\n", "\r"]);
        lines.join(end) + self.pick(&["", end])
    }
}

/// The fraction of the decorated tables that is read.
fn fraction_read(is_odd: bool) -> f64 {
    const CASES: usize = 10_000;
    let mut draw = Draw(Random::new(2022, Stream::Start));
    let is_read = |_: &usize| {
        let matrix = draw.matrix();
        let text = draw.table(&matrix, is_odd);
        let result = Reading::new("file", text.as_bytes(), TableOptions::default());
        match &result {
            Ok(reading) => assert_eq!(reading.matrix(), matrix, "\n{text}\n\n{reading}"),
            Err(refused) => {
                let place = refused.error.reason().split(':').next().unwrap();
                assert!(
                    place.starts_with("line ") && place.contains(", cell "),
                    "\n{text}\n\n{}",
                    refused.error
                );
            }
        }
        result.is_ok()
    };
    (0..CASES).filter(is_read).count() as f64 / CASES as f64
}

#[test]
fn labels_notes_and_comments_leave_the_matrix_as_it_is_and_nearly_every_table_is_read() {
    let fraction = fraction_read(false);
    assert!(fraction > 0.95, "{fraction}");
}

#[test]
fn numbers_with_odd_signs_are_never_dropped() {
    fraction_read(true);
}

#[test]
fn a_label_without_a_separator_or_code_or_an_empty_row_or_a_loose_sign_is_refused() {
    let mut draw = Draw(Random::new(2022, Stream::Start));
    for _ in 0..2000 {
        let (matrix, separator) = (draw.matrix(), draw.pick(&[",", ", ", ";", "\t"]));
        let (rows, width) = (draw.cells(&matrix, ".", false), matrix[0].len());
        let lines = |label: &str, separator: &str| -> String {
            let line =
                |(row, name): (&Vec<String>, &str)| label.replace("{}", name) + &row.join(separator) + "\n";
            rows.iter().zip(["Up", "Down", "T", "M", "B"]).map(line).collect()
        };
        let text = match draw.below(5) {
            0 => lines(draw.pick(&["{} ", "{}: ", "{}:", "row {} = "]), separator),
            1 => format!("A <- matrix(c(\n{}), nrow=2)", lines("", separator)),
            2 => format!("{} *\n{}", draw.pick(&["1/3", "10^3", "A = 1/sqrt(2)"]), lines("", separator)),
            3 => format!("{}Z{}", lines(&format!("{{}}{separator}"), separator), separator.repeat(width)),
            _ => lines("− ", " ").replacen('−', draw.pick(&["−", "+"]), 1),
        };
        let result = Reading::new("file", text.as_bytes(), TableOptions::default());
        assert!(result.is_err(), "\n{text}\n\n{}", result.unwrap());
    }
}

#[test]
fn a_mark_between_digits_is_never_misread_without_a_note() {
    let mut draw = Draw(Random::new(2022, Stream::Start));
    for _ in 0..2000 {
        let (height, width) = (2 + draw.below(3), 1 + draw.below(3));
        let (mark, separator) =
            (draw.pick(&[" ", "\u{a0}", "\u{202f}", "."]), draw.pick(&[";", "\t", " | "]));
        let mut cell = || format!("{}{mark}{}", 1 + draw.below(999), 100 + draw.below(900));
        let mut line =
            |_| format!("T{separator}{}\n", (0..width).map(|_| cell()).collect::<Vec<_>>().join(separator));
        let text: String = (0..height).map(&mut line).collect();
        match Reading::new("file", text.as_bytes(), TableOptions::default()) {
            Ok(reading) => assert!(reading.to_string().contains(" was read as a "), "\n{text}\n\n{reading}"),
            Err(_) => assert!(width == 1 && mark == " ", "\n{text}"),
        }
    }
}

#[test]
fn a_skip_that_is_suggested_for_an_unreadable_cell_costs_one_line_or_column_of_the_matrix() {
    let (mut draw, mut followed) = (Draw(Random::new(2022, Stream::Start)), 0);
    for _ in 0..2000 {
        let matrix = draw.matrix();
        let text: String = draw.cells(&matrix, ".", true).iter().map(|row| row.join(";") + "\n").collect();
        let Err(refused) = Reading::new("file", text.as_bytes(), TableOptions::default()) else { continue };
        let counts = TABLE_OPTIONS.map(|option| {
            refused.error.reason().split_once(&format!("set {} to ", option.key))?.1.parse().ok()
        });
        if counts != [None; 4] {
            let options = TableOptions { counts, ..TableOptions::default() };
            let [rows, columns] = Reading::new("file", text.as_bytes(), options).expect(&text).size();
            assert_eq!(rows + columns + 1, matrix.len() + matrix[0].len(), "\n{text}");
            followed += 1;
        }
    }
    assert!(followed > 1000, "{followed}");
}

#[test]
fn no_options_panic_the_reader_of_a_table_that_is_cut_off_and_those_given_are_obeyed() {
    let mut draw = Draw(Random::new(2022, Stream::Start));
    for _ in 0..5000 {
        let (matrix, is_odd) = (draw.matrix(), draw.one_in(2));
        let text: String = draw.table(&matrix, is_odd).chars().take(draw.below(200)).collect();
        let counts = [(); 4].map(|()| Some(draw.below(4)).filter(|_| draw.one_in(3)));
        let options = TableOptions { counts, ..TableOptions::default() };
        if let Ok(reading) = Reading::new("file", text.as_bytes(), options) {
            let used = reading.preview.unwrap().counts;
            assert!(counts.iter().zip(used).all(|(given, used)| given.unwrap_or(used) == used), "\n{text}");
        }
    }
}
