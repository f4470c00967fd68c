//! Typesets the crate's own formulas, written in a small part of TeX, as MathML.
//!
//! It knows `^`, `_`, braces, `\frac`, `\sqrt`, `\root{x}{3}`, `\quad`, `\name` for a function and `\word{any_name}`.
//! Brackets must match.

use std::iter::Peekable;
use std::str::Chars;

use super::{Node, element};

type Source<'a> = Peekable<Chars<'a>>;

/// The methods' update rules are written in plain Unicode, so that they also read well as text. This table translates
/// their special characters into TeX.
const UNICODE: [(&str, &str); 10] = [
    ("⁻¹", "^{−1}"),
    ("⁺", "^+"),
    ("⁻", "^−"),
    ("ᵀ", "^⊤"),
    ("²", "^2"),
    ("₀", "_0"),
    ("₁", "_1"),
    ("₂", "_2"),
    ("½", r"\frac12 "),
    ("   ", r"\quad "),
];

pub fn math<S: ?Sized>(markup: &str) -> Node<S> {
    let markup = UNICODE.iter().fold(markup.to_owned(), |markup, (plain, tex)| markup.replace(plain, tex));
    element("math", "").children(row(&mut markup.chars().peekable()))
}

/// Typesets everything up to the next closing bracket, and leaves that bracket unread.
fn row<S: ?Sized>(source: &mut Source) -> Vec<Node<S>> {
    let mut nodes = Vec::new();
    while let Some(next) = source.peek().copied().filter(|next| !matches!(next, '}' | ')')) {
        if let '^' | '_' = next {
            source.next();
            let base = nodes.pop().unwrap_or_else(|| element("mrow", ""));
            nodes.push(
                element(if next == '^' { "msup" } else { "msub" }, "").child(base).child(atom(source, true)),
            );
        } else if next == ' ' {
            source.next();
        } else {
            nodes.push(atom(source, false));
        }
    }
    nodes
}

/// Typesets one symbol or one group. As in TeX, an `argument` without braces takes only one digit, so `\frac12` is ½.
fn atom<S: ?Sized>(source: &mut Source, argument: bool) -> Node<S> {
    let token = |tag, content: &str| element(tag, "").text(content);
    let fence = |content| token("mo", content).with("stretchy", "false");
    let run = |source: &mut Source, belongs: fn(&char) -> bool| {
        std::iter::from_fn(|| source.next_if(belongs)).collect::<String>()
    };
    match source.next().unwrap_or(' ') {
        open @ ('{' | '(') => {
            let inner = row(source);
            source.next();
            let group = element("mrow", "");
            if open == '(' {
                // In a row of its own, a leading minus is set as a sign and not as a subtraction.
                group.child(fence("(")).child(element("mrow", "").children(inner)).child(fence(")"))
            } else {
                group.children(inner)
            }
        }
        '\\' => match run(source, char::is_ascii_alphabetic).as_str() {
            "frac" => element("mfrac", "").child(atom(source, true)).child(atom(source, true)),
            "sqrt" => element("msqrt", "").child(atom(source, true)),
            "root" => element("mroot", "").child(atom(source, true)).child(atom(source, true)),
            "word" => {
                source.next();
                let word = run(source, |&c| c != '}');
                source.next();
                token("mi", &word)
            }
            "quad" => element("mspace", "").with("width", "1em"),
            name => element("mi", "name").text(name),
        },
        digit @ '0'..='9' if argument => token("mn", &digit.to_string()),
        digit @ '0'..='9' => {
            token("mn", &format!("{digit}{}", run(source, |&c| c.is_ascii_digit() || c == '.')))
        }
        bar @ ('‖' | '|' | '∇') => fence(match bar {
            '‖' => "‖",
            '|' => "|",
            _ => "∇",
        })
        .with("lspace", "0")
        .with("rspace", "0"),
        // Without a font for mathematics, WebKit draws the bar of an `mover` element far above its letter, so z̄ uses a
        // combining accent.
        'z' if source.next_if_eq(&'\u{304}').is_some() => token("mi", "𝑧\u{304}"),
        letter if letter.is_ascii_alphabetic() || ('Α'..='ω').contains(&letter) || letter == 'ℓ' => {
            token("mi", &letter.to_string())
        }
        symbol => token("mo", &symbol.to_string()),
    }
}
