//! How a method describes itself.

use super::{AnyStepper, Appearance, Capabilities, Family, NearRoot, Setup};
use crate::error::Result;
use crate::linalg::{Column, Point};
use crate::parameter::{Parameter, Settings};

#[derive(Clone, Copy)]
pub struct MethodKind {
    /// The name in a scene.
    pub key: &'static str,
    /// The short name in a legend.
    pub label: &'static str,
    /// Its name in words, for those who do not know the short one.
    pub name: &'static str,
    /// One sentence on what it is.
    pub help: &'static str,
    pub family: Family,
    pub capabilities: Capabilities,
    /// Whether it is one of the five that the paper compares.
    pub in_paper: bool,
    /// Its update rule, line by line.
    pub rule: &'static [&'static str],
    pub appearance: Appearance,
    pub parameters: &'static [Parameter],
    /// Fills in the parameters whose default depends on the problem, and checks that all fit it. Any first-order
    /// stepsize is there already.
    pub fill_defaults: fn(&mut Settings, &Setup) -> Result<()>,
    /// What a step does near a root, given settings whose defaults have been filled in.
    pub near_root: fn(&Settings) -> NearRoot,
    pub in_plane: Builder<Point>,
    pub in_general: Builder<Column>,
}

/// Makes a method's stepper from settings whose defaults have been filled in.
pub type Builder<V> = fn(&Settings, &Setup) -> Box<dyn AnyStepper<V>>;

impl MethodKind {
    /// Whether this is the `other` kind.
    pub fn is(&self, other: &Self) -> bool {
        self.key == other.key
    }
}
