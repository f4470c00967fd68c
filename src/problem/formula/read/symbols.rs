//! Error messages for symbols that a formula may not contain.

use crate::error::quoted;

/// Why `symbol` is not allowed. `None` for an operator or a bracket.
pub fn objection(symbol: char) -> Option<String> {
    let reason = match symbol {
        '+' | '−' | '*' | '/' | '^' | '|' | '(' | ')' | '[' | ']' | '{' | '}' => return None,
        ',' => "a comma cannot stand here; decimals take a point, and only pow and log take two arguments",
        '=' => {
            "only a heading such as \"L(x, y)\" may stand before an equals sign; a parameter gets its value outside the formula"
        }
        ';' => {
            "a formula is one expression; put the other statements into it, or their values on its sliders"
        }
        '⫽' => "\"//\" is a floor division or a comment; divide with /, or leave the comment out",
        '%' => "\"%\" is a remainder or a comment; there is no remainder here, so leave it out",
        '@' => "\"@\" multiplies matrices; the variables are numbers, so write *",
        '<' | '>' | '≤' | '≥' | '?' => "a formula has no comparisons or conditions",
        '→' => "only the variables, such as (x, y), may stand before an arrow",
        '_' => "a subscript must follow a name, and be a number or a label",
        other => return Some(format!("{} is not understood", quoted(&other.to_string()))),
    };
    Some(reason.to_owned())
}
