//! One node of the tree, and the calls that build it.

use std::ops::{Deref, DerefMut};
use std::rc::Rc;

use serde::Serialize;

use super::{Event, EventKind};

type Handler<S> = Rc<dyn Fn(&mut S, &Event)>;

/// An element or text, whose handlers change a state of type `S`.
///
/// The default is empty text. It holds the place of something that is not shown, so that the nodes after it
/// keep their elements, and with them the focus.
///
/// It is boxed because the calls that build a tree pass it along, and copying its parts at each would enlarge the page.
#[derive(Serialize)]
#[serde(bound = "", transparent)]
pub struct Node<S: ?Sized>(Box<Parts<S>>);

#[derive(Serialize)]
#[serde(bound = "")]
pub struct Parts<S: ?Sized> {
    /// Empty for text.
    pub tag: &'static str,
    pub class: &'static str,
    pub text: String,
    pub attributes: Vec<(&'static str, String)>,
    pub children: Vec<Node<S>>,
    #[serde(skip)]
    pub handlers: Vec<(EventKind, Handler<S>)>,
}

impl<S: ?Sized> Deref for Node<S> {
    type Target = Parts<S>;

    fn deref(&self) -> &Parts<S> {
        &self.0
    }
}

impl<S: ?Sized> DerefMut for Node<S> {
    fn deref_mut(&mut self) -> &mut Parts<S> {
        &mut self.0
    }
}

impl<S: ?Sized> Default for Node<S> {
    fn default() -> Self {
        element("", "")
    }
}

pub fn element<S: ?Sized>(tag: &'static str, class: &'static str) -> Node<S> {
    Node(Box::new(Parts {
        tag,
        class,
        text: String::new(),
        attributes: Vec::new(),
        children: Vec::new(),
        handlers: Vec::new(),
    }))
}

pub fn text<S: ?Sized>(text: &str) -> Node<S> {
    let mut node = element("", "");
    node.text = text.to_owned();
    node
}

/// The node that `make` gives if it is `shown`, else a placeholder.
pub fn when<S: ?Sized>(shown: bool, make: impl FnOnce() -> Node<S>) -> Node<S> {
    if shown { make() } else { Node::default() }
}

impl<S: ?Sized> Node<S> {
    pub fn with(mut self, name: &'static str, value: &str) -> Self {
        self.attributes.push((name, value.to_owned()));
        self
    }

    /// An attribute that counts by being there.
    pub fn flag(self, name: &'static str, present: bool) -> Self {
        if present { self.with(name, "") } else { self }
    }

    /// An attribute that is "true" or "false".
    pub fn boolean(self, name: &'static str, value: bool) -> Self {
        self.with(name, if value { "true" } else { "false" })
    }

    pub fn child(mut self, child: Self) -> Self {
        self.children.push(child);
        self
    }

    pub fn children(self, children: impl IntoIterator<Item = Self>) -> Self {
        children.into_iter().fold(self, Self::child)
    }

    pub fn text(self, content: &str) -> Self {
        self.child(text(content))
    }

    /// Handles events of one `kind` here and within. Of the handlers round an event's target, the innermost gets it.
    pub fn on(mut self, kind: EventKind, handler: impl Fn(&mut S, &Event) + 'static) -> Self {
        self.handlers.push((kind, Rc::new(handler)));
        // The script listens to the wheel only on these elements, so that elsewhere the page scrolls without waiting.
        self.flag("data-wheel", kind == EventKind::Wheel)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| value.as_str())
    }

    pub fn handler(&self, kind: EventKind) -> Option<&Handler<S>> {
        self.handlers.iter().find(|(own, _)| *own == kind).map(|(_, handler)| handler)
    }

    /// The same tree for a state of type `T`, from which `part` gets what the handlers need.
    pub fn adapted<T: 'static>(self, part: fn(&mut T) -> &mut S) -> Node<T>
    where
        S: 'static,
    {
        let Parts { tag, class, text, attributes, children, handlers } = *self.0;
        let adapt = |(kind, handler): (EventKind, Handler<S>)| -> (EventKind, Handler<T>) {
            (kind, Rc::new(move |state, event| handler(part(state), event)))
        };
        let children = children.into_iter().map(|child| child.adapted(part)).collect();
        let handlers = handlers.into_iter().map(adapt).collect();
        Node(Box::new(Parts { tag, class, text, attributes, children, handlers }))
    }
}

/// The language that a tag belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Namespace {
    Html,
    Svg,
    MathMl,
}

impl Namespace {
    /// The namespace of a child with this `tag`. As in written HTML, `svg` and `math` set it for all that they hold.
    pub fn of_child(self, tag: &str) -> Self {
        match tag {
            "svg" => Self::Svg,
            "math" => Self::MathMl,
            _ => self,
        }
    }

    pub fn address(self) -> &'static str {
        match self {
            Self::Html => "http://www.w3.org/1999/xhtml",
            Self::Svg => "http://www.w3.org/2000/svg",
            Self::MathMl => "http://www.w3.org/1998/Math/MathML",
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Namespace::{Html, MathMl, Svg};

    #[test]
    fn a_tag_takes_its_namespace_from_what_holds_it_and_not_from_its_spelling() {
        assert_eq!(["main", "mark", "menu", "meter"].map(|tag| Html.of_child(tag)), [Html; 4]);
        assert_eq!(Html.of_child("math").of_child("mrow").of_child("semantics"), MathMl);
        assert_eq!(Html.of_child("svg").of_child("marker"), Svg);
    }
}
