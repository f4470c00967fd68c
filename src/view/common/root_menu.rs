//! Lets the user choose which root a view is about.

use super::linearisation::Linearisation;
use super::{Editor, PageInput, ViewNode, controls};
use crate::html::{EventKind, option, select, when};
use crate::linalg::Point;
use crate::number::significant;
use crate::parameter::Value;
use crate::scene::chart::ROOT;

pub fn offers_roots(page: &PageInput, linearisation: &Linearisation) -> bool {
    linearisation.roots.len() > 1 && !page.controls.is_none()
}

/// The roots' coordinates, rounded so that links stay short.
pub fn places(linearisation: &Linearisation) -> Vec<Point> {
    let rounded = |root| linearisation.place(root).map(|entry| significant(entry, linearisation.digits(6)));
    linearisation.roots.iter().map(rounded).collect()
}

pub fn choose(editor: &mut Editor, root: &Point) {
    editor.set_display(&ROOT, Some(Value::List(root.to_vec())));
}

pub fn menu(page: &PageInput, linearisation: &Linearisation) -> ViewNode {
    // Keep the menu on the page during a search, so that it does not lose the keyboard focus.
    let waits = linearisation.seeks_roots() && !page.controls.is_none();
    when(waits || offers_roots(page, linearisation), || {
        let names = linearisation.roots.iter().map(|root| linearisation.name(page.plot, root));
        let names = names.chain(waits.then(|| "still looking…".to_owned()));
        let options = names.enumerate().map(|(index, name)| option(&index.to_string(), &name));
        let menu = select(ROOT.label, &[], &linearisation.chosen.unwrap_or(0).to_string()).children(options);
        let roots = places(linearisation);
        let menu = menu.on(EventKind::Change, move |editor: &mut Editor, event| {
            if let Some(root) = event.value.parse().ok().and_then(|index: usize| roots.get(index)) {
                choose(editor, root);
            }
        });
        controls::captioned(ROOT.label, menu)
    })
}
