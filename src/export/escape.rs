//! Escapes a user's text, so that it cannot become markup in HTML or SVG.

/// Escapes `text` for the content of an HTML or XML element, or for an attribute that is delimited by `quote`.
pub fn escaped(text: &str, quote: char) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            _ if c == quote => safe += if quote == '"' { "&quot;" } else { "&#39;" },
            // XML forbids most control characters, even when they are escaped.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(c),
        }
    }
    safe
}
