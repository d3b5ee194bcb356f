//! What can be wrong with an `import:` line.

use reynir_core::{
    Code, Diagnostic, TextEdit,
    names::{File, Import, Trouble},
    paths,
    wording::excerpt,
};

use super::compiler::meaning;
use crate::{
    codes,
    diagnostics::too_large,
    story::{ImportFault, MAX_CHAIN, MAX_FILES, Story, file_name},
};

/// At most one finding for each import of `file`, as a part of `story`.
pub(super) fn check(file: File<'_>, story: &Story) -> impl Iterator<Item = Diagnostic> {
    let entry = story.entry().map_or("", |it| file.files().path(it));
    file.imports().iter().filter_map(move |import| {
        let fault = story.import_faults.get(&(file.key(), import.range));
        let finding = bad_path(entry, file, import).or_else(|| unread(file, import));
        finding.or_else(|| Some(explain(fault?, file, import)))
    })
}

fn error(code: Code, import: &Import, problem: &str, help: &str) -> Diagnostic {
    let message = format!("Cannot import '{}': {problem}.", excerpt(&import.path));
    Diagnostic::new(code, import.range, message).with_help(help.to_owned())
}

/// A path that the compiler refuses before it looks for the file.
fn bad_path(entry: &str, file: File<'_>, import: &Import) -> Option<Diagnostic> {
    let path = import.path.trim().replace('\\', "/");
    if path.is_empty() {
        let help = "Name a file: `import: ./cast.urd.md`.";
        Some(error(codes::EMPTY_IMPORT, import, "the path is empty", help))
    } else if let [b'/', ..] | [b'A'..=b'Z' | b'a'..=b'z', b':', ..] = path.as_bytes() {
        let help = "Give the way from this file's folder: `./cast.urd.md`.";
        Some(error(codes::ABSOLUTE_IMPORT, import, "the path is absolute", help))
    } else if !path.ends_with(".urd.md") {
        let help = "Only Urd files can be imported. Write the ending, in lower case.";
        Some(error(codes::WRONG_ENDING, import, "the name does not end in `.urd.md`", help))
    } else if leaves_folder(entry, file, &path) {
        let entry = file_name(entry);
        let help = format!(
            "The story starts in {entry}, and all of its files lie in that file's folder or below."
        );
        Some(error(codes::IMPORT_OUTSIDE, import, "the path leaves the story's folder", &help))
    } else {
        None
    }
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
    let save = "Urd's compiler reads only UTF-8. Save the file in that encoding.";
    let help = "The path starts from this file's folder.";
    let not_found = || error(codes::IMPORT_NOT_FOUND, import, "there is no such file", help);
    Some(match file.files().trouble(*import.candidates.first()?) {
        Some(Trouble::NearMiss(path)) => respelled(not_found(), file, import, path),
        Some(Trouble::OtherSpelling(path)) => {
            let written = excerpt(&import.path);
            let message = format!("'{written}' is found here, but would not be on every system.");
            let warning = Diagnostic::new(codes::IMPORT_CASE, import.range, message);
            respelled(warning, file, import, path)
        }
        Some(Trouble::Utf16) => error(codes::IMPORT_ENCODING, import, "the file is UTF-16", save),
        Some(Trouble::Undecodable(why)) => error(codes::IMPORT_ENCODING, import, why, save),
        Some(Trouble::Denied) => {
            let help = "Change its permissions, or those of its folder.";
            error(codes::IMPORT_DENIED, import, "you may not read the file", help)
        }
        Some(Trouble::TooLarge(size)) => too_large(&excerpt(&import.path), *size).at(import.range),
        Some(Trouble::Failed(why)) => {
            error(codes::IMPORT_FAILED, import, why, "The path must lead to an ordinary file.")
        }
        _ if file.imported(import).is_some() => return None,
        _ => not_found(),
    })
}

/// Offers `path`, as the file is really spelled.
fn respelled(finding: Diagnostic, file: File<'_>, import: &Import, path: &str) -> Diagnostic {
    let path = paths::relative(file.path(), path);
    let written = import.path.trim_start_matches(['.', '/']).to_lowercase();
    let is_case_only = path.to_lowercase().ends_with(&written);
    let or = if is_case_only { "" } else { ", or in how its accents are encoded" };
    finding
        .with_help(format!("The file is called {path}, which differs only in its letter case{or}."))
        .with_fix(format!("Import {path}"), TextEdit::replace(import.range, path))
}

fn explain(fault: &ImportFault, file: File<'_>, import: &Import) -> Diagnostic {
    let path = |&key| file.files().path(key);
    match fault {
        ImportFault::SecondPath(first) => meaning::second_path(import.range, first),
        ImportFault::Cycle(files) if files.len() == 1 => {
            error(codes::IMPORTS_ITSELF, import, "it is this very file", "Remove the line.")
        }
        ImportFault::Cycle(files) => {
            let cycle = files.iter().chain(files.first()).map(path).map(file_name);
            let cycle = Vec::from_iter(cycle).join(" → ");
            let help = format!(
                "Imports cannot form a cycle ({cycle}). Move what the files share into one that both import."
            );
            error(codes::IMPORT_CYCLE, import, "it leads back to this file", &help)
        }
        ImportFault::ChainTooLong => {
            let problem = format!("the chain of imports would be over {MAX_CHAIN} files long");
            let help = "Have the story's first file import the others directly.";
            error(codes::IMPORT_CHAIN, import, &problem, help)
        }
        ImportFault::TooManyFiles => {
            let problem = format!("the story would have over {MAX_FILES} files");
            error(codes::TOO_MANY_FILES, import, &problem, "Join some of them.")
        }
        ImportFault::SameName(other) => {
            let other = paths::relative(file.path(), path(other));
            let help = "A section's id starts with its file's name, so no two files of a story may share one. Rename one of them.";
            error(codes::SAME_FILE_NAME, import, &format!("the story already has {other}"), help)
        }
    }
}
