//! The brief's recovery and rejection tables, and what the diagnostics offer a writer.

use reynir_urd::{DiagnosticCollector, SourceFile, TextEdit};
use serde_json::json;

use crate::{URD, check_content, reports};

#[test]
fn unclosed_frontmatter_gives_a_tree_but_no_file_ast() {
    let text = "---\nworld: w\n\tbad\n\n# Quay\n";
    assert!(reynir_urd::parse(text, "a", &mut DiagnosticCollector::new()).is_none());
    assert_eq!(reports(text), ["URD101:1"]);
    assert!(
        SourceFile::parse(text)
            .tree()
            .content()
            .any(|it| matches!(it, reynir_urd::ast::Content::Location(_)))
    );
}

#[test]
fn a_bad_line_leaves_its_neighbours_alone() {
    check_content(
        "# Inn\n%%% scraps\n@sunna: Evening",
        &["URD112:2"],
        json!([{"kind": "LocationHeading"}, {"kind": "ErrorNode", "raw_text": "%%% scraps"}, {"kind": "EntitySpeech"}]),
    );
}

#[test]
fn a_tab_indents_like_two_spaces_and_reads_as_one_elsewhere() {
    check_content(
        "* A\n\t* B\tC",
        &["URD102:2", "URD102:2"],
        json!([{"content": [{"label": "B C"}]}]),
    );
    let message = SourceFile::check("A\n B\tC")[0].message().to_owned();
    assert_eq!(
        message,
        "Tab character found at line 2, column 3. Use exactly two spaces per indent level."
    );
}

#[test]
fn frontmatter_and_content_recover_apart() {
    let text = "---\nworld: w\n<<: other\n---\nRain.";
    check_content(text, &["URD107:3"], json!([{"text": "Rain."}]));
    let entries = &test_support::ast(URD, text)["frontmatter"]["entries"];
    test_support::assert_json_includes(entries, &json!([{"value": {"kind": "WorldBlock"}}]));
}

#[test]
fn three_bad_lines_in_ten_give_three_errors_in_order() {
    let kinds =
        "Prose ErrorNode Prose Prose ErrorNode Prose Prose Prose ErrorNode Prose".split(' ');
    check_content(
        "a\n? x\nb\nc\n> y\nd\ne\nf\n@\ng",
        &["URD112:2", "URD112:5", "URD112:9"],
        kinds.map(|kind| json!({"kind": kind})).collect(),
    );
}

#[test]
fn malformed_lines_are_never_valid_nodes() {
    for text in ["@Sunna-2: Hi", "* ", "@Sunna: Hi", "?@sunna.mood == wary", "#Inn"] {
        check_content(text, &["URD112:1"], json!([{"kind": "ErrorNode", "raw_text": text}]));
    }
    check_content("? nonsense", &["URD112:1"], json!([{"attempted_rule": "ConditionExpr"}]));
}

#[test]
fn an_error_stays_at_its_own_depth() {
    check_content("* A\n  ? x", &["URD112:2"], json!([{"content": [{"kind": "ErrorNode"}]}]));
    check_content(
        "-> up: Loft\n  ! ",
        &["URD112:2"],
        json!([{"children": [{"kind": "ErrorNode"}]}]),
    );
}

#[test]
fn fixes_mend_their_lines() {
    for (broken, mended) in [
        ("#Inn", "# Inn"),
        ("@Sunna: Hi", "@sunna: Hi"),
        ("? @a.b = 1", "? @a.b == 1"),
        ("> @a.b == 1", "> @a.b = 1"),
        ("> @a.b -1", "> @a.b - 1"),
        ("> destroy pick", "> destroy @pick"),
        ("? @a. b == 1", "? @a.b == 1"),
        ("== old-mill", "== old_mill"),
        ("* Lift -> any tea_cup", "* Lift -> any TeaCup"),
        ("* A\n\t* B", "* A\n  * B"),
    ] {
        let edit = SourceFile::check(broken)[0].fix().unwrap().edit.clone();
        assert_eq!(TextEdit::apply(&[edit], broken).unwrap(), mended);
        assert!(SourceFile::check(mended).is_empty());
    }
}

#[test]
fn a_trigger_may_hold_a_compiled_id_and_nothing_else_may() {
    let rule = |actor: &str| format!("rule bell:\n  actor: {actor}\n  > @edda.awake = true\n");
    for trigger in ["action tower/door/knock", "action 01-Dusk/top_step/2-raps", "phase_is a/b"] {
        for end in ["", "  ", " // or/else"] {
            let text = rule(&format!("@edda {trigger}{end}"));
            check_content(&text, &[], json!([{"actor": "edda", "trigger": trigger}]));
        }
    }
    let ends = ["action a/", "action /a", "action a//b", "action a/b c", "enter a/b", "a/b"];
    for end in ends.into_iter().chain(["\" action a/b", "action a/b!", "action action a/b"]) {
        check_content(&rule(&format!("@edda {end}")), &["URD112:2"], json!([{"trigger": ""}]));
    }
}
