//! Shows what was read from a table, with a switch for each of the table's options.
//!
//! The component holds no state and reads no file. Its owner keeps the options, has the table read again when they
//! change, and passes in the new preview.

use crate::html::{EventKind, Icon, Node, action, button, element, icon_button, text, when};
use crate::number::count;
use crate::problem::MOST_VARIABLES;
use crate::problem::input::{Preview, PreviewRow, Role, TABLE_OPTIONS};

/// The user's value for each of the table's options, or `None` where the choice is automatic.
pub type Counts = [Option<usize>; 4];

/// The `preview` of the table called `name`. `is_stale` says that the preview of the `given` options has yet to arrive.
/// A switch calls `change` with the new options.
pub fn table_preview<S: 'static>(
    name: &str,
    preview: &Preview,
    given: Counts,
    is_stale: bool,
    change: impl Fn(&mut S, Counts) + Copy + 'static,
) -> Node<S> {
    let outcome = match &preview.outcome {
        _ if is_stale => "Reading…".to_owned(),
        Ok([rows, columns]) => format!("Read as a matrix of size {rows}×{columns}."),
        Err(why) => format!("Not read: {why}."),
    };
    let outcome = element("p", "outcome")
        .with("role", "status")
        .flag("data-refused", preview.outcome.is_err() && !is_stale)
        .text(&outcome);
    let switches = (0..given.len()).map(|edge| switch(edge, given, preview.counts[edge], change));
    let reset = action(button("Choose automatically"), given != Counts::default(), move |state| {
        change(state, Counts::default())
    });
    let remedies = preview.remedies.iter().map(|&(edge, count)| {
        let mut counts = given;
        counts[edge] = Some(count);
        let label = format!("Set “{}” to {count}", TABLE_OPTIONS[edge].label);
        action(button(&label), !is_stale, move |state| change(state, counts))
    });
    let skipped = preview.skipped.iter().map(|part| element("li", "").text(&format!("Skipped {part}")));
    let notes = preview.notes.iter().map(|note| element("li", "remark").text(note));
    let is_whole = preview.skipped.is_empty() && preview.outcome.is_ok();
    element("div", "table-preview")
        .with("role", "group")
        .with("aria-label", &format!("Preview of {name}"))
        .children([
            // The switches come first, so that they stay under the pointer when the rest changes its height.
            element("div", "switches").children(switches).child(reset),
            // The style sheet shows this while the browser finds a field invalid.
            element("p", "invalid-count")
                .with("role", "alert")
                .text("Type a whole number of 0 or more, or empty the field for the automatic choice."),
            outcome,
            when(!preview.remedies.is_empty(), || element("div", "switches").children(remedies)),
            cells(name, preview),
            element("ul", "")
                .children(notes)
                .children(skipped)
                .child(when(is_whole, || element("li", "").text("Nothing was skipped."))),
        ])
}

/// The switch for one option. It shows the `automatic` count unless the option is `given`.
fn switch<S: 'static>(
    edge: usize,
    given: Counts,
    automatic: usize,
    change: impl Fn(&mut S, Counts) + Copy + 'static,
) -> Node<S> {
    let (option, shown) = (&TABLE_OPTIONS[edge], given[edge].unwrap_or(automatic));
    let set = move |state: &mut S, value: Option<usize>| {
        let mut counts = given;
        counts[edge] = value.map(|value| value.min(MOST_VARIABLES));
        change(state, counts);
    };
    let step = |icon, word: &str, value: Option<usize>| {
        let button = icon_button(icon, &format!("{word} {}", option.label.to_lowercase()));
        action(button, value.is_some(), move |state| set(state, value))
    };
    // An automatic count is the field's placeholder, so that typing the same number makes it the user's own choice.
    let field = element("input", "number")
        .with("type", "number")
        .with("min", "0")
        .with("aria-label", option.label)
        .with("placeholder", &format!("auto: {automatic}"))
        .with("value", &given[edge].map(|count| count.to_string()).unwrap_or_default())
        .on(EventKind::Change, move |state, event| match event.value.parse::<f64>() {
            Ok(count) if count >= 0.0 && count.fract() == 0.0 => set(state, Some(count as usize)),
            Err(_) if !event.is_unreadable => set(state, None),
            _ => {}
        });
    element("div", "switch").with("title", option.help).children([
        element("span", "").text(option.label),
        step(Icon::MINUS, "Fewer", shown.checked_sub(1)),
        field,
        step(Icon::PLUS, "More", Some(shown + 1)),
    ])
}

/// The table's cells, under their column numbers and beside their line numbers.
fn cells<S>(name: &str, preview: &Preview) -> Node<S> {
    let heading = |scope, content: &str| element("th", "").with("scope", scope).text(content);
    let columns = preview.columns.iter().map(|column| heading("col", &column.map_or("…".to_owned(), count)));
    let cell = |(role, content): &(Role, String)| match role {
        Role::Entry => element("td", "").text(content),
        Role::Skipped => element("td", "skipped").child(element("s", "").text(content)),
        Role::Fault => element("td", "refused-cell")
            .child(text(content))
            .child(element("span", "unseen").text(" (refused)")),
    };
    let row = |row: &Option<PreviewRow>| match row {
        Some(row) => {
            element("tr", "").child(heading("row", &count(row.line))).children(row.cells.iter().map(cell))
        }
        None => element("tr", "")
            .child(heading("row", "⋮"))
            .children(preview.columns.iter().map(|_| element("td", "").text("⋮"))),
    };
    let label = format!("Cells of {name}");
    let table = element("table", "")
        .with("aria-label", &label)
        .child(element("thead", "").child(element("tr", "").child(heading("col", "Line")).children(columns)))
        .child(element("tbody", "").children(preview.rows.iter().map(row)));
    element("div", "cells")
        .with("tabindex", "0")
        .with("role", "group")
        .with("aria-label", &label)
        .child(table)
}
