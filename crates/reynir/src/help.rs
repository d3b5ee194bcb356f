//! What `--help` prints below the options.

pub(crate) const PROGRAM: &str = "\
Examples:
  reynir lint                   # Find the mistakes in every story under this folder
  reynir check                  # Check only the syntax of each file
  reynir parse story.urd.md     # Print a file's syntax tree
  reynir graph story.urd.md     # Print a story's map
  reynir fmt --diff             # Show what formatting would change
  reynir explain URD112         # Say what a code means
  reynir help check             # Show a command's options and examples

Exit codes:
  0  Clean, or only warnings
  1  Errors in the input, a failed test, or `--check` or `--diff` would change a file
  2  Bad usage, or a file that cannot be read, decoded or written";

pub(crate) const LINT: &str = "\
Each file is judged as part of the stories in its project. The nearest reynir.toml above a file may
choose rules and exclude files; the flags override it.

Examples:
  reynir lint                               # Every file under this folder
  reynir lint chapter.urd.md                # One file, as part of its story
  reynir lint --fix                         # Mend what is safe to mend
  reynir lint --fix --diff                  # Only show those changes
  reynir lint --allow URD905,URD907         # Leave out two codes
  reynir lint --deny warnings               # Fail on any warning";

pub(crate) const CHECK: &str = "\
A file's ending picks its language. In folders, hidden files and what .gitignore or
`exclude` in reynir.toml names are skipped.

Examples:
  reynir check                              # Every file under this folder
  reynir check --format json src tests      # Two folders, for a program to read
  reynir check --grammar json.gib a.json    # A language of your own
  reynir check --lang ori - < draft.txt     # Standard input";

pub(crate) const PARSE: &str = "\
A file with errors still has a tree: it is printed, and the exit code is 1.

Examples:
  reynir parse story.urd.md                 # The syntax tree
  reynir parse --format ast story.urd.md    # The AST as JSON
  reynir parse --format tokens main.ori     # The tokens
  reynir parse --grammar json.gib a.json    # A language of your own
  reynir parse --lang aro - < draft.txt     # Standard input";

pub(crate) const GRAPH: &str = "\
The story is found as `reynir lint` finds it. One with errors still has a graph: it is printed, and
the exit code is 1.

Examples:
  reynir graph story.urd.md                 # Mermaid, to paste into a `mermaid` code block
  reynir graph --format dot story.urd.md    # For Graphviz: pipe it to `dot -Tsvg`
  reynir graph --format json story.urd.md   # For a program to read";

pub(crate) const QUERY: &str = "\
A pattern nests kinds as `reynir parse` prints them: (KIND CHILD...), \"token\", _, [A B], with
?, * or + to repeat, . to anchor and @name to capture. (#eq? @a \"text\"), (#match? @a \"regex\") and
(#any-of? @a \"x\" \"y\") test captures, and each has a #not- form.

Examples:
  reynir query '(jump)'                         # Every jump under this folder
  reynir query --format json '(ERROR)' src      # For a program to read
  reynir query --grammar json.gib '(array)'     # A language of your own";

pub(crate) const FMT: &str = "\
A file that you name is always formatted. In folders only stories are, unless --lang, --grammar or
`[fmt] languages` in reynir.toml asks for others.

Examples:
  reynir fmt                        # Rewrite every story under this folder
  reynir fmt --check                # Exit with 1 if a story would change
  reynir fmt --diff story.urd.md    # Show the changes
  reynir fmt --lang gib             # Rewrite every grammar under this folder
  reynir fmt - < story.urd.md       # Print the formatted story";

pub(crate) const TEST: &str = "\
A test is a title between two lines of `===`, an input, a line of `---`, and the expected tree.
The tests in lua.corpus or loops.lua.corpus are of the language that reynir.toml calls `lua`, or
gives the ending `.lua`. The exit code is 1 if a tree differs, and 2 if there is no test.

Examples:
  reynir test                                   # Every *.corpus under this folder
  reynir test --update                          # Fill in or replace the expected trees
  reynir test --grammar json.gib json.corpus    # Without a reynir.toml";

pub(crate) const LSP: &str = "\
An editor starts this command; put it in the editor's language server settings.

Examples:
  reynir lsp               # Each file's ending picks its language
  reynir lsp --lang urd    # Name the language for files with other endings";

pub(crate) const EXPLAIN: &str = "\
Examples:
  reynir explain URD112    # One code, with a wrong and a right example
  reynir explain           # Every code and its title";

pub(crate) const COMPLETIONS: &str = "\
Save the script where the shell looks for completions, and make that folder first if it is not
there. For zsh, it is any folder in $fpath.

Examples:
  reynir completions bash > ~/.local/share/bash-completion/completions/reynir
  reynir completions zsh > ~/.zfunc/_reynir
  reynir completions fish > ~/.config/fish/completions/reynir.fish";

#[cfg(test)]
mod tests {
    use clap::{CommandFactory, Parser, error::ErrorKind};

    use crate::args::Arguments;

    #[test]
    fn every_command_has_examples_that_are_valid_usage() {
        let program = Arguments::command();
        for command in program.get_subcommands().chain([&program]) {
            let help = command.clone().render_help().to_string();
            let examples: Vec<_> = help.lines().filter(|it| it.starts_with("  reynir ")).collect();
            assert!(!examples.is_empty(), "{help}");
            for example in examples {
                let words =
                    example.split_whitespace().take_while(|it| !["#", "<", ">"].contains(it));
                if let Err(error) = Arguments::try_parse_from(words) {
                    assert_eq!(error.kind(), ErrorKind::DisplayHelp, "{example}\n{error}");
                }
            }
        }
    }
}
