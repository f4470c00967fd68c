//! A quadratic given by its matrices: L = ½uᵀDu + vᵀAu − ½vᵀCv, where (u, v) = z − z*.

use super::{Inputs, Model, ProblemKind, USUAL_METHODS, check_size, linear};
use crate::error::{Error, ErrorKind, Result};
use crate::linalg::Sparse;
use crate::number::exact;
use crate::parameter::{Kind, Parameter, Rows, Scale, Settings};

pub static KIND: ProblemKind = ProblemKind {
    key: "quadratic",
    label: "Quadratic",
    parameters: &[D, A, C, SOLUTION],
    example: "d=0.2&a=2&c=0.2",
    methods: USUAL_METHODS,
    build,
};

const D: Parameter = Parameter::new("d", "Curvature D", Kind::Matrix, "n×n, symmetric; zero if left out.")
    .slider("d", -3.0, 3.0, Scale::Linear);
const A: Parameter = Parameter::new(
    "a",
    "Interaction A",
    Kind::Matrix,
    "m×n: a row for each maximising variable.",
)
.slider("interaction", -5.0, 5.0, Scale::Linear);
const C: Parameter = Parameter::new("c", "Curvature C", Kind::Matrix, "m×m, symmetric; zero if left out.")
    .slider("c", -3.0, 3.0, Scale::Linear);
const SOLUTION: Parameter =
    Parameter::new("solution", "Solution", Kind::List, "The stationary point; zero if left out.");

fn build(settings: &Settings, _: Inputs) -> Result<Model> {
    let a = settings.matrix(&A).ok_or_else(|| Error::missing(A.key))?;
    let (d, c) = (settings.matrix(&D), settings.matrix(&C));
    let n = d.map(Vec::len).or(a.first().map(Vec::len)).unwrap_or(0);
    let m = a.len();
    if n == 0 {
        return Err(
            if d.is_some() { D } else { A }.error("is empty, but there must be a variable to minimise")
        );
    }
    check_size(A.key, n + m)?;
    d.map(|d| check_symmetric(&D, d)).transpose()?;
    let columns = a.first().map_or(n, Vec::len);
    check_row_lengths(&A, a, columns, &format!("row 1 has {columns}"))?;
    c.map(|c| check_symmetric(&C, c)).transpose()?;
    let (of_d, of_c, a_is) = (D.label, C.label, format!("{} is {m}×{columns}", A.label));
    check_row_lengths(&A, a, n, &format!("d is {n}×{n}")).map_err(|error| {
        error.until_next_edit(format!(
            "{of_d} is {n}×{n} and {a_is}. Next, change one of them, so that A has one column for each row of D."
        ))
    })?;
    if let Some(size) = c.map(Vec::len).filter(|&size| size != m) {
        let error = C.error(format!("must be {m}×{m}, as a is {m}×{n}, but has {size} rows"));
        return Err(error.until_next_edit(format!(
            "{a_is} and {of_c} is {size}×{size}. Next, change one of them, so that both have the same number of rows."
        )));
    }
    let solution = settings.list(&SOLUTION).cloned().unwrap_or_else(|| vec![0.0; n + m]);
    if solution.len() != n + m {
        let (size, given) = (n + m, solution.len());
        let error = SOLUTION.error(format!("must have n + m = {size} numbers, not {given}"));
        return Err(error.until_next_edit(format!(
            "{a_is}, which makes {size} variables. Next, give {} {size} numbers instead of {given}, or leave it empty.",
            SOLUTION.label
        )));
    }

    let (a, d, c) = (a.clone(), d.cloned(), c.cloned());
    let hessian = move |i: usize, j: usize| match (i < n, j < n) {
        (true, _) => d.as_ref().map_or(0.0, |d| d[i][j]),
        (false, true) => a[i - n][j],
        (false, false) => c.as_ref().map_or(0.0, |c| -c[i - n][j - n]),
    };
    let start = solution.iter().enumerate().map(|(i, at)| at + if i < n { 3.0 } else { 2.0 }).collect();
    Ok(linear::model(n, Box::new(hessian), &solution, start))
}

/// The matrix that `parameter` gives as `rows`, of which there is at least one.
pub(super) fn sparse_matrix(parameter: &Parameter, rows: &Rows) -> Result<Sparse> {
    check_row_lengths(parameter, rows, rows[0].len(), &format!("row 1 has {}", rows[0].len()))?;
    Ok(Sparse::from_dense(rows))
}

/// Refuses a row that does not have `length` numbers. `source` tells the user why that length is expected.
fn check_row_lengths(parameter: &Parameter, rows: &Rows, length: usize, source: &str) -> Result<()> {
    match rows.iter().position(|row| row.len() != length) {
        Some(i) => Err(parameter
            .error(format!("row {} has {} numbers, but {source}", i + 1, rows[i].len()))
            .of_kind(ErrorKind::Shape)),
        None => Ok(()),
    }
}

/// Refuses an asymmetric matrix, but allows for the rounding errors of a matrix that was computed.
fn check_symmetric(parameter: &Parameter, rows: &Rows) -> Result<()> {
    check_row_lengths(
        parameter,
        rows,
        rows.len(),
        &format!("it must be square, and its number of rows is {}", rows.len()),
    )?;
    for (i, row) in rows.iter().enumerate() {
        for (j, &below) in row[..i].iter().enumerate() {
            let above = rows[j][i];
            let scale = below.abs().max((row[i].abs().sqrt()) * rows[j][j].abs().sqrt());
            if (below - above).abs() > 1e-14 * scale {
                let (i, j, below, above) = (i + 1, j + 1, exact(below), exact(above));
                let entries = format!("entry ({j}, {i}) is {above} and entry ({i}, {j}) is {below}");
                return Err(parameter.error(format!("must be symmetric, but {entries}")));
            }
        }
    }
    Ok(())
}
