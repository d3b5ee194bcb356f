//! `reynir lint --fix`

use expect_test::expect;

use crate::Project;

const SLIPS: &str = "== hub\n+ Wait\n\t?player.age= 3\n\t-> hub\n";
const FIXED: &str = "== hub\n+ Wait\n  ? player.age == 3\n  -> hub\n";

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_file_keeps_its_encoding_mark_and_line_ends() {
    let spellings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| text.replace('\n', "\r\n").into(),
        |text| format!("\u{feff}{text}").into(),
        |text| utf16(&format!("\u{feff}{text}")),
    ];
    for spell in spellings {
        let project = Project::new(&[]);
        project.write("a.urd.md", spell(SLIPS));
        let run = project.run("lint --fix");
        assert_eq!(project.read("a.urd.md"), spell(FIXED), "{run:?}");
        assert_eq!(run.code, 0);
        assert_eq!(project.run("lint --fix").stderr, "Fixed 0 findings in 0 files.\n");
    }
}

#[test]
fn a_diff_writes_nothing() {
    let project = Project::new(&[("a.urd.md", "\u{feff}== hub\n+ Wait\n\t-> hub\n")]);
    let before = project.read("a.urd.md");
    let run = project.run("lint --fix --diff");
    expect![[r#"
        --- a.urd.md
        +++ a.urd.md
        @@ -1,3 +1,3 @@
         <mark>== hub
         + Wait
        -	-> hub
        +  -> hub
    "#]]
    .assert_eq(&run.stdout.replace('\u{feff}', "<mark>"));
    assert!(run.stderr.starts_with("Would fix 1 finding in 1 file, leaving no errors"), "{run:?}");
    assert_eq!((run.code, project.read("a.urd.md")), (1, before));
    assert_eq!(project.run("lint --diff").code, 2);
}

#[test]
fn guesses_are_reported_and_not_applied() {
    let project = Project::new(&[("a.urd.md", "== Hub\n\n+ Wait\n\t-> end\n")]);
    assert_eq!(project.findings("lint --fix"), (1, vec!["a.urd.md:1:4: error[URD112]".into()]));
    assert_eq!(project.read("a.urd.md"), b"== Hub\n\n+ Wait\n  -> end\n");
}

#[test]
fn standard_input_comes_out_fixed_or_as_it_went_in() {
    let project = Project::new(&[("a.urd.md", FIXED)]);
    for text in [SLIPS, FIXED] {
        let run = project.pipe("lint --fix - --stdin-filename a.urd.md", text);
        assert_eq!((run.code, run.stdout.as_str()), (0, FIXED));
    }
    let run = project.pipe("lint --fix - --lang urd --allow nothing", SLIPS);
    assert_eq!((run.code, run.stdout.as_str()), (2, SLIPS));
    assert_eq!(project.pipe("lint --fix - a.urd.md --lang urd", SLIPS).code, 2);
}

#[test]
fn every_language_has_its_safe_fixes() {
    let steps = |test| format!("building: shop\n    if {test}\n        display 1\n");
    let (foreign, shifted) = (steps("1>2"), steps("1 >> 2"));
    for (name, before, after) in [
        ("a.ori", "type A = B\ntype C = D\n", "type A = B;\ntype C = D;\n"),
        ("a.ori", "let $a = 1 2;\n", "let $a = 1 2;\n"),
        ("a.ori", "impl Show for Boat {}\n", "impl Boat: Show {}\n"),
        (
            "a.aro",
            "(Greet: Shop) {\n  Log <a> to the <b>\n}\n",
            "(Greet: Shop) {\n  Log <a> to the <b>.\n}\n",
        ),
        ("shop.building", &foreign, &steps("1 is greater than 2")),
        ("shop.building", &shifted, &shifted),
    ] {
        let project = Project::new(&[(name, before)]);
        project.run("lint --fix");
        assert_eq!(String::from_utf8(project.read(name)).unwrap(), after);
    }
}
