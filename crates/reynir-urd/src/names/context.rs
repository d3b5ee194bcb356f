//! What the nodes around a line say about the bare words in it.

use reynir_core::TextSize;

use super::{Node, Token};
use crate::SyntaxKind::*;

#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    /// Where the name is that `target` stands for.
    pub(super) target: Option<TextSize>,
    /// The name that the rule selects.
    pub(super) variable: Option<Token<'a>>,
}

impl<'a> Context<'a> {
    /// The context of what lies inside `node`.
    pub(super) fn inside(self, node: Node<'a>) -> Context<'a> {
        match node.kind() {
            CHOICE => {
                let target = node.nodes().next().filter(|it| it.kind() == CHOICE_TARGET);
                let name = target.and_then(|it| {
                    it.token(TYPE_NAME)
                        .or_else(|| it.node(ENTITY_REF).unwrap_or(it).token(IDENTIFIER))
                });
                Context { target: name.map(|it| it.start).or(self.target), ..self }
            }
            RULE => {
                let holder = node.nodes().filter(|it| matches!(it.kind(), ACTOR_CLAUSE | BAD_LINE));
                let select = holder.chain([node]).find_map(|it| it.node(SELECT_CLAUSE));
                let variable = select.and_then(|it| it.token(IDENTIFIER));
                Context { target: variable.map(|it| it.start), variable }
            }
            _ => self,
        }
    }

    pub(super) fn is_variable(self, word: &str) -> bool {
        self.variable.is_some_and(|it| it.text == word)
    }
}
