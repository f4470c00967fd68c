//! How a scene's methods are told apart: by name in a link, and by label and appearance on the page.

use std::fmt;

use super::{ChosenMethod, Plan};
use crate::method::{Appearance, COLOR, KINDS, LABEL, MethodKind};
use crate::number::pretty;
use crate::parameter::{Settings, Value, rgb};

/// A method's name in a link: `ppm` for the first method of that kind, and `ppm2` for the second.
#[derive(Clone, Copy, PartialEq)]
pub struct MethodName {
    pub kind: &'static MethodKind,
    /// How many earlier methods have the same kind.
    earlier: usize,
}

impl MethodName {
    /// The name of the method with this `index` among a scene's `methods`.
    pub fn of(methods: &[ChosenMethod], index: usize) -> Self {
        let kind = methods[index].kind;
        Self { kind, earlier: methods[..index].iter().filter(|method| method.kind.is(kind)).count() }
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
        (0..methods.len()).filter(|&index| methods[index].kind.is(self.kind)).nth(self.earlier)
    }

    /// A name for the page that stays the same while the method's parameters change, such as "PPM 2".
    pub fn on_page(self, methods: &[ChosenMethod]) -> String {
        let has_copies = methods.iter().filter(|method| method.kind.is(self.kind)).count() > 1;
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

impl ChosenMethod {
    /// The author's label on one line, unless it is missing or blank.
    pub fn given_label(&self) -> Option<String> {
        let words: Vec<_> = self.style.text(&LABEL).split_whitespace().collect();
        (!words.is_empty()).then(|| words.join(" "))
    }

    /// The appearance of the method's kind, in the author's colour if there is one.
    pub fn appearance(&self) -> Appearance {
        let usual = self.kind.appearance;
        rgb(self.style.text(&COLOR)).map_or(usual, |colour| Appearance {
            light: colour,
            dark: colour,
            ..usual
        })
    }
}

impl Plan {
    /// A method's name in the legend. Unless the author has given one, it is the kind's name, followed by any
    /// parameters that distinguish the method from others of that kind.
    pub fn label(&self, index: usize) -> String {
        let method @ ChosenMethod { kind, settings, .. } = &self.methods[index];
        if let Some(label) = method.given_label() {
            return label;
        }
        let mut label = kind.label.to_owned();
        for parameter in kind.parameters {
            let own = settings.effective(parameter);
            let mut same_kind = self.methods.iter().filter(|other| other.kind.is(kind));
            let is_variant =
                parameter.is_in_name && own != Settings::new(kind.parameters).effective(parameter);
            let differs = same_kind.any(|other| other.settings.effective(parameter) != own);
            if let Some(own) = own.filter(|_| is_variant || differs) {
                let shown = match own {
                    Value::Number(0.0) if self.awaits_step => "…".to_owned(),
                    Value::Number(number) => pretty(number, 3),
                    _ => own.to_text(" ", ""),
                };
                label += &format!(", {} {shown}", parameter.key);
            }
        }
        label
    }

    /// How a method is drawn. No two methods of a plan have the same appearance.
    pub fn appearance(&self, index: usize) -> Appearance {
        let own = self.methods[index].appearance();
        let earlier_copies = self.methods[..index].iter().filter(|other| other.appearance() == own).count();
        Appearance { earlier_copies, ..own }
    }
}
