//! What the names of a Steps project mean.

pub(crate) mod built_ins;
mod collect;
mod complete;
pub(crate) mod project;
mod rename;
pub(crate) mod routine;

use reynir_core::{
    SmolStr, SymbolKind, TextRange, TextSize,
    names::*,
    paths,
    syntax::{self, RawKind},
    text::line_start,
};

use self::routine::Routine;
use crate::{
    SyntaxKind::{self, *},
    lexer,
    views::{Any, Definition, Node, Token},
};

const VARIABLES: Namespace = Namespace(0);
pub(crate) const STEPS: Namespace = Namespace(1);
const RISERS: Namespace = Namespace(2);
const FLOORS: Namespace = Namespace(3);
const BUILDINGS: Namespace = Namespace(4);

/// The tags of mentions.
mod tag {
    pub(super) const CALL: u8 = 1;
    /// A use of a variable on a sound line.
    pub(super) const READ: u8 = 2;
    /// The first assignment of a variable that has been read before.
    pub(super) const LATE: u8 = 3;
    pub(super) const PROBLEM: u8 = 4;
}

/// The variable that `if unsuccessful:` binds.
const PROBLEM_MESSAGE: &str = "problem_message";

pub(crate) struct StepsNames;

impl Names for StepsNames {
    fn collect(&self, root: syntax::Node<'_, RawKind>, out: &mut Collector) {
        collect::collect(root.cast(), out);
    }

    fn project_files(&self, path: &str, list: &dyn Fn(&str) -> Vec<String>) -> Vec<String> {
        project::files(path, list)
    }

    fn import_paths(&self, floor: &str, step: &str) -> Vec<String> {
        vec![format!("{}{step}.step", paths::folder(floor))]
    }

    fn spell_import(&self, _: &Import, _: &str, path: &str) -> String {
        project::stem(path, ".step").unwrap_or(path).to_owned()
    }

    fn comment_opener(&self) -> &str {
        "note:"
    }

    fn describe(&self, declaration: Mention<'_>) -> Option<Vec<String>> {
        Some(Routine::declared_by(declaration)?.summary(declaration.file().text()))
    }

    fn built_in(&self, mention: Mention<'_>) -> Option<&str> {
        match mention.tag() {
            tag::CALL => built_ins::description(mention.text()),
            tag::PROBLEM => Some("Built in: the text that says why the `attempt:` failed."),
            _ => None,
        }
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        complete::complete(offers);
    }

    fn call_at<'a>(&self, file: File<'a>, offset: TextSize) -> Option<Call<'a>> {
        let line = line_before(file, offset);
        let [keyword, name, arguments @ ..] = &line[..] else { return None };
        if (keyword.kind, name.kind) != (CALL_KW, NAME) || offset <= name.range().end() {
            return None;
        }
        let mut depth = 0_usize;
        let mut index = 0;
        for token in arguments {
            match token.kind {
                L_PAREN | L_BRACKET => depth += 1,
                R_PAREN | R_BRACKET => depth = depth.saturating_sub(1),
                COMMA if depth == 0 => index += 1,
                STORING_RESULT_IN_KW => return None,
                _ => {}
            }
        }
        Some(Call::new(file.mention_at(name.start)?, Argument::Index(index)))
    }

    fn signature(&self, declaration: Mention<'_>) -> Option<Signature> {
        let text = declaration.file().text();
        let parameters = Routine::declared_by(declaration)?.parameters();
        let parameters = parameters.map(|(name, range)| (name, &text[range]));
        Some(routine::signature(declaration.text(), parameters))
    }

    fn built_in_signature(&self, callee: Mention<'_>) -> Option<Signature> {
        built_ins::signature(callee.text())
    }

    fn pinned(&self, declaration: Mention<'_>) -> Option<String> {
        rename::pinned(declaration)
    }

    fn is_private(&self, declaration: Mention<'_>) -> bool {
        declaration.reach() != Some(Reach::Project)
    }

    fn file_name(&self, declaration: Mention<'_>, name: &str) -> Option<String> {
        let stem = project::stem(declaration.file().path(), ".step");
        (declaration.namespace() == STEPS && stem == Some(declaration.text()))
            .then(|| format!("{name}.step"))
    }

    fn accept_name(&self, declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
        rename::objection(declaration, wanted).map_or(Ok(wanted.into()), Err)
    }
}

/// What a file defines. A damaged one may have several definitions, or one after a missing one.
pub(crate) fn definitions(root: Node<'_>) -> impl Iterator<Item = Definition<'_>> {
    root.nodes().filter_map(Definition::cast)
}

pub(crate) fn is_building(root: Node<'_>) -> bool {
    definitions(root).any(|it| matches!(it, Definition::Building(_)))
}

/// The tokens of a line that start before `offset`, in order. No statement has a second line.
fn line_before(file: File<'_>, offset: TextSize) -> Vec<Token<'_>> {
    let start = line_start(file.text(), offset.into());
    let tokens = file.tokens_before(offset).take_while(|it| usize::from(it.start) >= start);
    let mut line: Vec<_> =
        tokens.filter(|it| !matches!(it.kind, LINE_BREAK | ODD_INDENTATION)).collect();
    line.reverse();
    line
}
