//! Warnings about a formula that is valid but may not mean what its writer intended.

use super::token::{Placed, Token, token_at};
use crate::number::exact;

/// Returns a warning if the tokens begin with one particular doubtful pattern.
type Doubt = fn(&[Placed]) -> Option<String>;

/// At most one warning of each kind. The words among `tokens` must already have been resolved.
pub fn warnings(tokens: &[Placed]) -> Vec<String> {
    let doubts: [Doubt; 5] = [lost_power, equation_number, transpose, float_suffix, divided_argument];
    let first = |doubt: Doubt| (0..tokens.len()).find_map(|from| doubt(&tokens[from..]));
    doubts.into_iter().filter_map(first).collect()
}

fn is_name(token: &Token, names: &[&str]) -> bool {
    token.as_name().is_some_and(|name| names.contains(&&**name))
}

/// Detects `(x − 1)2`, which is what (x − 1)² becomes when it is copied from a page.
fn lost_power(tokens: &[Placed]) -> Option<String> {
    let [(bracket, _), (Token::Number(value), _), (next, _), ..] = tokens else { return None };
    let is_power = bracket.is_one_of(")]") && value.fract() == 0.0 && (2.0..10.0).contains(value);
    (is_power && !next.is_one_of("^"))
        .then(|| format!("The {value} after a bracket is read as a factor; write ^{value} for a power."))
}

fn equation_number(tokens: &[Placed]) -> Option<String> {
    let [(before, _), (open, _), (Token::Number(value), _), (close, _), (Token::End, _)] = tokens else {
        return None;
    };
    let ends_factor = matches!(before, Token::Name(_) | Token::Number(_)) || before.is_one_of(")]}");
    (ends_factor && open.is_one_of("(") && close.is_one_of(")")).then(|| {
        format!("The last ({}) is read as a factor; leave it out if it numbers the equation.", exact(*value))
    })
}

fn transpose(tokens: &[Placed]) -> Option<String> {
    let [(base, _), (sign, _), exponent @ ..] = tokens else { return None };
    let braces = exponent.iter().take(2).take_while(|(token, _)| token.is_one_of("{")).count();
    let is_alone = is_name(token_at(exponent, braces), &["T"])
        && (braces == 0 || token_at(exponent, braces + 1).is_one_of("}"));
    (sign.is_one_of("^") && is_alone && !is_name(base, &["e"]) && !matches!(base, Token::Number(_)))
        .then(|| "T is read as a power. The variables are numbers, so leave a transpose out.".to_owned())
}

/// Detects Julia's `1f-3` and Fortran's `1d-3`, which are read as a product minus 3.
fn float_suffix(tokens: &[Placed]) -> Option<String> {
    let [(Token::Number(value), _), (letter, at), (sign, _), (Token::Number(power), end), ..] = tokens else {
        return None;
    };
    // In `2d-3`, or after any integer other than 1, the letter is more likely to be a coefficient.
    let is_float = is_name(letter, &["f", "d"]) && sign.is_one_of("−") && *end == at + 2;
    let letter = letter.as_name().filter(|_| is_float && (*value == 1.0 || value.fract() != 0.0))?;
    Some(format!("{letter} is read as a parameter; write {value}e-{power} for the number."))
}

/// Detects `sin πx/2`, which is read as sin(πx)/2 although in print it often means sin(πx/2).
fn divided_argument(tokens: &[Placed]) -> Option<String> {
    let [(Token::Function((name, _)), _), rest @ ..] = tokens else { return None };
    let argument = &rest[usize::from(token_at(rest, 0).is_one_of("−"))..];
    let [(slash, _), (divisor, _), ..] = after_monomial(argument) else { return None };
    let is_single = token_at(argument, 1).is_one_of("/");
    // Expressions such as √3/2 and ln x/x have an accepted meaning, and need no warning.
    let is_usual = is_single && argument[0].0.as_name().is_none_or(|name| is_name(divisor, &[name]));
    (slash.is_one_of("/") && (is_plain(divisor) || divisor.is_one_of("(")) && !is_usual)
        .then(|| format!("The argument of {name} ends before the /; use brackets to divide inside it."))
}

fn is_plain(token: &Token) -> bool {
    matches!(token, Token::Name(_) | Token::Number(_))
}

/// The tokens that remain after skipping a leading run of letters, numbers and powers, such as `2πx^{2}`.
fn after_monomial(mut tokens: &[Placed]) -> &[Placed] {
    loop {
        tokens = match tokens {
            [(sign, _), (open, _), _, (close, _), rest @ ..]
                if sign.is_one_of("^") && open.is_one_of("{") && close.is_one_of("}") =>
            {
                rest
            }
            [(token, _), rest @ ..] if is_plain(token) || token.is_one_of("^") => rest,
            _ => return tokens,
        };
    }
}
