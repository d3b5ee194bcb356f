//! The AST as JSON: each node by its rule in `aro.ungram`, with `text` and `value` where they help.

use reynir_core::{
    ast_json::{self, by_shape},
    engine::Kind,
};

use crate::{
    SyntaxKind::{self, *},
    literals,
    views::Node,
};

type Json<'a> = ast_json::Json<'a, SyntaxKind>;

pub(crate) fn lower(node: Node<'_>) -> Json<'_> {
    const SPELLED: [SyntaxKind; 8] =
        [IMPORT_PATH, PHRASE, VERB, NAME, WHERE_OP, DATE_OFFSET, INDICES, QUALIFIER_PATH];
    let object = by_shape(node);
    match (node.kind(), node.tokens().next()) {
        (STRING_TEXT, Some(token)) => {
            object.with("value", Json::Text(literals::unescape(token.text).into()))
        }
        (LITERAL, Some(token)) => {
            let (name, value) = literal(token.kind, token.text);
            object.with("type", Json::Text(name.into())).with("value", value)
        }
        (kind, _) if SPELLED.contains(&kind) => {
            object.with("text", Json::Text(spelling(node).into()))
        }
        _ => object,
    }
}

/// The node's tokens, with a space only between two words. A verb loses its brackets.
fn spelling(node: Node<'_>) -> String {
    let is_wordy = |it: char| it.is_alphanumeric() || it == '_' || crate::lexer::extends_letter(it);
    let mut text = String::new();
    for token in node.leaves().filter(|it| !it.kind.is_skipped()) {
        let follows_word = text.ends_with(is_wordy) || node.kind() == PHRASE && text.ends_with('>');
        match node.kind() {
            VERB if matches!(token.kind, LT | GT) => continue,
            DATE_OFFSET | QUALIFIER_PATH => {}
            _ if follows_word && token.text.starts_with(is_wordy) => text.push(' '),
            _ => {}
        }
        text.push_str(token.text);
    }
    text
}

fn literal<'a>(kind: SyntaxKind, text: &str) -> (&'static str, Json<'a>) {
    let string = |value: String| ("string", Json::Text(value.into()));
    match kind {
        STRING => string(literals::unescape(&text[1..text.len() - 1])),
        RAW_STRING => string(text[1..text.len() - 1].replace("\\'", "'")),
        MULTI_LINE_STRING => string(literals::multi_line(text)),
        INTEGER => {
            ("integer", literals::integer(text).map_or(Json::Null, |it| Json::Number(it.into())))
        }
        FLOAT => ("float", Json::float(text.replace('_', "").parse().ok())),
        REGEX => ("regex", Json::text(text[1..].rsplit_once('/').map(|(body, _)| body.to_owned()))),
        TRUE_KW | FALSE_KW => ("boolean", Json::Bool(kind == TRUE_KW)),
        _ => ("null", Json::Null),
    }
}
