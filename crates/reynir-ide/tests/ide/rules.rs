//! Rules, `reynir: allow` comments and safe fixes, on Urd's syntax with lints made for the purpose.

use reynir_core::{
    Builtin, Code, Diagnostic, TextEdit, TextRange, TextSize, lints::Lints, names::File,
};
use reynir_ide::{FileId, Level, Rules, Workspace};

const ODD: Code = Code::warning("URD905");
const BAD: Code = Code::error("URD906");
const NEEDLESS: Code = Code::warning("URD907");

/// Finds words, and replaces them.
struct Words;

impl Lints for Words {
    fn lint(&self, file: File<'_>, found: &mut Vec<Diagnostic>) {
        for (word, code, mended) in [
            ("odd", ODD, Some("even")),
            ("oddly", ODD, Some("x")),
            ("long", ODD, Some("a\nb")),
            ("ping", ODD, Some("pong")),
            ("pong", ODD, Some("ping")),
            ("trap", NEEDLESS, Some("bad")),
            ("bad", BAD, None),
        ] {
            for (at, _) in file.text().match_indices(word) {
                let range = TextRange::at(TextSize::new(at as u32), TextSize::of(word));
                let finding = Diagnostic::new(code, range, word);
                found.push(match mended {
                    Some(text) => finding.with_safe_fix("Mend", TextEdit::replace(range, text)),
                    None => finding.with_fix("Guess", TextEdit::delete(range)),
                });
            }
        }
    }

    fn needless_allow(&self) -> Option<Code> {
        Some(NEEDLESS)
    }
}

static LANGUAGE: Builtin<reynir_urd::SourceFile> = Builtin::new().with_lints(&Words);

fn workspace(text: &str) -> (Workspace, FileId) {
    let mut workspace = Workspace::new();
    let file = workspace.set_file_as("/a.urd.md", &LANGUAGE, text.into());
    (workspace, file)
}

fn lint(text: &str, choices: &[(&str, Level)]) -> String {
    let ((workspace, file), mut rules) = (workspace(text), Rules::new());
    choices.iter().for_each(|&(word, level)| rules.set(word, level).unwrap());
    let found = workspace.lint(file, &rules);
    Vec::from_iter(found.iter().map(|it| format!("{} {}", it.severity(), it.code()))).join(", ")
}

fn fixed(text: &str) -> String {
    let (mut workspace, file) = workspace(text);
    workspace.fix(&[(file, &Rules::new())]);
    workspace.text(file).unwrap().to_owned()
}

#[test]
fn rules_change_all_but_syntax_errors() {
    let (allow, warn, deny) = (Level::Allow, Level::Warn, Level::Deny);
    assert_eq!(lint("odd bad", &[]), "warning URD905, error URD906");
    assert_eq!(
        lint("odd bad", &[("URD905", deny), ("URD906", warn)]),
        "error URD905, warning URD906"
    );
    assert_eq!(lint("odd bad", &[("warnings", deny), ("URD906", allow)]), "error URD905");
    assert_eq!(lint("odd bad", &[("warnings", allow)]), "error URD906");
    assert_eq!(lint("? x", &[("URD112", allow)]), "error URD112");
    assert_eq!(lint("? x", &[("URD112", warn)]), "error URD112");
}

#[test]
fn a_comment_line_silences_the_next_line() {
    for (text, left) in [
        ("// reynir: allow URD905\nodd\nodd", "warning URD905"),
        ("// reynir: allow urd905, URD906 as it should be\r\nodd bad", ""),
        ("// reynir: allow URD905\n// reynir: allow URD906\nodd bad", ""),
        ("---\n# reynir: allow URD905\nname: odd\n---\n", ""),
        ("So reynir: allow URD905\nodd", "warning URD905"),
        ("// Do not write reynir: allow URD905\nodd", "warning URD905"),
        ("// reynir: allow URD905\n\nodd", "warning URD907, warning URD905"),
        ("// reynir: allow URD999\nRain.", "warning URD907"),
        ("// reynir: allow URD112\n? x", "warning URD907, error URD112"),
    ] {
        assert_eq!(lint(text, &[]), left, "{text}");
    }
    assert_eq!(lint("// reynir: allow URD905\nRain.", &[("URD905", Level::Allow)]), "");
}

#[test]
fn fixes_go_on_until_none_is_safe() {
    assert_eq!(fixed("oddly odd bad"), "evenly even bad");
    assert_eq!(fixed("trap odd"), "trap even");
    assert_eq!(fixed("Rain.\r\nlong"), "Rain.\r\na\r\nb");
    assert_eq!(fixed("// reynir: allow URD905\nodd"), "// reynir: allow URD905\nodd");
    assert!(["ping", "pong"].contains(&fixed("ping").as_str()));
}

#[test]
fn every_entry_point_obeys_a_comment() {
    let (path, text) = ("a.urd.md", "// reynir: allow URD905\n->quay\n->quay\n");
    let mut workspace = Workspace::new();
    let file = workspace.set_file(path, text).unwrap();
    let urd = reynir_ide::languages::URD;
    let mut dropped = reynir_ide::check(urd, path, &text.replace("allow", "about"), &Rules::new());
    assert_eq!(dropped.len(), 2);
    #[allow(deprecated)]
    reynir_ide::drop_allowed(urd, text, &mut dropped);
    for found in [
        dropped,
        reynir_ide::check(urd, path, text, &Rules::new()),
        workspace.diagnostics(file),
        workspace.lint(file, &Rules::new()),
    ] {
        let starts = Vec::from_iter(found.iter().map(|it| usize::from(it.range().start())));
        assert!(matches!(starts[..], [start] if start >= text.rfind("->").unwrap()), "{found:?}");
    }
}

#[test]
fn a_language_equals_only_itself() {
    let grammar = reynir_gib::Grammar::load("keyword a; parser root = a;").unwrap();
    let [first, second] = [grammar.clone(), grammar].map(|it| it.leak(".a".to_owned()));
    let languages = [reynir_ide::languages::ALL, &[first, second, &LANGUAGE]].concat();
    for (index, language) in languages.iter().enumerate() {
        assert_eq!(languages.iter().position(|it| it == language), Some(index));
    }
}

#[test]
fn a_fix_ends_its_lines_as_the_file_does() {
    let mut workspace = Workspace::new();
    let file = workspace.set_file("a.urd.md", "== hub\r\n-> inn\r\n").unwrap();
    let found = workspace.lint(file, &Rules::new());
    let mut inserts = found.iter().flat_map(|it| it.fixes()).map(|fix| &fix.edit.insert);
    let section = inserts.find(|it| it.contains("== inn")).unwrap();
    assert!(section.contains("\r\n") && !section.replace("\r\n", "").contains('\n'), "{section:?}");
}
