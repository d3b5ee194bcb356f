//! What can be typed next. It goes by the tokens of the line, which is seldom finished.

use super::*;

#[rustfmt::skip]
const STATEMENTS: &[&str] = &[
    "set", "display", "indicate", "call", "return", "exit", "add", "remove", "clear console", "if",
    "otherwise if", "otherwise", "repeat", "attempt:", "if unsuccessful:", "then continue:", "note:",
];
const SECTIONS: &[&str] =
    &["belongs to:", "expects:", "returns:", "declare:", "riser:", "do:", "note:"];
const TYPES: &[&str] = &["number", "text", "boolean", "list", "table"];
const VALUES: &[&str] =
    &["true", "false", "nothing", "input", "not", "length of", "type of", "character at"];
#[rustfmt::skip]
const OPERATORS: &[&str] = &[
    "and", "or", "as", "added to", "split by", "modulo", "contains", "starts with", "ends with",
    "is in", "equals", "is equal to", "is not equal to", "is less than", "is greater than",
    "is less than or equal to", "is greater than or equal to",
];

pub(super) fn complete(offers: &mut Offers<'_>) {
    let (file, typed) = (offers.file(), offers.typed());
    // The name after `set` declares a variable until it is typed in full.
    let line = line_before(file, typed.start());
    let kinds: Vec<_> = line.iter().map(|it| it.kind).collect();
    let is_assigned = matches!(kinds[..], [SET_KW] | [.., STORING_RESULT_IN_KW]);
    if !(offers.is_in_code() || is_assigned && file.mention_at(typed.end()).is_some()) {
        return;
    }
    // A block ends with its last word, so the cursor may be past the scopes that its line is in.
    let anchor = line.first().map_or(typed.start(), |it| it.start);
    let owners = owners(file, anchor);
    let owner = owners.last().copied();
    let add_names = |offers: &mut Offers<'_>, wanted: &[Namespace]| {
        for name in file.visible(anchor, |it| wanted.contains(&it)) {
            let is_hidden = name.namespace() == STEPS
                && (built_ins::is_native(name.key())
                    || file.declared(RISERS, name.key()).is_some());
            if !is_hidden && (name.file(), name.range().start()) != (file, typed.start()) {
                offers.add(name.text(), name.kind().unwrap_or(SymbolKind::Variable), "");
            }
        }
    };
    match kinds[..] {
        [] => offers.add_keywords(match owner {
            None => &["building:", "floor:", "step:", "note:"],
            Some(FLOOR) => &["step:", "note:"],
            Some(STEP | RISER) => SECTIONS,
            Some(DECLARE) => &[],
            Some(_) => STATEMENTS,
        }),
        [STEP_KW] if owners.first() == Some(&FLOOR) => {
            let is_beside = |it: &File<'_>| paths::folder(it.path()) == paths::folder(file.path());
            for step in file.peers().into_iter().filter(is_beside) {
                if let Some(name) = project::stem(step.path(), ".step") {
                    offers.add(name, SymbolKind::Function, "");
                }
            }
        }
        [BELONGS_TO_KW] => add_names(offers, &[FLOORS]),
        [BUILDING_KW | FLOOR_KW | STEP_KW | RISER_KW | BELONGS_TO_KW | EXIT_KW, ..] => {}
        [CALL_KW] => {
            add_names(offers, &[RISERS, STEPS]);
            let is_free = |name: &&str| {
                file.declared(RISERS, name).is_none()
                    && (built_ins::is_native(name) || file.find(STEPS, name).is_none())
            };
            for name in built_ins::names().filter(is_free) {
                offers.add(name, SymbolKind::Function, "built in");
            }
        }
        [CALL_KW, NAME] => offers.add_keywords(&["with", "storing result in"]),
        [.., AS_KW] => offers.add_keywords(TYPES),
        [EXPECTS_KW | RETURNS_KW] => offers.add_keywords(&["nothing"]),
        [EXPECTS_KW | RETURNS_KW, .., NAME] | [NAME] => offers.add_keywords(&["as"]),
        [NAME, AS_KW, _] => offers.add_keywords(&["fixed"]),
        [EXPECTS_KW | RETURNS_KW, ..] | [.., FOR_EACH_KW] | [.., STORING_RESULT_IN_KW, _] => {}
        [SET_KW, NAME] => offers.add_keywords(&["to"]),
        [.., FOR_EACH_KW, NAME] => offers.add_keywords(&["in"]),
        [CLEAR_KW] => offers.add_keywords(&["console"]),
        [SET_KW] | [.., STORING_RESULT_IN_KW | FROM_KW] | [ADD_KW, .., TO_KW] => {
            add_names(offers, &[VARIABLES]);
        }
        [first, .., last] if lexer::ends_operand(last) => {
            offers.add_keywords(match first {
                CALL_KW => &["storing result in"],
                ADD_KW => &["to"],
                REMOVE_KW => &["from"],
                REPEAT_KW if !matches!(kinds[1], WHILE_KW | FOR_EACH_KW) => &["times"],
                _ => &[],
            });
            offers.add_keywords(OPERATORS);
        }
        _ => {
            add_names(offers, &[VARIABLES]);
            if owners.contains(&UNSUCCESSFUL) {
                offers.add(PROBLEM_MESSAGE, SymbolKind::Variable, "built in");
            }
            if kinds == [REPEAT_KW] {
                offers.add_keywords(&["for each", "while"]);
            }
            offers.add_keywords(VALUES);
        }
    }
}

/// The kinds of the lines that the one starting at `start` is indented under, outermost first.
fn owners(file: File<'_>, start: TextSize) -> Vec<SyntaxKind> {
    let is_word = |it: &Token<'_>| !matches!(it.kind, LINE_BREAK | ODD_INDENTATION);
    let Some(above) = file.tokens_before(start).find(is_word) else { return Vec::new() };
    let before = &file.text()[..start.into()];
    let level = (before.len() - before.trim_end_matches(' ').len()) / lexer::LEVEL;
    let path: Vec<_> = file.tree().root().path_to(above.start).map(Node::kind).collect();
    let mut owners = Vec::new();
    for (at, &kind) in path.iter().enumerate() {
        // These count even while their block is empty.
        let is_definition = matches!(kind, BUILDING | FLOOR | STEP | RISER);
        let has_body = is_definition || matches!(kind, DECLARE | DO | UNSUCCESSFUL | THEN_CONTINUE);
        if has_body || path.get(at + 1) == Some(&BLOCK) {
            owners.push(kind);
        }
    }
    owners.truncate(level);
    owners
}
