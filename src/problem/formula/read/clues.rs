//! Evidence from the whole formula that helps to decide what each of its words means.

use super::brackets::{self, Contents};
use super::heading::Heading;
use super::spelling::{Guess, Spelling, WordPart};
use super::token::{Form, Placed, Token, Word, token_at};
use super::vocabulary::{FOREIGN, function, is_among};

pub struct Clues<'a> {
    pub tokens: &'a [Placed],
    contents: Vec<Option<Contents>>,
    pub spelling: Spelling,
    /// The letters of the words that may be products, as `kx` may mean k·x. Each letter is paired with its word, or
    /// with `None` if it occurs in different words.
    spellings: Vec<(char, Option<&'a str>)>,
    /// Whether any product is written with `*`.
    pub has_stars: bool,
    /// Whether the formula is certainly code, in which adjacent letters form one name.
    pub is_code: bool,
    /// Whether the formula has some sign of code, such as `**`. People mix those with implied products such as `2xy`.
    pub looks_like_code: bool,
    /// Whether the formula comes from Mathematica, where E is Euler's number and I is the imaginary unit.
    pub is_mathematica: bool,
}

impl<'a> Clues<'a> {
    /// Collects the clues. `text` is the formula without its comments.
    pub fn new(text: &str, tokens: &'a [Placed], heading: &Heading) -> Self {
        let mut clues = Self {
            tokens,
            contents: brackets::contents(tokens),
            spelling: Spelling { variables: likely_variables(tokens, heading), factors: String::new() },
            spellings: Vec::new(),
            has_stars: text.contains('*'),
            is_code: heading.is_code && text.contains('*'),
            looks_like_code: ["**", ".*", ".^", "np.", "torch.", "ath."]
                .iter()
                .any(|sign| text.contains(sign)),
            is_mathematica: words(tokens).any(|(index, word)| shows_mathematica(word, &tokens[index + 1..])),
        };
        // Learn from the short products first, since their letters help to recognise the longer ones.
        for most_coefficients in [1, usize::MAX] {
            words(tokens).for_each(|(index, word)| clues.learn_factors(word, index, most_coefficients));
        }
        words(tokens).for_each(|(index, word)| clues.learn_spellings(word, index));
        clues
    }

    /// Whether a letter of `word` appears in some other product, as the k of `kmg` does in `kmg + ky`.
    pub fn shares_a_letter(&self, word: &Word) -> bool {
        self.spellings.iter().any(|(letter, spelling)| spelling.is_none() && word.letters.contains(*letter))
    }

    /// The token after the one at `index`.
    pub fn next(&self, index: usize) -> &Token {
        token_at(self.tokens, index + 1)
    }

    /// The contents of the bracket after the token at `index`, if a bracket follows.
    pub fn bracket(&self, index: usize) -> Option<Contents> {
        self.contents.get(index + 1).copied().flatten()
    }

    pub fn guess(&self, word: &Word, index: usize, pieces: &[WordPart]) -> Guess {
        // In `abe^x` the e is Euler's number, but a long word raised to a number, such as `rate^2`, is one name.
        let is_squared_word = pieces.len() > 3 && matches!(self.next(index + 1), Token::Number(_));
        self.spelling.guess(&word.letters, pieces, self.next(index).is_one_of("^") && !is_squared_word)
    }

    fn learn_spellings(&mut self, word: &'a Word, index: usize) {
        let pieces = self.spelling.pieces(&word.letters);
        if word.form == Form::Whole || self.guess(word, index, &pieces) == Guess::Word {
            return;
        }
        for letter in pieces.iter().filter_map(WordPart::letter) {
            match self.spellings.iter_mut().find(|(own, _)| *own == letter) {
                Some((_, spelling)) => *spelling = spelling.filter(|spelling| *spelling == word.letters),
                None => self.spellings.push((letter, Some(&word.letters))),
            }
        }
    }

    /// Adds the letters of `word` to the known factors, if the word is certainly a product.
    fn learn_factors(&mut self, word: &Word, index: usize, most_coefficients: usize) {
        let pieces = self.spelling.pieces(&word.letters);
        let is_coefficient =
            |piece: &&WordPart| piece.letter().is_some() && !self.spelling.is_variable(piece);
        let may_be_called = self.bracket(index).is_some() && pieces.last().filter(is_coefficient).is_some();
        let is_product = matches!(word.form, Form::Plain | Form::Numbered)
            && pieces.iter().filter(is_coefficient).count() <= most_coefficients
            && !(may_be_called || word.letters == "xi" || is_among(&word.letters, FOREIGN))
            && function(&word.letters).is_none()
            && self.guess(word, index, &pieces) == Guess::Product;
        for letter in pieces.iter().filter(|_| is_product).filter_map(WordPart::letter) {
            if !self.spelling.factors.contains(letter) {
                self.spelling.factors.push(letter);
            }
        }
    }
}

fn words(tokens: &[Placed]) -> impl Iterator<Item = (usize, &Word)> {
    tokens.iter().enumerate().filter_map(|(index, (token, _))| match token {
        Token::Word(word) => Some((index, word)),
        _ => None,
    })
}

/// Whether `word` is typical of Mathematica: `Pi`, a call such as `Sin[`, or `E` raised to a symbolic power.
fn shows_mathematica(word: &Word, after: &[Placed]) -> bool {
    let next = token_at(after, 0);
    match word.letters.as_str() {
        "Pi" => true,
        "E" if next.is_one_of("^") => {
            let is_grouped = token_at(after, 1).is_one_of("({");
            let mut exponent = after.iter().skip(1).take(8).map(|(token, _)| token);
            match is_grouped {
                true => exponent
                    .take_while(|token| !token.is_one_of(")}"))
                    .any(|token| matches!(token, Token::Word(_))),
                false => !matches!(exponent.find(|token| !token.is_one_of("−")), Some(Token::Number(_))),
            }
        }
        name => {
            next.is_one_of("[")
                && name.starts_with(char::is_uppercase)
                && function(name).is_some()
                && !is_among(name, "Asin Acos Atan")
        }
    }
}

/// The letters to treat as variables while words are split. The actual variables can be chosen only afterwards.
fn likely_variables(tokens: &[Placed], heading: &Heading) -> String {
    let declared = heading.names().filter(|name| name.base().chars().count() == 1);
    let mut variables: String = declared.take(2).map(|name| name.base().to_owned()).collect();
    if variables.chars().count() == 2 {
        return variables;
    }
    let ends_short_word = |ending: &str| {
        words(tokens).any(|(_, word)| word.letters.ends_with(ending) && word.letters.len() < ending.len() + 2)
    };
    variables += "xy";
    for (pair, sign) in [("uv", "v"), ("XY", "X")] {
        if ends_short_word(pair) || ends_short_word(sign) {
            variables += pair;
        }
    }
    variables
}
