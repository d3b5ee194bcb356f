//! Navigation, completion, signatures and lints in Ori.

use reynir_ide::{FileId, Rules, TextSize, Workspace};

/// Files, each after a line `--- path` but for `/main.ori`. `¦` marks places.
pub(crate) struct Project {
    pub(crate) workspace: Workspace,
    pub(crate) files: Vec<FileId>,
    pub(crate) marks: Vec<(FileId, TextSize)>,
}

pub(crate) fn split(text: &str) -> Vec<(&str, &str)> {
    let mut parts = text.split("\n--- ");
    let main = parts.next().map(|it| ("/main.ori", it));
    main.into_iter().chain(parts.map(|it| it.split_once('\n').unwrap())).collect()
}

impl Project {
    pub(crate) fn new(text: &str) -> Project {
        let (mut workspace, mut files, mut marks) = (Workspace::new(), Vec::new(), Vec::new());
        for (path, text) in split(text) {
            let file = workspace.set_file(path, text.replace('¦', "")).unwrap();
            let places = text.match_indices('¦').enumerate().map(|(n, (at, it))| at - n * it.len());
            marks.extend(places.map(|at| (file, TextSize::new(at as u32))));
            files.push(file);
        }
        Project { workspace, files, marks }
    }
}

/// The marks are all the references, from each of them.
#[track_caller]
fn same(text: &str) {
    let Project { workspace, mut marks, .. } = Project::new(text);
    marks.sort();
    for &(file, offset) in &marks {
        let found = workspace.references(file, offset).into_iter();
        let mut found: Vec<_> = found.map(|it| (it.place.file, it.place.range.start())).collect();
        found.sort();
        assert_eq!(found, marks, "from {offset:?} in {text}");
    }
}

#[test]
fn locals_have_scopes() {
    same("@f (a: int) -> int = { let ¦a = a; { let a = ¦a; a }; `{¦a:>4} a` }");
    same("@f (x: [int]) -> [int] = for ¦x in x if ¦x > 0 for y in ¦x yield {x: ¦x};");
    same("@f (v: T) -> int = match v { A(¦n) | B(_, ¦n) if ¦n > 0 -> ¦n, n -> n }");
    same("@f (v: T) -> int = { let [_, ..¦more] = v; let $g = more -> more; ¦more }");
    same("@f (a: int) -> int = loop:¦a { for:b x in a do break:¦a a }");
    same("@f<¦T> (a: ¦T) -> [¦T] where ¦T: Eq = ¦T.default();\ntype T = int;");
    same("@f (¦a: int) -> int = { let b = ¦a + ; g(¦a");
    same("@f (v: T) -> int = { let (a, ] ¦b) = v; ¦b }");
}

#[test]
fn labels_name_parameters() {
    same("@f (0: int, ¦k: int) -> int = ¦k;\n@f (n, ¦k) -> int = f(n: n - 1, ¦k: ¦k);");
    same("@¦f (0) -> int = 1;\n@¦f (n) -> int = ¦f(n: 0);");
    same("@f (¦n: int) -> int = recurse(condition: true, base: ¦n, step: self(¦n: 1));");
    same("@f () -> int = { let g = (¦n: int) -> ¦n; let h = g; h(¦n: 1) }");
    same(
        "use \"./a\" { f as g };\nuse \"./a\" as m;\n@h () -> int = g(¦n: 1) + m.f(¦n: 2);
--- /a/mod.ori\npub @f (¦n: int) -> int = ¦n;",
    );
}

#[test]
fn tests_of_one_name_go_together() {
    same("@¦t tests @t () -> void = ();\n@¦t tests _ () -> void = ();\n@t () -> int = 1;");
}

#[test]
fn names_cross_modules() {
    same("use \"./a\" { ::¦f };\n@g () -> int = ¦f();\n--- /a.ori\n@¦f () -> int = 1;");
    same("use \"./a\" { f };\n@¦f () -> int = ¦f();\n--- /a.ori\npub @f () -> int = 1;");
    same("use std.x { $¦k };\nlet $j = ¦k;\n--- /library/std/x.ori\npub let $¦k = 1;");
    same("use \"./a\" as m;\n@f (p: m.¦P) -> int = 1;\n--- /a.ori\npub type ¦P = { x: int }");
    same("type P = { ¦x: int }\nimpl P { @f (self, o: P) -> P = P { ¦x: self.¦x + o.¦x }; }");
    same("type P = { x: int }\nimpl P { @¦f (self) -> int = self.¦f() + P.¦f(); }");
}

#[test]
fn a_bare_pattern_is_a_variant_if_one_is_in_scope() {
    same("type L = ¦on | off;\n@f (l: L) -> L = match l { ¦on -> ¦on, other -> L.¦on }");
    same("@f (l: int) -> int = match l { ¦Big -> ¦Big }");
    same("type ¦C = { r: int }\ntype S = C(c: ¦C) | D;\n@f () -> S = C(c: ¦C { r: 1 });");
    same(
        "use \"./b\" { L };\n@f (l: L) -> L = match l { ¦On -> ¦On }
--- /b.ori\npub use \"./a\" { L };\n--- /a.ori\npub type L = ¦On | Off;",
    );
}

#[test]
fn cycles_and_long_chains_end() {
    let chain = ".a".repeat(1500);
    let text =
        format!("use \"./main\" {{ a as b, b as a, c }};\n@f () -> int = c(¦a{chain}.a(n: 1));");
    let Project { workspace, marks, .. } = Project::new(&text);
    assert_eq!(workspace.references(marks[0].0, marks[0].1).len(), 3);
    assert_eq!(workspace.signature_help(marks[0].0, marks[0].1), None);
}

#[test]
fn hover_shows_the_heading_and_its_comment() {
    let text = "// Twice.\n@f (n: int) -> int = {\n    n * 2\n}\n@g () -> int = ¦f(n: ¦len([]));";
    let Project { workspace, marks, .. } = Project::new(text);
    let shown = marks.iter().map(|&(file, at)| workspace.hover(file, at).unwrap().text);
    let expected = ["// Twice.\n@f (n: int) -> int", "A function of Ori's prelude."];
    assert_eq!(Vec::from_iter(shown), expected);
    assert_eq!(workspace.search("g")[0].1.name, "g");
}

#[test]
fn completion_follows_the_place() {
    const OTHER: &str = "\n--- /a.ori\npub @open (n: int) -> int = 1;\n@shut () -> int = 1;";
    for (text, offered, left_out) in [
        ("@f (size: int) -> int = ¦", "size", "use"),
        ("@f () -> int = { let a = 1; { let b = 2; b }; ¦", "a", "b"),
        ("@f (size: int) -> int = `{si¦}`;", "size", "use"),
        ("@f (size: int) -> int = 1;\n¦", "type", "size"),
        ("type L = On | Off\n¦", "trait", "open"),
        ("@f (size: int) -> int = f(¦", "size:", "use"),
        ("@f () -> int = loop:outer { break:¦ }", "outer", "f"),
        ("use \"./a\" { ¦ };", "open", "shut"),
        ("use \"./a\" { ::¦ };", "shut", "open"),
        ("use \"./¦\" { };", "./a", "open"),
        ("use \"./a\" as m;\n@f () -> int = m.¦", "open", "shut"),
    ] {
        let Project { workspace, marks, .. } = Project::new(&format!("{text}{OTHER}"));
        let items = workspace.completions(marks[0].0, marks[0].1).unwrap().items;
        let has = |label| items.iter().any(|it| it.label == label);
        assert!(has(offered) && !has(left_out), "{text}: {items:?}");
    }
}

#[test]
fn signatures_follow_labels_and_aliases() {
    let text = "use \"./a\" { f as g };\n@h () -> int = g(b: ¦[1, 2], ¦
--- /a.ori\npub @f<T> (a: T, b: [int] = []) -> int = 1;";
    let Project { workspace, marks, .. } = Project::new(text);
    let help = workspace.signature_help(marks[0].0, marks[0].1).unwrap();
    assert_eq!(help.signature.label, "g<T>(a: T, b: [int] = []) -> int");
    assert_eq!(help.active_parameter, Some(1));
    assert!(workspace.signature_help(marks[1].0, marks[1].1).is_some());
}

#[test]
fn only_imports_that_are_surely_wrong_are_reported() {
    let text = "use std.gone { a };\nuse \"./gone\" { b };\nuse \"./a\" { T, On, ::f, c, r };
use \"./broken\" { d };\n--- /a.ori\npub use std.x { r };\npub type T = On | Off;\n@f () -> int = 1;
--- /broken.ori\npub d () -> int = 1;";
    let Project { workspace, files, .. } = Project::new(text);
    let found = workspace.lint(files[0], &Rules::new());
    let found: Vec<_> = found.iter().map(|it| (it.code(), &text[it.range()])).collect();
    assert_eq!(found, [("ORI003", "\"./gone\""), ("ORI004", "c")]);
}
