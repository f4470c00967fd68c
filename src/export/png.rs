//! Records a PNG's printed size, which a browser's encoder leaves out.

use flate2::Crc;

use super::width::PIXELS_IN_A_MILLIMETRE;

/// The length in bytes of the signature and the IHDR chunk, which every PNG begins with.
const HEADER: usize = 33;

/// Inserts a `pHYs` chunk into `png`, which states that the image has `scale` pixels for each CSS pixel of the figure.
pub fn with_scale(png: &[u8], scale: f64) -> Vec<u8> {
    let in_a_metre = ((1000.0 * PIXELS_IN_A_MILLIMETRE * scale).round() as u32).to_be_bytes();
    let chunk = [&b"pHYs"[..], &in_a_metre, &in_a_metre, &[1]].concat();
    let mut checksum = Crc::new();
    checksum.update(&chunk);
    let (header, rest) = png.split_at(HEADER.min(png.len()));
    [header, &9u32.to_be_bytes(), &chunk, &checksum.sum().to_be_bytes(), rest].concat()
}
