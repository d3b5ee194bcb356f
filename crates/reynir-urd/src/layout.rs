//! The white space of a story.

use std::ops::RangeInclusive;

use reynir_core::{
    TextRange, Tree,
    engine::Kind,
    layout::{Gap, Layout, Role, Spacing, Unfit},
    syntax::{Node, RawKind, Token},
};

use crate::{
    SyntaxKind::{self, *},
    codes,
    lines::level_at,
};

pub(crate) struct Style;

impl Layout for Style {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        match gap.kinds() {
            (AT | DOT | TILDE | L_BRACKET | L_PAREN, _) | (L_BRACE, R_BRACE) => Spacing::Tight,
            (_, DOT | COMMA | COLON | R_BRACKET | L_PAREN | R_PAREN) => Spacing::Tight,
            (COLON, _) if gap.parents::<SyntaxKind>().1 == JUMP => Spacing::Tight,
            // In frontmatter, a new space would make a comment of `a:#1` and a block list of `{a: -}`.
            (_, TEXT) if gap.right.text.starts_with('#') => Spacing::AsWritten,
            (TEXT, R_BRACE) if gap.left.text == "-" => Spacing::Tight,
            _ => Spacing::Space,
        }
    }

    fn role(&self, node: Node<'_, RawKind>, ancestors: &[Node<'_, RawKind>]) -> Role {
        match kind(&node) {
            INLINE_OBJECT if is_read_as_text(ancestors) => Role::Verbatim,
            kind if is_headed(kind) => Role::List,
            _ => Role::Plain,
        }
    }

    fn indent_width(&self) -> usize {
        2
    }

    fn level(&self, indentation: &str) -> Option<usize> {
        Some(level_at(indentation, indentation.len()))
    }

    fn blank_lines(&self, gap: &Gap<'_>) -> RangeInclusive<usize> {
        usize::from(gap.opened.iter().map(kind).any(is_headed))..=1
    }

    fn damage(&self, node: Node<'_, RawKind>) -> Option<TextRange> {
        let node = node.cast::<SyntaxKind>();
        match node.kind() {
            BAD_LINE => Some(node.range()),
            // A rule without an actor or an effect has its error on the header.
            RULE if node.node(MISSING).is_some() => Some(node.token(RULE_KW)?.range()),
            _ => None,
        }
    }

    fn refuses(&self, tree: &Tree) -> Option<Unfit> {
        if tree.diagnostics().first().is_some_and(|it| it.is(codes::UNCLOSED_FRONTMATTER)) {
            return Some(Unfit::Unparsed);
        }
        crate::typing::stray_frontmatter(tree.text()).map(|_| Unfit::StrayFrontmatter)
    }

    fn is_white_space(&self, token: RawKind) -> bool {
        token == LINE_BREAK.raw()
    }

    fn replaces_tabs(&self) -> bool {
        true
    }

    /// At the very start, this prose would open frontmatter.
    fn may_start_file(&self, first: Token<'_, RawKind>) -> bool {
        first.kind != TEXT.raw() || first.text != "---"
    }
}

fn kind(node: &Node<'_, RawKind>) -> SyntaxKind {
    SyntaxKind::from_raw(node.kind())
}

fn is_headed(kind: SyntaxKind) -> bool {
    matches!(kind, LOCATION | SEQUENCE | PHASE | SECTION)
}

/// Whether the FileAST holds a `{ … }` under these nodes as it is written, and not as entries.
fn is_read_as_text(ancestors: &[Node<'_, RawKind>]) -> bool {
    let holds_scalars = |kind| matches!(kind, WORLD | PROPERTY_DEF | FLOW_LIST | ENTITY_DECL);
    ancestors.last().map(kind) != Some(ENTITY_DECL) && ancestors.iter().map(kind).any(holds_scalars)
}
