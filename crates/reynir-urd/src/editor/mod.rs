//! What an editor is told of the names in the [story model](crate::story).

mod completion;
mod describe;
mod rename;

use reynir_core::{
    SmolStr, TextEdit,
    engine::Kind,
    names::{Collector, Mention, Names, Offers},
    syntax::{Node, RawKind},
};

use crate::{
    SyntaxKind,
    story::{self, is_group, space},
};

pub(crate) struct UrdNames;

impl Names for UrdNames {
    fn collect(&self, node: Node<'_, RawKind>, out: &mut Collector) {
        story::collect(node.cast(), out);
    }

    fn is_part(&self, kind: RawKind) -> bool {
        is_group(SyntaxKind::from_raw(kind))
    }

    fn sigils(&self) -> &[char] {
        &['@']
    }

    fn describe(&self, declaration: Mention<'_>) -> Option<Vec<String>> {
        describe::declaration(declaration)
    }

    fn built_in(&self, mention: Mention<'_>) -> Option<&str> {
        match (mention.namespace(), mention.key()) {
            (space::END, _) => Some("Built in: ends the dialogue."),
            (space::PROPERTY, "container") => {
                Some("Built in: the entity or location that holds this entity.")
            }
            (space::ENTITY, "player") => Some("Built in: the player."),
            _ => None,
        }
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        completion::complete(offers);
    }

    fn pinned(&self, declaration: Mention<'_>) -> Option<String> {
        ((declaration.namespace(), declaration.key()) == (space::ENTITY, "player"))
            .then(|| "`player` is built in, so it cannot be renamed.".to_owned())
    }

    fn is_private(&self, declaration: Mention<'_>) -> bool {
        [space::SECTION, space::VARIABLE].contains(&declaration.namespace())
    }

    fn accept_name(&self, declaration: Mention<'_>, wanted: &str) -> Result<SmolStr, String> {
        rename::accept(declaration.namespace(), wanted)
    }

    fn respell(&self, mention: Mention<'_>, declaration: Mention<'_>, name: &str) -> TextEdit {
        TextEdit::replace(mention.range(), rename::spell(mention, declaration.namespace(), name))
    }
}
