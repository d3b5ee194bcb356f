//! Values in frontmatter that the compiler reads as something else.

use reynir_core::{Diagnostic, TextEdit, rowan::NodeOrToken};

use super::differs;
use crate::{
    SyntaxKind::*,
    file_ast::unquote,
    views::{Node, Token},
};

/// The values on the line of a property, an entity or a field of the world.
pub(super) fn check(line: Node<'_>, found: &mut Vec<Diagnostic>) {
    values(line, false, line.token(COMMENT).is_some(), found);
}

/// Only a line's own node can hold a line break, as brackets close on the line that opens them.
fn values(node: Node<'_>, is_item: bool, has_comment: bool, found: &mut Vec<Diagnostic>) {
    let is_item = is_item || matches!(node.kind(), FLOW_LIST | INLINE_OBJECT);
    for child in node.children() {
        match child {
            NodeOrToken::Node(inner) => values(inner, is_item, has_comment, found),
            NodeOrToken::Token(token) => match token.kind {
                LINE_BREAK => break,
                TEXT | STRING => found.extend(text(token, is_item, has_comment)),
                _ => {}
            },
        }
    }
}

fn text(value: Token<'_>, is_item: bool, has_comment: bool) -> Option<Diagnostic> {
    let how = match other_kind(value.text.trim()) {
        Some(kind) => format!("takes this text for {kind}"),
        None if ends_elsewhere(value.text, is_item, has_comment) => {
            "does not see where this text ends, because of a quote or bracket in it".to_owned()
        }
        None => return None,
    };
    let found = differs(value.range(), &how);
    let meant = if value.kind == STRING { unquote(value.text) } else { value.text.into() };
    // The compiler knows no escapes, so only a quote that the text lacks can hold it.
    let fits = |&quote: &char| !(meant.contains(quote) || quote == '"' && meant.contains('\\'));
    let Some(quote) = ['"', '\''].into_iter().find(fits) else {
        return Some(found.with_help("Use curly quotes inside the text, and `\"` around it."));
    };
    let edit = TextEdit::replace(value.range(), format!("{quote}{meant}{quote}"));
    let help = format!("Put it between `{quote}` quotes.");
    Some(found.with_help(help).with_safe_fix("Quote the text", edit))
}

/// What the compiler reads text without quotes as, if not as text: `nan`, `1e3`, `+5`, `@Edda`.
fn other_kind(text: &str) -> Option<&'static str> {
    let is_name = |name: &str| {
        !name.is_empty() && name.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_')
    };
    match text {
        "true" | "false" => Some("a boolean"),
        _ if text.parse::<f64>().is_ok() => Some("a number"),
        _ => text.strip_prefix('@').is_some_and(is_name).then_some("an entity"),
    }
}

/// To the compiler, every quote opens or closes a string, and every bracket outside one counts.
fn ends_elsewhere(text: &str, is_item: bool, has_comment: bool) -> bool {
    let (mut quote, mut depth, mut previous) = (None, 0_isize, 0);
    for byte in text.bytes() {
        match (quote, byte) {
            (Some(open), _) => quote = quote.filter(|_| byte != open),
            (None, b'"' | b'\'') => quote = Some(byte),
            (None, b'(' | b'[' | b'{') => depth += 1,
            (None, b')' | b']' | b'}') => depth -= 1,
            (None, b',') if is_item && depth == 0 => return true,
            (None, b'#') if previous == b' ' => return true,
            _ => {}
        }
        previous = byte;
    }
    quote.is_some() && (is_item || has_comment) || is_item && depth != 0
}

/// The compiler strips all the quotes at the ends of a path, and decodes nothing.
pub(super) fn import_path(path: Token<'_>) -> Option<Diagnostic> {
    let meant = (path.kind == STRING).then(|| unquote(path.text))?;
    let read = path.text.trim_matches('"').trim_matches('\'');
    (meant != read && meant != read.replace("\\\\", "\\")).then(|| {
        differs(path.range(), "misreads the quotes in this path")
            .with_help("Write the path without quotes around it.")
    })
}
