//! Writes the crate's formulas as one line of plain text, for exports that cannot hold MathML.

use super::{Node, math};
use crate::number::superscript;

type Part = Node<()>;

/// The plain text of `markup`, which is in the subset of TeX that [`math`] reads.
pub fn plain_math(markup: &str) -> String {
    row(&math(markup).children).split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

// `written` must be called only once for each part. A second call would double the time at each level of nesting.
fn row(parts: &[Part]) -> String {
    let (mut text, mut is_after_an_index) = (String::new(), false);
    for (index, part) in parts.iter().enumerate() {
        let is_factor = |other: Option<&Part>| other.is_some_and(|other| other.tag != "mo");
        let (before, own) = (parts[..index].last(), written(part));
        let is_in_product = is_factor(before) || is_factor(parts.get(index + 1));
        // A multiplication dot is needed where two factors would otherwise read as one number, name or index, or as a
        // function call. For example, l times n would read as ln.
        let is_after_a_name =
            before.is_some_and(|name| name.tag == "mi" && name.class != "name") && text != "L";
        let is_early_letter = own.starts_with(|c| ('a'..='t').contains(&c)) && !begins_with_a_call(&own);
        let needs_dot = is_factor(before)
            && (own.starts_with(|c: char| c.is_ascii_digit() || c == '.')
                || (is_after_a_name && (own.starts_with('(') || is_early_letter))
                || is_after_an_index);
        is_after_an_index = own.contains('_') && !is_function_with_index(part);
        text += if needs_dot { "·" } else { "" };
        text += &match part.tag {
            "mo" if ["+", "−", "="].contains(&own.as_str()) && is_factor(before) => format!(" {own} "),
            "mo" if own == "," => ", ".to_owned(),
            "mfrac" if is_in_product => format!("({own})"),
            "mi" if part.class != "name" && own.chars().count() > 1 => format!(" {own} "),
            _ if is_factor(before) && !needs_dot && begins_with_a_call(&own) => format!(" {own}"),
            _ => own,
        };
    }
    text
}

/// Whether `part` is a function's name with a subscript, such as log₂.
fn is_function_with_index(part: &Part) -> bool {
    part.tag == "msub" && part.children.first().is_some_and(|base| base.class == "name")
}

fn begins_with_a_call(text: &str) -> bool {
    text.chars().take_while(char::is_ascii_alphabetic).count() > 1
}

fn written(part: &Part) -> String {
    let is_whole = |text: &str| text.trim_start_matches('−').chars().all(|c| c.is_ascii_digit());
    match (part.tag, &part.children[..]) {
        ("", _) => part.text.clone(),
        ("mspace", _) => " ".to_owned(),
        // In plain text an opening bar looks like a closing one, so nested absolute values would be ambiguous.
        ("mrow", [bar, inside, _]) if bar.tag == "mo" && written(bar) == "|" => {
            format!("abs({})", written(inside))
        }
        ("mfrac", [over, under]) => format!("{}/{}", as_one(over), as_one(under)),
        ("msqrt", [inside]) => format!("√({})", written(inside)),
        ("mroot", [inside, degree]) => match written(degree) {
            degree if degree == "3" => format!("cbrt({})", written(inside)),
            degree => format!("root({}, {degree})", written(inside)),
        },
        ("msub", [base, index]) if is_function_with_index(part) => {
            format!("{}_{}", written(base), as_one(index))
        }
        ("msub", [base, index]) => format!("{}_{}", written(base), written(index).trim()),
        ("msup", [base, power]) => {
            let raised = match written(power).as_str() {
                "⊤" => "ᵀ".to_owned(),
                "*" => "*".to_owned(),
                digits if is_whole(digits) => superscript(digits),
                other => format!("^({other})"),
            };
            as_one(base) + &raised
        }
        (_, children) => row(children),
    }
}

/// The text of `part` as a single operand. Brackets are added unless it is one symbol, an integer power of one symbol,
/// or already in brackets.
fn as_one(part: &Part) -> String {
    if let ("mrow", [only]) = (part.tag, &part.children[..]) {
        return as_one(only);
    }
    let text = written(part);
    match (part.tag, &part.children[..]) {
        ("mrow", [first, ..]) if first.tag == "mo" && ["(", "|"].contains(&written(first).as_str()) => text,
        ("mi" | "mn" | "mo" | "msub", _) => text,
        ("msup", _) if !text.contains('^') => text,
        _ => format!("({text})"),
    }
}
