//! The command line. Bad input ends with exit status 2 and one line on standard error.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{Args, Parser, Subcommand};
use indicatif::{ProgressBar, ProgressStyle};

use crate::analysis::fraction_done;
use crate::error::{Error, Result};
use crate::experiment::{self, Table};
use crate::export::animation::{Animation, USUAL_FRAMES};
use crate::export::figure::{self, Style};
use crate::export::{svg, width};
use crate::files::{self, failed};
use crate::parameter::Value;
use crate::problem::input::{Naming, Reading, TABLE_OPTIONS, TableOptions};
use crate::scene::{Job, Scene, Work};
use crate::view::{self, LiveScene};

/// Runs minimax methods on a scene, and draws it.
#[derive(Parser)]
#[command(name = "saddlescope", version, arg_required_else_help = false)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Print the result of a scene as JSON
    Solve {
        /// A scene file, a link to a scene, or - for standard input
        scene: String,
        #[command(flatten)]
        edges: Edges,
    },
    /// Print what is read from a file: the size of its matrix, the matrix, and whatever is skipped
    Read {
        /// A table, a Matrix Market file or an MPS file, or - for standard input
        file: PathBuf,
        #[command(flatten)]
        edges: Edges,
    },
    /// Draw a scene as SVG, or as the numbered frames of an animation
    Plot(Plot),
    /// Print the paper's two tables for MPS files, as Markdown, with its counts in brackets
    Tables {
        /// MPS files, plain or gzipped
        #[arg(required = true)]
        files: Vec<PathBuf>,
    },
}

#[derive(Args)]
struct Plot {
    /// A scene file, a link to a scene, or - for standard input
    scene: String,
    /// The file to write; standard output if left out. Frames go to FIGURE-001.svg and on
    #[arg(short, long, value_name = "FIGURE.svg")]
    output: Option<PathBuf>,
    /// The width on paper, such as 12cm, 4.5in or 345pt. Labels are then 9 pt
    #[arg(long)]
    width: Option<String>,
    /// Write this many frames of the timeline, or of the sweep [default with --sweep: 72]
    #[arg(long, value_name = "COUNT")]
    frames: Option<usize>,
    /// Sweep this slider over its range: interaction, step, radius, or a formula's parameter
    #[arg(long, value_name = "SLIDER")]
    sweep: Option<String>,
    #[command(flatten)]
    edges: Edges,
}

#[derive(Args)]
#[command(next_help_heading = "Where the matrix lies in a table (automatic if left out)")]
struct Edges {
    /// Skip this many rows above the matrix, not counting blank lines and comments
    #[arg(long, value_name = "COUNT")]
    header_rows: Option<usize>,
    /// Skip this many columns to the left of the matrix
    #[arg(long, value_name = "COUNT")]
    label_columns: Option<usize>,
    /// Skip this many rows below the matrix
    #[arg(long, value_name = "COUNT")]
    trailing_rows: Option<usize>,
    /// Skip this many columns to the right of the matrix
    #[arg(long, value_name = "COUNT")]
    trailing_columns: Option<usize>,
}

impl Edges {
    fn options(&self) -> TableOptions {
        let counts = [self.header_rows, self.label_columns, self.trailing_rows, self.trailing_columns];
        TableOptions { counts, naming: Naming::Flag }
    }
}

/// Runs the command in the process's arguments.
pub fn main() -> ExitCode {
    let done = match Arguments::try_parse() {
        Ok(arguments) => run(arguments.command),
        Err(help) if matches!(help.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) => help.exit(),
        Err(usage) => {
            let text = usage.to_string();
            let cause: Vec<_> = text.lines().take_while(|line| !line.is_empty()).map(str::trim).collect();
            Err(Error::at("usage", format!("{} (see --help)", cause.join(" ").trim_start_matches("error: "))))
        }
    };
    done.map_or_else(
        |error| {
            report(&error.to_string());
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Writes one line to standard error.
fn report(line: &str) {
    eprintln!("saddlescope: {}", line.replace(char::is_control, " "));
}

fn run(command: Command) -> Result<()> {
    match command {
        Command::Solve { scene, edges } => {
            let plan = view::plan(&load(&scene, &edges)?)?;
            plan.model.warnings.iter().for_each(|warning| eprintln!("saddlescope: warning: {warning}"));
            let solution = finished(Job::new(plan), |job| job, "").solution();
            print(
                &(serde_json::to_string(&solution)
                    .map_err(|fault| Error::at("result", fault.to_string()))?
                    + "\n"),
            )
        }
        Command::Read { file, edges } => {
            let reading = Reading::new(&file.to_string_lossy(), &read(&file)?, edges.options())?;
            print(&format!("{reading}\n"))
        }
        Command::Plot(options) => plot(options),
        Command::Tables { files } => {
            // Both tables need every file, and a pipe can be read only once, so all the files are read first.
            let files =
                files.iter().map(|path| Ok((path.as_path(), read(path)?))).collect::<Result<Vec<_>>>()?;
            print(&format!("{}\n{}", table(Table::Games, &files)?, table(Table::Centres, &files)?))
        }
    }
}

fn plot(Plot { scene, output, width, frames, sweep, edges }: Plot) -> Result<()> {
    let output = output.filter(|path| path != Path::new("-"));
    let is_not_svg =
        |path: &&PathBuf| path.extension().is_some_and(|ending| !ending.eq_ignore_ascii_case("svg"));
    if let Some(path) = output.as_ref().filter(is_not_svg) {
        return Err(Error::at(&path.to_string_lossy(), "plot writes only SVG, so the name must end in .svg"));
    }
    let style = Style { width: width.as_deref().map(width::read).transpose()?, ..Style::PLAIN };
    if frames.is_some() || sweep.is_some() {
        let path = output.ok_or_else(|| Error::at("usage", "frames need a name, as in -o figure.svg"))?;
        let animation = Animation::new(
            LiveScene::new(load(&scene, &edges)?)?,
            sweep.as_deref(),
            frames.unwrap_or(USUAL_FRAMES),
            style,
        )?;
        return write_frames(animation, &path);
    }
    let live = finished(LiveScene::new(load(&scene, &edges)?)?, LiveScene::job, "");
    let figure = svg::document(&figure::draw(&live, style));
    output.map_or_else(|| print(&figure), |path| write(&path, &figure))
}

/// Writes each frame to `path` with its number, from 1, before the extension.
fn write_frames(mut animation: Animation, path: &Path) -> Result<()> {
    let (stem, digits) = (path.with_extension(""), animation.frames.to_string().len().max(3));
    let bar = ProgressBar::new(animation.frames as u64);
    for number in 1..=animation.frames {
        animation.finish();
        let mut name = stem.clone().into_os_string();
        name.push(format!("-{number:0digits$}.svg"));
        write(Path::new(&name), &svg::document(&animation.take_frame()?))?;
        bar.inc(1);
    }
    bar.finish_and_clear();
    Ok(())
}

fn write(path: &Path, text: &str) -> Result<()> {
    std::fs::write(path, text).map_err(|fault| failed(path, fault))
}

/// Writes to standard output. A closed pipe, as after `| head`, is not an error.
fn print(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        Err(fault) if fault.kind() != io::ErrorKind::BrokenPipe => {
            Err(failed(Path::new("standard output"), fault))
        }
        _ => Ok(()),
    }
}

/// The content of a file, or of standard input if the path is `-`.
fn read(path: &Path) -> Result<Vec<u8>> {
    if path == Path::new("-") { files::read_from(io::stdin(), path) } else { files::read(path) }
}

/// The scene that an argument names, with its problem's file. The `edges` override the scene's own options for a table,
/// and what was read from a table is stated on standard error.
fn load(argument: &str, edges: &Edges) -> Result<Scene> {
    let path = Path::new(argument);
    let (mut scene, folder) = match !path.exists() && argument.contains(['#', '=']) {
        true => (Scene::from_link(argument)?, None),
        false => (Scene::from_bytes(&read(path)?)?, path.parent()),
    };
    let flags = edges.options();
    if let Some(flag) = flags.first_given() {
        if scene.file().is_none() || scene.problem.settings.find(TABLE_OPTIONS[0].key).is_none() {
            return Err(Error::at(&flag, "applies only to a problem whose file is a table"));
        }
        for (option, count) in TABLE_OPTIONS.iter().zip(flags.counts) {
            count.map(|count| scene.problem.settings.set(option, Value::Number(count as f64))).transpose()?;
        }
    }
    if let Some(file) = scene.file().map(str::to_owned) {
        let bytes = if file == "-" { read(Path::new("-")) } else { files::read_beside(&file, folder) }?;
        scene.attach_as(&file, &bytes, flags.first_given().map_or(Naming::Key, |_| Naming::Flag))?;
    }
    for line in scene.reading().map(Reading::summary).unwrap_or_default() {
        report(&line);
    }
    Ok(scene)
}

/// Does all the `work`, with a progress bar for its `job` if standard error is a terminal.
fn finished<W: Work>(mut work: W, job: fn(&W) -> &Job, name: &str) -> W {
    let style = ProgressStyle::with_template("{msg} {wide_bar} {percent}% {elapsed}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(1000).with_style(style).with_message(name.to_owned());
    for slice in 0.. {
        if work.is_done() {
            break;
        }
        work.advance();
        if slice % 16 == 0 && !bar.is_hidden() {
            let Job { runs, plan, .. } = job(&work);
            bar.set_position((1000.0 * fraction_done(runs, plan.run_settings.max_iterations)) as u64);
        }
    }
    bar.finish_and_clear();
    work
}

fn table(table: Table, files: &[(&Path, Vec<u8>)]) -> Result<String> {
    let scene = table.scene(true);
    let labels: Vec<_> = scene.methods.iter().map(|method| method.kind.label).collect();
    let title = if table == Table::Games { "bilinear game" } else { "analytic centre" };
    let mut text = format!("| {title} | {} |\n|{}\n", labels.join(" | "), " --- |".repeat(1 + labels.len()));
    for (path, bytes) in files {
        let (name, mut scene) = (path.to_string_lossy(), scene.clone());
        scene.attach_as(&name, bytes, Naming::Unavailable)?;
        let instance = experiment::instance_name(&name);
        text += &format!("| {} |", instance.replace('|', "\\|"));
        for (method, run) in
            finished(Job::new(view::plan(&scene)?), |job| job, instance).runs.iter().enumerate()
        {
            let published = table.published(instance, method).map(|entry| format!(" ({entry})"));
            text += &format!(
                " {}{} |",
                experiment::entry(run).unwrap_or_default(),
                published.unwrap_or_default()
            );
        }
        text.push('\n');
    }
    Ok(text)
}
