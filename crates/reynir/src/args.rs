//! The command line.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;

use crate::{
    help,
    language::{GrammarOption, LangOption},
};

/// Lossless, error-tolerant parsing for Urd, Steps, ARO, Ori and Gibberish grammars
#[derive(Parser)]
#[command(name = "reynir", version, after_help = help::PROGRAM)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Report what is wrong in whole stories: syntax, imports, names, types and flow
    #[command(after_help = help::LINT)]
    Lint(Lint),
    /// Report the syntax errors of each file
    #[command(after_help = help::CHECK)]
    Check(Check),
    /// Print one file's syntax tree, tokens or AST
    #[command(after_help = help::PARSE)]
    Parse(Parse),
    /// Print the map of a file's story: its locations and sections, and the ways between them
    #[command(after_help = help::GRAPH)]
    Graph(Graph),
    /// Search syntax trees with a tree-sitter pattern
    #[command(after_help = help::QUERY)]
    Query(Query),
    /// Format files, changing only whitespace
    #[command(after_help = help::FMT)]
    Fmt(Fmt),
    /// Compare the trees of a grammar's test inputs with those that are expected
    #[command(after_help = help::TEST)]
    Test(Test),
    /// Run the language server on standard input and output
    #[command(after_help = help::LSP)]
    Lsp(Lsp),
    /// Say what a diagnostic code means, or list the codes
    #[command(after_help = help::EXPLAIN)]
    Explain(Explain),
    /// Print a shell's completion script
    #[command(after_help = help::COMPLETIONS)]
    Completions(Completions),
}

#[derive(Args)]
pub(crate) struct Check {
    /// Files or folders, or `-` for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t = CheckFormat::Human)]
    pub(crate) format: CheckFormat,
    /// Also warn of unknown names, missing imports and slips that read as prose; `reynir lint` finds more
    #[arg(long)]
    pub(crate) lint: bool,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Args)]
pub(crate) struct Lint {
    /// Files or folders, or `-` for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// How to print diagnostics
    #[arg(long, value_enum, default_value_t = CheckFormat::Human)]
    pub(crate) format: CheckFormat,
    /// Apply the fixes that cannot change what was meant, then report what remains
    #[arg(long)]
    pub(crate) fix: bool,
    /// With --fix, show the changes and write nothing
    #[arg(long, requires = "fix")]
    pub(crate) diff: bool,
    /// Leave out these codes, separated by commas
    #[arg(long, value_name = "CODES", value_delimiter = ',')]
    pub(crate) allow: Vec<String>,
    /// Report these codes as warnings
    #[arg(long, value_name = "CODES", value_delimiter = ',')]
    pub(crate) warn: Vec<String>,
    /// Report these codes as errors; `warnings` stands for every warning
    #[arg(long, value_name = "CODES", value_delimiter = ',')]
    pub(crate) deny: Vec<String>,
    /// In folders, skip the files that Git does not track
    #[arg(long)]
    pub(crate) tracked: bool,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Args)]
pub(crate) struct Parse {
    /// A file, or `-` for standard input
    pub(crate) file: PathBuf,
    /// What to print
    #[arg(long, value_enum, default_value_t = ParseFormat::Tree)]
    pub(crate) format: ParseFormat,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Args)]
pub(crate) struct Graph {
    /// Any file of the story, or `-` for standard input
    pub(crate) file: PathBuf,
    /// What to print
    #[arg(long, value_enum, default_value_t = GraphFormat::Mermaid)]
    pub(crate) format: GraphFormat,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum GraphFormat {
    /// A Mermaid flowchart, which GitHub draws
    Mermaid,
    /// DOT, for Graphviz
    Dot,
    /// Nodes and edges with their spans, as JSON
    Json,
}

#[derive(Args)]
pub(crate) struct Query {
    /// What to look for, such as '(jump (identifier) @target)'
    pub(crate) pattern: String,
    /// Files or folders, or `-` for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// How to print matches
    #[arg(long, value_enum, default_value_t = QueryFormat::Human)]
    pub(crate) format: QueryFormat,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum QueryFormat {
    /// One line for each match and each capture
    Human,
    /// One JSON array
    Json,
}

#[derive(Args)]
pub(crate) struct Fmt {
    /// Files or folders, or `-` to format standard input to standard output
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// Name the files that would change, and write nothing
    #[arg(long)]
    pub(crate) check: bool,
    /// Show what would change, and write nothing
    #[arg(long)]
    pub(crate) diff: bool,
    #[command(flatten)]
    pub(crate) input: InputOptions,
}

#[derive(Args)]
pub(crate) struct Test {
    /// Files of tests, or folders in which to look for *.corpus
    #[arg(value_name = "PATH", default_value = ".")]
    pub(crate) paths: Vec<PathBuf>,
    /// Write the trees that were found in place of those that differ
    #[arg(long)]
    pub(crate) update: bool,
    #[command(flatten)]
    pub(crate) lang: LangOption,
    #[command(flatten)]
    pub(crate) grammar: GrammarOption,
}

#[derive(Args)]
pub(crate) struct Lsp {
    /// Accepted because some editors pass it; there is no other transport
    #[arg(long, hide = true)]
    stdio: bool,
    #[command(flatten)]
    pub(crate) lang: LangOption,
    #[command(flatten)]
    pub(crate) grammar: GrammarOption,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// A code such as URD112, in any letter case
    pub(crate) code: Option<String>,
}

#[derive(Args)]
pub(crate) struct Completions {
    /// The shell that will run the script
    pub(crate) shell: Shell,
}

#[derive(Args)]
pub(crate) struct InputOptions {
    #[command(flatten)]
    pub(crate) lang: LangOption,
    /// The name that standard input goes by, whose ending picks its language
    #[arg(long, value_name = "NAME")]
    pub(crate) stdin_filename: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) grammar: GrammarOption,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum CheckFormat {
    /// Source snippets with help
    Human,
    /// One line for each diagnostic
    Concise,
    /// One JSON array
    Json,
    /// GitHub Actions annotations
    Github,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(crate) enum ParseFormat {
    /// The syntax tree as indented text
    Tree,
    /// One token a line
    Tokens,
    /// The syntax tree and diagnostics as JSON
    Cst,
    /// The language's AST and diagnostics as JSON
    Ast,
}
