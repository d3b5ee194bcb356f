//! The messages. Their readers are learning to program, so each says what to write instead.

use reynir_core::{
    Code, Diagnostic, TextEdit, TextRange, TextSize,
    engine::{Dialect, MAX_CHAIN, MAX_DEPTH, Problem, TokenSet},
    syntax::{Class, Syntax},
    text::without_mark,
    token_set,
    wording::excerpt,
};

use crate::{
    SyntaxKind::{self, *},
    codes::*,
    grammar::Parser,
};

pub(crate) fn error(code: Code, range: TextRange, message: &str) -> Diagnostic {
    Diagnostic::new(code, range, ["Line : ", message].concat())
        .mentioning_line("Line ".len(), false)
}

pub(crate) fn tab(range: TextRange) -> Diagnostic {
    error(INDENTATION, range, "Found a tab, but Steps uses spaces.")
        .with_help("Indent with four spaces for each level.")
}

pub(crate) fn odd_indentation(range: TextRange) -> Diagnostic {
    error(INDENTATION, range, "This line does not line up with any block.")
        .with_help("Each level is exactly four spaces deeper than the one around it.")
}

pub(crate) fn stray_indentation(range: TextRange, in_step: bool) -> Diagnostic {
    let help = match in_step {
        true => "Is a 'do:' or 'declare:' line missing above it?",
        false => "Line it up with the line above.",
    };
    error(INDENTATION, range, "This line is indented, but the line above does not start a block.")
        .with_help(help)
}

pub(crate) fn unknown_escape(range: TextRange, escaped: char) -> Diagnostic {
    error(BAD_TEXT, range, &format!("'\\{escaped}' has no meaning in text."))
        .with_help(r#"Write '\\' for a backslash. The others are \n, \t, \r and \"."#)
}

pub(crate) fn missing_colon(keyword: &str, range: TextRange) -> Diagnostic {
    let message = format!("Expected ':' after '{keyword}'. Did you forget the colon?");
    error(MISSING_COLON, range, &message)
        .with_help(format!("Write '{keyword}:'."))
        .with_safe_fix("Add the colon", TextEdit::replace(range, format!("{keyword}:")))
}

/// `keyword` starts the line that has nothing under it.
pub(crate) fn missing_body(keyword: SyntaxKind, header: TextRange) -> Diagnostic {
    let word = keyword.info().description.trim_matches('`');
    let message = match keyword {
        IF_KW | OTHERWISE_IF_KW => format!(
            "This '{word}' statement needs code inside it. Indent the code that should run when the condition is true."
        ),
        _ => format!("Expected indented code after '{word}'. Every '{word}' needs code inside it."),
    };
    error(MISSING_BODY, header, &message)
        .with_help("Put the code on the next lines, four spaces deeper.")
}

/// A word or symbol from another language, if Steps has its own for it.
pub(crate) fn other_language(p: &Parser<'_>, found: &str, range: TextRange) -> Option<Diagnostic> {
    let ours = match found {
        "else" => "otherwise",
        "else if" | "elif" | "elseif" | "elsif" => "otherwise if",
        ">" => "is greater than",
        "<" => "is less than",
        ">=" => "is greater than or equal to",
        "<=" => "is less than or equal to",
        "==" | "=" => "is equal to",
        "!=" | "not equals" => "is not equal to",
        "&&" => "and",
        "||" => "or",
        "print" => "display",
        "rem:" | "#" | "//" => "note:",
        _ => return None,
    };
    let message = format!("Found '{found}' but Steps uses '{ours}'. Try: {ours}");
    let diagnostic = error(OTHER_LANGUAGE, range, &message);
    let help = format!("Replace '{found}' with '{ours}'.");
    let is_symbol = !found.starts_with(char::is_alphabetic);
    let before = without_mark(&p.source()[..range.start().into()]);
    let after = &p.source()[range.end().into()..];
    let touching = [before.chars().next_back(), after.chars().next()]
        .map(|it| it.filter(|it| is_symbol && !it.is_whitespace()));
    // These have other meanings elsewhere, and so has a longer run of symbols.
    let is_guess = matches!(found, "=" | "#" | "//")
        || (found == "not equals" && !after.starts_with(' '))
        || touching.iter().flatten().any(|it| "<>=!&|".contains(*it));
    let with_fix = if is_guess { Diagnostic::with_fix } else { Diagnostic::with_safe_fix };
    let [left, right] = touching.map(|it| it.map_or("", |_| " "));
    let edit = TextEdit::replace(range, [left, ours, right].concat());
    Some(with_fix(diagnostic.with_help(help), format!("Use '{ours}'"), edit))
}

pub(crate) fn structure(range: TextRange, message: &str, help: &'static str) -> Diagnostic {
    error(STRUCTURE, range, message).with_help(help)
}

impl Dialect for SyntaxKind {
    const OPENERS: TokenSet<SyntaxKind> = token_set![L_PAREN, L_BRACKET, INDENT];
    const CLOSERS: TokenSet<SyntaxKind> = token_set![R_PAREN, R_BRACKET, DEDENT];

    fn explain(p: &Parser<'_>, problem: Problem<SyntaxKind>) -> Diagnostic {
        let spot = p.spot();
        let expected = match problem {
            Problem::TooDeep => {
                let message = format!("This is nested more than {MAX_DEPTH} levels deep.");
                return error(TOO_DEEP, spot, &message)
                    .with_help("Move the inner part to a step or a variable.");
            }
            Problem::ChainTooLong => {
                let message = format!("This has more than {MAX_CHAIN} operators in a row.");
                return error(TOO_DEEP, spot, &message)
                    .with_help("Work it out in parts, with 'set'.");
            }
            Problem::MissingOperand(_) => EXPR,
            Problem::Missing(kind) | Problem::Unclosed { closer: kind, .. } => kind,
            _ => ERROR,
        };
        if let Some(diagnostic) = bad_token(p) {
            return diagnostic;
        }
        if expected == EXPR {
            let message = "Expected a value here (number, text, or variable name).";
            return error(MISSING_VALUE, spot, message).with_help(advice(p, expected));
        }
        let wanted = match expected {
            LINE_BREAK => "the end of the line".to_owned(),
            TYPE_NAME => "a type (number, text, boolean, list or table)".to_owned(),
            DEFINITION => "'building:', 'floor:' or 'step:'".to_owned(),
            _ if expected.info().class == Class::Punctuation => {
                p.expected().english_with(expected).replace('`', "'")
            }
            _ => expected.info().description.replace('`', "'"),
        };
        let found = match p.current() {
            EOF | LINE_BREAK | ODD_INDENTATION | INDENT | DEDENT => "the line ends".to_owned(),
            _ => format!("found '{}'", excerpt(p.text())),
        };
        let diagnostic = error(UNEXPECTED, spot, &format!("Expected {wanted}, but {found}."))
            .with_help(advice(p, expected));
        match problem {
            Problem::Unclosed { opener, .. } => diagnostic.with_related(opener, "opened here"),
            _ => diagnostic,
        }
    }
}

/// The diagnostic for a token that is wrong wherever it stands.
fn bad_token(p: &Parser<'_>) -> Option<Diagnostic> {
    let range = p.range();
    let first = |words: &str| TextRange::at(range.start(), TextSize::of(words));
    let rest = &p.source()[range.start().into()..];
    let leading =
        |words| if rest.starts_with(words) { other_language(p, words, first(words)) } else { None };
    match p.current() {
        UNCLOSED_STRING => {
            let help = "End it with \" on the same line.";
            Some(error(BAD_TEXT, range, "This text has no closing quote.").with_help(help))
        }
        UNCLOSED_NOTE if p.text() == "note" => {
            (p.previous() == LINE_BREAK).then(|| missing_colon("note", range))
        }
        UNCLOSED_NOTE => Some(
            error(BAD_TEXT, first("note block:"), "This note block never ends.")
                .with_help("End it with a line that says 'end note'."),
        ),
        NAME if p.previous() == LINE_BREAK && !p.nth_text(1).starts_with('=') => {
            leading("rem:").or_else(|| other_language(p, p.text(), range))
        }
        NOT_KW => leading("not equals"),
        SLASH | UNKNOWN => leading("//").or_else(|| leading("#")),
        _ => None,
    }
}

fn advice(p: &Parser<'_>, expected: SyntaxKind) -> &'static str {
    let is_reserved = p.current().info().class == Class::Keyword || p.at(UNCLOSED_NOTE);
    match (expected, p.current()) {
        (STMT, NAME) if p.nth_text(1) == "=" => {
            "To give a variable a value, write: set name to value"
        }
        (STMT, END_NOTE_KW) => "'end note' ends a 'note block:', and there is none above.",
        (STMT, _) => {
            "A statement starts with a word such as set, display, call, if, repeat or return."
        }
        (SECTION, _) => {
            "A step has 'belongs to:', 'expects:', 'returns:', 'declare:', 'riser:' and 'do:' lines."
        }
        (DEFINITION, _) => {
            "A file starts with what it defines and its name, such as: building: my_program"
        }
        (TO_KW, FOREIGN_OPERATOR) => "Steps writes this as: set name to value",
        (NAME | EXPR, _) if is_reserved => {
            "This word is part of Steps itself, so it cannot be a name."
        }
        (_, COLON) => "Lines with 'if', 'otherwise' and 'repeat' take no colon.",
        (LINE_BREAK, COMMA) => {
            "Only one goes here. To give back several values, put them in a list or a table."
        }
        (LINE_BREAK, NAME) if p.text() == "is" => {
            "Write a comparison in full, with single spaces: is equal to, is less than, is in."
        }
        (LINE_BREAK, kind) if crate::generated::kinds::sets::COMPARE_OP.contains(kind) => {
            "Join two comparisons with 'and' or 'or'."
        }
        (LINE_BREAK, _) => "Each statement goes on a line of its own. Text needs double quotes.",
        (R_PAREN | R_BRACKET, _) => "A bracket must be closed on the line where it opens.",
        (EXPR, _) => "For example: 42, \"hello\" or total.",
        (NAME, _) => "A name starts with a letter or '_', and has no spaces.",
        _ => "Add what is missing, or remove what is in its place.",
    }
}
