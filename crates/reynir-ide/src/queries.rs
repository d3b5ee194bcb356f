//! The questions. Each gives an empty answer for a file that has no text or an offset past its end.

use reynir_core::{Highlight, TextEdit, TextRange, TextSize, names::File};
use reynir_fmt::Refusal;

use crate::{
    Completions, FileId, FileRange, Fold, Hover, Reference, RenameError, Renaming, SignatureHelp,
    Symbol, Workspace, names, tree,
};

impl Workspace {
    /// The tokens that have a colour, in order.
    pub fn highlighting(&self, file: FileId) -> Vec<(TextRange, Highlight)> {
        self.get(file).map(|it| tree::highlighting(it.language(), it.tree())).unwrap_or_default()
    }

    /// The named parts of the file, nested as they are in it.
    pub fn outline(&self, file: FileId) -> Vec<Symbol> {
        self.get(file).map(tree::outline).unwrap_or_default()
    }

    /// The stretches of several lines that can be folded away, at most one from each line.
    pub fn folds(&self, file: FileId) -> Vec<Fold> {
        self.get(file).map(tree::folds).unwrap_or_default()
    }

    /// The ranges that growing a selection from `offset` passes through, smallest first.
    pub fn selections(&self, file: FileId, offset: TextSize) -> Vec<TextRange> {
        self.get(file).map(|it| tree::selections(it, offset)).unwrap_or_default()
    }

    /// The outline entries of all files whose names hold the letters of `query` in order.
    pub fn search(&self, query: &str) -> Vec<(FileId, Symbol)> {
        let of_file = |file: File<'_>| {
            let id = FileId(file.key());
            tree::search(tree::outline(file), query).into_iter().map(move |it| (id, it))
        };
        self.files.all().into_iter().flat_map(of_file).collect()
    }

    /// Where the name or import path at `offset` leads. A member has several definitions if its owner
    /// may have several types.
    pub fn definition(&self, file: FileId, offset: TextSize) -> Vec<FileRange> {
        self.get(file).map(|it| names::definition(it, offset)).unwrap_or_default()
    }

    /// Every mention of the name at `offset`, in all files.
    pub fn references(&self, file: FileId, offset: TextSize) -> Vec<Reference> {
        self.get(file).map(|it| names::references(it, offset, &it.peers())).unwrap_or_default()
    }

    /// Every mention of the name at `offset`, in its own file.
    pub fn references_in_file(&self, file: FileId, offset: TextSize) -> Vec<Reference> {
        self.get(file).map(|it| names::references(it, offset, &[it])).unwrap_or_default()
    }

    /// What the name at `offset` is.
    pub fn hover(&self, file: FileId, offset: TextSize) -> Option<Hover> {
        names::hover(self.get(file)?, offset)
    }

    /// What the call around `offset` takes, and which parameter the cursor is at.
    pub fn signature_help(&self, file: FileId, offset: TextSize) -> Option<SignatureHelp> {
        names::signature_help(self.get(file)?, offset)
    }

    /// What could be typed at `offset`.
    pub fn completions(&self, file: FileId, offset: TextSize) -> Option<Completions> {
        self.offers(file, offset).filter(|it| !it.items.is_empty())
    }

    /// The same, but also where there are no items, as there may be once more files are set.
    pub fn offers(&self, file: FileId, offset: TextSize) -> Option<Completions> {
        names::offers(self.get(file)?, offset).map(Completions::of)
    }

    /// The range of the name at `offset`, if it can be renamed.
    pub fn prepare_rename(&self, file: FileId, offset: TextSize) -> Result<TextRange, RenameError> {
        names::prepare_rename(self.get(file), offset)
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
        names::rename(self.get(file), offset, new_name)
    }

    /// The edits that keep every import meaning the same file, to be made before files are moved.
    /// `moved` gives the new path for each path that changes.
    ///
    /// # Errors
    ///
    /// A new path cannot be written in an import.
    pub fn follow_moves(
        &self,
        moved: impl Fn(&str) -> Option<String>,
    ) -> Result<Vec<(FileId, Vec<TextEdit>)>, RenameError> {
        names::follow_moves(&self.files, &moved)
    }

    /// The edits that format the file. A language that has no layout gets none.
    pub fn format(&self, file: FileId) -> Result<Vec<TextEdit>, Refusal> {
        self.get(file)
            .map_or(Ok(Vec::new()), |it| reynir_fmt::format_tree(it.language(), it.tree()))
    }
}
