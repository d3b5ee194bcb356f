//! Urd as the engine and the tools see it.

use std::io;

use reynir_core::{
    Code, Diagnostic, Grammar, Highlight, Parse, SymbolKind, TextRange,
    engine::{Parser, Tokens},
    reparse::Reuse,
    syntax::Node,
};

use crate::{
    FileAst, SourceFile,
    SyntaxKind::{self, *},
    codes, diagnostics,
    generated::kinds::sets,
    grammar, lexer, reparse,
};

impl Grammar for SourceFile {
    const NAME: &'static str = "urd";
    const ENDINGS: &'static [&'static str] = &[".urd.md"];
    const SIZE_LIMIT: usize = 1 << 20;
    const CODES: &'static [Code] = codes::ALL;
    const TOO_LARGE: Code = codes::TOO_LARGE;
    const REUSE: Option<&'static dyn Reuse<SyntaxKind>> = Some(&reparse::Anchors);

    fn too_large(path: &str, size: u64) -> Diagnostic {
        diagnostics::too_large(path, size)
    }

    fn lex(text: &str) -> Tokens<SyntaxKind> {
        lexer::lex(text)
    }

    fn parse_root(p: &mut Parser<'_, SyntaxKind>) {
        grammar::source_file(p);
    }

    fn write_ast(parse: &Parse<Self>, path: &str, out: &mut dyn io::Write) -> io::Result<()> {
        Ok(serde_json::to_writer(out, &FileAst::new(parse, path))?)
    }

    fn highlight(token: SyntaxKind, parent: SyntaxKind) -> Option<Highlight> {
        Some(match (token, parent) {
            (COMMENT | LINE_COMMENT, _) => Highlight::Comment,
            (NUMBER, _) => Highlight::Number,
            (TEXT, PROSE | STAGE_DIRECTION) => return None,
            (TEXT, LOCATION_HEADING | SEQUENCE_HEADING | PHASE_HEADING | EXIT) => {
                Highlight::Namespace
            }
            (STRING | UNCLOSED_STRING | TEXT, _) => Highlight::String,
            (AT, _) | (IDENTIFIER, ENTITY_REF | ENTITY_DECL | SELECT_CLAUSE) => Highlight::Variable,
            (
                IDENTIFIER | TYPE_NAME | HYPHENATED_WORD | ODD_WORD,
                FIELD | PROPERTY_DEF | PROPERTY_REF,
            ) => Highlight::Property,
            (TYPE_NAME, _) | (IDENTIFIER, NAMED_TYPE | RANGE_TYPE | TRAIT_LIST) => Highlight::Type,
            (IDENTIFIER | HYPHENATED_WORD, ENUM_TYPE | NAME_REF) => Highlight::EnumMember,
            (IDENTIFIER, SECTION_LABEL | JUMP | CHOICE_TARGET | EXHAUSTION | EXIT | RULE) => {
                Highlight::Function
            }
            (HASH | HASH2 | HASH3 | QUESTION | BANG | MINUS3 | AUTO_MARKER, _)
            | (EQ2, SECTION_LABEL)
            | (STAR | PLUS, CHOICE)
            | (GT, SET_EFFECT | MOVE_EFFECT | REVEAL_EFFECT | DESTROY_EFFECT | BAD_LINE) => {
                Highlight::Keyword
            }
            (ARROW | TILDE, _) => Highlight::Operator,
            _ if sets::COMPARE_OP.union(sets::SET_OP).contains(token) => Highlight::Operator,
            _ => return None,
        })
    }

    fn symbol(node: Node<'_, SyntaxKind>) -> Option<(SymbolKind, TextRange)> {
        // A group is named by its first line, even if that is damaged.
        let heading = || {
            let first = node.nodes().next()?;
            if first.kind() == BAD_LINE { first.nodes().next() } else { Some(first) }
        };
        let (kind, name) = match node.kind() {
            LOCATION => (SymbolKind::Module, heading()?.token(TEXT)),
            SEQUENCE | PHASE => (SymbolKind::Namespace, heading()?.token(TEXT)),
            SECTION => (SymbolKind::Function, heading()?.token(IDENTIFIER)),
            RULE | EXIT => (SymbolKind::Event, node.token(IDENTIFIER)),
            TYPE_DEF => (SymbolKind::Type, node.token(TYPE_NAME)),
            PROPERTY_DEF => (SymbolKind::Property, node.token(IDENTIFIER)),
            ENTITY_DECL => (SymbolKind::Variable, node.token(IDENTIFIER)),
            _ => return None,
        };
        Some((kind, name?.range()))
    }
}
