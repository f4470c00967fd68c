//! The roots of F in the plane: finding the root near a point, classifying a root, and finding all roots in a box.

mod kind;
mod locate;
mod newton;
mod stationary;
mod zero;

pub use locate::{Found, Root, is_root, locate};
pub use stationary::{RootSearch, Stationary, StationaryPoints, root_near, stationary_points};
