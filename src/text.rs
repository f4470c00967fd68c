//! A file's bytes as text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

/// The detector reads only a few megabytes a second, so it is shown no more than this many bytes of a file.
const SAMPLE_BYTES: usize = 1 << 20;

/// Decodes UTF-8, UTF-16 with a byte-order mark, and the encodings that Windows programs save in, such as Windows-1252.
pub fn decode(bytes: &[u8]) -> String {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[..bytes.len().min(SAMPLE_BYTES)], bytes.len() <= SAMPLE_BYTES);
    detector.guess(None, Utf8Detection::Allow).decode(bytes).0.into_owned()
}
