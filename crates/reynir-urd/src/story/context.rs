//! What the nodes around a line say about the bare words in it.

use reynir_core::TextSize;

use crate::views::{Any, Node, SelectClause, Token};

#[derive(Clone, Copy, Default)]
pub(crate) struct Context<'a> {
    /// Where the name is that `target` stands for.
    pub(crate) target: Option<TextSize>,
    /// The name that the rule selects.
    pub(crate) variable: Option<Token<'a>>,
}

impl<'a> Context<'a> {
    /// The context of what lies inside `node`.
    #[inline]
    pub(crate) fn inside(self, node: Node<'a>) -> Context<'a> {
        match Any::of(node) {
            Any::Choice(choice) => {
                let name = choice.leading_target().and_then(|it| {
                    it.type_name().or_else(|| it.name()).or_else(|| it.entity()?.name())
                });
                Context { target: name.map(|it| it.start).or(self.target), ..self }
            }
            Any::Rule(_) => {
                // The clause may be on the actor's line, or on one that is damaged.
                let clause = |parent: Node<'a>| parent.nodes().find_map(SelectClause::cast);
                let select = node.nodes().chain([node]).find_map(clause);
                let variable = select.and_then(SelectClause::variable);
                Context { target: variable.map(|it| it.start), variable }
            }
            _ => self,
        }
    }

    pub(crate) fn is_variable(self, word: &str) -> bool {
        self.variable.is_some_and(|it| it.text == word)
    }
}
