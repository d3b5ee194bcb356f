//! What could be typed. It goes by the tokens before the cursor, as the statement is unfinished.

use super::*;

const STATEMENTS: &[&str] = &["match", "case", "otherwise", "for", "parallel", "while", "break"];
const CONNECTIVES: &[&str] = &[
    "the", "a", "an", "from", "to", "for", "with", "into", "against", "via", "on", "at", "by",
    "as", "each", "in", "when", "where", "default", "and", "or", "not", "is", "exists", "contains",
    "matches", "true", "false", "null",
];

pub(super) fn complete(offers: &mut Offers<'_>) {
    if !offers.is_in_code() {
        return;
    }
    let (file, cursor) = (offers.file(), offers.typed().end());
    let before = &file.text()[..cursor.into()];
    let lead = before.trim_end_matches(|it: char| it.is_alphanumeric() || matches!(it, '_' | '-'));
    offers.replace_last(before[lead.len()..].trim_start_matches('-').len());

    let tokens: Vec<_> = file.tokens_before::<SyntaxKind>(offers.typed().start()).take(5).collect();
    let is =
        |at: usize, word: &str| tokens.get(at).is_some_and(|it| it.text.eq_ignore_ascii_case(word));
    let touches = tokens.first().is_some_and(|it| it.range().end() == offers.typed().start());
    match tokens.first().map(|it| it.kind) {
        None => offers.add_keywords(&["import"]),
        Some(DOT) if is(1, "Application") => add(offers, FEATURE_SETS),
        // A member, of which nothing is known.
        Some(DOT) if touches => {}
        Some(LT) if (1..4).any(|at| is(at, "emit")) && !is(1, "with") => add(offers, EVENTS),
        Some(LT | DOLLAR_L_BRACE) => values(offers),
        Some(COLON) if is(1, "input") => add(offers, INPUTS),
        Some(COLON) if tokens.get(1).is_some_and(|it| words::PLACES.has(it.text)) => values(offers),
        Some(COLON | L_PAREN) => {}
        Some(DOT | L_BRACE | R_BRACE | PIPE_GT) => {
            statements(offers);
            // After a map, the statement goes on.
            if is(0, "}") {
                offers.add_keywords(&["to", "when"]);
            }
        }
        Some(_) => offers.add_keywords(CONNECTIVES),
    }
}

fn statements(offers: &mut Offers<'_>) {
    use words::{COMPUTING_VERBS, OTHER_VERBS, READING_VERBS, SELECTING_VERBS};
    for verbs in [READING_VERBS, SELECTING_VERBS, COMPUTING_VERBS, OTHER_VERBS] {
        verbs.iter().for_each(|it| offers.add(it, SymbolKind::Function, "verb"));
    }
    offers.add("Application", SymbolKind::Module, "its actions");
    offers.add_keywords(STATEMENTS);
}

fn values(offers: &mut Offers<'_>) {
    for namespace in [VARIABLES, PUBLISHED, REPOSITORIES] {
        add(offers, namespace);
    }
    words::BUILT_INS.iter().for_each(|it| offers.add(it, SymbolKind::Constant, "built in"));
}

fn add(offers: &mut Offers<'_>, namespace: Namespace) {
    let (file, typed) = (offers.file(), offers.typed());
    // A block that is left open ends with its last token.
    let start = file.tokens_before::<SyntaxKind>(typed.start()).next().map(|it| it.range().end());
    let start = start.unwrap_or(typed.start());
    let prefix = published_key(&activity_at(file, start), "");
    for name in file.visible(start, |it| it == namespace) {
        let label = match namespace {
            _ if name.file() == file && name.range() == typed => None,
            PUBLISHED => name.key().strip_prefix(&*prefix),
            FEATURE_SETS if name.tag() != tag::ACTION => None,
            _ => Some(name.key()),
        };
        if let Some((label, kind)) = label.zip(name.kind()) {
            offers.add(label, kind, if namespace == PUBLISHED { "published" } else { "" });
        }
    }
}
