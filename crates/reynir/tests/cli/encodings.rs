//! Files as other systems save them.

use crate::Project;

const STORY: &str = "---\nworld: fjörður\n---\n# Quay 🌊\n? @a.b = 1\n";

pub(crate) fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_supported_form_reads_as_the_clean_one() {
    let project = Project::new(&[("a.urd.md", STORY)]);
    let clean = project.run("parse a.urd.md --format ast");
    let (marked, crlf) = (format!("\u{feff}{STORY}"), STORY.replace('\n', "\r\n"));
    for bytes in [
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&crlf, u16::to_le_bytes),
        utf16(STORY, u16::to_be_bytes),
        STORY.replace('\n', "\r").into(),
        marked.into(),
        crlf.into(),
    ] {
        project.write("a.urd.md", bytes);
        assert_eq!(project.run("parse a.urd.md --format ast"), clean);
    }
}

#[test]
fn the_size_limit_is_that_of_the_decoded_text() {
    let project = Project::new(&[]);
    project.write("a.urd.md", utf16(&format!("\u{feff}{}", "a".repeat(1 << 20)), u16::to_le_bytes));
    assert_eq!(project.run("check").code, 0);
}

#[test]
fn undecodable_bytes_are_refused_with_their_line() {
    let project = Project::new(&[]);
    for (bytes, cause) in [
        (&b"one\r\ncaf\xe9\n"[..], "line 2 is not UTF-8 (byte 0xE9)"),
        (b"\xff\xfea\0\n\0\0\xd8", "line 2 is not valid UTF-16 (half of a surrogate pair)"),
        (b"\xff\xfea\0b", "line 1 is not valid UTF-16 (it ends inside a character)"),
        (b"\xff\xfe\0\0a\0\0\0", "UTF-32"),
    ] {
        project.write("a.urd.md", bytes);
        let run = project.run("check");
        assert!(run.code == 2 && run.stderr.contains(cause), "{run:?}");
    }
}

#[test]
fn what_is_not_text_is_refused_by_every_command() {
    let project = Project::new(&[]);
    let utf32: Vec<_> = STORY.chars().flat_map(|it| u32::from(it).to_le_bytes()).collect();
    for (bytes, cause) in [
        (&b"{\\rtf1\\ansi Low tide.\\par}"[..], "RTF"),
        (b"PK\x03\x04\x14\0\x06\0", ".docx"),
        (b"%PDF-1.7\n", "PDF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", ".doc"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0", "binary"),
        (&[0; 64], "binary"),
        (&utf32, "UTF-32"),
        (&utf16("港口的灯还亮着", u16::to_le_bytes), "UTF-16"),
    ] {
        project.write("a.urd.md", bytes);
        for command in ["check", "lint", "lint --fix", "fmt", "parse a.urd.md"] {
            let run = project.run(command);
            assert!(run.code == 2 && run.stderr.contains(cause), "{cause}: {run:?}");
            assert!(!run.stdout.contains("errors"), "{run:?}");
        }
        assert_eq!(project.read("a.urd.md"), bytes);
    }
}

#[test]
fn utf16_without_a_mark_is_read_in_any_script() {
    let project = Project::new(&[]);
    for text in [
        "Лодка ушла на рассвете.\n",
        "Здравствуйте",
        "القارب غادر عند الفجر\n",
        "नाव सुबह चली गई\n",
        "เรือออกไปตอนรุ่งสาง\n",
        "一条船一早就离开了港口，灯还亮着。\n",
        "\u{3000}ふねはあさにでた。\n",
        "배는 새벽에 떠났다\n",
    ] {
        for text in [text.to_owned(), text.repeat(300)] {
            project.write("a.urd.md", &text);
            let clean = project.run("parse a.urd.md");
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                project.write("a.urd.md", utf16(&text, unit));
                assert!(project.run("parse a.urd.md") == clean, "{text}");
            }
        }
    }
}

#[test]
fn a_stray_control_character_leaves_a_file_utf8() {
    for text in ["Low \0tide at noon.\n", "a\nb\nc\nd\n\x1b", "Отлив \0в полдень.\n"] {
        let run = Project::new(&[("a.urd.md", text)]).run("fmt --check");
        assert!(run.code < 2, "{run:?}");
        let source = reynir_project::read_stream(text.as_bytes(), 99).unwrap();
        assert_eq!(
            source,
            reynir_project::Source::Text(text.into(), reynir_project::Encoding::Utf8)
        );
    }
}

#[test]
fn a_second_byte_order_mark_is_not_lost() {
    let text = "\u{feff}\u{feff}---\nworld: quay\n---\n";
    let project = Project::new(&[("a.urd.md", text)]);
    for run in [project.run("lint"), project.pipe("lint - --lang urd", text)] {
        assert!(run.stdout.contains("URD906"), "{run:?}");
    }
}
