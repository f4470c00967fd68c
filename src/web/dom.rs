//! The controls as a tree of plain values, which is made anew for each frame and patched into the page.
//!
//! Text only ever becomes a text node or an attribute, so nothing from a link or a file can become markup.

use std::any::Any;
use std::rc::Rc;

use serde::Serialize;
use wasm_bindgen::JsCast;
use web_sys::{Document, Element, Event, HtmlElement, KeyboardEvent, MouseEvent};

use crate::linalg::Point;

type Handler = Rc<dyn Fn(&mut dyn Any, &Input)>;

/// An element, or text. The default is empty text, which holds the place of something that is not shown.
#[derive(Default, Serialize)]
pub struct Node {
    tag: &'static str,
    class: &'static str,
    text: String,
    attributes: Vec<(&'static str, String)>,
    children: Vec<Node>,
    #[serde(skip)]
    handlers: Vec<(&'static str, Handler)>,
    #[serde(skip)]
    live: Option<web_sys::Node>,
}

pub fn element(tag: &'static str, class: &'static str) -> Node {
    Node { tag, class, ..Node::default() }
}

pub fn text(text: &str) -> Node {
    Node { text: text.to_owned(), ..Node::default() }
}

/// The node that `make` gives if it is `shown`, else a placeholder.
pub fn when(shown: bool, make: impl FnOnce() -> Node) -> Node {
    if shown { make() } else { Node::default() }
}

impl Node {
    #[inline(never)]
    pub fn with(mut self, name: &'static str, value: &str) -> Self {
        self.attributes.push((name, value.to_owned()));
        self
    }

    /// An attribute that counts by being there.
    pub fn flag(self, name: &'static str, present: bool) -> Self {
        if present { self.with(name, "") } else { self }
    }

    /// An attribute that is "true" or "false".
    pub fn truth(self, name: &'static str, value: bool) -> Self {
        self.with(name, if value { "true" } else { "false" })
    }

    #[inline(never)]
    pub fn child(mut self, child: Node) -> Self {
        self.children.push(child);
        self
    }

    pub fn children(self, children: impl IntoIterator<Item = Node>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    pub fn text(self, content: &str) -> Self {
        self.child(text(content))
    }

    /// Handles events of one `kind` here and within, on a state of type `S`.
    pub fn on<S: 'static>(mut self, kind: &'static str, handler: impl Fn(&mut S, &Input) + 'static) -> Self {
        let any = move |state: &mut dyn Any, input: &Input| {
            state.downcast_mut().into_iter().for_each(|s| handler(s, input))
        };
        self.handlers.push((kind, Rc::new(any)));
        self
    }

    fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| value.as_str())
    }

    /// Makes this node live under `parent`, reusing the `old` one in its place where they are alike.
    fn patch(&mut self, old: Option<Node>, parent: &web_sys::Node, document: &Document) -> Option<()> {
        let mut old = match old {
            Some(old) if (old.tag, old.class) == (self.tag, self.class) => old,
            unlike => {
                let fresh = self.create(document)?;
                match unlike.and_then(|old| old.live) {
                    Some(stale) => parent.replace_child(&fresh, &stale).ok()?,
                    None => parent.append_child(&fresh).ok()?,
                };
                Node { live: Some(fresh), ..Node::default() }
            }
        };
        let live = old.live.take()?;
        if self.text != old.text {
            live.set_node_value(Some(&self.text));
        }
        let mut old_children = std::mem::take(&mut old.children).into_iter();
        for child in &mut self.children {
            child.patch(old_children.next(), &live, document);
        }
        for extra in old_children.filter_map(|child| child.live) {
            live.remove_child(&extra).ok();
        }
        self.patch_attributes(&old, live.unchecked_ref());
        self.live = Some(live);
        Some(())
    }

    fn create(&self, document: &Document) -> Option<web_sys::Node> {
        let namespace = match self.tag {
            "" => return Some(document.create_text_node("").into()),
            "svg" | "path" => "http://www.w3.org/2000/svg",
            tag if tag.starts_with('m') => "http://www.w3.org/1998/Math/MathML",
            _ => "http://www.w3.org/1999/xhtml",
        };
        let element = document.create_element_ns(Some(namespace), self.tag).ok()?;
        if !self.class.is_empty() {
            element.set_attribute("class", self.class).ok()?;
        }
        Some(element.into())
    }

    fn patch_attributes(&self, old: &Node, element: &Element) {
        for (name, _) in old.attributes.iter().filter(|(name, _)| self.attribute(name).is_none()) {
            element.remove_attribute(name).ok();
        }
        for (name, value) in &self.attributes {
            let changed = old.attribute(name) != Some(value);
            match *name {
                // The user changes these too, so what counts is what the page holds now.
                "checked" => set_property(element, name, (value == "true").into()),
                "value" if !matches!(self.tag, "option" | "progress") => {
                    let stale = || property(element, name).as_string().as_ref() != Some(value);
                    let being_typed = || element.matches(":is(.typed, .number):focus").unwrap_or(false);
                    if stale() && (changed || !being_typed()) {
                        set_property(element, name, value.into());
                    }
                }
                // A strict content security policy forbids the attribute, but not this.
                "style" if changed => element.unchecked_ref::<HtmlElement>().style().set_css_text(value),
                _ if changed => drop(element.set_attribute(name, value)),
                _ => {}
            }
        }
    }

    /// The innermost handler of this `kind` round `target`.
    fn handler(&self, kind: &str, target: &web_sys::Node) -> Option<(&Handler, &web_sys::Node)> {
        let live = self.live.as_ref().filter(|live| !self.tag.is_empty() && live.contains(Some(target)))?;
        let own = || self.handlers.iter().find(|(own, _)| *own == kind).map(|(_, handler)| (handler, live));
        self.children.iter().find_map(|child| child.handler(kind, target)).or_else(own)
    }
}

fn property(element: &Element, name: &str) -> wasm_bindgen::JsValue {
    js_sys::Reflect::get(element, &name.into()).unwrap_or_default()
}

fn set_property(element: &Element, name: &str, value: wasm_bindgen::JsValue) {
    js_sys::Reflect::set(element, &name.into(), &value).ok();
}

/// A tree that is on the page.
pub struct Mounted {
    parent: Element,
    tree: Option<Node>,
}

impl Mounted {
    pub fn new(parent: Element) -> Self {
        Self { parent, tree: None }
    }

    pub fn show(&mut self, mut tree: Node) {
        if let Some(document) = self.parent.owner_document() {
            tree.patch(self.tree.take(), &self.parent, &document);
            self.tree = Some(tree);
        }
    }

    pub fn find<T: JsCast>(&self, selector: &str) -> Option<T> {
        self.parent.query_selector(selector).ok()?.map(JsCast::unchecked_into)
    }

    /// Gives `event` to its handler. Returns whether there was one.
    pub fn dispatch(&self, state: &mut dyn Any, event: &Event) -> bool {
        let target = event.target().map(JsCast::unchecked_into);
        let found =
            self.tree.as_ref().zip(target).and_then(|(tree, target)| tree.handler(&event.type_(), &target));
        found.map(|(handler, live)| handler(state, &Input { event, element: live.unchecked_ref() })).is_some()
    }
}

/// An event, and the element whose handler got it.
pub struct Input<'a> {
    pub event: &'a Event,
    pub element: &'a Element,
}

impl Input<'_> {
    pub fn value(&self) -> String {
        property(self.element, "value").as_string().unwrap_or_default()
    }

    pub fn checked(&self) -> bool {
        property(self.element, "checked").is_truthy()
    }

    /// Whether a number field holds text that is no number, which it reports as empty.
    pub fn is_unreadable(&self) -> bool {
        property(property(self.element, "validity").unchecked_ref(), "badInput").is_truthy()
    }

    /// The key, unless it is part of a shortcut, which is the browser's or the host's.
    pub fn key(&self) -> String {
        let event: &KeyboardEvent = self.event.unchecked_ref();
        if event.ctrl_key() || event.meta_key() || event.alt_key() { String::new() } else { event.key() }
    }

    /// The pointer in the element's own pixels, whatever scaling its host applies.
    pub fn position(&self) -> Point {
        let (event, bounds): (&MouseEvent, _) =
            (self.event.unchecked_ref(), self.element.get_bounding_client_rect());
        let scale = f64::from(self.element.client_width().max(1)) / bounds.width().max(1.0);
        [
            (f64::from(event.client_x()) - bounds.x()) * scale,
            (f64::from(event.client_y()) - bounds.y()) * scale,
        ]
    }

    /// Keeps the event from the browser and from the host page.
    pub fn consume(&self) {
        self.event.prevent_default();
        self.event.stop_propagation();
    }
}
