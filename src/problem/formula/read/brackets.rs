//! Examines the bracket that follows a name, to tell whether it holds an index, a function's argument or a factor.

use super::token::{Placed, Token, token_at};

#[derive(Clone, Copy, Default)]
pub struct Contents {
    /// Whether the bracket holds a sum or a difference, which would explain why a mere factor is in brackets.
    pub has_sum: bool,
    pub has_comma: bool,
    /// Whether the bracket holds a single letter and nothing else.
    pub is_lone_letter: bool,
}

/// For each token, the contents of the round or square bracket that it opens, if it opens one.
pub fn contents(tokens: &[Placed]) -> Vec<Option<Contents>> {
    let mut all = vec![None::<Contents>; tokens.len()];
    let mut open = Vec::new();
    for (index, (token, _)) in tokens.iter().enumerate() {
        if token.is_one_of("([{") {
            let is_lone_letter = matches!(token_at(tokens, index + 1), Token::Word(word) if word.name().is_some_and(|name| name.base().chars().count() == 1))
                && token_at(tokens, index + 2).is_one_of(")]");
            all[index] = token.is_one_of("([").then_some(Contents { is_lone_letter, ..Contents::default() });
            open.push(index);
        } else if token.is_one_of(")]}") {
            open.pop();
        } else if let Some(innermost) = open.last().and_then(|&open| all[open].as_mut()) {
            innermost.has_comma |= token.is_one_of(",");
            innermost.has_sum |= token.is_one_of("+−") && !tokens[index - 1].0.is_one_of("([*/^");
        }
    }
    all
}

/// A small integer in brackets, such as `[0]`, `(1)` or `[[2]]`.
#[derive(Clone, Copy)]
pub struct Index {
    pub value: u32,
    pub is_round: bool,
    /// The number of tokens, brackets included.
    pub length: usize,
}

/// The bracketed index that begins at the token `from`, if there is one.
pub fn index(tokens: &[Placed], from: usize) -> Option<Index> {
    let holds = |from: usize, symbols: &str| {
        symbols.chars().zip(from..).all(|(symbol, at)| *token_at(tokens, at) == Token::Symbol(symbol))
    };
    [("[[", "]]"), ("[", "]"), ("(", ")")].into_iter().find_map(|(open, close)| {
        let &Token::Number(value) = token_at(tokens, from + open.len()) else { return None };
        (holds(from, open) && holds(from + open.len() + 1, close) && value.fract() == 0.0 && value < 100.0)
            .then_some(Index { value: value as u32, is_round: open == "(", length: 2 * open.len() + 1 })
    })
}
