//! The paper's large experiments: their scenes, the published iteration counts, and examples for readers who have no
//! MPS files.

pub mod examples;

use std::fmt;

use crate::analysis::{Run, Verdict};
use crate::export::csv::cell;
use crate::scene::Scene;

/// The values of α in the paper's quadratic figure.
pub const ALPHAS: [f64; 4] = [0.0, 1e-4, 1e-2, 1.0];

fn scene(link: &str) -> Scene {
    Scene::from_link(&format!("{link}&v=2")).expect("the experiments' scenes are valid")
}

/// How many variables each player has in the paper's quadratic figure.
pub const PAPER_SIZE: usize = 500;
/// How many variables each player has in the preview of that figure, which is small enough to appear at once.
pub const PREVIEW_SIZE: usize = 25;

/// One panel of the quadratic figure, with `size` variables for each player.
pub fn quadratic(alpha: f64, size: usize) -> Scene {
    scene(&format!(
        "problem=random-quadratic&n={size}&m={size}&alpha={alpha}&methods=egm,broyden,jsymm,jsymm-ls,jsymm-tr&tolerance=1e-8&maxIterations=4000"
    ))
}

/// One of the paper's two tables.
#[derive(Clone, Copy, PartialEq)]
pub enum Table {
    Games,
    Centres,
}

/// The paper's iteration counts to ‖F‖ ≤ 1e-4, by method: first for the bilinear game, then for the analytic centre. A
/// 0 stands for the paper's dash, which means no convergence.
const PUBLISHED: [(&str, [usize; 5], [usize; 4]); 12] = [
    ("22433", [0, 940, 220, 67, 51], [0, 0, 712, 612]),
    ("23588", [0, 773, 220, 162, 0], [0, 0, 0, 449]),
    ("assign1-5-8", [0, 1157, 272, 169, 311], [0, 0, 0, 1610]),
    ("b-ball", [0, 231, 87, 24, 65], [0, 450, 374, 214]),
    ("enlight8", [0, 277, 225, 68, 63], [0, 0, 1566, 409]),
    ("enlight9", [0, 327, 178, 77, 58], [0, 1951, 1687, 234]),
    ("enlight_hard", [0, 536, 206, 67, 51], [0, 0, 359, 297]),
    ("gr4x6", [0, 150, 119, 60, 837], [0, 1773, 1889, 124]),
    ("neos5", [0, 262, 88, 14, 33], [0, 0, 1786, 394]),
    ("prod1", [0, 1346, 590, 588, 1356], [0, 0, 0, 923]),
    ("prod2", [0, 1083, 512, 373, 0], [0, 0, 0, 703]),
    ("ran13x13", [0, 736, 402, 241, 390], [0, 0, 0, 395]),
];

/// An entry in one of the paper's tables. `Display` writes it as the paper prints it.
#[derive(Clone, Copy)]
pub enum Published {
    Iterations(usize),
    /// No convergence in 2,000 iterations.
    OverLimit,
}

impl fmt::Display for Published {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Iterations(count) => write!(formatter, "{count}"),
            Self::OverLimit => formatter.write_str("–"),
        }
    }
}

/// The name of the instance in a file: the file's name without its folders and its usual extensions.
pub fn instance_name(path: &str) -> &str {
    let name = path.rsplit(['/', '\\']).next().unwrap_or(path);
    [".gz", ".GZ", ".mps", ".MPS", ".qps", ".QPS", ".mtx", ".MTX"]
        .iter()
        .fold(name, |name, ending| name.strip_suffix(ending).unwrap_or(name))
}

impl Table {
    /// The scene for one row of the table. The caller must attach the instance's file to it.
    pub fn scene(self, as_published: bool) -> Scene {
        match self {
            Self::Games => scene("problem=bilinear&file=instance"),
            Self::Centres => {
                scene(&format!("problem=analytic-center&file=instance&asPublished={as_published}"))
            }
        }
    }

    /// The paper's entry for the method in this column, or `None` if the paper does not list the instance.
    pub fn published(self, instance: &str, method: usize) -> Option<Published> {
        // The paper calls gr4x6 "gr4x6d".
        let (_, game, centre) =
            PUBLISHED.iter().find(|row| row.0 == instance || (row.0, instance) == ("gr4x6", "gr4x6d"))?;
        let count = *if self == Self::Games { game.get(method) } else { centre.get(method) }?;
        Some(if count == 0 { Published::OverLimit } else { Published::Iterations(count) })
    }
}

/// Our table entry for a finished run: the iteration count if it converged, a dash if it reached the iteration limit,
/// and otherwise the verdict.
pub fn entry(run: &Run) -> Option<String> {
    Some(match run.outcome?.verdict {
        Verdict::Converged => run.iterations().to_string(),
        Verdict::Limit => "–".to_owned(),
        Verdict::Escaped => format!("escaped at {}", run.iterations()),
        verdict => verdict.name().to_owned(),
    })
}

pub const CSV_HEADING: &str = "instance,problem,variables,method,verdict,iterations,residual,published\n";

/// The line of a CSV file for one run. `published` is the paper's entry.
pub fn csv_line(
    instance: &str,
    problem: &str,
    variables: usize,
    method: &str,
    run: &Run,
    published: Option<Published>,
) -> String {
    let verdict = run.outcome.map_or("unfinished", |outcome| outcome.verdict.name());
    let residual = run.trace.last().map(|sample| crate::number::exact(sample.residual)).unwrap_or_default();
    let published = match published {
        Some(Published::Iterations(count)) => count.to_string(),
        Some(Published::OverLimit) => "over 2000".to_owned(),
        None => String::new(),
    };
    format!(
        "{},{problem},{variables},{method},{verdict},{},{residual},{published}\n",
        cell(instance),
        run.iterations()
    )
}
