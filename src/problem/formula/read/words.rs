//! Decides what each word is: a function, a constant, a name, a product, or an unknown function.

use super::clues::Clues;
use super::spelling::{Guess, WordPart, basic_pieces};
use super::token::{Form, Placed, Token, Word, token_at};
use super::unknown_call::{is_called, may_be_meant_as_function};
use super::vocabulary::{FOREIGN, Meaning, function, greek, is_among};
use crate::error::quoted;
use crate::problem::name::Name;

/// More warnings than this would distract from the formula itself.
const MOST_NOTES: usize = 2;

/// Replaces every word with its meaning, and returns warnings on doubtful choices. Words in `named` are always names.
pub fn resolve(clues: &Clues, named: &[Name]) -> (Vec<Placed>, Vec<String>) {
    let (mut resolved, mut notes) = (Vec::new(), Vec::new());
    for (index, (token, character)) in clues.tokens.iter().enumerate() {
        let Token::Word(word) = token else {
            resolved.push((token.clone(), *character));
            continue;
        };
        let meant = meaning(clues, word, index, word.name().is_some_and(|name| named.contains(&name)));
        notes.extend(
            note(clues, word, index, &meant).filter(|note| notes.len() < MOST_NOTES && !notes.contains(note)),
        );
        resolved.extend(meant.into_iter().map(|token| (token, *character)));
    }
    (resolved, notes)
}

/// Replaces every word with the product of its letters. `None` if some word cannot be a product.
pub fn spell_out(tokens: &[Placed]) -> Option<Vec<Placed>> {
    let mut resolved = Vec::new();
    for (index, (token, character)) in tokens.iter().enumerate() {
        let Token::Word(word) = token else {
            resolved.push((token.clone(), *character));
            continue;
        };
        let pieces = basic_pieces(&word.letters);
        let is_long = pieces.len() > 2
            && pieces.iter().all(|piece| matches!(piece, WordPart::Letter(c) if !"xy".contains(*c)));
        let is_called = token_at(tokens, index + 1).is_one_of("(") && tokens[index + 1].1 == word.end;
        if !word.subscript.is_empty() || (is_long && is_called) {
            return None;
        }
        resolved.extend(product(word, &pieces).into_iter().map(|token| (token, *character)));
    }
    Some(resolved)
}

fn meaning(clues: &Clues, word: &Word, index: usize, is_named: bool) -> Vec<Token> {
    if let Some(token) = as_function(word, clues.next(index)).or_else(|| reserved(clues, word, is_named)) {
        return vec![token];
    }
    let pieces = clues.spelling.pieces(&word.letters);
    let is_one_name = is_named || is_one_name(clues, word, index, &pieces);
    if !is_named && is_called(clues, word, index, &pieces, is_one_name) {
        return vec![Token::unknown_function(&word.written(), "write * for a product")];
    }
    if is_one_name { vec![Token::name(word.name())] } else { product(word, &pieces) }
}

fn as_function(word: &Word, next: &Token) -> Option<Token> {
    let (name, meaning) = function(&word.letters).filter(|_| word.subscript.is_empty())?;
    // `Asin(x)` means A·sin x. Without an argument, `power` or a capitalised name such as `Ln` is a parameter.
    let has_amplitude =
        word.letters.strip_prefix('A').is_some_and(|rest| *rest == name[1..] && function(rest).is_some());
    let may_be_parameter = word.letters != name || name == "power";
    let lacks_argument = *next == Token::End || next.is_one_of("+−*/)]},");
    if word.form == Form::Plain && (has_amplitude || (may_be_parameter && lacks_argument)) {
        return None;
    }
    Some(Token::Function(match meaning {
        Meaning::AnyLog(_) if word.letters == "Log" && next.is_one_of("[") => {
            (name, Meaning::AnyLog(Some(0)))
        }
        Meaning::AnyLog(_) if word.form == Form::PythonMath => (name, Meaning::AnyLog(Some(1))),
        _ => (name, meaning),
    }))
}

/// The token for a word that cannot be a parameter: a constant, or an error.
fn reserved(clues: &Clues, word: &Word, is_named: bool) -> Option<Token> {
    let written = word.written();
    let constant = |letter| Some(Token::Name(Name::letter(letter)));
    let refusal = |why: &str| Some(Token::Fault(format!("{} {why}", quoted(&written))));
    let is_from_library = matches!(word.form, Form::Library | Form::PythonMath);
    match written.as_str() {
        "pi" | "Pi" | "PI" if is_from_library => constant('π'),
        "e" | "E" if is_from_library => constant('e'),
        "T" if is_from_library => refusal("transposes a vector; the variables are numbers, so leave it out"),
        _ if is_from_library => Some(Token::unknown_function(&written, "nor is it a constant")),
        _ if is_named => None,
        "M_PI" => constant('π'),
        "M_E" => constant('e'),
        "E" if clues.is_mathematica => constant('e'),
        "I" if clues.is_mathematica => refusal("is imaginary, and L must be real"),
        name if is_among(name, "inf Inf Infinity nan NaN") => refusal("is not a finite number"),
        name if is_among(
            name,
            "return def function end if else for while where and or not import mod subject",
        ) =>
        {
            refusal("cannot stand here; a formula is one expression, with no conditions or other statements")
        }
        _ => None,
    }
}

fn is_one_name(clues: &Clues, word: &Word, index: usize, pieces: &[WordPart]) -> bool {
    let (spelling, next) = (&clues.spelling, clues.next(index));
    let is_greek =
        greek(&word.letters).is_some() && !(word.letters == "xi" && spelling.factors.contains('i'));
    let is_surely_one = match pieces.last() {
        // `basin*x` and `atan2(x, y)` end in the name of a function, but do not call that function.
        Some(WordPart::Function(_)) => {
            !word.subscript.is_empty() || *next == Token::End || next.is_one_of("+*/)]},")
        }
        // In code, adjacent letters are one name unless they end in two variables, as `Axy` does.
        _ => clues.is_code && !pieces.iter().rev().take(2).all(|piece| spelling.is_variable(piece)),
    };
    if word.form == Form::Whole || is_greek || is_surely_one || word.letters.chars().count() == 1 {
        return true;
    }
    match clues.guess(word, index, pieces) {
        Guess::Unsure => {
            !clues.shares_a_letter(word) && !word.letters.to_ascii_lowercase().starts_with("abc")
        }
        guess => guess == Guess::Word,
    }
}

/// The tokens for the `pieces` of a `word`. The word's subscript belongs to the last piece.
fn product(word: &Word, pieces: &[WordPart]) -> Vec<Token> {
    let factors = pieces.iter().enumerate().map(|(index, &piece)| match piece {
        WordPart::Function(named) => Token::Function(named),
        WordPart::Letter(digit @ '0'..='9') => Token::Number(f64::from(digit as u8 - b'0')),
        WordPart::Letter(letter) | WordPart::Greek(letter) => {
            let subscript = if index + 1 == pieces.len() { word.subscript.as_str() } else { "" };
            Token::name(Name::new(&letter.to_string(), subscript))
        }
    });
    if word.form == Form::Wrapped && pieces.len() > 1 {
        [Token::Symbol('{')].into_iter().chain(factors).chain([Token::Symbol('}')]).collect()
    } else {
        factors.collect()
    }
}

/// A warning if the writer may not have intended `word` to be read as the tokens `meant`.
fn note(clues: &Clues, word: &Word, index: usize, meant: &[Token]) -> Option<String> {
    let written = word.written();
    if is_among(&written, FOREIGN) && meant.len() > 1 && clues.bracket(index).is_some() {
        return Some(format!("{written} is no function known here, and is read as a product."));
    }
    if may_have_lost_exponent(clues, word, index, meant) {
        return Some(
            "e is read as a factor, with no exponent; write e^(…) for a power, or e* for a product."
                .to_owned(),
        );
    }
    let names = meant.iter().map(|token| token.as_name().map(|name| &**name)).collect::<Option<Vec<_>>>()?;
    if names == ["σ"] && clues.bracket(index).is_some() {
        return Some("σ is read as a factor; write sigmoid for the logistic function.".to_owned());
    }
    if names.len() == 1 && may_be_meant_as_function(clues, word, index) {
        return Some(format!("{} is read as a factor, and not as a function.", names[0]));
    }
    if names == ["E"] && clues.looks_like_code {
        return Some("E is read as a parameter; write e for Euler’s number.".to_owned());
    }
    // In a formula that never writes `*`, the x of `epsx^2` may be meant as the variable.
    let ends_in_variable = word.subscript.is_empty() && word.letters.ends_with(['x', 'y']);
    if names.len() == 1 && word.letters.len() > 1 && ends_in_variable && !clues.has_stars {
        return Some(format!("{} is read as one name; write * for a product.", word.letters));
    }
    // In code, the writer of `kx*x**2` probably meant a parameter kx.
    let variables = names.iter().filter(|name| clues.spelling.variables.contains(**name)).count();
    (clues.looks_like_code && variables == 1 && names.len() > 1)
        .then(|| format!("{written} is read as the product {}.", names.join("·")))
}

/// Whether `word` holds an e that is directly followed by what could be its exponent. When a formula is copied from a
/// page, e^{xy} becomes `exy`, e^{−x} becomes `e−x`, and e^{2x} becomes `e2x`.
fn may_have_lost_exponent(clues: &Clues, word: &Word, index: usize, meant: &[Token]) -> bool {
    let is_e = |token: &Token| token.as_name().is_some_and(|name| name.base() == "e");
    let Some(place) = meant.iter().position(is_e) else { return false };
    let is_base_of_log = index > 0 && clues.tokens[index - 1].0.is_one_of("_");
    let follows = match (word.form, &clues.tokens[index + 1..]) {
        (Form::Library | Form::PythonMath | Form::Whole, _) => false,
        _ if place + 1 < meant.len() => true,
        (Form::Numbered, [(Token::Word(_), at), ..]) => *at == word.end,
        _ if !word.subscript.is_empty() => false,
        // A minus with a space after it is a subtraction.
        (_, [(sign, at), (_, after), ..]) if sign.is_one_of("−") => *after == at + 1,
        _ => matches!(clues.next(index), Token::Word(_)) || clues.next(index).is_one_of("(|"),
    };
    follows && !is_base_of_log && !clues.spelling.variables.contains('e')
}
