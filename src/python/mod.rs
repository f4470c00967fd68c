//! The extension module `saddlescope._native`. The package in `python/` passes it flat arrays and JSON, and converts
//! its results into Python classes. `python/saddlescope/_native.pyi` declares its types.

mod error;
mod minimax;
mod results;
mod scene;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_function(wrap_pyfunction!(minimax::minimax, module)?)?;
    module.add_class::<scene::Scene>()?;
    module.add_function(wrap_pyfunction!(scene::check_controls, module)?)
}
