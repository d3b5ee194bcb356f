//! A fix that changes what a line is needs the rest of the file to confirm it.

use reynir_ide::{Consequence, Level, Rules, Workspace};

const CAST: &str = "---\ntypes:\n  Crew [portable]:\n    fed: bool = false\n    name: string\nentities:\n  @bo: Crew\n---\n";

fn story(content: &str) -> String {
    format!("{CAST}# Deck\n\n== watch\n{content}\n")
}

#[track_caller]
fn fixed_under(text: &str, rules: &Rules) -> String {
    let mut workspace = Workspace::new();
    let file = workspace.set_file("/a.urd.md", text).unwrap();
    test_support::lints::fix_for_good(&mut workspace, &[file], rules);
    workspace.text(file).unwrap().to_owned()
}

#[track_caller]
fn check_mended(typed: &str, meant: &str) {
    assert_eq!(fixed_under(&story(typed), &Rules::new()), story(meant));
}

/// There is a fix to offer, but none to apply.
#[track_caller]
fn check_only_offered(typed: &str) {
    let (mut workspace, text) = (Workspace::new(), story(typed));
    let file = workspace.set_file("/a.urd.md", &text).unwrap();
    let found = workspace.lint(file, &Rules::new());
    let fixes: Vec<_> = found.iter().flat_map(|it| it.fixes()).collect();
    assert!(!fixes.is_empty() && fixes.iter().all(|it| !it.is_safe), "{typed:?}: {found:#?}");
    assert_eq!(fixed_under(&text, &Rules::new()), text);
}

#[test]
fn a_jump_or_a_target_needs_a_name_that_resolves_and_no_rival() {
    check_mended("+ Wait\n  ⟶ watch", "+ Wait\n  -> watch");
    check_mended("+ Wait->watch // soon", "// soon\n+ Wait\n  -> watch");
    check_mended("+ Feed→@bo", "+ Feed -> @bo");
    check_mended("→ aft: Deck", "-> aft: Deck");
    check_only_offered("+ Swap rum->water");
    check_only_offered("→ lifeboats\n+ Wait");
    check_only_offered("→ aft: Galley\n+ Wait");
    check_only_offered("+ Read day->watch\n  -> end");
    check_only_offered("+ Wait\n  → watch\n  -> end");
    check_only_offered("+ Wait\n  → watch\n  → end");
}

#[test]
fn a_heading_needs_a_way_in_or_nothing_but_width_against_it() {
    check_mended("+ Wait\n-> aft: Galley\n#Galley", "+ Wait\n-> aft: Galley\n# Galley");
    check_mended("+ Wait\n->aft: Galley\n＃Galley", "+ Wait\n-> aft: Galley\n# Galley");
    check_mended("+ Wait\n  -> rest\n==rest", "+ Wait\n  -> rest\n== rest");
    check_mended("+ Wait\n＃\u{3000}Galley", "+ Wait\n# Galley");
    check_only_offered("#2 pencil, worn flat.\n+ Wait");
    check_only_offered("＃2 pencil, worn flat.\n+ Wait");
    check_only_offered("+ Wait\n==rest");
}

#[test]
fn a_choice_needs_a_full_width_sigil_or_a_body() {
    check_mended("＋Wait", "+ Wait");
    check_mended("+\u{a0}Wait\n  Gulls.", "+ Wait\n  Gulls.");
    check_mended("• Wait\n  → watch\n+ Go", "* Wait\n  -> watch\n+ Go");
    check_only_offered("• Rope\n• Tar\n+ Wait");
    check_only_offered("× is the spot.\n+ Wait");
    check_only_offered("+\u{a0}Wait\n+ Go");
}

#[test]
fn logic_needs_its_names_and_a_place_where_it_acts() {
    check_mended("+ Wait\n  ?@bo.fed = true", "+ Wait\n  ? @bo.fed == true");
    check_mended("+ Wait\n  ? @bo.name = “Bo”", "+ Wait\n  ? @bo.name == \"Bo\"");
    check_mended("+ Wait\n  ＞ @bo.fed = true", "+ Wait\n  > @bo.fed = true");
    check_mended("+ Wait\n-> aft: Deck\n  ！ Shut.", "+ Wait\n-> aft: Deck\n  ! Shut.");
    check_only_offered("+ Wait\n  ＞ @cook.fed = true");
    check_only_offered("+ Wait\n  ？ @bo.fed == 3");
    check_only_offered("＞ @bo.fed = true\n+ Wait");
    check_only_offered("+ Wait\n？ @bo.fed == true\n+ Go");
    check_only_offered("！ Mind the boom\n+ Wait");
    check_only_offered("＠cook: Stew!\n+ Wait");
}

#[test]
fn a_false_heading_neither_confirms_nor_spoils_other_lines() {
    check_only_offered("#stern light\n→ stern\n+ Wait");
    check_mended("＃1 rule.\n？ @bo.fed == true\n+ Wait", "＃1 rule.\n? @bo.fed == true\n+ Wait");
}

#[test]
fn a_line_that_hangs_from_prose_stays_prose() {
    check_only_offered("+Wait\n  → watch\n+ Go");
    check_only_offered("+Wait\n  ->aft: Deck\n+ Go");
}

#[test]
fn what_the_compiler_would_lose_is_not_called_safe() {
    check_only_offered("+ Wait\n  ->aft: Deck");
    check_only_offered("+ Wait\n＃ Note\n+ Go");
}

#[test]
fn an_importer_can_confirm_a_heading() {
    let mut workspace = Workspace::new();
    workspace.set_file("/a.urd.md", "---\nimport: ./b.urd.md\nworld:\n  start: hold\n---\n");
    let file = workspace.set_file("/b.urd.md", "#Hold\n").unwrap();
    assert_eq!(workspace.fix(&[(file, &Rules::new())]), [1]);
}

#[test]
fn code_is_not_made_a_comment() {
    let mut workspace = Workspace::new();
    let file = workspace.set_file("/a.ori", "@f () -> int = 8; ÷÷ 2\n").unwrap();
    assert!(workspace.lint(file, &Rules::new())[0].fix().is_some());
    assert_eq!(workspace.fix(&[(file, &Rules::new())]), [0]);
}

#[test]
fn a_target_is_not_moved_beside_a_jump() {
    let text = story("+ Wait -> watch\n  -> end");
    assert_eq!(fixed_under(&text, &Rules::new()), text);
}

#[test]
fn a_fix_that_the_compiler_would_reject_needs_its_follow_up() {
    let (text, mut rules) = (story("+ Wait->watch\n+ Rest->watch"), Rules::new());
    let mut workspace = Workspace::new();
    let file = workspace.set_file("/a.urd.md", &text).unwrap();
    assert_eq!(workspace.fix_kind(file, &rules, "URD905", "Add a space"), 0);
    rules.set("URD910", Level::Allow).unwrap();
    assert_eq!(fixed_under(&text, &rules), text);
}

#[test]
fn one_kind_is_fixed_alone() {
    let mut workspace = Workspace::new();
    let file = workspace.set_file("/a.urd.md", story("//a\n+ Wait\n  → end\n//b")).unwrap();
    assert_eq!(workspace.fix_kind(file, &Rules::new(), "URD910", "Add a space"), 2);
    assert_eq!(workspace.text(file).unwrap(), story("// a\n+ Wait\n  → end\n// b"));
}

#[test]
fn a_fix_that_breaks_another_file_is_left_out_and_holds_up_no_other() {
    let mut workspace = Workspace::new();
    workspace.set_file("/a.urd.md", "---\nimport: ./b.urd.md\n---\n# Hold\n");
    let file = workspace.set_file("/b.urd.md", "＃ Bow\n＃ Hold\n＃ Stern\n").unwrap();
    assert_eq!(workspace.fix(&[(file, &Rules::new())]), [2]);
    assert_eq!(workspace.text(file).unwrap(), "# Bow\n＃ Hold\n# Stern\n");
}

#[test]
fn frontmatter_is_not_made_where_it_would_have_an_error() {
    let text = "\n---\nworld:\n  start: nowhere\n---\n# Deck\n";
    assert_eq!(fixed_under(text, &Rules::new()), text);
}

#[test]
fn an_allow_comment_stays_with_its_line() {
    let allows = "// reynir: allow URD433\n// reynir: allow URD915";
    check_mended(
        &format!("+ Wait\n{allows}\n== rest // later\n* Sleep"),
        &format!("+ Wait\n// later\n{allows}\n== rest\n* Sleep"),
    );
    // The target would move to a line of its own, and its warning with it.
    let hidden = story("-> watch: Deck\n// reynir: allow URD310\n+ Wait -> watch");
    assert_eq!(fixed_under(&hidden, &Rules::new()), hidden);
}

#[test]
fn quotes_are_not_straightened_around_quotes() {
    for (said, is_mended) in [("“a”, “b”", true), ("“a\", \"b”", false), ("“a“, ”b”", false)]
    {
        let text = format!("@f () -> [str] = [{said}];\n");
        let mut workspace = Workspace::new();
        let file = workspace.set_file("/a.ori", text).unwrap();
        assert_eq!(workspace.fix(&[(file, &Rules::new())]) == [1], is_mended, "{said}");
    }
}

#[test]
#[should_panic(expected = "more to fix")]
fn the_shared_assertion_sees_fixing_stop_short() {
    // Each round moves one comment out of the rule, as their edits overlap.
    let effects = "  > @bo.fed = true // again\n".repeat(110);
    fixed_under(&story(&format!("rule r:\n  actor: @bo always\n{effects}")), &Rules::new());
}

#[test]
fn a_finding_says_what_the_compiler_would_do() {
    for (content, consequence) in [
        ("+ Wait -> end", Consequence::Rejected),
        ("+ Wait\n== rest // later", Consequence::MayBeRejected),
        ("//note\n+ Wait", Consequence::Misread),
    ] {
        let mut workspace = Workspace::new();
        let file = workspace.set_file("/a.urd.md", story(content)).unwrap();
        let found = workspace.lint(file, &Rules::new());
        assert_eq!(Vec::from_iter(found.iter().map(|it| it.consequence())), [Some(consequence)]);
    }
}
