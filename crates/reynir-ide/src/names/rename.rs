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
use crate::{FileId, Workspace};

/// Why a rename is refused. It displays as a sentence for the user.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct RenameError(pub(super) String);

impl fmt::Display for RenameError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for RenameError {}

type Edits = Vec<(FileId, Vec<TextEdit>)>;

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
        let why =
            format!("Its file must be renamed too, to `{name}`, which this editor cannot do.");
        Err(RenameError(why))
    }
}

impl Workspace {
    /// The range of the name at `offset`, if it can be renamed.
    pub fn prepare_rename(&self, file: FileId, offset: TextSize) -> Result<TextRange, RenameError> {
        renameable(self.get(file), offset).map(|(mention, ..)| mention.range())
    }

    /// The edits that rename the name at `offset`, for each file in order.
    ///
    /// # Errors
    ///
    /// The new name must be valid for its kind, and must leave every name meaning what it did. A
    /// name that its file is called after needs [`Workspace::rename_with_moves`].
    pub fn rename(
        &self,
        file: FileId,
        offset: TextSize,
        new_name: &str,
    ) -> Result<Vec<(FileId, Vec<TextEdit>)>, RenameError> {
        self.rename_with_moves(file, offset, new_name)?.without_moves()
    }

    /// What renames the name at `offset`, and any file that is called after it.
    ///
    /// # Errors
    ///
    /// As for [`Workspace::rename`], and no file may have the path that one is to get.
    pub fn rename_with_moves(
        &self,
        file: FileId,
        offset: TextSize,
        new_name: &str,
    ) -> Result<Renaming, RenameError> {
        let (mention, declaration, names) = renameable(self.get(file), offset)?;
        let name = names.accept_name(declaration, new_name).map_err(RenameError)?;
        let files = mention.file().peers();
        let mut targets = HashSet::from_iter(mention.targets());

        // A use can mean the like-named members of several types, which then go together.
        let mentions = loop {
            let (mentions, known) = (mentions_of(&targets, &files), targets.len());
            targets.extend(mentions.iter().flat_map(|it| it.targets()));
            if targets.len() == known {
                break mentions;
            }
        };
        let mut edits = Edits::new();
        for of_file in mentions.chunk_by(|a, b| a.file() == b.file()) {
            let respell = |&it| names.respell(it, declaration, &name);
            let mut its_edits: Vec<_> = of_file.iter().map(respell).collect();
            // Two mentions may share a word.
            its_edits.dedup();
            edits.push((FileId(of_file[0].file().key()), its_edits));
        }
        try_on_copy(declaration, &targets, &edits, &name)
            .map_err(|fault| RenameError(format!("`{}` {fault}.", excerpt(&name))))?;

        let mut renaming = Renaming { edits, moves: Vec::new(), shared_names: Vec::new() };
        if !targets.iter().all(|&it| names.is_private(it)) {
            // A key may say more than is written, such as the group that the name is in.
            let (key, text) = (declaration.key(), declaration.text());
            let old = if key.contains(text) { text } else { key };
            renaming.shared_names = vec![old.to_owned(), name.to_string()];
            refuse_double_meanings(&files, &targets, key)?;
        }
        let named = mentions.iter().filter(|it| targets.contains(it));
        let named = named.filter_map(|&it| Some((it.file(), names.file_name(it, &name)?)));
        let named: Vec<_> = named.collect();
        if !named.is_empty() {
            move_named_files(self, named, &mut renaming)?;
        }
        Ok(renaming)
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
        let why = format!("`{name}` is built in or not defined, so it cannot be renamed.");
        return Err(RenameError(names.why_unresolved(mention).unwrap_or(why)));
    };
    names.pinned(declaration).map_or(Ok((mention, declaration, names)), |why| Err(RenameError(why)))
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

/// The error says what is wrong with `name`, as the rest of a sentence.
fn try_on_copy(
    declaration: Mention<'_>,
    targets: &HashSet<Mention<'_>>,
    edits: &Edits,
    name: &str,
) -> Result<(), &'static str> {
    const UNWRITABLE: &str = "cannot be written everywhere that this name is used";
    let (home, language) = (declaration.file(), declaration.file().language());
    let mut files = home.files().clone();
    let mut adds_errors = false;
    for (FileId(key), edits) in edits {
        let old = home.files().get(*key).ok_or(UNWRITABLE)?.tree();
        let new = language.parse(TextEdit::apply(edits, old.text()).ok_or(UNWRITABLE)?);
        let [mut before, mut after] =
            [old, &new].map(|tree| tree.diagnostics().iter().map(|it| it.code()));
        adds_errors |= !after.all(|code| before.any(|it| it == code));
        files.set(*key, language, new);
    }
    let new_home = files.get(home.key()).ok_or(UNWRITABLE)?;
    if !new_home.mentions().any(|it| it.text() == name) {
        return Err("is not a valid name here");
    }

    // The mentions before and after correspond by their order.
    let [before, after] = [home, new_home]
        .map(|it| it.peers().into_iter().flat_map(File::mentions).collect::<Vec<_>>());
    if before.len() != after.len() {
        return Err(UNWRITABLE);
    }
    let renamed: HashMap<_, _> =
        before.iter().zip(&after).filter(|(old, _)| old.kind().is_some()).collect();
    for (old, new) in before.iter().zip(&after) {
        let meant = old.targets();
        let means_another = if meant.is_empty() {
            // A mention that meant nothing may come to mean the new name: that is how a typo is mended.
            new.target().is_some() && language.names().is_some_and(|it| it.built_in(*old).is_some())
        } else {
            !meant.iter().map(|it| *renamed[it]).eq(new.targets())
        };
        if means_another || targets.contains(old) && new.rivals().len() > old.rivals().len() {
            return Err("is taken: it would clash with another name");
        }
    }
    if adds_errors { Err(UNWRITABLE) } else { Ok(()) }
}
