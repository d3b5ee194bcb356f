//! One test input for each row of the brief's rule and span tables.

use serde_json::{Value, json};

use crate::check_content;

#[track_caller]
fn one(text: &str, expected: Value) {
    check_content(text, &[], json!([expected]));
}

#[test]
fn headings_and_labels() {
    one("# The Salt Store", json!({"kind": "LocationHeading", "display_name": "The Salt Store"}));
    one("## The Wager", json!({"kind": "SequenceHeading", "display_name": "The Wager"}));
    one("### Guess", json!({"kind": "PhaseHeading", "display_name": "Guess", "auto": false}));
    one("### Tease (auto)", json!({"kind": "PhaseHeading", "display_name": "Tease", "auto": true}));
    one("== gossip", json!({"kind": "SectionLabel", "name": "gossip"}));
}

#[test]
fn entity_lines() {
    one(
        "@sunna: Who's there?",
        json!({"kind": "EntitySpeech", "entity_ref": "sunna", "text": "Who's there?", "annotation": null}),
    );
    one(
        "@sunna looks up.",
        json!({"kind": "StageDirection", "entity_ref": "sunna", "text": "looks up."}),
    );
    one(
        "[@sunna, @keg]",
        json!({"kind": "EntityPresence", "entity_refs": ["sunna", "keg"], "annotations": [null, null]}),
    );
}

#[test]
fn choices() {
    one(
        "* Ask the way",
        json!({"kind": "Choice", "sticky": false, "label": "Ask the way", "target": null}),
    );
    one("+ Wait", json!({"kind": "Choice", "sticky": true, "label": "Wait", "target": null}));
    one(
        "* Knock -> @oak_door",
        json!({"label": "Knock", "target": "oak_door", "target_type": null}),
    );
    one(
        "* Lift one -> any Cup",
        json!({"label": "Lift one", "target": null, "target_type": "Cup"}),
    );
    one(
        "* Leave -> farewell",
        json!({"label": "Leave", "target": "farewell", "target_type": null}),
    );
}

#[test]
fn conditions() {
    let expr = |text, expected| one(text, json!({"kind": "Condition", "expr": expected}));
    expr(
        "? @sunna.mood == warm",
        json!({"kind": "PropertyComparison", "entity_ref": "sunna", "property": "mood", "operator": "==", "value": "warm"}),
    );
    expr(
        "? @pick in here",
        json!({"kind": "ContainmentCheck", "entity_ref": "pick", "container_ref": "here", "negated": false}),
    );
    expr(
        "? @pick not in player",
        json!({"kind": "ContainmentCheck", "container_ref": "player", "negated": true}),
    );
    expr("? gossip.exhausted", json!({"kind": "ExhaustionCheck", "section_name": "gossip"}));
    one(
        "? any:\n  @a.n > 1\n  @a in here",
        json!({"kind": "OrConditionBlock", "conditions": [{"value": "1"}, {"negated": false}], "errors": []}),
    );
}

#[test]
fn effects() {
    one(
        "> @sunna.mood = warm",
        json!({"kind": "Effect", "effect_type": "set", "target_prop": "@sunna.mood", "operator": "=", "value_expr": "warm"}),
    );
    one("> @sunna.trust + 2", json!({"effect_type": "set", "operator": "+", "value_expr": "2"}));
    one(
        "> move @pick -> player",
        json!({"effect_type": "move", "entity_ref": "pick", "destination_ref": "player"}),
    );
    one("> reveal @cup_1.holds", json!({"effect_type": "reveal", "target_prop": "@cup_1.holds"}));
    one("> destroy @pick", json!({"effect_type": "destroy", "entity_ref": "pick"}));
}

#[test]
fn jumps_and_exits() {
    one("-> gossip", json!({"kind": "Jump", "target": "gossip", "is_exit_qualified": false}));
    one("-> exit:quay", json!({"kind": "Jump", "target": "quay", "is_exit_qualified": true}));
    one(
        "-> up: Loft",
        json!({"kind": "ExitDeclaration", "direction": "up", "destination": "Loft", "children": []}),
    );
    let both = json!({"children": [{"kind": "Condition", "indent_level": 1}, {"kind": "BlockedMessage", "indent_level": 1}]});
    one("-> up: Loft\n  ? @ladder in here\n  ! Too high.", both.clone());
    one("-> up: Loft\n\n  ? @ladder in here\n\n  ! Too high.", both);
    one(
        "-> up: Loft\n    ? @ladder in here",
        json!({"children": [{"kind": "Condition", "indent_level": 2}]}),
    );
    check_content(
        "-> up: Loft\n  @sunna: Careful.",
        &[],
        json!([{"children": []}, {"kind": "EntitySpeech"}]),
    );
}

#[test]
fn blank_lines_do_not_end_a_choice() {
    check_content(
        "* Look\n\n  ? gossip.exhausted\n\n  > reveal @a.b\nLater.",
        &[],
        json!([{"content": [{"kind": "Condition"}, {"kind": "Effect"}]}, {"kind": "Prose", "text": "Later."}]),
    );
}

#[test]
fn text_and_comments() {
    one("! The hatch is stuck.", json!({"kind": "BlockedMessage", "text": "The hatch is stuck."}));
    one("Gulls argue outside.", json!({"kind": "Prose", "text": "Gulls argue outside."}));
    one("// first draft", json!({"kind": "Comment", "text": "first draft"}));
    one("@sunna: Evening // curt", json!({"text": "Evening"}));
    one("# Loft // rename", json!({"display_name": "Loft"}));
    check_content(
        "# Loft\n// cold",
        &[],
        json!([{"display_name": "Loft"}, {"kind": "Comment", "text": "cold"}]),
    );
}

#[test]
fn rules() {
    one(
        "rule lift:\n  actor: @ketil action  lift\n  where @ketil in here\n  selects cup from [@a, @b]\n    where cup.n != 1\n  > destroy cup",
        json!({
            "kind": "RuleBlock", "name": "lift", "actor": "ketil", "trigger": "action lift",
            "where_clauses": [{"kind": "ContainmentCheck"}],
            "select": {"variable": "cup", "entity_refs": ["a", "b"], "where_clauses": [{"entity_ref": "cup"}]},
            "effects": [{"entity_ref": "cup", "indent_level": 1}],
            "span": {"start_line": 1, "end_line": 6, "end_col": 16},
        }),
    );
}

#[test]
fn spans_count_original_bytes() {
    let span = |line, start_col, end_col| json!({"file": "input", "start_line": line, "start_col": start_col, "end_line": line, "end_col": end_col});
    one("Rain. // long ", json!({"span": span(1, 1, 15)}));
    one("\u{feff}Rain.", json!({"span": span(1, 1, 6)}));
    one("---\nworld: w\n---\n\n@sunna: Hi", json!({"span": span(5, 1, 11)}));
    one(&format!("{}  ? @a.b == c", "\n".repeat(9)), json!({"span": span(10, 3, 14)}));
    one("@sunna: Hæ", json!({"span": span(1, 1, 12)}));
    check_content(
        "@sölvi: Hæ",
        &["URD112:1"],
        json!([{"kind": "ErrorNode", "span": span(1, 1, 13)}]),
    );
    check_content("\t* Wait", &["URD102:1"], json!([{"indent_level": 1, "span": span(1, 1, 8)}]));
}
