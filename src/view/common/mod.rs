//! What views are written with.

pub mod controls;
mod kind;
pub mod map;
pub mod needs;
mod page;
mod view;

pub use kind::{Playback, StageShape, ViewKind};
pub use page::{Editor, PageInput, SceneEditor, SidePlot, Stage, ViewNode};
pub use view::{Layout, View};
