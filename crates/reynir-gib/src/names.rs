//! The names of a grammar file. Tokens, keywords and parsers share one namespace.

use reynir_core::{
    SymbolKind,
    engine::excerpt,
    names::{Collector, Mention, Names, Namespace, Offers},
    syntax::{Class, Node, RawKind, Step, Syntax},
};

use crate::{
    SyntaxKind::{self, *},
    compile::METHODS,
};

const DEFINITIONS: Namespace = Namespace(0);

pub(crate) struct GibNames;

impl Names for GibNames {
    fn is_private(&self, _declaration: Mention<'_>) -> bool {
        true
    }

    fn collect(&self, root: Node<'_, RawKind>, out: &mut Collector) {
        // The argument of `labelled` is only a word for messages.
        let mut label = None;
        for step in root.cast::<SyntaxKind>().walk() {
            let Step::Enter(node) = step else { continue };
            let Some(name) = node.token(IDENTIFIER) else { continue };
            let kind = match node.kind() {
                TOKEN_DEF => SymbolKind::Constant,
                KEYWORD_DEF => SymbolKind::Keyword,
                PARSER_DEF => SymbolKind::Function,
                CALL if name.text == "labelled" => {
                    label = node.nodes().next().map(Node::range);
                    continue;
                }
                NAME_REF if label != Some(node.range()) => {
                    out.refer(DEFINITIONS, name);
                    continue;
                }
                _ => continue,
            };
            out.declare(DEFINITIONS, name, kind).source(node.range());
        }
    }

    fn comment_opener(&self) -> &str {
        "#"
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        let (root, start) = (offers.file().tree().root::<SyntaxKind>(), offers.typed().start());
        let before = root.leaves().take_while(|it| it.start < start);
        match before.filter(|it| it.kind.info().class != Class::Trivia).last().map(|it| it.kind) {
            _ if !offers.is_in_code() => {}
            None | Some(SEMICOLON) => offers.add_keywords(&["token", "keyword", "parser"]),
            Some(DOT) => {
                METHODS.into_iter().for_each(|it| offers.add(it, SymbolKind::Function, "method"))
            }
            Some(IDENTIFIER | R_PAREN) => offers.add_keywords(&["fold"]),
            Some(EQ | PLUS | PIPE | FOLD_KW | L_PAREN | COMMA) => offers.add_visible(|_| true),
            Some(_) => {}
        }
    }

    fn pinned(&self, declaration: Mention<'_>) -> Option<String> {
        match (declaration.kind()?, excerpt(declaration.text())) {
            (SymbolKind::Keyword, name) => Some(format!(
                "A keyword's name is the text that it matches, so renaming `{name}` would change the language."
            )),
            (_, name) if name == "root" => {
                Some("Parsing starts at `root`, so it cannot be renamed.".into())
            }
            _ => None,
        }
    }
}
