//! Files that hold a problem's data: MPS, Matrix Market or a matrix as text, each plain or gzipped.

mod fields;
pub mod matrix;
mod mps;
#[cfg(test)]
mod tests;

pub use mps::{Program, Sense};

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::read::MultiGzDecoder;

use crate::error::{Error, ErrorKind, Result};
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
    /// Reads a file, and recognises its format from its content. An error begins with the file's `name`.
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        if bytes.len() > MOST_BYTES {
            return Err(Error::at(name, format!("is larger than the limit of {} MiB", MOST_BYTES >> 20)));
        }
        let text = match bytes {
            [0x1f, 0x8b, ..] => text::decode(&unpacked(name, bytes)?),
            [b'P', b'K', 3, 4, ..] => {
                return Err(Error::at(
                    name,
                    "is a zip archive or a workbook; unpack it, or save the sheet as CSV",
                ));
            }
            _ => text::decode(bytes),
        };
        if text.contains('\0') {
            return Err(Error::at(name, "is not a text file; save it as UTF-8").of_kind(ErrorKind::File));
        }
        let text = with_unix_line_ends(&text);
        match mps::looks_like(&text) {
            true => mps::read(name, &text).map(Self::Program),
            false => matrix::read(name, &text).map(|rows| Self::Matrix(Sparse::from_dense(&rows))),
        }
    }

    /// The file's matrix. For an MPS file, this is the constraint matrix as written, without the objective (N) rows.
    pub fn matrix(&self) -> &Sparse {
        match self {
            Self::Program(program) => &program.matrix,
            Self::Matrix(matrix) => matrix,
        }
    }
}

/// The readers split at `\n` alone. Python's `csv` module ends lines with `\r\r\n` on Windows, and DOS programs end a
/// file with Ctrl-Z.
fn with_unix_line_ends(text: &str) -> Cow<'_, str> {
    let text = text.trim_end_matches('\u{1a}');
    // Each replacement copies the whole text, which can be hundreds of megabytes.
    match text.contains('\r') {
        true => text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n").into(),
        false => text.into(),
    }
}

/// The content of a gzip file. It is unpacked twice, the first time only to count its bytes, so that a file that exceeds
/// the limit is refused before any memory is allocated for it.
fn unpacked(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let damaged = |why: io::Error| Error::at(name, format!("is damaged or cut-off gzip ({why})"));
    let decoder = || MultiGzDecoder::new(bytes).take(MOST_UNPACKED_BYTES as u64 + 1);
    let length = io::copy(&mut decoder(), &mut io::sink()).map_err(damaged)? as usize;
    if length > MOST_UNPACKED_BYTES {
        return Err(Error::at(
            name,
            format!("unpacks to more than the limit of {} MiB", MOST_UNPACKED_BYTES >> 20),
        ));
    }
    let mut content = Vec::with_capacity(length);
    decoder().read_to_end(&mut content).map_err(damaged)?;
    // The SuiteSparse collection distributes its Matrix Market files as gzipped tar archives.
    if content.get(257..262) == Some(b"ustar") {
        return Err(Error::at(name, "is a tar archive; unpack it, and give the file inside"));
    }
    Ok(content)
}
