//! The name of a variable, or of a formula's parameter.

use std::fmt;
use std::ops::Deref;

use crate::number::{self, LOWERED};

const CAPACITY: usize = 47;

/// A name in canonical spelling, such as `α`, `x₁` or `learning_rate`. It is stored inline so that it is `Copy`.
#[derive(Clone, Copy, PartialEq)]
pub struct Name {
    bytes: [u8; CAPACITY],
    length: u8,
}

impl Name {
    /// `base` with a subscript, which may be empty. `None` if the name is too long.
    pub fn new(base: &str, subscript: &str) -> Option<Self> {
        let text = match subscript.chars().all(|c| c.is_ascii_digit()) {
            true => format!("{base}{}", number::subscript(subscript)),
            false => format!("{base}_{subscript}"),
        };
        let mut bytes = [0; CAPACITY];
        bytes.get_mut(..text.len())?.copy_from_slice(text.as_bytes());
        Some(Self { bytes, length: text.len() as u8 })
    }

    /// A name that is written in this crate, and so is known to be short enough.
    pub fn fixed(text: &'static str) -> Self {
        Self::new(text, "").expect("the name fits")
    }

    pub fn letter(letter: char) -> Self {
        let mut bytes = [0; CAPACITY];
        Self { length: letter.encode_utf8(&mut bytes).len() as u8, bytes }
    }

    /// The name without a subscript of digits.
    pub fn base(&self) -> &str {
        self.trim_end_matches(LOWERED)
    }

    /// The subscript, if it is a number.
    pub fn index(&self) -> Option<u32> {
        self[self.base().len()..].chars().filter_map(Self::ordinary_digit).collect::<String>().parse().ok()
    }

    /// The ASCII digit for a subscript digit such as `₂`.
    pub fn ordinary_digit(c: char) -> Option<char> {
        char::from_digit(LOWERED.iter().position(|&lowered| lowered == c)? as u32, 10)
    }

    /// The name in the markup that the page typesets. A word is set upright, so that it does not look like a product.
    pub fn markup(&self) -> String {
        let part = |text: &str| match text.chars().nth(1) {
            Some(_) => format!(r"\word{{{text}}}"),
            None => text.to_owned(),
        };
        match (self.index(), self.split_once('_')) {
            (Some(index), _) => format!("{{{}_{{{index}}}}}", part(self.base())),
            (_, Some((base, below))) if base.chars().count() == 1 => {
                format!("{{{base}_{{{}}}}}", part(below))
            }
            _ => part(self),
        }
    }
}

impl Deref for Name {
    type Target = str;

    fn deref(&self) -> &str {
        std::str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl fmt::Display for Name {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self)
    }
}
