//! The roots of F in the plane: whether one is near a point, of what kind it is, and where they all are.

mod kind;
mod locate;
mod newton;
mod stationary;

pub use kind::PointKind;
pub use locate::{Found, Root, is_root, locate};
pub use stationary::{RootSearch, Stationary, StationaryPoints, root_near, stationary_points};
