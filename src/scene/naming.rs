//! How a scene's methods are told apart on the page, by their labels and their appearance.

use super::{ChosenMethod, Plan};
use crate::method::{Appearance, COLOR};
use crate::number::pretty;
use crate::parameter::{Settings, Value};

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
        let method = &self.methods[index];
        let (own, is_coloured) = (method.appearance(), method.style.get(&COLOR).is_some());
        let alike = self.methods[..index].iter().filter(|other| other.appearance() == own).count();
        Appearance { earlier_copies: if is_coloured { alike } else { method.copy }, ..own }
    }
}
