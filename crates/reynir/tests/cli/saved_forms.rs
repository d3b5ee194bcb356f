//! A sample of each language in each form that it may be saved in: it is clean, or the cause is named.

use unicode_normalization::UnicodeNormalization;

use crate::{Project, encodings::utf16};

const SAMPLES: [(&str, &str); 5] = [
    (
        "a.urd.md",
        "---\nworld: quay\n---\n# Quay\n\nThe café is shut.\n\n* Knock\n  Nobody comes.\n",
    ),
    ("greet.step", "step: greet\n    belongs to: hall\n    do:\n        display \"café\"\n"),
    ("a.aro", "(Greet: Quay) {\n    Log \"café\" to the <entrée>.\n}\n"),
    ("a.ori", "@greet () -> str =\n    \"café\";\n"),
    ("a.gib", "token shop = \"café\";\nparser root =\n    shop;\n"),
];

#[test]
fn a_form_that_keeps_the_text_is_clean() {
    for (name, text) in SAMPLES {
        let project = Project::new(&[(name, text)]);
        assert_eq!(project.findings("check"), (0, vec![]), "{name}");
        let clean = project.run("check");
        for text in [
            text.to_owned(),
            text.nfd().collect(),
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
        ] {
            for text in [format!("\u{feff}{text}"), text] {
                for bytes in
                    [utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into()]
                {
                    project.write(name, &bytes);
                    assert_eq!(project.run("check"), clean, "{name}: {bytes:?}");
                }
            }
        }
    }
}

#[test]
fn a_legacy_code_page_is_named() {
    for (name, text) in SAMPLES {
        let project = Project::new(&[]);
        project.write(name, Vec::from_iter(text.chars().map(|it| u8::try_from(it).unwrap())));
        let run = project.run("check");
        assert!(run.code == 2 && run.stderr.contains("Windows-1252"), "{run:?}");
    }
}

#[test]
fn no_break_spaces_change_nothing_or_are_named() {
    for (name, text) in SAMPLES {
        let tree = |project: &Project| project.run(&format!("parse {name} --format ast")).stdout;
        let clean = tree(&Project::new(&[(name, text)]));
        for (at, _) in text.match_indices(' ') {
            let typed = format!("{}\u{a0}{}", &text[..at], &text[at + 1..]);
            let project = Project::new(&[(name, &typed)]);
            let run = project.run("check");
            // The wider character moves what follows it.
            let reading =
                |ast: &str| ast.replace('\u{a0}', " ").replace(|it: char| it.is_ascii_digit(), "");
            let is_harmless = run.code == 0 && reading(&tree(&project)) == reading(&clean);
            assert!(run.stdout.contains("U+00A0") || is_harmless, "{typed:?}\n{}", run.stdout);
        }
    }
}
