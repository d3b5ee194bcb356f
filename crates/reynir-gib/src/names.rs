//! The names of a grammar file. Tokens, keywords and parsers share one namespace.

use reynir_core::{
    SymbolKind,
    names::{Collector, Mention, Names, Namespace, Offers},
    syntax::{Class, Node, RawKind, Step, Syntax},
    wording::excerpt,
};

use crate::{
    SyntaxKind::{self, *},
    compile::words,
    syntax::grammar::{CLAUSES, TOOLS},
    views::{Any, Expr},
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
            let (name, declares) = match Any::of(node) {
                Any::TokenDef(it) => (it.name(), Some(SymbolKind::Constant)),
                Any::KeywordDef(it) => (it.name(), Some(SymbolKind::Keyword)),
                Any::ParserDef(it) => (it.name(), Some(SymbolKind::Function)),
                Any::NameRef(it) if label != Some(it.range()) => (it.name(), None),
                Any::PathStep(it) => (it.name(), None),
                Any::Clause(it) if it.word().is_some_and(|it| it.text != "among") => {
                    (it.name(), None)
                }
                Any::Call(it) if it.name().is_some_and(|it| it.text == "labelled") => {
                    label = it.arguments().next().map(Expr::range);
                    continue;
                }
                _ => continue,
            };
            let Some(name) = name else { continue };
            match declares {
                Some(kind) => _ = out.declare(DEFINITIONS, name, kind).source(node.range()),
                None => out.refer(DEFINITIONS, name),
            }
        }
    }

    fn comment_opener(&self) -> &str {
        "#"
    }

    fn complete(&self, offers: &mut Offers<'_>) {
        if !offers.is_in_code() {
            return;
        }
        let root = offers.file().tree().root::<SyntaxKind>();
        let before = root.leaves().take_while(|it| it.start < offers.typed().start());
        let mut statement = Vec::new();
        for token in before.filter(|it| it.kind.info().class != Class::Trivia) {
            statement.push(token);
            if token.kind == SEMICOLON {
                statement.clear();
            }
        }
        let (Some(first), Some(last)) = (statement.first(), statement.last()) else {
            offers.add_keywords(&["token", "keyword", "parser"]);
            return offers.add_keywords(&TOOLS);
        };
        let roles = words::roles(first.text);
        let methods = |names| (names, SymbolKind::Function, "method");
        let (names, kind, detail) = match (first.kind, last.kind) {
            (TOOL_WORD, DOT) => methods(words::names(&words::POSITIONS)),
            (PARSER_KW, DOT) => methods(words::names(&words::PARSER_METHODS)),
            (_, DOT) => methods(words::names(&words::TOKEN_METHODS)),
            (TOKEN_KW, EQ) => (words::BUILTINS.into(), SymbolKind::Function, "token"),
            (_, TOOL_WORD) if !roles.is_empty() => (roles, SymbolKind::EnumMember, ""),
            (TOOL_WORD, IDENTIFIER | R_PAREN) if first.text == "declare" => {
                (words::names(&CLAUSES), SymbolKind::Keyword, "")
            }
            (PARSER_KW, IDENTIFIER | R_PAREN) => (vec!["fold"], SymbolKind::Keyword, ""),
            (_, EQ | PLUS | PIPE | FOLD_KW | L_PAREN | COMMA | GT | TOOL_WORD | CLAUSE_WORD) => {
                return offers.add_visible(|_| true);
            }
            _ => return,
        };
        for name in names {
            offers.add(name, kind, detail);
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
