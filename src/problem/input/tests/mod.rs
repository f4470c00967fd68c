//! An ordinary file reads as a clean one does, and a bad one is refused with its line.

mod decorated;
mod labels;
mod mps;
mod options;
mod sparse;
mod tables;

use std::io::Write;

use super::{Data, Reading, TableOptions, matrix};
use crate::error::Result;
use crate::random::{Random, Stream};

/// The matrix that most sample files hold.
const MATRIX: &[&[f64]] = &[&[2.0, 0.0, -1.0], &[0.0, 3.0, 0.0], &[4.0, 0.0, 5.0], &[0.0, -6.0, 0.0]];

impl Data {
    fn read(name: &str, bytes: &[u8]) -> Result<Self> {
        Ok(Reading::new(name, bytes, TableOptions::default())?.data)
    }
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Data::read("file", bytes.as_ref()).unwrap_err().to_string()
}

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[track_caller]
fn assert_read(texts: &[&str], expected: &[&[f64]]) {
    for text in texts {
        assert_eq!(
            matrix::read("file", text),
            Ok(expected.iter().map(|row| row.to_vec()).collect()),
            "\n{text}"
        );
    }
}

/// Each case is a text, and a phrase that its error message must contain.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let result = Data::read("file", text.as_bytes());
        assert!(
            result.as_ref().is_err_and(|error| error.to_string().contains(expected)),
            "\n{text}\n{result:?}"
        );
    }
}

/// Checks that no damaged copy of the `texts` panics the reader. Each text is cut off at every character, and has random
/// pieces of the other texts spliced into it.
fn mangle(texts: &[&str]) {
    let mut random = Random::new(1, Stream::Start);
    let mut below = |limit: usize| (random.uniform() * limit as f64) as usize;
    let pieces: Vec<char> = texts.concat().chars().collect();
    for text in texts {
        let whole: Vec<char> = text.chars().collect();
        let cut = (0..whole.len()).map(|length| whole[..length].to_vec());
        let spliced = (0..2000).map(|_| {
            let mut mangled = whole.clone();
            for _ in 0..=below(3) {
                let (at, from) = (below(mangled.len()), below(pieces.len()));
                let gap = at..mangled.len().min(at + below(8));
                mangled.splice(gap, pieces[from..].iter().copied().take(below(8)));
            }
            mangled
        });
        for mangled in cut.chain(spliced) {
            let _ = Data::read("file", String::from_iter(mangled).as_bytes());
        }
    }
}

#[test]
fn a_table_gives_the_same_numbers_in_each_encoding_and_with_each_line_end() {
    let expected = Data::read("file", b"1000.5 -2\n3 4\n");
    assert!(expected.is_ok());
    let table = "\u{feff};Größe;Café\nÉté;1000,5;-2\nµ;3\u{a0};4\n";
    let windows_1252: Vec<u8> = table.chars().skip(1).map(|c| c as u8).collect();
    // The detector's sample ends before this file's first byte that is not ASCII.
    let late_accent = [&b"% comment\n".repeat(120_000)[..], b"a 1000.5 -2\n\xe9 3 4\n"].concat();
    let encoded = [
        table.into(),
        table.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        table.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        gzipped(&windows_1252),
        windows_1252,
        late_accent,
    ];
    let with_line_ends =
        ["\r", "\r\n", "\r\r\n"].map(|end| (table.replace('\n', end) + "\u{1a}").into_bytes());
    for (case, bytes) in encoded.iter().chain(&with_line_ends).enumerate() {
        assert_eq!(Data::read("file", bytes), expected, "case {case}");
    }
    let unmarked: Vec<u8> = "1 2\n3 4".encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert!(refusal(unmarked).ends_with("save it as UTF-8"));
}

#[test]
fn a_gzip_file_that_is_cut_or_has_a_wrong_bit_never_gives_other_numbers() {
    let file = [gzipped(b"1, 2, 0\n0, 1, 3\n"), gzipped(b"1, 2, 5\n")].concat();
    let whole = Data::read("file", b"1, 2, 0\n0, 1, 3\n1, 2, 5\n").unwrap();
    assert!(Data::read("file", &file).unwrap() == whole);
    assert!(refusal(&file[..file.len() - 1]).contains("damaged or cut-off gzip"));
    for bit in 0..8 * file.len() {
        let mut damaged = file.clone();
        damaged[bit / 8] ^= 1 << (bit % 8);
        assert!(Data::read("file", &damaged).ok().is_none_or(|found| found == whole), "bit {bit}");
    }
}

#[test]
fn zeros_after_a_gzip_file_are_ignored_but_other_bytes_are_not() {
    let file = [gzipped(b"1, 2\n"), gzipped(b"3, 4\n")].concat();
    for zeros in [1, 7, 10_240] {
        let padded = [file.clone(), vec![0; zeros]].concat();
        assert_eq!(Data::read("file", &padded), Data::read("file", b"1, 2\n3, 4"));
        assert!(refusal([padded, gzipped(b"5, 6\n")].concat()).contains("damaged or cut-off gzip"));
    }
}
