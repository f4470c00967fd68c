//! The state of the Experiments page. Each panel of its figure and each row of its tables is an [`Entry`].

use std::rc::Rc;

use super::task;
use crate::analysis::{self, Run};
use crate::experiment::examples::EXAMPLES;
use crate::experiment::{self, Published, Table};
use crate::number::{count, pretty};
use crate::parameter::Value;
use crate::plot::Theme;
use crate::plot::convergence::Curves;
use crate::plot::paths::Track;
use crate::problem::TABLES_TOLERANCE;
use crate::problem::input::{Naming, Preview, TABLE_OPTIONS, TableOptions};
use crate::scene::{MAX_ITERATIONS, Scene, TOLERANCE};
use crate::ui::table_preview::Counts;
use crate::wire;

#[derive(Default)]
pub struct Experiments {
    pub entries: Vec<Entry>,
    last_id: u32,
    /// Whether an analytic centre uses the file's own polytope, instead of the polytope that the paper built from the
    /// file.
    pub own_polytopes: bool,
    /// The tables that the user has added, newest first, including those that were refused.
    pub sources: Vec<Source>,
    /// The name of each file that was refused with no preview, and the message that says why.
    pub errors: Vec<(String, String)>,
    /// The text in the field for a matrix.
    pub pasted: String,
    /// The name of the sample that the tables opened with, until the first row that the user adds has replaced it.
    sample: Option<String>,
}

/// A file or a paste that is a table, with what was last made of it.
pub struct Source {
    /// The id of the entry with which the table first arrived.
    pub id: u32,
    pub name: String,
    file: Rc<[u8]>,
    origin: Origin,
    /// The options with which the table was read for its `preview`.
    pub counts: Counts,
    pub preview: Preview,
    pub is_unfolded: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Status {
    Waiting,
    Running,
    Done,
    Cancelled,
}

/// Where an entry's problem came from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Paper,
    File,
    Pasted,
    /// The generated example with this index. An example always uses its own polytope.
    Example(usize),
}

/// A panel of the figure, or a row of a table.
pub struct Entry {
    pub id: u32,
    /// For a row, the name of its file. A newer file with the same name replaces the row.
    pub name: String,
    pub table: Option<Table>,
    pub scene: Scene,
    pub file: Rc<[u8]>,
    pub origin: Origin,
    pub status: Status,
    /// The number of variables of both players, or 0 until the first report arrives.
    pub variables: usize,
    pub runs: Vec<Run>,
    /// The reason that a row has no runs, if its problem was refused.
    pub refusal: Option<String>,
    pub shows_plot: bool,
}

impl Entry {
    pub fn is_panel(&self) -> bool {
        self.table.is_none()
    }

    /// The options for the entry's file, if that is a table.
    fn counts(&self) -> Counts {
        TableOptions::of(&self.scene.problem.settings, Naming::Label).counts
    }

    pub fn is_pending(&self) -> bool {
        matches!(self.status, Status::Waiting | Status::Running)
    }

    pub fn fraction_done(&self) -> f64 {
        if self.is_pending() {
            analysis::fraction_done(&self.runs, self.scene.run_settings.number(&MAX_ITERATIONS) as usize)
        } else {
            1.0
        }
    }

    /// The curves of the entry's convergence plot.
    pub fn curves<'a>(&'a self, theme: &'a Theme) -> Curves<'a> {
        let methods = self.scene.methods.iter().zip(self.runs.chunks(1));
        let methods = methods.map(|(method, runs)| Track::new(method.kind.appearance, runs)).collect();
        let tolerance = self.scene.run_settings.optional_number(&TOLERANCE).unwrap_or(TABLES_TOLERANCE);
        let names = self.scene.methods.iter().map(|method| method.kind.label.to_owned()).collect();
        Curves { names: Some(names), ..Curves::new(methods, tolerance, &self.scene.view, theme) }
    }

    /// The result that the paper published for a method, if this row is the same problem as the paper's.
    pub fn published(&self, method: usize) -> Option<Published> {
        self.table
            .filter(|table| self.scene == table.scene(true))?
            .published(experiment::instance_name(&self.name), method)
    }
}

/// The scene of a row in the table of games, whose file is read with these options.
fn game_scene(counts: Counts) -> Scene {
    let mut scene = Table::Games.scene(false);
    for (option, count) in TABLE_OPTIONS.iter().zip(counts) {
        let value = count.map(|count| Value::Number(count as f64));
        scene.problem.settings.assign(option, value).expect("a switch keeps its option in range");
    }
    scene
}

impl Experiments {
    /// The page as it opens: with a small version of the figure, and a row in each table.
    pub fn opening() -> Self {
        let mut experiments = Self::default();
        experiments.add_figure(experiment::PREVIEW_SIZE);
        experiments.add_example(0);
        experiments.sample = experiments.entries.last().map(|entry| entry.name.clone());
        experiments
    }

    /// Adds a row for a new random instance of the example with this `index`.
    pub fn add_example(&mut self, index: usize) {
        let (example, seed) = (&EXAMPLES[index], self.next_number(Origin::Example(index)));
        let name = format!("{} {seed}", example.label);
        self.remove_sample();
        self.add_game(&name, (example.make)(seed as u64).as_bytes(), Origin::Example(index));
    }

    /// Adds a row for the text in the field. Adding the same text again replaces its row, as it does for a file.
    pub fn add_pasted(&mut self) {
        let text = self.pasted.clone();
        let same = self.names_and_files(Origin::Pasted).find(|(_, file)| *file == text.as_bytes());
        let name = same.map_or_else(
            || format!("Pasted matrix {}", self.next_number(Origin::Pasted)),
            |(name, _)| name.to_owned(),
        );
        self.add_game(&name, text.as_bytes(), Origin::Pasted);
    }

    /// Removes all that the file with this `name` gave: its rows in both tables, and its preview.
    pub fn remove(&mut self, name: &str) {
        self.entries.retain(|entry| entry.is_panel() || entry.name != name);
        self.sources.retain(|source| source.name != name);
    }

    fn remove_sample(&mut self) {
        if let Some(name) = self.sample.take() {
            self.remove(&name);
            // The first row of a table shows its plot.
            if let Some(first) = self.entries.iter_mut().find(|entry| !entry.is_panel()) {
                first.shows_plot = true;
            }
        }
    }

    pub fn source(&mut self, id: u32) -> Option<&mut Source> {
        self.sources.iter_mut().find(|source| source.id == id)
    }

    /// Reads a table again with other options. Its row is computed anew.
    pub fn read_again(&mut self, id: u32, counts: Counts) {
        let Some(source) = self.source(id) else { return };
        let (name, file, origin) = (source.name.clone(), source.file.clone(), source.origin);
        let old: Vec<_> =
            self.entries.extract_if(.., |entry| !entry.is_panel() && entry.name == name).collect();
        self.add(&name, Some(Table::Games), game_scene(counts), file, origin);
        if let (Some(old), Some(new)) = (old.first(), self.entries.last_mut()) {
            new.shows_plot = old.shows_plot;
        }
    }

    /// The options with which the file with this `name` is being read, if it is.
    pub fn being_read(&self, name: &str) -> Option<Counts> {
        let is_unread = |entry: &&Entry| entry.name == name && entry.is_pending() && entry.variables == 0;
        self.entries.iter().find(is_unread).map(Entry::counts)
    }

    /// Replaces the figure's panels by panels with `size` variables for each player.
    pub fn add_figure(&mut self, size: usize) {
        self.entries.retain(|entry| entry.table.is_some());
        for alpha in experiment::ALPHAS {
            let name = format!("α = {}, {} variables", pretty(alpha, 1), count(2 * size));
            self.add(&name, None, experiment::quadratic(alpha, size), Rc::default(), Origin::Paper);
        }
    }

    pub fn add(&mut self, name: &str, table: Option<Table>, scene: Scene, file: Rc<[u8]>, origin: Origin) {
        self.last_id += 1;
        self.entries.push(Entry {
            id: self.last_id,
            name: name.to_owned(),
            table,
            runs: vec![Run::default(); scene.methods.len()],
            scene,
            file,
            origin,
            status: Status::Waiting,
            variables: 0,
            refusal: None,
            shows_plot: table.is_none() || self.entries.iter().all(|entry| entry.table != table),
        });
    }

    /// A table that is added again keeps its options, unless it has changed: they might then skip some of its data.
    pub fn add_game(&mut self, name: &str, file: &[u8], origin: Origin) {
        let same = self.sources.iter().find(|source| source.name == name && *source.file == *file);
        let scene = game_scene(same.map(|source| source.counts).unwrap_or_default());
        self.add(name, Some(Table::Games), scene, file.into(), origin);
    }

    pub fn add_centre(&mut self, name: &str, file: Rc<[u8]>, origin: Origin) {
        let as_published = !self.own_polytopes && !matches!(origin, Origin::Example(_));
        self.add(name, Some(Table::Centres), Table::Centres.scene(as_published), file, origin);
    }

    pub fn entry(&mut self, id: u32) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.id == id)
    }

    /// The number that ends the name of the next row of this `origin`. It is larger than those in use, so no row is
    /// replaced.
    fn next_number(&self, origin: Origin) -> usize {
        let numbers =
            self.names_and_files(origin).filter_map(|(name, _)| name.rsplit(' ').next()?.parse().ok());
        1 + numbers.max().unwrap_or(0)
    }

    /// The name and the file of each row and each preview of this `origin`.
    fn names_and_files(&self, origin: Origin) -> impl Iterator<Item = (&str, &[u8])> {
        let rows = self.entries.iter().map(|entry| (entry.origin, &entry.name, &entry.file));
        let all = rows.chain(self.sources.iter().map(|source| (source.origin, &source.name, &source.file)));
        all.filter(move |own| own.0 == origin).map(|(_, name, file)| (name.as_str(), &file[..]))
    }

    /// Marks the next waiting entry as running, and returns it. The figure and the tables may each have `at_once`
    /// entries running, so that a row never waits behind the much slower figure.
    pub fn start_next(&mut self, at_once: usize) -> Option<&Entry> {
        let may_start = |entry: &Entry| {
            let running = self.entries.iter().filter(|other| other.status == Status::Running);
            entry.status == Status::Waiting
                && running.filter(|other| other.is_panel() == entry.is_panel()).count() < at_once
        };
        let index = self.entries.iter().position(may_start)?;
        let entry = &mut self.entries[index];
        entry.status = Status::Running;
        Some(entry)
    }

    /// Whether a task's results are still wanted.
    pub fn wants(&mut self, id: u32) -> bool {
        self.entry(id).is_some_and(|entry| entry.is_pending())
    }

    /// Takes a report from [`task::Task::report`].
    pub fn receive(&mut self, id: u32, report: &[u8]) {
        if !self.wants(id) {
            return;
        }
        let task::Report { preview, runs } = wire::decode(report);
        let has_preview =
            preview.map(|preview| self.show_preview(id, preview, runs.as_ref().err())).is_some();
        let task::Runs { variables, is_program, updates } = match runs {
            Ok(runs) => runs,
            Err(_) if has_preview => return self.entries.retain(|entry| entry.id != id),
            Err(message) => return self.fail(id, message),
        };
        let Some(entry) = self.entry(id) else { return };
        let is_first = entry.variables == 0;
        for update in updates {
            update.apply_to(&mut entry.runs);
        }
        entry.variables = variables;
        if entry.runs.iter().all(|run| run.outcome.is_some()) {
            entry.status = Status::Done;
        }
        // The first report shows that the file could be read, so older rows and errors of the same name can go. It also
        // says whether the file is a linear program, which gets a row in the table of analytic centres too.
        if is_first && entry.table == Some(Table::Games) {
            let (name, file, origin) = (entry.name.clone(), entry.file.clone(), entry.origin);
            self.entries.retain(|older| older.id >= id || older.name != name || older.is_panel());
            self.entries.retain(|older| older.table != Some(Table::Centres) || older.name != name);
            self.errors.retain(|(refused, _)| *refused != name);
            self.sources.retain(|source| has_preview || source.name != name);
            if self.sample.as_ref() != Some(&name) {
                self.remove_sample();
            }
            if is_program {
                self.add_centre(&name, file, origin);
            }
        }
    }

    /// Shows the `preview` of the file of the entry with this `id`. A new file's preview comes first, and folds the others
    /// unless they were refused. `refusal` says why the file gets no row, if it gets none.
    fn show_preview(&mut self, id: u32, mut preview: Preview, refusal: Option<&String>) {
        let Some(entry) = self.entries.iter().find(|entry| entry.id == id) else { return };
        // A matrix can be read and yet be too large for a problem.
        if let Some(why) = refusal.filter(|_| preview.outcome.is_ok()) {
            preview.outcome = Err(why.replace("problem.file: ", "the matrix "));
        }
        self.errors.retain(|(refused, _)| *refused != entry.name);
        if let Some(source) = self.sources.iter_mut().find(|source| Rc::ptr_eq(&source.file, &entry.file)) {
            (source.preview, source.counts) = (preview, entry.counts());
            return;
        }
        self.sources.retain(|source| source.name != entry.name);
        self.sources.iter_mut().for_each(|source| source.is_unfolded &= source.preview.outcome.is_err());
        let (name, file, origin) = (entry.name.clone(), entry.file.clone(), entry.origin);
        self.sources
            .insert(0, Source { id, name, file, origin, counts: entry.counts(), preview, is_unfolded: true });
    }

    /// Takes a task's failure. A file that cannot be read gets no row.
    pub fn fail(&mut self, id: u32, message: String) {
        let Some(entry) = self.entry(id) else { return };
        let message = message.replace("problem.file: ", &format!("{}: ", entry.name));
        if entry.table == Some(Table::Centres) {
            (entry.status, entry.refusal) = (Status::Done, Some(message));
        } else {
            let name = entry.name.clone();
            self.entries.retain(|entry| entry.id != id);
            self.errors.retain(|(refused, _)| *refused != name);
            self.errors.push((name, message));
        }
    }

    /// Both tables as CSV.
    pub fn csv(&self) -> String {
        let mut text = experiment::CSV_HEADING.to_owned();
        for entry in self.entries.iter().filter(|entry| entry.table.is_some() && entry.refusal.is_none()) {
            let variant = if entry.scene == Table::Centres.scene(true) { " as published" } else { "" };
            let instance = experiment::instance_name(&entry.name);
            let problem = format!("{}{variant}", entry.scene.problem.kind.key);
            for (index, (method, run)) in entry.scene.methods.iter().zip(&entry.runs).enumerate() {
                let (method, published) = (method.kind.key, entry.published(index));
                text += &experiment::csv_line(instance, &problem, entry.variables, method, run, published);
            }
        }
        text
    }
}
