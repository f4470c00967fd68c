//! The crate's errors as `saddlescope.Error`.

use pyo3::prelude::*;

use crate::error::{Error, ErrorKind};

mod raised {
    pyo3::import_exception!(saddlescope._error, Error);
}

impl From<Error> for PyErr {
    fn from(error: Error) -> Self {
        let kind = match error.kind() {
            ErrorKind::Syntax => "syntax",
            ErrorKind::Unknown => "unknown",
            ErrorKind::Missing => "missing",
            ErrorKind::Invalid => "invalid",
            ErrorKind::Shape => "shape",
            ErrorKind::NotFinite => "not-finite",
            ErrorKind::Limit => "limit",
            ErrorKind::File => "file",
        };
        raised::Error::new_err((kind, error.field().to_owned(), error.reason().to_owned()))
    }
}
