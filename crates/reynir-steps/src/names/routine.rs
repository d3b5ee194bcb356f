//! How a step or a riser is called.

use reynir_core::{
    TextRange,
    engine::line_end,
    names::{Mention, Signature},
};

use super::Node;
use crate::SyntaxKind::*;

/// The node of a step or a riser.
#[derive(Clone, Copy)]
pub(crate) struct Routine<'a>(pub(crate) Node<'a>);

impl<'a> Routine<'a> {
    pub(super) fn of(declaration: Mention<'a>) -> Option<Routine<'a>> {
        let root: Node<'a> = declaration.file().tree().root();
        let parent = root.path_to(declaration.range().start()).last();
        parent.filter(|it| matches!(it.kind(), STEP | RISER)).map(Routine)
    }

    pub(crate) fn sections(self) -> impl Iterator<Item = Node<'a>> {
        self.0.node(BLOCK).into_iter().flat_map(Node::nodes)
    }

    /// The name of each, and its range with its type.
    pub(crate) fn parameters(self) -> impl Iterator<Item = (&'a str, TextRange)> {
        let expects = self.sections().find(|it| it.kind() == EXPECTS);
        let parameters = expects.into_iter().flat_map(Node::nodes).filter(|it| it.kind() == PARAM);
        parameters.filter_map(|it| Some((it.token(NAME)?.text, it.range())))
    }

    /// Its first line under the notes above it, with what it takes and gives and its own notes.
    pub(super) fn summary(self, text: &str) -> Vec<String> {
        let lines = |range: TextRange| text[range].split(['\n', '\r']).map(str::trim);
        let start = usize::from(self.0.range().start());
        let above = text[..start].trim_end_matches(' ').lines().rev();
        let above = above.map(|it| it.trim_start_matches('\u{feff}').trim());
        let mut summary: Vec<_> =
            above.take_while(|it| it.starts_with("note:")).map(str::to_owned).collect();
        summary.reverse();
        summary.push(text[start..line_end(text, start)].trim_end().to_owned());
        let heading = self.sections().take_while(|it| !matches!(it.kind(), RISER | DO));
        let shown = heading.filter(|it| matches!(it.kind(), EXPECTS | RETURNS | NOTE_STMT));
        let shown = shown.flat_map(|it| lines(it.range())).filter(|it| !it.is_empty());
        summary.extend(shown.map(|it| format!("    {it}")));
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
