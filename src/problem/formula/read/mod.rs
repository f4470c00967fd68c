//! Reads a formula's text as its writer meant it, or says why it cannot. The stages are:
//!
//! 1. `source` removes comments, and `lexer` splits the rest into tokens.
//! 2. `heading` separates the expression from a heading such as `L(u, v) =`.
//! 3. `words` turns each word into a function, a name or a product, and `indices` joins `x[0]` into one name.
//! 4. `players` chooses two of the names as the variables. The others are parameters.
//! 5. `parser` builds the expression graph.
//!
//! A scene's `parameters` affect the reading only by listing a name that would not otherwise be a parameter. A slider
//! lists a name that already is one, so moving a slider never changes the reading.

mod brackets;
mod clues;
mod doubts;
mod heading;
mod indices;
mod latex;
mod lexer;
mod parser;
mod players;
mod source;
mod spelling;
mod symbols;
mod term;
mod token;
mod unknown_call;
pub mod vocabulary;
mod words;

use super::graph::{Graph, Node};
use super::parameters::{FORMULA, PARAMETERS};
use crate::error::{Error, ErrorKind, Result};
use crate::problem::name::Name;
use clues::Clues;
use heading::Heading;
use token::{Form, Placed, Token, fault};

/// The most names that a formula may have. This is more than all the Latin and Greek letters together.
const MOST_NAMES: usize = 128;

/// The value of a name to which neither the heading nor the scene gives one.
fn usual_value(name: Name) -> f64 {
    vocabulary::constant(name).unwrap_or(1.0)
}

/// A formula whose words have all been resolved, but whose grammar has not yet been checked.
pub struct Reading {
    tokens: Vec<Placed>,
    /// The minimising and the maximising variable. They need not occur in the expression.
    pub variables: [Name; 2],
    /// Every other name, with its value, in the order of appearance.
    pub parameters: Vec<(Name, f64)>,
    /// Sentences that tell the user of doubtful readings.
    pub warnings: Vec<String>,
}

impl Reading {
    /// Adds L to `graph`. Returns its node, and L in the markup that the page typesets.
    pub fn parse(&self, graph: &mut Graph) -> Result<(Node, String)> {
        let value =
            |name| self.parameters.iter().find(|own| own.0 == name).map_or(usual_value(name), |own| own.1);
        let term = parser::parse(&self.tokens, graph, &|graph, name| match self.variables {
            [first, _] if name == first => Graph::X,
            [_, second] if name == second => Graph::Y,
            _ => graph.constant(value(name)),
        })?;
        let [first, second] = self.variables.map(|name| name.markup());
        Ok((term.node, format!("L({first},{second})={}", term.markup)))
    }

    pub fn has_parameter(&self, name: Name) -> bool {
        self.parameters.iter().any(|&(own, _)| own == name)
    }

    /// Whether `name` occurs in the expression.
    pub fn mentions(&self, name: Name) -> bool {
        self.tokens.iter().any(|(token, _)| token.as_name() == Some(&name))
    }
}

/// The canonical name for a key of `parameters`: α for `alpha`, and a₁ for `a1` or `a_1`.
pub fn name_of(key: &str) -> Option<Name> {
    match &lexer::tokens(&source::cleaned(key))[..] {
        [(Token::Word(word), 0), _] if word.end == key.chars().count() => word.name(),
        _ => Name::new(key, ""),
    }
}

/// Reads `text`, with the values that a scene has `given` to its parameters.
pub fn read(text: &str, given: &[(String, f64)]) -> Result<Reading> {
    if given.len() > MOST_NAMES {
        return Err(PARAMETERS
            .error(format!("has more than {MOST_NAMES} entries"))
            .of_kind(ErrorKind::Limit));
    }
    let listed: Vec<Name> = given.iter().filter_map(|(key, _)| name_of(key)).collect();
    let text = source::cleaned(text);
    let all = lexer::tokens(&text);
    let (heading, body) = heading::split(&all)?;
    let named: Vec<Name> = heading.names().chain(listed.iter().copied()).take(2 * MOST_NAMES).collect();
    let (tokens, warnings) = words::resolve(&Clues::new(&text, &body, &heading), &named);
    let tokens = indices::join(&tokens, &names(&tokens)?);
    let stray = listed.iter().find(|&name| tokens.iter().all(|(token, _)| token.as_name() != Some(name)));
    // If a listed name does not occur, it may be a letter inside a word, or even inside what looked like a heading.
    let by_letter = stray.and_then(|&letter| {
        letter_by_letter(&body, &heading, &listed, letter)
            .or_else(|| letter_by_letter(&all, &heading, &listed, letter))
    });
    let mut reading = match by_letter {
        Some(reading) => reading,
        None => {
            check_lost_powers(&body, &heading)?;
            assign_roles(tokens, warnings, &heading, &listed, true)?
        }
    };
    give_values(&mut reading, given)?;
    reading.warnings.extend(doubts::warnings(&reading.tokens));
    if let Some(name) = heading.bare_name.filter(|&name| &*name != "L" && reading.mentions(name)) {
        let warning = format!("{name} = is read as a heading, so the later {name} is not given that value.");
        reading.warnings.push(warning);
    }
    Ok(reading)
}

/// Reads every word as a product of letters, for a scene that lists a `letter` found only inside a word, such as `p` in
/// `eps*x`. `None` unless that gives a valid formula in which every listed name is a parameter.
fn letter_by_letter(tokens: &[Placed], heading: &Heading, listed: &[Name], letter: Name) -> Option<Reading> {
    let warning =
        format!("The scene lists {letter} as a parameter, so every word is read as a product of letters.");
    let reading = assign_roles(words::spell_out(tokens)?, vec![warning], heading, listed, false).ok()?;
    let fits =
        listed.iter().all(|&name| reading.has_parameter(name)) && reading.parse(&mut Graph::new()).is_ok();
    fits.then_some(reading)
}

/// The distinct names among `tokens`, in order of appearance.
fn names(tokens: &[Placed]) -> Result<Vec<Name>> {
    let mut names = Vec::new();
    for (token, character) in tokens {
        names.extend(token.as_name().filter(|name| !names.contains(*name)));
        if names.len() > MOST_NAMES {
            return Err(fault(*character, &format!("the formula has more than {MOST_NAMES} names"))
                .of_kind(ErrorKind::Limit));
        }
    }
    Ok(names)
}

/// Makes two of the names the variables, and the others parameters.
fn assign_roles(
    tokens: Vec<Placed>,
    warnings: Vec<String>,
    heading: &Heading,
    listed: &[Name],
    may_guess: bool,
) -> Result<Reading> {
    let mut names = names(&tokens)?;
    names.retain(|name| {
        vocabulary::constant(*name).is_none() || heading.arguments.iter().any(|own| own.0 == *name)
    });
    let is_listed = |choice: &players::Choice| match choice {
        Ok(pair) => pair.iter().flatten().any(|name| listed.contains(name)),
        Err(claimants) => claimants.iter().any(|name| listed.contains(name)),
    };
    let mut choice = players::choose(heading, &names, may_guess);
    if is_listed(&choice) {
        // Choose again without guessing, and without listed entries such as x₂. A listed x remains a candidate, so that
        // listing it is reported as an error.
        let candidates: Vec<Name> =
            names.iter().copied().filter(|name| !listed.contains(name) || name.index().is_none()).collect();
        choice = players::choose(heading, &candidates, false);
    }
    let [first, second] = choice.map_err(|claimants| too_many(&tokens, &claimants))?;
    let [x, y] = ['x', 'y'].map(Name::letter);
    let first = first.unwrap_or(if second == Some(x) { y } else { x });
    let variables = [first, second.unwrap_or(if first == y { x } else { y })];
    if variables[0] == variables[1] {
        return Err(FORMULA.error(format!("names {first} as both of its variables")));
    }
    let default = |name: Name| heading.arguments.iter().find(|own| own.0 == name).and_then(|own| own.1);
    let parameters = names.into_iter().filter(|name| !variables.contains(name));
    let parameters = parameters.map(|name| (name, default(name).unwrap_or(usual_value(name)))).collect();
    Ok(Reading { tokens, variables, parameters, warnings })
}

fn too_many(tokens: &[Placed], claimants: &[Name]) -> Error {
    let third = tokens.iter().find(|(token, _)| token.as_name() == claimants.get(2));
    let names: Vec<&str> = claimants.iter().take(3).map(|name| &**name).collect();
    let message = format!("{} are three variables, and a formula has two", names.join(", "));
    fault(third.map_or(0, |&(_, character)| character), &message)
}

/// Refuses `x2 − y2`, which is what x² − y² becomes when copied from a page. If `x1` occurs too, `x2` is an entry.
fn check_lost_powers(body: &[Placed], heading: &Heading) -> Result<()> {
    for letter in ['x', 'y'].into_iter().filter(|_| heading.names().all(|name| name.index().is_none())) {
        let mut numbered = body.iter().filter_map(|(token, _)| match token {
            Token::Word(word) if word.form == Form::Numbered && word.letters.ends_with(letter) => Some(word),
            _ => None,
        });
        let has_first = numbered.clone().any(|word| ["0", "1"].contains(&word.subscript.as_str()));
        if let Some(word) = numbered.find(|word| !has_first && word.letters.len() < 4) {
            let message = format!(
                "an operator such as * or ^ is missing before this number; a power is {letter}^{0}, and an index {letter}_{0}",
                word.subscript
            );
            return Err(fault(word.end - word.subscript.len(), &message));
        }
    }
    Ok(())
}

fn give_values(reading: &mut Reading, given: &[(String, f64)]) -> Result<()> {
    let mut seen = Vec::new();
    for (key, value) in given {
        let name = name_of(key);
        let Some(parameter) = reading.parameters.iter_mut().find(|(own, _)| Some(*own) == name) else {
            // Report a syntax error first, since that may be why the name was not found.
            reading.parse(&mut Graph::new())?;
            let known: Vec<&str> = reading.parameters.iter().map(|(own, _)| &**own).collect();
            return Err(match name.filter(|name| reading.variables.contains(name)) {
                Some(name) => PARAMETERS.error(format!("gives a value to {name}, which is a variable")),
                None => Error::unknown(PARAMETERS.key, "name", key, &known),
            });
        };
        if seen.contains(&name) {
            return Err(PARAMETERS.error(format!("gives {} twice", parameter.0)));
        }
        seen.push(name);
        parameter.1 = *value;
    }
    Ok(())
}
