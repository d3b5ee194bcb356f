//! What the nodes around a line say about the bare words in it.

use reynir_core::TextSize;

use super::{Node, Token};
use crate::SyntaxKind::*;

#[derive(Clone, Copy, Default)]
pub(crate) struct Context<'a> {
    /// Where the name is that `target` stands for.
    pub(crate) target: Option<TextSize>,
    /// The name that the rule selects.
    pub(crate) variable: Option<Token<'a>>,
    pub(crate) is_checked: bool,
}

impl<'a> Context<'a> {
    /// The context of what lies inside `node`.
    pub(crate) fn inside(self, node: Node<'a>) -> Context<'a> {
        match node.kind() {
            BAD_LINE | ACTOR_CLAUSE => self.unchecked(),
            CHOICE => {
                let target = node.nodes().next().filter(|it| it.kind() == CHOICE_TARGET);
                let name = target.and_then(|it| {
                    it.token(TYPE_NAME).or_else(|| it.node(ENTITY_REF)?.token(IDENTIFIER))
                });
                Context { target: name.map(|it| it.start).or(self.target), ..self }
            }
            RULE => {
                let holder = node.nodes().filter(|it| matches!(it.kind(), ACTOR_CLAUSE | BAD_LINE));
                let select = holder.chain([node]).find_map(|it| it.node(SELECT_CLAUSE));
                let variable = select.and_then(|it| it.token(IDENTIFIER));
                Context { target: variable.map(|it| it.start), variable, ..self }
            }
            _ => self,
        }
    }

    pub(crate) fn unchecked(self) -> Context<'a> {
        Context { is_checked: false, ..self }
    }

    pub(crate) fn is_variable(self, word: &str) -> bool {
        self.variable.is_some_and(|it| it.text == word)
    }
}
