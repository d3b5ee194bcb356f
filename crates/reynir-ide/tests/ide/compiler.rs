//! Stories that Urd's compiler rejects or misreads, although they are valid.

use reynir_ide::{Rules, Workspace};

const TYPES: &str = "\
types:
  Keeper [mobile, container]:
    name: string
    trust: int(0, 9) = 2
    mood: enum(wary, warm) = wary
  Key [portable]:
    bent: bool = false
";

/// A story with more lines under `entities:`, and then in a section.
fn story(entities: &str, content: &str) -> String {
    let cast = "entities:\n  @edda: Keeper\n  @key: Key\n";
    format!("---\n{TYPES}{cast}{entities}---\n# Tower\n== door\n{content}\n")
}

fn in_section(content: &str) -> String {
    story("", content)
}

fn in_rule(lines: &str) -> String {
    in_section(&format!("rule bell:\n  {lines}\n  > @key.bent = true"))
}

fn in_frontmatter(lines: &str) -> String {
    format!("---\n{lines}\n---\n")
}

fn in_type(lines: &str) -> String {
    in_frontmatter(&format!("types:\n  Lamp:\n    {lines}"))
}

fn in_overrides(values: &str) -> String {
    story(&format!("  @orm: Keeper {{ {values} }}\n"), "")
}

/// The text that each finding stands on, with its code unless that is URD910; and the fixed story.
fn lint(text: &str) -> (Vec<String>, String) {
    let (mut workspace, rules) = (Workspace::new(), Rules::new());
    let file = workspace.set_file("/main.urd.md", text).unwrap();
    if text.contains("import:") {
        workspace.set_file("/cellar.urd.md", "# Cellar\n");
    }
    let spot = |it: &reynir_ide::Diagnostic| match it.code() {
        "URD910" => text[it.range()].to_owned(),
        code => format!("{code} {}", &text[it.range()]),
    };
    let spots = workspace.lint(file, &rules).iter().map(spot).collect();
    workspace.fix(&[(file, &rules)]);
    (spots, workspace.text(file).unwrap().to_owned())
}

#[track_caller]
fn check_clean(text: &str) {
    assert_eq!(lint(text), (Vec::new(), text.to_owned()));
}

/// `wrong` has one finding, on `spot`, and no safe fix.
#[track_caller]
fn check_unfixed(wrong: &str, spot: &str) {
    assert_eq!(lint(wrong), (vec![spot.to_owned()], wrong.to_owned()));
}

/// `wrong` has one finding, on `spot`, and its fix gives `right`, with either line ending.
#[track_caller]
fn check_fixed(place: fn(&str) -> String, wrong: &str, spot: &str, right: &str) {
    for ending in ["\n", "\r\n"] {
        let [wrong, right] = [wrong, right].map(|it| place(it).replace('\n', ending));
        check_clean(&right);
        assert_eq!(lint(&wrong), (vec![spot.to_owned()], right));
    }
}

#[test]
fn a_comment_that_would_join_a_name_or_value_moves_up() {
    let lines = ["-> door", "== stairs", "? door.exhausted", "> @key.bent = true", "[@key]"];
    for line in lines.into_iter().chain(["-> up: Tower", "+ Wave -> @edda", "> destroy @key"]) {
        let [wrong, right] = [format!("{line} //why\nRain."), format!("// why\n{line}\nRain.")];
        check_fixed(in_section, &wrong, "//why", &right);
    }
    check_fixed(in_section, "+ Go\n  -> end // a", "// a", "+ Go\n  // a\n  -> end");
    check_fixed(in_section, "+ Go // up -> out", "// up -> out", "// up -> out\n+ Go");
    check_fixed(in_section, "rule of three // so:", "// so:", "// so:\nrule of three");
}

#[test]
fn a_comment_in_a_block_moves_above_its_header() {
    for block in [
        "-> up: Tower\n  ? @key in here¦\n  ! No.",
        "? any:\n  @key in here¦\n  @key in player",
        "rule bell:¦\n  actor: @edda always\n  > @key.bent = true",
        "rule bell:\n  actor: @edda always¦\n  > @key.bent = true",
        "rule bell:\n  actor: @edda always\n  selects it from [@key]¦\n  > it.bent = true",
    ] {
        let right = format!("// a\n{}", block.replace('¦', ""));
        check_fixed(in_section, &block.replace('¦', " // a"), "// a", &right);
    }
    let far = format!("? any:\n{}  @key in here // a", "  @key in player\n".repeat(200));
    check_unfixed(&in_section(&far), "// a");
}

#[test]
fn other_comments_are_left_alone() {
    check_clean(&in_section(
        "Rain. //a\n@edda: Hm. // a\n@edda nods. // a\n! No. // a\n+ Go // a\n//\n\
         ? any: // a\n  //a\n  @key in here\n# Shore // a\n## Storm // a\n### Dusk (auto) // a",
    ));
    check_clean(&in_frontmatter(
        "# a\nby: me # a\nworld: # a\n  # a: b\n  name: w # it's\ntypes: # a\n# a: b\n  Lamp: # a\n    \
         # a\n    lit: bool = true # a: b",
    ));
}

#[test]
fn comments_that_are_taken_for_something_else() {
    check_fixed(in_section, "//mend", "//", "// mend");
    check_unfixed(&in_section("? any:\n  // or hall.exhausted"), "// or hall.exhausted");
    check_unfixed(&in_type("# lit: bool = true\n    oil: int"), "# lit: bool = true");
    check_fixed(
        in_type,
        "lit: bool\n  # a\n    oil: int",
        "# a",
        "lit: bool\n    # a\n    oil: int",
    );
    check_fixed(in_frontmatter, "world:\n# a\n  name: w", "# a", "world:\n  # a\n  name: w");
    check_fixed(in_frontmatter, "import: cellar.urd.md # a", "# a", "# a\nimport: cellar.urd.md");
    check_fixed(in_frontmatter, "by: # a\n  name: me", "# a", "# a\nby:\n  name: me");
    check_fixed(in_frontmatter, "by: me # yes!!", "# yes!!", "# yes!!\nby: me");
}

#[test]
fn spaces_that_the_compiler_counts() {
    for (wrong, spot, right) in [
        ("?  any:\n  @key in here", "  ", "? any:\n  @key in here"),
        ("? @key not  in here", "  ", "? @key not in here"),
        ("> move  @key -> here", "  ", "> move @key -> here"),
        ("-> up: Tower\n->  exit:up", "  ", "-> up: Tower\n-> exit:up"),
        ("[@key] ", " ", "[@key]"),
    ] {
        check_fixed(in_section, wrong, spot, right);
    }
    let rule = |header: &str| in_rule("actor: @edda always").replace("rule bell:", header);
    check_fixed(rule, "rule bell: ", " ", "rule bell:");
    check_fixed(in_type, "oil: int=3", "=", "oil: int = 3");
    check_fixed(in_type, "oil: int(0, 5) =3", " =", "oil: int(0, 5) = 3");
    check_fixed(in_type, "oil: list(enum (a))", " ", "oil: list(enum(a))");
    check_fixed(in_frontmatter, " world:\n  name: w", "name", " world:\n   name: w");
    check_clean(&in_section(
        ">  move @key  ->  here \n?  @key  in  here \n->  door \n+  Go  ->  @key ",
    ));
}

#[test]
fn lines_that_are_lost_under_a_choice_or_an_exit() {
    for line in ["== stairs", "# Shore", "## Storm", "-> up: Tower"] {
        check_unfixed(&in_section(&format!("+ Go\n  {line}")), line);
    }
    let rule = "+ Go\n  rule bell:\n    actor: @edda always\n    > @key.bent = true";
    check_unfixed(&in_section(rule), "rule bell:");
    check_unfixed(&in_section("-> up: Tower\n  ! No.\n  ? any:\n    @key in here"), "? any:");
    check_clean(&in_section("-> up: Tower\n? any:\n  @key in here"));
}

#[test]
fn lines_that_are_cut_in_another_place() {
    check_unfixed(&in_section("+ Up -> down -> @key"), "Up -> down");
    check_unfixed(&in_section("-> exit: Tower"), "exit");
    check_unfixed(&in_section("? @edda.name != \"a == b\""), "\"a == b\"");
    check_unfixed(&in_section("## Storm\n### (auto)"), "(auto)");
    check_unfixed(&in_rule("actor: @edda always\n  selects from from [@key]"), "from");
    check_clean(&in_section("? @edda.name == \"a == b\""));
}

#[test]
fn the_short_form_of_an_actor_is_written_out() {
    check_fixed(in_rule, "@edda", "@edda", "actor: @edda");
    let select = "selects it from [@key]";
    check_fixed(in_rule, &format!("@edda {select}"), "@edda", &format!("actor: @edda\n  {select}"));
}

#[test]
fn types_and_keys_that_are_misread() {
    check_unfixed(&in_type("wicks: list(int(0, 3)) = [1]"), "int(0, 3)");
    check_unfixed(&in_type("wicks: list(list(int))"), "list(int)");
    check_unfixed(&in_frontmatter("notes:\n  types:\n    Lamp:"), "types");
    check_unfixed(&in_frontmatter("by: \"salt &pepper\""), "\"salt &pepper\"");
    check_clean(&in_frontmatter("by: salt & pepper!"));
}

#[test]
fn text_that_is_misread_gets_quotes() {
    for text in ["nan", "Infinity", "1e3", "+5", "@Orm", "it's", "Orm (old"] {
        let [wrong, right] = [format!("name: {text}"), format!("name: \"{text}\"")];
        check_fixed(in_overrides, &wrong, text, &right);
    }
    check_fixed(in_overrides, r#"name: "6\" tall""#, r#""6\" tall""#, r#"name: '6" tall'"#);
    check_fixed(in_type, "a: string = it's # b", "it's", "a: string = \"it's\" # b");
    check_unfixed(&in_overrides(r#"name: "it's \", ok""#), r#""it's \", ok""#);
    check_clean(&in_overrides("name: Orm (old)"));
    check_clean(&in_type("a: string = it's"));
}

#[test]
fn lone_carriage_returns_are_one_finding() {
    assert_eq!(lint("A.\nB.\rC.\rD.\n"), (vec![String::new()], "A.\nB.\nC.\nD.\n".to_owned()));
    assert_eq!(lint("A.\rB.\r\nC.\rD.").1, "A.\r\nB.\r\nC.\r\nD.");
    check_clean("A.\r\nB.\r");
}

#[test]
fn a_comment_after_the_last_property_is_still_in_its_type() {
    for next in ["", "\n  Wick:", "\nby: me"] {
        check_unfixed(
            &in_type(&format!("oil: int\n    # lit: bool = no{next}")),
            "# lit: bool = no",
        );
        check_clean(&in_type(&format!("oil: int\n  # a: b\n    # c: d{next}")));
    }
}

#[test]
fn braces_are_no_start_and_no_entry() {
    check_unfixed(&in_frontmatter("world:\n  start: {}"), "URD404 start");
    check_unfixed(&in_frontmatter("world:\n  entry: { a: 1 }"), "URD405 entry");
}

#[test]
fn only_the_last_start_counts() {
    let world =
        |first, last| format!("---\nworld:\n  start: {first}\n  start: {last}\n---\n# Tower\n");
    assert_eq!(lint(&world("shore", "tower")).0, ["URD911 start"]);
    assert_eq!(lint(&world("tower", "shore")).0, ["URD911 start", "URD404 shore"]);
    assert_eq!(lint(&world("shore", "3")).0, ["URD404 shore", "URD911 start"]);
}

#[test]
fn what_a_repeat_replaces_is_not_checked() {
    let overrides = |values| lint(&in_overrides(values)).0;
    assert_eq!(overrides("trust: 40, trust: much, trust: 4"), ["URD911 trust"; 2]);
    assert_eq!(overrides("mood: sly, mood: warm"), ["URD911 mood"]);
    assert_eq!(overrides("trust: 4, trust: 40"), ["URD911 trust", "URD418 40"]);
    assert_eq!(overrides("age: 4, age: 5").iter().filter(|it| *it == "URD308 age").count(), 2);

    let properties = |first, last| lint(&in_type(&format!("oil: {first}\n    oil: {last}"))).0;
    for wrong in ["int = much", "int(5, 0)", "ref(Jug)"] {
        assert_eq!(properties(wrong, "int"), ["URD911 oil"]);
    }
    assert_eq!(properties("int", "int = much"), ["URD911 oil", "URD413 much"]);
}

#[test]
fn a_line_that_the_compiler_misreads_is_still_checked() {
    check_unfixed(&in_frontmatter("world:\n  start: inf"), "URD404 inf");
    check_unfixed(&in_type("oil: int = +2"), "URD413 +2");
    check_unfixed(&in_type("lit: bool =maybe"), "URD413 maybe");
    check_unfixed(&in_section("+ Go\n  == door"), "URD305 door");
    check_unfixed(&in_section("-> exit: Loft"), "URD312 Loft");
    assert!(lint("Rain.\r-> loft\r").0.contains(&"URD309 loft".to_owned()));
}

#[test]
fn odd_spaces_that_the_compiler_trims() {
    assert!(lint("---\u{a0}\nby: me\n---\n").0.contains(&"\u{a0}".to_owned()));
    assert_eq!(lint("---\u{a0}\nby: me\n---\n").1, "---\nby: me\n---\n");
    check_unfixed(&in_section("+ Go\n\u{2003}\n  == stairs"), "\u{2003}");
    check_clean("--- \nby: me\n---\nRain.\n\u{2003}\n");
}

#[test]
fn a_comment_under_a_key_may_not_be_nested_too_deeply() {
    let under = |key, spaces| in_frontmatter(&format!("{key}:\n  a: b\n{}# c", " ".repeat(spaces)));
    check_unfixed(&under("notes", 18), "# c");
    check_clean(&under("notes", 17));
    check_clean(&under("world", 18));
}

/// The codes in a file that is imported by one with entities, which it so cannot see.
fn codes_when_imported(text: String) -> Vec<&'static str> {
    let mut workspace = Workspace::new();
    let file = workspace.set_file("/part.urd.md", text).unwrap();
    let main = in_section("").replacen("types:", "import: ./part.urd.md\ntypes:", 1);
    workspace.set_file("/main.urd.md", main);
    workspace.lint(file, &Rules::new()).iter().map(|it| it.code()).collect()
}

#[test]
fn a_word_for_an_entity_out_of_sight_needs_only_the_right_type() {
    let default =
        |of_type, word| codes_when_imported(in_type(&format!("next: ref({of_type}) = {word}")));
    for word in ["edda", "\"edda\""] {
        assert_eq!(default("Lamp", word), ["URD419"]);
        assert!(default("Keeper", word).is_empty());
    }
    assert!(default("Lamp", "none").is_empty());
    assert_eq!(default("Keeper", "@edda"), ["URD301"]);

    for (declared, content) in [(" { keys: [key, ¦] }", ""), ("", "# Loft\n> @lamp.opener = ¦\n")]
    {
        let properties = "keys: list(ref(Key))\n    opener: ref(Key)";
        let text = in_type(&format!("{properties}\nentities:\n  @lamp: Lamp{declared}")) + content;
        let codes = ["key", "edda"].map(|word| codes_when_imported(text.replace('¦', word)));
        assert_eq!(codes, [&[][..], &["URD419"]]);
    }
}

#[test]
fn a_container_must_not_name_an_entity_out_of_sight() {
    let lamp = in_type("lit: bool\nentities:\n  @lamp: Lamp");
    let place = |id| codes_when_imported(format!("{lamp}# {id}\n? @lamp in {id}\n"));
    assert_eq!(["key", "shore"].map(place), [&["URD301"][..], &[]]);
}
