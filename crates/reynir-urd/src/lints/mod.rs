//! Warnings about names and imports.

mod list_fix;
mod slips;

use foldhash::HashMap;
use reynir_core::{
    Diagnostic, SmolStr, TextEdit, TextRange,
    engine::excerpt,
    lints::Lints,
    names::{File, Mention, Namespace},
    paths,
};

use crate::{
    SyntaxKind::*,
    codes,
    names::{Node, is_group, noun, space},
};

/// Each search for a like name reads every candidate, so only this many names get one.
const MAX_SEARCHES: usize = 20;
const STORY_WIDE: [Namespace; 5] =
    [space::TYPE, space::ENTITY, space::LOCATION, space::SEQUENCE, space::RULE];

pub(crate) struct UrdLints;

impl Lints for UrdLints {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        self.advise(file, found);
    }

    fn advise(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        list_fix::add_list_fixes(file.text(), found);
        let late = slips::late_frontmatter(file.tree().root(), file.text());
        // Without its frontmatter or one of its imports, most of a story's names would be unknown.
        let sees_all = late.is_none()
            && !found.first().is_some_and(|it| it.is(codes::UNCLOSED_FRONTMATTER))
            && file.imports().iter().all(|it| file.imported(it).is_some());
        found.extend(late);
        for part in file.parts() {
            let slips = part.memo(|group| prose_slips(group.cast()));
            found.extend(slips.iter().map(|it| it.clone().moved(0.into(), part.start())));
        }
        found.extend(imports(file));
        duplicates(file, found);
        let unknown =
            file.mentions().filter(|it| sees_all && it.tag() == 1 && it.target().is_none());
        let mut searches = 0;
        found.extend(unknown.filter_map(|it| unknown_name(it, &mut searches)));
    }
}

fn prose_slips(group: Node<'_>) -> Vec<Diagnostic> {
    let lines = group.nodes().filter(|it| !is_group(it.kind())).flat_map(Node::walk);
    let slip = |step| match step {
        reynir_core::syntax::Step::Enter::<crate::SyntaxKind>(node) if node.kind() == PROSE => {
            slips::in_prose(node.token(TEXT)?)
        }
        _ => None,
    };
    lines.filter_map(slip).collect()
}

fn imports(file: File<'_>) -> impl Iterator<Item = Diagnostic> {
    file.imports().iter().filter_map(move |import| {
        let (path, range) = (excerpt(&import.path), import.range);
        let Some(target) = file.imported(import) else {
            let help = "The path is relative to this file, and leads to a readable file ending in `.urd.md`.";
            return Some(Diagnostic::new(codes::UNREADABLE_IMPORT, range, format!("Cannot import '{path}'.")).with_help(help));
        };
        target.with_all_imports().contains(&file).then(|| {
            Diagnostic::new(codes::IMPORT_LOOP, range, format!("Importing '{path}' leads back to this file."))
                .with_help("Imports cannot form a cycle. Move what the files share into one that both import.")
        })
    })
}

/// Names defined twice in `file`, or in the story that it makes with its imports.
fn duplicates(file: File<'_>, found: &mut Vec<Diagnostic>) {
    let warning = |name: Mention<'_>, range| {
        let message =
            format!("The {} '{}' is defined twice.", noun(name.namespace()), excerpt(name.text()));
        Diagnostic::new(codes::DEFINED_TWICE, range, message)
    };
    let from = |other: Mention<'_>| paths::relative(file.path(), other.file().path());
    let reached = file
        .imports()
        .iter()
        .filter_map(|it| Some((it.range, file.imported(it)?.with_all_imports())));
    let reached: Vec<_> = reached.collect();
    for namespace in STORY_WIDE.into_iter().chain([space::SECTION]) {
        let mut imported: HashMap<&str, Mention<'_>> = HashMap::default();
        for (range, files) in reached.iter().filter(|_| namespace != space::SECTION) {
            for name in
                files.iter().filter(|it| **it != file).flat_map(|it| it.declarations(namespace))
            {
                let first = *imported.entry(name.key()).or_insert(name);
                // A clash within one import is that file's to report.
                if !files.contains(&first.file()) {
                    let help = format!("It is in both {} and {}.", from(first), from(name));
                    found.push(warning(name, *range).with_help(help));
                }
            }
        }
        for name in file.declarations(namespace).filter(|it| it.tag() == 1) {
            let Some(first) = file.declared(namespace, name.key()) else { continue };
            if first != name {
                let warning =
                    warning(name, name.range()).with_related(first.range(), "first defined here");
                found.push(warning.with_help("Rename or remove one of them."));
            } else if let Some(&other) = imported.get(name.key()) {
                found.push(
                    warning(name, name.range())
                        .with_help(format!("It is also defined in {}.", from(other))),
                );
            }
        }
    }
}

/// The warning for a use that leads nowhere, unless it is built in or follows from another.
fn unknown_name(name: Mention<'_>, searches: &mut usize) -> Option<Diagnostic> {
    let (file, range, namespace) = (name.file(), name.range(), name.namespace());
    let has_fallback = name.keys().count() > 1;
    let owner = || name.sought_in();
    let exits = || file.latest(space::LOCATION, range.start()).map(|it| it.members(space::EXIT));
    let is_unowned = match namespace {
        _ if file.language().names()?.built_in(name).is_some() => true,
        space::PROPERTY => {
            let owner = owner()?.target()?;
            owner.member_sources().next().unwrap_or(owner).target().is_none()
        }
        space::VALUE => owner()?.members(space::VALUE).is_empty(),
        _ => false,
    };
    let what = match namespace {
        _ if is_unowned => return None,
        space::ENTITY if has_fallback => "entity or location",
        space::SECTION if has_fallback => "section or exit",
        _ => noun(namespace),
    };
    let warning = Diagnostic::new(
        codes::UNKNOWN_NAME,
        range,
        format!("Unknown {what} '{}'.", excerpt(name.text())),
    );
    *searches += 1;
    let like = (*searches <= MAX_SEARCHES && name.key().len() <= 64).then(|| {
        let spaces = [namespace, space::LOCATION];
        let spaces = &spaces[..1 + usize::from(has_fallback && namespace == space::ENTITY)];
        let shared = spaces.iter().filter(|it| STORY_WIDE.contains(it));
        let mut elsewhere = shared.flat_map(|&it| {
            file.peers().into_iter().filter_map(move |peer| peer.declared(it, name.key()))
        });
        if let Some(found) = elsewhere.next() {
            return Err(found.file());
        }
        let mut candidates = match namespace {
            space::PROPERTY | space::VALUE => {
                owner().map(|it| it.members(namespace)).unwrap_or_default()
            }
            _ => file.visible(range.start(), |it| spaces.contains(&it)),
        };
        candidates.extend(exits().filter(|_| what.ends_with("exit")).unwrap_or_default());
        Ok(nearest(name, candidates))
    });
    Some(match like {
        Some(Err(other)) => not_imported(warning, file, other),
        Some(Ok(Some(like))) => warning
            .with_help(format!("Did you mean `{like}`?"))
            .with_fix(format!("Change to `{like}`"), TextEdit::replace(range, like)),
        _ => warning.with_help(match namespace {
            space::SECTION => "A section is defined by `== name`, in the same file.",
            space::EXIT => "An exit is defined by `-> name: Place`, in the same location.",
            space::PROPERTY | space::VALUE => {
                "Add it to the type, under `types:` in the frontmatter."
            }
            _ => "Define it in this file, or in one that this file imports.",
        }),
    })
}

fn nearest(name: Mention<'_>, candidates: Vec<Mention<'_>>) -> Option<SmolStr> {
    let reach = name.key().len().div_ceil(4).min(3);
    let near =
        candidates.into_iter().filter(|it| it.key().len().abs_diff(name.key().len()) <= reach);
    let scored = near.map(|it| (strsim::osa_distance(it.key(), name.key()), it));
    let (_, found) = scored.filter(|it| it.0 <= reach).min_by_key(|it| (it.0, it.1.key()))?;
    Some(if name.namespace() == space::LOCATION { found.text() } else { found.key() }.into())
}

fn not_imported(warning: Diagnostic, file: File<'_>, other: File<'_>) -> Diagnostic {
    let path = paths::relative(file.path(), other.path());
    let warning =
        warning.with_help(format!("It is defined in {path}, which this file does not import."));
    let (root, ending): (Node<'_>, _) =
        (file.tree().root(), if file.text().contains("\r\n") { "\r\n" } else { "\n" });
    let edit = match root
        .nodes()
        .next()
        .filter(|it| it.kind() == FRONTMATTER)
        .and_then(|it| it.token(MINUS3))
    {
        Some(opener) => TextEdit::insert(opener.range().end(), format!("{ending}import: {path}")),
        None => {
            let start =
                root.token(BYTE_ORDER_MARK).map_or(TextRange::default(), |it| it.range()).end();
            TextEdit::insert(start, ["---", &format!("import: {path}"), "---", ""].join(ending))
        }
    };
    warning.with_fix(format!("Import {path}"), edit)
}
