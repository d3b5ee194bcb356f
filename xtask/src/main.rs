//! Maintenance tasks, run as `cargo xtask`.

mod codegen;
mod editors;
mod wasm;

use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

use anyhow::{Context, Result, bail, ensure};

const USAGE: &str = "\
usage: cargo xtask TASK

  codegen              make kinds and typed nodes from the .ungram files
  bench [--help]       run the benchmarks
  vscode [--test]      pack the VS Code extension; drive it in a real VS Code
  playground [--serve | --test]
                       build the playground; show it on loopback; drive it in Chromium
  check-web            run tsc, the linter and the unit tests of editors/";

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    match Vec::from_iter(arguments.iter().map(String::as_str))[..] {
        ["codegen"] => codegen::run(),
        ["bench", ..] => bench(&arguments[1..]),
        ["vscode"] => editors::vscode().map(drop),
        ["vscode", "--test"] => editors::test_vscode(),
        ["playground"] => editors::playground(),
        ["playground", "--serve"] => editors::serve_playground(),
        ["playground", "--test"] => editors::test_playground(),
        ["check-web"] => editors::check(),
        _ => bail!("{USAGE}"),
    }
}

/// The benchmarks are a package of their own, so that `codegen` builds while the parsers do not.
fn bench(arguments: &[String]) -> Result<()> {
    let packages = ["--package", "bench", "--package", "reynir"];
    run(cargo().args(["build", "--quiet", "--release"]).args(packages))?;
    run(Command::new(target_dir()?.join("release/bench")).args(arguments))
}

fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(workspace_root());
    command
}

fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().to_owned();
    let status = command.status().with_context(|| format!("cannot run {program:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

fn apt_install(packages: &[&str]) -> Result<()> {
    run(Command::new("apt-get").args(["-qq", "update"]))?;
    run(Command::new("apt-get").args(["-qq", "install", "--yes"]).args(packages))
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}

/// Where Cargo builds, wherever that has been set to be.
fn target_dir() -> Result<PathBuf> {
    let this = env::current_exe()?;
    Ok(this.ancestors().nth(2).context("xtask lies in Cargo's target folder")?.to_owned())
}
