//! A node in the tree of controls, and the builder methods that make one.

use std::rc::Rc;

use super::{Event, EventKind};

type Handler<S> = Rc<dyn Fn(&mut S, &Event)>;

/// An element or text, whose handlers change a state of type `S`.
///
/// The default node is empty text. It serves as a placeholder for a control that is hidden, so that the nodes after it
/// keep their DOM elements and do not lose the keyboard's focus.
pub struct Node<S: ?Sized> {
    /// The element's tag, which is empty for a text node.
    pub tag: &'static str,
    pub class: &'static str,
    pub text: String,
    pub attributes: Vec<(&'static str, String)>,
    pub children: Vec<Node<S>>,
    pub handlers: Vec<(EventKind, Handler<S>)>,
}

impl<S: ?Sized> Default for Node<S> {
    fn default() -> Self {
        element("", "")
    }
}

pub fn element<S: ?Sized>(tag: &'static str, class: &'static str) -> Node<S> {
    Node {
        tag,
        class,
        text: String::new(),
        attributes: Vec::new(),
        children: Vec::new(),
        handlers: Vec::new(),
    }
}

pub fn text<S: ?Sized>(text: &str) -> Node<S> {
    Node { text: text.to_owned(), ..Node::default() }
}

/// The node that `make` builds if `shown` is true, and otherwise a placeholder.
pub fn when<S: ?Sized>(shown: bool, make: impl FnOnce() -> Node<S>) -> Node<S> {
    if shown { make() } else { Node::default() }
}

impl<S: ?Sized> Node<S> {
    pub fn with(mut self, name: &'static str, value: &str) -> Self {
        self.attributes.push((name, value.to_owned()));
        self
    }

    /// Adds an attribute without a value, such as `disabled`, if `present` is true.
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

    pub fn children(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    pub fn text(self, content: &str) -> Self {
        self.child(text(content))
    }

    /// Handles events of this `kind` on this node and its descendants. If several ancestors of an event's target have a
    /// handler, only the innermost is called.
    pub fn on(mut self, kind: EventKind, handler: impl Fn(&mut S, &Event) + 'static) -> Self {
        self.handlers.push((kind, Rc::new(handler)));
        // The script listens for the wheel only on marked elements, because a wheel listener delays the page's
        // scrolling.
        self.flag("data-wheel", kind == EventKind::Wheel)
    }

    pub fn attribute(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(own, _)| *own == name).map(|(_, value)| value.as_str())
    }

    pub fn handler(&self, kind: EventKind) -> Option<&Handler<S>> {
        self.handlers.iter().find(|(own, _)| *own == kind).map(|(_, handler)| handler)
    }

    /// Embeds this tree in one whose state is of type `T`. `part` extracts the state that this tree's handlers need.
    pub fn adapted<T: 'static>(self, part: fn(&mut T) -> &mut S) -> Node<T>
    where
        S: 'static,
    {
        let Node { tag, class, text, attributes, children, handlers } = self;
        let adapt = |(kind, handler): (EventKind, Handler<S>)| -> (EventKind, Handler<T>) {
            (kind, Rc::new(move |state, event| handler(part(state), event)))
        };
        let children = children.into_iter().map(|child| child.adapted(part)).collect();
        let handlers = handlers.into_iter().map(adapt).collect();
        Node { tag, class, text, attributes, children, handlers }
    }
}

/// The markup language that a tag belongs to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Namespace {
    Html,
    Svg,
    MathMl,
}

impl Namespace {
    /// The namespace of a child with this `tag`. As in an HTML document, `svg` and `math` set the namespace of all
    /// their descendants.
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
