//! Files that hold a problem's data: MPS, Matrix Market or a matrix as text, each plain or gzipped.

mod fields;
pub mod matrix;
mod mps;
#[cfg(test)]
mod tests;

pub use mps::{Program, Sense};

use std::io::Read;

use flate2::read::MultiGzDecoder;

use crate::error::{Error, Result};
use crate::linalg::Sparse;
use crate::text;

pub const MOST_BYTES: usize = 128 << 20;
const MOST_UNPACKED_BYTES: usize = 256 << 20;

#[derive(Debug, PartialEq)]
pub enum Data {
    Program(Program),
    Matrix(Sparse),
}

impl Data {
    /// Reads a file, and tells its format from its content. Errors begin with its `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        if bytes.len() > MOST_BYTES {
            return Err(Error::at(name, format!("is larger than the limit of {} MiB", MOST_BYTES >> 20)));
        }
        let text = match bytes {
            [0x1f, 0x8b, ..] => text::decode(name, &unpacked(name, bytes)?)?,
            [b'P', b'K', 3, 4, ..] => {
                return Err(Error::at(
                    name,
                    "is a zip archive or a workbook; unpack it, or save the sheet as CSV",
                ));
            }
            _ => text::decode(name, bytes)?,
        };
        match mps::looks_like(&text) {
            true => mps::read(name, &text).map(Self::Program),
            false => matrix::read(name, &text).map(|rows| Self::Matrix(Sparse::from_dense(&rows))),
        }
    }

    /// The matrix; of an MPS file, its constraints as written, without the N rows.
    pub fn matrix(&self) -> &Sparse {
        match self {
            Self::Program(program) => &program.matrix,
            Self::Matrix(matrix) => matrix,
        }
    }
}

/// The content of a gzip file.
fn unpacked(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    // Reading one byte past the limit is enough to tell that the file exceeds it.
    let length = MultiGzDecoder::new(bytes)
        .take(MOST_UNPACKED_BYTES as u64 + 1)
        .read_to_end(&mut content)
        .map_err(|why| Error::at(name, format!("is damaged or cut-off gzip ({why})")))?;
    if length > MOST_UNPACKED_BYTES {
        return Err(Error::at(
            name,
            format!("unpacks to more than the limit of {} MiB", MOST_UNPACKED_BYTES >> 20),
        ));
    }
    // The SuiteSparse collection hands out its Matrix Market files so.
    if content.get(257..262) == Some(b"ustar") {
        return Err(Error::at(name, "is a tar archive; unpack it, and give the file inside"));
    }
    Ok(content)
}
