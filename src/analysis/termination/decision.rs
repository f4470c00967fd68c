//! The answer that every termination test gives.

use crate::analysis::Outcome;

pub enum Decision<'a> {
    Stop(Outcome),
    Continue,
    /// A verdict is suspected, and needs more iterations to be confirmed or disproved.
    LookAhead(Box<dyn LookAhead<'a> + 'a>),
}

/// Runs a copy of the method past a suspected verdict. The run itself then either ends where the verdict was
/// suspected, or continues unaffected. A look-ahead goes one iteration at a time, so that a page stays responsive.
pub trait LookAhead<'a> {
    /// Takes one iteration. If more iterations are needed, this returns `Decision::LookAhead(self)`.
    fn step(self: Box<Self>) -> Decision<'a>;
}
