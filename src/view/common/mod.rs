//! The traits that a view implements, and the parts that several views share.

pub mod controls;
mod export;
mod kind;
pub mod map;
pub mod needs;
mod page;
mod pieces;
pub mod sweep;
mod view;

pub use export::{legend_and_convergence, legend_below};
pub use kind::{Ink, Playback, Sketch, StageShape, ViewKind};
pub use page::{Editor, PageInput, SceneEditor, SidePlot, Stage, ViewNode};
pub use pieces::{Answer, Piece, Pieces};
pub use view::{Layout, Motion, View};
