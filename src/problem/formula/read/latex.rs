//! The meanings of LaTeX commands.

use super::token::Token;
use super::vocabulary::{function, greek, is_among, is_letter};
use crate::error::quoted;

/// Commands that change only how a formula looks.
const COSMETIC: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr Biggl Biggr quad qquad limits \
                        displaystyle textstyle nonumber notag";
/// Commands that set the typeface of their argument.
const FACES: &str =
    "mathrm mathit mathcal mathbf mathbb mathsf mathscr boldsymbol bm text textrm operatorname";

pub enum Command {
    Token(Token),
    /// A Greek letter, which may take a subscript.
    Letter(char),
    Face,
    /// `\min` or `\max`.
    Extremum,
    Nothing,
}

/// The meaning of the command `name`. `next` is the character that follows the name.
pub fn command(name: &str, next: char) -> Command {
    let symbol = |symbol| Command::Token(Token::Symbol(symbol));
    match name {
        "," | ";" | ":" | "!" | " " | "(" | ")" | "[" | "]" | "\\" => Command::Nothing,
        "{" => symbol('('),
        "}" => symbol(')'),
        "cdot" | "times" | "ast" => symbol('*'),
        "div" => symbol('/'),
        "|" | "vert" | "lvert" | "rvert" | "Vert" | "lVert" | "rVert" => symbol('|'),
        "coloneqq" | "triangleq" | "equiv" => symbol('='),
        "mapsto" => symbol('→'),
        "in" => symbol('∈'),
        "frac" | "dfrac" | "tfrac" => Command::Token(Token::Fraction),
        "sqrt" if next == '[' => Command::Token(Token::Root),
        "min" | "max" => Command::Extremum,
        _ if is_among(name, COSMETIC) => Command::Nothing,
        _ if is_among(name, FACES) => Command::Face,
        _ => match (function(name), greek(name).filter(|_| name != "Pi")) {
            (Some(named), _) => Command::Token(Token::Function(named)),
            (_, Some(letter)) => Command::Letter(letter),
            _ => {
                let command = quoted(&format!("\\{name}"));
                Command::Token(Token::Fault(format!("the command {command} is not understood")))
            }
        },
    }
}

/// Whether the command `name`, with its argument `group` in braces, only affects the layout, as `\tag{1}` does.
pub fn is_layout(name: &str, group: &str) -> bool {
    let environment = group.trim_matches(['{', '}', '*']);
    is_among(name, "tag label")
        || (is_among(name, "begin end")
            && is_among(environment, "equation align aligned split multline gather"))
}

/// The plain text of a subscript, such as `max` for `\text{max}`. `None` unless it consists of letters and digits.
pub fn label(inside: &str) -> Option<String> {
    let mut label = String::new();
    for (index, part) in inside.split('\\').enumerate() {
        let length = if index == 0 { 0 } else { part.bytes().take_while(u8::is_ascii_alphabetic).count() };
        let (name, rest) = part.split_at(length);
        match command(name, ' ') {
            Command::Letter(letter) => label.push(letter),
            Command::Extremum => label += name,
            Command::Face => {}
            _ if index == 0 => {}
            _ => return None,
        }
        label.extend(rest.chars().filter(|&c| !"{} ,".contains(c)));
    }
    (!label.is_empty() && label.chars().all(|c| c.is_ascii_digit() || is_letter(c))).then_some(label)
}
