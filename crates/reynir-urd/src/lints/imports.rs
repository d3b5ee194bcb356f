//! What can be wrong with an `import:` line.

use reynir_core::{
    Code, Diagnostic, Grammar, TextEdit,
    engine::excerpt,
    names::{File, Import, Trouble},
    paths,
};

use super::stories::{MAX_CHAIN, MAX_FILES};
use crate::{SourceFile, codes};

fn error(code: Code, import: &Import, problem: &str) -> Diagnostic {
    Diagnostic::new(
        code,
        import.range,
        format!("Cannot import '{}': {problem}.", excerpt(&import.path)),
    )
}

pub(super) fn file_name(path: &str) -> &str {
    &path[paths::folder(path).len()..]
}

/// A path that the compiler refuses before it looks for the file.
pub(super) fn bad_path(entry: File<'_>, file: File<'_>, import: &Import) -> Option<Diagnostic> {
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
                file_name(entry.path())
            );
            (codes::IMPORT_OUTSIDE, "the path leaves the story's folder", help)
        }
        _ => return None,
    };
    Some(error(code, import, problem).with_help(help))
}

fn leaves_folder(entry: File<'_>, file: File<'_>, path: &str) -> bool {
    // A file that is outside already has been reported where it was imported.
    let Some(below) = file.path().strip_prefix(paths::folder(entry.path())) else { return false };
    let step = |depth: usize, part| match part {
        ".." => depth.checked_sub(1),
        "" | "." => Some(depth),
        _ => Some(depth + 1),
    };
    path.split('/').try_fold(below.matches('/').count(), step).is_none()
}

/// What the host met when it looked for the file.
pub(super) fn unread(file: File<'_>, import: &Import) -> Option<Diagnostic> {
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

/// `files` runs from the one that is imported to the one that imports it.
pub(super) fn cycle(import: &Import, files: Vec<&str>) -> Diagnostic {
    if files.len() == 1 {
        return error(codes::IMPORTS_ITSELF, import, "it is this very file")
            .with_help("Remove the line.");
    }
    let names: Vec<_> = files.iter().chain(files.first()).map(|path| file_name(path)).collect();
    error(codes::IMPORT_CYCLE, import, "it leads back to this file").with_help(format!(
        "Imports cannot form a cycle ({}). Move what the files share into one that both import.",
        names.join(" → ")
    ))
}

pub(super) fn second_path(import: &Import, first: &str) -> Diagnostic {
    super::compat::differs(
        import.range,
        &format!("reads this file twice, as a link makes it {first} too"),
    )
    .with_help("Import it by one path throughout the story.")
}

pub(super) fn long_chain(import: &Import) -> Diagnostic {
    error(
        codes::IMPORT_CHAIN,
        import,
        &format!("the chain of imports would be over {MAX_CHAIN} files long"),
    )
    .with_help("Have the story's first file import the others directly.")
}

pub(super) fn too_many_files(import: &Import) -> Diagnostic {
    error(codes::TOO_MANY_FILES, import, &format!("the story would have over {MAX_FILES} files"))
        .with_help("Join some of them.")
}

pub(super) fn same_name(file: File<'_>, import: &Import, namesake: File<'_>) -> Diagnostic {
    let other = paths::relative(file.path(), namesake.path());
    error(codes::SAME_FILE_NAME, import, &format!("the story already has {other}"))
        .with_help("A section's id starts with its file's name, so no two files of a story may share one. Rename one of them.")
}
