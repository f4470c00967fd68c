//! The crate's formulas as one line of plain text, for where MathML cannot go.

use super::{Node, math};
use crate::number::superscript;

type Part = Node<()>;

/// `markup` is as for [`math`].
pub fn plain_math(markup: &str) -> String {
    row(&math(markup).children).split_ascii_whitespace().collect::<Vec<_>>().join(" ")
}

fn row(parts: &[Part]) -> String {
    let mut text = String::new();
    for (index, part) in parts.iter().enumerate() {
        let is_operator = |part: &Part| part.tag == "mo";
        let own = written(part);
        text += &match part.tag {
            "mo" if ["+", "−", "="].contains(&own.as_str())
                && index > 0
                && !is_operator(&parts[index - 1]) =>
            {
                format!(" {own} ")
            }
            "mo" if own == "," => ", ".to_owned(),
            // Without brackets, what stands beside it would be read into it.
            "mfrac" | "mroot" if parts.get(index + 1).is_some_and(|next| !is_operator(next)) => {
                format!("({own})")
            }
            "mfrac" if index > 0 && !is_operator(&parts[index - 1]) => format!("({own})"),
            "mi" if part.class == "name" => {
                format!("{}{own}", if text.ends_with(char::is_alphanumeric) { " " } else { "" })
            }
            "mi" if own.chars().count() > 1 => format!(" {own} "),
            _ if own.starts_with(|c: char| c.is_ascii_digit()) && text.ends_with(char::is_alphanumeric) => {
                format!("·{own}")
            }
            "msup" | "msub"
                if own.contains(['^', '_'])
                    && parts.get(index + 1).is_some_and(|next| !is_operator(next)) =>
            {
                own + " "
            }
            _ => own,
        };
    }
    text
}

fn written(part: &Part) -> String {
    match (part.tag, &part.children[..]) {
        ("", _) => part.text.clone(),
        ("mspace", _) => " ".to_owned(),
        ("mfrac", [over, under]) => format!("{}/{}", as_one(over), as_one(under)),
        ("msqrt", [inside]) => format!("√({})", written(inside)),
        ("mroot", [inside, degree]) => format!("{}^(1/{})", as_one(inside), as_one(degree)),
        ("msub", [base, index]) => format!("{}_{}", written(base), as_one(index)),
        ("msup", [base, power]) => {
            let raised = match written(power).as_str() {
                "⊤" => "ᵀ".to_owned(),
                "*" => "*".to_owned(),
                digits if digits.trim_start_matches('−').chars().all(|c| c.is_ascii_digit()) => {
                    superscript(digits)
                }
                _ => format!("^{}", as_one(power)),
            };
            as_one(base) + &raised
        }
        (_, children) => row(children),
    }
}

/// A part, in brackets unless it is a single symbol, a whole power of one, or has them already.
fn as_one(part: &Part) -> String {
    let text = written(part);
    match (part.tag, &part.children[..]) {
        ("mrow", [only]) => as_one(only),
        ("mrow", [first, ..]) if first.tag == "mo" && written(first) == "(" => text,
        ("mi" | "mn" | "mo" | "msub", _) => text,
        ("msup", _) if !text.contains('^') => text,
        _ => format!("({text})"),
    }
}
