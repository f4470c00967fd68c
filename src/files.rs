//! Files on disk, for the command line and Python.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::error::{Error, ErrorKind, Result};
use crate::problem::input::MOST_BYTES;
#[cfg(any(feature = "python", test))]
use crate::scene::Scene;

pub fn failed(path: &Path, fault: io::Error) -> Error {
    Error::new(ErrorKind::File, &path.to_string_lossy(), &fault.to_string())
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_from(File::open(path).map_err(|fault| failed(path, fault))?, path)
}

/// Reads at most one byte more than the limit on a file's size, which is enough for the reader to refuse it. Errors name the `path`.
pub fn read_from(source: impl Read, path: &Path) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(|fault| failed(path, fault))?;
    Ok(bytes)
}

/// The content of the `file` that a scene's problem names. It is looked for first in the scene's own `folder`, and then in
/// the working directory.
pub fn read_beside(file: &str, folder: Option<&Path>) -> Result<Vec<u8>> {
    let beside = folder.map(|folder| folder.join(file)).filter(|beside| beside.exists());
    read(beside.as_deref().unwrap_or(Path::new(file)))
}

/// Attaches the data file that the scene's problem names, if any.
#[cfg(any(feature = "python", test))]
pub fn with_data(mut scene: Scene, folder: Option<&Path>) -> Result<Scene> {
    if let Some(file) = scene.file() {
        scene.attach(&read_beside(file, folder)?)?;
    }
    Ok(scene)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_dash_names_a_file_and_not_standard_input() {
        let error = with_data(Scene::from_link("problem=bilinear&file=-&v=1").unwrap(), None).unwrap_err();
        assert_eq!(error, failed(Path::new("-"), File::open("-").unwrap_err()));
    }
}
