//! Runs as CSV: a row for each iterate, with numbers that read back exactly.

use crate::number::exact;
use crate::scene::Job;

/// `text` as one CSV cell. A leading apostrophe stops a spreadsheet from evaluating text that looks like a formula.
pub fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']) {
        "'"
    } else {
        ""
    };
    match text.contains([',', ';', '"', '\n', '\r', '\t']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

/// The runs of `job` so far, as CSV. An unfinished run has an empty verdict. If `title` is not empty, it is repeated in
/// an extra last column.
pub fn runs(job: &Job, title: &str) -> String {
    let (model, starts) = (&job.plan.model, job.plan.starts.len());
    let names: Vec<_> = match (model.plane(), job.runs.first()) {
        (Some(_), _) => model.projection.names().map(str::to_owned).to_vec(),
        (None, Some(run)) if !run.path.is_empty() => {
            (1..=model.n).map(|i| format!("x{i}")).chain((1..=model.m).map(|i| format!("w{i}"))).collect()
        }
        _ => Vec::new(),
    };
    let (title_heading, title) =
        if title.is_empty() { ("", String::new()) } else { (",title", format!(",{}", cell(title))) };
    let coordinates: String = names.iter().flat_map(|name| [",", name]).collect();
    let mut text =
        format!("method,label,start,verdict,iteration,evaluations,residual{coordinates}{title_heading}\n");
    for (index, run) in job.runs.iter().enumerate() {
        let (kind, label) =
            (job.plan.methods[index / starts].kind.key, cell(&job.plan.label(index / starts)));
        let verdict = run.outcome.map_or("", |outcome| outcome.verdict.name());
        for (k, sample) in run.trace.iter().enumerate() {
            text += &format!(
                "{kind},{label},{},{verdict},{k},{},{}",
                index % starts,
                sample.evaluations,
                exact(sample.residual)
            );
            let z = if model.plane().is_some() {
                &sample.point
            } else {
                &run.path[k * names.len()..][..names.len()]
            };
            z.iter().for_each(|&entry| text += &format!(",{}", exact(entry)));
            text += &title;
            text.push('\n');
        }
    }
    text
}
