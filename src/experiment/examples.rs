//! Small linear programs in the style of the paper's instances. They are generated as MPS text, so that they go through
//! the same code as a user's file.

use crate::linalg::SparseRow;
use crate::random::{Random, Stream};

pub struct Example {
    pub label: &'static str,
    /// Makes the file's text from a seed.
    pub make: fn(u64) -> String,
}

pub static EXAMPLES: [Example; 3] = [
    Example { label: "Lights-out grid", make: lights_out },
    Example { label: "Transportation", make: transportation },
    Example { label: "Random polytope", make: random_polytope },
];

/// A constraint: its MPS row type (E, L or G), its coefficients and its right-hand side.
type Row = (char, SparseRow, f64);

/// `bounds` gives each column's lower and upper bound.
fn mps(rows: &[Row], bounds: &[[f64; 2]]) -> String {
    let mut text = "NAME\nROWS\n".to_owned();
    text.extend(rows.iter().enumerate().map(|(i, row)| format!(" {} R{i}\n", row.0)));
    text += "COLUMNS\n";
    let mut entries: Vec<_> = rows
        .iter()
        .enumerate()
        .flat_map(|(i, row)| row.1.iter().map(move |&(j, value)| (j, i, value)))
        .collect();
    entries.sort_by_key(|&(column, ..)| column);
    text.extend(entries.iter().map(|(j, i, value)| format!(" C{j} R{i} {value}\n")));
    text += "RHS\n";
    text.extend(rows.iter().enumerate().map(|(i, row)| format!(" R{i} {}\n", row.2)));
    text += "BOUNDS\n";
    text.extend(
        bounds.iter().enumerate().map(|(j, [low, high])| format!(" LO C{j} {low}\n UP C{j} {high}\n")),
    );
    text + "ENDATA\n"
}

/// The Lights Out puzzle. Pressing a light toggles it and its neighbours, and every light must end dark. For each
/// light, that gives the equation presses − 2·carry = −lit, where the integer `carry` expresses parity.
fn lights_out(seed: u64) -> String {
    const SIDE: usize = 6;
    let mut random = Random::new(seed, Stream::Example);
    let row = |light: usize| {
        let near = |other: &usize| {
            (light % SIDE).abs_diff(other % SIDE) + (light / SIDE).abs_diff(other / SIDE) <= 1
        };
        let presses = (0..SIDE * SIDE).filter(near).map(|other| (other, 1.0));
        ('E', presses.chain([(SIDE * SIDE + light, -2.0)]).collect(), -random.uniform().round())
    };
    mps(
        &(0..SIDE * SIDE).map(row).collect::<Vec<_>>(),
        &[[[0.0, 1.0]; SIDE * SIDE], [[0.0, 3.0]; SIDE * SIDE]].concat(),
    )
}

/// Each source ships at most its supply, and each sink gets at least its demand.
fn transportation(seed: u64) -> String {
    let (sources, sinks) = (5, 7);
    let mut random = Random::new(seed, Stream::Example);
    let mut amount = |least: f64| (least * (1.0 + 0.5 * random.uniform())).round();
    let mut rows: Vec<Row> = (0..sources)
        .map(|i| ('L', (0..sinks).map(|j| (i * sinks + j, 1.0)).collect(), amount(9.0)))
        .collect();
    rows.extend((0..sinks).map(|j| ('G', (0..sources).map(|i| (i * sinks + j, 1.0)).collect(), amount(3.0))));
    mps(&rows, &vec![[0.0, f64::INFINITY]; sources * sinks])
}

/// Random half-spaces that contain the centre of the unit cube, and a box that keeps their intersection bounded.
fn random_polytope(seed: u64) -> String {
    let (columns, sides) = (20, 40);
    let mut random = Random::new(seed, Stream::Example);
    let side = |_| {
        let normal: SparseRow = (0..columns).map(|j| (j, (25.0 * random.normal()).round() / 100.0)).collect();
        let middle: f64 = normal.iter().map(|entry| entry.1 / 2.0).sum();
        ('L', normal, middle + 1.0 + random.uniform())
    };
    mps(&(0..sides).map(side).collect::<Vec<_>>(), &vec![[-1.0, 2.0]; columns])
}
