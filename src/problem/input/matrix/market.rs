//! Reads NIST's Matrix Market format: a banner, a size, and then one entry on each line.

use super::entries::{Entries, finite, whole};
use crate::error::{Error, Result, quoted};
use crate::parameter::Rows;
use crate::problem::input::fields::check_rows_and_columns;

type Read<T> = std::result::Result<T, String>;

/// `None` unless a Matrix Market banner precedes the first line of numbers.
pub fn read(name: &str, text: &str) -> Option<Result<Rows>> {
    let mut lines = (1..).zip(text.lines().map(str::trim));
    let mut above_numbers =
        lines.by_ref().take_while(|(_, line)| !line.starts_with(|c: char| c.is_ascii_digit()));
    let (mut at, banner) = above_numbers.find_map(|(number, line)| Some((number, after_keyword(line)?)))?;
    let content = lines.filter(|(_, line)| !line.is_empty() && !line.starts_with(['%', '#', '`']));
    // An error is reported at the last line that was read.
    let rows = Banner::read(&banner).and_then(|banner| {
        banner.matrix(content.map(|(number, line)| {
            at = number;
            line
        }))
    });
    Some(rows.map_err(|why| Error::at_line(name, at, why)))
}

/// If `line` is a banner, the part after `%%MatrixMarket`, in lower case.
fn after_keyword(line: &str) -> Option<String> {
    let lower = line.to_ascii_lowercase();
    let (before, rest) = lower.split_once("matrixmarket")?;
    // Some collections write only one %. Then `matrix` must follow, since an ordinary comment may name the format too.
    let is_banner = before.ends_with("%%")
        || (before.trim_end().ends_with('%') && rest.trim_start().starts_with("matrix"));
    is_banner.then(|| rest.to_owned())
}

#[derive(Clone, Copy, PartialEq)]
enum Field {
    Real,
    Integer,
    /// Only positions are listed, and each of those entries is 1.
    Pattern,
}

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    /// Whether the values are listed column by column, without their positions.
    is_array: bool,
    field: Field,
    symmetry: Symmetry,
}

impl Banner {
    fn read(text: &str) -> Read<Self> {
        let words: Vec<_> = text.split_whitespace().take(5).collect();
        let [object, format, field, symmetry] = words[..] else {
            return Err("the banner must have four words after %%MatrixMarket, as in \"matrix coordinate real general\"".to_owned());
        };
        let unsupported =
            |word, known| Err(format!("Matrix Market's {} is not supported; use {known}", quoted(word)));
        let is_array = match (object, format) {
            ("matrix", "coordinate" | "array") => format == "array",
            ("matrix", _) => return unsupported(format, "coordinate or array"),
            _ => return unsupported(object, "matrix"),
        };
        let field = match field {
            "real" | "double" => Field::Real,
            "integer" | "unsigned-integer" => Field::Integer,
            "pattern" if is_array => return Err("an array cannot be a pattern".to_owned()),
            "pattern" => Field::Pattern,
            _ => return unsupported(field, "real, integer or pattern"),
        };
        let symmetry = match symmetry {
            "general" => Symmetry::General,
            "symmetric" => Symmetry::Symmetric,
            "skew-symmetric" => Symmetry::Skew,
            _ => return unsupported(symmetry, "general, symmetric or skew-symmetric"),
        };
        Ok(Self { is_array, field, symmetry })
    }

    fn matrix<'a>(&self, mut lines: impl Iterator<Item = &'a str>) -> Read<Rows> {
        let size = lines.next().ok_or("no size follows the banner, so the file may be cut off")?;
        let ([rows, columns], stated) = self.size(size)?;
        let mut entries = Entries::new([rows, columns], stated)?;
        let mut stored = (0..columns).flat_map(|j| (self.first_stored_row(j)..rows).map(move |i| [i, j]));
        for line in lines {
            entries.check_room()?;
            let (place, value) = match (self.is_array, self.field, &fields(line)[..]) {
                (true, _, &[value]) => (stored.next().unwrap_or_default(), self.value(value)?),
                (false, Field::Pattern, &[i, j]) => (entries.place([i, j], 1)?, 1.0),
                (false, Field::Real | Field::Integer, &[i, j, value]) => {
                    (entries.place([i, j], 1)?, self.value(value)?)
                }
                (true, ..) => return Err(misfit(line, "one value")),
                (_, Field::Pattern, _) => return Err(misfit(line, "a row and a column")),
                _ => return Err(misfit(line, "a row, a column and a value")),
            };
            self.check_symmetry(&entries.rows, place, value)?;
            entries.add(place, value)?;
        }
        entries.finish().map(|stored| self.mirrored(stored))
    }

    /// Reads the numbers of rows and columns, and the number of entries that must follow.
    fn size(&self, line: &str) -> Read<([usize; 2], usize)> {
        let numbers = fields(line).into_iter().map(whole).collect::<Read<Vec<_>>>()?;
        let (size @ [rows, columns], stated) = match (self.is_array, &numbers[..]) {
            (true, &[rows, columns]) => ([rows, columns], None),
            (false, &[rows, columns, stated]) => ([rows, columns], Some(stated)),
            (true, _) => return Err(misfit(line, "the numbers of rows and columns")),
            (false, _) => return Err(misfit(line, "the numbers of rows, columns and entries")),
        };
        check_rows_and_columns(rows, columns)?;
        if self.symmetry != Symmetry::General && rows != columns {
            return Err(format!(
                "a {rows}×{columns} matrix is not square, so it cannot have the banner's symmetry"
            ));
        }
        Ok((size, stated.unwrap_or_else(|| (0..columns).map(|j| rows - self.first_stored_row(j)).sum())))
    }

    /// A symmetric array stores only its lower triangle, and a skew-symmetric one omits the diagonal too.
    fn first_stored_row(&self, column: usize) -> usize {
        match self.symmetry {
            Symmetry::General => 0,
            Symmetry::Symmetric => column,
            Symmetry::Skew => column + 1,
        }
    }

    fn value(&self, text: &str) -> Read<f64> {
        match finite(text)? {
            value if self.field == Field::Integer && value.fract() != 0.0 => {
                Err(format!("{} is not an integer, as the banner says that it is", quoted(text)))
            }
            value => Ok(value),
        }
    }

    /// Refuses an entry that breaks the symmetry, or is in both triangles. Programs disagree on whether to add such a
    /// pair.
    fn check_symmetry(&self, stored: &Rows, [i, j]: [usize; 2], value: f64) -> Read<()> {
        match self.symmetry {
            Symmetry::Skew if i == j && value != 0.0 => {
                Err("a skew-symmetric matrix has only zeros on its diagonal".to_owned())
            }
            Symmetry::Symmetric | Symmetry::Skew if i != j && stored[j][i] != 0.0 => {
                Err("this entry's mirror image is listed too; list one triangle, or call the matrix general"
                    .to_owned())
            }
            _ => Ok(()),
        }
    }

    fn mirrored(&self, mut rows: Rows) -> Rows {
        let sign = match self.symmetry {
            Symmetry::General => return rows,
            Symmetry::Symmetric => 1.0,
            Symmetry::Skew => -1.0,
        };
        for (i, j) in (0..rows.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
            let (below, above) = (rows[i][j], rows[j][i]);
            (rows[i][j], rows[j][i]) = (below + sign * above, above + sign * below);
        }
        rows
    }
}

/// The words before any comment. At most four are returned, which is enough to detect a line with too many.
fn fields(line: &str) -> Vec<&str> {
    line.split_whitespace().take_while(|word| !word.starts_with('%')).take(4).collect()
}

fn misfit(line: &str, expected: &str) -> String {
    format!("{} should be {expected}", quoted(line))
}
