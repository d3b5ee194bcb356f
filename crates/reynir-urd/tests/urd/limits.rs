//! Input that is too large, too deep or merely hostile. Benchmarks show that its cost is linear.

use reynir_urd::{DiagnosticCollector, SourceFile};
use test_support::on_small_stack;

use crate::URD;

fn codes(text: &str) -> Vec<&'static str> {
    test_support::codes(URD, text)
}

#[test]
fn the_size_limit_is_exact() {
    let mut diagnostics = DiagnosticCollector::new();
    assert!(reynir_urd::parse(&"a".repeat(1 << 20), "big.urd.md", &mut diagnostics).is_some());
    let text = "a".repeat((1 << 20) + 1);
    assert!(reynir_urd::parse(&text, "big.urd.md", &mut diagnostics).is_none());
    let messages: Vec<_> = diagnostics.all().iter().map(|it| (it.code(), it.message())).collect();
    assert_eq!(
        messages,
        [("URD103", "File exceeds 1 MB size limit: big.urd.md is 1048577 bytes.")]
    );
    assert_eq!(SourceFile::parse(&text).syntax().children_with_tokens().count(), 0);
}

#[test]
fn choices_nest_256_deep() {
    let nest =
        |depth| (0..depth).map(|level| "  ".repeat(level) + "* a\n").collect::<String>() + "End.";
    assert_eq!(codes(&nest(256)), [""; 0]);
    assert_eq!(codes(&nest(257)), ["URD113"]);
    assert_eq!(codes(&nest(1000)), ["URD113"]);
    let ast = reynir_urd::FileAst::new(&SourceFile::parse(&nest(1000)), "a").unwrap();
    assert_eq!(ast.content().count(), 2);
}

#[test]
fn lists_and_types_nest_256_deep() {
    let list = |depth| format!("---\na: {}{}\n---\n", "[".repeat(depth), "]".repeat(depth));
    let list_type = |depth| {
        format!(
            "---\ntypes:\n  T:\n    a: {}int{}\n---\n",
            "list(".repeat(depth),
            ")".repeat(depth)
        )
    };
    for nest in [&list as &dyn Fn(usize) -> String, &list_type] {
        assert_eq!(codes(&nest(256)), [""; 0]);
        assert_eq!(codes(&nest(257)), ["URD113"]);
        assert_eq!(codes(&nest(100_000)), ["URD113"]);
    }
}

#[test]
fn one_long_line_of_anything() {
    for start in ["", "? ", "* ", "---\na: ", "---\na: ["] {
        for (piece, count) in [(" ", 900_000), ("\"", 900_000), ("é", 450_000)] {
            assert!(codes(&format!("{start}{}x\n---\n", piece.repeat(count))).len() <= 1);
        }
    }
    assert_eq!(codes(&"\t".repeat(900_000)).len(), 900_000);
}

#[test]
fn every_prefix_of_every_test_file() {
    on_small_stack(|| test_support::every_prefix(URD));
}
