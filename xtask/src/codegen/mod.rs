//! Writes each language's kinds and typed nodes from its `.ungram` file.
//!
//! Conventions on top of ungrammar:
//! - The first rule is the root, and the `///` lines above a rule document it.
//! - `'<type name>'` is a token whose text varies; other tokens stand for their own text.
//! - A rule that only chooses between tokens is a token set; one that only chooses between nodes
//!   is an enum. Each also gets a kind, which is what a `MISSING` node then stands for.
//! - The parser skips the set `Skipped`, and dumps mark it and the set `Trivia` as trivia.
//! - A new kind is numbered after those that exist, since their numbers are released.
//! - The line `// json: by shape` makes the labels the keys of the AST's JSON as well.

mod emit;
mod model;
mod names;
mod views;

use std::{
    fs,
    io::Write,
    path::PathBuf,
    process::{Command, Stdio},
};

use anyhow::{Context, Result, ensure};

pub(crate) fn run() -> Result<()> {
    for (path, code) in generate()? {
        if fs::read_to_string(&path).ok().as_ref() != Some(&code) {
            fs::write(&path, code)?;
            println!("wrote {}", path.display());
        }
    }
    Ok(())
}

fn generate() -> Result<Vec<(PathBuf, String)>> {
    let mut files = Vec::new();
    for package in fs::read_dir(crate::workspace_root().join("crates"))? {
        let package = package?.path();
        for file in fs::read_dir(&package)? {
            let path = file?.path();
            if path.extension().is_none_or(|extension| extension != "ungram") {
                continue;
            }
            let source = fs::read_to_string(&path)?;
            let model = model::lower(&source).with_context(|| path.display().to_string())?;
            let folder = package.join("src/generated");
            let previous = fs::read_to_string(folder.join("kinds.rs")).unwrap_or_default();
            files.push((folder.join("kinds.rs"), rustfmt(&emit::kinds(&model, &previous))?));
            files.push((folder.join("nodes.rs"), rustfmt(&emit::nodes(&model))?));
            files.push((folder.join("views.rs"), rustfmt(&views::views(&model))?));
        }
    }
    Ok(files)
}

fn rustfmt(code: &str) -> Result<String> {
    let mut child = Command::new("rustfmt")
        .args(["--edition", "2024"])
        .current_dir(crate::workspace_root())
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .context("cannot run rustfmt")?;
    child.stdin.take().context("rustfmt has no input")?.write_all(code.as_bytes())?;
    let output = child.wait_with_output()?;
    ensure!(output.status.success(), "rustfmt refused the generated code");
    Ok(String::from_utf8(output.stdout)?)
}

#[test]
fn generated_files_are_fresh() {
    let files = generate().unwrap();
    assert!(!files.is_empty());
    for (path, code) in files {
        let committed = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
        assert!(committed == code, "{} is stale: run `cargo xtask codegen`", path.display());
    }
}
