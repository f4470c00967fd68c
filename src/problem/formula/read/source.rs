//! Removes styled letters, escapes and comments from a pasted text. Characters keep their positions, for error
//! messages.

/// The length that `comment_length` returns for a comment that is never closed.
const UNCLOSED: usize = usize::MAX;

pub fn cleaned(text: &str) -> String {
    // LaTeX that was copied from a string in a program has every backslash doubled.
    let is_doubled = text.split(r"\\").all(|part| !part.contains('\\'))
        && text.split(r"\\").skip(1).any(|part| part.starts_with(char::is_alphabetic));
    let text = if is_doubled { text.replace(r"\\", r" \") } else { text.to_owned() };
    let mut chars: Vec<char> = text.chars().map(unstyled).collect();
    let (mut at, mut after_statement) = (0, false);
    while at < chars.len() {
        match comment_length(&chars[at..], after_statement) {
            // Leave an unclosed comment in place, and the parser will refuse its opening symbols.
            Some(UNCLOSED) => break,
            // Cut off a final comment, so that an error at the formula's end points to where the comment begins.
            Some(length) if at + length == chars.len() => chars.truncate(at),
            Some(length) => chars[at..at + length].fill(' '),
            None => after_statement = chars[at] == ';' || (after_statement && chars[at].is_whitespace()),
        }
        at += 1;
    }
    String::from_iter(chars)
}

/// The length of the comment at the start of `rest`, if any. `%` and `//` begin a comment only after a semicolon.
fn comment_length(rest: &[char], after_statement: bool) -> Option<usize> {
    let until = |close: &[char]| {
        let found = rest[close.len()..].windows(close.len()).position(|window| window == close);
        Some(found.map_or(UNCLOSED, |inside| inside + 2 * close.len()))
    };
    let line = || rest.iter().position(|&c| c == '\n').or(Some(rest.len()));
    match rest {
        ['#', ..] => line(),
        ['%', ..] | ['/', '/', ..] if after_statement => line(),
        // Line continuations: a backslash in Python, and three dots in MATLAB.
        ['\\', '\n' | '\r', ..] => Some(1),
        ['.', '.', '.', after @ ..] if after.iter().find(|&&c| c != ' ') == Some(&'\n') => line(),
        ['/', '*', ..] => until(&['*', '/']),
        ['(', '*', ..] => until(&['*', ')']),
        ['"', '"', '"', ..] => until(&['"'; 3]),
        _ => None,
    }
}

/// The plain form of a styled letter, such as the mathematical italics in text copied from a PDF.
fn unstyled(c: char) -> char {
    let from = |first: char, offset: u32| char::from_u32(u32::from(first) + offset).unwrap_or(c);
    match u32::from(c) {
        code @ 0x1d400..0x1d6a4 => match (code - 0x1d400) % 52 {
            capital @ ..26 => from('A', capital),
            small => from('a', small - 26),
        },
        code @ 0x1d6a8..0x1d7ca => match (code - 0x1d6a8) % 58 {
            17 => 'Θ',
            // These two positions in each Greek alphabet hold ∇ and ∂, which are not letters.
            25 | 51 => c,
            capital @ ..=24 => from('Α', capital),
            small @ 26..=50 => from('α', small - 26),
            variant @ 52.. => ['ε', 'θ', 'κ', 'φ', 'ρ', 'ϖ'][variant as usize - 52],
        },
        code @ 0xff01..0xff5f => from('!', code - 0xff01),
        _ => "ϵϑϕϱµℎℯℒ".chars().zip("εθφρμheL".chars()).find(|pair| pair.0 == c).map_or(c, |pair| pair.1),
    }
}
