//! `[languages]` in `reynir.toml`

use crate::Project;

const YES: &str = "[languages.yes]\ngrammar = \"g/yes.gib\"\nendings = [\".y\", \".yes\"]\n";

fn project() -> Project {
    let no = "[languages.no]\ngrammar = \"../g/no.gib\"\nendings = [\".y\"]\n";
    Project::new(&[
        ("reynir.toml", YES),
        ("g/yes.gib", "keyword yes; parser root = yes;"),
        ("g/no.gib", "keyword no; parser root = no;"),
        ("a.y", "yes"),
        ("b.YES", "no"),
        ("inner/reynir.toml", no),
        ("inner/c.y", "no"),
        ("inner/d.y", "yes"),
    ])
}

#[test]
fn each_file_has_the_languages_of_its_nearest_settings() {
    for command in ["check", "lint"] {
        let (code, findings) = project().findings(command);
        let files: Vec<_> = findings.iter().filter_map(|it| it.split(':').next()).collect();
        assert_eq!((code, files), (1, vec!["b.YES", "inner/d.y"]));
    }
    assert_eq!(project().run("parse inner/c.y").code, 0);
}

#[test]
fn the_name_works_for_lang_and_fmt() {
    let project = project();
    assert_eq!(project.pipe("check - --lang yes", "yes").code, 0);
    assert_eq!(project.run("check inner/d.y --lang yes").code, 0);
    let run = project.run("check a.y --lang maybe");
    assert!(run.code == 2 && run.stderr.contains("urd, yes"), "{run:?}");
    project.write("reynir.toml", format!("[fmt]\nlanguages = [\"yes\"]\n{YES}"));
    assert_eq!(project.run("check a.y").code, 0);
}

#[test]
fn a_mistake_names_its_line() {
    let project = project();
    project.write("g/bad.gib", "\nparser root = x;");
    let second = format!("{YES}[languages.other]\ngrammar = \"g/no.gib\"\nendings = [\".Y\"]");
    for (settings, line, cause) in [
        (YES.replace("endings", "ending"), 3, "Did you mean `endings`?"),
        (YES.replace("yes.gib", "absent.gib"), 2, "absent.gib: cannot read it"),
        (YES.replace("yes.gib", "bad.gib"), 2, "bad.gib:2: `x` is not defined"),
        (YES.replace("languages.yes", "languages.ori"), 1, "name of a built-in"),
        (YES.replace(".yes\"", ".x.gib\""), 3, "built-in language `gib`"),
        (YES.replace(".yes\"", "*.yes\""), 3, "is no ending"),
        ("[languages.yes]\nendings = [\".y\"]".into(), 1, "needs `grammar"),
        (second, 6, "already an ending of `yes`"),
    ] {
        project.write("reynir.toml", settings);
        for command in ["check", "parse a.y"] {
            let run = project.run(command);
            let has_line = run.stderr.contains(&format!("reynir.toml:{line}: "));
            assert!(run.code == 2 && has_line && run.stderr.contains(cause), "{run:?}");
        }
    }
}
