//! Compiling `reynir-wasm`, and binding it to JavaScript.

use std::{path::Path, process::Command};

use anyhow::{Context, Result};

use crate::{apt_install, cargo, run, target_dir, workspace_root};

const TARGET: &str = "wasm32-unknown-unknown";

/// Writes `reynir.js`, `reynir.d.ts` and `reynir_bg.wasm` to `editors/playground/wasm`.
pub(crate) fn build() -> Result<()> {
    let is_ready =
        has_target() || run(Command::new("rustup").args(["target", "add", TARGET])).is_ok();
    let needs_target = || format!("this needs Rust's target {TARGET}");
    let mut build = if is_ready { cargo() } else { debian_cargo().with_context(needs_target)? };
    build.args(["build", "--locked", "--package", "reynir-wasm"]);
    run(build.args(["--profile", "wasm", "--target", TARGET]))?;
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

/// Where rustup cannot fetch the target, Debian's Rust can build its standard library from source.
fn debian_cargo() -> Result<Command> {
    const LINKER: &str = "/usr/bin/wasm-ld-19";
    let needed = ["/usr/bin/cargo", "/usr/lib/rustlib/src/rust", LINKER];
    if !needed.iter().all(|it| Path::new(it).exists()) {
        apt_install(&["rustc-web", "cargo-web", "rust-web-src", "lld-19"])?;
    }
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo.current_dir(workspace_root()).arg("-Zbuild-std=std,panic_abort").envs([
        ("RUSTC", "/usr/bin/rustc"),
        ("RUSTC_BOOTSTRAP", "1"),
        ("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", LINKER),
    ]);
    // `cargo run` has put the libraries of its own toolchain there.
    cargo.env_remove("LD_LIBRARY_PATH");
    Ok(cargo)
}
