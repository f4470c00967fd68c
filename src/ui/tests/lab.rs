//! The Experiments page, with its tasks run on the test's own thread.

use super::{find, fire, text_of};
use crate::experiment::Table;
use crate::html::{Event, EventKind};
use crate::plot::Theme;
use crate::scene::Work;
use crate::ui::lab::{Experiments, Origin, Task, page};

fn run_all(experiments: &mut Experiments) {
    while let Some(entry) = experiments.start_next(1) {
        let id = entry.id;
        match Task::new(&entry.scene.to_json(), &entry.name, &entry.file) {
            Ok(mut task) => {
                task.job.finish();
                experiments.receive(id, &task.report());
            }
            Err(error) => experiments.fail(id, error.to_string()),
        }
    }
}

fn text(experiments: &Experiments, name: &str) -> Option<String> {
    find(&page(experiments, &Theme::LIGHT), name).map(text_of)
}

#[test]
fn each_draw_of_an_example_gets_a_row_once_the_opening_one_has_gone() {
    let mut experiments = Experiments::opening();
    experiments.entries.retain(|entry| entry.table.is_some());
    for _ in 0..3 {
        experiments.add_example(0);
        run_all(&mut experiments);
    }
    let games = experiments.entries.iter().filter(|entry| entry.table == Some(Table::Games));
    assert_eq!(games.map(|entry| entry.name.chars().last().unwrap()).collect::<String>(), "234");
}

#[test]
fn a_mended_file_takes_the_place_of_its_error() {
    let mut experiments = Experiments::default();
    experiments.add_game("a.csv", b"1,2\n3", Origin::File);
    run_all(&mut experiments);
    assert!(
        experiments.entries.is_empty() && text(&experiments, "error").unwrap().starts_with("a.csv: line 2")
    );
    experiments.add_game("a.csv", b"1,2\n3,4", Origin::File);
    run_all(&mut experiments);
    assert_eq!(text(&experiments, "error"), None);
    assert!(experiments.csv().contains("a.csv,bilinear,4,jsymm,converged,"));
}

#[test]
fn examples_are_numbered_whatever_files_are_called() {
    let mut experiments = Experiments::default();
    experiments.add_game("Transportation costs", b"1,2", Origin::File);
    for _ in 0..2 {
        fire(
            &page(&experiments, &Theme::LIGHT),
            &mut experiments,
            "Transportation",
            EventKind::Click,
            &Event::default(),
        );
    }
    let names: Vec<_> = experiments.entries.iter().map(|entry| entry.name.as_str()).collect();
    assert_eq!(names, ["Transportation costs", "Transportation 1", "Transportation 2"]);
}
