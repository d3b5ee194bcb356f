//! Whole stories.

use std::collections::BTreeMap;

use expect_test::expect;
use serde_json::Value;

use crate::{URD, reports};

fn count_kinds(value: &Value, counts: &mut BTreeMap<String, usize>) {
    match value {
        Value::Object(object) => {
            if let Some(kind) = object.get("kind").and_then(Value::as_str) {
                *counts.entry(kind.to_owned()).or_default() += 1;
            }
            object.values().for_each(|value| count_kinds(value, counts));
        }
        Value::Array(items) => items.iter().for_each(|value| count_kinds(value, counts)),
        _ => {}
    }
}

#[test]
fn stories_parse_clean_to_the_expected_nodes() {
    let mut summary = String::new();
    for (path, text) in test_support::inputs(URD, "urd/stories") {
        assert_eq!(reports(&text), [""; 0], "{path:?}");
        let mut counts = BTreeMap::new();
        count_kinds(&test_support::ast(URD, &text)["content"], &mut counts);
        summary += &format!("{}\n", path.file_name().unwrap().display());
        summary.extend(counts.iter().map(|(kind, count)| format!("  {count} {kind}\n")));
    }
    expect![[r#"
        ferry-inn.urd.md
          3 Choice
          2 Condition
          3 Effect
          1 EntityPresence
          2 EntitySpeech
          1 ExhaustionCheck
          3 Jump
          1 LocationHeading
          1 PropertyComparison
          3 Prose
          2 SectionLabel
          1 StageDirection
        ice-house.urd.md
          1 BlockedMessage
          2 Choice
          3 Condition
          2 ContainmentCheck
          3 Effect
          1 EntityPresence
          2 ExitDeclaration
          2 LocationHeading
          1 PropertyComparison
          2 Prose
        cast.urd.md
        inquiry.urd.md
          4 Choice
          1 Condition
          2 ContainmentCheck
          3 Effect
          1 EntityPresence
          2 EntitySpeech
          4 Jump
          1 LocationHeading
          1 OrConditionBlock
          1 PropertyComparison
          2 SectionLabel
        shell-game.urd.md
          1 Choice
          1 Condition
          3 Effect
          1 EntityPresence
          1 LocationHeading
          3 PhaseHeading
          3 PropertyComparison
          1 RuleBlock
          1 SelectClause
          1 SequenceHeading
    "#]]
    .assert_eq(&summary);
}
