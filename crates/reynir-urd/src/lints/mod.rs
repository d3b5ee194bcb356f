//! What is wrong with a [story](crate::story), under the codes of Urd's compiler.
//!
//! The work is done in three stages, each kept for as long as it stays true:
//!
//! 1. `group` checks one group of lines against the types and entities that it can see. An edit
//!    costs its own group, unless it is in frontmatter.
//! 2. `file` joins the groups of a file, and checks its `flow`.
//! 3. `whole_story` joins the files of a story: duplicates, imports, paths and usage.
//!
//! A name that leads nowhere passes through all three, since only the story can say why. All that
//! imitates a fault of the compiler is in `compiler`.

mod advice;
mod compiler;
mod confirm;
mod declarations;
mod expressions;
mod file;
mod flow;
mod group;
mod imports;
mod list_fix;
mod references;
mod released;
mod stubs;
mod usage;
mod values;
mod whole_story;

use foldhash::HashSet;
use reynir_core::{Code, Diagnostic, lints::Lints, names::File};

use self::{advice::Advisor, file::FileFindings, whole_story::StoryFindings};
use crate::{codes, story::Stories};

pub(crate) struct UrdLints;

impl Lints for UrdLints {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        list_fix::add_list_fixes(file.text(), found);
        declarations::sharpen_syntax_errors(file, found);
        found.extend(findings(file));
        compiler::check(file, found);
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
        let needs_whole_story = code == codes::UNREACHABLE || code.id().starts_with("URD6");
        needs_whole_story
            && Stories::of(file).with(file).any(|it| StoryFindings::of(it, file).has_error)
    }

    fn needless_allow(&self) -> Option<Code> {
        Some(codes::NEEDLESS_ALLOW)
    }
}

/// What is wrong with `file` in any of its stories, each thing once.
fn findings(file: File<'_>) -> Vec<Diagnostic> {
    let own = FileFindings::of(file);
    let mut found = own.findings.clone();
    let mut advisor = Advisor::new(file);
    let mut seen = HashSet::default();
    let mut advised = HashSet::default();
    for story in Stories::of(file).with(file) {
        let of_story = StoryFindings::of(story, file).in_file(file);
        found.extend(of_story.iter().filter(|it| seen.insert((it.code(), it.range()))).cloned());
        let unknown = own.unknown.iter().filter(|it| it.is_error_in(story, file));
        let unadvised = unknown.filter(|it| advised.insert(it.range));
        found.extend(unadvised.map(|it| advisor.explain(it, story)));
    }
    found
}
