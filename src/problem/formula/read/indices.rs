//! Joins an indexed name such as `x[0]`, `x[[1]]` or `x(1)` into one name, unless the brackets hold a factor.

use super::brackets;
use super::token::{Placed, Token, token_at};
use super::vocabulary::constant;
use crate::problem::name::Name;

/// How a name is used throughout the formula.
struct Use {
    name: Name,
    is_ever_bare: bool,
    /// Whether the name is ever followed by (0) or (1). Nobody multiplies by those, so the brackets hold indices.
    has_first_index: bool,
}

pub fn join(tokens: &[Placed], names: &[Name]) -> Vec<Placed> {
    let mut uses: Vec<Use> =
        names.iter().map(|&name| Use { name, is_ever_bare: false, has_first_index: false }).collect();
    let position = |token: &Token| names.iter().position(|name| token.as_name() == Some(name));
    for (at, (token, _)) in tokens.iter().enumerate() {
        if let Some(own) = position(token).map(|position| &mut uses[position]) {
            let index = brackets::index(tokens, at + 1);
            own.is_ever_bare |= index.is_none();
            own.has_first_index |= index.is_some_and(|index| index.value <= 1);
        }
    }

    let (mut joined, mut at) = (Vec::new(), 0);
    while let Some((token, character)) = tokens.get(at) {
        let own = position(token).map(|position| &uses[position]);
        let index =
            brackets::index(tokens, at + 1).filter(|_| own.is_some_and(|own| constant(own.name).is_none()));
        let token = match own.zip(index) {
            Some((own, index)) if !own.is_ever_bare && (own.has_first_index || !index.is_round) => {
                at += index.length;
                Token::name(Name::new(&own.name, &index.value.to_string()))
            }
            Some((own, index)) if !index.is_round => Token::Fault(format!(
                "{} has an index here and none elsewhere; write * for a product",
                own.name
            )),
            None if own.is_some() && has_running_index(tokens, at + 1) => {
                Token::Fault("an index must be a number, such as 0 or 1; write * for a product".to_owned())
            }
            _ => token.clone(),
        };
        joined.push((token, *character));
        at += 1;
    }
    joined
}

/// Whether `[i]` or `[:` begins at `from`.
fn has_running_index(tokens: &[Placed], from: usize) -> bool {
    let inside = token_at(tokens, from + 1);
    let is_counter = matches!(inside, Token::Name(name) if ["i", "j"].contains(&&**name));
    token_at(tokens, from).is_one_of("[")
        && (inside.is_one_of(":.") || (is_counter && token_at(tokens, from + 2).is_one_of("]")))
}
