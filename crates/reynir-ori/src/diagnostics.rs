//! Ori's error codes, with a hint for each kind of error. The two limits are Reynir's own.

use reynir_core::{
    Code, Diagnostic, TextEdit, TextRange,
    engine::{Dialect, Parser, Problem, TokenSet},
    syntax::{Class, Syntax},
    token_set,
    wording::excerpt,
};

use crate::{
    SyntaxKind::{self, *},
    codes::*,
};

pub(crate) fn bad_escape(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_ESCAPE, range, "invalid escape sequence")
        .with_help(r"The escapes are \\, \n, \t, \r, \0, \xNN, \u{N} and the literal's own quote.")
}

pub(crate) fn bad_character(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_CHARACTER, range, "a character or byte literal holds exactly one character")
        .with_help("Text goes in double quotes, and a byte is ASCII or `\\xNN`.")
}

pub(crate) fn lone_brace(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_SYMBOL, range, "this `}` closes no interpolation")
        .with_help("Write `}}` for a brace in a template.")
}

pub(crate) fn hash_comment(hash: TextRange) -> Diagnostic {
    let help =
        "A comment starts with `//`. An attribute has no space after its `#`: `#derive(Eq)`.";
    Diagnostic::new(UNEXPECTED, hash, "`#` does not start a comment")
        .with_help(help)
        .with_fix("Use `//`", TextEdit::replace(hash, "//"))
}

pub(crate) fn orphaned_attribute(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_ATTRIBUTE, range, "attributes must be followed by a declaration")
        .with_help("Put the function, test or type that they describe right after them.")
}

pub(crate) fn late_import(range: TextRange) -> Diagnostic {
    Diagnostic::new(EXPECTED_EXPRESSION, range, "expected declaration, found an import")
        .with_help("Imports come before all declarations. Move this to the top of the file.")
}

pub(crate) fn refutable(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_PATTERN, range, "invalid pattern: this one might not match")
        .with_help("`let` and `for` take names, tuples, structs and lists. Use `match` or `let?` for the others.")
}

pub(crate) fn pattern_argument(
    range: TextRange,
    pattern: &str,
    problem: &str,
    example: &str,
) -> Diagnostic {
    Diagnostic::new(PATTERN_ARGUMENT, range, format!("`{pattern}` {problem}"))
        .with_help(format!("Compiler patterns take named arguments: `{pattern}({example})`."))
}

pub(crate) fn missing_semicolon(p: &Parser<'_, SyntaxKind>) -> Diagnostic {
    let end = p.previous_end();
    // In the middle of a line, something else may be what is missing.
    let ends_line = p.indentation().is_some() || p.at_end();
    let with_fix = if ends_line { Diagnostic::with_safe_fix } else { Diagnostic::with_fix };
    let message = format!("expected `;` after this item, found {}", p.found());
    let diagnostic = Diagnostic::new(MISSING_SEMICOLON, TextRange::empty(end), message)
        .with_help("An item ends with `;` unless its last token is `}`.");
    with_fix(diagnostic, "Add `;`", TextEdit::insert(end, ";"))
}

pub(crate) fn partly_typed(range: TextRange) -> Diagnostic {
    let message = "some parameters of this lambda have types and some do not";
    Diagnostic::new(PARTLY_TYPED, range, message)
        .with_help("Give all of them a type, or none: `(a: int, b: int) -> a + b`.")
}

pub(crate) fn old_impl(range: TextRange, trait_name: &str, type_name: &str) -> Diagnostic {
    // Anything more between the two names may be a comment, which the fix would drop.
    let is_bare = usize::from(range.len()) == trait_name.len() + " for ".len() + type_name.len();
    let with_fix = if is_bare { Diagnostic::with_safe_fix } else { Diagnostic::with_fix };
    let diagnostic = Diagnostic::new(OLD_IMPL, range, "`impl Trait for Type` is no longer Ori")
        .with_help(format!("Write `impl {}: {}`.", excerpt(type_name), excerpt(trait_name)));
    let swap = TextEdit::replace(range, format!("{type_name}: {trait_name}"));
    with_fix(diagnostic, "Put the type first", swap)
}

pub(crate) fn bad_target(range: TextRange) -> Diagnostic {
    Diagnostic::new(BAD_TARGET, range, "this cannot be assigned to")
        .with_help("Assign to a variable, or to a field or an index of one. To compare, use `==`.")
}

/// The diagnostic for the current token, if it is another language's keyword or one kept for later.
pub(crate) fn unsupported_keyword(p: &Parser<'_, SyntaxKind>) -> Option<Diagnostic> {
    let help = match (p.current(), p.text()) {
        (RETURN_KW, _) => {
            "Ori has no `return`: the last expression of a block is its value. Use `?` or `break` to leave early."
        }
        (RESERVED_WORD, _) => "This word is reserved for later use. Choose another name.",
        (IDENTIFIER, "fn" | "func" | "function") | (DEF_KW, _) => {
            "Ori declares a function with `@`: `@name (x: int) -> int = x;`."
        }
        (IDENTIFIER, "struct" | "class" | "enum") => {
            "Ori declares types with `type`: `type Point = { x: int }` or `type Side = Left | Right;`."
        }
        (IDENTIFIER, "interface") => "Ori calls it a `trait`.",
        (IDENTIFIER, "var" | "const") => "Ori binds with `let`, and `let $name` cannot change.",
        (IDENTIFIER, "import") => "Ori imports with `use`: `use std.math { sqrt };`.",
        (IDENTIFIER, "switch") => "Ori calls it `match`.",
        _ => return None,
    };
    let message = format!("`{}` is not supported in Ori", p.text());
    Some(Diagnostic::new(UNSUPPORTED_KEYWORD, p.range(), message).with_help(help))
}

fn bad_token(p: &Parser<'_, SyntaxKind>) -> Option<Diagnostic> {
    let error = |code, message| Diagnostic::new(code, p.range(), message);
    Some(match p.current() {
        UNCLOSED_STRING => error(UNCLOSED_TEXT, "unterminated string")
            .with_help("A string ends on its own line. A template in backticks can span several."),
        UNCLOSED_CHARACTER => {
            error(BAD_CHARACTER, "unterminated character literal").with_help("Close it with `'`.")
        }
        BAD_NUMBER => error(BAD_DIGITS, "invalid number")
            .with_help("The units are ns, us, ms, s, m and h, and b, kb, mb, gb and tb."),
        UNKNOWN => error(BAD_SYMBOL, "this character has no meaning here")
            .with_help("Outside strings and comments, Ori is written in ASCII."),
        EQ_GT => error(UNEXPECTED, "`=>` is not an operator").with_help("Ori's arrow is `->`."),
        SLASH if p.nth_raw(1) == STAR => {
            error(UNEXPECTED, "Ori has no block comments").with_help("A comment starts with `//`.")
        }
        HASH if p.nth_raw(1) == WHITESPACE && p.indentation().is_some() => hash_comment(p.range()),
        RETURN_KW | RESERVED_WORD => unsupported_keyword(p)?,
        _ => return None,
    })
}

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<SyntaxKind> = token_set![L_PAREN, L_BRACKET, L_BRACE];
    const CLOSERS: TokenSet<SyntaxKind> = token_set![R_PAREN, R_BRACKET, R_BRACE];

    fn explain(p: &Parser<'_, SyntaxKind>, problem: Problem<SyntaxKind>) -> Diagnostic {
        let error = |code| Diagnostic::new(code, p.spot(), p.describe(problem));
        match (problem, bad_token(p)) {
            (Problem::TooDeep | Problem::ChainTooLong, _) => {
                error(TOO_DEEP).with_help("Give part of it a name with `let`.")
            }
            (_, Some(diagnostic)) => diagnostic,
            (Problem::MissingOperand(operator), _) => {
                let operator = &p.source()[operator];
                error(EXPECTED_EXPRESSION).with_help(format!(
                    "The `{operator}` operator needs a value on both sides, like `a {operator} b`."
                ))
            }
            (Problem::Unclosed { opener, closer: BACKTICK }, _) => {
                Diagnostic::new(UNCLOSED_TEMPLATE, opener, "unterminated template")
                    .with_help("Close it with a backtick.")
            }
            (Problem::Unclosed { opener, closer }, _) => {
                let help = format!("Add the {} that closes it.", closer.info().description);
                error(UNCLOSED).with_related(opener, "opened here").with_help(help)
            }
            (Problem::Missing(ITEM), _) => unsupported_keyword(p).unwrap_or_else(|| {
                let message = format!("expected declaration, found {}", p.found());
                let help = "A file holds functions (`@name`), types, traits, impls, constants (`let $name`) and imports.";
                Diagnostic::new(EXPECTED_EXPRESSION, p.range(), message).with_help(help)
            }),
            (Problem::Missing(FUNCTION), _) => unsupported_keyword(p).unwrap_or_else(|| {
                error(UNEXPECTED).with_help(advice(p, FUNCTION))
            }),
            (Problem::Missing(DO_KW), _) if p.at(L_BRACE) => error(UNEXPECTED)
                .with_help("A loop's body follows `do`, even in braces: `for x in xs do { … }`.")
                .with_fix("Add `do`", TextEdit::insert(p.previous_end(), " do")),
            (Problem::Missing(kind), _) => error(missing_code(kind)).with_help(advice(p, kind)),
            _ => error(UNEXPECTED).with_help(advice(p, ERROR)),
        }
    }
}

fn missing_code(expected: SyntaxKind) -> Code {
    match expected {
        EXPR | MEMBER => EXPECTED_EXPRESSION,
        IDENTIFIER | MEMBER_NAME | NAMED_VALUE | FIELD_DEF | IMPORT_ITEM | GENERIC_PARAM | PATH => {
            EXPECTED_IDENTIFIER
        }
        TYPE | TYPE_ARG | BOUNDS | PATH_TYPE => EXPECTED_TYPE,
        PATTERN | MATCH_ARM | PARAM => BAD_PATTERN,
        _ => UNEXPECTED,
    }
}

fn advice(p: &Parser<'_, SyntaxKind>, expected: SyntaxKind) -> &'static str {
    let is_keyword = p.current().info().class == Class::Keyword;
    match (missing_code(expected), expected) {
        (EXPECTED_EXPRESSION, _) => "A value goes here: a literal, a name, a call or a block.",
        (EXPECTED_IDENTIFIER, _) if is_keyword => "This is a keyword, so it cannot be a name.",
        (EXPECTED_IDENTIFIER, _) => "A name is a letter or `_`, then letters, digits or `_`.",
        (EXPECTED_TYPE, _) => "A type looks like `int`, `[str]`, `Option<T>` or `(int) -> bool`.",
        (BAD_PATTERN, _) => {
            "A pattern is a name, `_`, a literal, or a variant, tuple, struct or list of patterns."
        }
        (_, FUNCTION) => "A method starts with `@`, and an associated type with `type`.",
        (_, THEN_KW) if p.at(EQ) => "Use `==` to compare. A single `=` assigns.",
        (_, THEN_KW) => "Ori writes `if condition then value else other`.",
        (_, EQ) if p.source()[..p.previous_end().into()].ends_with(" mut") => {
            "Ori has no `mut`: `let name` can change, and `let $name` cannot."
        }
        (_, DO_KW) => "A loop's body follows `do`, or in a `for` also `yield`.",
        (_, SEMICOLON) => {
            "Each statement of a block but the last ends with `;`. A line break is not enough."
        }
        (_, DOLLAR) => "A binding outside a function is a constant: `let $name = value;`.",
        _ => "Add what is missing, or remove what is in its place.",
    }
}
