//! What Calc tells the tools: what can be parsed alone, what names mean, and where spaces go.

use reynir_core::{
    SymbolKind, TextRange, TextSize,
    engine::Kind,
    layout::{Bracket, Gap, Layout, Spacing},
    names::{
        BracketedCalls, Call, Collector, File, Lookup, Mention, Names, Namespace, Owner, Reach,
        Signature,
    },
    reparse::{Candidate, Reuse, unbalanced},
    syntax::{Node, RawKind, Step},
};

use crate::SyntaxKind::{self, *};

pub(crate) struct Calc;

impl Reuse<SyntaxKind> for Calc {
    fn is_anchor(&self, candidate: &Candidate<'_, SyntaxKind>) -> bool {
        matches!(candidate.node.kind(), LET | PRINT | FUNCTION | BLOCK)
    }

    fn entangled(&self, root: Node<'_, SyntaxKind>) -> Vec<TextRange> {
        unbalanced(root, [L_BRACE, R_BRACE]).into_iter().collect()
    }
}

const VARIABLES: Namespace = Namespace(0);
const FUNCTIONS: Namespace = Namespace(1);

const CALLS: BracketedCalls<SyntaxKind> = BracketedCalls::new(&[[L_PAREN, R_PAREN]], COMMA)
    .with_labels(COLON)
    .stopping_at(&[SEMICOLON, LET_KW, PRINT_KW, FN_KW, L_BRACE]);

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
                    (FUNCTION, Some(name)) => {
                        _ = out.declare(FUNCTIONS, name, SymbolKind::Function)
                    }
                    (CALL, Some(name)) => out.refer(FUNCTIONS, name),
                    (PARAMETER | LABEL, Some(name)) => {
                        let Some(function) = parent.token(NAME) else { continue };
                        let owner = Owner::At(function.start);
                        if node.kind() == LABEL {
                            out.refer_by(
                                name.range(),
                                [Lookup::member(VARIABLES, name.text, owner)],
                            );
                        } else {
                            out.declare(VARIABLES, name, SymbolKind::Variable)
                                .reach(Reach::Within(parent.range()))
                                .member_of(owner);
                        }
                    }
                    _ => {}
                }
            }
        }
    }

    fn call_at<'a>(&self, file: File<'a>, offset: TextSize) -> Option<Call<'a>> {
        CALLS.at(file, offset)
    }

    fn signature(&self, function: Mention<'_>) -> Option<Signature> {
        let root = function.file().tree().root::<SyntaxKind>();
        let node =
            root.path_to(function.range().start()).last().filter(|it| it.kind() == FUNCTION)?;
        let names =
            node.nodes().filter(|it| it.kind() == PARAMETER).filter_map(|it| it.token(NAME));
        let opening = format!("{}(", function.text());
        Some(Signature::new(&opening, names.map(|it| (it.text, it.text)), ", ", ")"))
    }
}

impl Layout for Calc {
    fn spacing(&self, gap: &Gap<'_>) -> Spacing {
        match gap.kinds() {
            (L_PAREN, _)
            | (_, R_PAREN | SEMICOLON | COMMA | COLON)
            | (NAME, L_PAREN)
            | (L_BRACE, R_BRACE) => Spacing::Tight,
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
