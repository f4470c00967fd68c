//! Files on disk, for the command line and Python.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};
use crate::problem::input::MOST_BYTES;
use crate::scene::Scene;

pub fn failed(path: &Path, fault: io::Error) -> Error {
    Error::new(ErrorKind::File, &path.to_string_lossy(), &fault.to_string())
}

/// Reads one byte past the largest limit, which is enough for the file to be refused. `-` is standard input.
pub fn read(path: &Path) -> Result<Vec<u8>> {
    let source: Box<dyn Read> = if path == Path::new("-") {
        Box::new(io::stdin())
    } else {
        Box::new(File::open(path).map_err(|fault| failed(path, fault))?)
    };
    let mut bytes = Vec::new();
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|fault| failed(path, fault))?;
    Ok(bytes)
}

/// The `scene` with its problem's file, if it names one. That is looked for in the scene's own `folder`, then here.
pub fn with_data(mut scene: Scene, folder: Option<&Path>) -> Result<Scene> {
    if let Some(file) = scene.file().map(PathBuf::from) {
        let beside = folder.map(|folder| folder.join(&file));
        scene.attach(&read(&beside.filter(|beside| beside.exists()).unwrap_or(file))?)?;
    }
    Ok(scene)
}
