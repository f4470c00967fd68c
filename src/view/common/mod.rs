//! The traits that a view implements, and the parts that several views share.

pub mod controls;
mod export;
mod kind;
pub mod linearisation;
pub mod map;
pub mod needs;
mod page;
mod pieces;
pub mod root_menu;
pub mod sweep;
pub mod swept;
mod table;
pub mod variation;
pub mod variation_controls;
mod view;

pub use export::{legend_and_convergence, legend_below};
pub use kind::{Ink, Playback, Sketch, StageShape, ViewKind};
pub use page::{Editor, PageInput, SceneEditor, SidePlot, Stage, ViewNode};
pub use pieces::{Answer, Piece, Pieces};
pub use table::{Table, TableColumn};
pub use view::{Layout, Motion, View};
