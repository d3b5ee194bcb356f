//! Tests of the Urd parser through its public interface.

mod acceptance;
mod frontmatter;
mod limits;
mod properties;
mod recovery;
mod reparse;
mod stories;

use reynir_core::{Builtin, Language};
use reynir_urd::SourceFile;
use serde_json::Value;

const URD: &dyn Language = &Builtin::<SourceFile>::new();

/// Each diagnostic as `CODE:line`.
fn reports(text: &str) -> Vec<String> {
    let mut diagnostics = reynir_urd::DiagnosticCollector::new();
    reynir_urd::parse(text, "test.urd.md", &mut diagnostics);
    diagnostics.all().iter().map(|it| format!("{}:{}", it.code(), it.span().start_line)).collect()
}

#[track_caller]
fn check_content(text: &str, expected_reports: &[&str], expected: Value) {
    assert_eq!(reports(text), expected_reports, "{text:?}");
    test_support::assert_json_includes(&test_support::ast(URD, text)["content"], &expected);
}

#[test]
fn goldens() {
    test_support::goldens(URD);
}

#[test]
fn results_can_cross_threads() {
    fn shared<T: Send + Sync + Clone + PartialEq>(value: T) -> bool {
        std::thread::scope(|scope| scope.spawn(|| value.clone()).join().unwrap() == value)
    }
    assert!(shared(SourceFile::parse("# Quay\n")));
    let ast = reynir_urd::FileAst::new(&SourceFile::parse("# Quay\n"), "a").unwrap();
    assert_eq!(std::thread::spawn(move || ast.content().count()).join().unwrap(), 1);
}
