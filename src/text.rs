//! A file's bytes as text, however it was saved.

use crate::error::{Error, ErrorKind, Result};

/// Reads UTF-8 or UTF-16, with or without a byte-order mark. Anything else is taken for Latin-1, which can
/// misread only what is not ASCII. Line ends become `\n`.
pub fn decode(field: &str, bytes: &[u8]) -> Result<String> {
    let text = match bytes {
        [0xff, 0xfe, rest @ ..] => utf16(field, rest, u16::from_le_bytes)?,
        [0xfe, 0xff, rest @ ..] => utf16(field, rest, u16::from_be_bytes)?,
        [1..=255, 0, 1..=255, 0, ..] => utf16(field, bytes, u16::from_le_bytes)?,
        [0, 1..=255, 0, 1..=255, ..] => utf16(field, bytes, u16::from_be_bytes)?,
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.trim_start_matches('\u{feff}').to_owned(),
            Err(_) => bytes.iter().map(|&byte| char::from(byte)).collect(),
        },
    };
    if text.contains('\0') {
        return Err(Error::at(field, "is not a text file").of_kind(ErrorKind::File));
    }
    // DOS ended a file with Ctrl-Z.
    let text = text.trim_end_matches('\u{1a}');
    Ok(if text.contains('\r') {
        text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.to_owned()
    })
}

fn utf16(field: &str, bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String> {
    let (pairs, odd) = bytes.as_chunks();
    let text =
        char::decode_utf16(pairs.iter().copied().map(unit)).collect::<std::result::Result<String, _>>().ok();
    text.filter(|_| odd.is_empty())
        .ok_or_else(|| Error::at(field, "is damaged or cut-off UTF-16").of_kind(ErrorKind::File))
}
