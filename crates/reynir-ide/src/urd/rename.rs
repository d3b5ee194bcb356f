//! Renaming. A rename is tried on a copy of the workspace, and offered only if every name there
//! still means what it meant: one check for all the ways in which a name can be taken.

use std::{error::Error, fmt};

use foldhash::HashMap;
use reynir_core::{TextEdit, TextRange, TextSize, engine::excerpt};
use reynir_urd::SourceFile;

use super::{
    index::Placed,
    lint::duplicates,
    mention::{Kind, Role, slug},
    navigate::{self, mentions_of},
    scope::{Scope, Target},
};
use crate::{FileId, Workspace};

/// Why a rename is refused. It displays as a sentence for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RenameError(String);

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for RenameError {}

fn renameable(
    workspace: &Workspace,
    file: FileId,
    offset: TextSize,
) -> Result<(Placed<'_>, Vec<Target>), RenameError> {
    let Some((placed, targets)) = navigate::at(workspace, file, offset) else {
        return Err(RenameError("There is no name here to rename.".into()));
    };
    let name = excerpt(&placed.mention.name);
    match targets.first() {
        None => Err(RenameError(format!(
            "`{name}` is built in or not defined, so it cannot be renamed."
        ))),
        Some(target) if target.kind == Kind::Entity && name == "player" => {
            Err(RenameError("`player` is built in, so it cannot be renamed.".into()))
        }
        Some(_) => Ok((placed, targets)),
    }
}

pub(crate) fn prepare_rename(
    workspace: &Workspace,
    file: FileId,
    offset: TextSize,
) -> Result<TextRange, RenameError> {
    renameable(workspace, file, offset).map(|(placed, _)| placed.range())
}

pub(crate) fn rename(
    workspace: &Workspace,
    file: FileId,
    offset: TextSize,
    new_name: &str,
) -> Result<Vec<(FileId, Vec<TextEdit>)>, RenameError> {
    let (_, mut targets) = renameable(workspace, file, offset)?;
    let (kind, files) = (targets[0].kind, workspace.files());
    let new_name = new_name.strip_prefix('@').filter(|_| kind == Kind::Entity).unwrap_or(new_name);
    validate(kind, new_name)?;

    // A rule's variable can join the like-named properties of several types, which then go together.
    let mentions = loop {
        let (mentions, known) = (mentions_of(workspace, &targets, &files), targets.len());
        for &(file, placed) in &mentions {
            let joined = Scope { workspace, file }.targets(placed);
            let new: Vec<_> = joined.into_iter().filter(|it| !targets.contains(it)).collect();
            targets.extend(new);
        }
        if targets.len() == known {
            break mentions;
        }
    };

    let edit = |&(file, placed): &(FileId, Placed<'_>)| {
        let written = &workspace.text(file).unwrap_or_default()[placed.range()];
        let wants_slug = match placed.mention.role {
            _ if !matches!(kind, Kind::Location | Kind::Sequence) => false,
            Role::Defines(_) => false,
            Role::Container | Role::World(Kind::Sequence) => true,
            _ => written == placed.mention.name,
        };
        TextEdit::replace(placed.range(), if wants_slug { slug(new_name) } else { new_name.into() })
    };
    let by_file = mentions.chunk_by(|left, right| left.0 == right.0);
    let edits: Vec<_> =
        by_file.map(|mentions| (mentions[0].0, mentions.iter().map(edit).collect())).collect();
    rehearse(workspace, &edits, new_name)?;
    Ok(edits)
}

fn validate(kind: Kind, name: &str) -> Result<(), RenameError> {
    const LOWER: &str = "a lower-case letter, then lower-case letters, digits or `_`";
    let is_word = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-".contains(&byte));
    let parses = |line: String| is_word && SourceFile::check(&line).is_empty();
    let (is_valid, rule) = match kind {
        Kind::Type => (
            parses(format!("* a -> any {name}")) && !name.is_empty(),
            "a capital letter, then letters or digits",
        ),
        Kind::Value => (
            parses(format!("? @a in {name}")) && !matches!(name, "true" | "false"),
            "a lower-case word, which may have hyphens",
        ),
        Kind::Location | Kind::Sequence => (
            !slug(name).is_empty()
                && name == name.trim()
                && !name.contains(char::is_control)
                && !format!(" {name}").contains(" //"),
            "one line of text with a letter or digit in it, and no comment",
        ),
        _ => (parses(format!("== {name}")), LOWER),
    };
    let is_built_in = matches!(
        (kind, name),
        (Kind::Entity, "player" | "target" | "here")
            | (Kind::Variable, "player" | "here")
            | (Kind::Section | Kind::Exit, "end")
            | (Kind::Property, "container")
    );
    let (name, noun) = (excerpt(name), kind.noun());
    match (is_valid, is_built_in) {
        (false, _) => Err(RenameError(format!(
            "`{name}` is not a valid name for this {noun}: it must be {rule}."
        ))),
        (_, true) => Err(RenameError(format!("`{name}` is taken: it is built in."))),
        _ => Ok(()),
    }
}

fn rehearse(
    workspace: &Workspace,
    edits: &[(FileId, Vec<TextEdit>)],
    new_name: &str,
) -> Result<(), RenameError> {
    let (mut renamed, new_name) = (workspace.clone(), excerpt(new_name));
    for (id, edits) in edits {
        let Some(file) = workspace.get(*id) else { continue };
        let text = TextEdit::apply(edits, file.tree.text()).unwrap_or_default();
        renamed.set_file_as(workspace.path(*id), file.language, text);
        let codes = |it: &Workspace| {
            it.get(*id)
                .map(|it| it.tree.diagnostics().iter().map(|it| it.code()).collect::<Vec<_>>())
        };
        if codes(&renamed) != codes(workspace) {
            return Err(RenameError(format!(
                "`{new_name}` cannot be written everywhere that this name is used."
            )));
        }
    }
    let (before, after) = (meanings(workspace), meanings(&renamed));
    let clashes = |it: &Workspace| {
        it.files().into_iter().map(|file| duplicates(it, file, false).len()).sum::<usize>()
    };
    // A mention that meant nothing may come to mean the new name: that is how a typo is mended.
    let keeps_meaning =
        |(before, after): (&Vec<usize>, &Vec<usize>)| before.is_empty() || before == after;
    if clashes(&renamed) > clashes(workspace)
        || before.len() != after.len()
        || !before.iter().zip(&after).all(keeps_meaning)
    {
        return Err(RenameError(format!(
            "`{new_name}` is taken: it would clash with another name."
        )));
    }
    Ok(())
}

/// For each mention in the workspace, the numbers of the mentions that it leads to.
fn meanings(workspace: &Workspace) -> Vec<Vec<usize>> {
    let of_file = |file| {
        workspace
            .index(file)
            .into_iter()
            .flat_map(move |it| it.mentions().map(move |it| (file, it)))
    };
    let all: Vec<_> = workspace.files().into_iter().flat_map(of_file).collect();
    let numbers: HashMap<_, _> =
        all.iter().zip(0..).map(|((file, it), number)| ((*file, it.range()), number)).collect();
    let number = |target: Target| numbers.get(&(target.place.file, target.place.range)).copied();
    let meaning = |&(file, placed): &(FileId, Placed<'_>)| {
        Scope { workspace, file }.targets(placed).into_iter().filter_map(number).collect()
    };
    all.iter().map(meaning).collect()
}
