//! The roots that a widget's picture marks. A slow search for them is spread over frames.

use std::cell::RefCell;
use std::rc::Rc;

use super::clock::work_for;
use crate::analysis::{RootSearch, StationaryPoints};
use crate::plot::Frame;
use crate::problem::Model;
use crate::scene::Work;
use crate::view::LiveScene;

/// A picture waits so many milliseconds for its roots. After that it is painted without them, and again once they are found.
const PATIENCE: f64 = 30.0;
/// What the search may then take of each frame.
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
    /// For [`PlotInput::find_roots`](crate::plot::PlotInput::find_roots). It waits only for a search that it begins.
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

    /// Goes on with the search. Returns whether it has ended.
    pub fn advance(&self) -> bool {
        self.0.borrow_mut().as_mut().is_none_or(|search| work_for(SLICE, search))
    }
}

/// The part of a scene's work in which its view seeks roots.
struct ViewsSearch<'a>(&'a mut LiveScene);

impl Work for ViewsSearch<'_> {
    fn advance(&mut self) {
        self.0.advance();
    }

    fn is_done(&self) -> bool {
        !self.0.view().seeks_roots()
    }
}

/// Waits for a view that seeks its own roots as long as for those of any other.
pub fn wait_for_views_roots(live: &mut LiveScene) {
    work_for(PATIENCE, &mut ViewsSearch(live));
}
