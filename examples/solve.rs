//! Runs two methods on the paper's quartic: `cargo run --example solve`.

use saddlescope::{Error, Scene};

fn main() -> Result<(), Error> {
    let scene = Scene::from_json(
        r#"{ "version": 2, "problem": { "kind": "quartic", "interaction": 100 },
             "methods": [{ "kind": "egm" }, { "kind": "jsymm-tr" }] }"#,
    )?;
    for run in scene.solve()?.runs {
        println!("{}: {} after {} iterations", run.method, run.verdict.name(), run.iterations);
    }
    Ok(())
}
