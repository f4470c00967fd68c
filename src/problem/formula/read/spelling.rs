//! Tells a product such as `Axy` or `xsiny` from a word such as `decay`, by its spelling.

use super::vocabulary::{CALLED, ENDINGS, Named, SHORT_WORDS, WRITTEN, greek, greek_names, is_among};

/// A factor in a run of letters.
#[derive(Clone, Copy, PartialEq)]
pub enum WordPart {
    Letter(char),
    /// A Greek letter, spelt out.
    Greek(char),
    Function(Named),
}

impl WordPart {
    pub fn letter(&self) -> Option<char> {
        if let Self::Letter(letter) | Self::Greek(letter) = *self { Some(letter) } else { None }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Guess {
    Product,
    Word,
    /// The letters could be either, as `std` and `kmg` could. They include no variable, so both readings are constant.
    Unsure,
}

/// The longest function name in `WRITTEN` with which `rest` begins.
fn written_function(rest: &str) -> Option<Named> {
    WRITTEN.iter().copied().filter(|(name, _)| rest.starts_with(name)).max_by_key(|(name, _)| name.len())
}

/// Splits `letters` into pieces. `known` recognises a piece and its length, and anything else is a single letter.
fn split(letters: &str, known: impl Fn(&str) -> Option<(WordPart, usize)>) -> Vec<WordPart> {
    let (mut pieces, mut rest) = (Vec::new(), letters);
    while let Some(letter) = rest.chars().next() {
        let (piece, length) = known(rest).unwrap_or((WordPart::Letter(letter), letter.len_utf8()));
        pieces.push(piece);
        rest = &rest[length..];
    }
    pieces
}

/// Recognises a function or `pi` at the start of `rest`, or the name of a small Greek letter that is all of `rest`.
fn basic_piece(rest: &str) -> Option<(WordPart, usize)> {
    let is_small = rest.starts_with(|c: char| c.is_ascii_lowercase());
    let last = greek(rest).filter(|_| is_small && !is_among(rest, "xi ell"));
    (written_function(rest).map(|named| (WordPart::Function(named), named.0.len())))
        .or(last.map(|letter| (WordPart::Greek(letter), rest.len())))
        .or(rest.starts_with("pi").then_some((WordPart::Greek('π'), 2)))
}

/// The pieces of `letters` in a formula that is read letter by letter.
pub fn basic_pieces(letters: &str) -> Vec<WordPart> {
    split(letters, basic_piece)
}

/// What is known about single letters from the rest of the formula.
pub struct Spelling {
    /// The letters that are likely to be variables.
    pub variables: String,
    /// The letters that are certainly factors somewhere in the formula.
    pub factors: String,
}

impl Spelling {
    pub fn is_variable(&self, piece: &WordPart) -> bool {
        piece.letter().is_some_and(|letter| self.variables.contains(letter))
    }

    pub fn is_factor(&self, piece: &WordPart) -> bool {
        piece.letter().is_some_and(|letter| self.factors.contains(letter))
    }

    pub fn pieces(&self, letters: &str) -> Vec<WordPart> {
        if let Some(letter) = greek(letters).filter(|_| letters != "xi") {
            return vec![WordPart::Greek(letter)];
        }
        split(letters, |rest| {
            let called = CALLED.iter().find(|(name, _)| *name == rest && *name != "power");
            // A Greek name may begin a product, as in `alphax` and `betasin(y)`, unless one of its own letters is a
            // variable, as the u of `muv` may be.
            let is_followed_well = |after: &str| {
                after.starts_with(|c| self.variables.contains(c)) || written_function(after).is_some()
            };
            let leading = greek_names().find(|(name, _)| {
                rest.strip_prefix(name).is_some_and(is_followed_well)
                    && name.starts_with(|c: char| c.is_ascii_lowercase())
                    && !name.contains(|c| self.variables.contains(c))
            });
            (called.map(|&named| (WordPart::Function(named), rest.len())))
                .or_else(|| basic_piece(rest))
                .or(leading.map(|(name, letter)| (WordPart::Greek(letter), name.len())))
        })
    }

    /// Guesses whether `letters` are a word or a product. If a power follows, a final e may be Euler's, as in `xe^y`.
    pub fn guess(&self, letters: &str, pieces: &[WordPart], is_raised: bool) -> Guess {
        let is_short_call =
            matches!(pieces, [WordPart::Function(_), argument @ ..] if (1..=2).contains(&argument.len()));
        // `cost` is usually a word, but it is cos t if t is a factor elsewhere, as in `sint`.
        if is_short_call
            && (!is_among(letters, SHORT_WORDS) || pieces[1..].iter().all(|piece| self.is_factor(piece)))
        {
            return Guess::Product;
        }
        if is_among(letters, SHORT_WORDS) || ENDINGS.split(' ').any(|ending| letters.ends_with(ending)) {
            return if letters.len() == 2 { Guess::Unsure } else { Guess::Word };
        }
        let stem = pieces.strip_suffix(&[WordPart::Letter('e')]).filter(|_| is_raised).unwrap_or(pieces);
        let is_letter = |piece: &WordPart| matches!(piece, WordPart::Letter(_));
        let coefficients = stem.iter().filter(|piece| is_letter(piece) && !self.is_variable(piece)).count();
        let ends_in_coefficient = pieces.len() == stem.len()
            && stem.last().is_some_and(|last| is_letter(last) && !self.is_variable(last));
        if stem.split(|piece| !is_letter(piece)).any(|stretch| self.has_syllable(stretch)) {
            Guess::Word
        } else if coefficients < 2 || !ends_in_coefficient {
            Guess::Product
        } else if !stem.iter().all(is_letter) {
            // `signal` and `spin` are words although they contain `sign` and `pi`, but `pikn` is a product.
            let is_new_letter =
                |piece: &WordPart| matches!(piece, WordPart::Letter(c) if !self.factors.contains(*c));
            if stem[0] != WordPart::Greek('π') && stem.iter().any(is_new_letter) {
                Guess::Word
            } else {
                Guess::Product
            }
        } else if coefficients < 3 || stem.iter().any(|piece| self.is_variable(piece)) {
            Guess::Product
        } else {
            Guess::Unsure
        }
    }

    /// Whether the letters are pronounceable. This suggests a word, since coefficients are seldom called e, i, o or u.
    fn has_syllable(&self, stretch: &[WordPart]) -> bool {
        let is_all_capitals =
            stretch.len() > 3 && stretch.iter().all(|piece| matches!(piece, WordPart::Letter('A'..='Z')));
        let coefficient = |piece: &WordPart| match *piece {
            WordPart::Letter(letter) if is_all_capitals && !self.is_variable(piece) => {
                Some(letter.to_ascii_lowercase())
            }
            WordPart::Letter(letter) if !self.is_variable(piece) => Some(letter),
            _ => None,
        };
        let letters: Vec<Option<char>> = stretch.iter().map(coefficient).collect();
        let count = letters.iter().flatten().count();
        let is_consonant = |letter: Option<char>| letter.is_some_and(|c| !"aeiou".contains(c));
        // With four letters or more, a vowel counts even if it is a factor elsewhere, unless every letter is a factor.
        let is_long = count > 3 && !letters.iter().flatten().all(|&c| self.factors.contains(c));
        let is_vowel = |letter: Option<char>| {
            letter.is_some_and(|c| "eiou".contains(c) && (is_long || c == 'e' || !self.factors.contains(c)))
        };
        match count {
            // `key` is a word, but `kux` is not.
            2 => letters.len() > 2 && is_consonant(letters[0]) && letters[1] == Some('e'),
            // `flux` is a word, but `uabx` is not.
            3 if letters.len() > 3 && !letters.contains(&Some('e')) => {
                letters.windows(2).any(|two| is_consonant(two[0]) && is_vowel(two[1]))
            }
            // `eps` and `decay` are words. An a is a common coefficient, and counts only as in `damp` and `mass`.
            3.. => {
                let has_inner_a = |three: &[Option<char>]| {
                    is_consonant(three[0]) && three[1] == Some('a') && is_consonant(three[2])
                };
                letters.iter().any(|&letter| is_vowel(letter))
                    || (is_long && letters.windows(3).any(has_inner_a))
            }
            _ => false,
        }
    }
}
