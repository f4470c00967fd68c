//! Tells a call of an unknown function, such as `erf(x)`, from a factor before a bracket, such as `ab(x − 1)`.

use super::brackets::{self, Contents};
use super::clues::Clues;
use super::spelling::{Guess, WordPart};
use super::token::{Form, Token, Word};
use super::vocabulary::{FOREIGN, is_among};

/// Letters that more often name a function than a factor when they are followed by a bracket, as in `f(x)`.
const FUNCTION_LETTERS: &str = "f g h F G H D L ℓ σ φ ψ γ ζ δ";
/// Words that are functions even with no bracket after them.
const FUNCTION_WORDS: &str = "relu ReLU elu gelu erf erfc sinc logit floor ceil det min max";

/// Whether `word`, the token at `index`, is called as a function. If it is not one name, it is a product of `pieces`.
pub fn is_called(clues: &Clues, word: &Word, index: usize, pieces: &[WordPart], is_one_name: bool) -> bool {
    let (Some(contents), Some(last)) = (clues.bracket(index), pieces.last()) else {
        return is_among(&word.letters, "min max") && clues.next(index).is_one_of("{_");
    };
    let is_capital = word.letters.starts_with(char::is_uppercase);
    let is_round = clues.next(index).is_one_of("(");
    let is_adjacent = clues.tokens[index + 1].1 == word.end || word.form == Form::Wrapped;
    let is_indexed = brackets::index(clues.tokens, index + 1).is_some();
    match (is_one_name, word.name().filter(|name| name.base().chars().count() == 1 || pieces.len() == 1)) {
        (false, _) if is_among(&word.letters, FOREIGN) => {
            contents.has_comma || !clues.spelling.is_factor(&pieces[0])
        }
        _ if matches!(last, WordPart::Function(_)) => is_one_name,
        (true, Some(_)) => !is_indexed && is_letter_called(clues, last, contents),
        // `params[0]` is an entry of a vector, but `erf(1)` and `Erf[1]` are calls.
        (true, None) if is_indexed => is_round || is_capital,
        // `kmg (x + y)` is a product, whether kmg is one name or three.
        (true, None) => {
            (is_adjacent && (is_round || is_capital))
                || !contents.has_sum
                || clues.guess(word, index, pieces) != Guess::Unsure
        }
        _ => {
            contents.has_comma
                || (is_adjacent && (is_round || is_capital) && is_product_called(clues, pieces, contents))
        }
    }
}

/// Whether a `word` that was read as a factor may have been meant as a function, as in `h(x^2)` and `relu x`.
pub fn may_be_meant_as_function(clues: &Clues, word: &Word, index: usize) -> bool {
    let [piece] = clues.spelling.pieces(&word.letters)[..] else {
        return is_among(&word.letters, FUNCTION_WORDS) && matches!(clues.next(index), Token::Word(_));
    };
    let letter = piece.letter().map(String::from).unwrap_or_default();
    // γ, δ and ζ are common coefficients, and get no warning.
    let is_usual_factor = clues.spelling.is_factor(&piece) || is_among(&letter, "γ δ ζ");
    clues.next(index).is_one_of("(")
        && is_among(&letter, FUNCTION_LETTERS)
        && !(is_usual_factor || clues.spelling.is_variable(&piece))
}

fn is_letter_called(clues: &Clues, piece: &WordPart, contents: Contents) -> bool {
    let letter = piece.letter().map(String::from).unwrap_or_default();
    let looks_called = is_among(&letter, FOREIGN)
        || (contents.is_lone_letter && is_among(&letter, FUNCTION_LETTERS))
        || (!contents.has_sum && is_among(&letter, "f σ"));
    !clues.spelling.is_variable(piece)
        && (contents.has_comma || (looks_called && !clues.spelling.is_factor(piece)))
}

fn is_product_called(clues: &Clues, pieces: &[WordPart], contents: Contents) -> bool {
    let is_variable = |piece: &WordPart| clues.spelling.is_variable(piece);
    if pieces.last().is_some_and(is_variable) {
        return false;
    }
    let has_no_known_factor =
        !pieces.iter().any(|piece| clues.spelling.is_factor(piece) && !is_variable(piece));
    // A word that contains a function's name is probably another function, such as `sinc`, `sinpi` or `lgamma`.
    let holds_function =
        pieces.iter().any(|piece| matches!(piece, WordPart::Function(_) | WordPart::Greek('γ')));
    let is_long = pieces.len() > 2
        && pieces.iter().all(|piece| matches!(piece, WordPart::Letter(_)) && !is_variable(piece));
    (holds_function && (has_no_known_factor || !contents.has_sum))
        || (has_no_known_factor && (is_long || contents.is_lone_letter))
}
