//! The entries of the frontmatter.

use std::borrow::Cow;

use reynir_core::{SmolStr, Span, rowan::NodeOrToken};

use super::{
    EntityDecl, Scalar, TypeDef, scalar,
    view::{View, node_enum, nodes},
};
use crate::SyntaxKind::*;

node_enum! {
    /// The value of a [`FrontmatterEntry`].
    FrontmatterValue { ScalarValue, Map, InlineObject, WorldBlock, ImportDecl, TypeDef, EntityDecl }
}

nodes! {
    /// The block between the `---` lines. Bad lines, and those under them, are left out.
    Frontmatter(view) {
        /// The top-level entries.
        entries as list: impl Iterator<Item = FrontmatterEntry<'a>> = entries(view);
        /// All its lines, the delimiters included.
        span: Span<'a> = view.block_span();
    }

    /// A key with its value.
    FrontmatterEntry(view) {
        /// The key; for a type its name, and for an entity its id.
        key: SmolStr = view.word(usize::from(view.kind() == ENTITY_DECL)).into();
        /// What follows the colon, or is indented below.
        value: FrontmatterValue<'a> = match (view.kind(), scalar::value_of(view)) {
            (IMPORT, _) => FrontmatterValue::ImportDecl(ImportDecl(view)),
            (WORLD, _) => FrontmatterValue::WorldBlock(WorldBlock(view)),
            (TYPE_DEF, _) => FrontmatterValue::TypeDef(TypeDef(view)),
            (ENTITY_DECL, _) => FrontmatterValue::EntityDecl(EntityDecl(view)),
            (_, Some(NodeOrToken::Node(node))) if node.kind() == INLINE_OBJECT => {
                FrontmatterValue::InlineObject(InlineObject(View { node, ..view }))
            }
            (_, Some(_)) => FrontmatterValue::ScalarValue(ScalarValue(view)),
            (_, None) => FrontmatterValue::Map(Map(view)),
        };
        /// All its lines.
        span: Span<'a> = view.block_span();
    }

    /// A [`Scalar`] as the value of an entry.
    ScalarValue as Scalar(view) {
        /// The value.
        value: Scalar<'a> = Scalar::of(view).unwrap_or_default();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// Entries indented under a key, as under `types:` and `entities:`.
    Map(view) {
        /// The entries.
        entries as list: impl Iterator<Item = FrontmatterEntry<'a>> = entries(view);
        /// The key's line and theirs.
        span: Span<'a> = view.block_span();
    }

    /// `{ key: value }` as the value of an entry.
    InlineObject(view) {
        /// The entries.
        entries as list: impl Iterator<Item = FrontmatterEntry<'a>> = entries(view);
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// The `world:` entry.
    WorldBlock(view) {
        /// Its fields. `world: harbour` has the one field `name`.
        fields as list: impl Iterator<Item = Field<'a>> =
            scalar::value_of(view).map(|_| view).into_iter().chain(view.all(FIELD)).map(Field);
        /// All its lines.
        span: Span<'a> = view.block_span();
    }

    /// A field of the world, or a value that an entity overrides.
    Field(view) {
        /// Its name.
        key: SmolStr = if view.kind() == WORLD { "name" } else { view.word(0) }.into();
        /// Its value, which is an empty string if nothing follows the colon.
        value: Scalar<'a> = Scalar::of(view).unwrap_or_default();
        /// Its line.
        span: Span<'a> = view.line_span();
    }

    /// `import: ./world.urd.md`
    ImportDecl(view) {
        /// The path as written, without quotes.
        path: Cow<'a, str> = match Scalar::of(view) {
            Some(Scalar::String(path)) => path,
            _ => Cow::default(),
        };
        /// Its line.
        span: Span<'a> = view.line_span();
    }
}

fn entries(parent: View<'_>) -> impl Iterator<Item = FrontmatterEntry<'_>> {
    parent.nodes().filter(|it| !matches!(it.kind(), BAD_LINE | COMMENT_LINE)).map(FrontmatterEntry)
}
