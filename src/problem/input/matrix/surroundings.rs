//! Checks the code around a matrix in brackets. The code is not run, so any that would change the matrix is refused.

use super::cell::is_among;
use crate::error::quoted;

/// Calls that convert their argument to an array without changing its entries.
const CONSTRUCTORS: &str = "array asarray asmatrix mat matrix tensor as_tensor FloatTensor DoubleTensor constant \
                            Variable DeviceArray DataFrame sparse sym double single float float32 float64 csr_matrix csc_matrix coo_matrix \
                            csr_array csc_array coo_array";

/// An error message if the text `before` the opening bracket may change the matrix.
pub fn objection_before(before: &str) -> Option<String> {
    let before = Some(before.trim_end()).filter(|code| code.ends_with('(')).unwrap_or(before);
    // Only the code after the last assignment or prompt applies to the matrix.
    let code = before.rsplit(['\n', '=', ':', '>']).next().unwrap_or_default().trim();
    let is_constructor = |call: &str| {
        let name = call.trim_end_matches('.').rsplit('.').next().unwrap_or_default();
        call.chars().all(|c| c.is_ascii_alphanumeric() || "._".contains(c)) && is_among(name, CONSTRUCTORS)
    };
    let is_harmless = code.split('(').map(str::trim).all(|call| call.is_empty() || is_constructor(call));
    (!is_harmless).then(|| not_carried_out(code))
}

/// An error message if the text `after` the closing bracket may change the matrix, or holds a second matrix.
pub fn objection_after(after: &str) -> Option<String> {
    let is_float = |kind: &str| kind.split(')').next().is_some_and(|kind| kind.contains("float"));
    let mut rest = after;
    loop {
        rest = rest.trim_start_matches([')', ' ', '\t']);
        // Skip further arguments, such as `dtype=float`, and conversions to floats.
        let is_passed_over =
            rest.starts_with([',', '\n']) || rest.strip_prefix(".astype(").is_some_and(is_float);
        match rest.split_once(')').filter(|(skipped, _)| is_passed_over && !skipped.trim().starts_with('#')) {
            Some((_, beyond)) => rest = beyond,
            None => break,
        }
    }
    let code = rest.lines().next().unwrap_or_default().trim_end_matches(['.', ' ']);
    // `//` begins a comment only before a word, since Python's `// 2` is a division.
    let is_comment = code.starts_with("/*")
        || code
            .strip_prefix("//")
            .is_some_and(|text| text.trim_start().starts_with(|c: char| c.is_ascii_alphabetic()));
    if !is_comment && code.starts_with(|c: char| "+-−*/^.'@\\".contains(c)) {
        return Some(not_carried_out(code));
    }
    let has_more =
        code.starts_with(|c: char| c.is_ascii_digit()) || after.contains('[') || after.contains(".T");
    has_more.then(|| "more follows the matrix; give one matrix alone".to_owned())
}

pub fn not_carried_out(code: &str) -> String {
    format!("{} would not be carried out; give the matrix that results", quoted(code))
}
