//! A problem's file after it has been read, and the account of it that every interface prints.

use std::fmt;

use super::options::TableOptions;
use super::preview::{Preview, excerpt};
use super::{Data, matrix, mps, text_of};
use crate::error::{Error, ErrorKind, Result};
use crate::linalg::Sparse;
use crate::number::exact;

/// What was read from a problem's file. `Display` prints the matrix's size, an excerpt of it, and what was skipped.
///
/// ```
/// let mut scene = saddlescope::Scene::from_link("problem=bilinear&file=game.csv&trailingColumns=1&v=2")?;
/// scene.attach(b",B1,B2,Row min\nA1,3,-1,-1\nA2,-2,5,-2")?;
/// let reading = scene.reading().unwrap();
/// assert_eq!(reading.matrix(), [[3.0, -1.0], [-2.0, 5.0]]);
/// assert_eq!(reading.skipped()[2], r#"column 4 (trailing): "-1", "-2""#);
/// println!("{reading}");
/// # Ok::<(), saddlescope::Error>(())
/// ```
#[derive(Debug, PartialEq)]
pub struct Reading {
    name: String,
    pub(crate) data: Data,
    /// `None` unless the file is a table.
    pub(crate) preview: Option<Preview>,
}

/// Why a file was refused. A table that could be split into cells has a preview too.
#[derive(Debug)]
pub struct Refused {
    pub error: Error,
    pub preview: Option<Box<Preview>>,
}

impl From<Error> for Refused {
    fn from(error: Error) -> Self {
        Self { error, preview: None }
    }
}

impl From<Refused> for Error {
    fn from(refused: Refused) -> Self {
        refused.error.of_kind(ErrorKind::File)
    }
}

impl Reading {
    /// Reads a file, and recognises its format from its content. An error begins with the file's `name`.
    pub(crate) fn new(name: &str, bytes: &[u8], options: TableOptions) -> std::result::Result<Self, Refused> {
        let text = text_of(name, bytes)?;
        let no_table = |format: &str| -> Result<()> {
            let why =
                |option| format!("is {format} and not a table, so {option} does not apply; leave it out");
            options.first_given().map_or(Ok(()), |option| Err(Error::at(name, why(option))))
        };
        let (data, preview) = if mps::looks_like(&text) {
            no_table("an MPS file")?;
            (Data::Program(mps::read(name, &text)?), None)
        } else if let Some(rows) = matrix::read_list(name, &text) {
            no_table("a list of entries, as in Matrix Market,")?;
            (Data::Matrix(Sparse::from_dense(&rows?)), None)
        } else {
            match matrix::read_table(name, &text, options) {
                (Ok(rows), preview) => (Data::Matrix(Sparse::from_dense(&rows)), preview),
                (Err(error), preview) => return Err(Refused { error, preview: preview.map(Box::new) }),
            }
        };
        Ok(Self { name: name.to_owned(), data, preview })
    }

    /// The matrix's numbers of rows and columns.
    pub fn size(&self) -> [usize; 2] {
        [self.data.matrix().rows.len(), self.data.matrix().columns]
    }

    /// The rows of the matrix. For an MPS file, this is the constraint matrix.
    pub fn matrix(&self) -> Vec<Vec<f64>> {
        (0..self.size()[0]).map(|index| self.row(index)).collect()
    }

    fn row(&self, index: usize) -> Vec<f64> {
        let mut row = vec![0.0; self.size()[1]];
        self.data.matrix().rows[index].iter().for_each(|&(column, value)| row[column] += value);
        row
    }

    /// Each part of a table that is not in the matrix, with its place, as in `line 1 (header): "a,b"`.
    pub fn skipped(&self) -> &[String] {
        self.preview.as_ref().map_or(&[], |preview| &preview.skipped)
    }

    /// Sentences on how a table's numbers were interpreted, such as that a comma was read as a decimal point.
    pub fn notes(&self) -> &[String] {
        self.preview.as_ref().map_or(&[], |preview| &preview.notes)
    }

    fn heading(&self) -> String {
        let [rows, columns] = self.size();
        let what = if matches!(self.data, Data::Program(_)) { "constraint matrix" } else { "matrix" };
        format!("{}: read a {what} of size {rows}×{columns}", self.name)
    }

    fn remarks(&self) -> impl Iterator<Item = String> {
        self.skipped().iter().map(|part| format!("Skipped {part}")).chain(self.notes().iter().cloned())
    }

    /// The lines that `Display` prints, without the matrix. There are none unless the file is a table.
    #[cfg(feature = "cli")]
    pub(crate) fn summary(&self) -> Vec<String> {
        let lines = std::iter::once(self.heading()).chain(self.remarks());
        lines.filter(|_| self.preview.is_some()).collect()
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let [rows, columns] = self.size().map(|length| excerpt(length, &(0..length), None));
        let cells = |row: &Option<usize>| -> Vec<String> {
            let row = row.map(|index| self.row(index));
            let cell = |column: &Option<usize>| Some(exact(row.as_ref()?[(*column)?]));
            columns.iter().map(|column| cell(column).unwrap_or_else(|| "...".to_owned())).collect()
        };
        let rows: Vec<_> = rows.iter().map(cells).collect();
        let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
        write!(formatter, "{}", self.heading())?;
        for row in &rows {
            writeln!(formatter)?;
            for (column, cell) in row.iter().enumerate() {
                write!(formatter, "  {cell:>0$}", width(column))?;
            }
        }
        self.remarks().try_for_each(|remark| write!(formatter, "\n{remark}"))
    }
}
