//! Building and testing what is in `editors/`.

use std::{env, fs, path::PathBuf, process::Command};

use anyhow::{Context, Result};

use crate::{apt_install, cargo, run, target_dir, wasm, workspace_root};

/// Packs the extension with a release build of `reynir`.
pub(crate) fn vscode() -> Result<PathBuf> {
    run(cargo().args(["build", "--release", "--locked", "--package", "reynir"]))?;
    let binary = target_dir()?.join("release/reynir").with_extension(env::consts::EXE_EXTENSION);
    let package = target_dir()?.join("reynir.vsix");
    run(script("vscode", "package")?.arg("--binary").arg(binary).arg("--out").arg(&package))?;
    println!("Built {}", package.display());
    Ok(package)
}

pub(crate) fn test_vscode() -> Result<()> {
    let package = vscode()?;
    run(browser_test("vscode")?.env("REYNIR_VSIX", package))
}

pub(crate) fn playground() -> Result<()> {
    wasm::build()?;
    // In order of name, the copies of a generic function lie together, where gzip finds them.
    run(&mut script("playground", "shrink")?)?;
    run(&mut script("playground", "build")?)?;
    println!("Built {}", workspace_root().join("editors/playground/dist").display());
    Ok(())
}

pub(crate) fn serve_playground() -> Result<()> {
    playground()?;
    run(&mut script("playground", "serve")?)
}

pub(crate) fn test_playground() -> Result<()> {
    playground()?;
    run(&mut browser_test("playground")?)
}

/// Runs `tsc`, the linter and the tests that need no browser.
pub(crate) fn check() -> Result<()> {
    // The playground is typed by its bindings.
    wasm::build()?;
    install_packages()?;
    run(npm().args(["run", "check"]))?;
    run(npm().args(["test", "--workspaces", "--if-present"]))
}

fn browser_test(package: &str) -> Result<Command> {
    let mut test = script(package, "test:browser")?;
    test.env("CHROMIUM", chromium()?).env("REYNIR_TARGET", target_dir()?);
    Ok(test)
}

fn script(package: &str, name: &str) -> Result<Command> {
    install_packages()?;
    let mut command = npm();
    command.args(["run", "--silent", "--workspace", package, name, "--"]);
    Ok(command)
}

fn npm() -> Command {
    let mut command = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" });
    command.current_dir(workspace_root().join("editors"));
    command
}

fn install_packages() -> Result<()> {
    let changed = |path| fs::metadata(workspace_root().join(path)).and_then(|it| it.modified());
    let wanted = changed("editors/package-lock.json")?;
    if changed("editors/node_modules/.package-lock.json").is_ok_and(|it| it >= wanted) {
        return Ok(());
    }
    run(npm().args(["ci", "--ignore-scripts", "--loglevel=error"]))
        .context("this needs Node.js 20.19 or later")
}

/// The browser that `CHROMIUM` names, or one on the `PATH`, or else Debian's.
fn chromium() -> Result<PathBuf> {
    let find = || {
        let known = ["chromium", "chromium-browser", "google-chrome"].into_iter().find_map(on_path);
        env::var_os("CHROMIUM").map(PathBuf::from).or(known)
    };
    const ADVICE: &str = "install Chromium, or set CHROMIUM to its path";
    if find().is_none() && on_path("apt-get").is_some() {
        apt_install(&["chromium"]).context(ADVICE)?;
    }
    find().context(ADVICE)
}

fn on_path(name: &str) -> Option<PathBuf> {
    env::split_paths(&env::var_os("PATH")?).map(|it| it.join(name)).find(|it| it.is_file())
}
