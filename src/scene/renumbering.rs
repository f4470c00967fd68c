//! A link or a file does not hold the copies of a method that a reader has switched off, so the others are numbered afresh.

use std::borrow::Cow;

use super::display::{self, CONTROLS, SLIDER_MAX, SLIDER_MIN};
use super::{ChosenMethod, MethodName, Scene};
use crate::parameter::Value;

/// The scene with no gaps in the numbers of its copies. The controls and the ranges that name a copy follow it.
pub fn renumbered(scene: &Scene) -> Cow<'_, Scene> {
    let mut methods = scene.methods.clone();
    ChosenMethod::number_copies(&mut methods);
    if methods == scene.methods {
        return Cow::Borrowed(scene);
    }
    // The result is `None` for a slider of a method that is switched off.
    let renamed = |word: &str| match word
        .split_once('.')
        .and_then(|(name, key)| Some((MethodName::read(name)?, key)))
    {
        Some((name, key)) => Some(format!("{}.{key}", MethodName::of(&methods[name.find(&scene.methods)?]))),
        None => Some(word.to_owned()),
    };
    let mut view = scene.view.clone();
    // Renaming keeps every value valid, so no assignment can fail.
    if view.get(&CONTROLS).is_some() {
        view.set(&CONTROLS, Value::Text(display::controls(&view).renamed(renamed).to_text())).ok();
    }
    for end in [&SLIDER_MIN, &SLIDER_MAX] {
        let entries: Vec<_> =
            view.table(end).iter().filter_map(|(key, at)| Some((renamed(key)?, *at))).collect();
        view.assign(end, (!entries.is_empty()).then_some(Value::Table(entries))).ok();
    }
    Cow::Owned(Scene { methods, view, ..scene.clone() })
}
