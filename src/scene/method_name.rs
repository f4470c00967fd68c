//! The name by which a link, or a figure's `controls`, refers to one of a scene's methods.

use std::fmt;

use crate::method::{ChosenMethod, KINDS, MethodKind};

/// A method's name in a link: `ppm` for the first method of that kind, and `ppm2` for the second.
#[derive(Clone, Copy, PartialEq)]
pub struct MethodName {
    pub kind: &'static MethodKind,
    /// How many earlier methods have the same kind.
    earlier: usize,
}

impl MethodName {
    pub fn of(method: &ChosenMethod) -> Self {
        Self { kind: method.kind, earlier: method.copy }
    }

    /// The name that is written as `text`, whether or not a scene has that method.
    pub fn read(text: &str) -> Option<Self> {
        let key = text.trim_end_matches(|c: char| c.is_ascii_digit());
        let kind = KINDS.iter().find(|kind| kind.key == key)?;
        let earlier = text[key.len()..].parse().map_or(0, |number: usize| number.saturating_sub(1));
        Some(Self { kind, earlier }).filter(|name| name.to_string() == text)
    }

    /// The index of the method with this name.
    pub fn find(self, methods: &[ChosenMethod]) -> Option<usize> {
        methods.iter().position(|method| Self::of(method) == self)
    }

    /// A name for the page that stays the same while the method's parameters change, such as "PPM 2".
    pub fn on_page(self, methods: &[ChosenMethod]) -> String {
        let has_copies =
            methods.iter().filter(|method| method.kind.is(self.kind)).count() > 1 || self.earlier > 0;
        let usual = || match has_copies {
            true => format!("{} {}", self.kind.label, self.earlier + 1),
            false => self.kind.label.to_owned(),
        };
        self.find(methods).and_then(|index| methods[index].given_label()).unwrap_or_else(usual)
    }
}

impl fmt::Display for MethodName {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.earlier {
            0 => formatter.write_str(self.kind.key),
            earlier => write!(formatter, "{}{}", self.kind.key, earlier + 1),
        }
    }
}
