//! A figure that tests can click on and type into.

use super::{find, fire, holding, nodes, text_of};
use crate::html::EventKind::{self, Change, Click, KeyDown, Toggle};
use crate::html::{Event, Node, Pointer};
use crate::linalg::Point;
use crate::plot::Rect;
use crate::scene::{Scene, Work};
use crate::ui::{Drawn, State, events, keys, page, undo};
use crate::view::SceneEditor;

/// A figure with every control, on a stage of 600 by 500 pixels.
pub struct Widget(pub State);

impl Widget {
    pub fn new(link: &str) -> Self {
        let mut state = State::new().unwrap();
        state.force_controls(Some("all"));
        state.timeline.reduced_motion = true;
        state.interface.open_folds = vec!["parameters", "dropdown adder"];
        undo::load(&mut state, Scene::from_link(&format!("{link}&v=2")));
        undo::forget(&mut state);
        assert_eq!(state.edits.error, None);
        let mut widget = Self(state);
        widget.frame();
        widget
    }

    pub fn frame(&mut self) {
        // The first frame computes the scene's runs, and the second computes the regimes on the slider's track.
        (0..2).for_each(|_| events::frame(&mut self.0, 0.0, |work| work.finish()));
        self.0.work(Work::finish);
        let frames = self.0.live().view().lay_out(self.0.plot_input(), Rect::sized([600.0, 500.0])).frames();
        self.0.take_drawn(Drawn { frames, ..Drawn::default() });
    }

    #[track_caller]
    pub fn fire(&mut self, name: &str, kind: EventKind, event: &Event) {
        let tree = page(&self.0);
        events::handle(&mut self.0, kind, event, |state| {
            fire(&tree, state, name, kind, event);
            true
        });
        self.frame();
    }

    #[track_caller]
    pub fn click(&mut self, name: &str) {
        self.fire(name, Click, &Event::default());
    }

    #[track_caller]
    pub fn set(&mut self, name: &str, value: &str) {
        self.fire(name, Change, &holding(value));
    }

    /// The cards in the gallery of `views` or of `problems`.
    pub fn cards(&mut self, gallery: &str) -> Vec<Node<State>> {
        let name = format!("dropdown picker {gallery}");
        self.fire(&name, Toggle, &Event { checked: true, ..Event::default() });
        let mut open = vec![page(&self.0)];
        self.fire(&name, Toggle, &Event::default());
        let mut cards = Vec::new();
        while let Some(node) = open.pop() {
            if node.class == "card" { cards.push(node) } else { open.extend(node.children) }
        }
        cards
    }

    /// Clicks on the card that has this `key`.
    #[track_caller]
    pub fn pick(&mut self, gallery: &str, key: &str) {
        let card = self.cards(gallery).into_iter().find(|card| card.attribute("value") == Some(key)).unwrap();
        events::handle(&mut self.0, Click, &Event::default(), |state| {
            fire(&card, state, "card", Click, &Event::default());
            true
        });
        self.frame();
    }

    /// The key of the problem that the gallery marks as current.
    pub fn problem(&mut self) -> String {
        let current =
            self.cards("problems").into_iter().find(|card| card.attribute("aria-current") == Some("true"));
        current.unwrap().attribute("value").unwrap().to_owned()
    }

    /// Fires a mouse event at a point that is given in the problem's coordinates.
    pub fn point(&mut self, name: &str, kind: EventKind, at: Point) {
        let pointer = Pointer { is_primary: true, is_main_button: true, ..Pointer::default() };
        self.fire(
            name,
            kind,
            &Event { position: self.0.screen.frames()[0].pixel(at), pointer, ..Event::default() },
        );
    }

    /// Presses a key that no control handles. Returns whether the figure consumed the key.
    pub fn press(&mut self, key: &str) -> bool {
        let event = Event { key: key.to_owned(), ..Event::default() };
        events::handle(&mut self.0, KeyDown, &event, |state| {
            keys::press(state, &event);
            true
        });
        self.frame();
        event.consumed.get()
    }

    pub fn value(&self, name: &str) -> String {
        let tree = page(&self.0);
        nodes(find(&tree, name).unwrap())
            .into_iter()
            .find_map(|node| node.attribute("value"))
            .unwrap()
            .to_owned()
    }

    pub fn text(&self, name: &str) -> Option<String> {
        find(&page(&self.0), name).map(text_of)
    }

    pub fn link(&self) -> String {
        self.0.scene().to_link()
    }
}
