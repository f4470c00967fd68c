//! Encodes frames as a looping GIF. Each frame stores only the pixels that differ from the frame before.

use std::borrow::Cow;

use gif::{DisposalMethod, Encoder, Frame, Repeat};

type Rgb = [u8; 3];

/// The palette index that is transparent, and so leaves a pixel unchanged. The lower indices are the frame's colours.
const UNCHANGED: u8 = 255;

pub struct Gif {
    encoder: Encoder<Vec<u8>>,
    size: [u16; 2],
    /// The previous frame, before its colours were reduced to a palette.
    before: Vec<Rgb>,
}

impl Gif {
    pub fn new(size: [u16; 2]) -> Self {
        let mut encoder = Encoder::new(Vec::new(), size[0], size[1], &[]).expect("memory takes any bytes");
        encoder.set_repeat(Repeat::Infinite).ok();
        Self { encoder, size, before: Vec::new() }
    }

    /// Adds a frame of `rgba` pixels, in rows from the top. The frame is shown for this many `hundredths` of a second.
    pub fn add(&mut self, rgba: &[u8], hundredths: u16) {
        let pixels: Vec<Rgb> = rgba.chunks_exact(4).map(|pixel| [pixel[0], pixel[1], pixel[2]]).collect();
        let changed =
            |(index, pixel): (usize, &Rgb)| (self.before.get(index) != Some(pixel)).then_some(*pixel);
        let changes: Vec<_> = pixels.iter().enumerate().map(changed).collect();
        let palette = Palette::of(changes.iter().flatten().copied());
        let indices =
            changes.iter().map(|change| change.map_or(UNCHANGED, |pixel| palette.indices[bucket(pixel)]));
        let mut colours = palette.colours.concat();
        colours.resize(3 * 256, 0);
        let frame = Frame {
            delay: hundredths,
            dispose: DisposalMethod::Keep,
            transparent: Some(UNCHANGED),
            width: self.size[0],
            height: self.size[1],
            palette: Some(colours),
            buffer: Cow::Owned(indices.collect()),
            ..Frame::default()
        };
        self.encoder.write_frame(&frame).expect("a frame has the size of its GIF");
        self.before = pixels;
    }

    pub fn finish(self) -> Vec<u8> {
        self.encoder.into_inner().unwrap_or_default()
    }
}

/// Groups similar colours: two colours share a bucket if they agree in the top six bits of each channel.
fn bucket(colour: Rgb) -> usize {
    colour.iter().fold(0, |bucket, &channel| bucket << 6 | usize::from(channel >> 2))
}

fn distance(a: Rgb, b: Rgb) -> usize {
    (0..3).map(|i| usize::from(a[i].abs_diff(b[i])).pow(2)).sum()
}

/// A frame's palette. It is built greedily: first the commonest colour, and then again and again the colour that the
/// palette so far represents worst. The background thus keeps its exact colour, and even a thin line gets its own.
struct Palette {
    colours: Vec<Rgb>,
    /// For each bucket, the index of the nearest entry in `colours`.
    indices: Vec<u8>,
}

/// The pixels of one bucket.
#[derive(Clone, Copy, Default)]
struct Shade {
    /// The colour of most of the bucket's pixels, found by the Boyer–Moore majority vote. `lead` is that vote's
    /// counter.
    colour: Rgb,
    lead: u32,
    count: u32,
}

impl Palette {
    fn of(pixels: impl Iterator<Item = Rgb>) -> Self {
        let mut shades = vec![Shade::default(); 1 << 18];
        for pixel in pixels {
            let shade = &mut shades[bucket(pixel)];
            if shade.lead == 0 {
                shade.colour = pixel;
            }
            shade.lead = if shade.colour == pixel { shade.lead + 1 } else { shade.lead - 1 };
            shade.count += 1;
        }
        let mut palette = Self { colours: Vec::new(), indices: vec![0; shades.len()] };
        shades.retain(|shade| shade.count > 0);
        let mut errors = vec![usize::from(u16::MAX) * 3; shades.len()];
        while palette.colours.len() < usize::from(UNCHANGED) {
            let need = |i: &usize| errors[*i] as u64 * u64::from(shades[*i].count.isqrt());
            let Some(worst) = (0..shades.len()).max_by_key(need).filter(|&i| errors[i] > 0) else { break };
            let chosen = shades[worst].colour;
            for (shade, error) in shades.iter().zip(&mut errors) {
                if distance(shade.colour, chosen) < *error {
                    *error = distance(shade.colour, chosen);
                    palette.indices[bucket(shade.colour)] = palette.colours.len() as u8;
                }
            }
            palette.colours.push(chosen);
        }
        palette
    }
}
