//! The findings as `check --lint` gives them: those about names and imports, as four warnings.

use std::cell::LazyCell;

use foldhash::HashSet;
use reynir_core::{Code, Diagnostic, TextSize, names::File, paths, wording::excerpt};

use super::whole_story::StoryFindings;
use crate::{
    codes::*,
    story::{Stories, near, noun, space},
};

#[rustfmt::skip]
const TABLE: [(Code, &[Code]); 3] = [
    (UNKNOWN_NAME, &[
        UNKNOWN_ENTITY, UNKNOWN_TYPE, UNKNOWN_PROPERTY, UNKNOWN_SECTION, UNKNOWN_EXIT, UNKNOWN_DESTINATION,
        UNKNOWN_VALUE, UNKNOWN_START, UNKNOWN_ENTRY, UNKNOWN_REFERRED_TYPE, WRONG_VALUE, BAD_DEFAULT,
    ]),
    (DEFINED_TWICE, &[ENTITY_TWICE, TYPE_TWICE, LOCATION_TWICE, SECTION_TWICE, NO_ID]),
    (UNREADABLE_IMPORT, &[
        IMPORT_NOT_FOUND, IMPORT_OUTSIDE, ABSOLUTE_IMPORT, WRONG_ENDING, EMPTY_IMPORT, IMPORT_ENCODING,
        IMPORT_DENIED, IMPORT_FAILED, TOO_LARGE,
    ]),
];

pub(super) fn warnings(file: File<'_>, findings: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let has_names = crate::typing::stray_frontmatter(file.text()).is_none();
    let unread = file.imports().iter().filter(|it| file.imported(it).is_none());
    let unread: HashSet<_> = unread.map(|it| it.range).collect();
    let values = near(file).flat_map(|it| it.declarations(space::VALUE));
    let enums = LazyCell::new(|| HashSet::from_iter(values.filter_map(|it| it.owner())));
    let recode = |finding: Diagnostic| {
        let (code, _) = TABLE.iter().find(|(_, codes)| codes.iter().any(|&it| finding.is(it)))?;
        let name = || file.mention_at(finding.range().end());
        // Some codes cover more than names and files that are not there.
        let applies = match *code {
            UNREADABLE_IMPORT => unread.contains(&finding.range()),
            DEFINED_TWICE => name().is_some_and(|it| it.is_declaration() && !it.key().is_empty()),
            _ if finding.is(WRONG_VALUE) || finding.is(BAD_DEFAULT) => {
                let value = file.mention_at(finding.range().start() + TextSize::new(1));
                let property = value.and_then(|it| it.sought_in());
                property.is_some_and(|it| it.targets().iter().any(|it| enums.contains(it)))
            }
            _ => has_names,
        };
        applies.then(|| finding.with_code(*code))
    };
    let mut found: Vec<_> = findings.into_iter().filter_map(recode).collect();
    found.extend(on_imports(file));
    found
}

/// A cycle, and a name in two imported files, are warned of on each import that has a part in it.
fn on_imports(file: File<'_>) -> Vec<Diagnostic> {
    let stories = Stories::of(file);
    let loops: HashSet<_> = stories.with(file).flat_map(|it| &it.loops).collect();
    let mut found = Vec::new();
    for import in file.imports() {
        if loops.contains(&(file.key(), import.range)) {
            let message = format!("Importing '{}' leads back to this file.", excerpt(&import.path));
            let help =
                "Imports cannot form a cycle. Move what the files share into one that both import.";
            found.push(Diagnostic::new(IMPORT_LOOP, import.range, message).with_help(help));
        }
    }
    let story = stories.with(file).next().filter(|_| file.imports().len() > 1);
    let duplicates = story.map_or(&[][..], |it| &StoryFindings::of(it, file).duplicates);
    let reached = file.imports().iter().filter(|_| !duplicates.is_empty());
    let reached: Vec<_> =
        reached.filter_map(|it| Some((it.range, file.imported(it)?.with_all_imports()))).collect();
    for ((namespace, key), homes) in duplicates {
        let bringer = |home| {
            reached.iter().find(|(_, all)| all.iter().any(|it| it.key() == home && *it != file))
        };
        if let [Some(first), Some((range, all))] = homes.map(bringer)
            && first.0 != *range
            && all.iter().all(|it| it.key() != homes[0])
        {
            let [first, later] =
                homes.map(|it| paths::relative(file.path(), file.files().path(it)));
            let message = format!("The {} '{}' is defined twice.", noun(*namespace), excerpt(key));
            let help = format!("It is in both {first} and {later}.");
            found.push(Diagnostic::new(DEFINED_TWICE, *range, message).with_help(help));
        }
    }
    found
}
