//! Unpacks gzip (RFC 1952).
//!
//! flate2 would do it, but its checksum's tables alone add 16 kB to every page.

use crc::{CRC_32_ISO_HDLC, Crc};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZFlush, MZStatus};

static CHECKSUM: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);

/// Gives `take` the content of a gzip file, a piece at a time, until that returns false.
///
/// # Errors
/// With words on what is wrong with the file.
pub fn unpack(mut bytes: &[u8], take: &mut dyn FnMut(&[u8]) -> bool) -> Result<(), &'static str> {
    let mut piece = vec![0; 1 << 16];
    // A file may be several, end to end.
    while !bytes.is_empty() {
        bytes = after_header(bytes).ok_or("a header is invalid")?;
        let (mut state, mut checksum, mut length) =
            (InflateState::new_boxed(DataFormat::Raw), CHECKSUM.digest(), 0u32);
        loop {
            let step = inflate(&mut state, bytes, &mut piece, MZFlush::None);
            let (status, content) =
                (step.status.map_err(|_| "its data is corrupt or ends early")?, &piece[..step.bytes_written]);
            bytes = &bytes[step.bytes_consumed..];
            checksum.update(content);
            length = length.wrapping_add(content.len() as u32);
            if !take(content) {
                return Ok(());
            }
            if status == MZStatus::StreamEnd {
                break;
            }
        }
        let trailer = [checksum.finalize().to_le_bytes(), length.to_le_bytes()];
        bytes = bytes.strip_prefix(trailer.as_flattened()).ok_or("its checksum is wrong or missing")?;
    }
    Ok(())
}

fn after_header(bytes: &[u8]) -> Option<&[u8]> {
    let (&[0x1f, 0x8b, 8, flags @ 0..32, ..], mut rest) = bytes.split_first_chunk::<10>()? else {
        return None;
    };
    let [has_checksum, has_extra, has_name, has_comment] = [2, 4, 8, 16].map(|bit| flags & bit != 0);
    if has_extra {
        let (length, after) = rest.split_first_chunk()?;
        rest = after.get(usize::from(u16::from_le_bytes(*length))..)?;
    }
    for _ in 0..usize::from(has_name) + usize::from(has_comment) {
        rest = &rest[rest.iter().position(|&byte| byte == 0)? + 1..];
    }
    rest.get(if has_checksum { 2 } else { 0 }..)
}

#[cfg(test)]
mod tests {
    use std::io::Write;

    use flate2::{Compression, GzBuilder};

    fn unpacked(bytes: &[u8]) -> Option<Vec<u8>> {
        let mut content = Vec::new();
        super::unpack(bytes, &mut |piece| content.write_all(piece).is_ok()).ok().map(|()| content)
    }

    fn packed(header: GzBuilder, content: &[u8]) -> Vec<u8> {
        let mut encoder = header.write(Vec::new(), Compression::default());
        encoder.write_all(content).unwrap();
        encoder.finish().unwrap()
    }

    #[test]
    fn members_with_any_header_are_read_end_to_end() {
        let long: Vec<_> = (0..300_000u32).map(|i| (i.wrapping_mul(i) >> 9) as u8).collect();
        let full = GzBuilder::new().filename("a.mps").comment("rows").extra([1, 0, 2]);
        let file =
            [packed(full, &long), packed(GzBuilder::new(), b""), packed(GzBuilder::new(), b"end")].concat();
        assert!(unpacked(&file).unwrap() == [&long[..], b"end"].concat());
    }

    #[test]
    fn a_file_that_is_cut_or_has_a_wrong_bit_never_gives_other_content() {
        let content = b"1, 2, 0\n0, 1, 3\n1, 2, 0\n";
        let file = packed(GzBuilder::new().filename("a.csv"), content);
        assert!((1..file.len()).all(|length| unpacked(&file[..length]).is_none()));
        for bit in 0..8 * file.len() {
            let mut damaged = file.clone();
            damaged[bit / 8] ^= 1 << (bit % 8);
            assert!(unpacked(&damaged).is_none_or(|found| found == content), "bit {bit}");
        }
    }
}
