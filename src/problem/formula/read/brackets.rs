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

/// How a token changes the number of open brackets.
fn depth_change(token: &Token) -> i32 {
    i32::from(token.is_one_of("([{")) - i32::from(token.is_one_of(")]}"))
}

/// The token after the bracket that opens at the token `from` has closed.
pub fn after(tokens: &[Placed], from: usize) -> &Token {
    let mut depth = 0;
    let closing = (from..tokens.len()).find(|&index| {
        depth += depth_change(&tokens[index].0);
        depth == 0
    });
    closing.map_or(&Token::End, |closing| token_at(tokens, closing + 1))
}

/// Whether the innermost bracket around the token at `index` holds a function's arguments.
pub fn is_in_call(tokens: &[Placed], index: usize) -> bool {
    let mut depth = 0;
    let opening = (1..index).rfind(|&index| {
        depth += depth_change(&tokens[index].0);
        depth > 0
    });
    opening.is_some_and(|opening| matches!(tokens[opening - 1].0, Token::Function(_)))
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
