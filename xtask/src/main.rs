//! Maintenance tasks: `cargo xtask codegen` and `cargo xtask bench`.

mod codegen;

use std::{path::Path, process::Command};

use anyhow::{Result, bail, ensure};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.split_first() {
        Some((task, [])) if task == "codegen" => codegen::run(),
        Some((task, rest)) if task == "bench" => bench(rest),
        _ => bail!("usage: cargo xtask codegen | cargo xtask bench [--only SUITE] [FILE...]"),
    }
}

/// The benchmarks are a package of their own, so that `codegen` builds while the parsers do not.
fn bench(arguments: &[String]) -> Result<()> {
    let build = ["build", "--quiet", "--release", "--package", "bench", "--package", "reynir"];
    let built = Command::new(env!("CARGO")).args(build).current_dir(workspace_root()).status()?;
    ensure!(built.success(), "the benchmarks did not build");
    let bench = std::env::current_exe()?.with_file_name("bench");
    ensure!(Command::new(bench).args(arguments).status()?.success(), "the benchmarks failed");
    Ok(())
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}
