//! What can be wrong with an `import:` line.

use reynir_core::{
    Code, Diagnostic, Grammar, TextEdit,
    names::{File, Import, Trouble},
    paths,
    wording::excerpt,
};

use super::compiler::meaning;
use crate::{
    SourceFile, codes,
    story::{ImportFault, MAX_CHAIN, MAX_FILES, Story, file_name},
};

/// At most one finding for each import of `file`, as a part of `story`.
pub(super) fn check(file: File<'_>, story: &Story) -> impl Iterator<Item = Diagnostic> {
    let entry = story.entry().map_or("", |it| file.files().path(it));
    file.imports().iter().filter_map(move |import| {
        let fault =
            || Some(explain(story.import_faults.get(&(file.key(), import.range))?, file, import));
        bad_path(entry, file, import).or_else(|| unread(file, import)).or_else(fault)
    })
}

fn error(code: Code, import: &Import, problem: &str) -> Diagnostic {
    Diagnostic::new(
        code,
        import.range,
        format!("Cannot import '{}': {problem}.", excerpt(&import.path)),
    )
}

/// A path that the compiler refuses before it looks for the file.
fn bad_path(entry: &str, file: File<'_>, import: &Import) -> Option<Diagnostic> {
    let path = import.path.trim().replace('\\', "/");
    let (code, problem, help) = match path.as_bytes() {
        [] => (
            codes::EMPTY_IMPORT,
            "the path is empty",
            "Name a file: `import: ./cast.urd.md`.".to_owned(),
        ),
        [b'/', ..] | [b'A'..=b'Z' | b'a'..=b'z', b':', ..] => (
            codes::ABSOLUTE_IMPORT,
            "the path is absolute",
            "Give the way from this file's folder: `./cast.urd.md`.".to_owned(),
        ),
        _ if !path.ends_with(".urd.md") => (
            codes::WRONG_ENDING,
            "the name does not end in `.urd.md`",
            "Only Urd files can be imported. Write the ending, in lower case.".to_owned(),
        ),
        _ if leaves_folder(entry, file, &path) => {
            let help = format!(
                "The story starts in {}, and all of its files lie in that file's folder or below.",
                file_name(entry)
            );
            (codes::IMPORT_OUTSIDE, "the path leaves the story's folder", help)
        }
        _ => return None,
    };
    Some(error(code, import, problem).with_help(help))
}

fn leaves_folder(entry: &str, file: File<'_>, path: &str) -> bool {
    // A file that is outside already has been reported where it was imported.
    let Some(below) = file.path().strip_prefix(paths::folder(entry)) else { return false };
    let step = |depth: usize, part| match part {
        ".." => depth.checked_sub(1),
        "" | "." => Some(depth),
        _ => Some(depth + 1),
    };
    path.split('/').try_fold(below.matches('/').count(), step).is_none()
}

/// What the host met when it looked for the file.
fn unread(file: File<'_>, import: &Import) -> Option<Diagnostic> {
    let respelled = |finding: Diagnostic, path: &str| {
        let path = paths::relative(file.path(), path);
        let differs = if path
            .to_lowercase()
            .ends_with(import.path.trim_start_matches(['.', '/']).to_lowercase().as_str())
        {
            "its letter case"
        } else {
            "its letter case, or in how its accents are encoded"
        };
        finding
            .with_help(format!("The file is called {path}, which differs only in {differs}."))
            .with_fix(format!("Import {path}"), TextEdit::replace(import.range, path))
    };
    let save = "Urd's compiler reads only UTF-8. Save the file in that encoding.";
    Some(match file.files().trouble(*import.candidates.first()?) {
        Some(Trouble::NearMiss(path)) => {
            respelled(error(codes::IMPORT_NOT_FOUND, import, "there is no such file"), path)
        }
        Some(Trouble::OtherSpelling(path)) => {
            let message = format!(
                "'{}' is found here, but would not be on every system.",
                excerpt(&import.path)
            );
            respelled(Diagnostic::new(codes::IMPORT_CASE, import.range, message), path)
        }
        Some(Trouble::Utf16) => {
            error(codes::IMPORT_ENCODING, import, "the file is UTF-16").with_help(save)
        }
        Some(Trouble::Undecodable(why)) => {
            error(codes::IMPORT_ENCODING, import, why).with_help(save)
        }
        Some(Trouble::Denied) => error(codes::IMPORT_DENIED, import, "you may not read the file")
            .with_help("Change its permissions, or those of its folder."),
        Some(Trouble::TooLarge(size)) => {
            SourceFile::too_large(&excerpt(&import.path), *size).at(import.range)
        }
        Some(Trouble::Failed(why)) => error(codes::IMPORT_FAILED, import, why)
            .with_help("The path must lead to an ordinary file."),
        _ if file.imported(import).is_some() => return None,
        _ => error(codes::IMPORT_NOT_FOUND, import, "there is no such file")
            .with_help("The path starts from this file's folder."),
    })
}

fn explain(fault: &ImportFault, file: File<'_>, import: &Import) -> Diagnostic {
    let path = |key| file.files().path(key);
    let (code, problem, help) = match fault {
        ImportFault::SecondPath(first) => return meaning::second_path(import.range, first),
        ImportFault::Cycle(files) if files.len() == 1 => {
            (codes::IMPORTS_ITSELF, "it is this very file".to_owned(), "Remove the line.".to_owned())
        }
        ImportFault::Cycle(files) => {
            let names: Vec<_> = files.iter().chain(files.first()).map(|&it| file_name(path(it))).collect();
            let help = format!(
                "Imports cannot form a cycle ({}). Move what the files share into one that both import.",
                names.join(" → ")
            );
            (codes::IMPORT_CYCLE, "it leads back to this file".to_owned(), help)
        }
        ImportFault::ChainTooLong => (
            codes::IMPORT_CHAIN,
            format!("the chain of imports would be over {MAX_CHAIN} files long"),
            "Have the story's first file import the others directly.".to_owned(),
        ),
        ImportFault::TooManyFiles => (
            codes::TOO_MANY_FILES,
            format!("the story would have over {MAX_FILES} files"),
            "Join some of them.".to_owned(),
        ),
        ImportFault::SameName(other) => (
            codes::SAME_FILE_NAME,
            format!("the story already has {}", paths::relative(file.path(), path(*other))),
            "A section's id starts with its file's name, so no two files of a story may share one. Rename one of them.".to_owned(),
        ),
    };
    error(code, import, &problem).with_help(help)
}
