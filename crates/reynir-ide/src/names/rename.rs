//! Renaming. A rename is tried on a copy of the files, and offered only if every name there still
//! means what it meant: one check for all the ways in which a name can be taken.

use std::{error::Error, fmt};

use foldhash::{HashMap, HashSet};
use reynir_core::{
    TextEdit, TextRange, TextSize,
    names::{File, Import, Mention, Names},
    paths,
    wording::excerpt,
};

use super::{moves::move_named_files, navigate::mentions_of};
use crate::FileId;

/// Why a rename is refused. It displays as a sentence for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RenameError(pub(super) String);

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for RenameError {}

pub(super) type Edits = Vec<(FileId, Vec<TextEdit>)>;

/// All that a rename changes.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Renaming {
    /// The edits of each file, in order.
    pub edits: Vec<(FileId, Vec<TextEdit>)>,
    /// The files that are moved after the edits, each with its new path.
    pub moves: Vec<(FileId, String)>,
    /// The old and the new name, unless no other file can mention them. The rename is whole only
    /// if the workspace has every file in which one of them is written.
    pub shared_names: Vec<String>,
}

impl Renaming {
    /// The edits, if they are all that it needs.
    ///
    /// # Errors
    ///
    /// A file must be moved.
    pub fn without_moves(self) -> Result<Vec<(FileId, Vec<TextEdit>)>, RenameError> {
        let Some((_, path)) = self.moves.first() else { return Ok(self.edits) };
        let name = excerpt(&path[paths::folder(path).len()..]);
        Err(RenameError(format!(
            "Its file must be renamed too, to `{name}`, which this editor cannot do."
        )))
    }
}

/// The mention at `offset`, the first declaration that it means, and its language's names.
fn renameable(
    file: Option<File<'_>>,
    offset: TextSize,
) -> Result<(Mention<'_>, Mention<'_>, &dyn Names), RenameError> {
    let found = file.and_then(|file| file.mention_at(offset).zip(file.language().names()));
    let (mention, names) = found.ok_or(RenameError("There is no name here to rename.".into()))?;
    let Some(declaration) = mention.target() else {
        let name = excerpt(mention.text());
        return Err(RenameError(names.why_unresolved(mention).unwrap_or_else(|| {
            format!("`{name}` is built in or not defined, so it cannot be renamed.")
        })));
    };
    names.pinned(declaration).map_or(Ok((mention, declaration, names)), |why| Err(RenameError(why)))
}

pub(crate) fn prepare_rename(
    file: Option<File<'_>>,
    offset: TextSize,
) -> Result<TextRange, RenameError> {
    renameable(file, offset).map(|(mention, ..)| mention.range())
}

pub(crate) fn rename(
    file: Option<File<'_>>,
    offset: TextSize,
    wanted: &str,
) -> Result<Renaming, RenameError> {
    let (mention, declaration, names) = renameable(file, offset)?;
    let name = names.accept_name(declaration, wanted).map_err(RenameError)?;
    let (files, mut targets) = (mention.file().peers(), HashSet::from_iter(mention.targets()));

    // A use can mean the like-named members of several types, which then go together.
    let mentions = loop {
        let (mentions, known) = (mentions_of(&targets, &files), targets.len());
        targets.extend(mentions.iter().flat_map(|it| it.targets()));
        if targets.len() == known {
            break mentions;
        }
    };
    let of_file = |mentions: &[Mention<'_>]| {
        let edits = mentions.iter().map(|&it| names.respell(it, declaration, &name));
        // Two mentions may share a word.
        let mut edits: Vec<_> = edits.collect();
        edits.dedup();
        (FileId(mentions[0].file().key()), edits)
    };
    let edits: Edits = mentions.chunk_by(|a, b| a.file() == b.file()).map(of_file).collect();
    rehearse(declaration, &targets, &edits, &name).map_err(|harm| {
        let refusal = match harm {
            Harm::Invalid => "is not a valid name here",
            Harm::Unwritable => "cannot be written everywhere that this name is used",
            Harm::Clash => "is taken: it would clash with another name",
        };
        RenameError(format!("`{}` {refusal}.", excerpt(&name)))
    })?;

    let mut renaming = Renaming { edits, moves: Vec::new(), shared_names: Vec::new() };
    if !targets.iter().all(|&it| names.is_private(it)) {
        // A key may say more than is written, such as the group that the name is in.
        let (key, text) = (declaration.key(), declaration.text());
        let old = if key.contains(text) { text } else { key };
        renaming.shared_names = vec![old.to_owned(), name.to_string()];
        refuse_double_meanings(&files, &targets, declaration.key())?;
    }
    let named = mentions.iter().filter(|it| targets.contains(it));
    let named = named.filter_map(|&it| Some((it.file(), names.file_name(it, &name)?)));
    move_named_files(named.collect(), &mut renaming)?;
    Ok(renaming)
}

/// A file that is linked into several folders may import another file in each, and one edit cannot
/// suit them all.
fn refuse_double_meanings(
    files: &[File<'_>],
    targets: &HashSet<Mention<'_>>,
    key: &str,
) -> Result<(), RenameError> {
    for file in files.iter().filter(|it| !it.files().aliases(it.key()).is_empty()) {
        let (all, names) = (file.files(), file.language().names());
        let is_double = |import: &Import| {
            let meant = all.bases(file.key()).into_iter().filter_map(|base| {
                let paths = names?.import_paths(all.path(base), &import.path);
                paths.iter().find_map(|path| all.get(all.key(path)?))
            });
            let meant: Vec<_> = meant.collect();
            meant.iter().any(|it| *it != meant[0])
                && targets.iter().any(|it| meant.contains(&it.file()))
        };
        let double = file.imports().iter().find(|it| is_double(it));
        if let Some(import) = double.filter(|_| file.mentions().any(|it| it.key() == key)) {
            return Err(RenameError(format!(
                "{} is linked into several folders, and its import of `{}` means another file in each.",
                file.path(),
                excerpt(&import.path)
            )));
        }
    }
    Ok(())
}

enum Harm {
    Invalid,
    Unwritable,
    Clash,
}

fn rehearse(
    declaration: Mention<'_>,
    targets: &HashSet<Mention<'_>>,
    edits: &Edits,
    name: &str,
) -> Result<(), Harm> {
    let (home, language) = (declaration.file(), declaration.file().language());
    let (mut files, mut adds_errors) = (home.files().clone(), false);
    for (FileId(key), edits) in edits {
        let old = home.files().get(*key).ok_or(Harm::Unwritable)?.tree();
        let new = language.parse(TextEdit::apply(edits, old.text()).ok_or(Harm::Unwritable)?);
        let [mut before, mut after] =
            [old, &new].map(|tree| tree.diagnostics().iter().map(|it| it.code()));
        adds_errors |= !after.all(|code| before.any(|it| it == code));
        files.set(*key, language, new);
    }
    let new_home = files.get(home.key()).ok_or(Harm::Unwritable)?;
    if !new_home.mentions().any(|it| it.text() == name) {
        return Err(Harm::Invalid);
    }

    // The mentions before and after correspond by their order.
    let [before, after] = [home, new_home]
        .map(|it| it.peers().into_iter().flat_map(File::mentions).collect::<Vec<_>>());
    if before.len() != after.len() {
        return Err(Harm::Unwritable);
    }
    let renamed: HashMap<_, _> =
        before.iter().zip(&after).filter(|(old, _)| old.kind().is_some()).collect();
    let is_taken = |(old, new): (&Mention<'_>, &Mention<'_>)| {
        let meant = old.targets();
        // A mention that meant nothing may come to mean the new name: that is how a typo is mended.
        let is_built_in = || language.names().is_some_and(|it| it.built_in(*old).is_some());
        meant.is_empty() && new.target().is_some() && is_built_in()
            || !meant.is_empty() && !meant.iter().map(|it| *renamed[it]).eq(new.targets())
            || targets.contains(old) && new.rivals().len() > old.rivals().len()
    };
    if before.iter().zip(&after).any(is_taken) {
        return Err(Harm::Clash);
    }
    if adds_errors { Err(Harm::Unwritable) } else { Ok(()) }
}
