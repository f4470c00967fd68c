//! The limit on a problem's size.

use crate::error::{Error, ErrorKind, Result};
use crate::number::count;
use crate::parameter::MOST_ROWS;

/// The most variables, n + m, that a problem may have.
pub const MOST_VARIABLES: usize = 6000;
const _: () =
    assert!(MOST_VARIABLES <= MOST_ROWS, "a scene must be able to hold the largest problem's matrix");

/// Refuses a problem with too many variables, before anything is allocated for it.
pub fn check_size(field: &str, variables: usize) -> Result<()> {
    if variables > MOST_VARIABLES {
        let (has, limit) = (count(variables), count(MOST_VARIABLES));
        return Err(Error::at(field, format!("makes {has} variables; the limit is {limit}"))
            .of_kind(ErrorKind::Limit));
    }
    Ok(())
}
