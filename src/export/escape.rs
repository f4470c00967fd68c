//! Keeps a user's text as text in HTML and SVG.

/// `text` as the content of an HTML or XML element, or of an attribute between this `quote`.
pub fn escaped(text: &str, quote: char) -> String {
    let mut safe = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            _ if c == quote => safe += if quote == '"' { "&quot;" } else { "&#39;" },
            // XML cannot hold these at all.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => safe.push(' '),
            _ => safe.push(c),
        }
    }
    safe
}
