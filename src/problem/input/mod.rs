//! Files that hold a problem's data: MPS, Matrix Market or a matrix as text, each plain or gzipped.

mod fields;
pub mod matrix;
mod mps;
mod options;
mod preview;
mod reading;
#[cfg(test)]
mod tests;

pub use mps::{Program, Sense};
pub use options::{Naming, TABLE_OPTIONS, TableOptions};
pub use preview::{Preview, PreviewRow, Role};
pub use reading::{Reading, Refused};

use std::io::{self, Read, Write};

use flate2::bufread::GzDecoder;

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
    /// The file's matrix. For an MPS file, this is the constraint matrix as written, without the objective (N) rows.
    pub fn matrix(&self) -> &Sparse {
        match self {
            Self::Program(program) => &program.matrix,
            Self::Matrix(matrix) => matrix,
        }
    }
}

/// A file's text, with `\n` at the end of each line.
fn text_of(name: &str, bytes: &[u8]) -> Result<String> {
    if bytes.len() > MOST_BYTES {
        return Err(Error::at(name, format!("is larger than the limit of {} MiB", MOST_BYTES >> 20)));
    }
    let mut text = match bytes {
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
        return Err(Error::at(name, "is not a text file; save it as UTF-8"));
    }
    // DOS programs end a file with Ctrl-Z, and Python's `csv` module ends lines with `\r\r\n` on Windows.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    // Each replacement copies the whole text, which can be hundreds of megabytes.
    Ok(match text.contains('\r') {
        true => text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n"),
        false => text,
    })
}

/// The content of a gzip file. It is unpacked twice, the first time only to count its bytes, so that a file that exceeds
/// the limit is refused before any memory is allocated for it.
fn unpacked(name: &str, bytes: &[u8]) -> Result<Vec<u8>> {
    let damaged = |why: io::Error| Error::at(name, format!("is damaged or cut-off gzip ({why})"));
    let length = unpack(bytes, &mut io::sink()).map_err(damaged)?;
    if length > MOST_UNPACKED_BYTES {
        return Err(Error::at(
            name,
            format!("unpacks to more than the limit of {} MiB", MOST_UNPACKED_BYTES >> 20),
        ));
    }
    let mut content = Vec::with_capacity(length);
    unpack(bytes, &mut content).map_err(damaged)?;
    // The SuiteSparse collection distributes its Matrix Market files as gzipped tar archives.
    if content.get(257..262) == Some(b"ustar") {
        return Err(Error::at(name, "is a tar archive; unpack it, and give the file inside"));
    }
    Ok(content)
}

/// Unpacks each member of a gzip file into `output`, and stops one byte past the limit. Returns the number of bytes.
fn unpack(mut bytes: &[u8], output: &mut impl Write) -> io::Result<usize> {
    let mut length = 0;
    // Programs that write whole blocks pad the file with zeros, which gzip itself ignores.
    while length <= MOST_UNPACKED_BYTES && bytes.iter().any(|&byte| byte != 0) {
        let room = (MOST_UNPACKED_BYTES + 1 - length) as u64;
        length += io::copy(&mut GzDecoder::new(&mut bytes).take(room), output)? as usize;
    }
    Ok(length)
}
