//! Saying why a name leads nowhere, or to two places, and what may have been meant.

use foldhash::HashMap;
use reynir_core::{
    Code, Diagnostic, SmolStr, TextEdit, TextRange,
    names::{File, FileKey, Mention, Namespace},
    paths, typing,
    wording::{excerpt, nearest},
};

use super::stubs;
use crate::{
    codes,
    story::{FileRange, Stories, Story, noun, slug, space},
};

/// Each search for a like name reads every candidate, so only this many names get one.
pub(super) const MAX_SEARCHES: usize = 20;

/// A name that its file does not see.
#[derive(Clone)]
pub(super) struct Unknown {
    pub(super) range: TextRange,
    pub(super) key: SmolStr,
    pub(super) sought: Sought,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Sought {
    Entity,
    /// A word that may be an entity's name. It is a mistake only if that entity is out of sight.
    Referent,
    /// An entity or a location.
    Container,
    Variable,
    Type,
    /// In `ref(…)`, which sees the whole story.
    ReferredType,
    /// Of the type that is declared here.
    Property(FileRange),
    Location,
    /// A section or an exit.
    Jump,
    Section,
    Exit,
    Start,
    Entry,
}

impl Unknown {
    /// Some names may be declared anywhere in the story of their `file`.
    pub(super) fn is_error_in(&self, story: &Story, file: File<'_>) -> bool {
        let is_declared =
            |namespace| story.home(Stories::of(file), file.files(), namespace, &self.key).is_some();
        match self.sought {
            Sought::Start | Sought::Entry | Sought::ReferredType => {
                !story.is_partial && !is_declared(self.sought.namespaces()[0])
            }
            Sought::Referent => is_declared(space::ENTITY),
            _ => true,
        }
    }
}

impl Sought {
    /// Whether no import could bring it.
    pub(super) fn is_private(self) -> bool {
        matches!(self, Sought::Variable | Sought::Property(_) | Sought::Section | Sought::Exit)
    }

    fn code_and_noun(self) -> (Code, &'static str) {
        match self {
            Sought::Entity | Sought::Referent => (codes::UNKNOWN_ENTITY, "entity"),
            Sought::Container => (codes::UNKNOWN_ENTITY, "entity or location"),
            Sought::Variable => (codes::UNKNOWN_ENTITY, "variable"),
            Sought::Type => (codes::UNKNOWN_TYPE, "type"),
            Sought::ReferredType => (codes::UNKNOWN_REFERRED_TYPE, "type"),
            Sought::Property(_) => (codes::UNKNOWN_PROPERTY, "property"),
            Sought::Location => (codes::UNKNOWN_DESTINATION, "location"),
            Sought::Jump => (codes::UNKNOWN_SECTION, "section or exit"),
            Sought::Section => (codes::UNKNOWN_SECTION, "section"),
            Sought::Exit => (codes::UNKNOWN_EXIT, "exit"),
            Sought::Start => (codes::UNKNOWN_START, "location"),
            Sought::Entry => (codes::UNKNOWN_ENTRY, "sequence"),
        }
    }

    fn help(self) -> &'static str {
        use Sought::*;
        match self {
            Entity | Referent => {
                "Declare it under `entities:`, in this file or in one that this file imports."
            }
            Container => {
                "A container is `player`, `here`, an entity, or a location's id such as `old-mill`."
            }
            Variable => {
                "A rule's variable is the name after `selects`. An entity's name starts with `@`."
            }
            Type => "Declare it under `types:`, in this file or in one that this file imports.",
            ReferredType => "Declare it under `types:`.",
            Property(_) => "Add it to the type, under `types:` in the frontmatter.",
            Location => {
                "A location is a `# Heading`, in this file or in one that this file imports."
            }
            Jump | Section => "A section is defined by `== name`, in the same file.",
            Exit => "An exit is defined by `-> name: Place`, in the same location.",
            Start => "`start` names one of the story's `# Headings`.",
            Entry => "`entry` is the id of a `## Sequence`: `the-race` for `## The Race`.",
        }
    }

    fn namespaces(self) -> &'static [Namespace] {
        match self {
            Sought::Entity | Sought::Referent => &[space::ENTITY],
            Sought::Container => &[space::ENTITY, space::LOCATION],
            Sought::Variable => &[space::VARIABLE],
            Sought::Type | Sought::ReferredType => &[space::TYPE],
            Sought::Location | Sought::Start => &[space::LOCATION],
            Sought::Jump | Sought::Section => &[space::SECTION],
            Sought::Entry => &[space::SEQUENCE],
            Sought::Property(_) | Sought::Exit => &[],
        }
    }
}

/// Words the errors of one file's unknown names.
pub(super) struct Advisor<'a> {
    file: File<'a>,
    /// For each name that has had a search: the nearest one, and the fix that would declare it.
    searched: HashMap<Search<'a>, (Option<SmolStr>, Option<stubs::Stub>)>,
    /// For each other file: the edit that imports it, unless that would close a cycle.
    imports: HashMap<FileKey, Option<TextEdit>>,
}

/// A name, with the location whose exits it may mean.
type Search<'a> = (Sought, SmolStr, Option<Mention<'a>>);

impl<'a> Advisor<'a> {
    pub(super) fn new(file: File<'a>) -> Advisor<'a> {
        Advisor { file, searched: HashMap::default(), imports: HashMap::default() }
    }

    pub(super) fn explain(&mut self, name: &Unknown, story: &Story) -> Diagnostic {
        let (file, written) = (self.file, &self.file.text()[name.range]);
        let (code, what) = name.sought.code_and_noun();
        let message = format!("Unknown {what} '{}'.", excerpt(written));
        let mut error = Diagnostic::new(code, name.range, message);
        if let Sought::Property(of_type) = name.sought {
            error = related(error, file, of_type, "the type is declared here");
        }
        let is_title = matches!(name.sought, Sought::Location | Sought::Start);
        let dropped = dropped_letters(written).filter(|_| is_title);
        let dropped = dropped.map_or(String::new(), |it| format!(" {it}"));
        error = error.with_help(format!("{}{dropped}", name.sought.help()));
        let may_be_exit = matches!(name.sought, Sought::Jump | Sought::Exit);
        let location = file.latest(space::LOCATION, name.range.start()).filter(|_| may_be_exit);
        let search = (name.sought, name.key.clone(), location);
        let may_search = self.searched.len() < MAX_SEARCHES || self.searched.contains_key(&search);
        let home = self.home(name, story);
        if let Some((home, true)) = home {
            if name.sought == Sought::Type {
                error = error.with_code(codes::UNKNOWN_ENTITY);
            }
            return self.not_imported(error, home, may_search);
        }
        if !may_search {
            return error;
        }
        let find = || (like(file, name, location, story), stubs::declaring(file, name));
        let (like, stub) = self.searched.entry(search).or_insert_with(find).clone();
        if let Some(like) = like {
            error = change_to(error, &like).with_help(did_you_mean(written, &like) + &dropped);
        } else if let Some((home, _)) = home {
            error = self.not_imported(error, home, true);
        }
        stub.into_iter().fold(error, |error, (label, edit)| error.with_fix(label, edit))
    }

    /// A file that declares the name, and whether it is in the story.
    fn home(&self, name: &Unknown, story: &Story) -> Option<(File<'a>, bool)> {
        let (stories, files) = (Stories::of(self.file), self.file.files());
        let key = |namespace| {
            if namespace == space::LOCATION { slug(&name.key) } else { name.key.clone() }
        };
        let namespaces = name.sought.namespaces();
        let inside = namespaces.iter().find_map(|&it| story.home(stories, files, it, &key(it)));
        let outside = || namespaces.iter().find_map(|&it| stories.homes(it, &key(it)).next());
        Some((files.get(inside.or_else(outside)?)?, inside.is_some()))
    }

    fn not_imported(&mut self, error: Diagnostic, home: File<'_>, may_search: bool) -> Diagnostic {
        let path = paths::relative(self.file.path(), home.path());
        let help = format!("It is defined in {path}, which this file does not import.");
        if !may_search {
            return error.with_help(help);
        }
        let edit = self.imports.entry(home.key()).or_insert_with(|| {
            let is_cycle = home.with_all_imports().contains(&self.file);
            (!is_cycle).then(|| stubs::add_to_frontmatter(self.file, &format!("import: {path}")))
        });
        let Some(edit) = edit.clone() else {
            return error.with_help(format!("{help} That file imports this one, so move the definition here, or to a file that both import."));
        };
        let error = error.with_help(format!("{help} Add `import: {path}`."));
        error.with_fix(format!("Import {path}"), edit)
    }
}

/// The known name that is nearest to this one, as it would be written in its place.
fn like(
    file: File<'_>,
    name: &Unknown,
    location: Option<Mention<'_>>,
    story: &Story,
) -> Option<SmolStr> {
    let namespaces = name.sought.namespaces();
    let mut candidates = match name.sought {
        Sought::Property(FileRange { file: home, range }) => {
            file.files().get(home)?.mention_at(range.start())?.members(space::PROPERTY)
        }
        Sought::Start | Sought::Entry | Sought::ReferredType => {
            story.members(file.files()).flat_map(|it| it.declarations(namespaces[0])).collect()
        }
        _ => file.visible(name.range.start(), |it| namespaces.contains(&it)),
    };
    candidates.extend(location.into_iter().flat_map(|it| it.members(space::EXIT)));
    let key = if name.sought == Sought::Entry { slug(&name.key) } else { name.key.clone() };
    let written = &file.text()[name.range];
    let twin = candidates.iter().find(|it| typing::difference(written, it.text()).is_some());
    let found =
        twin.copied().or_else(|| nearest(&key, candidates.into_iter().map(|it| (it.key(), it))))?;
    Some(if name.sought == Sought::Location { found.text() } else { found.key() }.into())
}

/// Adds the fix that puts `text` in the place of what `finding` marks.
pub(super) fn change_to(finding: Diagnostic, text: &str) -> Diagnostic {
    let edit = TextEdit::replace(finding.range(), text);
    finding.with_fix(format!("Change to `{}`", excerpt(text)), edit)
}

/// Offers the one of `words` that may have been meant by `written`, ahead of the finding's help.
pub(super) fn suggest(finding: Diagnostic, written: &str, words: &[impl AsRef<str>]) -> Diagnostic {
    let Some(like) = nearest(written, words.iter().map(|it| (it, it.as_ref()))) else {
        return finding;
    };
    let help = did_you_mean(written, like) + " " + finding.help().next().unwrap_or_default();
    change_to(finding, like).with_help(help)
}

fn did_you_mean(written: &str, like: &str) -> String {
    let difference = typing::difference(written, like).map(|it| format!(" {it}"));
    format!("Did you mean `{like}`?{}", difference.unwrap_or_default())
}

/// A sentence on the letters that a title's id lacks, if there are any.
pub(super) fn dropped_letters(title: &str) -> Option<String> {
    let letter = title.chars().find(|it| !it.is_ascii() && it.is_alphanumeric())?;
    Some(format!("An id keeps only the letters A to Z and the digits, so `{letter}` is dropped."))
}

pub(super) fn related(
    finding: Diagnostic,
    file: File<'_>,
    place: FileRange,
    label: &'static str,
) -> Diagnostic {
    if place.file == file.key() {
        finding.with_related(place.range, label)
    } else {
        finding.with_related_in(file.files().path(place.file), place.range, label)
    }
}

pub(super) fn defined_twice(later: Mention<'_>, first: Mention<'_>) -> Diagnostic {
    let code = match later.namespace() {
        space::TYPE => codes::TYPE_TWICE,
        space::LOCATION => codes::LOCATION_TWICE,
        space::SEQUENCE => codes::NO_ID,
        space::SECTION => codes::SECTION_TWICE,
        _ => codes::ENTITY_TWICE,
    };
    let mut help = String::new();
    if first.file() != later.file() {
        let path = paths::relative(later.file().path(), first.file().path());
        help += &format!("It is also defined in {path}. ");
    }
    if first.text() != later.text() {
        help += &format!("Both have the id `{}`. ", excerpt(later.key()));
        let dropped = dropped_letters(later.text()).or(dropped_letters(first.text()));
        help.extend(dropped.map(|it| it + " "));
    }
    let message =
        format!("The {} '{}' is defined twice.", noun(later.namespace()), excerpt(later.text()));
    let error = Diagnostic::new(code, later.range(), message)
        .with_help(help + "Rename or remove one of them.");
    related(error, later.file(), first.into(), "first defined here")
}
