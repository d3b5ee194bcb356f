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
    views::Any,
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
        let is_operator = sets::BINARY_OP.contains(token) || sets::ASSIGN_OP.contains(token);
        Some(match (token, parent) {
            (COMMENT, _) => Highlight::Comment,
            (STRING | CHARACTER | BYTE | UNCLOSED_STRING, _) => Highlight::String,
            (BACKTICK | TEMPLATE_CONTENT | FORMAT_SPEC, _) => Highlight::String,
            (INTEGER | FLOAT | DURATION | SIZE, _) => Highlight::Number,
            (PATTERN_NAME, _) => Highlight::Keyword,
            (IDENTIFIER, _) => match parent {
                FUNCTION | TEST | TEST_TARGET | EXTERN_FUNCTION | METHOD_CALL_EXPR
                | PIPE_METHOD_EXPR | ATTRIBUTE => Highlight::Function,
                PATH_TYPE | PATH | TYPE_DEF | TRAIT | ASSOC_TYPE | GENERIC_PARAM | CAPABILITY
                | CAPSET | BINDING => Highlight::Type,
                VARIANT => Highlight::EnumMember,
                FIELD_EXPR | FIELD_DEF | FIELD_PATTERN | NAMED_VALUE => Highlight::Property,
                IMPORT_PATH => Highlight::Namespace,
                _ => Highlight::Variable,
            },
            (_, BINARY_EXPR | ASSIGN_EXPR | PREFIX_EXPR) if is_operator => Highlight::Operator,
            (BANG | TILDE | QUESTION | DOT2 | DOT2_EQ | DOT3 | ARROW, _) => Highlight::Operator,
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        let (kind, name) = match Any::of(node) {
            Any::Function(it) => (SymbolKind::Function, it.name()),
            Any::Test(it) => (SymbolKind::Function, it.name()),
            Any::ExternFunction(it) => (SymbolKind::Function, it.name()),
            Any::TypeDef(it) => (SymbolKind::Type, it.name()),
            Any::AssocType(it) => (SymbolKind::Type, it.name()),
            Any::Capset(it) => (SymbolKind::Type, it.name()),
            Any::Trait(it) => (SymbolKind::Interface, it.name()),
            Any::Const(it) => (SymbolKind::Constant, it.name()),
            Any::FieldDef(it) => (SymbolKind::Property, it.name()),
            Any::Variant(it) => (SymbolKind::EnumMember, it.name()),
            Any::Impl(_) | Any::Extend(_) => {
                // A damaged header counts too, so that the methods keep a parent.
                let header = node.nodes().filter(|it| {
                    !matches!(it.kind(), ATTRIBUTE | GENERICS | WHERE_CLAUSE | ITEM_LIST)
                });
                let range = header.map(Node::range).reduce(TextRange::cover)?;
                return Some((SymbolKind::Namespace, range));
            }
            _ => return None,
        };
        Some((kind, name?.range()))
    }
}
