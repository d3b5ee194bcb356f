//! What names mean: declarations, uses, scopes, namespaces and imports.
//!
//! A language implements [`Names`], whose [`collect`](Names::collect) walks a tree and tells a
//! [`Collector`] what is declared and used there. [`Files`] resolves the uses. Definition,
//! references, rename, hover and completion are questions put to the [`Mention`]s that it holds.
//!
//! | To describe | Say |
//! |---|---|
//! | A scope, order of declaration, shadowing | [`Reach::Within`] the range where the name can be used |
//! | Assignment that declares when it must | [`Declaring::unless_visible`] |
//! | A name in a pattern, which binds unless it is a variant | [`Declaring::unless_found`] |
//! | Fields, parameters named by labels, enum values | [`Declaring::member_of`] and [`Lookup::member`] |
//! | The type of a variable, or an alias | [`Declaring::members_from`] |
//! | An import of a whole file | [`Collector::import_all`] and [`Reach::Importers`] |
//! | An import of one name, or a re-export | [`Collector::import`] and [`Declaring::standing_for`] |
//! | A project whose files need no imports | [`Collector::anchor_project`] and [`Reach::Project`] |
//! | A name that no one place declares | [`Declaring::jointly`] |
//! | A file that is called after what it declares | [`Names::file_name`] |

mod aliases;
mod calls;
mod collector;
mod exports;
mod file;
mod files;
mod import;
mod index;
mod memo;
mod mention;
mod offers;
mod part;
mod projects;
mod trouble;

use smol_str::SmolStr;
use text_size::{TextRange, TextSize};

pub use self::{
    calls::{Argument, BracketedCalls, Call, Signature},
    collector::{Collector, Declaring, Lookup, Namespace, Owner, Reach},
    file::File,
    files::{FileKey, Files},
    import::Import,
    memo::FilePart,
    mention::Mention,
    offers::{Offer, Offers},
    trouble::Trouble,
};
use crate::syntax::{Node, RawKind, Token};
use crate::{TextEdit, paths};

/// The description of a language's names. Only [`Names::collect`] is required.
pub trait Names: Send + Sync {
    /// Reports what is declared, used and imported under `node`, which is the root or a
    /// [part](Names::is_part). It leaves out the parts inside, and must bear any damage.
    fn collect(&self, node: Node<'_, RawKind>, out: &mut Collector);

    /// Whether a child of the root, or of another part, is collected alone. What is collected from
    /// a part is kept until an edit touches it. No [`Reach::Within`] or [`Owner::At`] crosses its edge.
    fn is_part(&self, _kind: RawKind) -> bool {
        false
    }

    /// Where a project has a fixed shape, the files that are in one with the file at `path`. A host
    /// loads them whatever its search finds. `list` gives the names in a folder, which ends with `/`.
    fn project_files(&self, _path: &str, _list: &dyn Fn(&str) -> Vec<String>) -> Vec<String> {
        Vec::new()
    }

    /// The paths that an import in the file at `importer` may mean, the likeliest first.
    fn import_paths(&self, importer: &str, written: &str) -> Vec<String> {
        vec![paths::resolve(importer, written)]
    }

    /// What replaces `source`, the text of `import`, so that it means the file at the
    /// [relative](paths::relative) `path`. It undoes [`Names::import_paths`], and is checked by that.
    fn spell_import(&self, import: &Import, source: &str, path: &str) -> String {
        import.respelled(source, path)
    }

    /// Whether its names [reach a whole project](Reach::Project), so that a host should load more
    /// than a file's imports before it asks about them.
    fn spans_project(&self) -> bool {
        false
    }

    /// Characters that stand before a name without being part of it.
    fn sigils(&self) -> &[char] {
        &[]
    }

    /// What opens a comment on a line of its own.
    fn comment_opener(&self) -> &str {
        "//"
    }

    /// The lines of source that a hover shows, in place of the declaration and its comment.
    fn describe(&self, _declaration: Mention<'_>) -> Option<Vec<String>> {
        None
    }

    /// What a use means that leads to no declaration, if it is built in. It is shown as Markdown.
    fn built_in(&self, _mention: Mention<'_>) -> Option<&str> {
        None
    }

    /// Offers what could be typed at the cursor: unless this is overridden, every visible name.
    fn complete(&self, offers: &mut Offers<'_>) {
        if offers.is_in_code() {
            offers.add_visible(|_| true);
        }
    }

    /// The innermost call whose arguments a cursor at `offset` is among, finished or not.
    /// [`BracketedCalls`] finds the usual sort, and [`File::tokens_before`] helps with others.
    fn call_at<'a>(&self, _file: File<'a>, _offset: TextSize) -> Option<Call<'a>> {
        None
    }

    /// How a declaration is called, if it can be.
    fn signature(&self, _declaration: Mention<'_>) -> Option<Signature> {
        None
    }

    /// How something [built in](Names::built_in) is called, if it can be.
    fn built_in_signature(&self, _callee: Mention<'_>) -> Option<Signature> {
        None
    }

    /// Why a declaration cannot be renamed at all, as a sentence.
    fn pinned(&self, _declaration: Mention<'_>) -> Option<String> {
        None
    }

    /// Why a use that leads to no declaration cannot be renamed, if more can be said than that.
    fn why_unresolved(&self, _mention: Mention<'_>) -> Option<String> {
        None
    }

    /// Whether no other file can mention a declaration, so that a rename need not see them all.
    fn is_private(&self, declaration: Mention<'_>) -> bool {
        matches!(declaration.reach(), Some(Reach::Within(_))) && declaration.owner().is_none()
    }

    /// If a declaration's file is named after it, what that file is called once it is renamed to `name`.
    fn file_name(&self, _declaration: Mention<'_>, _name: &str) -> Option<String> {
        None
    }

    /// The name to write when a user asks for `wanted`, or else why not, as a sentence.
    ///
    /// Every rename is also tried out, and refused if it adds an error or changes what a name means.
    fn accept_name(&self, _declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
        Ok(wanted.into())
    }

    /// The edit that makes `mention` say the new name of `declaration`.
    fn respell(&self, mention: Mention<'_>, _declaration: Mention<'_>, name: &str) -> TextEdit {
        TextEdit::replace(mention.range(), name)
    }
}

/// A name as it is written: a [`Token`], or a range and its text.
#[derive(Debug, Clone, Copy)]
pub struct Name<'a> {
    range: TextRange,
    key: &'a str,
}

impl<'a> Name<'a> {
    /// The name at `range`. Two names are the same if their keys are, however each is spelled.
    pub fn new(range: TextRange, key: &'a str) -> Name<'a> {
        Name { range, key }
    }
}

impl<'a, K> From<Token<'a, K>> for Name<'a> {
    fn from(token: Token<'a, K>) -> Name<'a> {
        Name::new(token.range(), token.text)
    }
}
