//! What Calc tells the tools: what can be parsed alone, what names mean, and where spaces go.

use reynir_core::{
    SymbolKind, TextRange,
    engine::Kind,
    layout::{Bracket, Gap, Layout, Spacing},
    names::{Collector, Names, Namespace, Reach},
    reparse::{Candidate, Reuse, unbalanced},
    syntax::{Node, RawKind, Step},
};

use crate::SyntaxKind::{self, *};

pub(crate) struct Calc;

impl Reuse<SyntaxKind> for Calc {
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        matches!(candidate.node.kind(), LET | PRINT | BLOCK)
    }

    fn entangled(&self, root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
        unbalanced(root, [L_BRACE, R_BRACE]).into_iter().collect()
    }
}

const VARIABLES: Namespace = Namespace(0);

impl Names for Calc {
    fn collect(&self, root: Node<'_, RawKind>, out: &mut Collector) {
        for step in root.cast::<SyntaxKind>().walk() {
            let Step::Enter(parent) = step else { continue };
            for node in parent.nodes() {
                match (node.kind(), node.token(NAME)) {
                    (VARIABLE, Some(name)) => out.refer(VARIABLES, name),
                    (LET, Some(name)) => {
                        let rest = TextRange::new(node.range().end(), parent.range().end());
                        out.declare(VARIABLES, name, SymbolKind::Variable)
                            .reach(Reach::Within(rest));
                    }
                    _ => {}
                }
            }
        }
    }
}

impl Layout for Calc {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        match gap.kinds() {
            (L_PAREN, _) | (_, R_PAREN | SEMICOLON) | (L_BRACE, R_BRACE) => Spacing::Tight,
            _ => Spacing::Space,
        }
    }

    fn bracket(&self, token: RawKind, _parent: RawKind) -> Option<Bracket> {
        match SyntaxKind::from_raw(token) {
            L_PAREN | L_BRACE => Some(Bracket::Open),
            R_PAREN | R_BRACE => Some(Bracket::Close),
            _ => None,
        }
    }
}
