//! The Experiments page, with its tasks run on the test's own thread.

use super::figure::Widget;
use super::{find, fire, holding, text_of};
use crate::experiment::{self, Table};
use crate::html::{Event, EventKind};
use crate::plot::Theme;
use crate::scene::Work;
use crate::ui::lab::{Experiments, Origin, Task, page};

fn run_all(experiments: &mut Experiments) {
    while let Some(entry) = experiments.start_next(1) {
        let id = entry.id;
        let mut task = Task::new(&entry.scene.to_json(), &entry.name, &entry.file);
        task.job.iter_mut().for_each(Work::finish);
        experiments.receive(id, &task.report());
    }
}

fn text(experiments: &Experiments, name: &str) -> Option<String> {
    find(&page(experiments, &Theme::LIGHT), name).map(text_of)
}

/// Operates the control with this `name`, and then runs all that is waiting.
fn operate(experiments: &mut Experiments, name: &str, kind: EventKind, value: &str) {
    fire(&page(experiments, &Theme::LIGHT), experiments, name, kind, &holding(value));
    run_all(experiments);
}

fn paste(experiments: &mut Experiments, matrix: &str) {
    operate(experiments, "A matrix", EventKind::Input, matrix);
    operate(experiments, "Add the matrix", EventKind::Click, "");
}

/// The name of each row in both tables, and its number of variables.
fn rows(experiments: &Experiments) -> Vec<(&str, usize)> {
    experiments.entries.iter().map(|entry| (entry.name.as_str(), entry.variables)).collect()
}

#[test]
fn the_sample_stays_until_a_paste_has_been_read() {
    let mut experiments = Experiments::opening();
    experiments.entries.retain(|entry| entry.table.is_some());
    for refused in ["", " \n", "1,2\n3"] {
        paste(&mut experiments, refused);
        assert!(rows(&experiments).iter().map(|row| row.0).eq(["Lights-out grid 1"; 2]));
    }
    paste(&mut experiments, "1,2\n3,4");
    assert_eq!(rows(&experiments), [("Pasted matrix 2", 4)]);
    assert!(experiments.entries[0].shows_plot);
}

#[test]
fn adding_twice_gives_one_row_and_any_row_can_be_removed() {
    let mut experiments = Experiments::default();
    for name in ["a.mps", "a.mps", "a.mps.gz"] {
        experiments.add_game(name, b"ROWS\n G r\nCOLUMNS\n x r 1\n y r 2\nENDATA", Origin::File);
    }
    paste(&mut experiments, "1,2");
    paste(&mut experiments, "1,2");
    assert_eq!((rows(&experiments).len(), experiments.sources.len()), (5, 1));
    for (name, left) in [("Remove a.mps.gz", 3), ("Remove Pasted", 2), ("Remove a.mps", 0)] {
        operate(&mut experiments, name, EventKind::Click, "");
        assert_eq!(rows(&experiments).len(), left);
    }
    assert!(experiments.sources.is_empty());
}

#[test]
fn the_switches_rescue_a_refused_table_and_correct_its_row() {
    let mut experiments = Experiments::default();
    paste(&mut experiments, "2 3\n3 -1 4\n-2 5 0");
    assert!(
        rows(&experiments).is_empty()
            && text(&experiments, "outcome").unwrap().contains("set “Header rows” to 1")
    );
    operate(&mut experiments, "More header rows", EventKind::Click, "");
    assert_eq!(rows(&experiments), [("Pasted matrix 1", 5)]);
    operate(&mut experiments, "Trailing columns", EventKind::Change, "1");
    assert_eq!(rows(&experiments), [("Pasted matrix 1", 4)]);
    assert!(text(&experiments, "Preview of").unwrap().contains(r#"Skipped column 3 (trailing): "4", "0""#));
    operate(&mut experiments, "Trailing columns", EventKind::Change, "1.5");
    paste(&mut experiments, "2 3\n3 -1 4\n-2 5 0");
    assert_eq!(rows(&experiments), [("Pasted matrix 1", 4)]);
    assert_eq!(experiments.sources[0].counts, [Some(1), None, None, Some(1)]);
    operate(&mut experiments, "Label columns", EventKind::Change, "99999999");
    assert!(text(&experiments, "outcome").unwrap().contains("no numbers are left"));
    operate(&mut experiments, "Choose automatically", EventKind::Click, "");
    assert!(
        rows(&experiments).is_empty() && text(&experiments, "outcome").unwrap().contains("line 1, cell 3")
    );
}

#[test]
fn one_press_confirms_the_automatic_choice_that_a_refusal_doubts() {
    let mut experiments = Experiments::default();
    paste(&mut experiments, "Dose 10,5,6\nDose 20,7,8");
    assert!(rows(&experiments).is_empty());
    operate(&mut experiments, "Set “Label columns” to 1", EventKind::Click, "");
    assert_eq!(rows(&experiments), [("Pasted matrix 1", 4)]);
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
        experiments.entries.is_empty()
            && text(&experiments, "outcome").unwrap().starts_with("Not read: line 2")
    );
    experiments.add_game("a.csv", b"1,2\n3,4", Origin::File);
    run_all(&mut experiments);
    assert_eq!(text(&experiments, "outcome").unwrap(), "Read as a matrix of size 2×2.");
    assert_eq!((experiments.sources.len(), text(&experiments, "error")), (1, None));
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

#[test]
fn broyden_and_j_symm_fall_by_a_hundredth_per_iteration_until_the_residual_is_less_than_a_tenth() {
    for run in &experiment::quadratic(0.0, experiment::PREVIEW_SIZE).solve().unwrap().runs[1..3] {
        let switch = run.residuals.iter().position(|&residual| residual < 0.1).unwrap();
        let factor = |iteration: usize| run.residuals[iteration + 1] / run.residuals[iteration];
        assert!((factor(switch - 1) - 0.99).abs() < 0.005 && factor(switch) < 0.5, "{}", run.method);
    }
}

#[test]
fn a_figure_has_no_fields_for_a_files_options_and_hints_at_the_size_of_a_polytopes_right_side() {
    let game = Widget::new("problem=bilinear&a=1,2");
    assert!(game.text("Matrix A").is_some() && game.text("Header rows").is_none());
    let mut polytope = Widget::new("problem=analytic-center&a=1;-1&b=1,1");
    polytope.set("Matrix A", "1\n-1\n2");
    assert!(
        polytope.text("hint").unwrap().starts_with("Matrix A has 3 rows and Right side b has 2 numbers.")
    );
}
