//! The roots that a widget's picture marks. A slow search for them is spread over frames.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use super::clock::work_for;
use crate::analysis::{RootSearch, StationaryPoints};
use crate::plot::Frame;
use crate::problem::Model;
use crate::scene::Work;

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
pub struct RootCache {
    search: RefCell<Option<Search>>,
    /// Whether the picture on show has been told that its roots are not found yet.
    pub is_awaited: Cell<bool>,
}

impl RootCache {
    /// For [`PlotInput::find_roots`](crate::plot::PlotInput::find_roots).
    pub fn find(&self, model: &Rc<Model>, frame: &Frame) -> StationaryPoints {
        let mut kept = self.search.borrow_mut();
        kept.take_if(|Search(own, search)| !Rc::ptr_eq(own, model) || search.bounds() != frame.bounds());
        let search = kept.get_or_insert_with(|| Search(model.clone(), RootSearch::new(frame.bounds())));
        let is_pending = !work_for(PATIENCE, search);
        self.is_awaited.set(is_pending);
        if is_pending {
            StationaryPoints { is_pending, ..StationaryPoints::default() }
        } else {
            search.1.found()
        }
    }

    /// Goes on with the search. Returns whether it has ended.
    pub fn advance(&self) -> bool {
        self.search.borrow_mut().as_mut().is_some_and(|search| work_for(SLICE, search))
    }
}
