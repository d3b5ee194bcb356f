//! An engine for lossless, error-tolerant parsers, and the contract between a language and its tools.
//!
//! To parse one of Reynir's languages, depend on its crate, such as `reynir-urd`, which re-exports
//! what it uses from here. Depend on this crate to define a language of your own.
//!
//! # A language
//!
//! Any text gives a tree that holds every byte of it, and one diagnostic for each mistake.
//!
//! ```
//! use logos::Logos;
//! use reynir_core::{
//!     Code, Diagnostic, Grammar, Parse,
//!     engine::{Dialect, List, Outcome, Parser, Problem, TokenSet, Tokens},
//!     syntax_kinds, token_set, typed_node,
//! };
//! use SyntaxKind::*;
//!
//! // 1. The kinds of tokens and nodes. With logos, they are the lexer too.
//! syntax_kinds! {
//!     #[derive(Logos)]
//!     root: FILE,
//!     skipped: [SPACE],
//!     #[regex(r"[ \t\r\n]+")] SPACE: Trivia "a space",
//!     #[regex("[0-9]+")] NUMBER: Token "a number",
//!     #[token("[")] L_BRACKET: Punctuation "`[`",
//!     #[token("]")] R_BRACKET: Punctuation "`]`",
//!     #[token(",")] COMMA: Punctuation "`,`",
//!     UNKNOWN: Token "an unknown character",
//!     VALUE: Node "a value",
//!     ARRAY: Node "an array",
//!     FILE: Node "a file",
//! }
//!
//! // 2. The words for what goes wrong.
//! const SYNTAX: Code = Code::error("ARR001");
//! const TOO_LARGE: Code = Code::error("ARR002");
//!
//! impl Dialect for SyntaxKind {
//!     const OPENERS: TokenSet<Self> = token_set![L_BRACKET];
//!     const CLOSERS: TokenSet<Self> = token_set![R_BRACKET];
//!
//!     fn explain(p: &Parser<'_, Self>, problem: Problem<Self>) -> Diagnostic {
//!         Diagnostic::new(SYNTAX, p.spot(), p.describe(problem))
//!     }
//! }
//!
//! // 3. The rules. Each one consumes a token, or declines.
//! fn value(p: &mut Parser<'_, SyntaxKind>) -> Outcome<SyntaxKind> {
//!     const VALUES: List<SyntaxKind> =
//!         List::new(VALUE, token_set![NUMBER, L_BRACKET], COMMA, R_BRACKET);
//!     match p.current() {
//!         L_BRACKET => p.nested_rule(ARRAY, |p| p.list(&VALUES, value)),
//!         _ => p.rule_at(token_set![NUMBER], VALUE, Parser::bump),
//!     }
//! }
//!
//! // 4. The root, which ties them together.
//! typed_node! { struct File = SyntaxKind::FILE }
//!
//! impl Grammar for File {
//!     const NAME: &str = "arrays";
//!     const ENDINGS: &[&str] = &[".arrays"];
//!     const CODES: &[Code] = &[SYNTAX, TOO_LARGE];
//!     const TOO_LARGE: Code = TOO_LARGE;
//!
//!     fn lex(text: &str) -> Tokens<SyntaxKind> {
//!         Tokens::from_spans(text, SyntaxKind::lexer(text).spanned(), UNKNOWN)
//!     }
//!
//!     fn parse_root(p: &mut Parser<'_, SyntaxKind>) {
//!         p.require(value, VALUE);
//!         if !p.at_end() {
//!             p.problem(Problem::Missing(EOF));
//!             p.synchronize();
//!         }
//!     }
//! }
//!
//! fn main() {
//!     let parse = Parse::<File>::new("[1 [2], 3]");
//!     assert_eq!(parse.syntax().text(), "[1 [2], 3]");
//!     let [mistake] = parse.diagnostics() else { panic!() };
//!     assert_eq!(mistake.message(), "expected `]` or `,`, found `[`");
//! }
//! ```
//!
//! Turn on logos's feature `state_machine_codegen`: without it, a long token can overflow the stack
//! of a debug build.
//!
//! # From there
//!
//! | To parse | See |
//! |---|---|
//! | Kinds of tokens and nodes | [`syntax_kinds!`], [`token_set!`] |
//! | The lexer, rules, expressions and recovery | [`engine`], and [`text`] for line breaks |
//! | Errors | [`Code`], [`Diagnostic`], [`Fix`], and [`wording`] for their messages |
//! | The root that ties them together | [`Grammar`], [`Parse`] |
//! | Reading a tree | [`syntax`], [`typed_node!`]; [`dump`] and [`ast_json`] to print one |
//!
//! The rest is optional. The modules from `names` on need the feature `tools`, and [`Builtin`] adds
//! what they describe to a grammar.
//!
//! | To give it | See |
//! |---|---|
//! | Colours and an outline | [`Highlight`], [`SymbolKind`] |
//! | A faster [`Parse::reparse`] | [`reparse`] |
//! | Definition, references, rename and completion | `names`, and `paths` for imports |
//! | A formatter | `layout` |
//! | Checks beyond syntax | `lints`, and `typing` for look-alike characters |
//! | A graph | `graph` |
//! | A language server | The crate `reynir-lsp` |
//!
//! | To write a tool for any language | See |
//! |---|---|
//! | Parsing and editing | [`Language`], [`Tree`], [`TextEdit`] |
//! | Showing lines and columns | [`LineIndex`], [`Span`], [`Report`], [`DiagnosticCollector`] |

pub mod ast_json;
mod code;
mod diagnostic;
pub mod dump;
mod edit;
mod editor;
pub mod engine;
mod grammar;
#[cfg(feature = "tools")]
pub mod graph;
mod language;
#[cfg(feature = "tools")]
pub mod layout;
mod lines;
#[cfg(feature = "tools")]
pub mod lints;
#[cfg(feature = "tools")]
pub mod names;
mod parse;
#[cfg(feature = "tools")]
pub mod paths;
pub mod reparse;
mod report;
pub mod syntax;
pub mod text;
#[cfg(feature = "tools")]
pub mod typing;
pub mod wording;

pub use code::Code;
pub use diagnostic::{Consequence, Diagnostic, Fix, Severity};
pub use edit::TextEdit;
pub use editor::{Highlight, SymbolKind};
pub use grammar::{Builtin, Grammar, Validation};
pub use language::{DEFAULT_SIZE_LIMIT, Language};
pub use lines::{LineIndex, Span};
pub use parse::{Parse, Tree};
pub use report::{DiagnosticCollector, Report};
pub use rowan::{self, ast::AstNode};
pub use smol_str::{self, SmolStr};
pub use text_size::{TextRange, TextSize};
