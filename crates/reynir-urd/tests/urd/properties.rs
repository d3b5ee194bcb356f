//! What holds for any text.

use proptest::prelude::*;
use serde_json::Value;
use test_support::{URD_PIECES, damaged, seeded, sound_tree};

use crate::URD;

type Position = (u64, u64);

/// Asserts that each span is non-empty and in bounds, and that siblings come in source order.
fn check_spans(value: &Value, line_lengths: &[usize]) -> Option<Position> {
    match value {
        Value::Array(items) => {
            let starts: Vec<_> =
                items.iter().filter_map(|item| check_spans(item, line_lengths)).collect();
            assert!(starts.is_sorted(), "{value}");
            None
        }
        Value::Object(object) => {
            object.values().for_each(|field| _ = check_spans(field, line_lengths));
            let span = object.get("span")?;
            let position =
                |line, column| (span[line].as_u64().unwrap(), span[column].as_u64().unwrap());
            let (start, end) =
                (position("start_line", "start_col"), position("end_line", "end_col"));
            assert!(start < end, "{value}");
            for (line, column) in [start, end] {
                assert!(
                    (1..=line_lengths[line as usize - 1] + 1).contains(&(column as usize)),
                    "{value}"
                );
            }
            Some(start)
        }
        _ => None,
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_round_trips_with_sound_spans(text in damaged(URD, URD_PIECES)) {
        sound_tree(URD, &text);
        let lines = text.strip_prefix('\u{feff}').unwrap_or(&text).replace("\r\n", "\n");
        let line_lengths: Vec<_> = lines.split(['\n', '\r']).map(str::len).collect();
        let ast = test_support::ast(URD, &text);
        check_spans(&ast["frontmatter"], &line_lengths);
        check_spans(&ast["content"], &line_lengths);
    }

    #[test]
    fn line_endings_and_a_byte_order_mark_change_nothing(text in damaged(URD, URD_PIECES)) {
        let text = text.replace(['\r', '\u{feff}'], "");
        for variant in [text.replace('\n', "\r\n"), text.replace('\n', "\r"), format!("\u{feff}{text}")] {
            prop_assert_eq!(test_support::ast(URD, &variant), test_support::ast(URD, &text));
            prop_assert_eq!(crate::reports(&variant), crate::reports(&text));
        }
    }
}
