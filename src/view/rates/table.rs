//! The view's numbers, with a row for each value of the parameter at which a method was tried.

use super::landmarks;
use super::study::Study;
use crate::scene::Plan;
use crate::scene::chart::Cost;
use crate::view::common::{Table, TableColumn};

struct Row {
    method: usize,
    fraction: f64,
    factor: f64,
    /// `crossing` or `least` for a landmark, and otherwise empty.
    mark: &'static str,
    verdict: &'static str,
    costs: [f64; 3],
}

impl Row {
    fn of_factor(method: usize, fraction: f64, factor: Option<f64>, mark: &'static str) -> Self {
        Self { method, fraction, factor: factor.unwrap_or(f64::NAN), mark, verdict: "", costs: [f64::NAN; 3] }
    }
}

/// The grid of each curve and its landmarks. The samples that only served to locate a landmark are left out.
fn rows(study: &Study) -> Vec<Row> {
    let mut rows = Vec::new();
    for &(method, ref curve) in &study.factors {
        let grid = curve.samples.iter().filter(|sample| sample.is_on_grid());
        rows.extend(grid.map(|sample| Row::of_factor(method, sample.fraction, sample.factor, "")));
        rows.extend(
            landmarks::least(&curve.samples)
                .into_iter()
                .map(|(at, factor)| Row::of_factor(method, at, Some(factor), "least")),
        );
        let crossings = landmarks::crossings(&curve.samples).into_iter();
        rows.extend(crossings.map(|at| Row::of_factor(method, at.fraction, Some(1.0), "crossing")));
    }
    for &(method, ref curve) in &study.costs {
        rows.extend(curve.samples.iter().map(|trial| Row {
            verdict: trial.verdict.name(),
            costs: Cost::ALL.map(|unit| trial.cost(unit) as f64),
            ..Row::of_factor(method, trial.fraction, None, "")
        }));
    }
    rows.sort_by(|a, b| a.method.cmp(&b.method).then(a.fraction.total_cmp(&b.fraction)));
    rows
}

pub fn table(study: &Study, plan: &Plan) -> Table {
    let rows = rows(study);
    let text = |entry: &dyn Fn(&Row) -> String| TableColumn::Text(rows.iter().map(entry).collect());
    let numbers = |entry: &dyn Fn(&Row) -> f64| TableColumn::Numbers(rows.iter().map(entry).collect());
    let columns = [
        ("method", text(&|row| plan.methods[row.method].kind.key.to_owned())),
        ("label", text(&|row| plan.steady_label(row.method))),
        ("against", text(&|_| study.swept.sweep.binding.key())),
        ("value", numbers(&|row| study.swept.value(row.fraction))),
        ("factor", numbers(&|row| row.factor)),
        ("mark", text(&|row| row.mark.to_owned())),
        ("verdict", text(&|row| row.verdict.to_owned())),
        ("iterations", numbers(&|row| row.costs[0])),
        ("evaluations", numbers(&|row| row.costs[1])),
        ("work", numbers(&|row| row.costs[2])),
    ];
    columns.into_iter().map(|(heading, column)| (heading.to_owned(), column)).collect()
}
