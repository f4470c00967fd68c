//! The views, which are the ways to show a scene.
//!
//! Each view is one file or folder, with its requirements, its extra runs, its picture, and its controls and text.
//! [`KINDS`] lists the views, and `common` holds what they share.

mod basins;
mod bifurcation;
mod common;
mod compare;
mod convergence;
mod jacobian;
mod live_scene;
mod lookup;
mod notice;
mod paper_figure;
mod portrait;
mod rates;
mod regimes;
mod stability;
mod step;
mod surface;
#[cfg(test)]
mod tests;

pub use common::sweep::sweepable;
pub use common::{
    Editor, Ink, Motion, PageInput, Playback, SceneEditor, SidePlot, Sketch, Stage, StageShape, Table,
    TableColumn, ViewKind, controls,
};
pub use live_scene::LiveScene;
pub use lookup::{kind_of, parameters, plan};

/// Every view, in the order of the page's gallery. The first is the default.
pub static KINDS: &[&ViewKind] = &[
    &portrait::KIND,
    &compare::KIND,
    &surface::KIND,
    &stability::KIND,
    &bifurcation::KIND,
    &jacobian::KIND,
    &convergence::KIND,
    &rates::KIND,
    &step::KIND,
    &paper_figure::KIND,
    &basins::KIND,
    &regimes::KIND,
];
