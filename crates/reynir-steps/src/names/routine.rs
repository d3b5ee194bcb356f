//! How a step or a riser is called.

use reynir_core::text::{line_end, lines, without_mark};

use super::*;
use crate::views::{Block, Expects, Section};

/// What a step and a riser have in common.
#[derive(Clone, Copy)]
pub(crate) struct Routine<'a> {
    pub(crate) range: TextRange,
    pub(crate) name: Token<'a>,
    body: Option<Block<'a>>,
}

impl<'a> Routine<'a> {
    /// `None` for any other node, and for one that lacks its name.
    pub(crate) fn cast(node: Node<'a>) -> Option<Routine<'a>> {
        let (name, body) = match Any::of(node) {
            Any::Step(step) => (step.name()?, step.body()),
            Any::Riser(riser) => (riser.name()?, riser.body()),
            _ => return None,
        };
        Some(Routine { range: node.range(), name, body })
    }

    pub(super) fn declared_by(declaration: Mention<'a>) -> Option<Routine<'a>> {
        let root = declaration.file().tree().root();
        Routine::cast(root.path_to(declaration.range().start()).last()?)
    }

    pub(crate) fn sections(self) -> impl Iterator<Item = Section<'a>> {
        self.body.into_iter().flat_map(Block::sections)
    }

    /// The name of each, and its range with its type.
    pub(crate) fn parameters(self) -> impl Iterator<Item = (&'a str, TextRange)> {
        let expects = self.sections().find_map(|it| Expects::cast(it.syntax()));
        let parameters = expects.into_iter().flat_map(Expects::params);
        parameters.filter_map(|it| Some((it.name()?.text, it.range())))
    }

    /// Its first line under the notes above it, with what it takes and gives and its own notes.
    pub(super) fn summary(self, text: &str) -> Vec<String> {
        let end = line_end(text, self.range.start().into());
        let mut top: Vec<_> = lines(without_mark(&text[..end])).map(str::trim).collect();
        let first_line = top.pop();
        let notes = top.iter().rposition(|it| !it.starts_with("note:")).map_or(0, |at| at + 1);
        let mut summary: Vec<_> = top.drain(notes..).chain(first_line).map(str::to_owned).collect();
        for line in self.body.into_iter().flat_map(|body| body.syntax().nodes()) {
            match Any::of(line) {
                Any::Riser(_) | Any::Do(_) => break,
                Any::Expects(_) | Any::Returns(_) | Any::NoteStmt(_) => {
                    let shown = lines(&text[line.range()]).map(str::trim);
                    summary.extend(shown.filter(|it| !it.is_empty()).map(|it| format!("    {it}")));
                }
                _ => {}
            }
        }
        summary
    }
}

/// A parameter is its name and the text to show.
pub(crate) fn signature<'p>(
    name: &str,
    parameters: impl Iterator<Item = (&'p str, &'p str)>,
) -> Signature {
    let mut parameters = parameters.peekable();
    let with = if parameters.peek().is_some() { " with " } else { "" };
    Signature::new(&format!("call {name}{with}"), parameters, ", ", "")
}
