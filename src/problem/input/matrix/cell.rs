//! What one cell of a table holds. A number may have a decimal point or a decimal comma, and marks between its thousands.

use crate::number;
use crate::problem::formula::function_named;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Blank,
    Number,
    /// Something that was probably meant as a number but cannot be read as one, such as (3), $3, 3%, 3 kg, 1/2 or −pi.
    NumberLike,
    /// A mark for a missing value, such as NA, a lone dash, or a spreadsheet's #DIV/0!.
    Missing,
    /// Any other text, including a name with digits in it, such as A1, 2nd or a date.
    Word,
}

/// The kinds of cell that must never be dropped in silence.
pub const NUMERIC: &[Kind] = &[Kind::Number, Kind::NumberLike];
/// The characters that word processors and typesetters put in place of a minus sign.
const DASHES: [char; 8] = ['−', '–', '—', '‒', '‐', '‑', '﹣', '－'];
/// The spaces that may lie between a number's thousands.
pub const SPACES: [char; 3] = [' ', '\u{a0}', '\u{202f}'];

pub fn kind(cell: &str) -> Kind {
    match cell {
        "" => Kind::Blank,
        _ if is_number(cell) => Kind::Number,
        _ if is_error_value(cell) || is_among(&cell.replace(DASHES, "-"), "- -- . ? na n/a none null") => {
            Kind::Missing
        }
        _ if resembles_a_number(cell) => Kind::NumberLike,
        _ => Kind::Word,
    }
}

pub fn is_number(cell: &str) -> bool {
    value(cell, false).or_else(|| value(cell, true)).is_some()
}

pub fn is_sign(cell: &str) -> bool {
    matches!(cell, "+" | "-") || cell.strip_prefix(DASHES) == Some("")
}

/// Splits a cell that ends in a number of its own, such as "Rs. 3", or has one before a hyphen, such as "3-Jan". A plain
/// number has no words, and what follows a % may be a comment.
pub fn words_and_number(cell: &str) -> Option<(&str, &str)> {
    let cell = cell.split_once(" % ").map_or(cell, |(before, _)| before.trim_end_matches('"'));
    let hyphenated = cell.split_once('-').map(|(number, words)| (words, number));
    let hyphenated = hyphenated.filter(|(words, _)| words.chars().all(char::is_alphabetic));
    let spaced = cell.rsplit_once(|c| SPACES.contains(&c) || c == '\t');
    let glued = cell.rsplit_once([':', '=']).filter(|(words, _)| words.contains(char::is_alphabetic));
    [Some(("", cell)), spaced, glued, hyphenated].into_iter().flatten().find(|(_, number)| is_number(number))
}

/// Whether `text` begins with a spreadsheet's error value, such as #N/A or #DIV/0!, in any language.
pub fn is_error_value(text: &str) -> bool {
    let first = text.split([',', ';', '\t', ' ', '|']).next().unwrap_or(text);
    let is_capitals = first.len() > 2 && !first.contains(char::is_lowercase);
    first.starts_with('#') && is_capitals && (first.ends_with(['!', '?']) || first.starts_with("#N"))
        || first.starts_with("####") && first.len() == text.len()
}

fn resembles_a_number(cell: &str) -> bool {
    let bare = cell.trim_start_matches(|c: char| !c.is_alphanumeric());
    let (letters, rest) = bare.split_at(bare.find(|c: char| !c.is_alphabetic()).unwrap_or(bare.len()));
    let starts_with_digit =
        |text: &str| text.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(char::is_numeric);
    match letters {
        "" if rest.is_empty() => cell.ends_with('∞'),
        "" => starts_with_digit(rest) && !is_name_with_digits(cell),
        "pi" | "π" => rest.is_empty() || rest.starts_with(['/', '*']),
        _ if rest.starts_with('(') => {
            function_named(letters).is_some() && (starts_with_digit(rest) || rest.starts_with("(pi"))
        }
        _ => {
            (rest.starts_with('$') || is_among(letters, "usd eur gbp chf jpy cny inr kr"))
                && starts_with_digit(rest)
        }
    }
}

/// Whether a cell that has digits before any letter is a name, such as 2nd, 2024Q1, a date, a range, #1 or R's [1,].
fn is_name_with_digits(cell: &str) -> bool {
    let rest = cell.trim_start_matches(|c: char| c.is_ascii_digit());
    let joins_digits = rest.len() < cell.len()
        && rest
            .strip_prefix(['-', '–', ':', '_', 'x', 'Q'])
            .is_some_and(|next| next.starts_with(char::is_alphanumeric));
    joins_digits
        || is_among(rest.split(' ').next().unwrap_or(rest), "st nd rd th :")
        || cell.matches('/').count() == 2
        || cell.matches('.').count() > 1
        || cell.starts_with('#')
        || (cell.starts_with(['[', '(']) && cell.ends_with(']') && cell.contains(','))
}

/// Whether `cell` consists only of digits, as a row or column number does.
pub fn is_whole(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the cells are `first`, `first + 1`, and so on.
pub fn counts_from<'a>(first: usize, cells: impl IntoIterator<Item = &'a str>) -> bool {
    cells.into_iter().zip(first..).all(|(cell, count)| is_whole(cell) && cell.parse() == Ok(count))
}

/// Whether `name` is among `names`, which are separated by spaces. Case is ignored.
pub fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|known| name.eq_ignore_ascii_case(known))
}

/// Whether `cell` is an integer with `mark` between its thousands.
fn is_grouped(cell: &str, mark: char) -> bool {
    let mut groups = cell.trim_start_matches(['+', '-']).split(mark);
    groups.next().is_some_and(|first| first.len() <= 3 && is_whole(first) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3 && is_whole(group))
}

pub fn value(cell: &str, decimal_comma: bool) -> Option<f64> {
    if cell.contains(DASHES) {
        return value(&cell.replace(DASHES, "-"), decimal_comma);
    }
    let (point, grouping) = if decimal_comma { (',', '.') } else { ('.', ',') };
    let (whole, fraction) = cell.split_at(cell.find(point).unwrap_or(cell.len()));
    match whole.chars().find(|&c| [grouping, '\'', '’'].contains(&c) || SPACES.contains(&c)) {
        Some(mark) if !is_grouped(whole, mark) => None,
        None if !decimal_comma => cell.parse().ok(),
        mark => {
            number::read(&(whole.replace(mark.unwrap_or(grouping), "") + &fraction.replacen(point, ".", 1)))
        }
    }
}
