//! What a story means, under the codes of Urd's compiler.
//!
//! The work is done in three stages, each kept for as long as it stays true:
//!
//! 1. `group` checks one group of lines against the types and entities that it can see. An edit
//!    costs its own group, unless it is in frontmatter.
//! 2. `reading` joins the groups of a file: what is in which location, and where jumps lead.
//! 3. `verdict` joins the files of a story, which `stories` finds: duplicates, paths and usage.
//!
//! A name that leads nowhere passes through all three, since only the story can say why.

mod advice;
mod compat;
mod confirm;
mod declarations;
mod expressions;
mod flow;
mod graph;
mod group;
mod imports;
mod list_fix;
mod reading;
mod references;
mod released;
mod schema;
mod stories;
mod stubs;
mod usage;
mod values;
mod verdict;

use foldhash::HashSet;
use reynir_core::{Code, Diagnostic, LineIndex, Severity, lints::Lints, names::File};

pub(crate) use self::graph::UrdGraphs;
use self::{advice::Advisor, stories::Stories};
use crate::codes;

pub(crate) struct UrdLints;

impl Lints for UrdLints {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        list_fix::add_list_fixes(file.text(), found);
        declarations::sharpen_syntax_errors(file, found);
        found.extend(findings(file));
        found.extend(compatibility(file));
        mute_differences(file.text(), found);
    }

    fn advise(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        list_fix::add_list_fixes(file.text(), found);
        found.extend(released::warnings(file, findings(file)));
    }

    fn proofread(&self, text: &str, errors: &mut Vec<Diagnostic>) -> Vec<Diagnostic> {
        crate::typing::proofread(text, errors)
    }

    fn confirm_fixes(&self, file: File<'_>, found: &mut [Diagnostic]) {
        confirm::confirm_fixes(file, found);
    }

    fn conflict(&self) -> Option<Code> {
        Some(codes::CONFLICT)
    }

    fn withholds(&self, file: File<'_>, code: Code) -> bool {
        let stories = Stories::of(file);
        let needs_whole_story = code == codes::UNREACHABLE || code.id().starts_with("URD6");
        needs_whole_story
            && stories.with(file).any(|it| it.verdict(stories, file.files()).is_partial)
    }

    fn needless_allow(&self) -> Option<Code> {
        Some(codes::NEEDLESS_ALLOW)
    }
}

/// What is wrong with `file` in any of its stories, each thing once.
fn findings(file: File<'_>) -> Vec<Diagnostic> {
    let (stories, mut advisor) = (Stories::of(file), Advisor::new(file));
    let reading = stories.reading(file);
    let mut found = reading.findings.clone();
    let (mut seen, mut advised) = (HashSet::default(), HashSet::default());
    for story in stories.with(file) {
        let of_story = story.verdict(stories, file.files()).findings_in(file);
        found.extend(of_story.iter().filter(|it| seen.insert((it.code(), it.range()))).cloned());
        let unknown = reading.unknown.iter().filter(|it| story.lacks(stories, file.files(), it));
        found.extend(
            unknown.filter(|it| advised.insert(it.range)).map(|it| advisor.explain(it, story)),
        );
    }
    found
}

fn compatibility(file: File<'_>) -> Vec<Diagnostic> {
    let is_entry = Stories::of(file).with(file).any(|story| story.entry() == Some(file.key()));
    let mut found = compat::in_file(file, is_entry);
    found.extend(differences_in_groups(file));
    found
}

fn differences_in_groups(file: File<'_>) -> impl Iterator<Item = Diagnostic> {
    struct Differences(Vec<Diagnostic>);
    file.parts().flat_map(move |part| {
        let Differences(found) = part.memo(|group| Differences(compat::in_group(group.cast())));
        let placed = found.iter().map(move |it| it.clone().moved(0.into(), part.start()));
        placed.map(move |it| compat::keep_allows_in_place(it, file.text()))
    })
}

/// How the compiler reads a line is beside the point while that line has an error.
fn mute_differences(text: &str, found: &mut Vec<Diagnostic>) {
    let is_error = |it: &&Diagnostic| it.severity() == Severity::Error;
    if found.iter().any(|it| it.is(codes::COMPILER_DIFFERS)) && found.iter().any(|it| is_error(&it))
    {
        let lines = LineIndex::new(text);
        let line = |it: &Diagnostic| lines.line_of(it.range().start());
        let broken: HashSet<_> = found.iter().filter(is_error).map(line).collect();
        found.retain(|it| !it.is(codes::COMPILER_DIFFERS) || !broken.contains(&line(it)));
    }
}
