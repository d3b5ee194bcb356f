//! Ori as the engine and the tools see it.

use std::io;

use reynir_core::{
    Code, Grammar, Highlight, Parse, SymbolKind, TextRange, ast_json,
    engine::{Parser, Tokens},
    reparse::Reuse,
    syntax::Node,
};

use crate::{
    SourceFile,
    SyntaxKind::{self, *},
    codes,
    generated::kinds::sets,
    grammar, lexer, reparse,
};

impl Grammar for SourceFile {
    const NAME: &'static str = "ori";
    const ENDINGS: &'static [&'static str] = &[".ori"];
    const CODES: &'static [Code] = codes::ALL;
    const TOO_LARGE: Code = codes::TOO_LARGE;
    const REUSE: Option<&'static dyn Reuse<SyntaxKind>> = Some(&reparse::Anchors);

    fn lex(text: &str) -> Tokens<SyntaxKind> {
        lexer::lex(text)
    }

    fn parse_root(p: &mut Parser<'_, SyntaxKind>) {
        grammar::source_file(p);
    }

    fn write_ast(parse: &Parse<Self>, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        ast_json::write(parse.untyped(), path, out, ast_json::by_shape::<SyntaxKind>)
    }

    fn highlight(token: SyntaxKind, parent: SyntaxKind) -> Option<Highlight> {
        Some(match (token, parent) {
            (COMMENT, _) => Highlight::Comment,
            (
                STRING | CHARACTER | BYTE | BACKTICK | TEMPLATE_CONTENT | FORMAT_SPEC
                | UNCLOSED_STRING,
                _,
            ) => Highlight::String,
            (INTEGER | FLOAT | DURATION | SIZE, _) => Highlight::Number,
            (PATTERN_NAME, _) => Highlight::Keyword,
            (
                IDENTIFIER,
                FUNCTION | TEST | TEST_TARGET | EXTERN_FUNCTION | METHOD_CALL_EXPR
                | PIPE_METHOD_EXPR | ATTRIBUTE,
            ) => Highlight::Function,
            (
                IDENTIFIER,
                PATH_TYPE | PATH | TYPE_DEF | TRAIT | ASSOC_TYPE | GENERIC_PARAM | CAPABILITY
                | CAPSET | BINDING,
            ) => Highlight::Type,
            (IDENTIFIER, VARIANT) => Highlight::EnumMember,
            (IDENTIFIER, FIELD_EXPR | FIELD_DEF | FIELD_PATTERN | NAMED_VALUE) => {
                Highlight::Property
            }
            (IDENTIFIER, IMPORT_PATH) => Highlight::Namespace,
            (IDENTIFIER, _) => Highlight::Variable,
            (_, BINARY_EXPR | ASSIGN_EXPR | PREFIX_EXPR)
                if sets::BINARY_OP.union(sets::ASSIGN_OP).contains(token) =>
            {
                Highlight::Operator
            }
            (BANG | TILDE | QUESTION | DOT2 | DOT2_EQ | DOT3 | ARROW, _) => Highlight::Operator,
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        let kind = match node.kind() {
            FUNCTION | TEST | EXTERN_FUNCTION => SymbolKind::Function,
            TYPE_DEF | ASSOC_TYPE | CAPSET => SymbolKind::Type,
            TRAIT => SymbolKind::Interface,
            CONST => SymbolKind::Constant,
            FIELD_DEF => SymbolKind::Property,
            VARIANT => SymbolKind::EnumMember,
            IMPL | EXTEND => {
                let types = node.nodes().filter(|it| {
                    !matches!(it.kind(), ATTRIBUTE | GENERICS | WHERE_CLAUSE | ITEM_LIST)
                });
                return Some((
                    SymbolKind::Namespace,
                    types.map(Node::range).reduce(TextRange::cover)?,
                ));
            }
            _ => return None,
        };
        Some((kind, node.token(IDENTIFIER)?.range()))
    }
}
