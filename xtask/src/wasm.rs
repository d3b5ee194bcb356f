//! Compiling `reynir-wasm`, and binding it to JavaScript.

use std::{path::Path, process::Command};

use anyhow::{Context, Result};

use crate::{cargo, run, target_dir, workspace_root};

const TARGET: &str = "wasm32-unknown-unknown";

/// Writes `reynir.js`, `reynir.d.ts` and `reynir_bg.wasm` to `editors/playground/wasm`.
pub(crate) fn build() -> Result<()> {
    if !has_target() {
        run(Command::new("rustup").args(["target", "add", TARGET]))
            .with_context(|| format!("this needs Rust's target {TARGET}"))?;
    }
    run(cargo().args([
        "build",
        "--locked",
        "--package",
        "reynir-wasm",
        "--profile",
        "wasm",
        "--target",
        TARGET,
    ]))?;
    run(cargo()
        .args(["run", "--quiet", "--locked", "--package", "bindgen-task", "--"])
        .arg(target_dir()?.join(TARGET).join("wasm/reynir_wasm.wasm"))
        .arg(workspace_root().join("editors/playground/wasm")))
}

fn has_target() -> bool {
    let asked =
        Command::new("rustc").args(["--print", "target-libdir", "--target", TARGET]).output();
    asked.is_ok_and(|it| Path::new(String::from_utf8_lossy(&it.stdout).trim()).is_dir())
}
