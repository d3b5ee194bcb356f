//! The names of a grammar file. Tokens, keywords and parsers share one namespace.

use reynir_core::{
    SymbolKind,
    engine::excerpt,
    names::{Collector, Mention, Names, Namespace, Offers},
    syntax::{Class, Node, RawKind, Step, Syntax},
};

use crate::{
    SyntaxKind::{self, *},
    compile::{description::words, lower::METHODS},
    syntax::grammar::{CLAUSES, TOOLS},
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
                CLAUSE if node.token(CLAUSE_WORD).is_some_and(|it| it.text == "among") => continue,
                NAME_REF | PATH_STEP | CLAUSE if label != Some(node.range()) => {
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
        let mut statement = Vec::new();
        for token in before.filter(|it| it.kind.info().class != Class::Trivia) {
            statement.push(token);
            if token.kind == SEMICOLON {
                statement.clear();
            }
        }
        let (Some(first), Some(last)) = (statement.first(), statement.last()) else {
            if offers.is_in_code() {
                offers.add_keywords(&["token", "keyword", "parser"]);
                offers.add_keywords(&TOOLS);
            }
            return;
        };
        let mut add = |names: &[&str], kind, detail| {
            if offers.is_in_code() {
                names.iter().for_each(|&it| offers.add(it, kind, detail));
            }
        };
        let roles = words::roles(first.text);
        match (first.kind, last.kind) {
            (TOOL_WORD, DOT) => add(&words::names(&words::PLACES), SymbolKind::Function, "method"),
            (PARSER_KW, DOT) => add(&METHODS, SymbolKind::Function, "method"),
            (_, DOT) => add(&["contextual", "until"], SymbolKind::Function, "method"),
            (TOKEN_KW, EQ) => add(&["indent", "dedent"], SymbolKind::Function, "token"),
            (_, TOOL_WORD) if !roles.is_empty() => add(&roles, SymbolKind::EnumMember, ""),
            (TOOL_WORD, IDENTIFIER | R_PAREN) if first.text == "declare" => {
                add(&words::names(&CLAUSES), SymbolKind::Keyword, "")
            }
            (PARSER_KW, IDENTIFIER | R_PAREN) => add(&["fold"], SymbolKind::Keyword, ""),
            (_, EQ | PLUS | PIPE | FOLD_KW | L_PAREN | COMMA | GT | TOOL_WORD | CLAUSE_WORD)
                if offers.is_in_code() =>
            {
                offers.add_visible(|_| true)
            }
            _ => {}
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
