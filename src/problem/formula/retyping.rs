//! What the editor needs to know about a formula that is being typed.

use super::graph::Graph;
use super::read::{Reading, name_of, read};
use crate::error::Result;
use crate::problem::name::Name;

/// The scene's `parameters` after the formula has been edited from `old` to `new`. `listed` holds the parameters before
/// the edit, and `remembered` the values that sliders have had.
///
/// Listing a name can change the reading: in `x^2 + w`, w is a variable unless it is listed. So the list is kept only
/// if the edit leaves the names unchanged. Otherwise an old list would distort a new formula.
pub fn carried_over(
    old: &str,
    new: &str,
    listed: &[(String, f64)],
    remembered: &[(Name, f64)],
) -> Result<Vec<(String, f64)>> {
    let fresh = read(new, &[])?;
    let names = |reading: &Reading| reading.parameters.iter().map(|&(name, _)| name).collect::<Vec<_>>();
    let old_reading = read(old, &[]).ok();
    let before = old_reading.as_ref().filter(|before| before.variables == fresh.variables);
    let is_small_edit = before.is_some_and(|before| names(before) == names(&fresh));
    fresh.parse(&mut Graph::new())?;
    // A default that was just typed, as in `def f(x, y, a=5)`, replaces the slider's value.
    let default =
        |reading: &Reading, name| reading.parameters.iter().find(|own| own.0 == name).map(|own| own.1);
    let has_new_default = |name: Name| {
        let old_default = old_reading.as_ref().and_then(|reading| default(reading, name));
        default(&fresh, name).is_some_and(|value| value != old_default.unwrap_or(1.0))
    };
    if is_small_edit && read(new, listed).is_ok() {
        return Ok(listed
            .iter()
            .filter(|(key, _)| !name_of(key).is_some_and(has_new_default))
            .cloned()
            .collect());
    }
    // A listed word such as `kx` is still read as one name, unless the variables have changed.
    let is_kept_word = |entry: &&(String, f64)| {
        before.is_some()
            && name_of(&entry.0).is_some_and(|name| name.chars().count() > 1)
            && read(new, std::slice::from_ref(entry)).is_ok()
    };
    let words: Vec<_> = listed.iter().filter(is_kept_word).cloned().collect();
    let reading = read(new, &words)?;
    let kept = remembered.iter().filter(|&&(name, _)| reading.has_parameter(name) && !has_new_default(name));
    Ok(kept.map(|(name, value)| (name.to_string(), *value)).collect())
}

/// Whether the keystroke that made `new` from `old` may have left a word half written, as `si` or `alp` is.
///
/// The `known` names are those that the user has seen as variables or on sliders.
pub fn is_half_written(old: &str, new: &str, known: &[Name]) -> bool {
    let Some((before, after)) = word_at_keystroke(old, new) else { return false };
    let reading = read(new, &[]).ok().filter(|reading| reading.parse(&mut Graph::new()).is_ok());
    let variables = reading.as_ref().map(|reading| reading.variables.map(|name| name.to_string()).concat());
    let is_variable = |c: char| "xy".contains(c) || variables.as_ref().is_some_and(|all| all.contains(c));
    let is_unseen = |name: &Name| !known.contains(name) && !["x", "y"].contains(&name.base());
    let has_unseen_name = reading.as_ref().is_some_and(|reading| {
        reading.parameters.iter().map(|(name, _)| name).chain(&reading.variables).any(is_unseen)
    });
    // The e of 1e-3 does not begin a word, but `ex` may be the beginning of `exp`.
    let is_number = before.ends_with(|c: char| c.is_ascii_digit()) && before.parse::<f64>().is_ok();
    let last_letter = before.chars().rfind(char::is_ascii_alphabetic).filter(|_| !is_number);
    let may_go_on =
        last_letter.is_some_and(|c| !is_variable(c)) || before.ends_with("ex") || before.ends_with("Ex");
    let has_letters = (before + &after).contains(|c: char| c.is_ascii_alphabetic() && !"xy".contains(c));
    let lacks_players =
        reading.is_some_and(|reading| !reading.variables.iter().any(|&name| reading.mentions(name)));
    may_go_on || (has_letters && !is_number && has_unseen_name) || lacks_players
}

/// The parts of the current word before and after the caret. `None` if several characters were inserted at once.
fn word_at_keystroke(old: &str, new: &str) -> Option<(String, String)> {
    let (old, new): (Vec<char>, Vec<char>) = (old.chars().collect(), new.chars().collect());
    let same_start = old.iter().zip(&new).take_while(|(a, b)| a == b).count();
    let ends = old[same_start..].iter().rev().zip(new[same_start..].iter().rev());
    let caret = new.len() - ends.take_while(|(a, b)| a == b).count();
    // A single letter may have replaced the whole formula, even if it equals the formula's first or last letter.
    let caret = if new.len() == 1 { 1 } else { caret };
    let in_word = |c: &&char| c.is_ascii_alphanumeric() || "._\\".contains(**c);
    let start = caret - new[..caret].iter().rev().take_while(in_word).count();
    (caret <= same_start + 1)
        .then(|| (new[start..caret].iter().collect(), new[caret..].iter().take_while(in_word).collect()))
}
