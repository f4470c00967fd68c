//! How a scene's methods are told apart on the page, by their labels and their appearance.

use super::{ChosenMethod, MethodName, Plan};
use crate::method::{Appearance, COLOR};
use crate::number::pretty;
use crate::parameter::{Settings, Value};

impl Plan {
    /// A method's name in the legend. Unless the author has given one, it is the kind's name, followed by any
    /// parameters that distinguish the method from others of that kind, or else by its number among them.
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
        let is_twin = |other: &&ChosenMethod| {
            other.kind.is(kind) && other.settings == *settings && other.given_label().is_none()
        };
        match self.methods.iter().filter(is_twin).count() {
            1 => label,
            _ => label.replacen(kind.label, &MethodName::of(method).on_page(&self.methods), 1),
        }
    }

    /// A method's name in a view that varies a parameter. The [label](Self::label) of a copy states the current value of
    /// a parameter, which would be false elsewhere in that view, so a copy is numbered instead.
    pub fn steady_label(&self, index: usize) -> String {
        let method = &self.methods[index];
        match self.methods.iter().filter(|other| other.kind.is(method.kind)).count() {
            1 => self.label(index),
            _ => MethodName::of(method).on_page(&self.methods),
        }
    }

    /// How a method is drawn. No two methods of a plan have the same appearance.
    pub fn appearance(&self, index: usize) -> Appearance {
        let method = &self.methods[index];
        let (own, is_coloured) = (method.appearance(), method.style.get(&COLOR).is_some());
        let alike = self.methods[..index].iter().filter(|other| other.appearance() == own).count();
        Appearance { earlier_copies: if is_coloured { alike } else { method.copy }, ..own }
    }
}
