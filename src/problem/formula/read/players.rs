//! Chooses the two variables among a formula's names.

use super::heading::Heading;
use crate::problem::name::Name;

/// Pairs of letters that are customary for the two players, with the minimising one first.
const PAIRS: [&str; 9] = ["XY", "uv", "GD", "θφ", "θψ", "pq", "θw", "θλ", "wλ"];
/// The letters that may be the maximising variable in a formula with x but no y. The paper uses w.
const RIVALS: &str = "wzvuY";

/// The minimising and the maximising variable, where the formula has them. If there are more than two candidates, the
/// error lists them.
pub type Choice = Result<[Option<Name>; 2], Vec<Name>>;

/// Chooses among the expression's `names`. If `may_guess` is false, only x, y and the heading's names qualify.
pub fn choose(heading: &Heading, names: &[Name], may_guess: bool) -> Choice {
    let arguments: Vec<Name> = heading.arguments.iter().map(|&(name, _)| name).collect();
    let [x, y] = ['x', 'y'].map(Name::letter);
    let implied = match arguments[..] {
        [_, _, _, ..] if arguments.contains(&x) && arguments.contains(&y) => declared([x, y], names),
        [vector, _, ..] if heading.arguments[1].1.is_some() && entries(vector, names).len() == 2 => {
            two(entries(vector, names))
        }
        [first, second, ..] => declared([first, second], names),
        [only] if only != y && entries(only, names) != [x] && !entries(only, names).is_empty() => {
            let rival = names.contains(&y).then_some(y);
            two(entries(only, names).into_iter().chain(rival).collect())
        }
        _ => undeclared(names, may_guess),
    };
    let other = |than: Name| implied.iter().flatten().flatten().copied().find(|&name| name != than);
    match heading.extrema {
        [Some(low), Some(high)] if low != high => declared([low, high], names),
        [Some(low), _] => Ok([Some(low), other(low)]),
        [None, Some(high)] => Ok([other(high), Some(high)]),
        [None, None] => implied,
    }
}

/// `name` itself if it is among `names`, and otherwise its entries, such as x₁ and x₂, in order of their indices.
fn entries(name: Name, names: &[Name]) -> Vec<Name> {
    if names.contains(&name) {
        return vec![name];
    }
    let mut found: Vec<Name> = names.iter().copied().filter(|entry| entry.base() == &*name).collect();
    found.sort_by_key(Name::index);
    found
}

fn two(found: Vec<Name>) -> Choice {
    if found.len() > 2 { Err(found) } else { Ok([found.first().copied(), found.get(1).copied()]) }
}

fn declared(pair: [Name; 2], names: &[Name]) -> Choice {
    let or_itself = |name| Some(entries(name, names)).filter(|found| !found.is_empty()).unwrap_or(vec![name]);
    two(pair.map(or_itself).concat())
}

fn undeclared(names: &[Name], may_guess: bool) -> Choice {
    let among = |letters: &str| -> Vec<Name> {
        letters
            .chars()
            .filter(|_| may_guess)
            .flat_map(|letter| entries(Name::letter(letter), names))
            .collect()
    };
    let only = |found: Vec<Name>| found.first().copied().filter(|_| found.len() == 1);
    let [xs, ys] = ['x', 'y'].map(|letter| entries(Name::letter(letter), names));
    match (&xs[..], &ys[..]) {
        (&[x], []) => Ok([Some(x), only(among(if among(RIVALS).is_empty() { "λ" } else { RIVALS }))]),
        ([], &[y]) => Ok([only(among("X")), Some(y)]),
        ([], []) if may_guess => {
            let has_both = |pair: &&str| pair.chars().all(|letter| !among(&letter.to_string()).is_empty());
            two(PAIRS.into_iter().find(has_both).map_or_else(|| without_custom(names), among))
        }
        _ => two([xs, ys].concat()),
    }
}

/// The last resort: the entries of the formula's only vector, or its only two letters in alphabetical order.
fn without_custom(names: &[Name]) -> Vec<Name> {
    let is_entry = |name: &&Name| names.iter().any(|other| other != *name && other.base() == name.base());
    let mut vector = names.iter().filter(is_entry);
    match (vector.next(), names) {
        (Some(first), _) if vector.all(|entry| entry.base() == first.base()) => Name::new(first.base(), "")
            .map(|base| entries(base, names))
            .filter(|found| found.len() > 1)
            .unwrap_or_default(),
        (_, &[a, b]) if a.len() == b.len() && [a, b].iter().all(|name| name.chars().count() == 1) => {
            if *a < *b { vec![a, b] } else { vec![b, a] }
        }
        _ => Vec::new(),
    }
}
