//! The Experiments page's controls and tables, as a function of its state. The page's prose fills the `slot` elements.

use super::experiments::{Entry, Experiments, Origin, Source, Status};
use crate::experiment::examples::EXAMPLES;
use crate::experiment::{self, PAPER_SIZE, Table};
use crate::html::{Event, EventKind, Icon, Node, button, element, icon_button, swatch, text, when};
use crate::number::count;
use crate::plot::Theme;
use crate::scene::ChosenMethod;
use crate::ui::table_preview::table_preview;

pub fn page(experiments: &Experiments, theme: &Theme) -> Node<Experiments> {
    let slot = |name| element("slot", "").with("name", name);
    let own = element("input", "")
        .with("type", "checkbox")
        .boolean("checked", experiments.own_polytopes)
        .on(EventKind::Change, switch_polytopes);
    let errors = experiments.errors.iter().map(|(_, error)| element("span", "").text(error));
    let dismiss = icon_button(Icon::CLOSE, "Dismiss")
        .on(EventKind::Click, |experiments: &mut Experiments, _| experiments.errors.clear());
    let errors = element("div", "error")
        .child(element("div", "messages").with("role", "alert").children(errors))
        .child(dismiss);
    element("div", "scope lab").with("data-theme", if theme.dark { "dark" } else { "light" }).children([
        slot("figure"),
        figure(experiments, theme),
        slot("tables"),
        sources(experiments),
        element("div", "previews")
            .children(experiments.sources.iter().map(|source| preview(experiments, source))),
        slot("games"),
        table(experiments, Table::Games, theme),
        slot("centres"),
        element("label", "row").child(own).text("Use each file’s own polytope instead"),
        table(experiments, Table::Centres, theme),
        when(!experiments.errors.is_empty(), || errors),
    ])
}

/// A progress bar and a Cancel button, for the figure or for the tables, while they have work left.
fn progress(experiments: &Experiments, of_figure: bool) -> Node<Experiments> {
    let entries: Vec<_> = experiments.entries.iter().filter(|entry| entry.is_panel() == of_figure).collect();
    let fraction =
        entries.iter().map(|entry| entry.fraction_done()).sum::<f64>() / entries.len().max(1) as f64;
    let bar = element("progress", "")
        .with("aria-label", "Progress")
        .with("max", "1")
        .with("value", &format!("{fraction:.3}"));
    let cancel = button("Cancel").on(EventKind::Click, move |experiments: &mut Experiments, _| {
        for entry in &mut experiments.entries {
            if entry.is_panel() == of_figure && entry.is_pending() {
                entry.status = Status::Cancelled;
            }
        }
    });
    when(entries.iter().any(|entry| entry.is_pending()), || element("span", "row").child(bar).child(cancel))
}

fn figure(experiments: &Experiments, theme: &Theme) -> Node<Experiments> {
    let run =
        button(&format!("Run the figure with {} variables", count(2 * PAPER_SIZE))).flag("data-main", true);
    let run = run.on(EventKind::Click, |experiments: &mut Experiments, _| experiments.add_figure(PAPER_SIZE));
    let entries: Vec<_> = experiments.entries.iter().filter(|entry| entry.is_panel()).collect();
    let panel =
        |entry: &&Entry| element("div", "").child(element("b", "").text(&entry.name)).child(plot(entry));
    element("div", "")
        .child(element("div", "row").child(run).child(progress(experiments, true)))
        .child(element("div", "panels").children(entries.iter().map(panel)))
        .child(when(!entries.is_empty(), || verdicts(&entries, theme)))
}

/// The legend of all the figure's `panels`, as a table of each method's verdict in each panel.
fn verdicts(panels: &[&Entry], theme: &Theme) -> Node<Experiments> {
    let heading = |scope, content| element("th", "").with("scope", scope).child(content);
    let row = |(index, method): (usize, &ChosenMethod)| {
        let cell = |entry: &&Entry| {
            let run = &entry.runs[index];
            let verdict = run.outcome.map_or_else(|| unfinished(entry, index), |_| run.summary());
            element("td", "").text(verdict.trim_end_matches(" iterations"))
        };
        element("tr", "").child(heading("row", name_of(method, theme))).children(panels.iter().map(cell))
    };
    let names = panels.iter().map(|entry| entry.name.split(',').next().unwrap_or_default());
    let headings = ["Verdict and iterations"].into_iter().chain(names).map(|name| heading("col", text(name)));
    let rows = panels[0].scene.methods.iter().enumerate().map(row);
    scrolling_table("Verdicts on the quadratics", headings, vec![element("tbody", "").children(rows)])
}

fn name_of(method: &ChosenMethod, theme: &Theme) -> Node<Experiments> {
    element("span", "").child(swatch(method.kind.appearance, theme)).text(method.kind.label)
}

/// A table that scrolls sideways on a narrow screen.
fn scrolling_table(
    label: &str,
    headings: impl Iterator<Item = Node<Experiments>>,
    bodies: Vec<Node<Experiments>>,
) -> Node<Experiments> {
    let content = element("table", "")
        .with("aria-label", label)
        .child(element("thead", "").child(element("tr", "").children(headings)))
        .children(bodies);
    element("div", "scroller")
        .with("tabindex", "0")
        .with("role", "group")
        .with("aria-label", label)
        .child(content)
}

fn plot(entry: &Entry) -> Node<Experiments> {
    let label = format!("Convergence plot for {}", entry.name);
    let canvas = element("canvas", "").with("data-entry", &entry.id.to_string());
    element("div", "chart").child(canvas.with("role", "img").with("aria-label", &label))
}

/// The text for a run that has no verdict yet.
fn unfinished(entry: &Entry, method: usize) -> String {
    match (entry.status, entry.runs[method].iterations()) {
        (Status::Cancelled, 0) => "cancelled".to_owned(),
        (Status::Cancelled, iterations) => format!("cancelled at {}", count(iterations)),
        (_, 0) => "waiting".to_owned(),
        (_, iterations) => format!("{}…", count(iterations)),
    }
}

fn sources(experiments: &Experiments) -> Node<Experiments> {
    let example = |index: usize| {
        button(EXAMPLES[index].label)
            .on(EventKind::Click, move |experiments: &mut Experiments, _| experiments.add_example(index))
    };
    let files = element("input", "").with("type", "file").flag("multiple", true);
    let pasted = element("textarea", "typed")
        .with("rows", "2")
        .with("aria-label", "A matrix")
        .with("placeholder", "1, 2, 0\n0, 1, 3");
    let pasted = pasted.on(EventKind::Input, |experiments: &mut Experiments, event| {
        experiments.pasted = event.value.clone()
    });
    let add = button("Add the matrix")
        .on(EventKind::Click, |experiments: &mut Experiments, _| experiments.add_pasted());
    let save = button("Save both tables as CSV")
        .flag("data-save", true)
        .flag("disabled", experiments.entries.iter().all(|entry| entry.is_panel()));
    let line = |label| element("div", "row").child(element("span", "lead").text(label));
    element("div", "sources").children([
        element("label", "row").child(element("span", "lead").text("Drop files here, or")).child(files),
        line("Generate").children((0..EXAMPLES.len()).map(example)),
        line("Paste").child(pasted).child(add),
        element("div", "row").child(save).child(progress(experiments, false)),
    ])
}

/// A table's name and size, which unfold to its preview.
fn preview(experiments: &Experiments, source: &Source) -> Node<Experiments> {
    let Source { id, name, counts, preview, is_unfolded, .. } = source;
    let (id, skips) = (*id, if preview.skipped.is_empty() { "" } else { ", with parts skipped" });
    let summary = match preview.outcome {
        _ if *is_unfolded => String::new(),
        Ok([rows, columns]) => format!(" {rows}×{columns}{skips}"),
        Err(_) => " not read".to_owned(),
    };
    let toggle = element("button", "unfold")
        .boolean("aria-expanded", *is_unfolded)
        .with("title", "Show or hide what was read")
        .text(name)
        .child(element("span", "detail").text(&summary))
        .on(EventKind::Click, move |experiments: &mut Experiments, _| {
            if let Some(source) = experiments.source(id) {
                source.is_unfolded = !source.is_unfolded;
            }
        });
    let pending = experiments.being_read(name);
    let change = move |experiments: &mut Experiments, counts| experiments.read_again(id, counts);
    element("div", "source")
        .with("data-arrival", &id.to_string())
        .child(with_remove_button(toggle, name))
        .child(when(*is_unfolded, || {
            table_preview(name, preview, pending.unwrap_or(*counts), pending.is_some(), change)
        }))
}

/// The `title` of a row or a preview, beside a button that removes the file with this `name`.
fn with_remove_button(title: Node<Experiments>, name: &str) -> Node<Experiments> {
    let (remove, name) = (icon_button(Icon::CLOSE, &format!("Remove {name}")), name.to_owned());
    let remove =
        remove.on(EventKind::Click, move |experiments: &mut Experiments, _| experiments.remove(&name));
    element("div", "entry-name").child(title).child(remove)
}

fn switch_polytopes(experiments: &mut Experiments, event: &Event) {
    experiments.own_polytopes = event.checked;
    let is_stale = |entry: &mut Entry| {
        entry.table == Some(Table::Centres) && !matches!(entry.origin, Origin::Example(_))
    };
    let stale: Vec<_> = experiments.entries.extract_if(.., is_stale).collect();
    for entry in stale {
        experiments.add_centre(&entry.name, entry.file, entry.origin);
    }
}

fn table(experiments: &Experiments, table: Table, theme: &Theme) -> Node<Experiments> {
    let methods = table.scene(true).methods;
    let heading = |content: Node<Experiments>| element("th", "").with("scope", "col").child(content);
    let names = methods.iter().map(|method| name_of(method, theme));
    let headings = ["Instance", "Variables"].map(text).into_iter().chain(names).map(heading);
    let rows = experiments.entries.iter().filter(|entry| entry.table == Some(table));
    let mut bodies: Vec<_> = rows.map(table_body).collect();
    if bodies.is_empty() {
        let note = element("span", "note").text("No rows yet. Drop a file, or generate an example.");
        bodies.push(element("tbody", "").child(element("tr", "").child(wide_cell(2 + methods.len(), note))));
    }
    let label = if table == Table::Games { "Bilinear games" } else { "Analytic centres" };
    scrolling_table(label, headings, bodies)
}

fn wide_cell(columns: usize, content: Node<Experiments>) -> Node<Experiments> {
    element("td", "wide").with("colspan", &columns.to_string()).child(content)
}

/// An entry's row, and a second row with its convergence plot if that is unfolded.
fn table_body(entry: &Entry) -> Node<Experiments> {
    let (id, methods) = (entry.id, entry.runs.len());
    let toggle = element("button", "unfold")
        .boolean("aria-expanded", entry.shows_plot)
        .with("title", "Show or hide its convergence plot")
        .text(experiment::instance_name(&entry.name))
        .on(EventKind::Click, move |experiments: &mut Experiments, _| {
            if let Some(entry) = experiments.entry(id) {
                entry.shows_plot = !entry.shows_plot;
            }
        });
    let row = element("tr", "")
        .child(element("th", "").with("scope", "row").child(with_remove_button(toggle, &entry.name)));
    if let Some(why) = &entry.refusal {
        return element("tbody", "").child(row.child(wide_cell(1 + methods, text(why))));
    }
    let cell = |method: usize| {
        let ours = experiment::entry(&entry.runs[method]).unwrap_or_else(|| unfinished(entry, method));
        let published = entry.published(method).map(|count| format!(" ({count})")).unwrap_or_default();
        element("td", "").text(&ours).child(element("span", "detail").text(&published))
    };
    let variables = if entry.variables > 0 { count(entry.variables) } else { String::new() };
    element("tbody", "")
        .child(row.child(element("td", "").text(&variables)).children((0..methods).map(cell)))
        .child(when(entry.shows_plot, || element("tr", "").child(wide_cell(2 + methods, plot(entry)))))
}
