//! Brings a scene of an older format version up to the current version, without changing what the scene means.
//!
//! Where a default has changed, the old default is written into the scene. Version 2 changed three defaults:
//!
//! | setting | version 1 | version 2 |
//! | --- | --- | --- |
//! | Curvature-EG's `caution` | 0 | 0.495, as published |
//! | OGDA's automatic stepsize | the same as EGM's | inside OGDA's stable range |
//! | `view.logAxis` | true | false |

use super::chart::LOG_AXIS;
use crate::method::{ChosenMethod, STEP, curvature_eg, ogda};
use crate::parameter::{Settings, Value};

/// Migrates the `methods` that a scene of this `version` lists.
pub fn migrate_methods(methods: &mut [ChosenMethod], version: u32) {
    if version >= 2 {
        return;
    }
    for ChosenMethod { kind, settings, .. } in methods {
        if kind.is(&curvature_eg::KIND) {
            settings.fill(curvature_eg::CAUTION.key, || Value::Number(0.0));
        }
        // Writing a number as the stepsize would not do, since the stepsize must still follow the problem's sliders.
        if kind.is(&ogda::KIND) && settings.get(&STEP).is_none() {
            settings.fill(ogda::EGM_STEP.key, || Value::Flag(true));
        }
    }
}

/// Migrates the display settings of a scene of this `version`.
pub fn migrate_view(view: &mut Settings, version: u32) {
    if version < 2 {
        view.fill(LOG_AXIS.key, || Value::Flag(true));
    }
}
