//! The benchmarks. `docs/performance.md` has the method and the current figures.

mod beside;
mod format;
mod gibberish;
mod languages;
mod lint;
mod measure;
mod read_all;
mod references;
mod scaling;
mod server;
mod story;
mod urd;

use std::path::PathBuf;

use anyhow::{Context, Result};
use clap::{Parser, ValueEnum};

pub use self::beside::beside_urd;

#[derive(Parser)]
#[command(name = "cargo xtask bench")]
struct Arguments {
    /// Files to measure beside the generated inputs
    files: Vec<PathBuf>,
    /// Run only these suites
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Suite>,
    /// A program that prints the seconds in which Gibberish parses a JSON file; one for each build
    #[arg(long, value_name = "PROGRAM")]
    gibberish_reference: Vec<PathBuf>,
    /// The JSON grammar that the Gibberish reference was built from, to use in place of ours
    #[arg(long, value_name = "FILE.gib")]
    json_grammar: Option<PathBuf>,
    #[arg(long, hide = true)]
    parse_once: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Suite {
    Urd,
    Scaling,
    Threads,
    Fmt,
    Lsp,
    Lint,
    Languages,
    References,
    Gibberish,
}

/// A text to measure.
struct Input {
    name: String,
    text: String,
}

/// Read at run time, as `cargo package --workspace` builds this crate away from the repository.
fn repository_file(path: &str) -> Result<String> {
    let path = format!("{}/../../{path}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).context(path)
}

/// Runs the suites that the command line names.
pub fn run() -> Result<()> {
    let arguments = Arguments::parse();
    if let Some(path) = &arguments.parse_once {
        return scaling::parse_once(path);
    }
    let mut inputs = Vec::new();
    for path in &arguments.files {
        let text = std::fs::read_to_string(path).with_context(|| path.display().to_string())?;
        inputs.push(Input { name: path.display().to_string(), text });
    }
    inputs.push(Input { name: "generated.urd.md".into(), text: story::generate(1_000_000, 1) });
    let stories = || inputs.iter().filter(|input| input.name.ends_with(".urd.md"));
    let given = || stories().take(stories().count() - 1);

    for &suite in if arguments.only.is_empty() { Suite::value_variants() } else { &arguments.only }
    {
        match suite {
            Suite::Urd => stories().try_for_each(urd::run)?,
            Suite::Scaling => scaling::run()?,
            Suite::Fmt => stories().try_for_each(format::run)?,
            Suite::Lsp => server::run()?,
            Suite::Lint => lint::run(given())?,
            Suite::Languages => languages::run(&inputs)?,
            Suite::References => references::run()?,
            Suite::Gibberish => {
                gibberish::run(arguments.json_grammar.as_deref(), &arguments.gibberish_reference)?
            }
            Suite::Threads => urd::threads()?,
        }
    }
    Ok(())
}
