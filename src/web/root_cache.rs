//! The roots of F that a figure's picture marks. A slow search for them is spread over several frames.

use std::cell::RefCell;
use std::rc::Rc;

use super::clock::repeat_for;
use crate::analysis::{RootSearch, StationaryPoints};
use crate::plot::Frame;
use crate::problem::Model;
use crate::scene::Work;
use crate::view::LiveScene;

/// A picture waits this many milliseconds for its roots. If the search takes longer, the picture is painted without
/// them, and again once they have been found.
const PATIENCE: f64 = 30.0;
/// The milliseconds that a slow search may take of each later frame.
const SLICE: f64 = 8.0;

/// Continues a `search` for up to this many `milliseconds`. Returns whether the search has ended.
fn search_for(milliseconds: f64, model: &Model, search: &mut RootSearch) -> bool {
    repeat_for(milliseconds, || {
        search.advance(model.plane().expect("roots are sought only in the plane"));
        search.is_done()
    })
}

#[derive(Default)]
pub struct RootCache(RefCell<Option<(Rc<Model>, RootSearch)>>);

impl RootCache {
    /// The roots found so far, for [`PlotInput::find_roots`](crate::plot::PlotInput::find_roots). If the model or the
    /// bounds are new, this begins a new search and waits for it for up to [`PATIENCE`].
    pub fn find(&self, model: &Rc<Model>, frame: &Frame) -> StationaryPoints {
        let mut kept = self.0.borrow_mut();
        kept.take_if(|(own, search)| !Rc::ptr_eq(own, model) || search.bounds() != frame.bounds());
        let (_, search) = kept.get_or_insert_with(|| {
            let mut search = RootSearch::new(frame.bounds());
            search_for(PATIENCE, model, &mut search);
            (model.clone(), search)
        });
        search.found()
    }

    /// Continues the search for one slice of time. Returns whether the search has ended.
    pub fn advance(&self) -> bool {
        self.0.borrow_mut().as_mut().is_none_or(|(model, search)| search_for(SLICE, model, search))
    }
}

/// Waits for up to [`PATIENCE`] for a view that searches for roots itself, as the map of basins does.
pub fn wait_for_views_roots(live: &mut LiveScene) {
    repeat_for(PATIENCE, || {
        live.advance();
        !live.view().seeks_roots()
    });
}
