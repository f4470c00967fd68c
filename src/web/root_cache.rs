//! The roots of F that a figure's picture marks. A slow search for them is spread over several frames.

use std::cell::RefCell;
use std::rc::Rc;

use super::clock::work_for;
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

struct Search(Rc<Model>, RootSearch);

impl Work for Search {
    fn advance(&mut self) {
        self.1.advance(self.0.plane().expect("roots are sought only in the plane"));
    }

    fn is_done(&self) -> bool {
        self.1.is_done()
    }
}

#[derive(Default)]
pub struct RootCache(RefCell<Option<Search>>);

impl RootCache {
    /// The roots found so far, for [`PlotInput::find_roots`](crate::plot::PlotInput::find_roots). If the model or the
    /// bounds are new, this begins a new search and waits for it for up to [`PATIENCE`].
    pub fn find(&self, model: &Rc<Model>, frame: &Frame) -> StationaryPoints {
        let mut kept = self.0.borrow_mut();
        kept.take_if(|Search(own, search)| !Rc::ptr_eq(own, model) || search.bounds() != frame.bounds());
        let Search(_, search) = kept.get_or_insert_with(|| {
            let mut search = Search(model.clone(), RootSearch::new(frame.bounds()));
            work_for(PATIENCE, &mut search);
            search
        });
        search.found()
    }

    /// Continues the search for one slice of time. Returns whether the search has ended.
    pub fn advance(&self) -> bool {
        self.0.borrow_mut().as_mut().is_none_or(|search| work_for(SLICE, search))
    }
}

/// The first part of a scene's work, for a view that searches for roots itself, as the map of basins does.
struct ViewsSearch<'a>(&'a mut LiveScene);

impl Work for ViewsSearch<'_> {
    fn advance(&mut self) {
        self.0.advance();
    }

    fn is_done(&self) -> bool {
        !self.0.view().seeks_roots()
    }
}

/// Waits for up to [`PATIENCE`] for a view that searches for roots itself.
pub fn wait_for_views_roots(live: &mut LiveScene) {
    work_for(PATIENCE, &mut ViewsSearch(live));
}
