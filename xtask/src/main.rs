//! Maintenance tasks: `cargo xtask codegen` and `cargo xtask bench`.

mod codegen;

use std::path::Path;

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.split_first() {
        Some((task, [])) if task == "codegen" => codegen::run(),
        _ => anyhow::bail!("usage: cargo xtask codegen"),
    }
}

fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask lies in the workspace")
}
