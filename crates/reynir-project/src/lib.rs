//! Source files on disk, as both the command and the language server see them.
//!
//! Start with a [`Project`]. It keeps a [`Workspace`](reynir_ide::Workspace) in step with the disk,
//! with an editor's buffers, and with what its files import.
//!
//! ```
//! use reynir_project::{Languages, Project};
//!
//! # let folder = tempfile::tempdir()?;
//! # let folder = folder.path().display();
//! std::fs::write(format!("{folder}/main.urd.md"), "---\nimport: ./yard.urd.md\n---\n")?;
//! std::fs::write(format!("{folder}/yard.urd.md"), "# Yard\n")?;
//!
//! let mut project = Project::new(Languages::builtin());
//! let main = project.load(&format!("{folder}/main.urd.md"))?;
//! project.load_imports(main);
//!
//! let workspace = project.workspace();
//! assert_eq!(workspace.text(workspace.imports(main)[0]), Some("# Yard\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | To | Use |
//! |---|---|
//! | Tell a file's language | [`Languages`], and [`Grammars`] for those that users define |
//! | Read `reynir.toml` | [`Settings`], [`SettingsCache`] |
//! | Find files, under the ignore rules | [`find`], [`project_root`]; [`Identity`] tells when two paths are one file |
//! | Decode a file within a size limit | [`read`], [`read_stream`], [`Source`] |
//! | Write a file safely | [`replace`], [`Encoding`] |
//! | Survive a language's panic | [`Fault`] |

#[cfg(unix)]
mod access;
mod encoding;
mod error;
mod fault;
mod find;
mod grammars;
mod identity;
mod ignores;
mod languages;
mod project;
mod settings;
mod shape;
mod sniff;
mod source;
mod spelling;
mod write;

pub use crate::{
    encoding::Encoding,
    error::ReadError,
    fault::Fault,
    find::{Depth, Found, find, find_ending},
    grammars::{GrammarError, GrammarFile, Grammars},
    identity::Identity,
    ignores::repository_root,
    languages::Languages,
    project::{Project, Refused, project_root},
    settings::{Settings, SettingsCache, SettingsError},
    shape::project_files,
    source::{Source, read, read_stream, without_mark},
    write::{replace, survive_size_limits},
};
