//! Renaming Ori's names, and moving its files.

use reynir_ide::TextEdit;

use crate::ori_names::{Project, split};

/// The texts after the rename, or why it is refused.
fn renamed(text: &str, name: &str) -> String {
    let Project { workspace, files, marks } = Project::new(text);
    let edits = match workspace.rename(marks[0].0, marks[0].1, name) {
        Ok(edits) => edits,
        Err(why) => return why.to_string(),
    };
    let texts = files.iter().map(|&file| {
        let own = edits.iter().find(|it| it.0 == file).map_or(&[][..], |it| &it.1);
        TextEdit::apply(own, workspace.text(file).unwrap()).unwrap()
    });
    Vec::from_iter(texts).join("\n")
}

#[test]
fn shorthands_are_spelled_out() {
    for (before, after) in [
        (
            "pub @f (¦x: int) -> int = f(x:);\n--- /b.ori\nuse \"./main\" { f };\n@g (x: int) -> int = f(x:);",
            "pub @f (y: int) -> int = f(y:);\nuse \"./main\" { f };\n@g (x: int) -> int = f(y: x);",
        ),
        ("@g (x: int) -> P = h(¦x:, p: P { x });", "@g (y: int) -> P = h(x: y, p: P { x: y });"),
        ("@g () -> int = { let { ¦x, z } = p; x }", "@g () -> int = { let { x: y, z } = p; y }"),
        ("@g () -> int = { let { $x } = p; ¦x }", "@g () -> int = { let { x: $y } = p; y }"),
        ("impl P { @m (self, ¦x: int) -> int = x; }", "impl P { @m (self, y: int) -> int = y; }"),
    ] {
        assert_eq!(renamed(before, "y"), after);
    }
}

#[test]
fn a_refusal_gives_its_reason() {
    for (text, name, reason) in [
        ("@¦f () -> int = 1;", "2x", "not a valid name"),
        ("@¦f () -> int = 1;", "match", "is a keyword"),
        ("@¦f () -> int = 1;\n@g () -> int = 2;", "g", "is taken"),
        ("@f (¦a: int, b: int) -> int = 1;", "b", "is taken"),
        ("@f (¦a: int) -> int = { let b = 1; a }", "b", "is taken"),
        ("@f (¦a: [int]) -> int = len(a);", "len", "is taken"),
        ("use std.x { g };\n@¦f () -> int = g();", "g", "is taken"),
        ("@f () -> int = match 1 { ¦a -> 1 }", "None", "is taken"),
        ("type L = On | Off;\n@f () -> int = match 1 { ¦a -> 1 }", "On", "is taken"),
        ("@f () -> int = loop:a { loop:¦b { break:b } }", "a", "cannot be shadowed"),
        ("@f () -> int = ¦len([]);", "y", "built in"),
        ("@¦main () -> void = ();", "y", "program starts"),
        ("type P = { ¦x: int }", "y", "is a field"),
        ("@f () -> int = g().¦x;", "y", "is a field"),
        ("@f () -> int = g().¦x();", "y", "is a method"),
        ("impl P { @¦m (self) -> int = 1; }", "y", "is a method"),
        ("impl P { @m (self, ¦x: int) -> int = g().m(x: 1); }", "y", "of a method"),
        ("type A = ¦X | Y;\ntype B = X | Z;", "W", "several types"),
        ("extern \"c\" { @¦sin (x: float) -> float }", "y", "symbol"),
    ] {
        let answer = renamed(text, name);
        assert!(answer.contains(reason), "{text}: {answer}");
    }
}

#[test]
fn imports_follow_a_move() {
    let text = "use \"./a\" { f };\n--- /a.ori\npub @f () -> int = 1;";
    let Project { workspace, .. } = Project::new(text);
    for (to, written) in [("/x/b.ori", "\"./x/b\""), ("/b/mod.ori", "\"./b\"")] {
        let edits =
            workspace.follow_moves(|path| (path == "/a.ori").then(|| to.to_owned())).unwrap();
        assert_eq!(edits[0].1[0].insert, written);
    }
}

const FARM: &str = r#"use "./barn" { Feed, weigh as heft, $limit, ::tally };
use "./barn/scales" as scales;

@ration<T: Eq> (animal: T, feed: Feed, days: int = 1) -> int = {
    let days = days * $limit;
    let (low, [high, ..rest]) = (0, [1, 2]);
    let each = bale -> heft(load: bale, tare: low) + scales.weigh(load: high, tare: 0);
    let total = match feed {
        Hay(bales) | Straw(bales) if bales > 0 -> each(bales),
        Grass -> tally(0, step: days),
        other -> len(collection: rest),
    };
    for:rows row in 0..total do if row > days then break:rows else print(msg: `{row}: {animal}`);
    total
}

@test_ration tests @ration () -> void = assert(condition: ration(animal: 1, feed: Feed.Grass) > 0);
--- /barn/mod.ori
pub use "./scales" { weigh, Feed };
pub let $limit = 3;
@tally (0: int, step: int) -> int = step;
@tally (left, step) -> int = tally(left: left - 1, step: step + limit);
--- /barn/scales.ori
pub type Feed = Hay(bales: int) | Straw(bales: int) | Grass;
pub @weigh (load: int, tare: int) -> int = load - tare;
@unfinished (load: int) -> int = { let half = load / ; weigh(load: half,
"#;

#[test]
fn every_rename_can_be_undone() {
    let ori = reynir_ide::languages::by_path("a.ori").unwrap();
    let counts = test_support::renames::round_trip(ori, &split(FARM), Some(32));
    assert!(counts.renamed >= 30, "{counts:?}");
    assert!(counts.refused.iter().all(|(_, why)| why.contains("is a field")), "{counts:?}");
}
